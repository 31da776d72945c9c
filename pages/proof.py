"""The Proof page: the analysis, chapter by chapter, on the user's instance."""

from fractions import Fraction

import streamlit as st

import pages.widgets.startup  # noqa: F401
from cacap_core.charts import lp
from cacap_core.charts.proof import closing_in
from cacap_core.model.instance import Instance
from cacap_core.story.index import CHAPTERS, TITLES
from cacap_core.story.proof.limits import length_for
from pages.widgets import below, work, workspace
from pages.widgets.lecture import (
    LONGEST_PATH,
    lecture_player,
    path_length,
    settle_picks,
    with_optimal_tree,
)
from pages.widgets.shell import run_app
from pages.widgets.toolbar import bound, toolbar, view_menu

_EPSILONS = ("0.01", "0.02", "0.03", "0.05", "0.1", "0.15", "0.2", "0.3", "0.5", "1")


def _path_sliders() -> None:
    views, t = workspace.current().views, path_length()
    within = next(e for e in _EPSILONS if length_for(Fraction(e)) <= t)
    left, right = st.columns(2, gap="large")
    left.slider(
        "The length t of the path in the first step",
        2,
        LONGEST_PATH,
        **bound("t", t, lambda n: views.update(t=str(n))),
    )
    chosen = bound("epsilon", within, lambda e: views.update(t=str(length_for(Fraction(e)))))
    right.select_slider("Or bring that path within ε of H(3)", _EPSILONS, **chosen)


def render() -> None:
    """Draw the page."""
    with toolbar(k=True, seed=True):
        chapter = view_menu("chapter", {name: TITLES[name] for name in CHAPTERS})
        if chapter in ("chain", "deletion"):  # those that follow the run
            settle_picks()
    study = work.study()
    if with_optimal_tree(study) is not study:
        st.caption("The links that you picked are not optimal, so the proof takes an optimal tree.")
    if chapter == "limits":
        _path_sliders()
    lecture_player(chapter)
    if chapter == "limits":
        t = path_length()
        chart = work.study(Instance()).remember(("path", t), lambda _: closing_in(t, LONGEST_PATH))
        below.chart(chart, "closing-in")
    elif chapter == "restriction":
        below.chart(study.derive(lp.over_k, True), "over-k")


if __name__ == "__main__":
    run_app()
