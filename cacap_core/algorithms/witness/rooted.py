"""A Steiner tree with a root, and the paths between its nodes.

Guarantee: `paths_through` counts m paths on n nodes in O(n + m·log n) time, however long they are.
In the paper: §4.2 roots T at a leaf, and w counts paths in it.

>>> star = SteinerTree(tuple("ruab"), (("r", "u"), ("u", "a"), ("u", "b")), {})
>>> rooted = Rooted(star, "r")
>>> rooted.path("a", "b"), rooted.paths_through([("r", "a"), ("a", "b")])
(['a', 'u', 'b'], {'r': 1, 'u': 2, 'a': 2, 'b': 1})
"""

from collections.abc import Iterable
from typing import TypeVar

from cacap_core.algorithms.reduction.paths import tree_path
from cacap_core.algorithms.witness.tree import SteinerTree
from cacap_core.model.instance import Pair

Number = TypeVar("Number", int, float)


class Rooted:
    """A tree hanging from `root`. `order` lists parents before their children."""

    def __init__(self, tree: SteinerTree, root: str) -> None:
        self.root = root
        self.children = tree.neighbours()
        self.parent: dict[str, str] = {}
        self.depth = {root: 0}
        self.order = [root]
        for u in self.order:
            for child in self.children[u]:
                self.children[child].remove(u)
                self.parent[child], self.depth[child] = u, self.depth[u] + 1
            self.order += self.children[u]

    def below(self, top: str) -> list[str]:
        """The subtree of `top`, parents first."""
        nodes = [top]
        for u in nodes:
            nodes += self.children[u]
        return nodes

    def path(self, p: str, q: str) -> list[str]:
        """The nodes from p to q, both included."""
        return tree_path(p, q, self.parent, self.depth)

    def paths_through(self, pairs: Iterable[Pair]) -> dict[str, int]:
        """For each node, how many of the pairs' paths hold it, without walking the paths.

        A path puts +1 at each end, and −1 at its highest node and at that node's parent. The sum
        over a subtree is then 1 if the path holds the subtree's top, and else 0.
        """
        parent, depth, head = self.parent, self.depth, self._heads()
        through = dict.fromkeys(self.order, 0)
        for p, q in pairs:
            through[p] += 1
            through[q] += 1
            while head[p] != head[q]:  # climb a whole heavy path at a time, until both are on one
                if depth[head[p]] < depth[head[q]]:
                    p, q = q, p
                p = parent[head[p]]
            highest = p if depth[p] < depth[q] else q
            through[highest] -= 1
            if highest != self.root:
                through[parent[highest]] -= 1
        return self.subtree_sums(through)

    def _heads(self) -> dict[str, str]:
        """The top of each node's heavy path, which runs on into a child with most of the nodes."""
        size = self.subtree_sums(dict.fromkeys(self.order, 1))
        head = {self.root: self.root}
        for u, parent in self.parent.items():
            head[u] = head[parent] if 2 * size[u] > size[parent] else u
        return head

    def subtree_sums(self, values: dict[str, Number]) -> dict[str, Number]:
        """Turn each node's value into the sum over its subtree."""
        for u, parent in reversed(self.parent.items()):
            values[parent] += values[u]
        return values
