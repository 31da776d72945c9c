"""The Build page: draw, load, complete and download an instance."""

import streamlit as st

import pages.shell.startup  # noqa: F401
from cacap_core.story.build.canvas import canvas_of
from cacap_core.story.build.remarks import build_overlay
from cacap_core.story.build.shares import shares_overlay
from pages.panels import build_forms, build_numbers, build_run
from pages.shell import jobs, session
from pages.shell.errors import explained
from pages.shell.messages import plain
from pages.shell.navigation import run_app
from pages.widgets.editor import editor
from pages.widgets.exporting import export_drawings
from pages.widgets.lecture import prepare_stages
from pages.widgets.toolbar import problem_menu, toolbar


def render() -> None:
    """Draw the page."""
    build_forms.take_typed_texts()
    instance = session.document().instance
    with toolbar(k=True):
        problem_menu()
        build_run.button()
    canvas, side = st.columns([3, 1])
    lacks_links, has_shares = False, "shares" in session.document().view
    with canvas, explained():
        shown = jobs.study().derive(canvas_of, shares_overlay if has_shares else build_overlay)
        lacks_links = instance.has_links and shown.has_open_cut
        if shown.parts:
            editor(shown.parts)
        else:
            too_large = "This instance is too large for the canvas. Edit it as text."
            st.info(plain(f"{shown.status} {too_large}"))
    with side, st.container(key="side"):
        numbers = build_numbers.place()
        build_forms.instance_tabs(lacks_links)
    export_drawings()
    with explained():
        build_numbers.fill(numbers)
    jobs.later(prepare_stages)


if __name__ == "__main__":
    run_app()
