"""What a form beside the canvas has to say. It stays until the instance changes."""

from collections.abc import Iterator
from contextlib import contextmanager

import streamlit as st

from pages.shell import session
from pages.shell.messages import deferred


@contextmanager
def answered() -> Iterator[None]:
    """In a form's callback: keep its notes or its error, with the instance that they are about."""
    st.session_state.opened = None  # how a file was read belongs to the answer before
    with deferred("Your instance is unchanged."):
        yield
    st.session_state.answer = session.document().instance, session.take_notices()


def current_answer() -> list[tuple[str, str]]:
    """The last answer's messages. It lapses once the instance has changed."""
    about, messages = st.session_state.get("answer", (None, []))
    if about != session.document().instance:
        messages.clear()
        st.session_state.opened = None
    return list(messages)
