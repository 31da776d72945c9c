"""Positions for rooted trees. The y axis points down, and one unit is one gap between nodes."""

import math
from collections.abc import Hashable, Mapping, Sequence
from typing import TypeVar

from cacap_core.instance import Point

N = TypeVar("N", bound=Hashable)


def _top_down(children: Mapping[N, Sequence[N]], root: N) -> list[N]:
    order = [root]
    for u in order:
        order += children[u]
    return order


def tidy(children: Mapping[N, Sequence[N]], root: N) -> dict[N, Point]:
    """Levels, with each parent centred over subtrees that are packed as close as they go."""
    order = _top_down(children, root)
    outlines: dict[N, list[tuple[float, float]]] = {}
    offset: dict[N, float] = {}
    for u in reversed(order):
        outline: list[tuple[float, float]] = []
        for child in children[u]:
            own = outlines.pop(child)
            gaps = (right - left + 1 for (_, right), (left, _) in zip(outline, own, strict=False))
            offset[child] = shift = max(gaps, default=0.0)
            for level, (left, right) in enumerate(own):
                if level < len(outline):
                    outline[level] = outline[level][0], right + shift
                else:
                    outline.append((left + shift, right + shift))
        middle = offset[children[u][-1]] / 2 if children[u] else 0.0
        for child in children[u]:
            offset[child] -= middle
        outlines[u] = [(0.0, 0.0), *((left - middle, right - middle) for left, right in outline)]
    at = {root: (0.0, 0.0)}
    for u in order:
        for child in children[u]:
            at[child] = at[u][0] + offset[child], at[u][1] + 1
    return at


def radial(children: Mapping[N, Sequence[N]], root: N) -> dict[N, Point]:
    """Rings around the root, with an equal angle for each leaf."""
    order = _top_down(children, root)
    leaves: dict[N, int] = {}
    for u in reversed(order):
        leaves[u] = sum(leaves[child] for child in children[u]) or 1
    first, depth = {root: 0}, {root: 0}
    for u in order:
        start = first[u]
        for child in children[u]:
            first[child], depth[child] = start, depth[u] + 1
            start += leaves[child]
    step = leaves[root] / math.tau / max(1, *depth.values())
    at = {}
    for u in order:
        angle = math.tau * (first[u] + leaves[u] / 2) / leaves[root]
        at[u] = depth[u] * step * math.sin(angle), -depth[u] * step * math.cos(angle)
    return at
