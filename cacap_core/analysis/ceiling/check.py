"""The computer's part of the proof in `docs/ceiling.md`, which uses the same numbers and letters.

It takes a target τ and a staircase G from anywhere, and trusts neither. It imports nothing from
the rest of cacap, and uses no floating point. If it finds no flaw, then every subtree has
E(0) ≤ G(x), and so Algorithm 2 averages less than τ on every tree.
"""

from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import accumulate, pairwise
from math import ceil, floor, isqrt

import numpy as np
from numpy.typing import NDArray

Steps = Sequence[tuple[Fraction, Fraction]]  # each x at which G changes, and G from there on
Table = NDArray[np.int64]

HEAVY = Fraction(7, 2)  # from this weight on, G is the line −x − 1/2
CROWDED = 1400  # case 2 has the paths from which more children hang
HIGHEST, LOWEST = Fraction(-1, 3), Fraction(-4)  # of G, left of HEAVY
WIDTH = Fraction(1, 2520)  # of a cell
CELLS = int(HEAVY / WIDTH)
ONE = 10**12  # case 3 counts in units of 1/ONE. No sum gets near NumPy's limit of 9·10^18
NO_SUBTREE = -(10**18)  # lower than any sum. Were it too high, the check would only be stricter

H = [Fraction(0), *accumulate(Fraction(1, t) for t in range(1, CROWDED + 3))]


def flaw_in(
    target: Fraction, steps: Steps, progress: Callable[[float], object] = lambda _: None
) -> str | None:
    """Why this staircase does not prove the target, or None if it does."""
    return (
        _flaw_in_the_shape(steps)
        or _flaw_in_case_1(target)
        or _flaw_in_case_2(target)
        or _flaw_in_case_3(target, steps, progress)
    )


def _flaw_in_the_shape(steps: Steps) -> str | None:
    starts, heights = [x for x, _ in steps], [g for _, g in steps]
    ends = [*starts[1:], HEAVY]
    if starts[:1] != [0] or any(x >= end or x % WIDTH for x, end in zip(starts, ends, strict=True)):
        return f"the steps must start at 0, and go on in multiples of {WIDTH} below {HEAVY}"
    if any(left < right for left, right in pairwise([HIGHEST, *heights, LOWEST])):
        return f"the staircase must lie between {LOWEST} and {HIGHEST}, and never rise"
    if any(end > 3 and g > -end - Fraction(1, 2) for end, g in zip(ends, heights, strict=True)):
        return "from x = 3 on, the staircase must not be above the line −x − 1/2"
    return None


def _flaw_in_case_1(target: Fraction) -> str | None:
    """Heavy paths. The left side falls from p = 5 on, since then 1/(p + 2) < 1/6."""
    if any(H[p + 1] - Fraction(p - 1, 6) > target for p in range(1, 6)):
        return "the target is too low for heavy paths"
    return None


def _flaw_in_case_2(target: Fraction) -> str | None:
    """Crowded paths. The bound falls from n = CROWDED on, as long as H(n + 2) − τ ≥ 3."""
    n = CROWDED
    most_non_final = HEAVY + isqrt(ceil(HEAVY**2 + HEAVY * n)) + 1
    most_at_a_node = H[n + 2] - target
    if most_at_a_node < 3 or (most_non_final + 1) * most_at_a_node + n * HIGHEST > LOWEST:
        return "the bound on crowded paths fails"
    return None


def _flaw_in_case_3(
    target: Fraction, steps: Steps, progress: Callable[[float], object]
) -> str | None:
    """All other paths. V[j][cell] bounds E(j) for every subtree whose x lies in that cell.

    What goes into V is rounded up, and what V is held against is rounded down.
    """
    at_a_node = np.array([ceil((h - target) * ONE) for h in H], np.int64)  # for each w
    g, g_rounded_down = _by_cell(steps, ceil), _by_cell(steps, floor)
    v = np.full((CROWDED + 1, CELLS), NO_SUBTREE, np.int64)
    moves = {p: _cells_moved(p) for p in range(1, CROWDED + 2)}
    for j in range(CROWDED, -1, -1):
        progress(((CROWDED - j) / CROWDED) ** 2)
        q = np.arange(CROWDED - j + 1, dtype=np.int64)
        v[j, 0] = (at_a_node[2 + q + j] + q * g[0]).max()  # a final node with q children
        for p in range(2, CROWDED - j + 2):  # a non-final node with p children
            _keep_larger(v[j], at_a_node[p + j] + v[j + p - 1] + (p - 1) * g, moves[p])
        for _ in range(int(2 * HEAVY)):  # p = 1 keeps j. Such a node adds 1/2 to x, so few fit
            _keep_larger(v[j], at_a_node[1 + j] + v[j], moves[1])
    if len(too_high := np.flatnonzero(v[0] > g_rounded_down)):
        return f"the recurrence passes the staircase at x = {int(too_high[0]) * WIDTH}"
    return None


def _by_cell(steps: Steps, rounded: Callable[[Fraction], int]) -> Table:
    table = np.zeros(CELLS, np.int64)
    for x, g in steps:
        table[int(x / WIDTH) :] = rounded(g * ONE)
    return table


def _cells_moved(p: int) -> set[int]:
    """A node with p children adds 1/(p + 1) to x. From one cell, that can reach two."""
    cells = Fraction(1, p + 1) / WIDTH
    return {floor(cells), ceil(cells)}


def _keep_larger(row: Table, by_cell_of_marked_child: Table, moves: set[int]) -> None:
    for move in moves:
        np.maximum(row[move:], by_cell_of_marked_child[:-move], out=row[move:])
