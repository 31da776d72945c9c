"""The Lab page: hunting for bad trees and networks, by hand and by search."""

import streamlit as st

import pages.shell.startup  # noqa: F401
from pages.panels import lab_drawing, lab_patterns, lab_search, lab_side
from pages.shell import session
from pages.shell.navigation import run_app
from pages.widgets.bound import view_menu
from pages.widgets.fitting import fit_tree
from pages.widgets.toolbar import toolbar

# The keys are in released addresses.
_LABELS = {"hand": "Drawing", "families": "Patterns", "search": "Search"}


def render() -> None:
    """Draw the page."""
    instance = session.document().instance
    with toolbar():
        tool = view_menu("tool", _LABELS, "families" if instance.pattern else "hand")
        if instance.problem == "witness":
            fit_tree()
        more = st.container(horizontal=True, vertical_alignment="center", width="content")
    if tool == "search":
        lab_search.render()
    else:
        study = lab_side.tree_study() if tool == "hand" else lab_patterns.tree_study()
        with more:
            lab_side.ways_out(study)
        (lab_drawing if tool == "hand" else lab_patterns).render(study)


if __name__ == "__main__":
    run_app()
