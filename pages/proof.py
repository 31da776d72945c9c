"""The Proof page: the analysis, chapter by chapter, on the user's instance."""

from fractions import Fraction

import streamlit as st

from cacap_core.charts import lp, proof
from cacap_core.scene.names import Names
from cacap_core.story.index import CHAPTERS
from cacap_core.story.proof.limits import DEFAULT_LENGTH, length_for
from cacap_core.study import Study
from cacap_core.study.experiments import many_lifetimes
from pages.widgets import below, work, workspace
from pages.widgets.components import player
from pages.widgets.shell import run_app
from pages.widgets.toolbar import bound, toolbar, view_menu

_LABELS = {
    "chain": "Chain",
    "deletion": "Deletion",
    "induction": "Induction",
    "restriction": "k-restriction",
    "leaf-adjacent": "Leaf-adjacent",
    "limits": "Limits",
}
_EPSILONS = ("0.01", "0.02", "0.03", "0.05", "0.1", "0.15", "0.2", "0.3", "0.5", "1")
_LONGEST = length_for(Fraction(_EPSILONS[0]))


def _limits(study: Study) -> None:
    views = workspace.current().views
    t = next((n for n in range(2, _LONGEST + 1) if str(n) == views.get("t")), DEFAULT_LENGTH)
    within = next(e for e in _EPSILONS if length_for(Fraction(e)) <= t)
    left, right = st.columns(2, gap="large")
    left.slider(
        "The path's length t", 2, _LONGEST, **bound("t", t, lambda n: views.update(t=str(n)))
    )
    chosen = bound("epsilon", within, lambda e: views.update(t=str(length_for(Fraction(e)))))
    right.select_slider("Within ε of H(3), by t = ⌈2/(3ε)⌉ + 1", _EPSILONS, **chosen)
    player(study, CHAPTERS["limits"], t, size="inset")
    below.chart(proof.closing_in(t, _LONGEST), "closing-in")


def render() -> None:
    """Draw the page."""
    with toolbar(k=True, seed=True):
        chapter = view_menu("chapter", _LABELS)
    study = work.study()
    if study.settings.tree and len(study.chosen()) > study.optimum().cost:
        st.caption("The links that you picked are not optimal, so the proof takes an optimal tree.")
        study = study.with_settings(tree=None, root=None, order=())
    if chapter == "limits":
        _limits(study)
        return
    player(study, CHAPTERS[chapter], actions={"open": workspace.current().turn_to})
    if chapter == "deletion":
        small = len(study.steiner.terminals) <= 16
        seeds = st.segmented_control(
            "Chart the lifetimes over this many seeds",
            (10, 30, 100, 300),
            default=30 if small else None,
        )
        if seeds:
            label = Names(study.reduction).label
            runs = [
                {label(v): time for v, time in run.items()} for run in many_lifetimes(study, seeds)
            ]
            w = {label(v): value for v, value in study.witness().terminal_w().items()}
            below.chart(proof.lifetimes(runs, w), "lifetimes")
    elif chapter == "induction":
        below.chart(proof.psi_curve(), "psi")
    elif chapter == "restriction":
        below.chart(lp.over_k(study, with_theorem_6=True), "over-k")


if __name__ == "__main__":
    run_app()
