"""Who gets a worker when: first come, first served, but long jobs never take the last worker.

Nobody knows beforehand which job is long. So each starts as a short one, and asks after a while
whether it may go on. If not, it gives its worker back and waits as a long one, in its old place.
"""

import threading
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import count
from typing import Generic, TypeVar

W = TypeVar("W")
_LOOK_EVERY = 0.1  # seconds


@dataclass(eq=False)
class Ticket:
    """A job's place in the queue."""

    number: int
    is_long: bool = False


class JobQueue(Generic[W]):
    """The queue for two workers or more."""

    def __init__(self, workers: Iterable[W]) -> None:
        self._idle = list(workers)[::-1]  # the last one used is the first one taken
        self._most_long = len(self._idle) - 1
        self._waiting: set[Ticket] = set()
        self._running_long: set[Ticket] = set()
        self._numbers = count()
        self._changed = threading.Condition()

    @property
    def idle(self) -> int:
        """How many workers have nothing to do."""
        return len(self._idle)

    def ticket(self) -> Ticket:
        """The place after all others."""
        return Ticket(next(self._numbers))

    def take(self, ticket: Ticket, waits_on: Callable[[int], bool]) -> W | None:
        """Wait for a worker. `waits_on` hears how many wait ahead, and can give up with False."""
        with self._changed:
            self._waiting.add(ticket)
            try:
                while not self._is_next(ticket):
                    if not waits_on(sum(t.number < ticket.number for t in self._waiting)):
                        return None
                    self._changed.wait(_LOOK_EVERY)
                if ticket.is_long:
                    self._running_long.add(ticket)
                return self._idle.pop()
            finally:
                self._waiting.remove(ticket)
                self._changed.notify_all()

    def prolong(self, ticket: Ticket) -> bool:
        """Count a running job as long, and say whether it may keep its worker."""
        with self._changed:
            if not ticket.is_long:
                ticket.is_long = True
                ahead = sum(t.is_long and t.number < ticket.number for t in self._waiting)
                if len(self._running_long) + ahead < self._most_long:
                    self._running_long.add(ticket)
            return ticket in self._running_long

    def give_back(self, ticket: Ticket, worker: W) -> None:
        """End a turn."""
        with self._changed:
            self._running_long.discard(ticket)
            self._idle.append(worker)
            self._changed.notify_all()

    def _is_next(self, ticket: Ticket) -> bool:
        has_room = len(self._running_long) < self._most_long
        able = [t.number for t in self._waiting if has_room or not t.is_long]
        return bool(self._idle and able) and min(able) == ticket.number
