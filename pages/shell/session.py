"""One tab's workspace on the server. Pages read its document, and change it only by actions."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from threading import RLock
from typing import Any

import streamlit as st

from cacap_core.instances import gallery
from cacap_core.study import Settings
from cacap_core.workspace.actions import Action, Choose, Load, Show
from cacap_core.workspace.channel import Channel, Request
from cacap_core.workspace.document import Document
from cacap_core.workspace.workspace import Workspace

BRIDGE = "bridge"  # the key of the component that brings the browser's messages


@dataclass
class Session:
    """Beside the channel it holds only what may be lost."""

    channel: Channel = field(default_factory=Channel)
    lock: RLock = field(default_factory=RLock)  # runs overlap if a host turns on fastReruns
    pages: dict[str, Any] = field(default_factory=dict)  # Streamlit's, by name
    widgets: dict[str, tuple[str, object]] = field(default_factory=dict)  # see `widgets/bound.py`
    sent_ahead: set[tuple[int, str, str | None]] = field(default_factory=set)  # see `lecture.py`
    lacks_cookie: bool = False  # see `widgets/uploader.py`


def current() -> Session:
    """The session, with all that the browser has sent so far.

    So a widget's callback comes after the actions that the user has made before touching it.
    """
    if "session" not in st.session_state:
        st.session_state.session = Session()
    session: Session = st.session_state.session
    message = st.session_state.get(BRIDGE, {}).get("message")
    with session.lock:
        session.channel.receive(message)
        session.lacks_cookie |= bool(message and message.get("lacksCookie"))
    return session


@contextmanager
def workspace() -> Iterator[Workspace]:
    """The workspace, to be changed."""
    session = current()
    with session.lock:
        yield session.channel.workspace


def user() -> str:
    """Tells this session from the others, for the server's cache and queue."""
    return current().channel.session


def document() -> Document:
    """What the user has chosen."""
    return current().channel.workspace.document


def stamp() -> int:
    """Names the present entry of the history, so the browser can tell what an answer is about."""
    return current().channel.workspace.history.present.stamp


def do(action: Action) -> None:
    """Apply an action."""
    with workspace() as space:
        space.do(action)


def choose(**settings: Any) -> None:
    """Change some settings."""
    do(Choose(settings))


def show(**view: str) -> None:
    """Set some keys of the view."""
    do(Show(view))


def load_example(id: str) -> None:
    """Load from the gallery."""
    example = gallery.example(id)
    do(Load(example.instance, Settings(example.k_in_app)))


def notify(kind: str, text: str) -> None:
    """Leave a notice for the page: "success", "info", "warning" or "error"."""
    with workspace() as space:
        space.notices.append((kind, text))


def take_notices() -> list[tuple[str, str]]:
    """The notices that have not been shown."""
    with workspace() as space:
        notices, space.notices = space.notices, []
    return notices


def requests(name: str) -> Iterator[Request]:
    """What the browser has asked for under this name. Each waits until it has been dealt with."""
    channel = current().channel
    for request in [request for request in channel.requests if request.name == name]:
        yield request
        channel.requests = [other for other in channel.requests if other is not request]
