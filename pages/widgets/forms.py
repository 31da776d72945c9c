"""The forms beside the canvas. A form that fails leaves the instance as it is."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial

import streamlit as st

from cacap_core import formats
from cacap_core.export.files import file_stem
from cacap_core.formats.typed import plain
from cacap_core.instances.candidates import add_links
from cacap_core.instances.generators import FAMILIES, generate
from cacap_core.model import limits
from cacap_core.model.errors import InputError
from cacap_core.model.instance import Instance
from cacap_core.study.showcase import showcase
from pages.widgets import workspace
from pages.widgets.below import download
from pages.widgets.messages import deferred, notices

_RULES = {
    "hops": ("Within d hops", "d"),
    "nearest": ("Nearest by position", "Links for each node"),
    "leaves": ("Leaf to leaf", None),
    "all": ("All pairs", None),
    "random": ("At random", "How many"),
}
_FORMATS = {
    "json": "JSON",
    "txt": "Text",
    "csv": "CSV (no positions)",
    "graphml": "GraphML",
    "gml": "GML",
    "dot": "DOT",
    "g6": "graph6 (no names)",
    "s6": "sparse6 (no names)",
}


@contextmanager
def _answered() -> Iterator[None]:
    """In a form's callback: keep its notes or its error, with the instance that they are about."""
    space = workspace.current()
    with deferred("Your instance is unchanged."):
        yield
    st.session_state.answer = space.instance, space.messages
    space.messages = []


def _show_answer() -> None:
    """Below the forms, an answer moves nothing. It stays until the instance changes."""
    about, messages = st.session_state.get("answer", (None, []))
    if about != workspace.current().instance:
        messages.clear()
    notices(messages, "answer")


def _load(make: Callable[[], Instance]) -> None:
    with _answered():
        workspace.current().load(make())


def instance_tabs() -> None:
    """All forms, and the answer to the last one that was used."""
    forms = {"Open": _open, "Text": _text, "Links": _links, "Random": _random, "Save": save}
    for tab, form in zip(st.tabs(list(forms), key="forms"), forms.values(), strict=True):
        with tab:
            form()
    _show_answer()


def _offer_links() -> None:
    space = workspace.current()
    if space.instance.has_links and not space.instance.links:
        space.messages.append(
            (
                "info",
                "This network has no candidate links yet. Draw some, or add them in the Links tab.",
            )
        )


def _open() -> None:
    def take(content: str | bytes, filename: str = "") -> None:
        with _answered():
            workspace.current().load(formats.loads(content, filename=filename))
            _offer_links()

    def uploaded() -> None:
        if file := st.session_state.upload:
            take(file.getvalue(), file.name)

    st.file_uploader(
        "JSON, edge list, CSV, GraphML, GML, DOT or graph6", key="upload", on_change=uploaded
    )
    with st.form("paste", border=False):
        st.text_area(
            "Or paste any of these", key="pasted", height=190, placeholder="a b\nb c\nlinks\na c"
        )
        st.form_submit_button("Load", on_click=lambda: take(st.session_state.pasted))


def _text() -> None:
    space, state = workspace.current(), st.session_state
    written = plain.write(space.instance, positions=False)
    if state.get("text_shown") != written or "text" not in state:
        state.text = state.text_shown = written

    def edited() -> Instance:
        typed, known = formats.loads(state.text), dict(space.instance.positions)
        kept = tuple((v, known[v]) for v in typed.nodes if v in known)
        return replace(typed, positions=typed.positions or kept)

    with st.form("as-text", border=False):
        st.text_area("The instance as text", key="text", height=400)
        st.form_submit_button("Apply", on_click=_load, args=(edited,))


def _links() -> None:
    space, state = workspace.current(), st.session_state
    rule = st.radio(
        "Add candidate links", _RULES, format_func=lambda name: _RULES[name][0], key="rule"
    )
    if amount := _RULES[rule][1]:
        st.number_input(amount, 1, limits.MAX_LINKS, 2, key="amount")

    def added() -> Instance:
        chosen = state.rule + (f":{state.get('amount', 2)}" if _RULES[state.rule][1] else "")
        instance = add_links(replace(space.instance, notes=()), chosen, space.settings.seed)
        if instance == space.instance:
            raise InputError("This rule finds no new link. Try a wider one.")
        return instance

    with st.container(horizontal=True):
        st.button("Add links", on_click=_load, args=(added,), type="primary")
        st.button(
            "Remove all",
            on_click=_load,
            args=(lambda: replace(space.instance, links=(), notes=()),),
        )


def _random() -> None:
    state = st.session_state

    def drawn() -> Instance:
        make = showcase if state.random_contest else generate
        return make(state.family, state.random_nodes, state.random_links, state.random_seed)

    with st.form("generator", border=False):
        st.radio("A random network that has a solution", FAMILIES, key="family", horizontal=True)
        st.number_input("Nodes", 3, limits.MAX_NODES, 14, key="random_nodes")
        st.number_input("Links, at least", 0, limits.MAX_LINKS, 12, key="random_links")
        st.number_input("Seed", 0, value=0, key="random_seed")
        st.checkbox("Make Algorithm 2's paths compete", True, key="random_contest")
        st.form_submit_button("Generate", on_click=_load, args=(drawn,))


def save() -> None:
    """A download for each format that can hold the instance."""
    instance = workspace.current().instance
    with st.container(horizontal=True):
        for name in formats.formats_for(instance):
            download(
                _FORMATS[name],
                partial(formats.dumps, instance, name),
                f"{file_stem(instance.name)}.{name}",
            )
