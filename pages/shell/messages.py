"""Notices for the user, in which users' names stay text."""

import logging
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

import streamlit as st

from cacap_core.model.errors import CacapError
from cacap_core.workspace.channel import FAILED
from pages.shell import session

_WORD_JOINER = "\u2060"


def plain(text: str) -> str:
    """Text that Markdown shows as it is.

    Streamlit finds emoji codes, addresses and arrows after escapes are gone, so an invisible
    joiner breaks those up.
    """
    broken = re.sub(r"(:|@|www|-|<|>)(?=[^\s])(?<!\w-(?=\w))", rf"\1{_WORD_JOINER}", text)
    return re.sub(r"[!-/:-@\[-`{-~]", r"\\\g<0>", broken)


def boxes(messages: Iterable[tuple[str, str]]) -> None:
    """A box for each kind and text."""
    for kind, text in messages:
        getattr(st, kind)(plain(text))


def show_messages(*more: tuple[str, str]) -> None:
    """The notices, and `more`. The container is always there, so nothing remounts."""
    with st.container(key="messages"):
        boxes([*session.take_notices(), *more])


@contextmanager
def deferred(suffix: str = "") -> Iterator[None]:
    """In a callback: keep an error's message for the page that is drawn next."""
    try:
        yield
    except CacapError as error:
        session.notify("error", f"{error} {suffix}".strip())
    except Exception:
        session.notify("error", reported_failure())


def reported_failure() -> str:
    """Log the exception that is being handled, and say what the user should know."""
    logging.getLogger("cacap").exception("The %s page failed", session.document().page)
    return FAILED
