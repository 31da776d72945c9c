"""A hunt: every tree up to a size, then seeded searches. It can stop and go on at any time."""

import math
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from itertools import count, islice
from typing import Any

import networkx as nx

from cacap_core.formats import native
from cacap_core.hunt.objectives import Objective, objective_at
from cacap_core.hunt.tasks import (
    Climb,
    Enumerate,
    Find,
    Grow,
    Result,
    Task,
    better,
    perform,
    space_of,
)
from cacap_core.hunt.trees import Trees
from cacap_core.model.errors import InputError, LimitError, SolverError
from cacap_core.model.instance import Instance
from cacap_core.model.weight import PAPERS, Weight

Mapper = Callable[[Callable[[Any], Result], list[Any]], Iterable[Result]]
_SMALLEST = 3
_MOST_ENUMERATED = 20
_LEAST_AT_ONCE = 8
_MOST_ROWS = 120


@dataclass
class Hunt:
    """The state of a hunt. `done` counts its finished tasks, each `grain` trees or one search.

    `k` and `weight` take the place of the objective's own.
    """

    objective: str
    max_nodes: int
    seed: int = 0
    exhaustive: bool = False
    grain: int = 1
    done: int = 0
    tried: int = 0
    best: Find | None = None
    k: int | None = None
    weight: Weight = PAPERS

    def __post_init__(self) -> None:
        most = min(self.goal.most_nodes, _MOST_ENUMERATED if self.exhaustive else math.inf)
        if not _SMALLEST <= self.max_nodes <= most:
            kind = "An exhaustive hunt" if self.exhaustive else "A hunt"
            raise InputError(
                f"{kind} takes from {_SMALLEST} to {most:,} nodes, not {self.max_nodes}."
            )

    @property
    def goal(self) -> Objective:
        """The objective at this hunt's k and weight."""
        return objective_at(self.objective, self.k, self.weight)

    @property
    def enumerated(self) -> int:
        """The size up to which every tree is tried."""
        quick: int = space_of(self.goal, self.max_nodes).quick_size
        return self.max_nodes if self.exhaustive else min(self.max_nodes, quick)

    def _enumerations(self) -> Iterator[Task]:
        for size in range(_SMALLEST, self.enumerated + 1):
            for first in range(0, nx.number_of_nonisomorphic_trees(size), self.grain):
                yield Enumerate(self.goal, size, first, first + self.grain)

    def has_tasks(self, least: int) -> bool:
        """Whether there are so many. It looks no further, since counting trees can be slow."""
        if not least or self.max_nodes > self.enumerated:
            return True
        return any(n == least for n, _ in enumerate(self._enumerations(), start=1))

    def _tasks_left(self) -> Iterator[Task]:
        done, listed = self.done, 0
        for listed, task in enumerate(self._enumerations(), start=1):
            if listed > done:
                yield task
        if self.max_nodes > self.enumerated:
            for i in count(max(0, done - listed)):
                seed, goal, best = f"{self.seed} {i}", self.goal, self.best
                if goal.rule:
                    rows, target = min(20 + 10 * i, _MOST_ROWS), float(best.value) if best else 0
                    yield Grow(goal, self.max_nodes, seed, rows, target)
                else:
                    start = best.instance if best and self.has_found_something and i % 2 else None
                    yield Climb(goal, self.max_nodes, seed, start)

    @property
    def has_found_something(self) -> bool:
        """A `contraction-gap` of 1 is no find, since any small tree has that."""
        return self.best is not None and (
            self.objective != "contraction-gap" or self.best.value > 1
        )

    @property
    def complete(self) -> bool:
        """Whether every tree up to `max_nodes` has been tried."""
        return next(self._tasks_left(), None) is None

    def run(self, seconds: float, mapper: Mapper = map, workers: int = 1) -> Iterator[None]:
        """Go on for `seconds`, yielding after each task. `mapper` may spread the tasks out."""
        deadline = time.time() + seconds
        tasks = self._tasks_left()
        while batch := list(islice(tasks, max(_LEAST_AT_ONCE, 4 * workers))):
            in_time = True
            for result in mapper(partial(perform, deadline=deadline), batch):
                self.best = better(self.best, result.best)
                in_time = in_time and result.finished
                if in_time:
                    self.done += 1
                    self.tried += result.tried
                yield
            if not in_time or time.time() > deadline:
                return


def confirmed(hunt: Hunt, find: Find | None) -> Find:
    """The find, named and as patterns if it is a tree, once its file gives the same value."""
    if find is None:
        raise InputError("The hunt found no instance in its time. Give it more seconds.")
    instance, goal = find.instance, hunt.goal
    if goal.on_trees and not instance.pattern:
        with suppress(LimitError):  # a checkpoint's tree may be too irregular for patterns
            instance = Instance.of_pattern(Trees(instance.size, hunt.weight).point(instance))
    at_k = f" at k = {hunt.k}" if hunt.k else ""
    weighed = "" if hunt.weight.is_papers else f" with the weight {hunt.weight}"
    named = replace(instance, name=f"Find: {hunt.objective} {float(find.value):.6f}{at_k}{weighed}")
    instance = native.read(native.write(named)).instance()
    if goal.value(instance, True) != find.value:
        raise SolverError("The best find could not be confirmed exactly. Please report this hunt.")
    return Find(find.value, instance)
