"""Which tree T the analysis starts from: a solution, a spanning tree, and the terminals' places."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from cacap_core.algorithms.witness.tree import SteinerTree


@dataclass(frozen=True)
class TreeChoice:
    """A tree by the numbers of its Steiner nodes. Terminal t hangs on `holders[t]`.

    >>> TreeChoice.from_list([[0, 2], [[0, 2]], [0, 2, 2]])
    TreeChoice(nodes=(0, 2), edges=((0, 2),), holders=(0, 2, 2))
    """

    nodes: tuple[int, ...]
    edges: tuple[tuple[int, int], ...]
    holders: tuple[int, ...]

    def as_list(self) -> list[Any]:
        """The nodes, the edges and the holders, as JSON."""
        return [list(self.nodes), [list(edge) for edge in self.edges], list(self.holders)]

    @classmethod
    def from_list(cls, data: Any) -> "TreeChoice":
        """The reverse of `as_list`. Any other shape raises `TypeError` or `ValueError`."""
        nodes, edges, holders = _list(data)
        pairs = tuple((u, v) for u, v in map(_numbers, _list(edges)))
        return cls(_numbers(nodes), pairs, _numbers(holders))

    @classmethod
    def of(
        cls, tree: SteinerTree, node_names: Sequence[str], terminal_names: Sequence[str]
    ) -> "TreeChoice":
        """A tree of names, by their numbers."""
        number = {name: v for v, name in enumerate(node_names)}
        holder = {t: number[v] for v, terminals in tree.terminals_at.items() for t in terminals}
        return cls(
            tuple(number[v] for v in tree.nodes),
            tuple((number[u], number[v]) for u, v in tree.edges),
            tuple(holder[t] for t in terminal_names),
        )

    def named(self, node_names: Sequence[str], terminal_names: Sequence[str]) -> SteinerTree:
        """The tree that Algorithm 2 takes."""
        terminals_at: dict[str, tuple[str, ...]] = {}
        for terminal, v in zip(terminal_names, self.holders, strict=True):
            terminals_at[node_names[v]] = (*terminals_at.get(node_names[v], ()), terminal)
        edges = tuple((node_names[u], node_names[v]) for u, v in self.edges)
        return SteinerTree(tuple(node_names[v] for v in self.nodes), edges, terminals_at)


def _list(data: Any) -> list[Any]:
    if not isinstance(data, list):
        raise TypeError("A tree is made of lists.")
    return data


def _numbers(data: Any) -> tuple[int, ...]:
    if any(type(v) is not int or v < 0 for v in _list(data)):
        raise ValueError("A tree's nodes are whole numbers from 0.")
    return tuple(data)
