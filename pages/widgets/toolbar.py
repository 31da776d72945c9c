"""The row above a page: the instance, its problem, k and the seed."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace

import streamlit as st

from cacap_core.instances import gallery
from cacap_core.model.errors import CacapError
from cacap_core.model.feasibility import kind_of
from cacap_core.story.problem.phrases import KIND_NAMES, KINDS_IN_WORDS
from cacap_core.study.fitting import choices_of_k
from cacap_core.workspace.actions import Edit
from cacap_core.workspace.address import LARGEST_SEED
from cacap_core.workspace.document import fact
from cacap_core.workspace.labels import title_of
from pages.shell import jobs, session
from pages.shell.messages import show_messages
from pages.widgets.bound import bound, menu
from pages.widgets.fitting import fit_picks

_PROBLEMS = {
    "node": "Survive a node failure",
    "edge": "Survive an edge failure",
    "steiner": "Steiner instance",
    "witness": "Tree for Algorithm 2",
}


@contextmanager
def toolbar(k: bool = False, seed: bool = False) -> Iterator[None]:
    """Draw the row. Widgets made inside the block go into it."""
    instance = session.document().instance
    with st.container(horizontal=True, vertical_alignment="center", key="toolbar"):
        _instance_menu()
        kind = fact(kind_of, instance)
        named = f"The paper calls this problem {KIND_NAMES[kind]}." if instance.has_links else None
        st.badge(KINDS_IN_WORDS[kind], color="blue", help=named)
        if k:
            fit_picks()
            _k_menu()
        if seed:
            _seed_field()
        yield
    show_messages()


def _instance_menu() -> None:
    document, names = session.document(), gallery.names()
    if not document.example:
        edited = " (edited)" if document.instance.name in names.values() else ""
        names = {"": title_of(document.instance) + edited, **names}

    def load(id: str) -> None:
        if id:
            session.load_example(id)

    menu("Instance", names, document.example or "", load, width=230)


def _k_menu() -> None:
    with suppress(CacapError):  # the page itself says what the instance lacks, or why it stopped
        options, k = jobs.study().derive(choices_of_k)
        labels = {option: f"k = {option}" for option in options}
        label = "k, the most terminals in a component"
        menu(label, labels, k, lambda new: session.choose(k=new), width=100)


def _seed_field() -> None:
    seed = session.document().settings.seed
    st.markdown("seed", width="content")
    chosen = bound("seed", seed, lambda new: session.choose(seed=new or 0))
    st.number_input("Seed", 0, LARGEST_SEED, seed, label_visibility="collapsed", width=90, **chosen)


def problem_menu() -> None:
    """Change what the drawing is an instance of."""

    def change(problem: str) -> None:
        instance = session.document().instance
        instance.require_written_out()
        session.do(Edit(replace(instance, problem=problem, notes=())))

    menu("Problem", _PROBLEMS, session.document().instance.problem, change, width=215)


def next_page(name: str, label: str) -> None:
    """The way on along the main path."""
    st.page_link(session.current().pages[name], label=f"Next: {label} →")
