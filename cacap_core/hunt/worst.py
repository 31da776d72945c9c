"""The worst trees that the recurrence finds for a weight rule, from the smallest to the worst.

Each is a real tree with an exact average, so it bounds the rule's worst case from below. Nothing
here bounds it from above.
"""

from fractions import Fraction
from math import floor
from typing import NamedTuple

from cacap_core.analysis.patterns.score import PatternScore
from cacap_core.hunt.subtrees import Subtrees
from cacap_core.model import limits
from cacap_core.model.budget import Budget
from cacap_core.model.patterns.tree import PatternTree
from cacap_core.model.weight import Weight

_LOWEST_TARGET, _HIGHEST_TARGET, _CLOSE_ENOUGH = 1.8, 2.6, 2e-7
_ROUNDS_PAST_THE_TARGET = 3
# The most nodes, the rows of cells, and about how far such trees stay below the worst of all.
_SIZED_PASSES = ((20, 60, 0.3), (1_000, 40, 1e-3), (1_000_000, 18, 1e-6))
_TASK = "Looking for the worst tree"


class Record(NamedTuple):
    """A tree, and Algorithm 2's average on it. No smaller tree that was found has as much."""

    tree: PatternTree
    average: Fraction


def worst_trees(rule: Weight, budget: Budget, places: int = 6) -> tuple[Record, ...]:
    """The records by size. They end with the first that no tree beats to so many decimal places."""
    search = Subtrees(rule)
    _bisect(search, budget)
    for most, rows, shortfall in _SIZED_PASSES:
        for _ in search.grow(search.highest - shortfall, most, rows):
            budget.report(_TASK, 0.8)
    enough = Fraction(floor(search.highest * 10**places), 10**places)
    records: list[Record] = []
    for tree in reversed(list(search.records())):
        average = PatternScore(tree, rule).whole.average
        if not records or records[-1].average < min(average, enough):
            records.append(Record(tree, average))
    return tuple(records)


def _bisect(search: Subtrees, budget: Budget) -> None:
    """Close in on the lowest target that no tree beats, whatever its size.

    Below that target the surpluses grow without end. Near it, a long pass finds the worst trees.
    """
    low, high = _LOWEST_TARGET, _HIGHEST_TARGET
    while high - low > _CLOSE_ENOUGH:
        target, rounds_past = (low + high) / 2, 0
        for _ in search.grow(target, limits.MAX_PATTERN_NODES, rows=1):
            budget.report(_TASK, 0.3)
            rounds_past += search.highest > target
            if rounds_past > _ROUNDS_PAST_THE_TARGET and high - low > 50 * _CLOSE_ENOUGH:
                break
        low, high = max(low, search.highest), high if rounds_past else target


def first_to_beat(target: Fraction, records: tuple[Record, ...]) -> Record | None:
    """The smallest of them with a higher average."""
    return next((record for record in records if record.average > target), None)
