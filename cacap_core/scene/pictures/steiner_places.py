"""Where the nodes of a Steiner picture go: evenly spread, and turned to resemble the network."""

import math
from collections.abc import Mapping, Sequence

import networkx as nx
import numpy as np
from scipy.spatial.distance import cdist

from cacap_core.algorithms.reduction import Reduction
from cacap_core.scene.layout.graphs import SPACING, graph_layout, network_layout, spread_like
from cacap_core.scene.layout.stress import Points, clear_of_lines, separate, typical_gap
from cacap_core.scene.pictures.outline import Line, Outline

USELESS = "useless"  # the id of the pile of useless links
_BESIDE_THE_PILE = 5  # places for the useless links that a step takes out
_TO_A_PILE, _TO_A_LINK = 1.0, 0.55  # relative lengths of lines
_AROUND = np.mgrid[-3:3:25j, -3:3:25j].reshape(2, -1).T  # spots to try for a new node, in gaps


def steiner_places(
    reduction: Reduction,
    outline: Outline,
    lines: Sequence[Line],
    featured: Sequence[int],
    kept: Mapping[str, Points],
) -> dict[str, Points]:
    """By id. Of circles that are piled, only the `featured` ones get room of their own.

    The places in `kept` are taken: by their ids if those are still there, and else by a trace.
    """
    instance, steiner = reduction.instance, reduction.steiner
    ids = [f"t{t}" for t in steiner.terminals] + [f"s{v}" for v in range(len(steiner.node_names))]
    place = dict(zip(instance.nodes, network_layout(instance), strict=True))
    kept = {id: point / SPACING for id, point in kept.items()}
    if instance.problem == "witness" and kept:
        at = _beside(kept, ids, dict.fromkeys(lines, 1.0))
        return {id: SPACING * at[id] for id in ids}
    if not instance.has_links:
        return dict(zip(ids, _as_given(reduction, place), strict=True))
    groups = [*reduction.terminal_members(), *instance.links]
    start = {
        id: np.mean([place[v] for v in group], axis=0)
        for id, group in zip(ids, groups, strict=True)
    }
    for id, bunch in (outline.hubs | outline.piles).items():
        start[id] = np.mean([start[f"s{v}"] for v in np.flatnonzero(bunch.links)], axis=0)
    lengths = dict.fromkeys(lines, _TO_A_PILE)
    if outline.piles:
        lengths |= {
            (id, f"s{v}"): _TO_A_LINK for v in featured for id in _ends(reduction, outline, v)
        }
    used = list(
        dict.fromkeys([*ids[: len(steiner.terminals)], *(id for line in lengths for id in line)])
    )
    at = _beside(kept, used, lengths) if kept else _spread({id: start[id] for id in used}, lengths)
    if outline.piles:
        at |= _between_their_ends(reduction, outline, at)
    at |= _below(at, [id for id in ids if id not in at], bool(outline.useless))
    return {id: SPACING * kept.get(id, at[id]) for id in dict.fromkeys([*ids, *at])}


def _as_given(reduction: Reduction, place: Mapping[str, Points]) -> Points:
    instance, steiner = reduction.instance, reduction.steiner
    if instance.problem == "steiner":
        return np.array([place[v] for v in steiner.terminal_names + steiner.node_names])
    graph = instance.graph()
    names = [f"\n{t}" for t in steiner.terminals]  # no user's name holds a line break
    holders = (steiner.node_names[row.argmax()] for row in steiner.touches)
    graph.add_edges_from(zip(names, holders, strict=True))
    at = graph_layout(graph)
    return np.array([at[v] for v in (*names, *steiner.node_names)])


def _spread(start: Mapping[str, Points], lengths: Mapping[Line, float]) -> dict[str, Points]:
    if len(start) < 2:
        return {id: np.zeros(2) for id in start}
    row, edges = {id: i for i, id in enumerate(start)}, np.zeros((len(start), len(start)))
    for (u, v), length in lengths.items():
        edges[row[u], row[v]] = edges[row[v], row[u]] = length
    points = clear_of_lines(spread_like(np.array(list(start.values())), edges), edges)
    return dict(zip(start, points, strict=True))


def _beside(
    kept: Mapping[str, Points], ids: Sequence[str], lengths: Mapping[Line, float]
) -> dict[str, Points]:
    """Each new node goes to the free spot from which its lines are shortest."""
    taken, graph = dict(kept), nx.Graph(list(lengths))
    gap = typical_gap(np.array(list(kept.values())))
    waiting = [id for id in ids if id not in taken]
    while waiting:
        near = {id: [taken[v] for v in graph.adj.get(id, ()) if v in taken] for id in waiting}
        id = max(waiting, key=lambda id: len(near[id]))
        others, anchors = np.array(list(taken.values())), np.array(near[id] or [*taken.values()])
        spots = anchors.mean(0) + gap * _AROUND
        crowding = (1 - cdist(spots, others).min(1) / gap).clip(0)
        taken[id] = spots[(cdist(spots, anchors).mean(1) / gap + 9 * crowding).argmin()]
        waiting.remove(id)
    return {id: taken[id] for id in ids}


def _ends(reduction: Reduction, outline: Outline, link: int) -> list[str]:
    """The terminals and hubs at the two ends of a link's path."""
    touched = [f"t{t}" for t in np.flatnonzero(reduction.steiner.touches[:, link])]
    assert reduction.structure
    path = reduction.structure.paths.path(link)
    counted = [f"q{b}" for b in path if b < reduction.structure.paths.passes.shape[1]]
    return touched + [id for id in counted[:1] + counted[-1:] if id in outline.hubs]


def _between_their_ends(
    reduction: Reduction, outline: Outline, at: Mapping[str, Points]
) -> dict[str, Points]:
    """The piled circles. Few are drawn at a time, so they keep clear only of what always is."""
    fixed = np.array(list(at.values()))
    gap, found = 0.7 * typical_gap(fixed), {}
    for v in range(len(reduction.steiner.node_names)):
        if f"s{v}" not in at and (ends := _ends(reduction, outline, v)):
            found[f"s{v}"] = np.mean([at[id] for id in ends], axis=0)
    points = separate(np.vstack([fixed, *found.values()]), gap, len(fixed))
    return dict(zip(found, points[len(fixed) :], strict=True))


def _below(at: Mapping[str, Points], loose: Sequence[str], piled: bool) -> dict[str, Points]:
    """Circles that are joined to nothing wait in a row below the rest."""
    points = np.array([*at.values(), np.zeros(2)])
    (left, _), (right, bottom) = points.min(0), points.max(0)
    across = _BESIDE_THE_PILE + 1 if piled else max(6, math.ceil(math.sqrt(3 * len(loose))))
    step = max(right - left, 3) / (across - 1)
    down = min(step, 1.5 * typical_gap(points)) if len(at) > 1 else step
    if piled:
        columns = {USELESS: 0} | {id: 1 + i % _BESIDE_THE_PILE for i, id in enumerate(loose)}
    else:
        columns = {id: i for i, id in enumerate(loose)}
    return {
        id: np.array([left + step * (i % across), bottom + down * (0.9 + 0.6 * (i // across))])
        for id, i in columns.items()
    }
