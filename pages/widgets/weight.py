"""The field for the user's own weight, and the line that says how bad that rule can be."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial

import streamlit as st

from cacap_core.hunt.worst import Record
from cacap_core.lab.standing import about_the_worst, verdict
from cacap_core.model.errors import InputError
from cacap_core.model.instance import Instance
from cacap_core.model.patterns.tree import PatternTree
from cacap_core.model.weight import LONGEST, PAPERS, Weight, weight_of
from cacap_core.study import Study
from cacap_core.study.records import records_for
from cacap_core.workspace.actions import Choose, Load
from cacap_core.workspace.labels import TYPING_A_WEIGHT
from pages.shell import jobs, session
from pages.shell.errors import explained
from pages.shell.messages import plain
from pages.widgets.bound import bound

_DRAFT = "draft weight"
_HELP = "What a non-final node with d neighbours weighs. Try 1, 1/(d-1) or 1/d^2."


def _typed() -> tuple[str, str]:
    """What the field shows, and what is wrong with it. A weight from Undo or a link wins."""
    document = session.document()
    draft, weight = document.view.get(_DRAFT, ""), document.settings.weight
    try:
        is_in_use = weight_of(draft) == weight
    except InputError as error:
        return draft, str(error)
    if is_in_use:
        return draft, ""
    return "" if weight == PAPERS else str(weight), ""


def _type(text: str) -> None:
    """Undo takes back a formula as a whole, though it arrives a few characters at a time."""
    session.show(**{_DRAFT: text})
    with suppress(InputError), session.workspace() as space:
        old, new = space.document.settings.weight, weight_of(text)
        goes_on = space.history.present.label == TYPING_A_WEIGHT and str(new).startswith(str(old))
        space.do(Choose({"weight": new}), amend=goes_on)


def weight_field() -> None:
    """For the toolbar. The last valid formula holds while another is being typed."""
    text = _typed()[0]
    st.markdown("weight", width="content", help=_HELP)
    st.text_input(
        "Weight of a node of degree d",
        text,
        LONGEST + 1,
        placeholder=str(PAPERS),
        label_visibility="collapsed",
        autocomplete="off",
        live=True,
        width=120,
        **bound("weight", text, _type),
    )


def weight_refusal() -> str:
    """What is wrong with the typed weight, if anything, as Markdown."""
    refusal, in_use = _typed()[1], session.document().settings.weight
    return refusal and f":red[{plain(refusal)}] {plain(f'Meanwhile the weight stays {in_use}.')}"


def keeps_the_papers_rule(what: str) -> None:
    """For a page that does not follow the user's weight."""
    if not (weight := session.document().settings.weight).is_papers:
        yours = f"Yours, {weight}, holds on Witness and in the Lab."
        st.markdown(plain(f"{what} the paper's weight 1/d. {yours}"))


def worst_line(button: str, lead: str = "") -> Callable[[], None]:
    """Make room for the worst tree found. Returns what the page must call last, to look for it.

    `lead` is plain text to stand before it.
    """
    rule, slot = session.document().settings.weight, st.empty()

    def show(study: Study) -> None:
        worst, papers = (records_for(study, one)[-1] for one in (rule, PAPERS))
        with st.container(horizontal=True, vertical_alignment="center", key="worst"):
            _line(rule, worst, papers, button, lead)

    def search() -> None:
        with slot.container(), explained():
            show(jobs.study())

    try:
        with slot.container():
            show(jobs.study_so_far())
    except jobs.NotComputedError:
        slot.container().markdown(
            plain(f"{lead} Looking for the worst tree for the weight {rule}…".strip())
        )
        return search
    return lambda: None


def _line(rule: Weight, worst: Record, papers: Record, button: str, lead: str) -> None:
    words = plain(f"{lead} {about_the_worst(rule, worst)}".strip())
    if not rule.is_papers:
        is_better, why = verdict(worst.average, papers.average)
        words += f" **✓ {plain(why)}**" if is_better else f" {plain(why)}"
    st.markdown(words, width="stretch")
    st.button(
        button,
        on_click=partial(open_patterns, worst.tree, f"The worst tree found for the weight {rule}"),
    )


def open_patterns(tree: PatternTree, name: str) -> None:
    """Put a tree that was found into the Lab's Patterns view."""
    session.do(Load(Instance.of_pattern(tree, name), source="search"))
    session.show(page="lab", tool="families", rival="")
