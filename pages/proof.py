"""The Proof page: the analysis, chapter by chapter, on the user's instance."""

from fractions import Fraction

import streamlit as st

import pages.shell.startup  # noqa: F401
from cacap_core.charts import lp
from cacap_core.charts.proof import closing_in
from cacap_core.model.instance import Instance
from cacap_core.story.index import CHAPTERS, TITLES
from cacap_core.story.proof.limits import length_for
from cacap_core.workspace.view import LONGEST_PATH
from pages.shell import jobs, session
from pages.shell.navigation import run_app
from pages.widgets import results
from pages.widgets.bound import bound, view_menu
from pages.widgets.fitting import fit_tree
from pages.widgets.lecture import above_the_player, lecture_player, path_length, with_optimal_tree
from pages.widgets.toolbar import toolbar
from pages.widgets.weight import keeps_the_papers_rule

_EPSILONS = ("0.01", "0.02", "0.03", "0.05", "0.1", "0.15", "0.2", "0.3", "0.5", "1")


def _path_sliders() -> None:
    t = path_length()
    within = next(e for e in _EPSILONS if length_for(Fraction(e)) <= t)
    chosen = bound("t", t, lambda length: session.show(t=str(length)))
    st.slider("The length t of the path in the first step", 2, LONGEST_PATH, t, **chosen)
    chosen = bound("epsilon", within, lambda e: session.show(t=str(length_for(Fraction(e)))))
    st.select_slider("Or bring that path within ε of H(3)", _EPSILONS, within, **chosen)


def render() -> None:
    """Draw the page."""
    with above_the_player():
        with toolbar(k=True, seed=True):
            chapter = view_menu("chapter", {name: TITLES[name] for name in CHAPTERS})
            fit_tree()
            if chapter == "limits":
                with st.popover("Path length"):
                    _path_sliders()
        study = jobs.study()
        if with_optimal_tree(study) is not study:
            st.caption(
                "The links that you picked are not optimal, so the proof takes an optimal tree."
            )
        keeps_the_papers_rule("The proof keeps")
    if not lecture_player(chapter):
        return
    if chapter == "limits":
        t = path_length()
        chart = jobs.study(Instance()).remember(("path", t), lambda _: closing_in(t, LONGEST_PATH))
        results.chart(chart, "closing-in")
    elif chapter == "restriction":
        results.chart(study.derive(lp.over_k, True), "over-k")


if __name__ == "__main__":
    run_app()
