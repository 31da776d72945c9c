"""Positions for rooted trees. The y axis points down, and one unit is one gap between nodes."""

import math
from collections.abc import Hashable, Mapping, Sequence
from typing import TypeVar

from cacap_core.model.instance import Point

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


def winding(children: Mapping[N, Sequence[N]], spine: Sequence[N]) -> dict[N, Point]:
    """A long path in rows that turn at their ends, with all else hanging from it.

    `children` leaves out the spine's own edges.
    """
    hanging = [tidy(children, v) for v in spine]
    across = 0.2 + max(
        max(x for x, _ in at.values()) - min(x for x, _ in at.values()) + 1 for at in hanging
    )
    down = 1.5 + 1.4 * max(y for at in hanging for _, y in at.values())
    columns = math.ceil(math.sqrt(2.2 * len(spine) * down / across))
    placed = {}
    for i, at in enumerate(hanging):
        row, column = divmod(i, columns)
        sign = -1 if row % 2 else 1
        left = across * (columns - 1 - column if row % 2 else column)
        for v, (x, y) in at.items():
            # At a turn the path goes down, so what hangs there points outward.
            dx, dy = (sign * 1.4 * y, x) if column == columns - 1 else (x, 1.4 * y)
            placed[v] = left + dx, down * row + dy
    return placed
