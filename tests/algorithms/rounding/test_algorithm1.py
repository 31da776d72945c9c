import math
from collections import Counter
from fractions import Fraction
from itertools import pairwise
from random import Random
from types import SimpleNamespace

import pytest

from cacap_core import solve
from cacap_core.algorithms.relaxation.dcr import solve_dcr
from cacap_core.algorithms.rounding.algorithm1 import round_iteratively
from cacap_core.algorithms.rounding.guarantee import GAMMA, guarantee
from cacap_core.algorithms.rounding.run import run_rounding
from cacap_core.algorithms.rounding.sampling import by_chance, pick_of
from cacap_core.instances.gallery import example
from cacap_core.model.budget import Budget
from cacap_core.study import Settings, Study
from tests.brute import (
    case,
    component_cost,
    contracted,
    feasibility,
    full_lp,
    random_instance,
    random_steiner,
    steiner_graph,
)


def test_sampling_follows_x():
    """Evenly spaced numbers stand in for chance, so each share is right to within one draw."""
    steiner, draws = Study(case("tap-2")).steiner, 100
    evenly = SimpleNamespace(random=iter((i + 0.5) / draws for i in range(draws)).__next__)
    firsts = [next(round_iteratively(steiner, 3, by_chance(evenly))) for _ in range(draws)]
    x, seen = solve_dcr(steiner, 3).x, Counter(first.component for first in firsts)
    assert len({round(amount, 6) for amount in x.values()}) > 1
    chances = {component: amount / sum(x.values()) for component, amount in x.items()}
    assert {c: times / draws for c, times in seen.items()} == pytest.approx(chances, abs=1 / draws)
    assert {first.component: first.probability for first in firsts} == pytest.approx(chances)


@pytest.mark.parametrize("seed", range(12))
def test_algorithm_1_against_its_definition(seed):
    steiner, k = random_steiner(seed, 10, 7), 2 + seed % 2
    graph, root = steiner_graph(steiner), steiner.root
    for step in round_iteratively(steiner, k, by_chance(Random(seed))):
        component = step.component
        assert step.solution.value == pytest.approx(full_lp(graph, root, k))
        assert step.solution.x[component] > 0
        assert len(step.nodes) == component_cost(graph, component.terminals)
        graph = contracted(graph, component, step.nodes)
        root = component.sink if root in component.sources else root
    assert [v for v in graph if isinstance(v, tuple)] == [("t", root)]


def test_the_next_lp_is_no_dearer_than_the_old_x_at_the_new_prices():
    gains = []
    for seed in range(40):
        steiner, k = random_steiner(seed, 10, 7), 2 + seed % 3
        for last, step in pairwise(round_iteratively(steiner, k, by_chance(Random(seed)))):
            paid = last.solution.x[last.component] * last.component.cost
            assert last.value_left <= last.solution.value - paid + 1e-6
            gains.append(last.value_left - step.solution.value)
    assert min(gains) == pytest.approx(0, abs=1e-6)
    assert max(gains) > 0.1


@pytest.mark.parametrize("seed", range(16))
def test_a_run_is_feasible_and_repeatable_and_pruning_is_minimal(seed):
    instance = random_instance(seed, 10, 12)
    answer, solves = solve(instance, 3, seed), feasibility(instance)
    assert answer == solve(instance, 3, seed)
    assert len(set(answer.links)) == answer.cost
    assert solves(answer.links)
    assert solves(answer.pruned.links)
    assert not any(solves(set(answer.pruned.links) - {link}) for link in answer.pruned.links)


def test_a_pick_replaces_the_draw():
    study = Study(case("fractional-lp"), Settings(3))
    for place, component in enumerate(study.lp().x):
        for pick in (place, pick_of(study.lp(), component)):
            first = study.with_settings(picks=((0, pick),)).run().iterations[0]
            assert (first.component, first.draw) == (component, None)


@pytest.mark.parametrize("pick", [99, -1, ("no", "such"), ()])
def test_a_pick_that_is_not_on_offer_leaves_the_draw(pick):
    study = Study(case("fractional-lp"), Settings(3))
    draws = [step.draw for step in study.with_settings(picks=((0, pick),)).run().iterations]
    assert draws == [step.draw for step in study.run().iterations]


def test_a_pick_leaves_the_later_draws_alone():
    study = Study(example("first-tree").instance, Settings(3))
    place = list(study.lp().x).index(study.run().iterations[0].component)
    picked = study.with_settings(picks=((0, place),)).run()
    draws = [step.draw for step in study.run().iterations]
    assert [step.draw for step in picked.iterations] == [None, *draws[1:]]


def test_a_run_reports_each_iteration_before_it_starts():
    reports = {}
    budget = Budget(listener=reports.__setitem__)
    run_rounding(Study(example("steiner-path").instance).steiner, 2, 0, budget=budget)
    assert reports == {
        "Iteration 1: 3 terminals left": 0,
        "Iteration 2: 2 terminals left": pytest.approx(1 / 3),
    }


def test_the_guarantee_depends_on_k():
    assert guarantee(9, 9) == Fraction("1.8917")
    assert guarantee(2**26667, math.inf) <= Fraction("1.892") < guarantee(2**64, math.inf)
    assert [guarantee(k, 9) / GAMMA for k in (2, 3, 4, 8, 9)] == [5, 5, 3, Fraction(7, 3), 1]
