"""The `hunt` command: progress and the checkpoint around a `Hunt`. No failure loses its find."""

import os
import time
from argparse import Namespace
from contextlib import suppress
from fractions import Fraction
from pathlib import Path

from cacap_core.cli import workers
from cacap_core.cli.commands import Report
from cacap_core.cli.progress import progress_line, say
from cacap_core.cli.writing import check_output, write_file
from cacap_core.formats import content_of, native
from cacap_core.hunt.checkpoint import DamagedError, checkpoint_of, resume
from cacap_core.hunt.objectives import contraction_verdict
from cacap_core.hunt.search import Hunt, confirmed
from cacap_core.hunt.tasks import Find, shrink
from cacap_core.model.budget import Budget
from cacap_core.model.errors import CacapError, InputError
from cacap_core.model.weight import weight_of
from cacap_core.model.words import count, exactly

_SAVE_EVERY = 2.0  # seconds


def hunt(options: Namespace) -> Report:
    """search for an instance on which an objective is large"""
    flags = options.objective, options.max_nodes, options.seed, options.exhaustive
    state = Hunt(*flags, k=options.k, weight=weight_of(options.weight))
    if options.output:
        check_output(options.output, options.checkpoint)
    if options.checkpoint and Path(options.checkpoint).is_file():
        _resume(state, options.checkpoint)
    _save(state, options.checkpoint)
    try:
        _search(state, options)
        return _report(state, options)
    except CacapError as error:
        if state.best:
            found = _in_full(state, state.best)
            error.args = (f"{error}\n{_how_to_go_on(state, options.checkpoint)}\n{found}",)
        raise


def _resume(state: Hunt, path: str) -> None:
    content = content_of(path)
    try:
        resume(state, content)
    except DamagedError as error:
        found = f"\n{_in_full(state, error.find)}" if error.find else ""
        raise InputError(
            f"The checkpoint {path} is damaged: {error}. It is left as it is. To resume, put an "
            f"intact copy in its place. To start afresh, name another file.{found}"
        ) from error
    except InputError as error:
        error.args = (f"{path}: {error}",)
        raise


def _save(state: Hunt, path: str | None) -> None:
    if path:
        write_file(path, checkpoint_of(state))


def _search(state: Hunt, options: Namespace) -> None:
    cores = options.workers or os.cpu_count() or 1
    pool = workers.cluster(options.scheduler) if options.scheduler else workers.cores(cores)
    began = saved = time.monotonic()
    shown = None
    with suppress(KeyboardInterrupt), pool as (mapper, size), progress_line() as show:
        for _ in state.run(options.seconds, mapper, size):
            show(f"{state.tried:,} tried", (time.monotonic() - began) / options.seconds)
            if time.monotonic() > saved + _SAVE_EVERY:
                _save(state, options.checkpoint)
                saved = time.monotonic()
                if state.best and state.best != shown and not options.json:
                    shown = state.best
                    say(f"{state.tried:,} tried, best {float(shown.value):.6f}")
    _save(state, options.checkpoint)


def _shrunk(state: Hunt, best: Find, threshold: Fraction) -> Find:
    """Ctrl+C ends it with the smallest so far."""
    if best.value < threshold:
        say(f"The best find is below {exactly(threshold)}, so it is not shrunk.")
        return best
    with suppress(KeyboardInterrupt), progress_line() as show:
        budget = Budget(listener=show)
        for smaller in shrink(state.goal, best, threshold, budget):
            best = smaller
            budget.report(f"Shrinking: {count(best.instance.size, 'node')}")
    return best


def _report(state: Hunt, options: Namespace) -> Report:
    best = state.best
    if best and options.shrink is not None:
        best = _shrunk(state, best, options.shrink)
    find = confirmed(state, best)
    data = {
        "value": float(find.value),
        "exact": str(find.value),
        "instance": native.to_data(find.instance),
        "tried": state.tried,
        "complete": state.complete,
    }
    if state.k:
        data["k"] = state.k
    if not state.weight.is_papers:
        data["weight"] = str(state.weight)
    text = f"{_in_brief(state, find)}, after {count(state.tried, 'try', 'tries')}."
    if state.complete:
        text += " The enumeration is complete."
    if state.objective == "contraction-gap":
        text += f" {contraction_verdict(find.value)}"
    if find.instance.pattern:
        data["pattern"] = str(find.instance.pattern)
    if options.output:
        text += f"\n{data['pattern']}" if "pattern" in data else ""
        write_file(options.output, native.write(find.instance))
        return Report(data, f"{text}\nWrote {options.output}.")
    return Report(data, f"{text}\n{native.write(find.instance).rstrip()}")


def _in_brief(state: Hunt, find: Find) -> str:
    size = count(find.instance.size, "node")
    return f"{state.goal.title}: {exactly(find.value, 6)}, on {size}"


def _in_full(state: Hunt, find: Find) -> str:
    """For a message, since no file may have it."""
    file = native.write(find.instance).rstrip()
    return f"The best find so far follows. {_in_brief(state, find)}.\n{file}"


def _how_to_go_on(state: Hunt, checkpoint: str | None) -> str:
    if not checkpoint:
        return "With --checkpoint FILE, a hunt can resume where it stopped."
    with suppress(InputError):  # then the last one that could be saved is still there
        _save(state, checkpoint)
    return f"The same command resumes from {checkpoint}."
