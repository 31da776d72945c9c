"""Streamlit's widgets, made to show a value of the document and to report the user's choice.

With each message the browser reports all widgets as it shows them, which may be out of date: after
an Undo, say. Streamlit would take the old value for a new choice. So a widget is replaced whenever
its value has changed without it, and a report counts only if it differs from what that widget
showed last.
"""

import secrets
from collections.abc import Callable, Mapping
from typing import Any, TypeVar

import streamlit as st

from cacap_core.workspace.view import PAGES_WITH_STORIES
from pages.shell import session
from pages.shell.messages import deferred

T = TypeVar("T")


def bound(
    name: str, value: T, changed: Callable[[T], Any], labels: object = None
) -> dict[str, Any]:
    """Arguments for a widget whose default is `value`, and which hands a new one to `changed`."""
    widgets, page = session.current().widgets, session.document().page
    name = name if page in PAGES_WITH_STORIES else f"{page} {name}"  # those share their widgets
    key, last = widgets.get(name, ("", None))
    if last != (value, labels):
        key = secrets.token_hex(8)
    widgets[name], shown = (key, (value, labels)), value

    def report() -> None:
        nonlocal shown
        if (chosen := st.session_state[key]) == shown:
            return
        shown = chosen
        if widgets[name][0] == key:
            widgets[name] = key, (chosen, labels)
        with deferred():
            changed(chosen)

    return {"key": key, "on_change": report}


def menu(
    label: str, labels: Mapping[T, str], value: T, changed: Callable[[T], Any], **options: Any
) -> None:
    """A drop-down menu. Its label is for screen readers, unless `options` make it visible."""
    options = {"label_visibility": "collapsed", **options, **bound(label, value, changed, labels)}
    st.selectbox(label, labels, list(labels).index(value), labels.__getitem__, **options)


def view_menu(key: str, labels: Mapping[str, str], first: str = "") -> str:
    """A row of choices for one key of the view. Returns the chosen value."""
    chosen = session.document().view.get(key, "")
    value = chosen if chosen in labels else first or next(iter(labels))
    st.segmented_control(
        key.capitalize(),
        list(labels),
        default=value,
        format_func=labels.__getitem__,
        required=True,
        label_visibility="collapsed",
        **bound(key, value, lambda new: session.show(**{key: new}), labels),
    )
    return value
