"""Opening a file or pasted text: the form, how it was understood, and the choice of readings."""

import secrets
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, Literal

import streamlit as st

from cacap_core.export.preview import previews
from cacap_core.formats.catalogue import FORMATS
from cacap_core.formats.reading import (
    TABLES,
    WITH_HEADER,
    Reading,
    UnclearError,
    column_names,
    understand,
)
from cacap_core.formats.source import Choices
from cacap_core.model import limits
from cacap_core.model.budget import Budget
from cacap_core.model.errors import InputError
from cacap_core.model.instance import Instance
from pages.widgets import errands, workspace
from pages.widgets.answers import answered
from pages.widgets.messages import plain

_Changed = Callable[[Any], None]
_NETWORK, _LINKS = "A new network", "Candidate links"
_NO_LINKS = "This network has no candidate links yet. They are the edges that could be added."
_DIALOG_WIDTHS: dict[int, Literal["small", "medium", "large"]] = {
    1: "small",
    2: "medium",
    3: "large",
}
_FORMAT_TITLES = {"": "Find out"} | {
    format.key: format.title for format in sorted(FORMATS.values(), key=lambda f: f.title.lower())
}


@dataclass
class _Opened:
    """The last upload or paste. If it holds links, `network` is the instance that they are for."""

    content: str | bytes
    filename: str
    network: Instance | None
    choices: Choices = field(default_factory=Choices)
    reading: Reading | None = None  # under these choices
    question: UnclearError | None = None
    is_asking: bool = False
    is_loaded: bool = False
    columns: list[str] = field(default_factory=list)
    widgets: dict[str, tuple[str, object]] = field(default_factory=dict)  # key, and what it shows


def form() -> None:
    """The Open tab."""
    state, space = st.session_state, workspace.current()

    def take(content: str | bytes, filename: str = "") -> None:
        as_links = state.open_as == _LINKS and space.instance.has_links
        _read(_Opened(content, filename, space.instance if as_links else None), Choices())

    def uploaded() -> None:
        if file := state.upload:
            take(file.getvalue(), file.name)

    if "open_as" not in state or not space.instance.has_links:
        state.open_as = _NETWORK
    st.radio(
        "What to open",
        (_NETWORK, _LINKS),
        key="open_as",
        horizontal=True,
        label_visibility="collapsed",
        disabled=not space.instance.has_links,
    )
    st.file_uploader("A list, a table or a graph file", key="upload", on_change=uploaded)
    with st.form("paste", border=False):
        st.text_area("Or paste it", key="pasted", height=122, placeholder="a b\nb c\nlinks\na c")
        st.form_submit_button("Load", on_click=lambda: take(state.pasted))


def _read(opened: _Opened, choices: Choices) -> None:
    """A callback. Another reading of the same content takes the place of the one before."""
    content, filename, network = opened.content, opened.filename, opened.network

    def read(_: Budget) -> tuple[Reading | InputError, list[str]]:
        found: Reading | InputError
        try:
            found = understand(content, filename, choices, network=network)
        except InputError as error:
            found = error
        taken = found.choices if isinstance(found, Reading) else choices
        with suppress(InputError):  # the reader has said so already
            return found, column_names(content, taken, network) if taken.format in TABLES else []
        return found, []

    def take(outcome: tuple[Reading | InputError, list[str]]) -> None:
        found, opened.columns = outcome
        opened.choices, opened.reading, opened.question = choices, None, None
        st.session_state.opened = opened
        if isinstance(found, UnclearError):
            opened.question, opened.is_asking = found, True
        elif isinstance(found, InputError):
            raise found
        else:
            _load(opened, found)

    is_packed = isinstance(content, bytes) and b"\0" in content
    small = len(content) <= limits.SMALL_FILE and not is_packed
    errands.start(f"Reading the {'file' if filename else 'text'}", read, take, answered, small)


def _load(opened: _Opened, reading: Reading) -> None:
    space, instance = workspace.current(), reading.instance
    if opened.is_loaded:
        space.undo_load()
    space.load(instance)
    opened.choices, opened.reading, opened.is_loaded = reading.choices, reading, True
    if instance.has_links and not instance.links:
        space.messages.append(("info", _NO_LINKS))


def understood() -> None:
    """One line on how the last content was read, with the means to read it otherwise."""
    opened: _Opened | None = st.session_state.get("opened")
    if not opened:
        return
    with st.container(key="understood"):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown("**Read as**" if opened.reading else "**Not read**", width="stretch")
            with st.popover("Change", type="tertiary", key="reread"):
                _controls(opened)
        if reading := opened.reading:
            st.markdown(f"{plain(reading.how)};  \n{plain(reading.size)}")
        elif opened.question:
            again = partial(_read, opened, opened.choices)
            st.button("Show the pictures again", on_click=again)


def _controls(opened: _Opened) -> None:
    choices = opened.choices

    def change(**parts: Any) -> None:
        _read(opened, replace(choices, **parts))

    def change_end(end: int, column: int) -> None:
        other = ends[end] if column == ends[1 - end] else ends[1 - end]  # taking the other's swaps
        change(columns=(other, column) if end else (column, other))

    def menu(name: str, labels: Mapping[Any, str], value: Any, changed: _Changed) -> None:
        shown = _showing(opened, name, value, changed, labels)
        st.selectbox(name, labels, list(labels).index(value), labels.__getitem__, **shown)

    with st.container(width=290):
        format = choices.format or ""
        menu("Format", _FORMAT_TITLES, format, lambda key: _read(opened, Choices(key or None)))
        if format in WITH_HEADER:
            header = bool(choices.header)
            shown = _showing(opened, "header", header, lambda on: change(header=on))
            st.checkbox("The first line is a header", header, **shown)
        labels = {i: f"{i}: {name}".removesuffix(": ") for i, name in enumerate(opened.columns, 1)}
        ends = choices.columns or (1, 2)
        if all(column in labels for column in ends):
            with st.container(horizontal=True):
                for end, name in enumerate(("From column", "To column")):
                    menu(name, labels, ends[end], partial(change_end, end))


def _showing(
    opened: _Opened, name: str, value: Any, changed: _Changed, labels: object = None
) -> dict[str, Any]:
    """Arguments for a widget in the popover. It is replaced if its value has changed without it.

    While the popover is closed, the browser goes on reporting a widget's old value. Streamlit would
    take that for the user's choice, and the file would be read again in another way.
    """
    key, last = opened.widgets.get(name, ("", None))
    if last != (value, labels):
        key = secrets.token_hex()
    opened.widgets[name] = key, (value, labels)

    def report() -> None:
        opened.widgets[name] = key, (st.session_state[key], labels)
        changed(st.session_state[key])

    return {"key": key, "on_change": report}


def ask() -> None:
    """If the last content has several readings, let the user choose by their pictures."""
    opened: _Opened | None = st.session_state.get("opened")
    if not opened or not (question := opened.question) or not opened.is_asking:
        return

    def dismiss() -> None:
        with answered():
            st.session_state.opened, opened.is_asking = opened, False
            if question.fault:
                raise InputError(question.fault)
            workspace.current().messages.append(("info", "Your instance is unchanged."))

    title = "Did you mean this?" if len(question.readings) == 1 else "Which one did you mean?"
    dialog = st.dialog(title, width=_DIALOG_WIDTHS[len(question.readings)], on_dismiss=dismiss)
    dialog(_choice)(opened, question)


def _choice(opened: _Opened, question: UnclearError) -> None:
    st.markdown(plain(question.reason) + " Or take it as shown here." * bool(question.fault))
    shown = previews([reading.instance for reading in question.readings])
    for i, column in enumerate(st.columns(len(shown), border=True)):
        reading, preview = question.readings[i], shown[i]
        column.markdown(f"**{plain(reading.how)}**  \n{plain(reading.size)}")
        column.image(preview.svg, width=330)
        column.markdown(plain(preview.remark))
        column.space("stretch")
        take = partial(_read, opened, reading.choices)
        if column.button("Use this one", key=f"reading-{i}", width="stretch", on_click=take):
            st.rerun()  # a button in a dialog redraws only the dialog
