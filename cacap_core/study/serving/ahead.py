"""Computing what a user will probably ask for next, while nobody asks for anything."""

import threading
from collections.abc import Callable
from contextlib import suppress
from typing import NoReturn

from cacap_core.model.errors import CacapError, LimitError
from cacap_core.study.serving.client import Client
from cacap_core.study.serving.jobs import Jobs

QUIET = 0.25  # seconds for which the server must have had nothing to do


class _NeededError(Exception):
    """Somebody has asked the server for something."""


def _refuse(*_: object) -> NoReturn:
    raise LimitError("This needs a worker, which is too much to spend on a guess.")


class Ahead:
    """Only the latest plan is kept, so a busy server does none of this."""

    def __init__(self, jobs: Jobs) -> None:
        self._jobs, self._called_off = jobs, threading.Event()

    def call_off(self) -> None:
        """Stop the work, or keep it from starting. Its finished stages stay in the cache."""
        self._called_off.set()

    def plan(self, user: str, work: Callable[[Client], object]) -> threading.Thread:
        """Have `work` fill the cache soon. It stops at what is not quick, and at any error."""
        self.call_off()
        self._called_off = called_off = threading.Event()

        def check() -> None:
            if called_off.is_set():
                raise _NeededError

        def run() -> None:
            if not called_off.wait(QUIET):
                with suppress(_NeededError, CacapError):
                    work(Client(self._jobs, user, _refuse, check))

        thread = threading.Thread(target=run, daemon=True)
        thread.start()
        return thread
