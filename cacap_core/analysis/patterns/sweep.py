"""The average as one number in the patterns changes, and its limit as that number grows.

With ever more copies of a child, all but one of them hang. They outnumber the other nodes, whose
H(w) grows only as a logarithm. So the average tends to that of one hanging copy. In the same way it
tends to the average of what one more node adds to a long chain. A chain whose nodes are neither
final nor have other children gets no limit here, since its w depends on what stands above it.

>>> from cacap_core.model.patterns.text import read_patterns
>>> limit_of(read_patterns("P = chain 7 final"), Dial("P")).average
Fraction(11, 6)
"""

from contextlib import suppress
from typing import NamedTuple

from cacap_core.analysis.patterns.score import PatternScore
from cacap_core.analysis.patterns.tally import Tally
from cacap_core.model.budget import Budget
from cacap_core.model.errors import LimitError
from cacap_core.model.patterns import editing
from cacap_core.model.patterns.tree import PatternTree
from cacap_core.model.weight import PAPERS, Weight

_SWEPT = (*range(1, 13), 14, 16, 20, 25, 32, 40, 50, 70, 100, 150, 250, 500, 1000)


class Dial(NamedTuple):
    """A number in a pattern: its copies of `child`, or with no child the length of its chain."""

    pattern: str
    child: str | None = None

    def reading(self, tree: PatternTree) -> int:
        """The number as it is."""
        if self.child is None:
            return tree.by_name[self.pattern].length
        return editing.copies_in(tree, self.pattern, self.child)

    def turned(self, tree: PatternTree, number: int) -> PatternTree:
        """The tree with another number there."""
        if self.child is None:
            return editing.changed(tree, self.pattern, length=number)
        return editing.with_copies(tree, self.pattern, self.child, number)


def dials(tree: PatternTree) -> list[Dial]:
    """All numbers that the tree depends on, from the top down."""
    return [
        dial
        for pattern in reversed(editing.pruned(tree).patterns)
        for dial in (
            *[Dial(pattern.name)] * pattern.is_chain,
            *(Dial(pattern.name, part.name) for part in pattern.parts),
        )
    ]


def sweep(tree: PatternTree, dial: Dial, budget: Budget, rule: Weight = PAPERS) -> dict[int, float]:
    """The average for numbers from 1 to 1,000 and for the present one, as far as limits allow."""
    averages = {}
    for number in sorted({*_SWEPT, dial.reading(tree)}):
        budget.tick()
        with suppress(LimitError):
            averages[number] = PatternScore(dial.turned(tree, number), rule).whole.rounded
    return averages


def limit_of(tree: PatternTree, dial: Dial, rule: Weight = PAPERS) -> Tally | None:
    """The nodes whose average is the limit as the number grows, where that is derived above."""
    scored, pattern = PatternScore(tree, rule), tree.by_name[dial.pattern]
    if dial.child is not None:
        return scored.hanging[dial.child]
    if pattern.final or pattern.parts:
        return scored.one_more_in_chain(pattern)
    return None
