"""The `hunt` command: workers, progress and the checkpoint around a `Hunt`."""

import json
import os
import sys
import time
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from multiprocessing import get_context
from pathlib import Path

from pebble import ProcessPool

from cacap_core.cli.commands import Report
from cacap_core.cli.files import write_file
from cacap_core.cli.progress import progress_line, say
from cacap_core.formats import native
from cacap_core.formats.decoding import decode
from cacap_core.hunt.objectives import OBJECTIVES
from cacap_core.hunt.search import Hunt, Mapper, confirmed
from cacap_core.hunt.tasks import shrink
from cacap_core.model.budget import Budget
from cacap_core.model.errors import InputError
from cacap_core.model.words import count, exactly

_SAVE_EVERY = 2.0  # seconds


@contextmanager
def _cluster(address: str) -> Iterator[tuple[Mapper, int]]:
    try:
        from distributed import Client
    except ImportError as error:
        raise InputError(
            '--scheduler needs Dask. Install it: pip install "dask[distributed]"'
        ) from error
    try:
        client = Client(address, timeout=10)
    except (OSError, ValueError) as error:
        raise InputError(
            f"No Dask scheduler answers at {address}. Start one, or correct the address."
        ) from error
    with client:
        if not (workers := sum(client.nthreads().values())):
            raise InputError(f"The Dask scheduler at {address} has no workers. Start some.")
        yield client.get_executor(pure=False).map, workers


@contextmanager
def _cores(workers: int) -> Iterator[tuple[Mapper, int]]:
    if workers == 1:
        yield map, 1
        return
    os.environ.setdefault("OMP_NUM_THREADS", "1")  # the workers already fill the cores
    pool = ProcessPool(workers, context=get_context("spawn"))
    try:
        yield lambda perform, tasks: pool.map(perform, tasks).result(), workers
    finally:
        pool.stop()  # with the tasks that still run
        pool.join()


def _save(state: Hunt, path: str | None) -> None:
    if path:
        write_file(path + ".part", json.dumps(state.to_data()))
        os.replace(path + ".part", path)


def hunt(options: Namespace) -> Report:
    """search for an instance on which an objective is large"""
    state = Hunt(options.objective, options.max_nodes, options.seed, options.exhaustive)
    if options.checkpoint and Path(options.checkpoint).is_file():
        state.resume(native.parse(decode(Path(options.checkpoint).read_bytes())))
    _save(state, options.checkpoint)
    cores = options.workers or os.cpu_count() or 1
    workers = _cluster(options.scheduler) if options.scheduler else _cores(cores)
    began = saved = time.monotonic()
    shown = None
    with suppress(KeyboardInterrupt), workers as (mapper, size), progress_line() as show:
        for _ in state.run(options.seconds, mapper, size):
            show(f"{state.tried:,} tried", (time.monotonic() - began) / options.seconds)
            if time.monotonic() > saved + _SAVE_EVERY:
                _save(state, options.checkpoint)
                saved = time.monotonic()
                if state.best and state.best != shown and not options.json:
                    shown = state.best
                    say(f"{state.tried:,} tried, best {float(shown.value):.6f}")
    _save(state, options.checkpoint)
    best = state.best
    if best and options.shrink is not None:
        if best.value < options.shrink:
            print(
                f"The best find is below {exactly(options.shrink)}, so it is not shrunk.",
                file=sys.stderr,
            )
        else:
            with progress_line() as show:
                budget = Budget(listener=show)
                for smaller in shrink(state.objective, best, options.shrink, budget):
                    best = smaller
                    budget.report(f"Shrinking: {count(best.instance.size, 'node')}")
    find = confirmed(state.objective, best)
    data = {
        "value": float(find.value),
        "exact": str(find.value),
        "instance": native.to_data(find.instance),
        "tried": state.tried,
        "complete": state.complete,
    }
    text = (
        f"{OBJECTIVES[state.objective].title}: {exactly(find.value, 6)}, on "
        f"{count(find.instance.size, 'node')}, after {count(state.tried, 'try', 'tries')}."
    )
    if state.complete:
        text += " The enumeration is complete."
    if find.instance.pattern:
        data["pattern"] = str(find.instance.pattern)
    if options.output:
        text += f"\n{data['pattern']}" if "pattern" in data else ""
        write_file(options.output, native.write(find.instance))
        return Report(data, f"{text}\nWrote {options.output}.")
    return Report(data, f"{text}\n{native.write(find.instance).rstrip()}")
