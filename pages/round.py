"""The Round page: Algorithm 1, with a seed or with the user's own picks."""

from functools import partial

import streamlit as st

from cacap_core.export.tables import round_tables
from cacap_core.story.round.story import round_story
from pages.widgets import below, work, workspace
from pages.widgets.address import LARGEST_SEED
from pages.widgets.components import player
from pages.widgets.shell import run_app
from pages.widgets.toolbar import next_page, toolbar


def _pick(k: int, iteration: int, component: int) -> None:
    space = workspace.current()
    space.settings = space.settings.picking(iteration, component)
    space.choose(k=k)  # picks are made among the components of one k


def render() -> None:
    """Draw the page."""
    space = workspace.current()
    with toolbar(k=True, seed=True):
        st.button(
            "Reseed",
            on_click=lambda: space.choose(seed=(space.settings.seed + 1) % LARGEST_SEED, picks=()),
        )
        if space.settings.picks:
            st.button("Clear picks", on_click=lambda: space.choose(picks=()))
        next_page("witness", "Witness")
    study = work.study()
    player(study, round_story, actions={"pick": partial(_pick, study.k)})
    below.tables(round_tables(study))


if __name__ == "__main__":
    run_app()
