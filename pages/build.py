"""The Build page: draw, load, complete and download an instance."""

import streamlit as st

import pages.shell.startup  # noqa: F401
from cacap_core.story.build.canvas import canvas_of
from cacap_core.story.build.remarks import build_overlay
from pages.panels import build_forms
from pages.shell import jobs, session
from pages.shell.errors import explained
from pages.shell.messages import plain
from pages.shell.navigation import run_app
from pages.widgets.editor import editor
from pages.widgets.toolbar import next_page, problem_menu, toolbar


def render() -> None:
    """Draw the page."""
    build_forms.take_typed_texts()
    instance = session.document().instance
    with toolbar():
        problem_menu()
        next_page("reduce", "Reduce")
    canvas, side = st.columns([3, 1])
    lacks_links = False
    with canvas, explained():
        shown = jobs.study().derive(canvas_of, build_overlay)
        lacks_links = instance.has_links and shown.has_open_cut
        if shown.parts:
            editor(shown.parts)
        else:
            too_large = "This instance is too large for the canvas. Edit it as text."
            st.info(plain(f"{shown.status} {too_large}"))
    with side, st.container(key="side"):
        build_forms.instance_tabs(lacks_links)


if __name__ == "__main__":
    run_app()
