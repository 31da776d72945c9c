"""The recurrence's worst trees, for the paper's weight and for others."""

import json
from collections import Counter
from fractions import Fraction
from itertools import pairwise
from math import sqrt

import pytest

from cacap_core import InputError, Instance, loads, witness_tree
from cacap_core.algorithms.witness.algorithm2 import build_witness
from cacap_core.analysis.patterns.score import PatternScore
from cacap_core.cli import main
from cacap_core.hunt.checkpoint import checkpoint_of, resume
from cacap_core.hunt.objectives import OBJECTIVES
from cacap_core.hunt.search import Hunt
from cacap_core.hunt.worst import worst_trees
from cacap_core.model.budget import Budget
from cacap_core.model.weight import Weight
from tests.brute import CASES, random_patterns


@pytest.mark.parametrize(
    ("rule", "known"),
    [
        (Weight("d"), "1.922632"),
        (Weight("1"), "1.875243"),
        (lambda d: Fraction(1 / sqrt(d)), "1.857695"),
        (Weight("1/(d+1)"), "1.857092"),
        (Weight("1/d"), "1.856918"),
        (Weight("1/(d-1)"), "1.856137"),
        (Weight("1/d^2"), "1.855836"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_the_known_values_are_reached(rule, known):
    records = worst_trees(rule, Budget())
    assert records[-1].average >= Fraction(known)
    assert all(a.average < b.average and a.tree.size < b.tree.size for a, b in pairwise(records))
    if isinstance(rule, Weight):
        for tree, average in (record for record in records[::9] if record.tree.size < 2000):
            assert witness_tree(Instance.of_pattern(tree), weight=str(rule)).average == average


@pytest.mark.parametrize("weight", ["1/d", "1", "d"])
def test_the_small_records_are_those_of_the_enumeration(weight):
    records = worst_trees(Weight(weight), Budget())
    for size in (5, 8):
        hunt = Hunt("algorithm2", size, exhaustive=True, weight=Weight(weight))
        list(hunt.run(3600))
        assert max(one.average for one in records if one.tree.size <= size) == hunt.best.value


@pytest.mark.parametrize("weight", ["1", "d", "1/(d-1)", "(d-1)/d", "7/d^2"])
def test_patterns_are_scored_as_the_tree_written_out(weight):
    for tree in map(random_patterns, range(60)):
        w = witness_tree(Instance.of_pattern(tree), weight=weight).w
        assert PatternScore(tree, Weight(weight)).whole.nodes_with == Counter(w.values())


def test_a_weight_on_the_command_line(capsys):
    def run(line, code=0):
        assert main([*line.split(), "--json"]) == code
        output = capsys.readouterr()
        return output.err if code else json.loads(output.out)

    found = run("hunt --objective algorithm2 --max-nodes 7 --workers 1 --weight d")
    instance = loads(json.dumps(found["instance"]))
    assert (found["weight"], found["exact"]) == (
        "d",
        str(witness_tree(instance, weight="d").average),
    )
    path = CASES.parent.parent / "assets" / "gallery" / "figure-3.json"
    assert main(["witness", str(path), "--weight", "1", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["average"] == "1753/1050"
    assert "no weight" in run("hunt --objective best --weight 1", 2)
    assert "positive" in run("hunt --objective algorithm2 --weight 0", 2)


def test_a_checkpoint_keeps_its_weight():
    first, second = (Hunt("algorithm2", 6, weight=Weight("1")) for _ in range(2))
    list(first.run(3600))
    resume(second, checkpoint_of(first))
    assert second == first
    with pytest.raises(InputError, match="--weight '1'"):
        resume(Hunt("algorithm2", 6), checkpoint_of(first))
    with pytest.raises(InputError, match="no --weight"):
        resume(second, checkpoint_of(Hunt("algorithm2", 6)))


def test_the_search_for_a_best_witness_tree_that_is_no_contraction(monkeypatch):
    hunt = Hunt("contraction-gap", 7, exhaustive=True)
    list(hunt.run(3600))
    assert (hunt.best.value, hunt.complete) == (1, True)
    # It would notice one: here Algorithm 2's tree poses as the best contraction.
    monkeypatch.setattr("cacap_core.hunt.objectives.best_by_contraction", build_witness)
    assert OBJECTIVES["contraction-gap"].value(loads("A = 2 leaf; B = 3 A"), False) > 1
