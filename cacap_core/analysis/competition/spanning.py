"""The trees of one solution: spanning trees of G[S], with places for the terminals."""

from collections.abc import Iterator, Sequence
from itertools import cycle, islice
from random import Random

from cacap_core.analysis.competition.bitgraph import BitGraph
from cacap_core.analysis.competition.choice import TreeChoice
from cacap_core.model.bitsets import first, members

_TRIES_AT_FORKS = 16


def plain_tree(graph: BitGraph, nodes: Sequence[int]) -> TreeChoice:
    """What `tree_of_solution` builds if the solution's nodes are numbered in this order."""
    place = {v: i for i, v in enumerate(nodes)}
    solution = sum(1 << v for v in nodes)
    graph.spend(2 * len(nodes) + 2 * len(graph.around))
    reached, unseen, edges = [nodes[0]], solution ^ 1 << nodes[0], []
    for u in reached:
        children = sorted(members(graph.near[u] & unseen), key=place.__getitem__)
        unseen &= ~graph.near[u]
        edges += [(u, v) for v in children]
        reached += children
    holders = (min(members(around & solution), key=place.__getitem__) for around in graph.around)
    return TreeChoice(tuple(sorted(nodes)), tuple(edges), tuple(holders))


def forked_trees(graph: BitGraph, solution: int, rng: Random) -> Iterator[TreeChoice]:
    """Trees with two adjacent non-final nodes u and v, where u has three neighbours or more.

    Paths compete at u unless all its neighbours offer the same weight, so a few tries are enough.
    """
    forks = [
        (u, v)
        for u, v in islice(graph.forks(solution), 4 * _TRIES_AT_FORKS)
        if all(around & solution & ~(1 << u | 1 << v) for around in graph.around)
    ]
    for i, (u, v) in enumerate(islice(cycle(forks), max(_TRIES_AT_FORKS, len(forks)))):
        others = list(members(graph.near[u] & solution ^ 1 << v))
        if i >= len(forks):
            others = rng.sample(others, rng.randint(2, len(others)))
        start = [(u, w) for w in sorted([v, *others])]
        yield random_tree(graph, solution, rng, start, non_final=1 << u | 1 << v)


def random_tree(
    graph: BitGraph,
    solution: int,
    rng: Random,
    start: Sequence[tuple[int, int]] = (),
    non_final: int = 0,
) -> TreeChoice:
    """A tree that grows at random from the edges in `start`, with no terminal on `non_final`."""
    nodes = tuple(members(solution))
    graph.spend(8 * len(nodes) + 4 * len(graph.around))
    edges = list(start)
    growing = sorted({v for edge in edges for v in edge}) or [first(solution)]
    unseen = solution & ~sum(1 << v for v in growing)
    while unseen:
        u = rng.choice(growing)
        if options := graph.near[u] & unseen:
            v = rng.choice(list(members(options)))
            edges.append((u, v))
            growing.append(v)
            unseen ^= 1 << v
        else:
            growing.remove(u)
    # Half of the trees leave as many nodes without a terminal as they can.
    avoided = graph.free(solution) if rng.random() < 0.5 else 0
    places = (around & solution & ~non_final for around in graph.around)
    holders = (rng.choice(list(members(place & ~avoided or place))) for place in places)
    return TreeChoice(nodes, tuple(edges), tuple(holders))
