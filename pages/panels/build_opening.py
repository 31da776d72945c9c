"""Opening a file or pasted text: the form, how it was understood, and the choice of readings."""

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
from cacap_core.workspace.actions import Edit, Load
from pages.panels.build_answers import answered
from pages.panels.build_text import text_field
from pages.shell import pending_jobs, session
from pages.shell.messages import plain
from pages.widgets.bound import bound, menu
from pages.widgets.uploader import uploader

_NETWORK, _LINKS = "A new network", "Links for this one"
_NO_LINKS = "This network has no links yet. Links are the edges that could be bought."
_WHOLE = "This has edges and links of its own, so it was opened as a new network."
_READ_AS_LINKS = f"It was read as links for this network. If it is a network, choose “{_NETWORK}”."
_Outcome = tuple[Reading | InputError, list[str], bool]  # with the columns, and if it is no links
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
    loaded_as: int | None = None  # the stamp of its entry in the history
    columns: list[str] = field(default_factory=list)


def form() -> None:
    """The Open tab."""
    state, has_links = st.session_state, session.document().instance.has_links
    open_as = state.get("open_as", _NETWORK) if has_links else _NETWORK
    st.radio(
        "What to open",
        (_NETWORK, _LINKS),
        int(open_as == _LINKS),
        horizontal=True,
        label_visibility="collapsed",
        disabled=not has_links,
        **bound("open as", open_as, lambda chosen: state.update(open_as=chosen)),
    )
    last_file = uploader("A list, a table or a graph file", "upload", take, can_paste=True)
    text_field(
        "paste",
        label="Or paste it",
        placeholder="For example:\na b\nb c\nlinks\na c",
        rows=5,
        button="Load",
        emptiedBy=last_file,  # so that Load cannot bring old text back
        whenEmpty="The box is empty. Paste a network into it first.",
    )


def take(content: str | bytes, filename: str = "") -> None:
    """Open a file's content or pasted text. What is opened as links is for this instance."""
    instance = session.document().instance
    as_links = st.session_state.get("open_as") == _LINKS and instance.has_links
    _read(_Opened(content, filename, instance if as_links else None), Choices())


def _is_another_network(content: str | bytes, filename: str, network: Instance) -> bool:
    """Whether the content has links together with edges that are not this network's."""
    try:
        whole = understand(content, filename).instance
    except InputError:
        return False
    foreign = set(map(frozenset, whole.edges)) - set(map(frozenset, network.edges))
    return bool(whole.links and foreign)


def _read(opened: _Opened, choices: Choices) -> None:
    """A callback. Another reading of the same content takes the place of the one before."""
    content, filename, wanted_for = opened.content, opened.filename, opened.network

    def read(_: Budget) -> _Outcome:
        is_whole = wanted_for is not None and _is_another_network(content, filename, wanted_for)
        network = None if is_whole else wanted_for
        found: Reading | InputError
        try:
            found = understand(content, filename, choices, network=network)
        except InputError as error:
            found = error
        taken = found.choices if isinstance(found, Reading) else choices
        columns = []
        with suppress(InputError):  # the reader has said so already
            columns = column_names(content, taken, network) if taken.format in TABLES else []
        return found, columns, is_whole

    def show(outcome: _Outcome) -> None:
        found, opened.columns, is_whole = outcome
        opened.choices, opened.reading, opened.question = choices, None, None
        st.session_state.opened = opened
        if is_whole:
            opened.network = None
            session.notify("info", _WHOLE)
        if isinstance(found, UnclearError):
            opened.question, opened.is_asking = found, True
        elif isinstance(found, InputError):
            raise InputError(f"{found} {_READ_AS_LINKS}") if opened.network else found
        else:
            _load(opened, found)

    is_packed = isinstance(content, bytes) and b"\0" in content
    small = len(content) <= limits.SMALL_FILE and not is_packed
    pending_jobs.start(f"Reading the {'file' if filename else 'text'}", read, show, answered, small)


def _load(opened: _Opened, reading: Reading) -> None:
    """After links have been taken, the next file is a new network again."""
    instance = reading.instance
    action = Edit(instance) if opened.network else Load(instance)
    with session.workspace() as space:
        space.do(action, amend=opened.loaded_as == space.history.present.stamp)
        opened.loaded_as = space.history.present.stamp
    opened.choices, opened.reading = reading.choices, reading
    st.session_state.open_as = _NETWORK
    if instance.has_links and not instance.links:
        session.notify("info", _NO_LINKS)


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

    def change_format(key: str) -> None:
        _read(opened, Choices(key or None))

    def change_end(end: int, column: int) -> None:
        other = ends[end] if column == ends[1 - end] else ends[1 - end]  # taking the other's swaps
        change(columns=(other, column) if end else (column, other))

    with st.container(width=290):
        format = choices.format or ""
        menu("Format", _FORMAT_TITLES, format, change_format, label_visibility="visible")
        if format in WITH_HEADER:
            header = bool(choices.header)
            shown = bound("header", header, lambda on: change(header=on))
            st.checkbox("The first line is a header", header, **shown)
        labels = {i: f"{i}: {name}".removesuffix(": ") for i, name in enumerate(opened.columns, 1)}
        ends: tuple[Any, ...] = choices.columns or (1, 2)
        if all(column in labels for column in ends):
            with st.container(horizontal=True):
                for end, name in enumerate(("From column", "To column")):
                    changed = partial(change_end, end)
                    menu(name, labels, ends[end], changed, label_visibility="visible")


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
            session.notify("info", "Your instance is unchanged.")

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
