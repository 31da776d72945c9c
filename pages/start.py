"""The start page: the problem, the way ahead, and the gallery."""

from contextlib import suppress
from functools import cache
from itertools import groupby

import streamlit as st

import pages.shell.startup  # noqa: F401
from cacap_core.export.svg import thumbnail
from cacap_core.formats import assets
from cacap_core.instances import gallery
from cacap_core.model.errors import CacapError
from cacap_core.story.problem.story import obstacle_to_telling
from cacap_core.workspace.labels import title_of
from pages.shell import jobs, session
from pages.shell.errors import explained
from pages.shell.messages import plain, show_messages
from pages.shell.navigation import run_app
from pages.widgets.lecture import lecture_player

_CARDS_ACROSS = 5


@cache
def _thumbnail(id: str) -> str:
    return thumbnail(gallery.example(id).instance)


def _open_example(id: str) -> None:
    example = gallery.example(id)
    session.load_example(id)
    session.show(page=example.page, chapter=example.chapter)


def _note_on_the_network(name: str) -> list[tuple[str, str]]:
    """Says so if the story is told on another one than the user's."""
    with suppress(CacapError):  # the story says why it has stopped
        if obstacle := jobs.study().derive(obstacle_to_telling):
            first = gallery.names()[gallery.FIRST]
            note = f"“{name}” {obstacle}, so this page shows “{first}”. Yours is still on Build."
            return [("info", note)]
    return []


def render() -> None:
    """Draw the page."""
    name = title_of(session.document().instance)
    show_messages(*_note_on_the_network(name))
    with st.container(horizontal=True, vertical_alignment="center", key="toolbar"):
        st.subheader("Which links keep a network in one piece?", anchor=False, width="content")
        st.space("stretch")
        st.button("Draw or load your own", on_click=lambda: session.show(page="build"))
        st.button(f"Step through “{plain(name)}”", on_click=lambda: session.show(page="reduce"))
    with explained():
        lecture_player("start")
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
