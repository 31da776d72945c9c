"""The rivals, their pictures, and the words about a tree's and a rule's standing."""

from collections import Counter
from dataclasses import replace
from fractions import Fraction

import pytest

from cacap_core import Instance, loads
from cacap_core.analysis import rules
from cacap_core.analysis.patterns.kinds import kinds_in, star_of
from cacap_core.instances.gallery import example
from cacap_core.lab.kind_cards import kind_cards
from cacap_core.lab.pattern_view import pattern_view
from cacap_core.lab.rivals import BASE, RIVALS, comparison, rivals_of
from cacap_core.lab.standing import verdict
from cacap_core.model.weight import Weight
from cacap_core.study import Settings, Study
from tests.brute import on_paths, random_patterns, random_tree

TARGET = Fraction(7, 4)


@pytest.mark.parametrize("seed", range(12))
def test_each_rival_is_drawn_with_its_own_w_values(seed):
    study = Study(random_tree(seed, 4 + 2 * seed), Settings(weight=Weight("d")))
    found = rivals_of(study, (), seed)
    assert {"papers", "shortest", "random", "star", "contraction"} <= found.keys()
    for name in found.keys() - {BASE}:
        items = comparison(study, (), seed, name, TARGET)["items"]
        for side, scored in (("0-", found[BASE].scored), ("1-", found[name].scored)):
            own = [item for id, item in items.items() if id.startswith(side)]
            shown = {i["label"]: int(i["badge"].split()[-1]) for i in own if i["type"] == "node"}
            through = on_paths(study.instance.graph(), scored.edges)
            assert shown == through + Counter(study.tree().final)
            roles = Counter(item["role"] for item in own)
            assert roles["witness"] == len(study.tree().final) - 1
            assert roles["marked"] in (0, len(shown) - len(study.tree().final))


def test_the_star_on_the_record_as_patterns():
    study = Study(example("record-patterns").instance)
    left, right = comparison(study, (), 0, "star", TARGET)["sides"]
    assert (left["title"], right["title"]) == ("Algorithm 2: 1.854694", "A star: 1.738582")
    stops = right["cards"][0]["stops"]
    assert [stop["w"] for stop in stops] == ["341", "340", "82", "20", "4", "2"]


@pytest.mark.parametrize("seed", range(40))
def test_kinds_hold_every_node_and_a_card_adds_up(seed):
    tree = random_patterns(seed)
    witness = Study(Instance.of_pattern(tree)).witness()
    star, random = rules.star(witness), rules.random_children(witness, seed)
    assert star_of(tree).tally.nodes_with == Counter(star.w.values())
    for scored in (star, replace(star, w=random.w, contracted=tuple(random.marked.items()))):
        root = kinds_in(witness, scored, named_by_pattern=bool(seed % 2))
        assert root.tally.nodes_with == Counter(scored.w.values())
        stops = kind_cards(root, TARGET)[0]["stops"]
        if not any(stop.get("skipped") for stop in stops):
            beside = (mark for stop in stops for mark in stop["beside"])
            total = sum(mark["tint"] * int(mark["copies"].split()[1]) for mark in beside)
            total += sum(stop["tint"] for stop in stops)
            assert total == pytest.approx(root.tally.surplus(float(TARGET)))


def test_a_tree_that_cannot_be_written_out_has_rivals_too():
    study = Study(loads("A = 100 leaf; B = 100 A; C = 100 B"))
    assert rivals_of(study, (), 0).keys() == {BASE, "shortest", "star"}
    assert (
        comparison(study, (), 0, "star", TARGET)["sides"][1]["cards"][0]["stops"][0]["w"]
        == "1,000,001"
    )


def test_the_users_own_trees_are_rivals():
    drawn = loads("root: r\nedges\nr u\nu a\nu v\nv b\nv c\nlinks\nr a\nr b\nr c")
    assert rivals_of(Study(drawn), (("u", "v"),), 0).keys() == {BASE, *RIVALS} - {"papers"}


def test_unused_patterns_are_named():
    def unused(text):
        return pattern_view(loads(text).pattern, TARGET)["unused"]

    assert unused("A = 2 leaf; B = 3 A") == ""
    assert unused("A = 2 leaf; B = 3 leaf").startswith("A is not in the tree")


@pytest.mark.parametrize(
    ("worst", "is_better", "words"),
    [
        ("1.856137", True, "no proof"),
        ("1.8569181", False, "no better"),
        ("1.875", False, "1/d is better"),
    ],
)
def test_only_the_ceiling_settles_which_rule_is_better(worst, is_better, words):
    found, why = verdict(Fraction(worst), Fraction("1.8569184"))
    assert (found, words in why) == (is_better, True)
