"""A search for bad trees that builds them from their subtrees.

Under Algorithm 2, a parent needs to know only three things about a subtree: its size, the weight of
its lightest path, and its surplus if t more witness edges run down that path. A new subtree is a
node with one marked child, and copies of one other child whose path weighs at least as much.

The search keeps a stock of subtrees. In each round it builds all new ones that it can, and sorts
them into cells by size and by weight. From each cell it keeps those with the highest surplus. It
ends when a round changes nothing. This is a beam search, so it can miss the best tree. It never
makes an inner node final or mixes the other children; the local search after it tries both.

>>> *_, (tried, tree) = grow(most=100, target=1.846, cells=40, shift=0)
>>> str(tree), tree.size
('A = 2 leaf; B = 4 leaf; C = 6 B; D = A + 3 C', 98)
"""

from collections.abc import Iterator
from dataclasses import dataclass, fields
from math import lcm, log

import numpy as np
from numpy.typing import NDArray

from cacap_core.algorithms.witness.score import harmonic_floats
from cacap_core.analysis.patterns.score import ROOT_W
from cacap_core.model.patterns.editing import lettered
from cacap_core.model.patterns.tree import LEAF, Part, Pattern, PatternTree

Whole = NDArray[np.int64]
Floats = NDArray[np.float64]

_MOST_CHILDREN = 9
_MOST_EDGES = 48  # down one path. A surplus past that is taken too low, never too high
_JUDGED_AT = (0, 3, 8)  # a subtree that is best when it hangs need not be the best marked child
_MOST_ROUNDS = 40
_ONE = lcm(*range(1, _MOST_CHILDREN + 2))  # weights are counted in 1/_ONE, so ties are exact
_WEIGHT_CELL = _ONE // 24
_HARMONIC = harmonic_floats(_MOST_EDGES + _MOST_CHILDREN + 2)


@dataclass(frozen=True)
class _Stock:
    """Subtree i has `surplus[i, t]` with t more edges down its path. Its `recipe` numbers it."""

    size: Whole
    weight: Whole
    surplus: Floats
    recipe: Whole

    def __getitem__(self, chosen: Whole) -> "_Stock":
        return _Stock(*(getattr(self, field.name)[chosen] for field in fields(self)))

    def __add__(self, other: "_Stock") -> "_Stock":
        both = ((getattr(self, field.name), getattr(other, field.name)) for field in fields(self))
        return _Stock(*map(np.concatenate, both))


def grow(most: int, target: float, cells: int, shift: float) -> Iterator[tuple[int, PatternTree]]:
    """After each round, how many subtrees it built, and the best tree of at most `most` nodes.

    The sizes are cut into `cells` ranges on a logarithmic scale, whose bounds `shift` moves.
    """
    leaf = _HARMONIC[None, 2 : 2 + _MOST_EDGES] - target
    stock = _Stock(np.array([1]), np.array([_ONE]), leaf, np.array([0]))
    recipes = [(0, 0, 0)]  # the marked child, the other child, and the copies of that
    newest = 0
    for _ in range(_MOST_ROUNDS):
        marked, other, copies = _combinations(stock, newest, most)
        judged = _parents(stock, marked, other, copies, target, _JUDGED_AT)
        old = len(stock.size)
        rivals = _Stock(stock.size, stock.weight, stock.surplus[:, _JUDGED_AT], stock.recipe)
        kept = _best_of_each_cell(rivals + judged, target, cells / log(most), shift)
        new = kept[kept >= old] - old
        if not len(new):
            return
        made = marked[new], other[new], copies[new]
        born = _parents(stock, *made, target, tuple(range(_MOST_EDGES)))
        newest = len(recipes)
        born.recipe[:] = newest + np.arange(len(new))
        recipes += zip(stock.recipe[made[0]], stock.recipe[made[1]], made[2], strict=True)
        stock = stock[kept[kept < old]] + born
        yield len(marked), _as_patterns(recipes, stock.recipe[_averages(stock, target).argmax()])


def _combinations(stock: _Stock, newest: int, most: int) -> tuple[Whole, Whole, Whole]:
    """Marked children, other children and their copies, for all parents that are new and fit."""
    by_size = np.lexsort((-stock.surplus[:, 0], stock.size))
    pairs = []
    for weight in np.unique(stock.weight):
        allowed = by_size[stock.weight[by_size] >= weight]
        surplus = stock.surplus[allowed, 0]
        # Another child is of use only if no smaller one has as much surplus.
        useful = allowed[np.diff(np.maximum.accumulate(surplus), prepend=-np.inf) > 0]
        these = np.flatnonzero(stock.weight == weight)
        pairs.append([np.repeat(these, len(useful)), np.tile(useful, len(these))])
    marked, other = np.concatenate(pairs, axis=1)
    is_new = np.maximum(stock.recipe[marked], stock.recipe[other]) >= newest
    marked, other = marked[is_new], other[is_new]
    room = (most - 2 - stock.size[marked]) // stock.size[other]  # less the parent and the root
    pair, copies = np.nonzero(np.arange(1, _MOST_CHILDREN) <= room[:, None])
    return marked[pair], other[pair], copies + 1


def _parents(
    stock: _Stock, marked: Whole, other: Whole, copies: Whole, target: float, edges: tuple[int, ...]
) -> _Stock:
    """A parent has w = copies + 1 + t, and each other child sends an edge down the marked path."""
    down = copies[:, None] + np.array(edges)
    surplus = (
        _HARMONIC[down + 1]
        - target
        + stock.surplus[marked[:, None], np.minimum(down, _MOST_EDGES - 1)]
        + (copies * stock.surplus[other, 0])[:, None]
    )
    size = 1 + stock.size[marked] + copies * stock.size[other]
    weight = stock.weight[marked] + _ONE // (copies + 2)
    return _Stock(size, weight, surplus, np.zeros_like(size))


def _averages(stock: _Stock, target: float) -> Floats:
    """Algorithm 2's average for each subtree below a root."""
    averages: Floats = target + (stock.surplus[:, 0] + _HARMONIC[ROOT_W] - target) / (
        stock.size + 1
    )
    return averages


def _best_of_each_cell(stock: _Stock, target: float, fineness: float, shift: float) -> Whole:
    """The places of the subtrees to keep. Of equal ones, the older stays."""
    row = (np.log(stock.size) * fineness + shift).astype(int)
    cell = stock.weight // _WEIGHT_CELL * (row.max() + 1) + row
    kept = [np.array([_averages(stock, target).argmax()])]
    for surplus in stock.surplus.T:
        highest = np.full(cell.max() + 1, -np.inf)
        np.maximum.at(highest, cell, surplus)
        best = np.flatnonzero(surplus == highest[cell])
        kept.append(best[np.unique(cell[best], return_index=True)[1]])
    return np.unique(np.concatenate(kept))


def _as_patterns(recipes: list[tuple[int, int, int]], top: int) -> PatternTree:
    """The subtree with that recipe. The marked child is written first, so it wins ties."""
    needed = [top]
    for number in needed:
        needed += {child for child in recipes[number][:2] if child} - set(needed)
    names = {number: str(number) for number in needed} | {0: LEAF}
    patterns = []
    for number in sorted(needed):
        marked, other, copies = recipes[number]
        parts = Part(1, names[marked]), Part(int(copies), names[other])
        patterns.append(Pattern(names[number], parts))
    return lettered(PatternTree.of(patterns))
