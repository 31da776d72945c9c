"""Step 2 of Algorithm 1: choosing one component from the LP's solution.

Lay the amounts x(C) end to end, and throw a point at them uniformly. A user may pick by hand
instead, to see what follows.

Guarantee: `by_chance` draws C with the probability x(C) / Σx. Nothing is proved for picks, or
for draws that are kept from another run.
In the paper: §3.

>>> component_at({Component((1,), 0, 2): 0.5, Component((2,), 0, 2): 1.5}, draw=0.3)
Component(sources=(2,), sink=0, cost=2)
"""

from collections.abc import Callable, Mapping, Sequence
from itertools import count
from random import Random
from typing import NamedTuple

from cacap_core.algorithms.reduction.steiner import Component
from cacap_core.algorithms.relaxation.solution import Solution

Sample = tuple[Component, float | None]  # with the random number that chose it, if one did
Sampler = Callable[[Solution], Sample]
# The names of a component's sources and then of its sink. Or its place in the LP's support, which
# depends on the solver's version wherever several x are optimal.
Pick = tuple[str, ...] | int
Picks = Mapping[int, Pick]  # by iteration; that and a place count from 0


class Draw(NamedTuple):
    """The names of all terminals that a component joins, contracted ones too, and of its sink."""

    joins: frozenset[str]
    sink: str


def component_at(x: Mapping[Component, float], draw: float) -> Component:
    """The component on which a number in [0, 1) falls."""
    left = draw * sum(x.values())
    for component, amount in x.items():
        left -= amount
        if left < 0:
            return component
    return list(x)[-1]  # rounding errors can leave a little over


def by_chance(rng: Random) -> Sampler:
    """The paper's choice."""

    def sample(solution: Solution) -> Sample:
        draw = rng.random()
        return component_at(solution.x, draw), draw

    return sample


def with_picks(otherwise: Sampler, picks: Picks) -> Sampler:
    """The user's choice in some iterations of one run. A pick that is not on offer lapses."""
    iterations = count()

    def sample(solution: Solution) -> Sample:
        i, drawn = next(iterations), otherwise(solution)  # a pick leaves the later draws alone
        for place, component in enumerate(solution.x if i in picks else ()):
            if picks[i] in (place, pick_of(solution, component)):
                return component, None
        return drawn

    return sample


def with_draws_kept(otherwise: Sampler, earlier: Sequence[Draw]) -> Sampler:
    """The draws of an earlier run on a similar instance, up to the first that is not on offer."""
    left = list(earlier)

    def sample(solution: Solution) -> Sample:
        drawn, number = otherwise(solution)
        alike = [c for c in solution.x if left and draw_of(solution, c).joins == left[0].joins]
        if not alike:
            left.clear()
            return drawn, number
        wanted = left.pop(0)
        kept = next((c for c in alike if draw_of(solution, c) == wanted), alike[0])
        return kept, number if kept == drawn else None

    return sample


def draw_of(solution: Solution, component: Component) -> Draw:
    """A component in terms that outlast an edit."""
    instance = solution.instance
    owned = zip(instance.terminal_names, instance.owner, strict=True)
    joins = frozenset(name for name, owner in owned if owner in component.terminals)
    return Draw(joins, instance.terminal_names[component.sink])


def pick_of(solution: Solution, component: Component) -> tuple[str, ...]:
    """The pick that names this component."""
    return tuple(solution.instance.terminal_names[t] for t in (*component.sources, component.sink))
