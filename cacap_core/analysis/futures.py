"""Many runs of Algorithm 1 with the deletion process, and the exact average over all of them.

In each iteration, every node that is left of T pays a rent of 1/M. Runs that start with the same
draws share their LPs, so a thousand runs on a small instance need only a few.

Guarantee: a seed gives the same run as `run_rounding` and `delete` do. On average a node v pays at
most H(|W(v)|), and the links cost as much as the sum of LP/M over the iterations.
In the paper: the proof of Theorem 9 (§3).

>>> from cacap_core.instances.gallery import example
>>> from cacap_core.study import Study
>>> study = Study(example("steiner-path").instance)
>>> futures = Futures(study.steiner, study.witness(), k=2)
>>> futures.run(seed=0).rent, futures.average().cost
({'u': 1.5, 'v': 1.5, 'w': 0.5}, 3.0)
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from random import Random

from cacap_core.algorithms.reduction.steiner import Component, SteinerInstance
from cacap_core.algorithms.relaxation.dcr import solve_dcr
from cacap_core.algorithms.relaxation.solution import Solution
from cacap_core.algorithms.rounding.sampling import component_at
from cacap_core.algorithms.witness.witness_tree import Witness
from cacap_core.analysis.deletion import needed_by, terminal_pairs
from cacap_core.analysis.marking import Marking, marking
from cacap_core.model.budget import Budget

Drawn = tuple[Component, ...]
State = tuple[Drawn, frozenset[int]]  # what has been drawn, and the witness edges that are left


@dataclass(frozen=True)
class Account:
    """One run, or an average: what it buys, Σ LP/M, and the rent of each node of T."""

    cost: float
    draws: float
    rent: Mapping[str, float]

    @property
    def total_rent(self) -> float:
        """What all nodes pay together."""
        return sum(self.rent.values())


def weighted(accounts: Iterable[tuple[float, Account]]) -> Account:
    """The sum of some accounts, each times its weight."""
    cost, draws, rent = 0.0, 0.0, dict[str, float]()
    for weight, account in accounts:
        cost, draws = cost + weight * account.cost, draws + weight * account.draws
        for v, paid in account.rent.items():
            rent[v] = rent.get(v, 0.0) + weight * paid
    return Account(cost, draws, rent)


class Futures:
    """All the ways in which the run can go. Each LP is solved when it is first needed."""

    def __init__(
        self, steiner: SteinerInstance, witness: Witness, k: int, budget: Budget | None = None
    ) -> None:
        self._k, self._budget = k, budget
        self._pairs, self._needed_by = terminal_pairs(steiner, witness), needed_by(witness)
        self._solutions: dict[Drawn, Solution] = {(): solve_dcr(steiner, k, budget)}
        self._markings: dict[State, Marking] = {}
        self._start: State = (), frozenset(range(len(self._pairs)))

    @property
    def work(self) -> int:
        """How many LPs have been solved."""
        return len(self._solutions) + len(self._markings)

    def run(self, seed: int) -> Account:
        """The run with this seed."""
        draws, marks = Random(seed), Random(f"marks {seed}")
        state, iterations = self._start, list[Account]()
        while state[1]:
            component = component_at(self._solution(state[0]).x, draws.random())
            options = self._marking(state)[component]
            [marked] = marks.choices(list(options), list(options.values()))
            iterations.append(self._iteration(state, component))
            state = (*state[0], component), state[1] - marked
        return weighted((1.0, account) for account in iterations)

    def average(self, most_work: int = 1000) -> Account | None:
        """The exact average over all outcomes, or None if that takes more LPs than `most_work`."""
        reached, iterations = {self._start: 1.0}, list[tuple[float, Account]]()
        while reached:
            after: dict[State, float] = {}
            for state, chance in reached.items():
                if self.work > most_work:
                    return None
                mass = self._solution(state[0]).mass
                for component, options in self._marking(state).items():
                    for marked, y in options.items():
                        iterations.append((chance * y / mass, self._iteration(state, component)))
                        if left := state[1] - marked:
                            following = (*state[0], component), left
                            after[following] = after.get(following, 0.0) + chance * y / mass
            reached = after
        return weighted(iterations)

    def _iteration(self, state: State, component: Component) -> Account:
        solution = self._solution(state[0])
        left = (v for v, edges in self._needed_by.items() if edges & state[1])
        rent = dict.fromkeys(left, 1 / solution.mass)
        return Account(component.cost, solution.value / solution.mass, rent)

    def _solution(self, drawn: Drawn) -> Solution:
        if drawn not in self._solutions:
            before = self._solution(drawn[:-1])
            instance = before.instance.contract(drawn[-1], before.nodes[drawn[-1]])
            self._solutions[drawn] = solve_dcr(instance, self._k, self._budget, before)
        return self._solutions[drawn]

    def _marking(self, state: State) -> Marking:
        if state not in self._markings:
            solution = self._solution(state[0])
            owner = solution.instance.owner
            edges = {e: (owner[p], owner[q]) for e, (p, q) in enumerate(self._pairs)}
            left = {e: ends for e, ends in edges.items() if e in state[1]}
            self._markings[state] = marking(solution, left, self._budget)
        return self._markings[state]
