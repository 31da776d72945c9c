"""The forms beside the canvas. A form that fails leaves the instance as it is."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import networkx as nx
import streamlit as st

from cacap_core import formats
from cacap_core.export.files import file_stem
from cacap_core.instances.generators import FAMILIES, generate
from cacap_core.model import limits
from cacap_core.model.instance import Instance
from cacap_core.study.showcase import showcase
from cacap_core.workspace.actions import Edit, Load
from cacap_core.workspace.document import fact
from pages.panels import build_opening, build_text
from pages.panels.build_answers import answered, current_answer
from pages.shell import pending_jobs, session
from pages.shell.adding_links import MEND, add_links
from pages.shell.messages import boxes
from pages.widgets.bound import bound
from pages.widgets.results import download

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


def _edit(change: Callable[[Instance], Instance]) -> None:
    with answered():
        session.do(Edit(change(session.document().instance)))


def take_typed_texts() -> None:
    """Read what the user has sent from a text field, and start the run again with the outcome."""
    takers: dict[str, Callable[[str], None]] = {
        "instance": build_text.apply,
        "paste": build_opening.take,
    }
    has_taken = False
    for request in session.requests("submit"):
        field, text = request.arguments
        takers[field](text)
        has_taken = True
    if has_taken:
        st.rerun()


def instance_tabs(lacks_links: bool) -> None:
    """All forms. Below them, where it moves nothing, the last answer and what would mend."""
    forms = {
        "Open": build_opening.form,
        "Text": build_text.form,
        "Links": _links,
        "Random": _random,
        "Save": _save,
    }
    shown = session.document().view.get("form", "Open")
    chosen = bound("form", shown, lambda name: session.show(form=name))
    for tab, form in zip(
        st.tabs(list(forms), default=shown, **chosen), forms.values(), strict=True
    ):
        with tab:
            form()
    with st.container(key="answer"):
        messages = current_answer()
        build_opening.understood()
        boxes(messages)
        _mend(lacks_links)
    build_opening.ask()


def _count_parts(instance: Instance) -> int:
    return int(nx.number_connected_components(instance.graph()))


def _mend(lacks_links: bool) -> None:
    parts = fact(_count_parts, session.document().instance)
    if parts > 1:
        st.button(
            f"Keep the largest of the {parts} parts",
            on_click=_edit,
            args=(Instance.largest_part,),
            width="stretch",
        )
    elif lacks_links:
        st.button(MEND, on_click=add_links, args=("auto", answered), width="stretch")


def _links() -> None:
    state = st.session_state
    rule = st.radio("Which links", _RULES, format_func=lambda name: _RULES[name][0], key="rule")
    if amount := _RULES[rule][1]:
        st.number_input(amount, 1, limits.MAX_LINKS, 2, key="amount")

    def chosen() -> str:
        return str(state.rule) + (f":{state.get('amount', 2)}" if _RULES[state.rule][1] else "")

    with st.container(horizontal=True):
        st.button("Add links", on_click=lambda: add_links(chosen(), answered), type="primary")
        st.button(
            "Remove all links",
            on_click=_edit,
            args=(lambda instance: replace(instance, links=(), notes=()),),
        )


def _random() -> None:
    state = st.session_state

    def draw() -> None:
        nodes, links, contest = state.random_nodes, state.random_links, state.random_contest
        wanted = state.family, nodes, links, state.random_seed
        pending_jobs.start(
            "Drawing a random network",
            lambda budget: showcase(*wanted, budget) if contest else generate(*wanted),
            lambda instance: session.do(Load(instance, source="random")),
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


def _save() -> None:
    instance = session.document().instance
    with st.container(horizontal=True):
        for name in fact(formats.formats_for, instance):
            download(
                _FORMATS[name],
                partial(formats.dumps, instance, name),
                f"{file_stem(instance.name)}.{name}",
            )
