"""Computations in workers. A job runs for as long as somebody waits for it."""

import math
import os
import pickle
import threading
import time
from collections.abc import Callable, Hashable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, fields

import cloudpickle

from cacap_core.model.budget import out_of_time
from cacap_core.model.errors import InputError
from cacap_core.study.memory import Compute, Key
from cacap_core.study.serving.cache import Packed, Result, SharedCache
from cacap_core.study.serving.inside import Made, Order, Progress, Wanted
from cacap_core.study.serving.job_queue import JobQueue, Ticket
from cacap_core.study.serving.workers import Worker

Listener = Callable[[str, float], None]
_LISTEN_EVERY = 0.1  # seconds
_GRACE = 0.4  # for which a job outlives its last waiter, so that a redrawn page finds it running


@dataclass(frozen=True)
class Allowance:
    """What a server spends. A job that outlasts `short_seconds` is a long one."""

    workers: int = min(max(os.cpu_count() or 1, 3), 8)
    megabytes: int = 2048
    seconds: int = 90
    short_seconds: float = 3.0

    @classmethod
    def of(cls, environment: Mapping[str, str]) -> "Allowance":
        """From CACAP_WORKERS, CACAP_MEGABYTES and CACAP_SECONDS, where they are set."""
        given = {}
        for part, least in zip(fields(cls), (2, 200, 1), strict=False):
            if text := environment.get(name := f"CACAP_{part.name.upper()}"):
                if not (text.isdecimal() and len(text) < 10 and int(text) >= least):
                    raise InputError(f"{name} is “{text}”. Set it to a whole number from {least}.")
                given[part.name] = int(text)
        return cls(**given)


@dataclass(eq=False)
class _Job:
    order: Order
    user: str
    waiters: int = 0
    left_at: float = 0.0  # when the last waiter went
    progress: Progress = field(default_factory=lambda: Progress("Starting", 0.0))
    doubtful: dict[Key, Result] = field(default_factory=dict)  # the stages that only `user` has
    result: Result | None = None
    error: BaseException | None = None
    ended: threading.Event = field(default_factory=threading.Event)


class Jobs:
    """All jobs of one server. Users who want the same result wait for the same job."""

    def __init__(
        self, cache: SharedCache, allowance: Allowance, modules: tuple[str, ...] = ()
    ) -> None:
        self.cache, self.allowance = cache, allowance
        self.workers = [Worker(allowance.megabytes, modules) for _ in range(allowance.workers)]
        self._queue = JobQueue(self.workers)
        self._jobs: dict[Hashable, _Job] = {}
        self._lock = threading.Lock()
        self._lent = 0

    def warm_up(self) -> None:
        """Start a worker, so that the first job need not wait for it."""
        ticket = self._queue.ticket()
        if worker := self._queue.take(ticket, lambda _: False):
            with suppress(OSError):  # a job will try again, and say what is wrong
                worker.start()
            self._queue.give_back(ticket, worker)

    @contextmanager
    def spare_worker(self) -> Iterator[bool]:
        """Whether a worker is idle. If so, it counts as lent for the length of the block."""
        with self._lock:
            is_spare = self._queue.idle > 0 and self._lent < self.allowance.workers
            self._lent += is_spare
        try:
            yield is_spare
        finally:
            with self._lock:
                self._lent -= is_spare

    def has(self, key: Key) -> bool:
        """Whether a job for this key is under way."""
        with self._lock:
            return any(job.order.key == key for job in self._jobs.values())

    def result(
        self, key: Key, compute: Compute, user: str, doubts: frozenset[Key], listen: Listener
    ) -> Result:
        """Wait for a packed result. `listen` hears the progress, and may raise to stop waiting."""
        order = Order(key, Packed(cloudpickle.dumps(compute, 5)), doubts, self.cache.most_bytes)
        while True:  # a job may be stopping just as it gains this waiter
            with self._waiting_for(order, user) as job:
                while not job.ended.wait(_LISTEN_EVERY):
                    listen(*job.progress)
            if job.result:
                for stage, result in job.doubtful.items():
                    self.cache.put(stage, result, user)
                return job.result
            if job.error:
                raise job.error

    @contextmanager
    def _waiting_for(self, order: Order, user: str) -> Iterator[_Job]:
        name = order.key, user if order.doubts else None
        with self._lock:
            if name not in self._jobs:
                self._jobs[name] = _Job(order, user)
                threading.Thread(target=self._see_through, args=(name,), daemon=True).start()
            job = self._jobs[name]
            job.waiters += 1
        try:
            yield job
        finally:
            with self._lock:
                job.waiters, job.left_at = job.waiters - 1, time.monotonic()

    def _is_wanted(self, job: _Job) -> bool:
        with self._lock:
            return job.waiters > 0 or time.monotonic() < job.left_at + _GRACE

    def _see_through(self, name: Hashable) -> None:
        job, ticket = self._jobs[name], self._queue.ticket()

        def waits_on(ahead: int) -> bool:
            place = f"waits behind {ahead:,} more" if ahead else "is next"
            job.progress = Progress(f"Other users' computations are running. Yours {place}", 0.0)
            return self._is_wanted(job)

        try:
            while not job.result and self._is_wanted(job):
                if worker := self._queue.take(ticket, waits_on):
                    try:
                        self._run(job, ticket, worker)
                    finally:
                        self._queue.give_back(ticket, worker)
        except BaseException as error:
            job.error = error
        with self._lock:
            del self._jobs[name]
        job.ended.set()

    def _run(self, job: _Job, ticket: Ticket, worker: Worker) -> None:
        """One turn. It ends with a result, with an error, or because the job had to stop."""
        given, job.progress = time.monotonic(), Progress("Starting", 0.0)
        begun = math.inf  # a new process takes a while to start, which makes no job a long one

        def answer(message: Progress | Wanted | Made) -> Result | None:
            nonlocal begun
            begun = min(begun, time.monotonic())
            return self._answer(job, message)

        def is_overdue() -> bool:
            return time.monotonic() > given + self.allowance.seconds

        def go_on() -> bool:
            if time.monotonic() > begun + self.allowance.short_seconds:
                if not self._queue.prolong(ticket):
                    return False
                worker.give_way()
            return not is_overdue() and self._is_wanted(job)

        worker.run(job.order, answer, go_on)
        if not job.result and is_overdue():
            raise out_of_time(self.allowance.seconds)

    def _answer(self, job: _Job, message: Progress | Wanted | Made) -> Result | None:
        if isinstance(message, Progress):
            job.progress = message
            return None
        if isinstance(message, Made):
            result: Result | None = message.result
            self.cache.put(message.key, message.result, job.user)
            if message.key == job.order.key:
                job.result = result
        else:
            result = self.cache.get(message.key, job.user)
        if result and not isinstance(result.value, Packed):
            result = Result(Packed(pickle.dumps(result.value, 5)), result.doubts)
        if result and result.doubts:
            job.doubtful[message.key] = result
        return result
