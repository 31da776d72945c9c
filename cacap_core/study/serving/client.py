"""The memory of one user's page: from the cache, else in place, else from a worker."""

import threading
import time
from collections.abc import Callable

from cacap_core.model.budget import Budget
from cacap_core.study.memory import Compute, Key
from cacap_core.study.serving.cache import Result
from cacap_core.study.serving.inside import Interrupted
from cacap_core.study.serving.jobs import Jobs, Listener
from cacap_core.study.serving.stages import Stages

Job = Callable[[Listener], Result]

IN_PLACE = 0.5  # seconds of the server's own processor time that a small job may take
_CHECK_EVERY = 0.01  # seconds
_CROWDED = 0.3  # seconds of waiting for that, after which an idle worker is the quicker way

# Threads that compute at once only take turns at the interpreter, and all finish last. One at a
# time, the first are done early, and the later ones often find their result in the cache.
_ONE_AT_A_TIME = threading.Lock()


class Client(Stages):
    """For each job that needs a worker, `wait` gets its key and a function that waits for it.

    Work in place calls `check` now and then, which may raise to end it.
    """

    def __init__(
        self,
        jobs: Jobs,
        user: str,
        wait: Callable[[Key, Job], Result] = lambda _, job: job(lambda *_: None),
        check: Callable[[], object] = lambda: None,
    ) -> None:
        super().__init__()
        self._jobs, self._user, self._wait, self._check = jobs, user, wait, check
        self._attempt: Budget | None = None

    def find(self, key: Key) -> Result | None:
        """From the cache."""
        result = self._jobs.cache.get(key, self._user)
        return result and self._unpacked(key, result)

    def make(self, key: Key, compute: Compute) -> Result:
        """In place if that is quick, and else in a worker."""
        if self._attempt:  # a stage of what is being tried in place
            return self._here(key, compute, self._attempt)
        while key.small and not self._jobs.has(key):
            if _ONE_AT_A_TIME.acquire(timeout=_CROWDED):
                try:
                    result = self.find(key) or self._attempted(key, compute)
                finally:
                    _ONE_AT_A_TIME.release()
                return result or self.from_worker(key, compute)
            if found := self.find(key):
                return found
            with self._jobs.spare_worker() as is_spare:
                if is_spare:
                    return self.from_worker(key, compute)
        return self.from_worker(key, compute)

    def try_in_place(self, key: Key, compute: Compute) -> Result | None:
        """None if the work is not small, if others are in the way, or if it is not done in time."""
        if not (key.small and _ONE_AT_A_TIME.acquire(timeout=_CROWDED)):
            return None
        try:
            return self._attempted(key, compute)
        finally:
            _ONE_AT_A_TIME.release()

    def from_worker(self, key: Key, compute: Compute) -> Result:
        """With no attempt in place."""

        def job(listen: Listener) -> Result:
            return self._jobs.result(key, compute, self._user, self.doubts, listen)

        return self._unpacked(key, self._wait(key, job))

    def _attempted(self, key: Key, compute: Compute) -> Result | None:
        """None if it is not done in time. Its finished stages are kept."""
        began = checked = time.thread_time()

        def listen(*_: object) -> None:
            nonlocal checked
            if (now := time.thread_time()) > began + IN_PLACE:
                raise Interrupted
            if now > checked + _CHECK_EVERY:
                checked = now
                self._check()

        self._attempt = Budget(listener=listen)
        try:
            return self._here(key, compute, self._attempt)
        except Interrupted:
            return None
        finally:
            self._attempt = None

    def _here(self, key: Key, compute: Compute, budget: Budget) -> Result:
        if not key.small:
            raise Interrupted
        budget.tick()
        result = self.computed(key, compute, budget)
        self._jobs.cache.put(key, result, self._user)
        return result

    def _unpacked(self, key: Key, result: Result) -> Result:
        if (plain := result.unpacked()) is not result:
            self._jobs.cache.put(key, plain, self._user)
        return plain
