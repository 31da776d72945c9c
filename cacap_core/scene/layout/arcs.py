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


def curves(u: Points, v: Points, bends: Sequence[float]) -> Points:
    """Points along the arc from u to v, for each bend."""
    normal = np.array([u[1] - v[1], v[0] - u[0]])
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
    nodes, low, high = KDTree(at[obstacles]), at.min(0), at.max(0)
    used: Counter[tuple[int, int, float]] = Counter()
    bends = []
    for u, v in pairs:
        points = curves(at[u], at[v], options.tolist())
        near, which = nodes.query(points)
        foreign = (at[obstacles[which]] != at[u]).any(2) & (at[obstacles[which]] != at[v]).any(2)
        hit = np.clip(1 - near / clearance, 0, None) * foreign
        outside = np.maximum(low - points, points - high).clip(0).max((1, 2)) / extent(at)
        inward = np.linalg.norm(points[:, 12] - (low + high) / 2, axis=1) / extent(at)
        cost = 6 * hit.max(1) + hit.sum(1) / 2 + np.abs(options) + 6 * outside - 0.4 * inward
        if not straight:
            cost += (
                0.25 * (np.abs(options) < 0.2) * (np.linalg.norm(at[u] - at[v]) < extent(at) / 2)
            )
        cost += [9 * (used[u, v, b] + used[v, u, -b]) for b in options.tolist()]
        bends.append(float(options[cost.argmin()]))
        used[u, v, bends[-1]] += 1
    return bends
