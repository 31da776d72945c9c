"""Where the nodes of a Steiner picture go: evenly spread, and turned to resemble the network."""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from cacap_core.algorithms.reduction import Reduction
from cacap_core.scene.layout.graphs import SPACING, graph_layout, network_layout, spread_like
from cacap_core.scene.layout.stress import Points, separate, typical_gap
from cacap_core.scene.pictures.outline import Line, Outline

USELESS = "useless"  # the id of the pile of useless links
_BESIDE_THE_PILE = 5  # places for the useless links that a step takes out
_TO_A_PILE, _TO_A_LINK = 1.0, 0.55  # relative lengths of lines


def steiner_places(
    reduction: Reduction, outline: Outline, lines: Sequence[Line], featured: Sequence[int]
) -> dict[str, Points]:
    """By id. Of circles that are piled, only the `featured` ones get room of their own."""
    instance, steiner = reduction.instance, reduction.steiner
    ids = [f"t{t}" for t in steiner.terminals] + [f"s{v}" for v in range(len(steiner.node_names))]
    place = dict(zip(instance.nodes, network_layout(instance), strict=True))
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
    at = _spread({id: start[id] for id in used}, lengths)
    if outline.piles:
        at |= _between_their_ends(reduction, outline, at)
    at |= _below(at, [id for id in ids if id not in at], bool(outline.useless))
    return {id: SPACING * at[id] for id in dict.fromkeys([*ids, *at])}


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
    return dict(zip(start, spread_like(np.array(list(start.values())), edges), strict=True))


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
