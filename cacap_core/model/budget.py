"""A time allowance for long work, which doubles as its progress channel."""

import math
import time
from collections.abc import Callable

from cacap_core.model.errors import SolverError


class Budget:
    """Solvers call `tick` often. The listener may raise to cancel them."""

    def __init__(
        self, seconds: float = math.inf, listener: Callable[[str, float], None] | None = None
    ) -> None:
        self.seconds = seconds
        self._deadline = time.monotonic() + seconds
        self._listener = listener
        self._task = "Working"
        self._done = 0.0

    @property
    def remaining(self) -> float:
        """Seconds left, never negative."""
        return max(0.0, self._deadline - time.monotonic())

    def report(self, task: str, done: float = 0.0) -> None:
        """Name the work under way and the share of it that is done, then `tick`."""
        self._task, self._done = task, min(1.0, done)
        self.tick()

    def part(self, task: str, done: float) -> "Budget":
        """For one of many jobs: the same clock, with that job's own reports left out."""
        self.report(task, done)
        return Budget(self.remaining + 1, lambda *_: self.tick())

    def tick(self) -> None:
        """Let the listener in, and stop the work if its time is up."""
        if self._listener:
            self._listener(self._task, self._done)
        if not self.remaining:
            raise out_of_time(self.seconds)


def out_of_time(seconds: float) -> SolverError:
    """The error for work that has used up its time."""
    unit = "second" if seconds == 1 else "seconds"
    return SolverError(
        f"Stopped after {seconds:g} {unit} without an answer. Choose a smaller k or a smaller "
        "instance, or use the command line, which has no time limit."
    )
