"""A search for bad trees that builds them from their subtrees.

Under Algorithm 2, a parent needs to know only three things about a subtree: its size, the weight of
its lightest path, and its surplus if t more witness edges run down that path. Every tree arises by
two steps: put a new node on top of a subtree, which is its marked child; and give the top node more
children, whose paths must weigh at least as much.

The search keeps a stock of subtrees. In each round it builds all new ones that it can, and sorts
them into cells by size and by weight. From each cell it keeps those with the highest surplus. It
ends when a round changes nothing. This is a beam search, so it can miss the best tree. It makes no
inner node final; the local search after it tries that.

>>> *_, (tried, tree) = grow(most=450, target=1.854, cells=40, shift=0)
>>> tree.size, len(tree.patterns)
(450, 6)
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, fields, replace
from math import lcm, log

import numpy as np
from numpy.typing import NDArray

from cacap_core.algorithms.witness.score import harmonic_floats
from cacap_core.analysis.patterns.score import ROOT_W
from cacap_core.model.patterns.editing import lettered
from cacap_core.model.patterns.tree import LEAF, Part, Pattern, PatternTree

Whole = NDArray[np.int64]
Floats = NDArray[np.float64]
Recipe = tuple[
    tuple[int, int], ...
]  # copies and number of each kind of child, the marked one first

_MOST_CHILDREN = 9
_MOST_EDGES = 48  # down one path. A surplus past that is taken too low, never too high
_JUDGED_AT = (0, 3, 8)  # a subtree that is best when it hangs need not be the best marked child
_MOST_ROUNDS = 40
_MIXED_UP_TO = 20_000  # nodes. Beyond, one kind of unmarked child finds more in the same time
_ONE = lcm(*range(1, _MOST_CHILDREN + 2))  # weights are counted in 1/_ONE, so ties are exact
_WEIGHT_CELL = _ONE // 24
_HARMONIC = harmonic_floats(_MOST_EDGES + 1)


@dataclass(frozen=True)
class _Stock:
    """Subtree i has `surplus[i, t]` with t more edges down its path.

    Its top has `children`, and the path of the marked one weighs `below`.
    """

    number: Whole
    size: Whole
    children: Whole
    below: Whole
    surplus: Floats

    @property
    def weight(self) -> Whole:
        """The weight of the lightest path. With no children, this is the leaf's 1."""
        return self.below + _ONE // (self.children + 1)

    def __getitem__(self, chosen: Whole) -> "_Stock":
        return _Stock(*(getattr(self, field.name)[chosen] for field in fields(self)))

    def __add__(self, other: "_Stock") -> "_Stock":
        both = ((getattr(self, field.name), getattr(other, field.name)) for field in fields(self))
        return _Stock(*map(np.concatenate, both))


def grow(most: int, target: float, cells: int, shift: float) -> Iterator[tuple[int, PatternTree]]:
    """After each round, how many subtrees it built, and the best tree of at most `most` nodes.

    The sizes are cut into `cells` ranges on a logarithmic scale, whose bounds `shift` moves.
    """
    zero, one = np.array([0]), np.array([1])
    stock = _Stock(zero, one, zero, zero, _HARMONIC[None, 2:] - target)  # the leaf
    recipes: list[Recipe] = [()]
    newest = 0
    for _ in range(_MOST_ROUNDS):
        tops = _with_a_node_on_top(stock, target)
        if most <= _MIXED_UP_TO:
            tops += stock[np.flatnonzero(stock.children)]
        top, other, copies = _combinations(tops, stock, newest, most)
        judged = _with_more_children(tops, top, stock, other, copies, _JUDGED_AT)
        rivals = replace(stock, surplus=stock.surplus[:, _JUDGED_AT]) + judged
        kept, old = _best_of_each_cell(rivals, target, cells / log(most), shift), len(stock.size)
        if not len(new := kept[kept >= old] - old):
            return
        top, other, copies, newest = top[new], other[new], copies[new], len(recipes)
        for i, j, more in zip(top, other, copies, strict=True):
            first = ((1, tops.number[i]),) if i < old else recipes[tops.number[i]]
            recipes.append((*first, (more, stock.number[j])))
        born = _with_more_children(tops, top, stock, other, copies, range(_MOST_EDGES))
        stock = stock[kept[kept < old]] + replace(born, number=newest + np.arange(len(new)))
        yield (
            len(judged.size),
            _as_patterns(recipes, stock.number[_averages(stock, target).argmax()]),
        )


def _with_a_node_on_top(stock: _Stock, target: float) -> _Stock:
    """The new node has one child, so its w is 1 + t. Each keeps the number of that child."""
    surplus = stock.surplus + _HARMONIC[1:-1] - target
    return _Stock(stock.number, stock.size + 1, np.ones_like(stock.size), stock.weight, surplus)


def _with_more_children(
    tops: _Stock, top: Whole, stock: _Stock, other: Whole, copies: Whole, edges: Iterable[int]
) -> _Stock:
    """Each further child hangs, and sends one more witness edge down the marked path."""
    down = np.minimum(copies[:, None] + np.array(edges), _MOST_EDGES - 1)
    surplus = tops.surplus[top[:, None], down] + (copies * stock.surplus[other, 0])[:, None]
    size = tops.size[top] + copies * stock.size[other]
    return _Stock(np.zeros_like(size), size, tops.children[top] + copies, tops.below[top], surplus)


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
    pair, copies = np.nonzero(np.arange(1, _MOST_CHILDREN) <= room[:, None])
    return top[pair], other[pair], copies + 1


def _averages(stock: _Stock, target: float) -> Floats:
    """Algorithm 2's average for each subtree below a root."""
    surplus = stock.surplus[:, 0] + _HARMONIC[ROOT_W] - target
    averages: Floats = target + surplus / (stock.size + 1)
    return averages


def _best_of_each_cell(stock: _Stock, target: float, fineness: float, shift: float) -> Whole:
    """The places of the subtrees to keep. Of equal ones, the older stays."""
    row = (np.log(stock.size) * fineness + shift).astype(int)
    cell = stock.weight // _WEIGHT_CELL * (row.max() + 1) + row
    kept = [np.array([_averages(stock, target).argmax()])]
    for surplus in stock.surplus.round(9).T:  # one tree, built in two ways, must come out equal
        highest = np.full(cell.max() + 1, -np.inf)
        np.maximum.at(highest, cell, surplus)
        best = np.flatnonzero(surplus == highest[cell])
        kept.append(best[np.unique(cell[best], return_index=True)[1]])
    return np.unique(np.concatenate(kept))


def _as_patterns(recipes: list[Recipe], top: int) -> PatternTree:
    """The subtree with that number. The marked child is written first, so it wins ties."""
    needed = [top]
    for number in needed:
        needed += {child for _, child in recipes[number] if child} - set(needed)
    names = {number: str(number) for number in needed} | {0: LEAF}
    patterns = (
        Pattern(names[number], tuple(Part(int(n), names[child]) for n, child in recipes[number]))
        for number in sorted(needed)
    )
    return lettered(PatternTree.of(patterns))
