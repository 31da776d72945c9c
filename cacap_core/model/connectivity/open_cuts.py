"""How far some links are from a solution, kept up to date one link at a time.

Node failures: a link merges the blocks along its path in the block-cut tree, and the links suffice
when one block is left. Edge failures: two edges of one cactus cycle are a cut, which a link
crosses if its path has just one of them. So a link splits each cycle's edges into those on its
path and the others, and the links suffice when no two edges are still together.

>>> path = Instance.of([("a", "b"), ("b", "c"), ("c", "d")])
>>> cuts = open_cuts(path)
>>> cuts.left, cuts.gain(("a", "c")), cuts.after([("a", "d")]).left
(2, 1, 0)
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Self

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from cacap_core.model.connectivity.blocks import block_cut_tree
from cacap_core.model.connectivity.cactus import cactus_of
from cacap_core.model.feasibility import require_network
from cacap_core.model.instance import Instance, Pair

Ints = NDArray[np.int64]


@dataclass(frozen=True)
class OpenCuts(ABC):
    """A tree's edges in classes. Below edge i hang the nodes with a place in first[i] … last[i].

    `left` is 0 just when the links so far are a solution. A link lowers it by its gain.
    """

    place: Mapping[str, int]
    first: Ints
    last: Ints
    classes: Ints
    left: int
    ends: list[tuple[str, ...]]  # the groups of nodes in which every solution has a link

    def gain(self, link: Pair) -> int:
        """How much nearer the link brings a solution."""
        return self._changed(self._path(link))[0]

    def after(self, links: Iterable[Pair]) -> Self:
        """The cuts that stay open with these links too."""
        cuts = self
        for link in links:
            if cuts.left:
                gain, classes = cuts._changed(cuts._path(link))
                cuts = replace(cuts, classes=classes, left=cuts.left - gain)
        return cuts

    def _path(self, link: Pair) -> NDArray[np.bool_]:
        one, other = ((self.first <= self.place[v]) & (self.place[v] <= self.last) for v in link)
        return one ^ other

    @abstractmethod
    def _changed(self, path: NDArray[np.bool_]) -> tuple[int, Ints]:
        """The gain of a link with this path, and the classes afterwards."""


class _Blocks(OpenCuts):
    def _changed(self, path: NDArray[np.bool_]) -> tuple[int, Ints]:
        met = np.zeros(len(path) + 1, bool)
        met[self.classes[path]] = True
        merged = np.where(met[self.classes], met.argmax(), self.classes)
        return max(0, int(met.sum()) - 1), merged


class _Cycles(OpenCuts):
    def _changed(self, path: NDArray[np.bool_]) -> tuple[int, Ints]:
        inside = np.bincount(self.classes[path], minlength=len(path))
        sizes = np.bincount(self.classes, minlength=len(path))
        split = np.flatnonzero((inside > 0) & (inside < sizes))
        renamed = np.arange(len(path))
        renamed[split] = len(path) - self.left + np.arange(len(split))
        return len(split), np.where(path, renamed[self.classes], self.classes)


def open_cuts(network: Instance) -> OpenCuts:
    """The cuts of the network alone, without its links."""
    require_network(network)
    if network.problem == "node":
        blocks = block_cut_tree(network.graph())
        tree = blocks.graph()
        nx.set_edge_attributes(tree, {edge: min(edge) for edge in tree.edges}, "class")
        parts = _laid_out(tree, blocks.home(), [])
        return _Blocks(*parts, len(blocks.blocks) - 1, blocks.leaf_groups())
    cactus, tree = cactus_of(network.graph()), nx.Graph()
    for number, cycle in enumerate(cactus.cycles):
        tree.add_edges_from(pairwise(cycle), **{"class": number})
    # The edge that closes a cycle is in its class too, but on no path.
    parts = _laid_out(tree, cactus.home(), list(range(len(cactus.cycles))))
    return _Cycles(*parts, tree.number_of_edges(), cactus.leaf_groups())


def _laid_out(
    tree: "nx.Graph[int]", home: Mapping[str, int], more: list[int]
) -> tuple[dict[str, int], Ints, Ints, Ints]:
    """The places in a depth-first walk. `more` are the classes of edges that lie on no path."""
    edges = list(nx.dfs_edges(tree, 0))
    place = {0: 0} | {child: i for i, (_, child) in enumerate(edges, start=1)}
    last = dict(place)
    for parent, child in reversed(edges):
        last[parent] = max(last[parent], last[child])
    rows = [(place[v], last[v], tree[u][v]["class"]) for u, v in edges] + [(1, 0, c) for c in more]
    first, end, classes = np.array(rows, np.int64).reshape(-1, 3).T.copy()
    return {v: place[node] for v, node in home.items()}, first, end, classes
