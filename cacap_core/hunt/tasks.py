"""The pieces of a hunt. A task's result depends on the task alone, so it can run anywhere."""

import math
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice
from random import Random
from typing import Any

import networkx as nx

from cacap_core.hunt.networks import Networks
from cacap_core.hunt.objectives import Objective
from cacap_core.hunt.subtrees import Subtrees
from cacap_core.hunt.trees import Trees
from cacap_core.model.budget import Budget
from cacap_core.model.errors import InfeasibleError, InputError, LimitError
from cacap_core.model.instance import Instance
from cacap_core.model.weight import PAPERS

_MOMENT = 0.3  # seconds


@dataclass(frozen=True)
class Find:
    """An instance and its value."""

    value: Fraction
    instance: Instance


Tries = Iterator[tuple[int, Find | None]]  # so many tries, and the best of them


def better(first: Find | None, second: Find | None) -> Find | None:
    """The higher value, then the smaller instance. No tie depends on the order of arrival."""
    if first is None or second is None:
        return first or second
    if first.value != second.value:
        return max(first, second, key=lambda find: find.value)
    return min(
        first,
        second,
        key=lambda f: (f.instance.size, len(f.instance.links), repr(f.instance)),
    )


def space_of(objective: Objective, most: int) -> Any:
    """The `Trees` or `Networks` that an objective is about."""
    if objective.on_trees:
        return Trees(most, objective.rule or PAPERS, objective.every_root)
    return Networks(most)


def evaluate(objective: Objective, instance: Instance) -> Find | None:
    """None for an instance that is infeasible or past a limit."""
    try:
        return Find(objective.value(instance, False), instance)
    except (InfeasibleError, InputError):
        return None


@dataclass(frozen=True)
class Enumerate:
    """Try every variant of the trees numbered `first` up to `last` among those of one size."""

    objective: Objective
    size: int
    first: int
    last: int

    def finds(self) -> Tries:
        """The result of each try."""
        space = space_of(self.objective, self.size)
        for tree in islice(nx.nonisomorphic_trees(self.size), self.first, self.last):
            for instance in space.variants(tree):
                yield 1, evaluate(self.objective, instance)


@dataclass(frozen=True)
class Climb:
    """Simulated annealing, from `start` or from a random point."""

    objective: Objective
    most: int
    seed: str
    start: Instance | None

    def finds(self) -> Tries:
        """The result of each try."""
        rng = Random(self.seed)
        # Patterns show on small instances too, where a try costs far less.
        most = self.most if self.start else min(self.most, rng.choice([60, 130, self.most]))
        space = space_of(self.objective, most)
        try:
            point = space.point(self.start) if self.start else space.start(rng)
        except LimitError:  # a checkpoint's tree may be too irregular for patterns
            point = space.start(rng)
        here = evaluate(self.objective, space.instance(point))
        yield 1, here
        heat = 10 ** (rng.uniform(-4.5, -2.5) if self.start else rng.uniform(-3, -1.5))
        for step in range(space.steps):
            moved = point
            for _ in range(rng.choice([1, 1, 2, 3])):
                moved = space.move(moved, rng) or moved
            if moved == point:
                continue
            yield 1, (found := evaluate(self.objective, space.instance(moved)))
            allowance = -heat * (1 - step / space.steps) * math.log(1 - rng.random())
            if here is None or (found and found.value >= here.value - Fraction(allowance)):
                point, here = moved, found


@dataclass(frozen=True)
class Grow:
    """Build trees for Algorithm 2 by the recurrence, with `rows` ranges of sizes."""

    objective: Objective
    most: int
    seed: str
    rows: int
    target: float

    def finds(self) -> Tries:
        """The result of each round. A rough pass finds a better target for a finer one."""
        assert self.objective.rule
        rng, search = Random(self.seed), Subtrees(self.objective.rule)
        for rows in (self.rows // 4, self.rows):
            target = max(self.target, search.highest)
            for tried in search.grow(target, self.most, rows, rng.random()):
                yield tried, evaluate(self.objective, Instance.of_pattern(next(search.records())))


Task = Enumerate | Climb | Grow


@dataclass(frozen=True)
class Result:
    """What a task found, and whether it got to its end."""

    best: Find | None
    tried: int
    finished: bool


def perform(task: Task, deadline: float) -> Result:
    """Run a task until its end, or until the clock of `time.time` reads `deadline`."""
    best, tried = None, 0
    for tries, find in task.finds():
        best, tried = better(best, find), tried + tries
        if time.time() > deadline:
            return Result(best, tried, False)
    return Result(best, tried, True)


def for_a_moment(perform: Callable[[Any], Result], tasks: list[Any], _: Budget) -> list[Result]:
    """The results of the first task, and of as many more as a moment allows."""
    until, results = time.monotonic() + _MOMENT, [perform(tasks[0])]
    while len(results) < len(tasks) and time.monotonic() < until:
        results.append(perform(tasks[len(results)]))
    return results


def one_step_smaller(
    objective: Objective, find: Find, threshold: Fraction, budget: Budget
) -> Find | None:
    """The first find of `shrink`."""
    return next(shrink(objective, find, threshold, budget), None)


def shrink(objective: Objective, find: Find, threshold: Fraction, budget: Budget) -> Iterator[Find]:
    """Smaller and smaller finds that still reach `threshold`, until no single step does."""
    space = space_of(objective, find.instance.size)
    point = space.point(find.instance)
    while True:
        for smaller in space.smaller(point):
            budget.tick()
            found = evaluate(objective, space.instance(smaller))
            if found and found.value >= threshold:
                point = smaller
                yield found
                break
        else:
            return
