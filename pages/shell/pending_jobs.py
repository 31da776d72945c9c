"""Computing that a button or an upload asks for, such as reading a file.

A callback can show neither progress nor Cancel. So what is not done in a moment becomes the user's
pending job, and the next run of the page waits for it before it draws anything new.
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
from pages.shell import jobs, session

T = TypeVar("T")
Guard = Callable[[], AbstractContextManager[None]]


@dataclass(frozen=True)
class _PendingJob:
    task: str
    key: Key
    compute: Compute
    then: Callable[[Any], None]
    guard: Guard
    asked_on: tuple[str, str]


def _here() -> tuple[str, str]:
    document = session.document()
    return document.page, document.instance.fingerprint


def start(
    task: str, compute: Callable[[Budget], T], then: Callable[[T], None], guard: Guard, small: bool
) -> None:
    """Hand what `compute` returns to `then`. `guard` turns the errors of both into messages.

    `compute` may be sent to a worker, so it must not refer to Streamlit or to the session.
    """

    def announced(budget: Budget) -> Any:
        budget.report(task)
        return compute(budget)

    st.session_state.pending_job, client = None, Client(jobs.JOBS, session.user())
    with guard():
        if result := client.try_in_place(jobs.own_key(small), announced):
            then(result.value)
        else:
            st.session_state.pending_job = _PendingJob(
                task, jobs.own_key(small=False), announced, then, guard, _here()
            )


def finish() -> None:
    """Wait for the pending job, if there is one, and start the run again with what it has done.

    It lapses with another page or another instance.
    """
    pending: _PendingJob | None = st.session_state.get("pending_job")
    if pending is None:
        return

    def cancel() -> None:
        st.session_state.pending_job = None
        with pending.guard():
            session.notify("info", f"{pending.task} was cancelled. Your instance is unchanged.")

    def wait(_: Key, job: Job) -> Result:
        return jobs.watched(job, cancel)

    if pending.asked_on != _here():
        st.session_state.pending_job = None
        session.notify("info", f"{pending.task} was stopped, since you went on to something else.")
        return
    with pending.guard():
        pending.then(Client(jobs.JOBS, session.user(), wait)(pending.key, pending.compute))
    st.session_state.pending_job = None
    st.rerun()
