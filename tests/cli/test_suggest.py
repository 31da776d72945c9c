import json
from dataclasses import replace
from fractions import Fraction

import networkx as nx
import pytest

from cacap_core import dumps, load, loads
from cacap_core.cli import main
from tests.brute import CASES


@pytest.fixture
def cacap(capsys):
    def run(*words):
        assert main([*map(str, words), "--json"]) == 0
        return json.loads(capsys.readouterr().out)

    return run


def competes(found):
    """By the definition, from the keys of `cacap witness` alone."""
    tree = nx.Graph(found["tree"])
    below = nx.bfs_tree(tree, found["root"])

    def weight(v):
        if v in found["final"]:
            return 1
        return Fraction(1, len(tree[v])) + min(map(weight, below[v]))

    return any(len(set(map(weight, below[u]))) > 1 for u in tree if u not in found["final"])


@pytest.mark.parametrize("suffix", ["json", "txt", "csv", "graphml", "gml", "dot"])
@pytest.mark.parametrize("name", ["star-node", "hexagon"])
def test_paths_compete_on_the_saved_suggestion(cacap, tmp_path, name, suffix):
    source, output = CASES / f"{name}.json", tmp_path / f"out.{suffix}"
    assert not competes(cacap("witness", source))
    found = cacap("suggest", source, "-o", output)
    assert found["changes"]
    assert load(output).links == loads(json.dumps(found["instance"])).links
    assert competes(cacap("witness", output))
    assert cacap("suggest", output)["changes"] == []


@pytest.mark.parametrize("suffix", ["json", "txt", "csv", "graphml", "gml", "dot"])
def test_the_links_that_stay_keep_their_tags(cacap, tmp_path, suffix):
    star = load(CASES / "star-node.json")
    before = replace(star, tags=tuple(range(10, 10 + len(star.links))))
    (path := tmp_path / f"star.{suffix}").write_text(dumps(before, suffix), "utf-8")
    assert cacap("suggest", path, "-o", path)["changes"]
    assert load(path).tags == load(path).tagged_like(before).tags != ()


def test_the_text_and_the_refusals(capsys, tmp_path):
    (path := tmp_path / "path.txt").write_text("a b\nb c")
    assert main(["suggest", str(path)]) == 0
    assert capsys.readouterr().out.startswith("Add the nodes d, e, f and g, with the edges ")
    path.write_text("a b\nc d")
    assert main(["suggest", str(path)]) == 2
    assert "separate parts" in capsys.readouterr().err


def test_the_leaf_adjacent_tree_has_only_final_nodes_and_no_root(cacap):
    found = cacap("witness", CASES / "witness-theorem-11.json", "--leaf-adjacent")
    assert (found["tree"], set(found["final"])) == (found["edges"], set(found["w"]))
    assert found["root"] is None


@pytest.mark.parametrize("problem", ["node", "edge"])
def test_a_long_bare_path_needs_few_links(cacap, tmp_path, problem):
    (path := tmp_path / "path.txt").write_text("\n".join(f"v{i} v{i + 1}" for i in range(1499)))
    found = cacap("suggest", path, "--problem", problem, "--seconds", 600, "-o", path)
    assert len(found["instance"]["links"]) < 30
    assert competes(cacap("witness", path))
