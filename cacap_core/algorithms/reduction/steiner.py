"""CA-Node-Steiner-Tree: connect all terminals with the fewest Steiner nodes.

No two terminals are adjacent, a Steiner node is adjacent to at most two terminals, and the
neighbours of a terminal form a clique. A contraction can break all three, and nothing here relies
on them.

Guarantee: terminals count from 0, and so do Steiner nodes. Contractions renumber neither.
In the paper: Definition 3 (§2.1), components (§2.2), and step 3 of Algorithm 1.

Three Steiner nodes on a path, with one terminal each. The first two carry terminal 1 to terminal 0:

>>> adjacent = np.array([[0, 1, 0], [1, 0, 1], [0, 1, 0]], bool)
>>> path = SteinerInstance.of("abc", "stu", adjacent, touches=np.eye(3, dtype=bool))
>>> after = path.contract(Component(sources=(1,), sink=0, cost=2), nodes=[0, 1])
>>> after.terminals, after.connects([]), after.connects([2])
((0, 2), False, True)
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from cacap_core.algorithms.reduction.pruning import reverse_delete
from cacap_core.model.errors import InputError
from cacap_core.model.words import distinct, listing

Bools = NDArray[np.bool_]
TerminalSet = frozenset[int]


@dataclass(frozen=True)
class Component:
    """A directed component: `cost` Steiner nodes that carry its sources to its sink."""

    sources: tuple[int, ...]
    sink: int
    cost: int

    @property
    def terminals(self) -> tuple[int, ...]:
        """The sources and the sink, in increasing order."""
        return tuple(sorted((*self.sources, self.sink)))

    def crosses(self, cut: TerminalSet) -> bool:
        """Whether it has a source in `cut` and its sink outside."""
        return self.sink not in cut and not cut.isdisjoint(self.sources)


@dataclass(frozen=True, eq=False)
class SteinerInstance:
    """A Steiner graph, possibly after contractions.

    `terminals` lists those that are left; row i of `touches` and `joined` belongs to
    `terminals[i]`. `owner[t]` is the terminal that has absorbed t, or t itself.
    """

    terminal_names: tuple[str, ...]
    node_names: tuple[str, ...]
    adjacent: Bools  # Steiner node × Steiner node
    touches: Bools  # terminal × Steiner node
    joined: Bools  # terminal × terminal; all false until something is contracted
    terminals: tuple[int, ...]
    owner: tuple[int, ...]
    unbought: Bools  # the Steiner nodes that have not been contracted

    @classmethod
    def of(
        cls, terminals: Iterable[str], nodes: Iterable[str], adjacent: Bools, touches: Bools
    ) -> "SteinerInstance":
        """A fresh instance, with its first terminal as the root."""
        size, touches = len(touches), np.ascontiguousarray(touches)
        np.fill_diagonal(adjacent, False)
        numbers = tuple(range(size))
        joined, unbought = np.zeros((size, size), bool), np.ones(len(adjacent), bool)
        return cls(
            distinct(terminals),
            distinct(nodes),
            adjacent,
            touches,
            joined,
            numbers,
            numbers,
            unbought,
        )

    @property
    def root(self) -> int:
        """The terminal that all flow goes to."""
        return self.owner[0]

    def contract(self, component: Component, nodes: Iterable[int]) -> "SteinerInstance":
        """Merge the component's terminals and its Steiner `nodes` into its sink."""
        bought = list(nodes)
        rows = [self.terminals.index(t) for t in component.terminals]
        sink = self.terminals.index(component.sink)
        unbought, touches, joined = self.unbought.copy(), self.touches.copy(), self.joined.copy()
        unbought[bought] = False
        touches[sink] = self.touches[rows].any(0) | self.adjacent[bought].any(0)
        joined[sink] = joined[:, sink] = self.joined[rows].any(0) | self.touches[:, bought].any(1)
        joined[sink, sink] = False
        keep = [i for i, t in enumerate(self.terminals) if t not in component.sources]
        return replace(
            self,
            touches=touches[keep] & unbought,
            joined=joined[np.ix_(keep, keep)],
            terminals=tuple(self.terminals[i] for i in keep),
            owner=tuple(component.sink if t in component.sources else t for t in self.owner),
            unbought=unbought,
        )

    def pieces(self, chosen: Bools) -> Iterator[tuple[Bools, Bools]]:
        """Each connected piece of the terminals and `chosen` nodes that holds a terminal.

        A piece is a mask over the terminals' rows and a mask over the Steiner nodes.
        """
        unseen, unused = np.ones(len(self.terminals), bool), chosen.copy()
        while unseen.any():
            rows, nodes = np.zeros_like(unseen), np.zeros_like(unused)
            new_rows, new_nodes = np.array([unseen.argmax()]), np.array([], int)
            while len(new_rows) or len(new_nodes):
                rows[new_rows], unseen[new_rows] = True, False
                nodes[new_nodes], unused[new_nodes] = True, False
                near_rows = self.joined[new_rows].any(0) | self.touches[:, new_nodes].any(1)
                near_nodes = self.touches[new_rows].any(0) | self.adjacent[new_nodes].any(0)
                new_rows = np.flatnonzero(near_rows & unseen)
                new_nodes = np.flatnonzero(near_nodes & unused)
            yield rows, nodes

    def mask(self, nodes: Iterable[int]) -> Bools:
        """The given Steiner nodes as a mask."""
        chosen = np.zeros(len(self.node_names), bool)
        chosen[list(nodes)] = True
        return chosen

    def connects(self, nodes: Iterable[int]) -> bool:
        """Whether these Steiner nodes connect all terminals."""
        return all(rows.all() for rows, _ in self.pieces(self.mask(nodes)))

    def prune(self, nodes: Iterable[int]) -> tuple[int, ...]:
        """Reverse delete: from last to first, drop each node that the others can do without."""
        order = list(nodes)
        touches = self.touches[:, order]
        graph = np.block([[self.adjacent[order][:, order], touches.T], [touches, self.joined]])
        return tuple(order[i] for i in reverse_delete(graph, len(order)))


def check_definition_3(instance: SteinerInstance) -> None:
    """Refuse a Steiner node with three terminals, or a terminal whose neighbours are no clique."""
    for node in np.flatnonzero(instance.touches.sum(0) > 2):
        names = [instance.terminal_names[t] for t in np.flatnonzero(instance.touches[:, node])]
        raise InputError(
            f"Definition 3 allows two terminals per Steiner node, but {instance.node_names[node]} "
            f"is adjacent to {listing(names)}. Remove an edge between them."
        )
    for terminal, row in zip(instance.terminal_names, instance.touches, strict=True):
        near = np.flatnonzero(row)
        missing = np.triu(~instance.adjacent[np.ix_(near, near)], 1)
        if missing.any():
            u, v = (instance.node_names[near[i]] for i in np.argwhere(missing)[0])
            raise InputError(
                f"Definition 3 needs the neighbours of terminal {terminal} to form a clique, but "
                f"{u} and {v} are not adjacent. Add the edge {u}–{v}."
            )
