"""Where the nodes of a network or a tree go. Equal input, equal picture."""

import math
from functools import lru_cache
from itertools import combinations, pairwise

import networkx as nx
import numpy as np
from scipy.linalg import orthogonal_procrustes

from cacap_core.model.instance import Instance, Point
from cacap_core.model.words import natural
from cacap_core.scene.layout import trees
from cacap_core.scene.layout.stress import Points, extent, relax, separate

SPACING = 80.0  # the length of an edge where nothing else sets the scale
_WIDEST_TIDY = 22
_LONGEST_STRAIGHT = 20


@lru_cache(maxsize=64)
def network_layout(instance: Instance) -> Points:
    """A row for each node. Saved positions win; only nodes that would overlap are moved."""
    graph, saved = instance.graph(), dict(instance.positions)
    at = _around(graph, saved) if len(set(saved.values())) > 1 else graph_layout(graph)
    points = np.array([at[v] for v in instance.nodes], float).reshape(-1, 2)
    return separate(points, extent(points) * min(0.06, 0.46 / math.sqrt(len(points) + 1)))


@lru_cache(maxsize=64)
def tidy_layout(instance: Instance, short: tuple[int, ...] = ()) -> Points:
    """A row for each node, evenly spread, and turned to resemble the saved positions.

    The links with the numbers `short` draw their ends together, as edges do. By default all
    links do, if they are few.
    """
    graph, few = instance.graph(), len(instance.links) <= 2 * len(instance.nodes)
    graph.add_edges_from([instance.links[i] for i in short] or instance.links * few)
    edges = nx.to_numpy_array(graph, instance.nodes, weight=None).clip(0, 1)
    return SPACING * spread_like(network_layout(instance), edges)


def graph_layout(graph: "nx.Graph[str]") -> dict[str, Point]:
    """A tidy drawing for a tree; for any other graph, one that shows its plain cycles as rings."""
    if graph and nx.is_tree(graph):
        is_path = all(len(graph[v]) <= 2 for v in graph)
        roots = (v for v in graph if len(graph[v]) <= 1) if is_path else nx.barycenter(graph)
        at = tree_layout(graph, natural(roots)[0])
    else:
        at = ring_layout(graph)
    return {v: (SPACING * x, SPACING * y) for v, (x, y) in at.items()}


def ring_layout(graph: "nx.Graph[str]") -> dict[str, Point]:
    """Distances on the page follow those in the graph, and plain cycles are round."""
    points = relax(_lengths(graph, list(graph))).tolist()
    return {v: (x, y) for v, (x, y) in zip(graph, points, strict=True)}


def tree_layout(tree: "nx.Graph[str]", root: str) -> dict[str, Point]:
    """Levels below `root`; rings if it is too bushy for that, and lying or folded if too deep."""

    def children_from(top: str) -> dict[str, list[str]]:
        below = dict(nx.bfs_successors(tree, top))
        return {v: natural(below.get(v, ())) for v in tree}

    if caterpillar := as_caterpillar(tree, root):
        return trees.winding(*caterpillar)
    at = trees.tidy(children_from(root), root)
    width, height = np.ptp(list(at.values()), axis=0)
    if height > max(6, 1.3 * width) or not width:
        return {v: (y, x) for v, (x, y) in at.items()}
    if width > _WIDEST_TIDY and width > 3 * height:
        centre = natural(nx.center(tree))[0]
        return trees.radial(children_from(centre), centre)
    stretch = float(np.clip(0.7 * width / max(height, 1), 1, 3))
    return {v: (x, y * stretch) for v, (x, y) in at.items()}


def as_caterpillar(
    tree: "nx.Graph[str]", root: str
) -> tuple[dict[str, list[str]], list[str]] | None:
    """What hangs from a longest path, and that path; if it is long, and the rest lies close by."""
    end = _farthest(tree, root)
    spine = nx.shortest_path(tree, _farthest(tree, end), end)
    beside = nx.restricted_view(tree, [], list(pairwise(spine)))
    depth = max(nx.multi_source_dijkstra_path_length(beside, spine, weight=None).values())
    if len(spine) <= _LONGEST_STRAIGHT or depth > 2:
        return None
    hanging = {u: natural(below) for v in spine for u, below in nx.bfs_successors(beside, v)}
    return {v: hanging.get(v, []) for v in tree}, spine


def _farthest(tree: "nx.Graph[str]", start: str) -> str:
    return natural(list(nx.bfs_layers(tree, start))[-1])[0]


def _lengths(graph: "nx.Graph[str]", names: list[str]) -> Points:
    lengths: Points = nx.to_numpy_array(graph, names, weight=None)
    index = {v: i for i, v in enumerate(names)}
    for edges in nx.biconnected_component_edges(graph):
        block = nx.Graph(edges)
        if len(edges) == len(block) > 3:
            ring = [index[v] for v in nx.dfs_preorder_nodes(block, edges[0][0])]
            angle = math.pi / len(ring)
            for (i, u), (j, v) in combinations(enumerate(ring), 2):
                lengths[u, v] = lengths[v, u] = math.sin((j - i) * angle) / math.sin(angle)
    return lengths


def _around(graph: "nx.Graph[str]", saved: dict[str, Point]) -> dict[str, Point]:
    """Keep the saved positions, and put each other node close to its placed neighbours."""
    at, rng = dict(saved), np.random.default_rng(0)
    known = np.array(list(saved.values()))
    step = extent(known) / max(6, 2 * math.sqrt(len(graph)))
    placed = [v for layer in nx.bfs_layers(graph, list(saved)) for v in layer]
    for v in dict.fromkeys([*placed, *graph]):
        if v not in at:
            near = [at[u] for u in graph[v] if u in at] or [tuple(known.max(0))]
            angle = rng.uniform(0, math.tau)
            x, y = np.mean(near, axis=0)
            at[v] = x + step * math.cos(angle), y + step * math.sin(angle)
    return at


def spread_like(start: Points, edges: Points) -> Points:
    """Even positions for a graph, turned to resemble `start`. `edges` holds relative lengths."""
    # Crowded nodes want longer edges, which opens up the cliques.
    degree = (edges > 0).sum(1)
    lengths = edges * (0.8 + 0.1 * np.sqrt(np.minimum.outer(degree, degree)))
    start = (start - start.mean(0)) / extent(start) * 4
    points = min((relax(lengths, start), relax(lengths)), key=lambda at: _strain(at, lengths))
    points = (points - points.mean(0)) @ orthogonal_procrustes(points - points.mean(0), start)[0]
    points *= np.clip(extent(points) * np.array([1.1, 1]) / (np.ptp(points, axis=0) + 1e-9), 1, 1.6)
    return separate(points, extent(points) * min(0.16, 0.7 / math.sqrt(len(points))))


def _strain(at: Points, lengths: Points) -> float:
    u, v = np.nonzero(lengths)
    return float(((np.linalg.norm(at[u] - at[v], axis=1) - lengths[u, v]) ** 2).sum())
