"""What a study keeps its stages in, and under which keys."""

from collections.abc import Callable, Hashable
from typing import Any, NamedTuple

from cacap_core.model.budget import Budget


class Key(NamedTuple):
    """Names a result. Work on a `small` input never goes long without ticking its budget."""

    subject: str
    stage: Hashable
    small: bool


Compute = Callable[[Budget], Any]
Memory = Callable[[Key, Compute], Any]


def private_memory(budget: Budget | None = None, reports: bool = False) -> Memory:
    """A memory for one caller. Its stages tick `budget`, and with `reports` name their work."""
    results: dict[Key, Any] = {}

    def memory(key: Key, compute: Compute) -> Any:
        if key not in results:
            quiet = Budget(listener=(lambda *_: budget.tick()) if budget else None)
            results[key] = compute(budget if budget and reports else quiet)
        return results[key]

    return memory
