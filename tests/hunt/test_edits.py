"""The edits that the Lab suggests, and its challenges."""

import re
from dataclasses import replace
from fractions import Fraction

import pytest

from cacap_core import Instance, loads, witness_tree
from cacap_core.algorithms.rounding.guarantee import GAMMA
from cacap_core.algorithms.witness.score import harmonic
from cacap_core.analysis.patterns.score import PatternScore
from cacap_core.analysis.patterns.sweep import dials
from cacap_core.hunt.challenges import challenge_for, challenges, starters
from cacap_core.hunt.drawn_edits import best_drawn_edits
from cacap_core.hunt.edits import best_edits
from cacap_core.hunt.worst import worst_trees
from cacap_core.instances.families import final_path
from cacap_core.model.budget import Budget
from cacap_core.model.patterns.text import read_patterns
from cacap_core.model.weight import PAPERS, Weight
from cacap_core.study import Study
from tests.brute import case, random_patterns, random_tree


def average(tree):
    return PatternScore(tree).whole.average


@pytest.mark.parametrize("seed", range(12))
def test_listed_edits_of_patterns_do_what_they_say(seed):
    tree = random_patterns(seed, 40)
    advice = best_edits(tree, Budget())
    values = [entry.average for entry in advice]
    assert values == sorted(values, reverse=True)
    assert values[-1] > average(tree)
    for entry in advice:
        assert witness_tree(entry.instance).average == pytest.approx(entry.average, abs=1e-12)
    for dial in dials(tree):
        assert average(dial.turned(tree, dial.reading(tree) + 1)) <= values[0] + 1e-12


def test_an_edit_keeps_the_patterns_that_were_set_aside():
    for entry in best_edits(read_patterns("Spare = 3 leaf; A = 2 leaf"), Budget()):
        assert "Spare" in entry.instance.pattern.by_name


@pytest.mark.parametrize("seed", range(12))
def test_listed_edits_of_a_drawing_do_what_they_say(seed):
    instance = random_tree(seed, 12)
    witness = Study(instance).witness()
    advice = best_drawn_edits(instance, witness, Budget())
    for entry in advice:
        assert float(witness_tree(entry.instance).average) == entry.average > witness.average
    rooted = replace(instance, root=witness.rooted.root)
    for v in witness.rooted.order[1:]:
        grown = replace(rooted, nodes=(*rooted.nodes, "n1"), edges=(*rooted.edges, (v, "n1")))
        assert float(witness_tree(grown).average) <= advice[0].average


def test_a_single_node_can_only_grow():
    lone = Instance.of([], nodes=["a"], problem="witness")
    [advice] = best_drawn_edits(lone, Study(lone).witness(), Budget())
    assert advice.words == "Add 1 leaf to a"


def test_five_clicks_on_the_best_edit_beat_the_paper():
    tree = read_patterns("A = leaf")
    for _ in range(5):
        tree = best_edits(tree, Budget())[0].instance.pattern
    assert average(tree) > witness_tree(case("witness-section-6-2")).average


def test_the_targets_and_the_starters():
    paper = witness_tree(case("witness-section-6-2")).average
    targets = [challenge.target for challenge in challenges()]
    assert targets[:3] == [Fraction(7, 4), harmonic(3), paper]
    assert paper < targets[3] < GAMMA
    assert (
        witness_tree(starters()["The path of Theorem 11"]).average
        == witness_tree(final_path(20)).average
    )
    assert challenge_for(paper).title == "the paper's tree"  # a draw does not beat it


def test_each_last_hint_leads_past_its_target():
    *typed, better_rule = challenges()
    for challenge in typed:
        [text] = re.findall("`(.*?)`", challenge.hints[-1])
        assert witness_tree(loads(text)).average > challenge.target
    [text] = re.findall("`(.*?)`", better_rule.hints[-1])
    own, papers = (worst_trees(rule, Budget())[-1].average for rule in (Weight(text), PAPERS))
    assert own < papers


def test_the_other_claims_of_the_hints():
    stars = [average(read_patterns(f"A = {leaves} leaf")) for leaves in range(1, 200)]
    assert Fraction(7, 4) < max(stars) < harmonic(3)
    [text] = re.findall("`(.*?)`", challenges()[-2].hints[1])
    scored = PatternScore(read_patterns(text))
    assert [stop.pattern.name for stop in scored.marked_path("D")] == ["D", "A", "leaf"]
