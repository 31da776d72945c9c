"""Long commands: a line of progress on a terminal, and Ctrl+C at any moment.

Python hears Ctrl+C only between its own steps, and one step of HiGHS can take many seconds. So the
command runs in a second thread, and the main one only watches.
"""

import os
import sys
import threading
from collections.abc import Callable
from concurrent.futures import Future, wait
from typing import TypeVar

from tqdm import tqdm

from cacap_core.model.budget import Budget

T = TypeVar("T")
INTERRUPTED = 130  # the exit code that shells give to Ctrl+C
_PATIENCE = 1.0  # seconds before progress appears
_REFRESH = 0.2
_TIME_TO_STOP = 0.3


def watched(command: Callable[[Budget], T]) -> T:
    """Run a command, and show what it reports to its budget."""
    outcome, stop = Future[T](), threading.Event()
    latest = "Reading", 0.0

    def listen(task: str, done: float) -> None:
        nonlocal latest
        latest = task, done
        if stop.is_set():
            raise KeyboardInterrupt

    def run() -> None:
        try:
            outcome.set_result(command(Budget(listener=listen)))
        except BaseException as error:
            outcome.set_exception(error)

    line = tqdm(
        total=1.0,
        delay=_PATIENCE,
        miniters=0,
        leave=False,
        disable=None,  # unless standard error is a terminal
        bar_format="{elapsed} |{bar:12}| {desc}",
    )
    try:
        with line:
            threading.Thread(target=run, daemon=True).start()
            while not wait([outcome], _REFRESH).done:
                line.set_description_str(latest[0], refresh=False)
                line.n = latest[1]
                line.update(0)
    except KeyboardInterrupt:
        stop.set()
        if not wait([outcome], _TIME_TO_STOP).done:
            os._exit(INTERRUPTED)  # an orderly exit can crash under a solver that still runs
        raise
    return outcome.result()


def say(remark: str) -> None:
    """Print to standard error, on a line that the progress does not run into."""
    if sys.stderr.isatty():
        columns = os.get_terminal_size(sys.stderr.fileno()).columns
        remark = "\r" + " " * (columns - 1) + "\r" + remark
    print(remark, file=sys.stderr)
