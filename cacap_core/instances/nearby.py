"""Pairs of nodes that would make short, readable links, each with a price.

The price grows with the square of the length, in typical edges, so that one long link does not
beat several short ones. Each edge that it would cross adds 1. Without positions the length is
counted in hops.

Guarantee: all the pairs together solve the instance. For each node they join its neighbours in a
chain, which survives that node's failure; for edge failures they double every edge.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import islice, pairwise
from typing import TypeVar

import networkx as nx
import numpy as np
from numpy.typing import NDArray
from scipy.spatial import KDTree

from cacap_core.model.instance import Instance, Pair, Point

_NEAREST = 8
_BESIDE_AN_EDGE = 1e9
_MOST_CROSSING_TESTS = 10**7
Floats = NDArray[np.float64]
_Length = TypeVar("_Length", float, Floats)


def priced_pairs(instance: Instance, ends: Sequence[tuple[str, ...]]) -> dict[Pair, float]:
    """A few pairs for each node. `ends` are the groups of nodes that must get a link."""
    graph, places = instance.graph(), dict(instance.positions)
    on_a_map = len(set(places.values())) > 1
    found = _by_map(graph, _filled(graph, places), ends) if on_a_map else _by_hops(graph, ends)
    rank = {v: i for i, v in enumerate(instance.nodes)}
    prices = dict[Pair, float]()
    for (u, v), price in found:
        if u != v and not graph.has_edge(u, v):
            pair = (u, v) if rank[u] < rank[v] else (v, u)
            prices[pair] = min(price, prices.get(pair, math.inf))
    if instance.problem == "edge":
        prices |= dict.fromkeys(graph.edges, _BESIDE_AN_EDGE)
    return prices


def _price(length: _Length) -> _Length:
    return 1 + length + length**2 / 4


def _filled(graph: "nx.Graph[str]", places: dict[str, Point]) -> dict[str, Point]:
    """A node without a position is taken to be among its neighbours."""
    for layer in islice(nx.bfs_layers(graph, list(places)), 1, None):
        for v in layer:
            x, y = np.mean([places[u] for u in graph[v] if u in places], axis=0)
            places[v] = x, y
    return places


def _by_map(
    graph: "nx.Graph[str]", at: dict[str, Point], ends: Sequence[tuple[str, ...]]
) -> Iterator[tuple[Pair, float]]:
    pairs = [*_nearest(list(graph), at), *_nearest([v for group in ends for v in group], at)]
    for centre in graph:
        x, y = at[centre]
        angles = {v: math.atan2(at[v][1] - y, at[v][0] - x) for v in graph[centre]}
        around = sorted(angles, key=angles.__getitem__)
        pairs += pairwise([*around, around[0]])
    links, edges = (np.array([(at[u], at[v]) for u, v in some]) for some in (pairs, graph.edges))
    lengths, usual = (np.linalg.norm(a[:, 0] - a[:, 1], axis=1) for a in (links, edges))
    prices = _price(lengths / np.median(usual[usual > 0]))
    if len(links) * len(edges) <= _MOST_CROSSING_TESTS:
        prices += [np.count_nonzero(_parts(link, edges) & _parts(edges, link)) for link in links]
    return zip(pairs, prices.round(6).tolist(), strict=True)


def _nearest(names: list[str], at: dict[str, Point]) -> Iterator[Pair]:
    points = [at[v] for v in names]
    ranks = range(1, min(len(names), _NEAREST + 1) + 1)
    for u, near in zip(names, KDTree(points).query(points, ranks)[1], strict=True):
        yield from ((u, names[i]) for i in near)


def _parts(line: Floats, segment: Floats) -> NDArray[np.bool_]:
    """Whether the ends of a segment lie strictly on two sides of a line."""
    along = line[..., 1, :] - line[..., 0, :]
    to_ends = (segment[..., end, :] - line[..., 0, :] for end in (0, 1))
    one, other = (along[..., 0] * to[..., 1] - along[..., 1] * to[..., 0] for to in to_ends)
    apart: NDArray[np.bool_] = one * other < 0
    return apart


def _by_hops(
    graph: "nx.Graph[str]", ends: Sequence[tuple[str, ...]]
) -> Iterator[tuple[Pair, float]]:
    for centre in graph:
        yield from ((pair, _price(2.0)) for pair in pairwise(graph[centre]))
        yield from (((centre, v), _price(hops)) for v, hops in _within_reach(graph, centre))
    # Walking from each leaf to the next passes every edge of the tree twice at most.
    tree = nx.bfs_tree(graph, next(iter(graph)))
    rank = {v: i for i, v in enumerate(nx.dfs_preorder_nodes(tree))}
    up = {child: parent for parent, child in tree.edges}
    for u, v in pairwise(sorted((v for group in ends for v in group), key=rank.__getitem__)):
        a, b, hops = u, v, 0
        while a != b:
            a, b, hops = (up[a], b, hops + 1) if rank[a] > rank[b] else (a, up[b], hops + 1)
        yield (u, v), _price(hops)


def _within_reach(graph: "nx.Graph[str]", start: str) -> list[tuple[str, int]]:
    """The first few nodes that a search from `start` meets, with their distances."""
    reached = [(start, 0)]
    for u, hops in reached:
        seen = {v for v, _ in reached}
        reached += ((v, hops + 1) for v in islice(graph[u], _NEAREST) if v not in seen)
        if len(reached) > _NEAREST:
            break
    return reached
