"""A whole run of Algorithm 1 from a seed, with its answer.

The answer is the Steiner nodes of all sampled components. Some can be redundant, and pruning drops
those afterwards.

Guarantee: the same arguments give the same run, and both answers connect the terminals.
In the paper: the output of Algorithm 1 (§3). Pruning is not part of it.

>>> from cacap_core.algorithms.reduction import reduce
>>> from cacap_core.instances.gallery import example
>>> run = run_rounding(reduce(example("steiner-path").instance).steiner, k=2, seed=0)
>>> len(run.iterations), run.lp_value, sorted(run.nodes)
(2, 4.0, [0, 1, 2])
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count
from random import Random

from cacap_core.algorithms.reduction.steiner import SteinerInstance
from cacap_core.algorithms.rounding.algorithm1 import Iteration, round_iteratively
from cacap_core.algorithms.rounding.sampling import (
    Draw,
    Picks,
    by_chance,
    draw_of,
    with_draws_kept,
    with_picks,
)
from cacap_core.model.budget import Budget


@dataclass(frozen=True)
class Run:
    """A whole run. `nodes` is the algorithm's answer; `pruned` is an extra step after it."""

    k: int
    seed: int
    iterations: tuple[Iteration, ...]
    nodes: tuple[int, ...]
    pruned: tuple[int, ...]

    @property
    def lp_value(self) -> float:
        """The value of the first LP."""
        return self.iterations[0].solution.value if self.iterations else 0.0

    @property
    def draws(self) -> tuple[Draw, ...]:
        """What each iteration has drawn."""
        return tuple(draw_of(step.solution, step.component) for step in self.iterations)


def run_rounding(
    instance: SteinerInstance,
    k: int,
    seed: int,
    picks: Picks | None = None,
    budget: Budget | None = None,
    earlier: Sequence[Draw] = (),
) -> Run:
    """Run Algorithm 1 to its end, and report its progress to the `budget`."""
    budget = budget or Budget()
    sample = with_picks(with_draws_kept(by_chance(Random(seed)), earlier), picks or {})
    steps = tuple(_reported(round_iteratively(instance, k, sample, budget), instance, budget))
    nodes = tuple(node for step in steps for node in step.nodes)
    return Run(k, seed, steps, nodes, instance.prune(nodes))


def _reported(
    iterations: Iterator[Iteration], instance: SteinerInstance, budget: Budget
) -> Iterator[Iteration]:
    """The same iterations, each announced before it starts."""
    left = total = len(instance.terminals)
    for number in count(1):
        if left > 1:
            budget.report(f"Iteration {number}: {left} terminals left", 1 - left / total)
        if (iteration := next(iterations, None)) is None:
            return
        left -= len(iteration.component.sources)
        yield iteration
