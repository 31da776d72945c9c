"""The fewest Steiner nodes that connect the terminals, by integer programming.

A separator is a set of Steiner nodes whose removal parts two terminals. Every solution has a node
in every separator. The program starts with the terminals' neighbourhoods, and gains the separators
that its solutions miss.

Guarantee: the answer connects the terminals and has no redundant node. It is optimal if `proved`.
In the paper: OPT, and the optimal solution S* that the analysis starts from (§3).

>>> from cacap_core.algorithms.reduction import reduce
>>> from cacap_core.instances.gallery import example
>>> best = optimum_of(reduce(example("larger-k-helps").instance))
>>> best.cost, best.proved
(2, True)
"""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain, takewhile

import numpy as np

from cacap_core.algorithms.reduction import Reduction
from cacap_core.algorithms.reduction.steiner import Bools, SteinerInstance
from cacap_core.algorithms.relaxation.highs import LinearProgram
from cacap_core.algorithms.relaxation.subsets import Ints
from cacap_core.model.budget import Budget
from cacap_core.model.errors import InputError

DEFAULT_SECONDS = 20.0
_FAR = 25  # with that many rounds gone, or that far off in cost, far separators are sought too


@dataclass(frozen=True)
class Optimum:
    """The best solution found. No node of it can be dropped, even if time ran out."""

    nodes: tuple[int, ...]
    lower_bound: int

    @property
    def cost(self) -> int:
        """The number of Steiner nodes."""
        return len(self.nodes)

    @property
    def proved(self) -> bool:
        """Whether the lower bound shows that no cheaper solution exists."""
        return self.cost <= self.lower_bound


def optimum_of(
    reduction: Reduction, seconds: float = DEFAULT_SECONDS, budget: Budget | None = None
) -> Optimum:
    """`solve_exactly` with what the reduction knows, and its answer verified by the definition."""
    optimum = solve_exactly(reduction.steiner, seconds, budget, reduction.demands())
    reduction.verify(optimum.nodes)
    return optimum


def solve_exactly(
    instance: SteinerInstance,
    seconds: float = DEFAULT_SECONDS,
    budget: Budget | None = None,
    demands: Iterable[tuple[Bools, int]] = (),
) -> Optimum:
    """An optimal solution of an uncontracted instance, or the best found within `seconds`.

    `demands` are known to hold for every solution. Separators alone give weak bounds at cut nodes
    of high degree.
    """
    if len(instance.terminals) < 2:
        return Optimum((), 0)
    if not instance.connects(range(len(instance.node_names))):
        raise InputError("The terminals cannot all be connected. Add links or edges between them.")
    clock, budget = Budget(seconds), budget or Budget()
    width = len(instance.node_names)
    program = LinearProgram()
    program.add_columns(np.ones(width), np.zeros((width, 0), bool))
    program.add_rows(instance.touches)
    for nodes, least in demands:
        program.add_rows(nodes[None], least)
    chosen, bound = np.zeros(width, bool), 1
    best: tuple[int, ...] | None = None
    rounds = 0
    while best is None or (len(best) > bound and clock.remaining):
        budget.report(f"Exact optimum: at least {bound}", 1 - clock.remaining / max(seconds, 1e-9))
        lower, found = program.solve_in_integers(clock.remaining, budget)
        bound = max(bound, math.ceil(lower - 1e-6))
        chosen = chosen if found is None else found
        repaired = instance.prune(_repair(instance, chosen, budget))
        if best is None or len(repaired) < len(best):
            best = repaired
        if len(best) > bound:
            rounds += 1
            missed = _separators(instance, chosen, budget)
            if rounds > _FAR or len(best) > 2 * bound + _FAR:
                missed = chain(_layers(instance, chosen), missed)
            rows = {row.tobytes(): row for row in takewhile(lambda _: clock.remaining, missed)}
            program.add_rows(np.array(list(rows.values()), bool).reshape(-1, width))
    return Optimum(tuple(sorted(best)), bound)


def _around(instance: SteinerInstance, rows: Bools, nodes: Bools) -> Bools:
    around: Bools = (instance.touches[rows].any(0) | instance.adjacent[nodes].any(0)) & ~nodes
    return around


def _separators(instance: SteinerInstance, chosen: Bools, budget: Budget) -> Iterator[Bools]:
    """Minimal separators that hold no chosen node, close around each piece of the choice.

    Take away the nodes around one piece. Each other part of what is left is then cut off from that
    piece by the nodes around it.
    """
    for rows, nodes in instance.pieces(chosen):
        budget.tick()
        for other_rows, other_nodes in instance.pieces(~_around(instance, rows, nodes)):
            if not (other_rows & rows).any():
                yield _around(instance, other_rows, other_nodes)


def _layers(instance: SteinerInstance, chosen: Bools) -> Iterator[Bools]:
    """Separators at each distance from the first piece. A long, thin network needs them all."""
    piece = _FirstPiece(instance, chosen)
    while not piece.rows.all():
        yield (layer := piece.around)
        piece.take(np.flatnonzero(layer))


def _repair(instance: SteinerInstance, chosen: Bools, budget: Budget) -> list[int]:
    """Join the pieces of a choice, each time by a shortest path out of the first piece."""
    piece = _FirstPiece(instance, chosen)
    while not piece.rows.all():
        budget.tick()
        layers, seen, goal = [piece.around], piece.nodes.copy(), piece.others_near > 0
        while not (layers[-1] & goal).any():
            seen |= layers[-1]
            layers.append(instance.adjacent[layers[-1]].any(0) & ~seen)
        path, allowed = [], goal
        for layer in reversed(layers):  # walk back, each time to a neighbour of the last node
            path.append((layer & allowed).argmax())
            allowed = instance.adjacent[path[-1]]
        piece.take(np.array(path))
    return np.flatnonzero(piece.nodes).tolist()


class _FirstPiece:
    """The piece of a choice that holds the first terminal, as it grows.

    `others_near[v]` counts the terminals and the chosen nodes outside it that are adjacent to v.
    """

    def __init__(self, instance: SteinerInstance, chosen: Bools) -> None:
        self._instance, self._chosen = instance, chosen
        self.rows, self.nodes = next(instance.pieces(chosen))
        self.around = _around(instance, self.rows, self.nodes)
        self.others_near = self._near(~self.rows, chosen & ~self.nodes)

    def take(self, nodes: Ints) -> None:
        """Add these neighbours, and the pieces that they reach."""
        instance, near = self._instance, self.around.copy()
        while len(nodes):
            self.nodes[nodes] = True
            rows = np.flatnonzero(instance.touches[:, nodes].any(1) & ~self.rows)
            self.rows[rows] = True
            self.others_near -= self._near(rows, nodes[self._chosen[nodes]])
            near |= instance.touches[rows].any(0) | instance.adjacent[nodes].any(0)
            nodes = np.flatnonzero(near & self._chosen & ~self.nodes)
        self.around = near & ~self.nodes

    def _near(self, rows: Bools | Ints, nodes: Bools | Ints) -> Ints:
        counts: Ints = self._instance.touches[rows].sum(0) + self._instance.adjacent[nodes].sum(0)
        return counts
