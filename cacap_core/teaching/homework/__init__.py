"""Homework on paper: whole stages of one instance, answered by the course's tasks."""

from collections.abc import Callable, Collection
from contextlib import suppress

from cacap_core.model.errors import InputError, LimitError
from cacap_core.model.words import listing
from cacap_core.study import Study
from cacap_core.teaching.homework import constraint, graph, iteration, tree
from cacap_core.teaching.homework.exercise import Exercise
from cacap_core.teaching.tasks.task import UnsuitedError

# In the order of a sheet.
STAGES: dict[str, tuple[str, Callable[[Study], Exercise]]] = {
    "graph": ("Build the Steiner graph", graph.steiner_graph),
    "constraint": ("Find a violated constraint", constraint.constraint),
    "iteration": ("Take one iteration", iteration.iteration),
    "paths": ("Mark the lightest paths, and count w", tree.paths),
    "lemma": ("Check Lemma 5 at one node", tree.lemma_5),
}


def stages_named(names: Collection[str]) -> tuple[str, ...]:
    """These stages, in their order."""
    for name in names or [""]:
        if name not in STAGES:
            cause = f"“{name[:40]}” is no stage." if name else "No stage is picked."
            raise InputError(f"{cause} Choose from {listing(STAGES)}.")
    return tuple(name for name in STAGES if name in names)


def exercises_on(study: Study, stages: Collection[str] = tuple(STAGES)) -> dict[str, Exercise]:
    """Those of the stages that the instance has something to ask about."""
    _, found = study.steiner, {}  # it refuses an instance that has no solution
    for name in stages_named(stages):
        with suppress(UnsuitedError, LimitError):
            found[name] = STAGES[name][1](study)
    if not found:
        raise InputError(
            "This instance gives nothing to ask in those stages. Choose one that can be drawn, "
            "and on which something must be bought."
        )
    return found
