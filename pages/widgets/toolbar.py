"""The row above every page: the instance, its problem, k, the seed, and Share."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import replace
from typing import Any

import streamlit as st

from cacap_core.instances import gallery
from cacap_core.model.errors import CacapError
from cacap_core.model.feasibility import kind_of
from cacap_core.story.problem.phrases import KIND_NAMES, KINDS_IN_WORDS
from cacap_core.study.fitting import choices_of_k
from pages.widgets import work, workspace
from pages.widgets.address import LARGEST_SEED
from pages.widgets.components import share_button
from pages.widgets.messages import deferred, show_messages

_PROBLEMS = {
    "node": "Survive a node failure",
    "edge": "Survive an edge failure",
    "steiner": "Steiner instance",
    "witness": "Tree for Algorithm 2",
}


def bound(key: str, value: Any, changed: Callable[[Any], Any]) -> dict[str, Any]:
    """Arguments for a widget that shows `value`, and hands a new one to `changed`."""
    st.session_state[key] = value
    return {"key": key, "on_change": lambda: changed(st.session_state[key])}


def following(
    key: str, labels: Mapping[str, str], value: str, changed: Callable[[Any], Any]
) -> dict[str, Any]:
    """Like `bound`, for a menu whose value edits on the canvas change.

    During fast edits the browser still reports a menu that has been replaced, and by its label.
    Streamlit takes that for a change. So each value and label get a menu of their own, and a
    report is the user's choice only if it differs from what that menu showed last.
    """
    key = f"{key}-{hash((value, labels[value]))}"
    shown = value

    def report() -> None:
        nonlocal shown
        if st.session_state[key] != shown:
            shown = st.session_state[key]
            changed(shown)

    return {"key": key, "index": list(labels).index(value), "on_change": report}


@contextmanager
def toolbar(k: bool = False, seed: bool = False) -> Iterator[None]:
    """Draw the row. Widgets made inside the block go into it."""
    space = workspace.current()
    with st.container(horizontal=True, vertical_alignment="center", key="toolbar"):
        _instance_menu()
        if space.earlier:
            st.button("Undo load", on_click=space.undo_load, type="tertiary", key="undo-load")
        kind = space.fact(kind_of)
        named = (
            f"The paper calls this problem {KIND_NAMES[kind]}."
            if space.instance.has_links
            else None
        )
        st.badge(KINDS_IN_WORDS[kind], color="blue", help=named)
        if k:
            _k_menu()
        if seed:
            st.markdown("seed", width="content")
            chosen = bound(
                "seed", space.settings.seed, lambda s: space.choose(seed=s or 0, picks=())
            )
            st.number_input(
                "Seed", 0, LARGEST_SEED, label_visibility="collapsed", width=90, **chosen
            )
        yield
        st.space("stretch")
        share_button()
    if obstacle := st.session_state.address_obstacle:
        space.messages.append(("warning", obstacle))
    show_messages()


def _instance_menu() -> None:
    space = workspace.current()
    names = gallery.names()
    own = space.example is None
    if own:
        unnamed = "Your patterns" if space.instance.pattern else "Your drawing"
        edited = " (edited)" if space.instance.name in names.values() else ""
        names = {"": (space.instance.name or unnamed) + edited, **names}
    chosen = following(
        "instance", names, space.example or "", lambda id: space.load_example(id) if id else None
    )
    st.selectbox(
        "Instance",
        names,
        format_func=names.__getitem__,
        label_visibility="collapsed",
        width=230,
        **chosen,
    )


def _k_menu() -> None:
    space = workspace.current()
    with suppress(CacapError):  # the page itself says what the instance lacks, or why it stopped
        options, k = work.study().derive(choices_of_k)
        chosen = bound("k", k, lambda k: space.choose(k=k, picks=()))
        st.selectbox(
            "k, the most terminals in a component",
            options,
            format_func="k = {}".format,
            label_visibility="collapsed",
            width=100,
            **chosen,
        )


def problem_menu(*only: str) -> None:
    """Change what the drawing is an instance of."""
    space = workspace.current()
    offered = {key: _PROBLEMS[key] for key in only or _PROBLEMS}

    def change(problem: str) -> None:
        with deferred():
            space.instance.require_written_out()
            space.load(replace(space.instance, problem=problem, notes=()))

    st.selectbox(
        "Problem",
        offered,
        format_func=offered.__getitem__,
        label_visibility="collapsed",
        width=215,
        **following(f"problem-{len(offered)}", offered, space.instance.problem, change),
    )


def view_menu(name: str, labels: Mapping[str, str], first: str = "") -> str:
    """A row of choices within a page, which the address remembers. Returns the chosen key."""
    views = workspace.current().views
    view = views[name] if views.get(name) in labels else first or next(iter(labels))
    st.segmented_control(
        name.capitalize(),
        list(labels),
        format_func=labels.__getitem__,
        required=True,
        label_visibility="collapsed",
        **bound(f"view-{name}", view, lambda chosen: views.update({name: chosen})),
    )
    return view


def next_page(name: str, label: str) -> None:
    """The way on along the main path."""
    st.page_link(workspace.current().pages[name], label=f"Next: {label} →")
