"""Names and positions for new nodes, in the style and at the scale of the user's drawing."""

import math
import re
from collections import Counter
from dataclasses import replace
from itertools import count, islice, pairwise, product
from statistics import median
from string import ascii_lowercase, ascii_uppercase

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from cacap_core.analysis.competition.grafts import Graft
from cacap_core.model.instance import Instance

Points = NDArray[np.complex128]  # a point (x, y) is x + iy, so that turning it is multiplying

_LONE_SCALE = 80.0
_STRETCHES = (1.0, 1.4, 2.0, 3.0, 5.0, 9.0)
_DIRECTIONS = 36


def fresh_names(names: tuple[str, ...], number: int) -> list[str]:
    """The next letters or numbers, whichever the drawing mostly uses.

    >>> fresh_names(("hub", "a", "b"), 2), fresh_names(("v1", "v9"), 1), fresh_names(("Oslo",), 1)
    (['c', 'd'], ['v10'], ['n1'])
    """
    for alphabet in (ascii_lowercase, ascii_uppercase):
        used = [alphabet.index(v) for v in names if len(v) == 1 and v in alphabet]
        if used and 2 * len(used) >= len(names):
            after = alphabet[max(used) :] + alphabet[: max(used)]
            if len(letters := [v for v in after if v not in names]) >= number:
                return letters[:number]
    numbered = [m for v in names if (m := re.fullmatch(r"(\D{0,5})([0-9]{1,6})", v))]
    prefix, times = max(
        Counter(m[1] for m in numbered).items(), key=lambda e: e[1], default=("", 0)
    )
    if not times or 2 * times < len(names):
        prefix = "n"
    last = max((int(m[2]) for m in numbered if m[1] == prefix), default=0)
    candidates = (f"{prefix}{i}" for i in count(last + 1))
    return list(islice((v for v in candidates if v not in names), number))


def outermost_first(instance: Instance) -> list[str]:
    """The nodes, first those that are likely to have free space beside them."""
    at = {v: complex(*point) for v, point in instance.positions}
    centre, graph = sum(at.values()) / max(len(at), 1), instance.graph()
    return sorted(instance.nodes, key=lambda v: (-abs(at.get(v, centre) - centre), len(graph[v])))


def placed(instance: Instance, graft: Graft) -> Instance:
    """A grafted instance with positions for its new nodes, if any old node has one.

    Each ring becomes a regular polygon, turned and stretched to where it disturbs the least.
    """
    at = {v: complex(*point) for v, point in instance.positions}
    if not at:
        return instance
    graph, scale = instance.graph(), _scale(instance, at)
    for anchor, *fresh in graft:
        start = next(at[v] for v in nx.single_source_shortest_path_length(graph, anchor) if v in at)
        nodes = np.array(list(at.values()))
        lines = [(at[u], at[v]) for u, v in instance.edges if u in at and v in at]
        ends = np.array([line for line in lines if line[0] != line[1]], complex).reshape(-1, 2)
        sides = np.exp(1j * math.tau * np.arange(len(fresh)) / (len(fresh) + 1))
        options = []
        for stretch, turn in product(_STRETCHES, range(_DIRECTIONS)):
            heading = np.exp(1j * math.tau * turn / _DIRECTIONS)
            ring = start + np.cumsum([0, *(stretch * scale * heading * sides)])
            options.append((stretch + _trouble(ring / scale, nodes / scale, ends / scale), ring))
        at.update(zip(fresh, min(options, key=lambda option: option[0])[1][1:], strict=True))
    digits = max(0, 3 - math.floor(math.log10(scale)))
    new = (v for ring in graft for v in ring[1:])
    rounded = (
        (v, (round(float(at[v].real), digits), round(float(at[v].imag), digits))) for v in new
    )
    return replace(instance, positions=(*instance.positions, *rounded))


def _scale(instance: Instance, at: dict[str, complex]) -> float:
    """A usual edge's length, but not so short that it vanishes in a large map."""
    lengths = [abs(at[u] - at[v]) for u, v in instance.edges if u in at and v in at]
    points = np.array(list(at.values()))
    extent = float(max(np.ptp(points.real), np.ptp(points.imag)))
    usual = median([length for length in lengths if length] or [extent / 2])
    return max(usual, extent / 12) or _LONE_SCALE


def _trouble(ring: Points, nodes: Points, ends: Points) -> float:
    """What speaks against a ring, in units of the scale: overlaps, crossings, and crowding."""
    gaps = np.abs(ring[1:, None] - nodes)
    trouble = 100 * np.maximum(0, 0.7 - gaps).sum() + 0.3 * (1 / (0.3 + gaps) ** 2).mean(0).sum()
    trouble += 40 * np.maximum(0, 0.35 - _distances(ring[1:, None], *ends.T)).sum()
    others = nodes[np.abs(nodes - ring[0]) > 0.3]
    for p, q in pairwise(ring if len(ring) == 2 else [*ring, ring[0]]):
        trouble += 40 * np.maximum(0, 0.25 - _distances(others, p, q)).sum()
        a, b = ends.T
        crossed = (_side(p, q, a) * _side(p, q, b) < -1e-9) & (
            _side(a, b, p) * _side(a, b, q) < -1e-9
        )
        trouble += 3 * crossed.sum()
    return float(trouble)


def _distances(points: Points, a: Points, b: Points) -> NDArray[np.float64]:
    """From points to the segments from a to b."""
    along = np.clip(((points - a) / (b - a)).real, 0, 1)
    return np.asarray(np.abs(a + along * (b - a) - points))


def _side(a: Points, b: Points, point: Points) -> NDArray[np.float64]:
    """Positive on one side of the line from a to b, and negative on the other."""
    return np.asarray((np.conj(b - a) * (point - a)).imag)
