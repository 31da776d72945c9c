"""The forms beside the canvas. A form that fails leaves the instance as it is."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import networkx as nx
import streamlit as st

from cacap_core import formats
from cacap_core.export.files import file_stem
from cacap_core.formats.reading import UnclearError
from cacap_core.formats.typed import plain
from cacap_core.instances.generators import FAMILIES, generate
from cacap_core.model import limits
from cacap_core.model.budget import Budget
from cacap_core.model.errors import InputError
from cacap_core.model.instance import Instance
from cacap_core.study.showcase import showcase
from pages.widgets import errands, opening, workspace
from pages.widgets.answers import answered, current_answer
from pages.widgets.below import download
from pages.widgets.messages import MEND, add_links, boxes

_RULES = {
    "auto": ("A few short links that give a solution", None),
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


def _load(make: Callable[[], Instance]) -> None:
    with answered():
        workspace.current().load(make())


def instance_tabs(lacks_links: bool) -> None:
    """All forms. Below them, where it moves nothing, the last answer and what would mend."""
    forms = {"Open": opening.form, "Text": _text, "Links": _links, "Random": _random, "Save": save}
    for tab, form in zip(st.tabs(list(forms), key="forms"), forms.values(), strict=True):
        with tab:
            form()
    with st.container(key="answer"):
        messages = current_answer()
        opening.understood()
        boxes(messages)
        _mend(lacks_links)
    opening.ask()


def _count_parts(instance: Instance) -> int:
    return int(nx.number_connected_components(instance.graph()))


def _as_text(instance: Instance) -> str:
    if instance.pattern and not instance.links:
        return "\n".join(map(str, instance.pattern.patterns))
    return plain.write(instance, positions=False)


def _mend(lacks_links: bool) -> None:
    space = workspace.current()
    parts = space.fact(_count_parts)
    if parts > 1:
        st.button(
            f"Keep the largest of the {parts} parts",
            on_click=_load,
            args=(lambda: space.instance.largest_part(),),
            width="stretch",
        )
    elif lacks_links:
        st.button(
            MEND, on_click=add_links, args=("auto", answered), type="primary", width="stretch"
        )


def _text() -> None:
    space, state = workspace.current(), st.session_state
    written = space.fact(_as_text)
    if state.get("text_shown") != written or "text" not in state:
        state.text = state.text_shown = written

    def apply() -> None:
        text = state.text

        def read(_: Budget) -> Instance:
            try:
                return formats.loads(text)
            except UnclearError as error:
                cure = "" if error.fault else " Paste it into the Open tab, and choose there."
                raise InputError(error.reason + cure) from error

        errands.start("Reading the text", read, take, answered, len(text) <= limits.SMALL_FILE)

    def take(typed: Instance) -> None:
        known = dict(space.instance.positions)
        kept = tuple((v, known[v]) for v in typed.nodes if v in known)
        space.load(replace(typed, positions=typed.positions or kept))

    with st.form("as-text", border=False):
        st.text_area("The instance as text", key="text", height=400)
        st.form_submit_button("Apply", on_click=apply)


def _links() -> None:
    space, state = workspace.current(), st.session_state
    rule = st.radio(
        "Add candidate links", _RULES, format_func=lambda name: _RULES[name][0], key="rule"
    )
    if amount := _RULES[rule][1]:
        st.number_input(amount, 1, limits.MAX_LINKS, 2, key="amount")

    def chosen() -> str:
        return str(state.rule) + (f":{state.get('amount', 2)}" if _RULES[state.rule][1] else "")

    with st.container(horizontal=True):
        st.button("Add links", on_click=lambda: add_links(chosen(), answered), type="primary")
        st.button(
            "Remove all links",
            on_click=_load,
            args=(lambda: replace(space.instance, links=(), notes=()),),
        )


def _random() -> None:
    state = st.session_state

    def draw() -> None:
        nodes, links, contest = state.random_nodes, state.random_links, state.random_contest
        wanted = state.family, nodes, links, state.random_seed
        errands.start(
            "Drawing a random network",
            lambda budget: showcase(*wanted, budget) if contest else generate(*wanted),
            workspace.current().load,
            answered,
            2 * nodes + links <= limits.SMALL,
        )

    with st.form("generator", border=False):
        st.radio("A random network that has a solution", FAMILIES, key="family", horizontal=True)
        st.number_input("Nodes", 3, limits.MAX_NODES, 14, key="random_nodes")
        st.number_input("Links, at least", 0, limits.MAX_LINKS, 12, key="random_links")
        st.number_input("Seed", 0, value=0, key="random_seed")
        st.checkbox("Make Algorithm 2's paths compete", True, key="random_contest")
        st.form_submit_button("Generate", on_click=draw)


def save() -> None:
    """A download for each format that can hold the instance."""
    instance = workspace.current().instance
    with st.container(horizontal=True):
        for name in workspace.current().fact(formats.formats_for):
            download(
                _FORMATS[name],
                partial(formats.dumps, instance, name),
                f"{file_stem(instance.name)}.{name}",
            )
