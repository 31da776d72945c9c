"""The search for a staircase, and for the subtree that makes each of its steps.

A subtree's *surplus* E(j) is Σ (H(w) − target) over its nodes, if j further witness edges come down
its marked path. x is the weight of that path without its leaf. The staircase gives for each x the
highest E(0) of a subtree whose path weighs x or more.

The search tries only nodes with few children, so it proves nothing. `check.py` does that.

The first step is a leaf, and the next a node with five leaves:

>>> [(str(step.weight), step.size) for step in find_staircase(CEILING)[:2]]
[('0', 1), ('1/6', 6)]
"""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from math import ceil, lcm
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from cacap_core.algorithms.witness.score import harmonic

Table = NDArray[np.int64]

CEILING = Fraction("1.85692")  # the lowest target of five decimals that the check accepts
_MOST_CHILDREN = 9
_MOST_EDGES = 48  # down one path
_CELLS_IN_ONE = lcm(*range(1, _MOST_CHILDREN + 2))  # so that each weight is a whole number of cells
_CELLS = 7 * _CELLS_IN_ONE // 2
_ONE = 10**12  # surpluses are whole numbers of 1/_ONE
_FLOOR, _TOP = -4 * _ONE, -_ONE // 3
_NO_SUBTREE = -(10**18)


class Stop(NamedTuple):
    """A node of a marked path. Its other children are copies of the subtree of an earlier step."""

    w: int
    others: int
    other: int  # the place of that step


@dataclass(frozen=True)
class Step:
    """The staircase has this `height` from `start` on. A subtree of `size` nodes reaches it.

    That subtree's marked `path` has this `weight`. The last step is the floor, and has no subtree.
    """

    start: Fraction
    height: Fraction
    weight: Fraction
    path: tuple[Stop, ...] = ()
    size: int = 0


@lru_cache(maxsize=32)
def find_staircase(target: Fraction) -> tuple[Step, ...] | None:
    """Raise the stairs until no subtree is above them. None if they get too high for the proof."""
    # One unit to spare at each node keeps the staircase valid under any finer rounding.
    gain = [ceil((harmonic(w) - target) * _ONE) + 1 for w in range(_MOST_EDGES + 3)]
    stairs = np.full(_CELLS, _FLOOR, np.int64)
    while stairs[0] <= _TOP:
        highest = _highest_surpluses(gain, stairs)
        raised = np.maximum.accumulate(np.maximum(stairs, highest[0])[::-1])[::-1]
        if np.array_equal(raised, stairs):
            return tuple(_steps(gain, stairs, highest))
        stairs = raised
    return None


def _move(children: int) -> int:
    """The weight of a node with so many children, in cells."""
    return _CELLS_IN_ONE // (children + 1)


def _at_a_final_node(gain: list[int], stairs: Table, j: int) -> list[int]:
    """E(j) for each number of children."""
    return [gain[2 + q + j] + q * int(stairs[0]) for q in range(_MOST_EDGES - j + 1)]


def _highest_surpluses(gain: list[int], stairs: Table) -> Table:
    """The highest E(j) for each j and each cell of x, with all unmarked children on the stairs."""
    highest = np.full((_MOST_EDGES + 1, _CELLS), _NO_SUBTREE, np.int64)
    for j in range(_MOST_EDGES, -1, -1):
        row = highest[j]
        row[0] = max(_at_a_final_node(gain, stairs, j))
        for p in range(2, min(_MOST_CHILDREN, _MOST_EDGES - j + 1) + 1):
            surplus, move = gain[p + j] + highest[j + p - 1] + (p - 1) * stairs, _move(p)
            np.maximum(row[move:], surplus[:-move], out=row[move:])
        for start in range(move := _move(1), _CELLS, move):  # a node with one child keeps j
            here = row[start : start + move]
            np.maximum(here, gain[1 + j] + row[start - move : start], out=here)
    return highest


def _steps(gain: list[int], stairs: Table, highest: Table) -> Iterator[Step]:
    """Each step is made by the subtree at its right end."""
    ends = np.flatnonzero(np.diff(stairs)).tolist()
    paths = [tuple(_path_from(end, gain, stairs, highest)) for end in ends]

    def size(place: int) -> int:
        return sum(1 + (stop.others and stop.others * size(stop.other)) for stop in paths[place])

    start = Fraction(0)
    for place, end in enumerate(ends):
        height, weight = Fraction(int(stairs[end]), _ONE), Fraction(end, _CELLS_IN_ONE)
        yield Step(start, height, weight, paths[place], size(place))
        start = Fraction(end + 1, _CELLS_IN_ONE)
    yield Step(start, Fraction(_FLOOR, _ONE), Fraction(_CELLS, _CELLS_IN_ONE))


def _path_from(cell: int, gain: list[int], stairs: Table, highest: Table) -> Iterator[Stop]:
    """Go down the marked path, and find again which choice gave each maximum."""
    j = 0
    while cell:
        p = next(
            p
            for p in range(1, min(_MOST_CHILDREN, _MOST_EDGES - j + 1) + 1)
            if (below := cell - _move(p)) >= 0
            and highest[j, cell]
            == gain[p + j] + highest[j + p - 1, below] + (p - 1) * stairs[below]
        )
        cell -= _move(p)
        yield Stop(p + j, p - 1, int(np.count_nonzero(np.diff(stairs[: cell + 1]))))
        j += p - 1
    q = _at_a_final_node(gain, stairs, j).index(highest[j, 0])
    yield Stop(2 + q + j, q, 0)
