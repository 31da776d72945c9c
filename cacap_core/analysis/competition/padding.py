"""More links for an instance on which paths compete, such that they still can."""

from collections.abc import Callable
from itertools import islice
from random import Random

import networkx as nx

from cacap_core.analysis.competition.pool import Pool
from cacap_core.model.bitsets import members
from cacap_core.model.budget import Budget
from cacap_core.model.instance import Instance, Pair
from cacap_core.model.words import natural

_WORK = 100_000
_WORK_PER_LINK = 6_000
_FEWEST_PER_NODE = 15


def padded(instance: Instance, total: int, rng: Random, budget: Budget) -> tuple[Pair, ...] | None:
    """The instance's links and random others, `total` or more in all; None if too few fit.

    First come links that leave the competition on the plain tree. If those run out, any link will
    do that does not lower the optimum, since the tree with competition then stays an optimal one.
    """
    if len(instance.links) >= total:
        return instance.links
    pool = Pool(instance, _short_links(instance, total), budget)
    nodes = tuple(members(pool.own))
    optimum = pool.cheapest(nodes)
    others = list(members(pool.graph.everything & ~pool.own))
    others.sort(key=lambda v: pool.hops[v] * rng.uniform(1, 3))  # long links tend to be shortcuts
    for acceptable in (pool.competes, lambda offered: pool.cheapest(offered) == optimum):
        nodes = _extended(pool, nodes, [v for v in others if v not in nodes], total, acceptable)
    return pool.pairs(nodes) if len(nodes) == total else None


def _short_links(instance: Instance, total: int) -> dict[Pair, int]:
    """Each node's nearest nodes that no edge or link joins it to, with their distance."""
    graph, taken = instance.graph(), instance.graph(instance.links)
    most, found = max(_FEWEST_PER_NODE, 5 * total // len(graph)), {}
    for u in graph:
        layers = enumerate(nx.bfs_layers(graph, u))
        near = ((v, hops) for hops, layer in layers for v in natural(layer) if hops)
        for v, hops in islice((entry for entry in near if entry[0] not in taken[u]), most):
            a, b = natural((u, v))
            found[a, b] = hops
    return found


def _extended(
    pool: Pool,
    nodes: tuple[int, ...],
    waiting: list[int],
    total: int,
    acceptable: Callable[[tuple[int, ...]], bool],
) -> tuple[int, ...]:
    """Add waiting links in batches, which grow after a success and shrink after a failure."""
    size, until = total, pool.graph.work + _WORK + _WORK_PER_LINK * total
    while waiting and len(nodes) < total and pool.graph.work < until:
        size = min(size, total - len(nodes))
        if acceptable((*nodes, *waiting[:size])):
            nodes, waiting, size = (*nodes, *waiting[:size]), waiting[size:], 2 * size
        elif size > 1:
            size //= 2
        else:
            waiting = waiting[1:]
    return nodes
