"""Computing for a page: the server's cache and workers, with progress and Cancel for each user."""

import logging
import os
import secrets
import sys
import threading
import time
from collections.abc import Callable, Hashable
from dataclasses import replace
from functools import cache
from typing import TypeVar

import streamlit as st
from threadpoolctl import threadpool_limits

from cacap_core.model.budget import Budget
from cacap_core.model.errors import CacapError, InputError, SolverError
from cacap_core.model.instance import Instance
from cacap_core.study import Settings, Study
from cacap_core.study.memory import Key
from cacap_core.study.serving.ahead import Ahead
from cacap_core.study.serving.cache import Result, SharedCache
from cacap_core.study.serving.client import Client, Job
from cacap_core.study.serving.jobs import Allowance, Jobs, Listener
from pages.shell import session

T = TypeVar("T")
_NEEDED_IN_WORKERS = ("cacap_core.story.index", "cacap_core.export.page", "cacap_core.charts.lp")
_CANCELLED = "You cancelled this computation. Your instance is unchanged."
_FIRST_PAGE = 1.5  # seconds
_PATIENCE = 0.5  # seconds before progress appears


def _allowance() -> Allowance:
    try:
        return Allowance.of(os.environ)
    except InputError as error:
        logging.getLogger("cacap").error("%s The defaults are used instead.", error)
        return Allowance()


JOBS = Jobs(SharedCache(256 << 20), _allowance(), modules=_NEEDED_IN_WORKERS)
_AHEAD = Ahead(JOBS)
sys.setswitchinterval(0.001)  # a worker waits for our answers, even while a thread here computes
threadpool_limits(1)  # NumPy's threads would spin on the workers' cores


class StoppedError(CacapError):
    """The user cancelled a job, or it failed. It is not started again unasked."""


class NotComputedError(Exception):
    """`study_so_far` has been asked for something that nobody has computed."""


def _end_if_left_behind() -> None:
    """Streamlit ends a run that the user has overtaken at its next look at the session's state."""
    session.current()


class _Work:
    """The computing of one run of one page."""

    def __init__(self) -> None:
        self.slot = st.container(key="work").empty()
        self.keys = 0
        self.later: Callable[[Study], object] | None = None
        self.memory = Client(JOBS, session.user(), self._wait, _end_if_left_behind)
        self._stop_reason = ""  # once a job is stopped, the run starts none that may need the same

    def _wait(self, key: Key, job: Job) -> Result:
        stopped: dict[int, str] = st.session_state.setdefault("stopped", {})
        self._stop_reason = self._stop_reason or stopped.get(hash(key), "")
        if not self._stop_reason:
            try:
                return watched(job, lambda: stopped.update({hash(key): _CANCELLED}))
            except SolverError as error:
                self._stop_reason = stopped[hash(key)] = str(error)
        raise StoppedError(self._stop_reason)


def watched(job: Job, cancel: Callable[[], None]) -> Result:
    """Wait for a job, with its progress and a Cancel button if it takes a while."""
    slot, began, bar = st.session_state.work.slot, time.monotonic(), None

    def listen(task: str, done: float) -> None:
        nonlocal bar
        _end_if_left_behind()
        if (seconds := time.monotonic() - began) > _PATIENCE:
            if bar is None:
                box = slot.container(border=True, horizontal=True, vertical_alignment="center")
                bar = box.empty()
                box.button("Cancel", on_click=cancel, key=fresh_key())
            bar.progress(done, f"{task} ({seconds:.0f}\u00a0s\u00a0so\u00a0far)")

    try:
        return job(listen)
    finally:
        if bar is not None:
            slot.empty()


def begin() -> None:
    """Start a run of a page."""
    _AHEAD.call_off()
    st.session_state.work = _Work()


def later(work: Callable[[Study], object]) -> None:
    """Have something computed about the user's instance once this run is over, if there is time."""
    st.session_state.work.later = work


def end() -> None:
    """End a run of a page."""
    _warm_up()
    if work := st.session_state.work.later:
        own = study()
        _AHEAD.plan(session.user(), lambda memory: work(Study(own.given, own.settings, memory)))


@cache
def _warm_up() -> None:
    """Start the first worker, once, when the first page has had the processor to itself."""
    timer = threading.Timer(_FIRST_PAGE, JOBS.warm_up)
    timer.daemon = True
    timer.start()


def fresh_key() -> str:
    """A widget key that this run has not used."""
    st.session_state.work.keys += 1
    return f"work-{st.session_state.work.keys}"


def resume() -> None:
    """Allow stopped jobs to run again."""
    st.session_state.stopped.clear()


def study(instance: Instance | None = None, settings: Settings | None = None) -> Study:
    """A study of the user's instance with the app's defaults, or of another as it is given."""
    document, memory = session.document(), st.session_state.work.memory
    if instance is None:
        return Study(document.instance, replace(document.settings, guided=True), memory)
    return Study(instance, settings, memory)


def study_so_far() -> Study:
    """A study of the user's instance that computes nothing, and only looks into the cache."""
    own, client = study(), st.session_state.work.memory

    def memory(key: Key, _: object) -> object:
        if result := client.find(key):
            return result.value
        raise NotComputedError

    return Study(own.given, own.settings, memory)


def on_demand(study: Study, function: Callable[..., T], *arguments: Hashable) -> Callable[[], T]:
    """`study.derive` for a download, which Streamlit makes outside any run of a page."""
    user, instance, settings = session.user(), study.given, study.settings
    return lambda: Study(instance, settings, Client(JOBS, user)).derive(function, *arguments)


def own_key(small: bool) -> Key:
    """The key of a computation that nobody else will ask for."""
    return Key(secrets.token_hex(), None, small)


def in_worker(compute: Callable[[Budget], T], listen: Listener) -> T:
    """Compute for a page that shows the progress itself, and has its own way to stop."""
    client = Client(JOBS, session.user(), lambda _, job: job(listen))
    value: T = client.from_worker(own_key(small=False), compute).value
    return value
