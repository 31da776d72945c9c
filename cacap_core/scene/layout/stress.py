"""Positions for general graphs: distances on the page follow distances in the graph.

Unlike networkx's layouts, these take pinned nodes together with wanted lengths, and keep a
least gap between nodes.
"""

from hashlib import blake2b
from threading import Lock

import numpy as np
from cachetools import LRUCache, cached
from numpy.typing import NDArray
from scipy.sparse import csgraph
from scipy.spatial import KDTree, distance

Points = NDArray[np.float64]

_CLEARANCE = 0.4  # between a node and a line that passes it, in gaps between nodes
_CLEARING_ROUNDS, _MOST_LINES_TO_CLEAR = 20, 60


def _by_content(lengths: Points, start: Points | None, pinned: int) -> bytes:
    arrays = (array.astype(float).tobytes() for array in (lengths, start) if array is not None)
    return blake2b(b"".join(arrays) + f"{len(lengths)} {pinned}".encode()).digest()


def relax(lengths: Points, start: Points | None = None, pinned: int = 0) -> Points:
    """Stress majorisation. `lengths` is 0 where there is no edge; the first `pinned` stay put."""
    return _relaxed(lengths, start, pinned).copy()


@cached(LRUCache(256), _by_content, Lock())  # every page of an instance asks for the same layouts
def _relaxed(lengths: Points, start: Points | None, pinned: int) -> Points:
    n = len(lengths)
    if n < 2:
        return np.zeros((n, 2))
    wanted = csgraph.shortest_path(lengths, directed=False)
    finite = np.isfinite(wanted)
    wanted[~finite] = max(1.0, wanted[finite].max() * 0.8)
    at = _by_eigenvectors(wanted) if start is None else start.astype(float)
    at[pinned:] += np.random.default_rng(0).normal(0, 0.02 * wanted.mean(), (n - pinned, 2))
    weight = 1 / (wanted + np.eye(n)) ** 2 - np.eye(n)
    laplacian = np.diag(weight.sum(1)) - weight
    inverse = np.linalg.inv(laplacian[pinned:, pinned:] + (0 if pinned else 1 / n))
    held = laplacian[pinned:, :pinned] @ at[:pinned]
    for _ in range(200 if n < 120 else 50):
        push = (weight * wanted / (distance.cdist(at, at) + 1e-9))[pinned:]
        at[pinned:] = inverse @ (push.sum(1)[:, None] * at[pinned:] - push @ at - held)
    return at


def _by_eigenvectors(wanted: Points) -> Points:
    squares = wanted**2
    centred = squares - squares.mean(0) - squares.mean(1)[:, None] + squares.mean()
    values, vectors = np.linalg.eigh(-centred / 2)
    at: Points = vectors[:, [-1, -2]] * np.sqrt(np.abs(values[[-1, -2]]))
    return at


def separate(at: Points, gap: float, pinned: int = 0) -> Points:
    """Push apart the nodes that are closer than `gap`, and leave all others where they are."""
    at, rng = at.astype(float), np.random.default_rng(0)
    for _ in range(80 if len(at) > 1 else 0):
        pairs = KDTree(at).query_pairs(gap * 0.97, output_type="ndarray")
        pairs = pairs[pairs.max(1) >= pinned]
        if not len(pairs):
            break
        apart = at[pairs[:, 0]] - at[pairs[:, 1]] + rng.normal(0, gap * 1e-3, (len(pairs), 2))
        length = np.linalg.norm(apart, axis=1, keepdims=True)
        move = np.zeros_like(at)
        np.add.at(move, pairs[:, 0], apart / length * (gap - length) / 2)
        np.add.at(move, pairs[:, 1], -apart / length * (gap - length) / 2)
        at[pinned:] += np.clip(move[pinned:], -gap / 2, gap / 2)
    return at


def clear_of_lines(at: Points, edges: Points) -> Points:
    """Move nodes off the straight edges that only pass them, where they would look joined.

    A dense graph has no such drawing, so this returns the best one that it meets on the way.
    """
    u, v = np.nonzero(np.triu(edges))
    if not 0 < len(u) <= _MOST_LINES_TO_CLEAR:
        return at
    gap = typical_gap(at)
    best, least = at, np.inf
    for _ in range(_CLEARING_ROUNDS):
        along = at[v] - at[u]
        length = np.linalg.norm(along, axis=1)
        normal = along[:, ::-1] * [1, -1] / length[:, None]
        offset = at[:, None] - at[u]  # by node and edge, as are the next three
        share, beside = (offset * along).sum(2) / length**2, (offset * normal).sum(2)
        passed = (share > 0.05) & (share < 0.95)
        lacking = passed * (_CLEARANCE * gap - np.abs(beside)).clip(0)
        if (total := (lacking**2).sum()) < least:
            best, least = at, total
        if lacking.max() < 0.02 * gap:
            break
        push = (lacking * np.where(beside < 0, -0.5, 0.5))[..., None] * normal
        move = push.sum(1)
        np.subtract.at(move, u, (push * (1 - share)[..., None]).sum(0))
        np.subtract.at(move, v, (push * share[..., None]).sum(0))
        at = separate(at + move, 0.9 * gap)
    return best


def extent(at: Points) -> float:
    """The longer side of the bounding box, or 1 for a single point."""
    return float(np.ptp(at, axis=0).max() or 1.0) if len(at) else 1.0


def typical_gap(at: Points) -> float:
    """The distance to the nearest other node, for a node in a crowded part."""
    if len(at) < 2:
        return 1.0
    return float(np.quantile(KDTree(at).query(at, 2)[0][:, 1], 0.3)) or extent(at) / 50
