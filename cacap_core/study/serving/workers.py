"""The server's hold on one worker process.

Each is a pebble pool of its own, with one process. A larger pool breaks as a whole when one of its
processes dies idle, and would start them all before any is needed.
"""

import time
from collections.abc import Callable
from concurrent.futures import Future
from concurrent.futures.process import BrokenProcessPool
from ctypes import c_bool
from multiprocessing import active_children, get_context
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from threading import Lock
from typing import Any

import psutil
from pebble import ProcessExpired, ProcessPool

from cacap_core.model.errors import SolverError
from cacap_core.study.serving import inside
from cacap_core.study.serving.cache import Result

_LOOK_EVERY = 0.05  # seconds
_TIME_TO_STOP = 0.4  # a job that has not stopped by then is killed with its process
_TIME_TO_REPORT = 30
_LOWEST_PRIORITY = getattr(psutil, "IDLE_PRIORITY_CLASS", 19)  # on Windows, and elsewhere
_STARTING = Lock()
_DIED = (
    "The computation broke off, perhaps because the computer that runs the app is short of memory. "
    "Your instance is safe. Run it again, or choose a smaller k or a smaller instance."
)

Answer = Callable[[inside.Progress | inside.Wanted | inside.Made], Result | None]


class Worker:
    """A process that is started when it is needed, and again after it has ended.

    It imports `modules` ahead of its first job.
    """

    _pipe: Connection
    _child: BaseProcess

    def __init__(self, megabytes: int, modules: tuple[str, ...] = ()) -> None:
        self._megabytes, self._modules = megabytes, modules
        self._pool: ProcessPool | None = None
        self.process: psutil.Process | None = None
        self._is_last_job = False

    def start(self) -> ProcessPool:
        """The pool, with a living process."""
        if self._pool and self._pool.active and self._child.is_alive():
            return self._pool
        self.kill()
        context = get_context("spawn")  # a fork would copy the locks of the server's threads
        self._pipe, theirs = context.Pipe()
        self._stop = context.RawValue(c_bool)
        arguments = theirs, self._stop, self._modules
        self._pool = ProcessPool(1, 0, inside.prepare, arguments, context)
        # With our copy of its end closed, the pipe ends with the process, and none succeeds it.
        with _STARTING, theirs:
            others = set(active_children())
            _ = self._pool.active  # asking starts it
            (self._child,) = set(active_children()) - others
        self.process = psutil.Process(self._child.pid)
        return self._pool

    def give_way(self) -> None:
        """Let all other work go first. That cannot be taken back, so the job is its last."""
        if self.process and not self._is_last_job:
            self._is_last_job = True
            self.process.nice(_LOWEST_PRIORITY)

    def kill(self) -> None:
        """End the process, whatever it is doing."""
        if self._pool:
            pool, self._pool, self.process = self._pool, None, None
            self._is_last_job = False
            pool.stop()
            pool.join()
            self._pipe.close()

    def run(self, order: inside.Order, answer: Answer, go_on: Callable[[], bool]) -> None:
        """Carry out an order, for as long as `go_on` allows. The job's own errors are raised."""
        try:
            pool = self.start()
            self._stop.value = False
            future = pool.schedule(inside.carry_out, (order,))
            ended = self._attend(future, answer, go_on)
            failure = future.exception(_TIME_TO_REPORT) if ended else None
        except BaseException as error:
            self.kill()
            if isinstance(error, EOFError | OSError | BrokenProcessPool | psutil.Error):
                raise SolverError(_DIED) from error
            raise
        if self._is_last_job or not ended:
            self.kill()
        if isinstance(failure, MemoryError):
            raise self._out_of_memory()
        if isinstance(failure, ProcessExpired | BrokenProcessPool):
            raise SolverError(_DIED)
        if failure:
            raise failure

    def _attend(self, future: Future[Any], answer: Answer, go_on: Callable[[], bool]) -> bool:
        """Serve the job until it ends. False if it was asked to stop, and has not."""
        last_chance = None
        while True:
            if self._pipe.poll(_LOOK_EVERY):
                if (message := self._pipe.recv()) is None:
                    return True
                reply = answer(message)
                if isinstance(message, inside.Wanted):
                    self._pipe.send(reply)
            elif future.done() and not self._pipe.poll():  # it could not even begin
                return True
            if self.process and self.process.memory_info().rss > self._megabytes << 20:
                raise self._out_of_memory()
            if last_chance is None and not go_on():
                self._stop.value, last_chance = True, time.monotonic() + _TIME_TO_STOP
            if last_chance and time.monotonic() > last_chance:
                return False

    def _out_of_memory(self) -> SolverError:
        return SolverError(
            f"Stopped, because this needs more than the {self._megabytes:,} MB of memory that one "
            "computation may use. Choose a smaller k or a smaller instance, or use the command "
            "line, which has no such limit."
        )
