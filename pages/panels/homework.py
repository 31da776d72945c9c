"""Homework for a whole class, as one download."""

import base64

import streamlit as st

from cacap_core.export.homework import homework
from cacap_core.model.budget import Budget
from cacap_core.model.instance import Instance
from cacap_core.teaching.homework import STAGES, stages_named
from cacap_core.teaching.homework.students import students_in
from cacap_core.workspace.address import LARGEST_SEED
from pages.shell import bridge, jobs
from pages.shell.errors import explained
from pages.shell.server import app_url


def form() -> None:
    """The names stay out of the document, so that no shared link holds them."""
    with st.form("homework"):
        st.markdown(
            "**Homework.** Each student gets a network of their own, as a sheet to print. The keys "
            "and a table for marking come in a second folder."
        )
        left, right = st.columns(2)
        typed = left.text_area("The number of students, or their names, one on each line", "30")
        seed = left.number_input("Seed: the same one gives the same sheets", 0, LARGEST_SEED)
        stages = [name for name, (title, _) in STAGES.items() if right.checkbox(title, True)]
        if st.form_submit_button("Download the homework"):
            st.session_state.homework_wanted = typed, seed, stages
    if wanted := st.session_state.get("homework_wanted"):  # until it is sent, whatever interrupts
        with explained():
            _send(*wanted)
            del st.session_state.homework_wanted


def _send(typed: str, seed: int, picked: list[str]) -> None:
    wanted = tuple(students_in(typed)), seed, stages_named(picked), app_url()

    def make(budget: Budget) -> str:
        return base64.b64encode(homework(*wanted, budget).zipped()).decode()

    content = jobs.study(Instance()).remember(("homework", wanted), make)
    file = {"name": "homework.zip", "mime": "application/zip", "content": content, "isBase64": True}
    bridge.update(file=file)
