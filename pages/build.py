"""The Build page: draw, load, complete and download an instance."""

import streamlit as st

import pages.widgets.startup  # noqa: F401
from cacap_core.story.editor.build import build_overlay
from cacap_core.story.editor.document import canvas_of
from pages.widgets import forms, work, workspace
from pages.widgets.components import editor
from pages.widgets.messages import explained, plain
from pages.widgets.shell import run_app
from pages.widgets.toolbar import next_page, problem_menu, toolbar


def render() -> None:
    """Draw the page."""
    space = workspace.current()
    instance = space.instance
    with toolbar():
        problem_menu()
        next_page("reduce", "Reduce")
    canvas, side = st.columns([3, 1])
    lacks_links = False
    with canvas, explained():
        shown = work.study().derive(canvas_of, build_overlay)
        lacks_links = instance.has_links and shown.has_open_cut
        if shown.parts:
            editor(shown.parts)
        else:
            too_large = "This instance is too large for the canvas. Edit it as text."
            st.info(plain(f"{shown.status} {too_large}"))
    with side, st.container(key="side"):
        forms.instance_tabs(lacks_links)


if __name__ == "__main__":
    run_app()
