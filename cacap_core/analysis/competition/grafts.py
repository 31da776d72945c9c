"""A few new nodes for a network, or a tree, that is too small or too well connected to compete.

A graft is a list of rings. A ring starts at a node that is already there, and goes on through new
ones; with one new node it is a pendant. The old cuts all stay, and so does the edge connectivity λ:
a pendant hangs on λ parallel edges, and a longer ring has λ/2 between neighbours.

>>> square = Instance.of(map(tuple, "ab bc cd da".split()), problem="edge")
>>> grafted(square, [("a", "e", "f"), ("f", "g")]).edges[4:]
(('a', 'e'), ('e', 'f'), ('f', 'a'), ('f', 'g'), ('f', 'g'))
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice, pairwise, product
from random import Random

import networkx as nx

from cacap_core.model.connectivity.leaves import leaf_groups
from cacap_core.model.connectivity.mincuts import minimum_cut
from cacap_core.model.instance import Instance

Graft = Sequence[tuple[str, ...]]

_TRIES = 80
_ANCHORS = 4


def connectivity_to_keep(instance: Instance) -> int:
    """How many edges a pendant hangs on."""
    return minimum_cut(instance.graph())[0] if instance.problem == "edge" and instance.edges else 1


def grafted(instance: Instance, graft: Graft) -> Instance:
    """The instance with the graft's nodes and edges after its own."""
    connectivity, edges = connectivity_to_keep(instance), list(instance.edges)
    for ring in graft:
        if len(ring) == 2:
            edges += [(ring[0], ring[1])] * connectivity
        else:
            edges += list(pairwise((*ring, ring[0]))) * (connectivity // 2)
    fresh = (v for ring in graft for v in ring[1:])
    return replace(instance, nodes=(*instance.nodes, *fresh), edges=tuple(edges))


def network_grafts(
    network: Instance, names: Sequence[str], sites: Sequence[str]
) -> Iterator[Graft]:
    """Different random grafts of these new nodes, on nodes and leaves near one of the `sites`."""
    graph, rng, seen = network.graph(), Random(len(names)), set()
    has_rings = connectivity_to_keep(network) % 2 == 0
    leaves = {group[0] for group in leaf_groups(network)} if len(graph) >= 3 else set()
    for attempt in range(_TRIES):
        nearest = list(nx.single_source_shortest_path_length(graph, sites[attempt % len(sites)]))
        anchors = nearest[:_ANCHORS] + [v for v in nearest[_ANCHORS:] if v in leaves][:_ANCHORS]
        graft, left = [], list(names)
        while left:
            # Plain cycles come first: they keep a cactus free of parallel edges.
            longest = len(left) if has_rings and attempt < _TRIES // 2 else 1
            size = rng.choice([n for n in range(2, longest + 1) if n != len(left) - 1] or [1])
            graft.append((rng.choice(anchors), *left[:size]))
            anchors, left = anchors + left[:size], left[size:]
        if tuple(graft) not in seen:
            seen.add(tuple(graft))
            yield graft


def tree_grafts(tree: Instance, names: Sequence[str], sites: Sequence[str]) -> Iterator[Graft]:
    """Every way to hang these new nodes on one site, two of its neighbours, and each other."""
    graph = tree.graph()
    for site in sites:
        anchors = [site, *islice(graph[site], 2)]
        later = ([*anchors, *names[:i]] for i in range(1, len(names)))
        for parents in product([site], *later):
            yield list(zip(parents, names, strict=True))
