"""The recurrence of `docs/ceiling.md` on real subtrees, for any weight rule and any size.

A parent needs to know only three things about a subtree: its size, the weight of its marked path,
and its surplus E(j) if j more witness edges run down that path. Every tree arises from the leaf by
two steps: put a non-final node on top of a subtree, which is its marked child; and give the top
node more children. Below a non-final node, their paths must weigh at least as much as the marked.

The search keeps a stock of subtrees. In each round it builds all new ones that it can, and sorts
them into cells by size and by weight. From each cell it keeps those with the highest surplus. It
ends when a round changes nothing. Since a cell keeps only a few, it can miss the best tree.

>>> search = Subtrees()
>>> tried = sum(search.grow(target=1.854, most=450, rows=40))
>>> next(search.records()).size
450
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, fields, replace
from math import lcm, log
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from cacap_core.algorithms.witness.score import harmonic_floats
from cacap_core.analysis.patterns.score import ROOT_W
from cacap_core.model.patterns.editing import lettered
from cacap_core.model.patterns.tree import LEAF, Part, Pattern, PatternTree
from cacap_core.model.weight import PAPERS, Weight

Whole = NDArray[np.int64]
Floats = NDArray[np.float64]

_MOST_CHILDREN = 9
_MOST_EDGES = 48  # down one path. A surplus past that is taken too low, never too high
# A subtree that is best when it hangs need not be the best marked child. So a cell keeps the best
# for each of these j. With a single row of cells there is time for more.
_JUDGED_AT, _JUDGED_IN_ONE_ROW = (0, 3, 8), (0, 1, 2, 3, 4, 5, 6, 8, 12)
_MOST_ROUNDS = 40
_HOPELESS = -4  # a weight is given up if no subtree that is so heavy has more surplus
_MIXED_UP_TO = 20_000  # nodes. Beyond, one kind of unmarked child finds more in the same time
_WEIGHTS_IN_A_CELL = 1.04  # the ratio of the heaviest to the lightest
_HARMONIC = harmonic_floats(_MOST_EDGES + 1)


class _Recipe(NamedTuple):
    """A node with `children`: the copies and the number of each kind, a marked one first."""

    children: tuple[tuple[int, int], ...]
    final: bool


@dataclass(frozen=True)
class _Stock:
    """Subtree i has E(j) = `surplus[i, j]`, and its marked path has `weight[i]` without its leaf.

    Its top has `children`, whose paths weigh `below` or more. A final top has the weight 0.
    """

    number: Whole
    size: Whole
    children: Whole
    below: Whole
    weight: Whole
    surplus: Floats

    def __getitem__(self, chosen: Whole) -> "_Stock":
        return _Stock(*(getattr(self, field.name)[chosen] for field in fields(self)))

    def __add__(self, other: "_Stock") -> "_Stock":
        both = ((getattr(self, field.name), getattr(other, field.name)) for field in fields(self))
        return _Stock(*map(np.concatenate, both))


class Subtrees:
    """A search that remembers the worst tree of each size, over all its passes."""

    def __init__(self, rule: Weight = PAPERS) -> None:
        self._weight_with = _weights_by_children(rule)
        self._recipes = [_Recipe((), final=True)]  # by number. The first is the leaf
        self._worst: dict[int, tuple[float, int]] = {}  # for each size, an average and a number
        self.highest = 0.0  # of all averages

    def grow(self, target: float, most: int, rows: int, shift: float = 0.0) -> Iterator[int]:
        """One pass, over trees of up to `most` nodes. Says how many subtrees each round built.

        The sizes are cut into `rows` ranges on a logarithmic scale, whose bounds `shift` moves.
        With one row, size plays no part.
        """
        zero, one = np.array([0]), np.array([1])
        stock = _Stock(zero, one, zero, zero, zero, _HARMONIC[None, 2:] - target)
        newest, judged_at = 0, _JUDGED_AT if rows > 1 else _JUDGED_IN_ONE_ROW
        for _ in range(_MOST_ROUNDS):
            old = len(stock.size)
            may_grow = stock.weight == 0 if most > _MIXED_UP_TO else stock.size > 0
            tops = self._with_a_node_on_top(stock, target) + stock[np.flatnonzero(may_grow)]
            top, other, copies = _combinations(tops, stock, newest, most)
            judged = self._with_more_children(tops, top, stock, other, copies, judged_at)
            rivals = replace(stock, surplus=stock.surplus[:, judged_at]) + judged
            kept = _best_of_each_cell(rivals, target, rows / log(most), shift)
            if not len(new := kept[kept >= old] - old):
                return
            top, other, copies, newest = top[new], other[new], copies[new], len(self._recipes)
            for i, j, more in zip(top, other, copies, strict=True):
                number = int(tops.number[i])
                first = _Recipe(((1, number),), False) if i < old else self._recipes[number]
                others = ((int(more), int(stock.number[j])),) if more else ()
                self._recipes.append(first._replace(children=first.children + others))
            born = self._with_more_children(tops, top, stock, other, copies, range(_MOST_EDGES))
            born = replace(born, number=newest + np.arange(len(new)))
            self._remember(born, target)
            stock = stock[kept[kept < old]] + born
            yield len(judged.size)

    def records(self) -> Iterator[PatternTree]:
        """The trees that are worse than all smaller ones, the worst first."""
        highest, numbers = 0.0, []
        for _, (average, number) in sorted(self._worst.items()):
            if average > highest:
                highest = average
                numbers.append(number)
        return map(self._as_patterns, reversed(numbers))

    def _remember(self, stock: _Stock, target: float) -> None:
        found = (stock.size + 1).tolist(), _averages(stock, target).tolist(), stock.number.tolist()
        for size, average, number in zip(*found, strict=True):
            self._worst[size] = max(self._worst.get(size, (0.0, 0)), (average, number))
            self.highest = max(self.highest, average)

    def _with_a_node_on_top(self, stock: _Stock, target: float) -> _Stock:
        """The new node has one child, so its w is 1 + j. Each keeps the number of that child."""
        surplus = stock.surplus + _HARMONIC[1:-1] - target
        one, weight = np.ones_like(stock.size), stock.weight + self._weight_with[1]
        return _Stock(stock.number, stock.size + 1, one, stock.weight, weight, surplus)

    def _with_more_children(
        self,
        tops: _Stock,
        top: Whole,
        stock: _Stock,
        other: Whole,
        copies: Whole,
        edges: Iterable[int],
    ) -> _Stock:
        """Each further child hangs, and sends one more witness edge down the marked path."""
        down = np.minimum(copies[:, None] + np.array(edges), _MOST_EDGES - 1)
        surplus = tops.surplus[top[:, None], down] + (copies * stock.surplus[other, 0])[:, None]
        size, children = tops.size[top] + copies * stock.size[other], tops.children[top] + copies
        below = tops.below[top]
        weight = np.where(tops.weight[top], below + self._weight_with[children], 0)
        return _Stock(np.zeros_like(size), size, children, below, weight, surplus)

    def _as_patterns(self, top: int) -> PatternTree:
        """The subtree with that number. The marked child is written first, so it wins ties."""
        needed = [top]
        for number in needed:
            needed += {child for _, child in self._recipes[number].children if child} - set(needed)
        patterns = []
        for number in sorted(needed):
            children, final = self._recipes[number]
            parts = tuple(Part(copies, str(child or LEAF)) for copies, child in children)
            patterns.append(Pattern(str(number), parts, final))
        return lettered(PatternTree.of(patterns))


def _weights_by_children(rule: Weight) -> Whole:
    """In whole numbers, so that ties are exact. Only those that are too long for NumPy are cut."""
    weights = [rule(children + 1) for children in range(1, _MOST_CHILDREN + 1)]
    common = lcm(*(weight.denominator for weight in weights))
    whole = [int(weight * common) for weight in weights]
    excess = max(0, max(whole).bit_length() - 55)
    return np.array([0, *(max(1, weight >> excess) for weight in whole)], np.int64)


def _combinations(
    tops: _Stock, stock: _Stock, newest: int, most: int
) -> tuple[Whole, Whole, Whole]:
    """A top, another child and its copies, for all subtrees that are new and fit below a root."""
    by_size = np.lexsort((-stock.surplus[:, 0], stock.size))
    weights, pairs = stock.weight[by_size], []
    for below in np.unique(tops.below):
        allowed = by_size[weights >= below]
        surplus = stock.surplus[allowed, 0]
        # Another child is of use only if no smaller one has as much surplus.
        useful = allowed[np.diff(np.maximum.accumulate(surplus), prepend=-np.inf) > 0]
        these = np.flatnonzero(tops.below == below)
        pairs.append([np.repeat(these, len(useful)), np.tile(useful, len(these))])
    top, other = np.concatenate(pairs, axis=1)
    is_new = np.maximum(tops.number[top], stock.number[other]) >= newest
    top, other = top[is_new], other[is_new]
    room = (most - 1 - tops.size[top]) // stock.size[other]
    room = np.minimum(room, _MOST_CHILDREN - tops.children[top])
    pair, more = np.nonzero(np.arange(1, _MOST_CHILDREN) <= room[:, None])
    alone = np.flatnonzero((tops.children == 1) & (tops.size < most))
    none = np.zeros_like(alone)
    return np.r_[top[pair], alone], np.r_[other[pair], none], np.r_[more + 1, none]


def _averages(stock: _Stock, target: float) -> Floats:
    """Algorithm 2's average for each subtree below a root."""
    surplus = stock.surplus[:, 0] + _HARMONIC[ROOT_W] - target
    averages: Floats = target + surplus / (stock.size + 1)
    return averages


def _best_of_each_cell(stock: _Stock, target: float, fineness: float, shift: float) -> Whole:
    """The places of the subtrees to keep. Of equal ones, the older stays."""
    row = (np.log(stock.size) * fineness + shift).astype(int)
    column = (np.log1p(stock.weight) / log(_WEIGHTS_IN_A_CELL)).astype(int)
    cell = column * (row.max() + 1) + row
    # Rounded, since one tree that is built in two ways must come out equal.
    kept = [_best_of_each(cell, surplus) for surplus in stock.surplus.round(9).T]
    best = np.unique(
        np.concatenate([*kept, _best_of_each(row, _averages(stock, target).round(13))])
    )
    heaviest = stock.weight[stock.surplus[:, 0] > _HOPELESS].max()
    hopeful: Whole = best[stock.weight[best] <= heaviest]
    return hopeful


def _best_of_each(group: Whole, values: Floats) -> Whole:
    highest = np.full(group.max() + 1, -np.inf)
    np.maximum.at(highest, group, values)
    best = np.flatnonzero(values == highest[group])
    firsts: Whole = best[np.unique(group[best], return_index=True)[1]]
    return firsts
