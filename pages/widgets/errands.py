"""Computing that a button or an upload asks for, such as reading a file.

A callback can show neither progress nor Cancel. So what is not done in a moment becomes the user's
errand, and the next runs of the page wait for it before they draw anything new.
"""

from collections.abc import Callable
from contextlib import AbstractContextManager
from dataclasses import dataclass
from typing import Any, TypeVar

import streamlit as st

from cacap_core.model.budget import Budget
from cacap_core.study.memory import Compute, Key
from cacap_core.study.serving.cache import Result
from cacap_core.study.serving.client import Client, Job
from pages.widgets import work, workspace

T = TypeVar("T")
Guard = Callable[[], AbstractContextManager[None]]


@dataclass(frozen=True)
class _Errand:
    task: str
    key: Key
    compute: Compute
    then: Callable[[Any], None]
    guard: Guard
    asked_on: tuple[str, str]


def _here() -> tuple[str, str]:
    return workspace.current().page, workspace.current().instance.fingerprint


def start(
    task: str, compute: Callable[[Budget], T], then: Callable[[T], None], guard: Guard, small: bool
) -> None:
    """Hand what `compute` returns to `then`. `guard` turns the errors of both into messages.

    `compute` may be sent to a worker, so it must not refer to Streamlit or to the workspace.
    """

    def announced(budget: Budget) -> Any:
        budget.report(task)
        return compute(budget)

    st.session_state.errand, client = None, Client(work.JOBS, workspace.current().id)
    with guard():
        if result := client.try_in_place(work.own_key(small), announced):
            then(result.value)
        else:
            st.session_state.errand = _Errand(
                task, work.own_key(small=False), announced, then, guard, _here()
            )


def finish() -> None:
    """Wait for the errand, if there is one. It lapses with another page or another instance."""
    errand: _Errand | None = st.session_state.get("errand")
    if errand is None:
        return

    def cancel() -> None:
        st.session_state.errand = None
        with errand.guard():
            cancelled = f"{errand.task} was cancelled. Your instance is unchanged."
            workspace.current().messages.append(("info", cancelled))

    def wait(_: Key, job: Job) -> Result:
        return work.watched(job, cancel)

    if errand.asked_on != _here():
        st.session_state.errand = None
        moved_on = f"{errand.task} was stopped, since you went on to something else."
        workspace.current().messages.append(("info", moved_on))
        return
    with errand.guard():
        errand.then(Client(work.JOBS, workspace.current().id, wait)(errand.key, errand.compute))
    st.session_state.errand = None
