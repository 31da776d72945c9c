"""A line of the Steiner graph keeps clear of the nodes that it does not join."""

import networkx as nx
import numpy as np
import pytest

from cacap_core.scene.layout.graphs import spread_like
from cacap_core.scene.layout.stress import clear_of_lines, extent


def grazed(at, graph):
    """How often a line comes within a node's radius of another node."""
    count = 0
    for u, v in graph.edges:
        line = np.linspace(at[u], at[v], 200)
        others = np.delete(at, [u, v], axis=0)
        count += (np.linalg.norm(others[:, None] - line, axis=2).min(1) < 0.04 * extent(at)).sum()
    return count


def test_lines_pass_no_node_in_a_small_graph():
    before = 0
    for seed in range(20):
        graph = nx.gnm_random_graph(12, 23, seed)
        edges = nx.to_numpy_array(graph)
        at = spread_like(np.random.default_rng(seed).random((12, 2)), edges)
        before += grazed(at, graph)
        assert grazed(clear_of_lines(at, edges), graph) == 0
    assert before > 10


@pytest.mark.parametrize("graph", [nx.path_graph(3), nx.empty_graph(3)])
def test_a_clear_drawing_stays_as_it_is(graph):
    at = np.array([[0.0, 0], [1, 0], [2, 0]])
    assert (clear_of_lines(at, nx.to_numpy_array(graph)) == at).all()
