"""The Build page: draw, load, complete and download an instance."""

from dataclasses import replace

import streamlit as st

import pages.widgets.startup  # noqa: F401
from cacap_core.model import limits
from cacap_core.scene.pictures.network import network_size
from cacap_core.story.editor.build import build_overlay
from pages.widgets import forms, work, workspace
from pages.widgets.components import editor
from pages.widgets.messages import explained, plain
from pages.widgets.shell import run_app
from pages.widgets.toolbar import following, next_page, toolbar

_PROBLEMS = {
    "node": "Survive a node failure",
    "edge": "Survive an edge failure",
    "steiner": "Steiner instance",
    "witness": "Tree for Algorithm 2",
}


def render() -> None:
    """Draw the page."""
    space = workspace.current()
    instance = space.instance
    with toolbar():
        chosen = following(
            "problem",
            _PROBLEMS,
            instance.problem,
            lambda p: space.load(replace(space.instance, problem=p, notes=())),
        )
        st.selectbox(
            "Problem",
            _PROBLEMS,
            format_func=_PROBLEMS.__getitem__,
            label_visibility="collapsed",
            width=215,
            **chosen,
        )
        next_page("reduce", "Reduce")
    canvas, side = st.columns([3, 1])
    lacks_links = False
    with canvas, explained():
        overlay = build_overlay(work.study())
        lacks_links = instance.has_links and bool(overlay.side)
        if network_size(instance) <= limits.MAX_DRAWN:
            editor(overlay)
        else:
            st.info(
                plain(
                    f"{overlay.status} This instance is too large for the canvas. Edit it as text."
                )
            )
    with side, st.container(key="side"):
        forms.instance_tabs(lacks_links)


if __name__ == "__main__":
    run_app()
