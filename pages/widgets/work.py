"""Computing for a page: one cache for all, and a time budget, progress and Cancel for each."""

import time
from collections.abc import Callable, Hashable
from dataclasses import replace
from typing import Any

import streamlit as st

from cacap_core.model.budget import Budget
from cacap_core.model.errors import CacapError, SolverError
from cacap_core.model.instance import Instance
from cacap_core.study import Settings, Study
from cacap_core.study.cache import SharedCache
from pages.widgets import workspace

SECONDS = 90
CACHE = SharedCache(256 << 20)
_PATIENCE = 0.5  # seconds before progress appears
_REFRESH = 0.2


class StoppedError(CacapError):
    """The user cancelled this job, or it failed. It is not started again unasked."""


class _Work:
    """The computing of one run of one page."""

    def __init__(self) -> None:
        self.slot = st.container(key="work").empty()
        self.stopped: dict[int, str] = st.session_state.setdefault("stopped", {})
        self.results: dict[Hashable, Any] = {}
        self.keys = 0
        self.budget: Budget | None = None

    def memory(self, key: Hashable, compute: Callable[[Budget], Any]) -> Any:
        if hash(key) in self.stopped:
            raise StoppedError(self.stopped[hash(key)])
        if key not in self.results:
            self.results[key] = (
                self._get(key, compute, self.budget) if self.budget else self._job(key, compute)
            )
        return self.results[key]

    @staticmethod
    def _get(key: Hashable, compute: Callable[[Budget], Any], budget: Budget) -> Any:
        return CACHE.get(key, lambda: compute(budget), budget.tick)

    def _job(self, key: Hashable, compute: Callable[[Budget], Any]) -> Any:
        bar, due = None, time.monotonic() + _PATIENCE

        def listen(task: str, done: float) -> None:
            # Drawing is also where Streamlit stops a run that the user has left behind.
            nonlocal bar, due
            if time.monotonic() < due:
                return
            if bar is None:
                box = self.slot.container(border=True, horizontal=True, vertical_alignment="center")
                bar = box.empty()
                reason = {hash(key): "You cancelled this computation."}
                box.button("Cancel", on_click=self.stopped.update, args=(reason,), key=fresh_key())
            bar.progress(done, task)
            due = time.monotonic() + _REFRESH

        self.budget = Budget(SECONDS, listen)
        try:
            result = self._get(key, compute, self.budget)
        except SolverError as error:
            self.stopped[hash(key)] = str(error)
            raise StoppedError(str(error)) from error
        finally:
            self.budget = None
            if bar is not None:
                self.slot.empty()
        return result


def begin() -> None:
    """Start a run of a page."""
    st.session_state.work = _Work()


def fresh_key() -> str:
    """A widget key that this run has not used."""
    st.session_state.work.keys += 1
    return f"work-{st.session_state.work.keys}"


def resume() -> None:
    """Allow stopped jobs to run again."""
    st.session_state.stopped.clear()


def study(instance: Instance | None = None, settings: Settings | None = None) -> Study:
    """A study of the user's instance with the app's defaults, or of another as it is given."""
    space, memory = workspace.current(), st.session_state.work.memory
    if instance is None:
        return Study(space.instance, replace(space.settings, guided=True), memory)
    return Study(instance, settings, memory)
