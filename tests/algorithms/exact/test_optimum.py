import pytest

from cacap_core import Instance, add_links, optimum
from cacap_core.algorithms.exact.optimum import optimum_of
from cacap_core.algorithms.reduction import reduce
from cacap_core.model.budget import Budget
from tests.brute import case


def test_an_optimum_past_its_time_limit_is_not_called_proved():
    hurried = optimum(case("speed-200"), seconds=1e-9)
    assert not hurried.proved
    assert hurried.cost >= 72


def test_the_optimum_is_proved_around_cut_nodes_of_high_degree():
    edges = [(v // 8, v) for v in range(1, 70)]
    best = optimum(add_links(Instance.of(edges), "hops:2"), seconds=120)
    assert (best.cost, best.proved) == (len(edges) - 1, True)


@pytest.mark.parametrize(("problem", "cost"), [("node", 398), ("edge", 200)])
def test_a_long_path_is_proved_in_a_few_rounds(problem, cost):
    path = Instance.of([(v, v + 1) for v in range(399)], problem=problem)
    reports = set()
    budget = Budget(listener=lambda task, _: reports.add(task))
    best = optimum_of(reduce(add_links(path, "hops:2")), 120, budget)
    assert (best.cost, best.proved) == (cost, True)
    assert len(reports) < 10
