"""Positions for a directed graph whose arcs lead towards one goal: columns, with the goal last."""

from collections.abc import Hashable, Sequence
from typing import TypeVar

import networkx as nx
import numpy as np
from scipy.optimize import isotonic_regression

from cacap_core.model.instance import Point

N = TypeVar("N", bound=Hashable)

_SWEEPS = 8


def flow_layout(graph: "nx.DiGraph[N]", goal: N) -> dict[N, Point]:
    """A node stands as many columns left of the goal as it takes arcs to get there.

    All must reach the goal. In a column they are 1 apart or more, each near its neighbours.

    >>> at = flow_layout(nx.DiGraph(["ac", "bc", "cd"]), "d")
    >>> [at[v][0] for v in "abcd"], at["b"][1] - at["a"][1]
    ([-2, -2, -1, 0], 1.0)
    """
    columns: list[list[N]] = list(nx.bfs_layers(graph.reverse(), [goal]))
    height = {v: i - (len(column) - 1) / 2 for column in columns for i, v in enumerate(column)}
    for _ in range(_SWEEPS):
        for column in [*columns[1:], *reversed(columns)]:
            wanted = {
                v: float(np.mean([height[u] for u in nx.all_neighbors(graph, v)])) for v in column
            }
            column.sort(key=wanted.__getitem__)
            height |= zip(column, spaced([wanted[v] for v in column]), strict=True)
    return {v: (-i, height[v]) for i, column in enumerate(columns) for v in column}


def spaced(wanted: Sequence[float]) -> list[float]:
    """The heights that are nearest to these, in the same order and 1 apart or more.

    >>> spaced([0, 0, 5])
    [-0.5, 0.5, 5.0]
    """
    steps = np.arange(len(wanted))
    heights: list[float] = (isotonic_regression(wanted - steps).x + steps).tolist()
    return heights
