from collections import Counter

import networkx as nx
import pytest

from cacap_core.analysis.levels import pieces


@pytest.mark.parametrize("height", range(1, 8))
@pytest.mark.parametrize("m", [1, 2, 3])
def test_the_pieces_are_small_connect_everything_and_cost_little(height, m):
    tree = nx.Graph((v // 2, v) for v in range(2, 2 ** (height + 1)))
    again = Counter()
    for shift in range(m):
        joined = nx.empty_graph(range(2**height, 2 ** (height + 1)))
        for piece in pieces(height, m, shift):
            own = tree.subgraph([*piece.nodes, *piece.terminals])
            assert nx.is_connected(own)
            assert {v for v, degree in own.degree if degree == 1} == set(piece.terminals)
            assert len(piece.terminals) <= 2**m
            nx.add_path(joined, piece.terminals)
            again.update(piece.nodes)
        assert nx.is_connected(joined)
        again.subtract(range(1, 2**height))
    assert 0 <= min(again.values()) <= max(again.values()) <= 2
