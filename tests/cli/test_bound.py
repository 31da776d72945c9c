import json
import re
from fractions import Fraction

import pytest

from cacap_core import loads, witness_tree
from cacap_core.analysis.patterns.score import PatternScore
from cacap_core.cli import bound, main


def run(capsys, *flags):
    assert main(["bound", *flags, "--json"]) == 0
    return json.loads(capsys.readouterr().out)


def test_both_ends(capsys):
    found = run(capsys)
    lower = Fraction(found["lower"])
    assert Fraction("1.856918") < lower < found["upper"] == 1.85692
    assert PatternScore(loads(found["pattern"]).pattern).whole.average == lower
    assert [Fraction(text) for text in found["staircase"][-1]][1] == -4
    assert not found["checked"]


@pytest.mark.slow
def test_the_whole_proof(capsys):
    assert main(["bound", "--check"]) == 0
    text = capsys.readouterr().out
    assert all(words in text for words in ("the proof holds", "not peer reviewed", "Algorithm 1"))


@pytest.mark.parametrize("target", ["1", "7/4", "1.8504", "1.856", "1.8569", "1.8569185"])
def test_a_target_that_a_tree_beats(capsys, target):
    found = run(capsys, "--target", target)
    tree, average = loads(found["beaten_by"]["pattern"]), Fraction(found["beaten_by"]["average"])
    assert not found["proved"]
    assert average > Fraction(target)
    assert (
        average == (witness_tree(tree) if tree.nodes else PatternScore(tree.pattern).whole).average
    )


def test_a_target_between_the_ends_is_neither_proved_nor_beaten(capsys):
    assert main(["bound", "--target", "1.85691895"]) == 0
    assert re.search("is not proved: .* That is no disproof", capsys.readouterr().out)


def test_only_the_checker_decides(capsys, monkeypatch):
    monkeypatch.setattr(bound, "flaw_in", lambda *_: None)
    found = run(capsys, "--target", "1.86")
    assert (found["proved"], found["upper"]) == (True, 1.86)
    monkeypatch.setattr(bound, "flaw_in", lambda *_: "a flaw")
    found = run(capsys, "--target", "1.86")
    assert (found["proved"], found["upper"]) == (False, 1.85692)
    assert main(["bound", "--check"]) == 2


@pytest.mark.parametrize("target", ["", "x", "0.5", "3", "1e999999999", "1/0", "nan"])
def test_no_target(capsys, target):
    assert main(["bound", "--target", target]) == 2
    assert "from 1 to 2" in capsys.readouterr().err
