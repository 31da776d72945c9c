"""The Lab page: hunting for bad trees and networks, by hand and by search."""

import streamlit as st

import pages.shell.startup  # noqa: F401
from pages.panels import lab_drawing, lab_patterns, lab_rivals, lab_search, lab_side
from pages.shell import session
from pages.shell.navigation import run_app
from pages.widgets.bound import view_menu
from pages.widgets.exporting import export_drawings
from pages.widgets.fitting import fit_tree
from pages.widgets.toolbar import toolbar
from pages.widgets.weight import weight_field

# The keys are in released addresses.
_LABELS = {"hand": "Drawing", "families": "Patterns", "search": "Search"}


def render() -> None:
    """Draw the page."""
    instance = session.document().instance
    with toolbar():
        tool = view_menu("tool", _LABELS, "families" if instance.pattern else "hand")
        if instance.problem == "witness":
            fit_tree()
        weight_field()
        more = st.container(horizontal=True, vertical_alignment="center", width="content")
    if tool == "search":
        lab_search.render()
        return
    as_patterns = tool == "families"
    study = lab_patterns.tree_study() if as_patterns else lab_side.tree_study()
    with more:
        lab_side.ways_out(study)
    tally = lab_side.tally_if_a_tree(study)
    target, (canvas, side) = lab_side.challenge(tally).target, st.columns([2, 1])
    with canvas:
        if tally and lab_rivals.chosen(study):
            lab_rivals.render_comparison(study, target)
        else:
            (lab_patterns if as_patterns else lab_drawing).render(study, target)
    export_drawings()
    with side:
        lab_side.render(study, tally, as_patterns)
    if tally and not as_patterns:
        lab_drawing.render_roots(study)


if __name__ == "__main__":
    run_app()
