"""An instance's links together with candidates for more, to judge lists of links drawn from both.

The order of a list matters, because the plain tree breaks its ties by it. So does the way a link
is written, because the default root is the leaf with the first name.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from cacap_core.algorithms.exact.optimum import solve_exactly
from cacap_core.algorithms.reduction import reduce
from cacap_core.algorithms.reduction.steiner import SteinerInstance
from cacap_core.algorithms.witness.algorithm2 import build_witness
from cacap_core.analysis.competition.bitgraph import BitGraph
from cacap_core.analysis.competition.choice import TreeChoice
from cacap_core.analysis.competition.optima import by_branching
from cacap_core.analysis.competition.paths import competing_nodes
from cacap_core.analysis.competition.spanning import plain_tree
from cacap_core.model.bitsets import bits, members
from cacap_core.model.budget import Budget
from cacap_core.model.instance import Instance, Pair

_ENUMERATION_WORK = 25_000
_SOLVER_SECONDS = 2.0
_MOST_ROUNDS = 10
_ROUND_WORK = 10_000
_ROUND_WORK_PER_LINK = 150
_TIME_OUT_WORK = 4_000_000


class _TooHardError(Exception):
    """The solver needs more rounds than one of many trials is worth."""


class _Rounds(Budget):
    """Counts each of the solver's rounds as work, and gives up after a few."""

    def __init__(self, graph: BitGraph, work: int) -> None:
        super().__init__(listener=lambda *_: graph.budget.tick())
        self._graph, self._work, self._rounds = graph, work, 0

    def report(self, task: str, done: float = 0.0) -> None:
        self._rounds += 1
        if self._rounds > _MOST_ROUNDS:
            raise _TooHardError
        self._graph.spend(self._work * self._rounds)


class Pool:
    """Steiner node v is `links[v]`. The first are the instance's `own`, the rest are candidates.

    Each candidate comes with its length in edges.
    """

    def __init__(self, instance: Instance, candidates: Mapping[Pair, int], budget: Budget) -> None:
        self.links: tuple[Pair, ...] = (*instance.links, *candidates)
        self.hops = (0,) * len(instance.links) + tuple(candidates.values())
        self.own = (1 << len(instance.links)) - 1
        self.reduction = reduce(replace(instance, links=self.links))
        self.graph = BitGraph(self.reduction.steiner, budget)
        self.beside_terminals = bits(v for v, some in enumerate(self.graph.terminals_of) if some)
        self._own_number = {frozenset(link): v for v, link in enumerate(instance.links)}
        self._demands = self.reduction.demands()
        self._verdicts: dict[tuple[tuple[int, ...], bool], bool] = {}

    def pairs(self, nodes: Sequence[int]) -> tuple[Pair, ...]:
        """The links that these nodes stand for."""
        return tuple(self.links[v] for v in nodes)

    def repeated_by(self, solution: int) -> int:
        """The own links that join the same nodes as one of the solution's new links."""
        new = map(frozenset, self.pairs(list(members(solution & ~self.own))))
        return bits(self._own_number[ends] for ends in new if ends in self._own_number)

    def contests(self, tree: TreeChoice) -> list[tuple[int, int]]:
        """Each node at which paths compete from the default root, with each non-final child."""
        if len(set(tree.holders)) > len(tree.nodes) - 2:
            return []
        self.graph.spend(60 + 25 * len(tree.nodes))
        steiner = self.graph.steiner
        witness = build_witness(tree.named(steiner.node_names, steiner.terminal_names))
        number = {steiner.node_names[v]: v for v in tree.nodes}
        return [
            (number[u], number[child])
            for u in competing_nodes(witness)
            for child in witness.rooted.children[u]
            if child in witness.marked
        ]

    def competes(self, nodes: tuple[int, ...], surely: bool = True) -> bool:
        """Whether paths compete on the plain tree if the instance has just these links.

        With `surely`, that must hold for all optima, where they are few enough to list. It then
        does not depend on which one the solver returns.
        """
        if (nodes, surely) not in self._verdicts:
            self._verdicts[nodes, surely] = self._judge(nodes, surely)
        return self._verdicts[nodes, surely]

    def _judge(self, nodes: tuple[int, ...], surely: bool) -> bool:
        repeats = len(set(map(frozenset, self.pairs(nodes)))) < len(nodes)
        if repeats or self.graph.gaps(bits(nodes)):
            return False

        def shows(optimum: int) -> bool:
            order = [v for v in nodes if optimum >> v & 1]
            return bool(self.contests(plain_tree(self.graph, order)))

        until, answers = self.graph.work + _ENUMERATION_WORK, set()
        if size := self._cheapest_by_branching(nodes, until):
            for optimum in by_branching(self.graph, bits(nodes), size, until):
                answers.add(shows(optimum))
                if surely and False in answers:
                    return False
            if self.graph.work < until and len(answers) == 1:
                return answers.pop()
        optimum = self._solved(list(nodes))
        return bool(optimum) and shows(optimum)

    def cheapest(self, nodes: tuple[int, ...]) -> int:
        """The cost of an optimum among these feasible links, or 0 if it is too hard to prove."""
        size = self._cheapest_by_branching(nodes, self.graph.work + _ENUMERATION_WORK)
        return size or self._solved(list(nodes)).bit_count()

    def _cheapest_by_branching(self, nodes: tuple[int, ...], until: int) -> int:
        allowed, size = bits(nodes), len(nodes)
        while cheaper := next(by_branching(self.graph, allowed, size - 1, until), 0):
            size = cheaper.bit_count()
        return size if self.graph.work < until else 0

    def _solved(self, nodes: list[int]) -> int:
        """The optimum that the solver proves for just these links, or the empty set."""
        whole = self.graph.steiner
        part = SteinerInstance.of(
            whole.terminal_names,
            (whole.node_names[v] for v in nodes),
            whole.adjacent[np.ix_(nodes, nodes)],
            whole.touches[:, nodes],
        )
        demands = [(row[nodes], least) for row, least in self._demands]
        rounds = _Rounds(self.graph, _ROUND_WORK + _ROUND_WORK_PER_LINK * len(nodes))
        try:
            optimum = solve_exactly(part, _SOLVER_SECONDS, rounds, demands)
        except _TooHardError:
            return 0
        if not optimum.proved:
            self.graph.spend(_TIME_OUT_WORK)
        return bits(nodes[i] for i in optimum.nodes) if optimum.proved else 0

    def in_order(self, solution: int, newest: Sequence[int] = ()) -> tuple[int, ...]:
        """The own links of a set as the instance has them, and then its others as in `newest`."""
        new = solution & ~self.own
        return (*members(solution & self.own), *(v for v in newest if new >> v & 1))
