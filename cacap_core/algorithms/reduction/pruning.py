"""Reverse delete: from last to first, drop each node that the others can do without.

A node is tested on all nodes before it and the kept ones after it. A fresh search for each would
take quadratic time. But the tests of a whole half share most of their nodes: the later half's all
have the earlier half, and the earlier half's all have what was kept of the later one. So the shared
nodes are joined into pieces once, and each half is halved again.

Guarantee: the result is that of the plain tests, and each of n nodes is added log₂ n times at most.
In the paper: nowhere. It tidies the answers of Algorithm 1 and of the integer program.

Nodes 0 and 1 each connect the terminals 2 and 3, so the later one goes:

>>> reverse_delete(np.array([[0, 0, 1, 1], [0, 0, 1, 1], [1, 1, 0, 0], [1, 1, 0, 0]], bool), 2)
[0]
"""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

import numpy as np
from numpy.typing import NDArray

from cacap_core.model.bitsets import first, rows_of


def reverse_delete(adjacent: NDArray[np.bool_], count: int) -> list[int]:
    """Which of the first `count` nodes are kept. The other nodes are the terminals."""
    pieces, terminals = _Pieces(adjacent), range(count, len(adjacent))
    wanted = (1 << len(adjacent)) - (1 << count)

    def kept_of(nodes: range) -> list[int]:
        if not nodes or not terminals or pieces.around(terminals[0]) & wanted == wanted:
            return []
        if len(nodes) == 1:
            return [nodes[0]]
        earlier, later = nodes[: len(nodes) // 2], nodes[len(nodes) // 2 :]
        with pieces.including(earlier):
            kept = kept_of(later)
        with pieces.including(kept):
            return kept_of(earlier) + kept

    with pieces.including(terminals):
        return kept_of(range(count))


class _Pieces:
    """The connected pieces of some nodes, as a union-find structure that can take steps back."""

    def __init__(self, adjacent: NDArray[np.bool_]) -> None:
        self._near = rows_of(adjacent)
        self._present = 0
        self._parent = list(range(len(adjacent)))
        self._members = [1 << v for v in self._parent]  # of the subtree below each node
        self._size = [1] * len(adjacent)

    def around(self, node: int) -> int:
        """The piece that holds a node, as a set of bits."""
        return self._members[self._top(node)]

    @contextmanager
    def including(self, nodes: Iterable[int]) -> Iterator[None]:
        """Have these nodes too, for the length of a block."""
        before, hung = self._present, []
        for node in nodes:
            self._present |= 1 << node
            while apart := self._near[node] & self._present & ~self.around(node):
                hung.append(self._join(self._top(node), self._top(first(apart))))
        yield
        self._present = before
        for child in reversed(hung):
            top, self._parent[child] = self._parent[child], child
            self._members[top] ^= self._members[child]
            self._size[top] -= self._size[child]

    def _top(self, node: int) -> int:
        while self._parent[node] != node:
            node = self._parent[node]
        return node

    def _join(self, one: int, other: int) -> int:
        """Hang the smaller piece below the larger, and return its top."""
        child, top = (one, other) if self._size[one] < self._size[other] else (other, one)
        self._parent[child] = top
        self._members[top] |= self._members[child]
        self._size[top] += self._size[child]
        return child
