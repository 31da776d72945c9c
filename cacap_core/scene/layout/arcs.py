"""Bending connections so that they pass clear of nodes and do not hide each other.

An arc from u to v with bend b is the quadratic curve whose control point lies b·|uv| to one
side of the midpoint.
"""

from collections import Counter
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import KDTree

from cacap_core.scene.layout.stress import Points, extent, typical_gap

_SIZES = (0.14, 0.24, 0.36, 0.5, 0.7)
_SLIGHT = (0.07, 0.14, 0.22)
_ALONG = np.linspace(0.04, 0.96, 24)[:, None]
_AT_ONCE = 200  # pairs


def curves(u: Points, v: Points, bends: Sequence[float] | Points) -> Points:
    """Points along the arc from u to v, for each bend. u and v may hold many points each."""
    normal = np.stack([u[..., 1] - v[..., 1], v[..., 0] - u[..., 0]], axis=-1)
    bulge = 2 * _ALONG * (1 - _ALONG) * normal
    points: Points = u + _ALONG * (v - u) + np.array(bends)[:, None, None] * bulge
    return points


def route(
    at: Points,
    pairs: Sequence[tuple[int, int]],
    straight: bool = False,
    seen: NDArray[np.bool_] | None = None,
) -> list[float]:
    """A bend for each pair of node numbers. With `straight`, 0 unless that would mislead.

    If only some nodes are `seen`, the others are no obstacle.
    """
    if not pairs:
        return []
    sizes = _SLIGHT if straight else _SIZES
    bent = [side * size for size in sizes for side in (1, -1)]
    options = np.array([0.0, *bent] if straight else bent)
    obstacles = np.arange(len(at)) if seen is None else np.flatnonzero(seen)
    clearance = min(0.5 * typical_gap(at[obstacles]), extent(at) / (30 if straight else 16))
    nodes, ends = KDTree(at[obstacles]), at[np.array(pairs)]
    costs = np.vstack(
        [
            _costs(ends[start : start + _AT_ONCE], options, at, nodes, clearance, straight)
            for start in range(0, len(pairs), _AT_ONCE)
        ]
    )
    used: Counter[tuple[int, int, float]] = Counter()
    bends = []
    for (u, v), cost in zip(pairs, costs, strict=True):
        cost += [9 * (used[u, v, b] + used[v, u, -b]) for b in options.tolist()]
        bends.append(float(options[cost.argmin()]))
        used[u, v, bends[-1]] += 1
    return bends


def _costs(
    ends: Points, bends: Points, at: Points, nodes: KDTree, clearance: float, straight: bool
) -> Points:
    """For each pair of ends and each bend: how much the arc hits other nodes, bends and strays."""
    u, v = ends[:, 0, None, None], ends[:, 1, None, None]
    points = curves(u, v, bends)  # pair × bend × step × (x, y)
    near, which = nodes.query(points)
    foreign = (nodes.data[which] != u).any(3) & (nodes.data[which] != v).any(3)
    hit = np.clip(1 - near / clearance, 0, None) * foreign
    low, high, size = at.min(0), at.max(0), extent(at)
    outside = np.maximum(low - points, points - high).clip(0).max((2, 3)) / size
    inward = np.linalg.norm(points[:, :, 12] - (low + high) / 2, axis=2) / size
    cost: Points = 6 * hit.max(2) + hit.sum(2) / 2 + np.abs(bends) + 6 * outside - 0.4 * inward
    if not straight:
        is_short = np.linalg.norm(ends[:, 0] - ends[:, 1], axis=1) < size / 2
        cost += 0.25 * (np.abs(bends) < 0.2) * is_short[:, None]
    return cost
