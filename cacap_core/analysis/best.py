"""Witness trees other than Algorithm 2's: the best by contraction, and the best of all.

A contraction splits the tree into connected regions with one final node each. No proof says
that the best contraction is the best witness tree; `best_of_all` checks that on small trees.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache
from itertools import combinations, compress, product

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from cacap_core.algorithms.witness.rooted import Rooted
from cacap_core.algorithms.witness.score import average_harmonic, harmonic_floats, w_values
from cacap_core.algorithms.witness.tree import SteinerTree
from cacap_core.model.budget import Budget
from cacap_core.model.errors import InputError, LimitError
from cacap_core.model.instance import Pair

Floats = NDArray[np.float64]
MOST_ENUMERATED = 7  # final nodes; they have 7^5 = 16,807 spanning trees
_MOST_STEPS = 10**9
_LEAF_SENDS = np.array([np.inf, 1.5])  # one edge, at the cost H(2)


@dataclass(frozen=True)
class Scored:
    """Any tree on the final nodes, with its w-values, and perhaps the edges of T that give it."""

    edges: tuple[Pair, ...]
    w: Mapping[str, int]
    contracted: tuple[Pair, ...] = ()

    @property
    def average(self) -> Fraction:
        """The average of H(w), exactly."""
        return average_harmonic(self.w.values())


def score(tree: SteinerTree, edges: Iterable[Pair]) -> Scored:
    """The w-values of a witness tree, which must span the final nodes."""
    pairs = tuple(edges)
    graph = nx.MultiGraph(pairs)
    graph.add_nodes_from(tree.final)
    if len(graph) > len(tree.final) or not nx.is_tree(graph):
        raise InputError(
            f"A witness tree joins all {len(tree.final)} final nodes, and only them, with "
            f"{len(tree.final) - 1} edges and no cycle. Add or remove witness edges."
        )
    return Scored(pairs, w_values(Rooted(tree, tree.nodes[0]), tree.final, pairs))


def _together(first: Floats, second: Floats) -> Floats:
    """The cheapest way for two groups of children to send up c edges in all, for each c."""
    if second is _LEAF_SENDS:
        return np.concatenate([second[:1], first + second[1]])
    short, long = sorted((first, second), key=len)
    total = np.full(len(short) + len(long) - 1, np.inf)
    for c in np.flatnonzero(np.isfinite(short)):
        np.minimum(total[c : c + len(long)], long + short[c], out=total[c : c + len(long)])
    return total


class _Recurrence:
    """`sends[u][c]`: the cost of u's subtree if it sends c witness edges up, cut off or joined.

    `holds[u][b]`: its cost if the final node of u's region is in it, and b edges come from above.
    """

    def __init__(self, tree: SteinerTree, budget: Budget) -> None:
        self.rooted = rooted = Rooted(tree, tree.leaves()[0])
        self.final = tree.final
        self.harmonic = harmonic_floats(2 * len(tree.final) + 2)
        self.sends: dict[str, Floats] = {}
        self.holds: dict[str, Floats] = {}
        reach = self._reach()
        for u in reversed(rooted.order):
            budget.tick()
            children, above = rooted.children[u], np.arange(reach[u] + 1)
            if not children:
                self.holds[u], self.sends[u] = self.harmonic[1:], _LEAF_SENDS
                continue
            rest = self._rest(children)
            if u in self.final:
                self.holds[u] = self._cheapest(above + 1, rest, self.harmonic)
                self.sends[u] = np.array([np.inf, self.holds[u][1]])
                continue
            options = [
                self._cheapest(above, others, self._with(child))
                for child, others in zip(children, self._all_but_one(children), strict=True)
            ]
            self.holds[u] = np.min(options, axis=0)
            self.sends[u] = self.harmonic[: len(rest)] + rest
            self.sends[u][1] = min(self.sends[u][1], self.holds[u][1])

    def _reach(self) -> dict[str, int]:
        """The most edges that can come to each node from above."""
        rooted, most = self.rooted, dict[str, int]()
        for u in reversed(rooted.order):
            most[u] = 1 if u in self.final else sum(most[child] for child in rooted.children[u])
        reach = {rooted.root: 1}
        for u, parent in rooted.parent.items():
            reach[u] = 1 if parent in self.final else reach[parent] + most[parent] - most[u]
        if sum(reach[u] * most[rooted.parent[u]] for u in rooted.parent) > _MOST_STEPS:
            raise LimitError(
                "This tree has too many final nodes in one final-component for the best "
                "contraction. Use a smaller tree; Algorithm 2 has no such limit."
            )
        return reach

    def _with(self, child: str) -> Floats:
        return self.harmonic[: len(self.holds[child])] + self.holds[child]

    def _rest(self, children: Sequence[str]) -> Floats:
        return self._prefixes(children)[-1]

    def _prefixes(self, children: Sequence[str]) -> list[Floats]:
        prefixes = [np.zeros(1)]
        for child in children:
            prefixes.append(_together(prefixes[-1], self.sends[child]))
        return prefixes

    def _all_but_one(self, children: Sequence[str]) -> Iterator[Floats]:
        before, after = self._prefixes(children), self._prefixes(children[::-1])[::-1]
        return map(_together, before, after[1:])

    @staticmethod
    def _cheapest(above: NDArray[np.int_], rest: Floats, price: Floats) -> Floats:
        sent = np.flatnonzero(np.isfinite(rest))
        cheapest: Floats = (price[above[:, None] + sent] + rest[sent]).min(1)
        return cheapest

    def regions(self) -> dict[str, str]:
        """For each node that is not final, the neighbour through which it joins its region."""
        towards: dict[str, str] = {}
        waiting = [(self.rooted.root, True, 0)]
        while waiting:
            u, holds, amount = waiting.pop()
            children = self.rooted.children[u]
            if not children:
                continue
            if not holds:
                towards[u], sent = self.rooted.parent[u], amount
            elif u in self.final:
                rest = self._rest(children)
                sent = int((self.harmonic[amount + 1 :][: len(rest)] + rest).argmin())
            else:
                totals = [
                    self._with(child)[amount:][: len(others)] + others
                    for child, others in zip(children, self._all_but_one(children), strict=True)
                ]
                place = int(np.argmin([total.min() for total in totals]))
                towards[u], sent = children[place], int(totals[place].argmin())
                waiting.append((children[place], True, amount + sent))
                children = children[:place] + children[place + 1 :]
            for child, before in zip(children[::-1], self._prefixes(children)[-2::-1], strict=True):
                own = self.sends[child]
                shares = np.arange(max(1, sent - len(before) + 1), min(len(own), sent + 1))
                share = int(shares[(own[shares] + before[sent - shares]).argmin()])
                cut_off = share == 1 and self.holds[child][1] <= own[1]
                waiting.append((child, cut_off, share))
                sent -= share
        return towards


def best_by_contraction(tree: SteinerTree, budget: Budget | None = None) -> Scored:
    """The split into regions whose contraction has the least average of H(w).

    The search compares floating-point sums; the tree that it finds is then scored exactly.
    """
    towards = _Recurrence(tree, budget or Budget()).regions()
    regions = nx.Graph(towards.items())
    regions.add_nodes_from(tree.final)
    home = {v: f for f in tree.final for v in nx.node_connected_component(regions, f)}
    scored = score(tree, ((home[u], home[v]) for u, v in tree.edges if home[u] != home[v]))
    return replace(scored, contracted=tuple(towards.items()))


def best_of_all(tree: SteinerTree) -> Scored:
    """The optimal witness tree, by trying every spanning tree of the final nodes."""
    final, rooted = list(tree.final), Rooted(tree, tree.nodes[0])
    n = len(final)
    if n > MOST_ENUMERATED:
        raise LimitError(
            f"Trying every witness tree is limited to {MOST_ENUMERATED} final nodes, and this tree "
            f"has {n}. Use a smaller tree."
        )
    if n < 2:
        return score(tree, ())
    pairs = list(combinations(final, 2))
    paths = (set(rooted.path(*pair)) for pair in pairs)
    on_path = np.array([[v in path for v in tree.nodes] for path in paths], np.float32)
    trees = _spanning_trees(n)
    w = (trees @ on_path).astype(int) + [v in tree.final for v in tree.nodes]
    return score(tree, compress(pairs, trees[harmonic_floats(n)[w].sum(1).argmin()]))


@cache
def _spanning_trees(n: int) -> NDArray[np.float32]:
    """A row for each tree on n nodes, with a 1 for each pair of nodes that it joins."""
    trees = (nx.from_prufer_sequence(list(code)) for code in product(range(n), repeat=n - 2))
    pairs = list(combinations(range(n), 2))
    return np.array([[tree.has_edge(*pair) for pair in pairs] for tree in trees], np.float32)
