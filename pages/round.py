"""The Round page: Algorithm 1, with a seed or with the user's own picks."""

import streamlit as st

import pages.shell.startup  # noqa: F401
from cacap_core.export.tables import round_tables
from cacap_core.workspace.address import next_seed
from pages.shell import jobs, session
from pages.shell.navigation import run_app
from pages.widgets import results
from pages.widgets.lecture import above_the_player, lecture_player
from pages.widgets.toolbar import next_page, toolbar


def _reseed() -> None:
    session.choose(seed=next_seed(session.document().settings.seed))


def render() -> None:
    """Draw the page."""
    with above_the_player(), toolbar(k=True, seed=True):
        st.button("Reseed", on_click=_reseed)
        if session.document().settings.picks:
            st.button("Clear picks", on_click=lambda: session.choose(picks=()))
        next_page("witness", "Witness")
    if lecture_player("round"):
        results.below_the_player(lambda: results.tables(jobs.study().derive(round_tables)))


if __name__ == "__main__":
    run_app()
