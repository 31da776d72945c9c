"""The start page: the problem, the way ahead, and the gallery."""

from contextlib import suppress
from dataclasses import replace
from functools import cache, partial
from itertools import groupby

import streamlit as st

import pages.shell.startup  # noqa: F401
from cacap_core.export.page import story_json
from cacap_core.export.svg import thumbnail
from cacap_core.formats import assets
from cacap_core.instances import gallery
from cacap_core.model.errors import CacapError
from cacap_core.story.problem.story import (
    game_story,
    has_a_game,
    obstacle_to_telling,
    problem_story,
)
from cacap_core.study import Study
from cacap_core.study.serving.client import Client
from cacap_core.workspace.document import Document
from cacap_core.workspace.labels import title_of
from pages.shell import bridge, jobs, session
from pages.shell.errors import explained
from pages.shell.messages import show_messages
from pages.shell.navigation import run_app
from pages.widgets.lecture import above_the_player, lecture_player

_CARDS_ACROSS = 5
_WAYS_ON = {
    "Run your own network": "build",
    "Take the course": "lessons",
    "Hunt for a hard tree": "lab",
}


@cache
def _thumbnail(id: str) -> str:
    return thumbnail(gallery.example(id).instance)


def prepare() -> None:
    """Tell the first visitor's story, before there is a visitor."""
    first = Document.first()
    study = Study(first.instance, replace(first.settings, guided=True), Client(jobs.JOBS, ""))
    study.derive(story_json, problem_story)


def _open_example(id: str) -> None:
    example = gallery.example(id)
    session.load_example(id)
    session.show(page=example.page, chapter=example.chapter)


def _obstacle() -> str | None:
    """Why the story is told on another network than the user's, if it is."""
    with suppress(CacapError):  # the story says why it has stopped
        return jobs.study().derive(obstacle_to_telling)
    return None


def _heading(obstacle: str | None, plays_own: bool) -> None:
    name, first = title_of(session.document().instance), gallery.names()[gallery.FIRST]
    note = f"“{name}” {obstacle}, so this page shows “{first}”. Yours is still on Build."
    show_messages(*([("info", note)] if obstacle and not plays_own else []))
    with st.container(horizontal=True, vertical_alignment="center", key="welcome"):
        st.markdown(assets.text("notes/welcome.md"), width="stretch")
        with st.container(horizontal=True, width="content", gap="xsmall"):
            if plays_own:
                st.button("Back to the introduction", on_click=lambda: session.show(play=""))
            elif obstacle and jobs.study().derive(has_a_game):
                st.button("Solve yours by hand", on_click=lambda: session.show(play="own"))
            for label, page in _WAYS_ON.items():
                st.button(label, on_click=partial(session.show, page=page))


def render() -> None:
    """Draw the page."""
    with above_the_player():
        obstacle = _obstacle()
        plays_own = bool(obstacle) and "play" in session.document().view
        _heading(obstacle, plays_own)
    with explained():
        lecture_player("start", game_story if plays_own else None)
    bridge.let_it_paint()
    with st.container(key="gallery"):
        _gallery()


def _gallery() -> None:
    for shelf, group in groupby(gallery.examples().values(), lambda example: example.shelf):
        st.subheader(shelf, anchor=False)
        for i, example in enumerate(group):
            if i % _CARDS_ACROSS == 0:
                columns = st.columns(_CARDS_ACROSS)
            with columns[i % _CARDS_ACROSS].container(
                border=True, height="stretch", key=f"card-{example.id}"
            ):
                st.image(_thumbnail(example.id), width="stretch")
                st.button(
                    example.instance.name,
                    on_click=_open_example,
                    args=(example.id,),
                    width="stretch",
                )
                st.markdown(example.teaches)
    st.caption(assets.text("notes/credits.md"))


if __name__ == "__main__":
    run_app()
