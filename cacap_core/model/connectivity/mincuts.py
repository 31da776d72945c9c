"""Minimum edge cuts of a connected graph whose `weight` counts parallel edges.

Number the nodes so that each is adjacent to an earlier one. Every cut separates some first node
v from all nodes before it, and the minimum cuts that do so are nested (Karzanov and Timofeev).
Each flow goes on from the one before, so its paths stay short even in a long, thin network.

Guarantee: one flow for each node finds every minimum cut, and finds it once.
In the paper: the cuts that the links of TAP and CacAP must cross (§1).

>>> from cacap_core import Instance
>>> square = Instance.of(map(tuple, "ab bc cd da".split())).graph()
>>> minimum_cut(square)[0], len(all_minimum_cuts(square, 2)[1])
(2, 6)
"""

from collections.abc import Iterator

import networkx as nx

from cacap_core.model import limits
from cacap_core.model.connectivity.flow import EPSILON, Flow


def _numbered(graph: "nx.Graph[str]") -> tuple[list[str], list[dict[int, float]]]:
    order = list(nx.dfs_preorder_nodes(graph, next(iter(graph))))
    index = {node: i for i, node in enumerate(order)}
    return order, [{index[v]: data["weight"] for v, data in graph[u].items()} for u in order]


def bridges(graph: "nx.Graph[str]") -> list[tuple[str, str]]:
    """The edges whose loss alone disconnects the graph."""
    return [(u, v) for u, v in nx.bridges(graph) if graph[u][v]["weight"] == 1]


def minimum_cut(graph: "nx.Graph[str]") -> tuple[int, set[str]]:
    """The edge connectivity λ, and one side of a cut with λ edges."""
    if found := bridges(graph):
        rest = nx.restricted_view(graph, [], found[:1])
        return 1, set(nx.node_connected_component(rest, found[0][1]))
    order, capacities = _numbered(graph)
    best, side = min((sum(capacities[v].values()), [v]) for v in range(len(order)))
    flow = None
    for v in range(1, len(order)):
        if best == 2:  # there is no bridge
            break
        flow = Flow(capacities, v, range(v), best, after=flow)
        if flow.value < best:
            best, side = flow.value, list(flow.source_side)
    return int(best), {order[v] for v in side}


def all_minimum_cuts(graph: "nx.Graph[str]", connectivity: int) -> tuple[list[str], list[int]]:
    """A node order, and every minimum cut as a bit mask of the side without the first node."""
    order, capacities = _numbered(graph)
    cuts: list[int] = []
    flow = None
    for v in range(1, len(order)):
        flow = Flow(capacities, v, range(v), connectivity + 1, after=flow)
        if flow.value == connectivity:
            cuts.extend(_chain(flow, v))
            limits.require_at_most(len(cuts), limits.MAX_MINIMUM_CUTS, "minimum cuts or more")
    return order, cuts


def _chain(flow: Flow, source: int) -> Iterator[int]:
    """The sets that no residual arc leaves, from the smallest to the largest."""
    side = sum(1 << v for v in flow.source_side)
    yield side
    if not (between := flow.stranded(range(source))):
        return
    residual: nx.DiGraph[int] = nx.DiGraph()
    residual.add_nodes_from(between)
    residual.add_edges_from(
        (u, v)
        for u in between
        for v, room in flow.residual(u).items()
        if room > EPSILON and v in between
    )
    pieces = nx.condensation(residual)
    for piece in reversed(list(nx.topological_sort(pieces))):
        side |= sum(1 << v for v in pieces.nodes[piece]["members"])
        yield side
