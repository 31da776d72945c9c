"""The Witness page: Algorithm 2 on the user's tree, and an offer if no paths compete there."""

from contextlib import suppress

import streamlit as st

import pages.shell.startup  # noqa: F401
from cacap_core.export.tables import witness_tables
from cacap_core.lab.standing import about_the_own_tree
from cacap_core.model.errors import CacapError
from cacap_core.story.witness.menus import lack_of_competition
from cacap_core.story.witness.preview import preview_story
from cacap_core.study import Study
from cacap_core.study.suggestion import suggest
from cacap_core.workspace.actions import Edit
from pages.panels.witness_menus import tree_menus
from pages.shell import jobs, session
from pages.shell.messages import plain
from pages.shell.navigation import run_app
from pages.widgets import results
from pages.widgets.fitting import fit_tree
from pages.widgets.lecture import above_the_player, lecture_player
from pages.widgets.player import player
from pages.widgets.toolbar import next_page, toolbar
from pages.widgets.weight import weight_field, weight_refusal, worst_line


def _offer(study: Study) -> None:
    """Say why no paths compete, with the one button that changes it."""
    given_by_gallery = study.instance.problem == "witness" and session.document().example
    if given_by_gallery or not (lack := study.derive(lack_of_competition)):
        return
    why, default_competes = lack
    st.markdown(plain(why), width="content")
    if default_competes:
        st.button(
            "Use a tree where paths compete",
            on_click=lambda: session.choose(tree=None, root=None, order=()),
            type="primary",
        )
    elif study.instance.problem != "steiner":
        st.button(
            "Make paths compete…", on_click=lambda: session.show(preview="on"), type="primary"
        )


def _own_score(study: Study) -> str:
    with suppress(CacapError):  # the player says why there is no tree
        return study.derive(about_the_own_tree)
    return ""


def _decide(study: Study) -> None:
    st.button("Cancel", on_click=lambda: session.show(preview=""))
    changed = study.derive(suggest).instance

    def apply() -> None:
        session.show(preview="")
        session.do(Edit(changed, what="the suggested change"))

    st.button("Apply", on_click=apply, type="primary")


def render() -> None:
    """Draw the page."""
    previewing = "preview" in session.document().view
    with above_the_player():
        with toolbar():
            fit_tree()
            with suppress(CacapError):  # the player says why there is no tree
                tree_menus()
            weight_field()
            next_page("proof", "Proof")
        study, find_the_worst = jobs.study(), None
        with st.container(horizontal=True, vertical_alignment="center", key="offer"):
            if previewing:
                _decide(study)
            elif refusal := weight_refusal():
                st.markdown(refusal)
            elif not study.settings.weight.is_papers:
                find_the_worst = worst_line("Open it in the Lab", _own_score(study))
            elif not study.before:
                with suppress(CacapError):
                    _offer(study)
    if previewing:
        player(study, preview_story)
    elif lecture_player("witness"):
        results.below_the_player(lambda: results.tables(study.derive(witness_tables)))
    if find_the_worst:
        find_the_worst()


if __name__ == "__main__":
    run_app()
