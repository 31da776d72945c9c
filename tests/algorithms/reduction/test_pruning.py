from random import Random

import networkx as nx
import pytest

from cacap_core import Instance
from cacap_core.algorithms.reduction import pruning, reduce
from cacap_core.algorithms.rounding.run import run_rounding
from tests.brute import random_steiner


def plainly_pruned(steiner, order):
    kept = list(order)
    for node in reversed(order):
        if steiner.connects(v for v in kept if v != node):
            kept.remove(node)
    return tuple(kept)


@pytest.mark.parametrize("seed", range(40))
def test_pruning_is_reverse_delete(seed):
    rng, steiner = Random(seed), random_steiner(seed, 8 + seed, 10 + seed)
    first = run_rounding(steiner, 2, seed).iterations[:1]
    for instance in (steiner, *(steiner.contract(step.component, step.nodes) for step in first)):
        nodes = instance.unbought.nonzero()[0].tolist()
        for size in (len(nodes), 3 * len(nodes) // 4, 0):
            order = rng.sample(nodes, size)
            assert instance.prune(order) == plainly_pruned(instance, order)


def test_pruning_a_long_path_joins_each_node_a_few_times(monkeypatch):
    links = [(v, v + 2) for v in range(1024)]
    steiner = reduce(Instance.of(nx.path_graph(1026).edges, links)).steiner
    joins, join = [], pruning._Pieces._join
    monkeypatch.setattr(pruning._Pieces, "_join", lambda *both: joins.append(1) or join(*both))
    assert len(steiner.prune(range(1024))) == 1024
    assert 1024 < len(joins) <= 2 * 10 * 1024
