"""The Lab's Network view: the integrality gap and the cost of rounding, after each edit."""

from contextlib import suppress

import streamlit as st

from cacap_core.lab.gap import Gap, expected_of, gap_of, gap_overlay
from cacap_core.model.errors import CacapError, InfeasibleError, InputError
from cacap_core.model.instance import Instance
from cacap_core.model.words import exactly
from cacap_core.story.build.canvas import canvas_of
from cacap_core.story.problem.phrases import optimum_name
from cacap_core.study import Study
from cacap_core.study.experiments import sizes
from cacap_core.workspace.actions import Edit
from cacap_core.workspace.cards import SCORE_NAMES
from pages.shell import jobs, session
from pages.shell.adding_links import MEND, add_links
from pages.shell.errors import explained
from pages.shell.messages import plain
from pages.widgets import results
from pages.widgets.editor import editor
from pages.widgets.toolbar import problem_menu


def controls() -> None:
    """What goes into the toolbar."""
    if session.document().instance.has_links:
        problem_menu("node", "edge")


def render() -> None:
    """Draw the tool."""
    study = jobs.study()
    canvas, side = st.columns([2, 1])
    lacks_links = False
    with canvas, explained():
        if study.instance.problem == "witness":
            _offer_networks()
        else:
            shown = study.derive(canvas_of, gap_overlay)
            lacks_links = shown.has_open_cut and study.instance.has_links
            if shown.parts:
                editor(shown.parts)
            else:
                st.info(plain(f"{shown.status} This instance is too large for the canvas."))
    with side, st.container(key="lab-side"):
        gap = None
        if study.instance.problem != "witness":
            with suppress(CacapError):  # the canvas says what is wrong
                gap = study.derive(gap_of)
        numbers = st.container(key="numbers")
        results.definition("gap")
        with st.container(horizontal=True):
            if gap:
                st.button("See the LP's groups and constraints", on_click=_open_lp, args=(gap.k,))
            if study.instance.problem != "witness" and not (gap and gap.ratio > 1):
                _offer_example()
        with numbers, explained():
            if gap:
                _numbers(gap, study.given)
            elif _has_a_solution(study):
                st.markdown(f"{optimum_name(study).capitalize()}: **{study.optimum().cost}**")
            elif lacks_links:
                st.button(MEND, on_click=add_links, args=("auto",), type="primary")


def _has_a_solution(study: Study) -> bool:
    with suppress(InfeasibleError, InputError):
        return study.instance.problem != "witness" and bool(study.derive(sizes))
    return False


def _offer_networks() -> None:
    st.info("Your instance is a tree for Algorithm 2, and this view needs a network with links.")
    with st.container(horizontal=True):
        st.button("Draw a network", on_click=session.do, args=(Edit(Instance()),), type="primary")
        _offer_example()


def _offer_example() -> None:
    st.button("Open a network with a gap", on_click=session.load_example, args=("integrality-gap",))


def _open_lp(k: int) -> None:
    session.choose(k=k)
    session.show(page="lp")


def _numbers(gap: Gap, instance: Instance) -> None:
    slot, scores = st.empty(), {SCORE_NAMES["lp-gap"]: gap.ratio}

    def show(expected: str, ratio: str) -> None:
        slot.markdown(
            f"| k = {gap.k} terminals | Cost | Ratio |\n|---|--:|--:|\n"
            f"| OPT | {gap.opt} | |\n"
            f"| LP | {exactly(gap.lp, 3)} | gap **{exactly(gap.ratio, 3)}** |\n"
            f"| Rounding | {expected} | {ratio} |"
        )

    show("…", "")
    expected = jobs.study(instance).derive(expected_of)
    if expected is None:
        show("too many outcomes", "")
    else:
        scores[SCORE_NAMES["full rounding"]] = expected / gap.opt
        show(exactly(expected, 3), f"**{exactly(expected / gap.opt, 3)}**")
    with session.workspace() as space:
        if space.document.instance == instance:
            space.keep_up_to_date(scores)
