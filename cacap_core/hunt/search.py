"""A hunt: every tree up to a size, then seeded searches. It can stop and go on at any time."""

import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from itertools import count, islice
from typing import Any

import networkx as nx

from cacap_core.formats import native
from cacap_core.hunt.objectives import OBJECTIVES, objective_at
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

Mapper = Callable[[Callable[[Any], Result], list[Any]], Iterable[Result]]
_SMALLEST = 3
_MOST_ENUMERATED = 20
_LEAST_AT_ONCE = 8
_MOST_CELLS = 120


@dataclass
class Hunt:
    """The state of a hunt. `done` counts its finished tasks, each `grain` trees or one search.

    `k` takes the place of the objective's own.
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

    def __post_init__(self) -> None:
        objective = objective_at(self.objective, self.k)
        most = _MOST_ENUMERATED if self.exhaustive else objective.most_nodes
        if not _SMALLEST <= self.max_nodes <= most:
            kind = "An exhaustive hunt" if self.exhaustive else "A hunt"
            raise InputError(
                f"{kind} takes from {_SMALLEST} to {most:,} nodes, not {self.max_nodes}."
            )

    @property
    def enumerated(self) -> int:
        """The size up to which every tree is tried."""
        quick: int = space_of(self.objective, self.max_nodes).quick_size
        return self.max_nodes if self.exhaustive else min(self.max_nodes, quick)

    def _enumerations(self) -> Iterator[Task]:
        for size in range(_SMALLEST, self.enumerated + 1):
            for first in range(0, nx.number_of_nonisomorphic_trees(size), self.grain):
                yield Enumerate(self.objective, size, first, first + self.grain, self.k)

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
                seed = f"{self.seed} {i}"
                start = self.best.instance if self.best and i % 2 else None
                if self.objective == "algorithm2" and not i % 2:
                    yield Grow(self.max_nodes, seed, min(20 + 5 * i, _MOST_CELLS))
                else:
                    yield Climb(self.objective, self.max_nodes, seed, start, self.k)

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


def confirmed(objective: str, find: Find | None, k: int | None = None) -> Find:
    """The find, named and as patterns if it is a tree, once its file gives the same value."""
    if find is None:
        raise InputError("The hunt found no instance in its time. Give it more seconds.")
    instance = find.instance
    if OBJECTIVES[objective].on_trees and not instance.pattern:
        with suppress(LimitError):  # a checkpoint's tree may be too irregular for patterns
            instance = Instance.of_pattern(Trees(instance.size).point(instance))
    at_k = f" at k = {k}" if k else ""
    named = replace(instance, name=f"Find: {objective} {float(find.value):.6f}{at_k}")
    instance = native.read(native.write(named)).instance()
    if objective_at(objective, k).value(instance, True) != find.value:
        raise SolverError("The best find could not be confirmed exactly. Please report this hunt.")
    return Find(find.value, instance)
