"""Patterns in files and links."""

import json
from dataclasses import replace

import pytest

from cacap_core import InputError, Instance, LimitError, dumps, loads, witness_tree
from cacap_core.cli import main
from cacap_core.formats import WRITERS, formats_for, share
from cacap_core.formats.reading import understand
from tests.brute import case, random_patterns

SMALL, HUGE = "A = 4 leaf; B = 4 A", "A = 100 leaf; B = 100 A; C = 100 B"


@pytest.mark.parametrize("seed", range(20))
def test_a_file_and_a_link_keep_the_patterns(seed):
    instance = loads(str(random_patterns(seed)))
    instance = replace(instance, name="Mine", positions=(("r", (1.0, 2.0)),))
    assert instance.pattern
    assert loads(dumps(instance)) == share.unpack(share.pack(instance)) == instance


def test_a_file_lists_the_edges_for_other_programs_and_a_link_does_not():
    instance = loads("A = 60 leaf; B = 60 A")
    data = json.loads(dumps(instance))
    assert (data["version"], len(data["edges"])) == (2, instance.size - 1)
    assert share.pack(instance).startswith("2.")
    assert len(share.pack(instance)) < 120


def test_without_patterns_the_version_stays_1():
    assert json.loads(dumps(case("star-node")))["version"] == 1
    assert share.pack(case("star-node")).startswith("1.")


def test_in_version_1_the_key_means_nothing():
    instance = loads('{"version": 1, "edges": [["a", "b"]], "pattern": "zigzag"}')
    assert instance.notes == ("Ignored the unknown keys pattern.",)


def test_a_file_with_no_version_may_use_the_key_for_something_else():
    for other in ('"zigzag"', "7", '["a"]'):
        assert loads(f'{{"edges": [["a", "b"]], "pattern": {other}}}').edges == (("a", "b"),)


def test_edges_that_were_edited_win_with_a_note():
    data = json.loads(dumps(loads(SMALL)))
    instance = loads(json.dumps({**data, "edges": data["edges"][:-1]}))
    assert (instance.pattern, instance.size) == (None, 21)
    assert 'delete "edges"' in instance.notes[0]


def test_a_root_beside_a_pattern_is_taken():
    instance = loads(json.dumps({"version": 2, "pattern": SMALL, "root": "z3"}))
    assert (instance.root, instance.pattern, instance.size) == ("z3", None, 22)
    assert "kept node by node" in instance.notes[0]


def test_a_huge_tree_is_saved_as_its_patterns():
    huge = loads(HUGE)
    assert formats_for(huge) == ["json"]
    assert loads(dumps(huge)) == share.unpack(share.pack(huge)) == huge
    with pytest.raises(LimitError, match="1,010,102 nodes"):
        loads(HUGE, problem="node")


@pytest.mark.parametrize("format", [name for name in WRITERS if name not in ("g6", "s6")])
def test_other_formats_hold_the_tree_written_out(format):
    instance = loads("F = final 2 leaf; A = F + 2 leaf; B = 2 A + F")
    again = loads(dumps(instance, format), filename=f"tree.{format}")
    assert witness_tree(again).w == witness_tree(instance).w


def test_the_format_is_recognised_also_with_a_fault():
    assert str(understand(SMALL)) == "Patterns; 22 nodes, 21 edges, 0 links"
    assert loads("edges = [(1, 2), (2, 3)]").pattern is None
    assert Instance.of([], problem="witness", pattern=SMALL) == loads(SMALL)
    with pytest.raises(InputError, match="“C”, which is not defined"):
        loads("A = 4 leaf\nB = 4 C")
    with pytest.raises(InputError, match="“C”, which is not defined"):
        loads('{"version": 2, "pattern": "B = 4 C"}')


def test_the_commands_take_a_huge_tree(tmp_path, capsys):
    (path := tmp_path / "tree.txt").write_text(HUGE)
    assert main(["info", str(path), "--json"]) == main(["witness", str(path), "--json"]) == 0
    info, witness = map(json.loads, capsys.readouterr().out.splitlines())
    assert info["nodes"] == witness["nodes"] == sum(witness["nodes_with_w"].values()) == 1_010_102
    for command in (["witness", "--best"], ["lp"], ["solve"], ["suggest"]):
        assert main([*command, str(path)]) == 2
        assert "1,010,102 nodes" in capsys.readouterr().err
