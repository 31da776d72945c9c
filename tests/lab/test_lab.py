"""What the Lab shows: cards and surpluses."""

from fractions import Fraction

import pytest

from cacap_core import InputError, loads
from cacap_core.algorithms.witness.score import harmonic
from cacap_core.analysis.patterns.score import PatternScore
from cacap_core.lab.drawn_tree import lab_overlay
from cacap_core.lab.pattern_edits import act, repeated
from cacap_core.lab.pattern_view import pattern_view
from cacap_core.lab.surplus import accounts, signed
from cacap_core.model.patterns.text import read_patterns
from cacap_core.story.build.canvas import drawing_of, instance_of
from cacap_core.study import Study
from tests.brute import random_patterns, random_tree

TARGET = Fraction(7, 4)


@pytest.mark.parametrize("seed", range(60))
def test_a_card_adds_up_and_every_pattern_can_be_clicked(seed):
    tree = random_patterns(seed)
    cards, scored = pattern_view(tree, TARGET)["cards"], PatternScore(tree)
    marks = [m for card in cards for stop in card["stops"] for m in (stop, *stop["beside"])]
    assert {mark["name"] for mark in marks} >= {pattern.name for pattern in tree.patterns}
    opened = {card["title"].removeprefix("An unmarked ").split(",")[0] for card in cards}
    assert {m["name"] for m in marks if "w" not in m and "isRest" not in m} <= opened
    stops = cards[0]["stops"]
    if not any(stop.get("skipped") for stop in stops):
        total = sum(stop["tint"] for stop in stops) + sum(
            mark["tint"] * (1 if "isRest" in mark else int(mark["copies"].split()[1]))
            for stop in stops
            for mark in stop["beside"]
        )
        assert total == pytest.approx(float((scored.whole.average - TARGET) * tree.size), abs=1e-9)


def test_a_long_path_is_drawn_short():
    tree = read_patterns("S = chain 900; P = chain 800 of S then leaf")
    stops = pattern_view(tree, TARGET)["cards"][0]["stops"]
    assert len(stops) < 10
    assert len(stops) + sum(stop.get("skipped", 0) for stop in stops) == 802


@pytest.mark.parametrize("seed", range(10))
def test_the_surpluses_on_a_drawing(seed):
    study = Study(random_tree(seed, 15))
    witness, nodes = study.witness(), lab_overlay(study, (), TARGET).nodes
    for v, w in witness.w.items():
        assert nodes[v]["tint"] == pytest.approx(float(harmonic(w) - TARGET))
        if len(below := witness.rooted.below(v)) > 1:
            total = sum(harmonic(witness.w[u]) - TARGET for u in below)
            assert nodes[v]["badge"].endswith(f"Σ = {signed(float(total))}")


def test_a_node_exactly_on_the_target_does_not_count_as_gaining():
    rows = accounts(PatternScore(read_patterns("P = chain 7 final")).whole, harmonic(3))
    assert [(row.which, row.nodes) for row in rows] == [("w ≤ 3", 8), ("w ≥ 4", 0), ("all", 8)]


def test_a_small_surplus_keeps_its_sign():
    assert list(map(signed, (0.00042, -0.5, 1e-13, 123456.7))) == [
        "+0.0004",
        "−0.50",
        "0",
        "+123,457",
    ]


def test_repeating_a_drawn_subtree():
    witness = Study(loads("root: r\nedges\nr u\nu a\nu v\nv b\nv c")).witness()
    assert str(repeated(witness, "v").tree) == "A = 2 leaf; B = leaf + 4 A"
    assert str(repeated(witness, "b").tree) == "A = 5 leaf; B = leaf + A"
    assert str(repeated(witness, "u").tree) == "A = 2 leaf; B = leaf + A; C = 4 B"
    with pytest.raises(InputError, match="The root"):
        repeated(witness, "r")


@pytest.mark.parametrize(
    ("action", "after"),
    [
        (("copies", "B", "A", 7), "A = 2 leaf; B = 7 A"),
        (("more", "B", "A", -5), "A = 2 leaf; B = A"),
        (("add", None, "B", "leaf"), "A = 2 leaf; B = 3 A + leaf"),
        (("add", "A", "leaf", "leaf"), "C = leaf; A = 2 C; B = 3 A"),
        (("rename", "B", "A", "fan"), "fan = 2 leaf; B = 3 fan"),
        (("length", "B", "A", 5), "A = chain 5 of 2 leaf; B = 3 A"),
        (("final", "B", "A"), "A = final 2 leaf; B = 3 A"),
        (("apart", "B", "A"), "A = 2 leaf; C = 2 leaf; B = C + 2 A"),
        (("layer", "A", "leaf"), "C = 4 leaf; A = 2 C; B = 3 A"),
        (("delete", "B", "A"), "A = 2 leaf; B = final"),
    ],
)
def test_the_actions(action, after):
    assert str(act(read_patterns("A = 2 leaf; B = 3 A"), *action).tree) == after


@pytest.mark.parametrize(
    ("action", "message"),
    [
        (("copies", "B", "A", None), "a whole number"),
        (("length", "B", "A", 2.5), "a whole number"),
        (("rename", "B", "A", "B"), "Another pattern"),
        (("add", "B", "A", "B"), "contain itself"),
        (("delete", None, "B"), "the whole tree"),
        (("final", None, "Z"), "is gone"),
    ],
)
def test_an_action_that_cannot_be_done(action, message):
    with pytest.raises(InputError, match=message):
        act(read_patterns("A = 2 leaf; B = 3 A"), *action)


def test_a_drawing_keeps_its_patterns_until_it_is_really_edited():
    overlay = lab_overlay(Study(loads("fan = 2 leaf")), (), TARGET)
    document = drawing_of(overlay.instance, overlay.places())
    assert str(instance_of(document).pattern) == "fan = 2 leaf"
    assert instance_of({**document, "edges": document["edges"][:-1]}).pattern is None
    assert instance_of({**document, "edges": []}).edges == ()
