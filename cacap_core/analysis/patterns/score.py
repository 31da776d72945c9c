"""Algorithm 2's score of a tree of patterns, without writing the tree out.

A subtree *hangs* if the edge above it is not marked. Then exactly one witness edge enters it, so
its w-values are the same wherever it stands. A hanging subtree consists of its marked path, and of
smaller hanging subtrees beside that path. Each of these sends one more witness edge down the path.

So it is enough to follow each pattern's marked path once, and to count the nodes with each w.

>>> from cacap_core.model.patterns.text import read_patterns
>>> scored = PatternScore(read_patterns("A = 4 leaf; B = 4 A"))
>>> [(stop.pattern.name, stop.w) for stop in scored.marked_path("B")]
[('B', 4), ('A', 7), ('leaf', 8)]
>>> sorted(scored.whole.nodes_with.items())
[(2, 13), (4, 4), (5, 3), (7, 1), (8, 1)]
"""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from math import ceil
from typing import NamedTuple

from cacap_core.analysis.patterns.tally import Tally
from cacap_core.model import limits
from cacap_core.model.errors import LimitError
from cacap_core.model.patterns.tree import Part, Pattern, PatternTree
from cacap_core.model.weight import PAPERS, Weight

ROOT_W = 2  # the root is final, and one witness edge ends there


class Stop(NamedTuple):
    """A node on a marked path, or `times` nodes in a row that have no other children.

    The subtrees `beside` hang from it, and so do the last `rest` nodes of its chain.
    """

    pattern: Pattern
    w: int
    beside: tuple[Part, ...]
    rest: int = 0
    times: int = 1


class PatternScore:
    """The weight of each pattern's lightest path, and the tally of a copy that hangs."""

    def __init__(self, tree: PatternTree, rule: Weight = PAPERS) -> None:
        self.tree, self.rule = tree, rule
        self.weight: dict[str, Fraction] = {}
        self.hanging: dict[str, Tally] = {}
        self._followed: dict[str, int] = {}
        self._lower_ends: dict[tuple[str, int], Tally] = {}
        for name, pattern in tree.by_name.items():
            self.weight[name], self._followed[name] = self._weigh(pattern)
            self.hanging[name] = self.lower_end(pattern, pattern.length)

    @property
    def whole(self) -> Tally:
        """The tally of the whole tree."""
        return Tally.of([(1, Tally({ROOT_W: 1})), (1, self.hanging[self.tree.top])])

    def marked_path(self, name: str, length: int | None = None) -> Iterator[Stop]:
        """P(u) for a hanging copy of a pattern, or of the last `length` nodes of its chain."""
        pattern, edges = self.tree.by_name[name], 1
        length = length or pattern.length
        while True:
            parts = pattern.parts if length > 1 else pattern.last_parts
            children = sum(part.copies for part in parts) + (length > 1)
            if pattern.final or not children:
                yield Stop(pattern, edges + children + 1, parts, length - 1)
                return
            edges += children - 1  # the other children's witness edges run down this path too
            if 1 < length <= self._followed[pattern.name]:
                times = 1 if parts else length - 1
                yield Stop(pattern, edges, parts, times=times)
                length -= times
            else:
                marked = self._lightest(parts)
                others = (Part(n - (i == marked), child) for i, (n, child) in enumerate(parts))
                yield Stop(
                    pattern, edges, tuple(part for part in others if part.copies), length - 1
                )
                pattern = self.tree.by_name[parts[marked].name]
                length = pattern.length

    def lower_end(self, pattern: Pattern, length: int) -> Tally:
        """The tally of the last `length` nodes of a chain, if they hang."""
        if (key := (pattern.name, length)) not in self._lower_ends:
            followed = min(length, self._followed[pattern.name])
            tallies = [(1, self._tally(self.marked_path(pattern.name, followed)))]
            if length > followed:
                tallies.append((length - followed, self.one_more_in_chain(pattern)))
            self._lower_ends[key] = Tally.of(tallies)
        return self._lower_ends[key]

    def one_more_in_chain(self, pattern: Pattern) -> Tally:
        """What each further node adds to a long chain, once it marks no edge of the chain."""
        return self._tally(self.marked_path(pattern.name, self._followed[pattern.name] + 1))

    def _tally(self, path: Iterable[Stop]) -> Tally:
        """A marked path and all that hangs beside it, but for the rest of its first chain."""
        tallies = []
        for i, stop in enumerate(path):
            tallies.append((stop.times, Tally({stop.w: 1})))
            tallies += [(copies, self.hanging[name]) for copies, name in stop.beside]
            if stop.rest and i:
                tallies.append((1, self.lower_end(stop.pattern, stop.rest)))
        return Tally.of(tallies)

    def _lightest(self, parts: tuple[Part, ...]) -> int:
        """The place of the part with the lightest path. Of equal ones, `min` takes the first."""
        return min(range(len(parts)), key=lambda i: self.weight[parts[i].name])

    def _weigh(self, pattern: Pattern) -> tuple[Fraction, int]:
        """The weight of P(u) at a pattern's first node, and how far up a chain is followed.

        The path along a chain gains the same weight with each node. Once it is no lighter than
        the best path into a part, that node and all above it mark the part.
        """
        last = pattern.last_parts
        if pattern.final:
            return Fraction(1), 1
        weight = Fraction(1)
        if last:
            degree = sum(part.copies for part in last) + 1
            weight = self.rule(degree) + self.weight[last[self._lightest(last)].name]
        if pattern.length == 1:
            return weight, 1
        step = self.rule(sum(part.copies for part in pattern.parts) + 2)
        if not pattern.parts:
            return weight + (pattern.length - 1) * step, pattern.length
        aside = self.weight[pattern.parts[self._lightest(pattern.parts)].name]
        followed = 1 + max(0, ceil((aside - weight) / step))
        if min(followed, pattern.length) > limits.MAX_NODES:
            raise LimitError(
                f"A marked path would pass more than {limits.MAX_NODES:,} nodes of the chain "
                f"{pattern.name}, each with another w. Shorten the chain."
            )
        if pattern.length > followed:
            return aside + step, followed
        return weight + (pattern.length - 1) * step, followed
