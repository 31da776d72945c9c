import networkx as nx
import pytest

from cacap_core import from_networkx
from cacap_core.model.connectivity.flow import Flow
from cacap_core.model.connectivity.mincuts import minimum_cut
from tests.brute import random_multigraph


@pytest.mark.parametrize("seed", range(60))
def test_flows_that_go_on_from_each_other_find_the_connectivity(seed):
    one, other = (random_multigraph(3 * seed + kind, 25).graph() for kind in (1, 2))
    graph = nx.compose(one, other) if seed % 2 else other
    size, side = minimum_cut(graph)
    assert size == nx.stoer_wagner(graph)[0] == nx.cut_size(graph, side, weight="weight")


@pytest.mark.parametrize(
    "family", [nx.circular_ladder_graph, lambda n: nx.circulant_graph(n, range(1, 10))]
)
def test_the_work_grows_with_the_length_of_a_ring_and_not_with_its_square(family, monkeypatch):
    search, visited = Flow._search, []

    def counted(*arguments):
        end, came_from = search(*arguments)
        visited[-1] += len(came_from)
        return end, came_from

    monkeypatch.setattr(Flow, "_search", counted)
    for length in (150, 600):
        visited.append(0)
        minimum_cut(from_networkx(family(length), problem="edge").graph())
    assert 3 * visited[0] < visited[1] < 6 * visited[0]
