"""The numbers beside the drawing, the LP on it, and the links that Run adds."""

from dataclasses import replace
from fractions import Fraction

import pytest

from cacap_core import Instance, generate, loads, lp_value, optimum, solve
from cacap_core.analysis.competition import competing_nodes
from cacap_core.instances import gallery
from cacap_core.model.budget import Budget
from cacap_core.story.build.shares import shares_of, shares_overlay
from cacap_core.study import Settings, Study
from cacap_core.study.experiments import exact_mean_if_quick
from cacap_core.study.numbers import numbers_of
from cacap_core.study.showcase import with_links_to_show
from tests.brute import case, feasibility


@pytest.mark.parametrize("seed", range(8))
def test_the_numbers_are_those_at_the_chosen_k(seed):
    instance, k = (
        case("integrality-gap") if seed == 0 else generate("tree", 9, 8, seed),
        5 - seed % 4,
    )
    study = Study(instance, Settings(k, seed))
    numbers = numbers_of(study)
    assert (numbers.opt, numbers.cost) == (optimum(instance).cost, solve(instance, k, seed).cost)
    assert numbers.lp == pytest.approx(lp_value(instance, k)) == sum(shares_of(study).values())
    assert numbers.opt <= exact_mean_if_quick(study)


def test_the_record_of_rounding_shows_at_its_own_k():
    record = gallery.example("record-rounding")
    study = Study(record.instance, Settings(record.k_in_app, guided=True))
    assert exact_mean_if_quick(study) / numbers_of(study).opt == Fraction(4, 3)


def test_what_would_take_long_is_left_out():
    star = Instance.of([(0, v) for v in range(1, 51)], [(v, v + 1) for v in range(1, 50)])
    numbers = numbers_of(Study(star))
    assert (numbers.opt, numbers.lp, exact_mean_if_quick(Study(star))) == (49, None, None)
    assert "past the limit" in shares_overlay(Study(star, Settings(9))).status
    assert "Nothing needs" in shares_overlay(Study(loads("a b\nb c\nc a"))).status


@pytest.mark.parametrize("size", [3, 6, 11, 40])
def test_run_gives_a_bare_tree_a_solution(size):
    for seed in range(3):
        tree = replace(generate("tree", size, 0, seed), links=())
        linked = with_links_to_show(tree, Budget())
        assert (linked.edges, feasibility(linked)(linked.links)) == (tree.edges, True)


def test_paths_compete_on_it_where_there_is_room():
    tree = Instance.of(map(tuple, ["ab", "ac", "bd", "be", "cf", "cg", "dh", "di", "fj", "fk"]))
    assert competing_nodes(
        Study(with_links_to_show(tree, Budget()), Settings(guided=True)).witness()
    )
