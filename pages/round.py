"""The Round page: Algorithm 1, with a seed or with the user's own picks."""

import streamlit as st

import pages.widgets.startup  # noqa: F401
from cacap_core.export.tables import round_tables
from pages.widgets import below, work, workspace
from pages.widgets.address import LARGEST_SEED
from pages.widgets.lecture import lecture_player, settle_picks
from pages.widgets.shell import run_app
from pages.widgets.toolbar import next_page, toolbar


def render() -> None:
    """Draw the page."""
    space = workspace.current()
    with toolbar(k=True, seed=True):
        settle_picks()
        st.button(
            "Reseed",
            on_click=lambda: space.choose(seed=(space.settings.seed + 1) % LARGEST_SEED, picks=()),
        )
        if space.settings.picks:
            st.button("Clear picks", on_click=lambda: space.choose(picks=()))
        next_page("witness", "Witness")
    lecture_player("round")
    below.tables(work.study().derive(round_tables))


if __name__ == "__main__":
    run_app()
