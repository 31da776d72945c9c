"""What runs inside a worker process, and the messages that it sends to the server."""

import io
import multiprocessing
import os
import pickle
import signal
import threading
import time
from contextlib import suppress
from ctypes import c_bool
from dataclasses import dataclass
from importlib import import_module
from multiprocessing.connection import Connection
from typing import Any, NamedTuple

import psutil
from threadpoolctl import threadpool_limits

from cacap_core.model.budget import Budget
from cacap_core.study.memory import Compute, Key
from cacap_core.study.serving.cache import Packed, Result
from cacap_core.study.serving.stages import Stages

_PROGRESS_EVERY = 0.1  # seconds
_LOW_PRIORITY = getattr(psutil, "BELOW_NORMAL_PRIORITY_CLASS", 10)  # on Windows, and elsewhere


class Progress(NamedTuple):
    """The work under way, and the share of it that is done."""

    task: str
    done: float


class Wanted(NamedTuple):
    """Asks for a stage. The server answers with a packed result, or with None."""

    key: Key


class Made(NamedTuple):
    """A finished stage. It is kept even if the job is stopped later."""

    key: Key
    result: Result


@dataclass(frozen=True)
class Order:
    """A job as it is sent. Stages of more than `most_bytes` are not sent back."""

    key: Key
    compute: Packed
    doubts: frozenset[Key]
    most_bytes: int


class Interrupted(BaseException):
    """Ends a computation from its budget's listener. No handler of errors catches it by mistake."""


_pipe: Connection
_stop: c_bool


def prepare(pipe: Connection, stop: c_bool, modules: tuple[str, ...]) -> None:
    """Make this process a worker that gives way to the server, and ends with it."""
    global _pipe, _stop
    _pipe, _stop = pipe, stop
    signal.signal(signal.SIGTERM, signal.SIG_DFL)  # pebble's handler cannot run while HiGHS does
    threading.Thread(target=_end_with_the_server, daemon=True).start()
    with suppress(psutil.AccessDenied):  # the server's own priority is lower still
        psutil.Process().nice(_LOW_PRIORITY)
    for module in modules:
        import_module(module)
    threadpool_limits(1)  # one job, one core


def _end_with_the_server() -> None:
    if server := multiprocessing.parent_process():
        server.join()
        os._exit(0)


def carry_out(order: Order) -> None:
    """Do one job. Its result goes to the server like any stage, and then None for the end."""
    stages = Stages.of_this_job = _JobStages(order)
    try:
        with suppress(Interrupted):
            stages(order.key, pickle.loads(order.compute.content))
    finally:
        Stages.of_this_job = None
        stages.forget()
        _pipe.send(None)


class _JobStages(Stages):
    def __init__(self, order: Order) -> None:
        super().__init__(order.doubts)
        self._order, self._due = order, 0.0
        self._budget = Budget(listener=self._listen)
        self._said = ""

    def find(self, key: Key) -> Result | None:
        if key == self._order.key:
            return None
        _pipe.send(Wanted(key))
        result: Result | None = _pipe.recv()
        return result and result.unpacked()

    def make(self, key: Key, compute: Compute) -> Result:
        self._budget.tick()
        result = self.computed(key, compute, self._budget)
        content = _Limited(self._order.most_bytes)
        try:
            pickle.dump(result.value, content, protocol=5)
            _pipe.send(Made(key, Result(Packed(content.getvalue()), result.doubts)))
        except OverflowError:
            if key == self._order.key:
                raise MemoryError from None
        if key != self._order.key:
            self._budget.report("Working")  # the stage's own last words are outdated
        return result

    def forget(self) -> None:
        """Free the memory now. Studies and their memory refer to each other."""
        self._values.clear()

    def _listen(self, task: str, done: float) -> None:
        if _stop.value:
            raise Interrupted
        # A new kind of task is sent at once, since it may not tick again for a while.
        if time.monotonic() > self._due or task.split()[0] != self._said:
            _pipe.send(Progress(task, done))
            self._due, self._said = time.monotonic() + _PROGRESS_EVERY, task.split()[0]


class _Limited(io.BytesIO):
    def __init__(self, most_bytes: int) -> None:
        super().__init__()
        self._most_bytes = most_bytes

    def write(self, data: Any, /) -> int:
        if self.tell() + memoryview(data).nbytes > self._most_bytes:
            raise OverflowError
        return super().write(data)
