"""The bridge to the browser: it carries the channel, and shows Undo, Redo, My work and Share.

It stands outside the pages, because a page switch drops what a page's own components have sent.
"""

import time
from urllib.parse import urlencode

import streamlit as st

from cacap_core.formats import assets
from pages.shell import session
from pages.shell.components import component, send_library

_WAIT, _LOOK_EVERY, _PAINTING = 20, 0.02, 0.12  # seconds


@st.fragment(run_every="1h")
def _rerun_on_reconnect() -> None:
    """A browser that reconnects asks for a run only if the page has a timed fragment."""


class Bridge:
    """The bridge of one run of a page."""

    def __init__(self) -> None:
        """Send the page's style sheet and an answer.

        The sheet travels as a component, since `st.html` can arrive after a player and move it.
        """
        self._sent, self._updates = -1, 0
        channel = session.current().channel
        is_new = not channel.is_started
        if is_new and st.context.url is None:  # a client that is no browser
            channel.start(urlencode(st.query_params.to_dict()))
        with st.container(key="unseen-helpers"):
            style = assets.text("css/app.css")
            st.components.v2.component("cacap_style", css=style, isolate_styles=False)(key="style")
            _rerun_on_reconnect()
            self._later = st.container()
            if is_new:
                send_library()
        with st.container(key="bar"):
            component("workspace")(
                key=session.BRIDGE, data=self._answer(), on_message_change=session.current
            )

    def _answer(self) -> dict[str, object]:
        with session.workspace() as space:
            self._sent = space.revision
            return session.current().channel.answer()

    def update(self, **parcels: object) -> None:
        """Send what has changed since the run began, and the parcels that `update.js` knows."""
        with session.workspace() as space:
            is_new = space.revision != self._sent
        if is_new or parcels:
            self._updates += 1
            data = {"answer": self._answer(), "at": time.time(), **parcels}
            with self._later:
                component("update")(key=f"update-{self._updates}", data=data)


def begin() -> None:
    """Start a run. A new session draws no page before the browser has said what it has kept.

    It waits within the run, since the end of a run would take the old page off the screen.
    """
    st.session_state.bridge_of_run = Bridge()
    if not session.current().channel.is_started:
        for _ in range(round(_WAIT / _LOOK_EVERY)):
            time.sleep(_LOOK_EVERY)
            session.current()  # here Streamlit ends the run, once the browser has answered
        st.stop()


def let_it_paint() -> None:
    """Pause before something large, or the browser takes that in before it shows what it has."""
    time.sleep(_PAINTING)


def update(**parcels: object) -> None:
    """`Bridge.update`, for the present run."""
    st.session_state.bridge_of_run.update(**parcels)
