"""The Lab's Patterns view: a tree of any size, by the subtrees that repeat in it."""

import streamlit as st

from cacap_core.hunt.ladder import starters
from cacap_core.model.errors import InputError
from cacap_core.story.editor.lab_tree import patterns_of, tally_of
from cacap_core.story.editor.pattern_view import pattern_view
from cacap_core.study import Study
from pages.widgets import lab_side, work
from pages.widgets.components import pattern_editor
from pages.widgets.messages import plain


def tree_study() -> Study:
    """The user's tree. While there is none that patterns can describe, the first starter."""
    study = lab_side.tree_study()
    try:
        study.derive(patterns_of)
    except InputError as error:
        first = next(iter(starters().values()))
        if study.instance.nodes:
            st.toast(plain(f"{error} Until then, the Patterns view shows an example."))
        return work.study(first)
    return study


def render(study: Study) -> None:
    """Draw the tool."""
    target = lab_side.challenge(study.derive(tally_of)).target
    canvas, side = st.columns([2, 1])
    with canvas:
        pattern_editor(pattern_view(study.derive(patterns_of), target), list(starters()))
    with side:
        lab_side.render(study, as_patterns=True)
