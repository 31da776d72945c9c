"""Algorithm 1: iterative randomized rounding.

Solve the LP, and buy one component at random, with a chance in proportion to its x. Contract it:
its terminals and Steiner nodes merge into one terminal, so what was bought is free from then on.
Repeat until one terminal is left.

Guarantee: the bought Steiner nodes connect all terminals. Their expected number is at most
1.8917·(1 + 4/⌊log₂ k⌋)·OPT, and at most 1.8917·OPT if k ≥ |R|.
In the paper: §3, Theorem 9. The steps are reconstructed, as `docs/mathematics.md` explains.

On a path of three Steiner nodes, the first pair of terminals costs 2. The last terminal then costs
only 1, because the node in the middle is paid for:

>>> from random import Random
>>> from cacap_core.algorithms.reduction import reduce
>>> from cacap_core.algorithms.rounding.sampling import by_chance
>>> from cacap_core.instances.gallery import example
>>> path = reduce(example("steiner-path").instance).steiner
>>> [step.component.cost for step in round_iteratively(path, 2, by_chance(Random(0)))]
[2, 1]
"""

from collections.abc import Iterator
from dataclasses import dataclass

from cacap_core.algorithms.reduction.steiner import Component, SteinerInstance
from cacap_core.algorithms.relaxation.dcr import solve_dcr
from cacap_core.algorithms.relaxation.solution import Solution
from cacap_core.algorithms.rounding.sampling import Sampler
from cacap_core.model.budget import Budget


def round_iteratively(
    instance: SteinerInstance, k: int, sample: Sampler, budget: Budget | None = None
) -> Iterator["Iteration"]:
    """Algorithm 1, one iteration at a time."""
    solution = None
    while len(instance.terminals) > 1:
        solution = solve_dcr(instance, k, budget, previous=solution)  # 1. solve the k-DCR LP
        component, draw = sample(solution)  # 2. sample C with the chance x(C) / Σx
        instance = instance.contract(component, solution.nodes[component])  # 3. contract C
        yield Iteration(solution, component, draw)


@dataclass(frozen=True)
class Iteration:
    """One pass of the loop. `draw` is the random number, or None if the user picked."""

    solution: Solution
    component: Component
    draw: float | None

    @property
    def nodes(self) -> tuple[int, ...]:
        """The Steiner nodes that this iteration buys."""
        return self.solution.nodes[self.component]

    @property
    def costs_left(self) -> dict[Component, int]:
        """What the Steiner nodes of each component in use cost, once this iteration's are free."""
        return {c: len(set(self.solution.nodes[c]) - set(self.nodes)) for c in self.solution.x}

    @property
    def value_left(self) -> float:
        """What the same x costs then. The next LP is no dearer."""
        return sum(self.solution.x[c] * cost for c, cost in self.costs_left.items())

    @property
    def probability(self) -> float:
        """The chance x(C) / Σx that the component had."""
        return self.solution.x[self.component] / self.solution.mass
