"""Errors and notes as messages, in which users' names stay text."""

import logging
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial

import streamlit as st

from cacap_core import api
from cacap_core.model.errors import CacapError, InfeasibleError, InputError, LimitError
from pages.widgets import errands, work, workspace

MEND = "Add the missing links"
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


def show_messages() -> None:
    """What callbacks have left for the user. The container is always there, so nothing remounts."""
    space = workspace.current()
    with st.container(key="messages"):
        boxes(space.messages)
    space.messages = []


@contextmanager
def deferred(suffix: str = "") -> Iterator[None]:
    """In a callback: keep an error's message for the page that is drawn next."""
    try:
        yield
    except CacapError as error:
        workspace.current().messages.append(("error", f"{error} {suffix}".strip()))
    except Exception:
        workspace.current().messages.append(("error", _reported_failure()))


def add_links(rule: str, guard: errands.Guard = deferred) -> None:
    """A callback that adds candidate links by a rule."""
    space = workspace.current()
    before, seed = replace(space.instance, notes=()), space.settings.seed
    errands.start(
        "Adding links",
        lambda _: api.add_links(before, rule, seed),
        partial(space.take_links, rule),
        guard,
        before.is_small,
    )


@contextmanager
def explained() -> Iterator[None]:
    """Show an error as a message, and go on after the block."""
    space = workspace.current()
    try:
        yield
    except work.StoppedError as error:
        st.warning(plain(str(error)))
        st.button("Run it again", on_click=work.resume, key=work.fresh_key())
    except CacapError as error:
        (st.warning if isinstance(error, LimitError) else st.error)(plain(str(error)))
        is_the_users = space.page not in ("build", "lab", "lessons")
        if type(error) in (InfeasibleError, InputError) and is_the_users:
            if isinstance(error, InfeasibleError) and error.cut.links_can_mend:
                st.button(
                    MEND, on_click=add_links, args=("auto",), type="primary", key=work.fresh_key()
                )
            st.page_link(space.pages["build"], label="See and mend it on the Build page →")
        elif isinstance(error, LimitError) and space.page in ("lp", "round"):
            st.page_link(space.pages["witness"], label="Go on to the witness tree →")
    except Exception:
        st.error(_reported_failure())


def _reported_failure() -> str:
    """Log the exception that is being handled, and say what the user should know."""
    logging.getLogger("cacap").exception("The %s page failed", workspace.current().page)
    return (
        "This part failed unexpectedly. Your instance is safe, and the other pages still work. "
        "Please report it, with the link from the Share button."
    )
