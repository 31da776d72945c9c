"""The Lab's Patterns view: a tree of any size, by the subtrees that repeat in it."""

from collections.abc import Mapping
from fractions import Fraction

import streamlit as st

from cacap_core.hunt.challenges import starters
from cacap_core.lab.pattern_view import pattern_view
from cacap_core.lab.tree import patterns_of
from cacap_core.model.errors import InputError
from cacap_core.study import Settings, Study
from pages.panels import lab_side
from pages.shell import jobs, session
from pages.shell.components import component
from pages.shell.messages import plain


def tree_study() -> Study:
    """The user's tree. While there is none that patterns can describe, the first starter."""
    study = lab_side.tree_study()
    try:
        study.derive(patterns_of)
    except InputError as error:
        first = next(iter(starters().values()))
        if study.instance.nodes:
            st.toast(plain(f"{error} Until then, the Patterns view shows an example."))
        return jobs.study(first, Settings(weight=study.settings.weight))
    return study


def pattern_cards(key: str, data: Mapping[str, object]) -> None:
    """`assets/js/patterns/component.js` takes the data."""
    component("patterns")(key=key, data=data)


def render(study: Study, target: Fraction) -> None:
    """The cards. The first edit makes their patterns the user's instance."""
    data = {
        "view": pattern_view(study.derive(patterns_of), target, study.settings.weight),
        "starters": list(starters()),
        "confirmed": session.current().channel.confirmed,
    }
    pattern_cards("editor-patterns", data)
