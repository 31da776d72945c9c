"""A study's memory in front of a shared store. The server and the workers each have a kind."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import Any, ClassVar

from cacap_core.algorithms.exact.optimum import Optimum
from cacap_core.model.budget import Budget
from cacap_core.study.memory import Compute, Key
from cacap_core.study.serving.cache import Result


class Stages(ABC):
    """The results of one page or one job. After a doubt, all later ones count as resting on it."""

    of_this_job: ClassVar["Stages | None"] = None  # in a worker

    def __init__(self, doubts: frozenset[Key] = frozenset()) -> None:
        self.doubts = doubts
        self._values: dict[Key, Any] = {}

    def __call__(self, key: Key, compute: Compute) -> Any:
        """The value for a key, computed only if nobody has it."""
        if key not in self._values:
            result = self.find(key) or self.make(key, compute)
            self.doubts |= result.doubts
            self._values[key] = result.value
        return self._values[key]

    def __reduce__(self) -> tuple[Callable[[], "Stages | None"], tuple[()]]:
        """A study that is sent to a worker uses the worker's memory there."""
        return _of_this_job, ()

    def computed(self, key: Key, compute: Compute, budget: Budget) -> Result:
        """Compute in this thread."""
        value = compute(budget)
        unproved = isinstance(value, Optimum) and not value.proved
        return Result(value, self.doubts | {key} if unproved else self.doubts)

    @abstractmethod
    def find(self, key: Key) -> Result | None:
        """Look a result up in the store."""

    @abstractmethod
    def make(self, key: Key, compute: Compute) -> Result:
        """Have a result computed and stored."""


def _of_this_job() -> Stages | None:
    return Stages.of_this_job
