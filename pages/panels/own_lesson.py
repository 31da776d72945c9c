"""Loading a lecturer's own lesson, with what its author must know about it."""

from collections.abc import Iterator
from contextlib import contextmanager

import streamlit as st

from cacap_core.formats.decoding import decode
from cacap_core.model.budget import Budget
from cacap_core.model.instance import Instance
from cacap_core.study import Study
from cacap_core.study.memory import private_memory
from cacap_core.teaching.course import faults_in
from cacap_core.teaching.lessons import lesson_files, read_lesson
from cacap_core.workspace.actions import LoadLesson
from pages.shell import pending_jobs, session
from pages.shell.messages import boxes, deferred
from pages.widgets import results
from pages.widgets.uploader import uploader

_FINE = "Your lesson is open above, and each of its steps can be shown."
_FAULTY = "Your lesson is open above. Mend these steps in its file, and load it again."


def form(shown: str) -> None:
    """The uploader with its last answer, and the lesson that is `shown` as a pattern."""
    label = "Load a lesson of your own. Any lesson here serves as a pattern."
    uploader(label, "lesson_file", _load, can_paste=False)
    boxes(st.session_state.get("about_the_lesson", ()))
    if shown in lesson_files():
        file = lesson_files()[shown]
        results.download("Download this lesson", file, f"{shown}.json", "application/json")


@contextmanager
def _answered() -> Iterator[None]:
    """Messages stand at the uploader, since the top of the page is out of sight from there."""
    with deferred():
        yield
    st.session_state.about_the_lesson = session.take_notices()


def _load(content: bytes, _name: str) -> None:
    """The lesson opens even if some of its steps cannot be shown."""

    def check(budget: Budget) -> list[str]:
        return faults_in(read_lesson(content), Study(Instance(), memory=private_memory(budget)))

    def load(faults: list[str]) -> None:
        session.do(LoadLesson(decode(content)))
        session.notify("info" if faults else "success", _FAULTY if faults else _FINE)
        for fault in faults:
            session.notify("warning", fault)

    pending_jobs.start("Checking the lesson", check, load, _answered, small=False)
