"""Algorithm 1 (§3): iterative randomized rounding."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from random import Random

from cacap_core.budget import Budget
from cacap_core.errors import InputError, LimitError
from cacap_core.reduction.steiner import Component, SteinerInstance
from cacap_core.relaxation.certificate import fractional_x
from cacap_core.relaxation.dcr import Solution, solve_dcr

GAMMA = Fraction(18917, 10000)  # Theorem 8
Picks = Mapping[int, int]  # iteration → place in the LP's support, both counted from 0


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
    def probability(self) -> float:
        """The chance x(C) / Σx that the component had."""
        return self.solution.x[self.component] / self.solution.mass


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


def round_iteratively(
    instance: SteinerInstance, k: int, rng: Random, picks: Picks, budget: Budget
) -> Iterator[Iteration]:
    """Sample a component from the LP and contract it, until one terminal is left."""
    solution, done, total = None, 0, len(instance.terminals)
    while len(instance.terminals) > 1:
        left = len(instance.terminals)
        budget.report(f"Iteration {done + 1}: {left} terminals left", 1 - left / total)
        solution = solve_dcr(instance, k, budget, previous=solution)
        iteration = Iteration(solution, *solution.sample(rng))
        if done in picks:
            if not 0 <= picks[done] < len(solution.x):
                raise InputError(
                    f"Iteration {done + 1} has no component number {picks[done] + 1}. "
                    "Clear the picked components."
                )
            iteration = Iteration(solution, list(solution.x)[picks[done]], None)
        yield iteration
        instance = instance.contract(iteration.component, iteration.nodes)
        done += 1


def run_rounding(
    instance: SteinerInstance,
    k: int,
    seed: int,
    picks: Picks | None = None,
    budget: Budget | None = None,
) -> Run:
    """Run Algorithm 1 to its end. The same arguments give the same run."""
    steps = tuple(round_iteratively(instance, k, Random(seed), picks or {}, budget or Budget()))
    nodes = tuple(node for step in steps for node in step.nodes)
    return Run(k, seed, steps, nodes, instance.prune(nodes))


def expected_cost(
    instance: SteinerInstance,
    k: int,
    most_lps: int = 400,
    budget: Budget | None = None,
    exact_x: Callable[[Solution], Mapping[Component, Fraction]] = fractional_x,
) -> Fraction:
    """The mean cost of `run_rounding` over all its outcomes, each weighted by its probability."""
    total, solved = Fraction(0), 0
    waiting: list[tuple[SteinerInstance, Solution | None, Fraction]] = [
        (instance, None, Fraction(1))
    ]
    while waiting:
        current, previous, chance = waiting.pop()
        if len(current.terminals) < 2:
            continue
        solved += 1
        if solved > most_lps:
            raise LimitError(
                f"Walking every outcome needs more than {most_lps:,} LPs here. Use the mean over "
                "seeds, or a smaller instance."
            )
        solution = solve_dcr(current, k, budget, previous)
        x = exact_x(solution)
        for component, amount in x.items():
            reached = chance * amount / sum(x.values())
            total += reached * component.cost
            after = current.contract(component, solution.nodes[component])
            waiting.append((after, solution, reached))
    return total


def restriction_factor(k: int, terminals: int) -> Fraction:
    """Theorem 6: the most that components of k terminals can cost, as a multiple of OPT."""
    return Fraction(1) if k >= terminals else 1 + Fraction(4, k.bit_length() - 1)


def guarantee(k: int, terminals: int) -> Fraction:
    """What the paper proves for this k: the expected cost is at most this multiple of OPT."""
    return GAMMA * restriction_factor(k, terminals)
