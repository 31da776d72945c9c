"""The start page: the problem, the way ahead, and the gallery."""

from functools import cache
from itertools import groupby

import streamlit as st

import pages.widgets.startup  # noqa: F401
from cacap_core.export.svg import thumbnail
from cacap_core.formats import assets
from cacap_core.instances import gallery
from pages.widgets import workspace
from pages.widgets.lecture import lecture_player
from pages.widgets.messages import explained, plain, show_messages
from pages.widgets.shell import run_app

_CARDS_ACROSS = 5


@cache
def _thumbnail(id: str) -> str:
    return thumbnail(gallery.example(id).instance)


def render() -> None:
    """Draw the page."""
    space = workspace.current()
    show_messages()
    with st.container(horizontal=True, vertical_alignment="center", key="toolbar"):
        st.subheader("Which links keep a network in one piece?", anchor=False, width="content")
        st.space("stretch")
        if st.button("Draw or load your own"):
            st.switch_page(space.pages["build"])
        if st.button(f"Step through “{plain(space.instance.name or 'your drawing')}”"):
            st.switch_page(space.pages["reduce"])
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
                    on_click=space.load_example,
                    args=(example.id, True),
                    width="stretch",
                )
                st.markdown(example.teaches)
    st.caption(assets.text("notes/credits.md"))


if __name__ == "__main__":
    run_app()
