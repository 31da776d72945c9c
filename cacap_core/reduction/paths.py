"""Many paths in one tree: which nodes each passes, and which pairs of paths meet."""

from collections.abc import Sequence

import networkx as nx
import numpy as np

from cacap_core.reduction.steiner import Bools


class TreePaths:
    """The paths between `ends` in a two-coloured tree on the nodes 0, 1, 2, …

    Nodes below `marked` have one colour and the rest the other. `passes[i, v]` says whether path
    i has the marked node v. A path whose `ends` are None is empty.
    """

    def __init__(
        self, tree: "nx.Graph[int]", marked: int, ends: Sequence[tuple[int, int] | None]
    ) -> None:
        self._ends = ends
        self._parent = dict(nx.bfs_predecessors(tree, 0))
        self._depth = dict(nx.single_source_shortest_path_length(tree, 0))
        above = np.zeros((len(tree), marked), bool)
        for node in self._depth:
            if node:
                above[node] = above[self._parent[node]]
            if node < marked:
                above[node, node] = True
        depth = np.array([self._depth[v] for v in range(marked)])
        self.passes = np.zeros((len(ends), marked), bool)
        self._tops = np.zeros((2, len(ends)), int)
        for i, pair in enumerate(ends):
            if pair is None:
                continue
            u, v = pair
            row = self.passes[i]
            row[:] = above[u] ^ above[v]
            common = np.flatnonzero(above[u] & above[v])
            deepest = int(common[depth[common].argmax()])
            if self._turns_at(deepest, u, v, row, depth):
                row[deepest] = True
            on = np.flatnonzero(row)
            highest = on[depth[on] == depth[on].min()]
            self._tops[:, i] = highest[0], highest[-1]

    def _turns_at(self, deepest: int, u: int, v: int, row: Bools, depth: np.ndarray) -> bool:
        """Whether u and v branch apart at their deepest common marked ancestor, not below it."""
        if deepest in (u, v):
            return True
        level = self._depth[deepest]
        branches = [self._parent[int(w)] for w in np.flatnonzero(row & (depth == level + 2))]
        branches += [end for end in (u, v) if self._depth[end] == level + 1]
        return bool(branches[0] != branches[1])

    def meeting(self) -> Bools:
        """Which paths share a marked node: then one has a highest marked node of the other."""
        meets = self.passes[:, self._tops[0]] | self.passes[:, self._tops[1]]
        meets &= self.passes.any(1)
        return meets | meets.T

    def path(self, i: int) -> list[int]:
        """All nodes of path i, in order."""
        pair = self._ends[i]
        if pair is None:
            return []
        left, right = [pair[0]], [pair[1]]
        while left[-1] != right[-1]:
            deeper = left if self._depth[left[-1]] >= self._depth[right[-1]] else right
            deeper.append(self._parent[deeper[-1]])
        return left + right[-2::-1]
