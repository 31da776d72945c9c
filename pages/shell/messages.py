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
from cacap_core.model.instance import Instance
from cacap_core.model.words import count, dash, listing
from cacap_core.workspace.actions import Edit
from cacap_core.workspace.channel import FAILED
from pages.shell import jobs, pending_jobs, session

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
        session.notify("error", _reported_failure())


def add_links(rule: str, guard: pending_jobs.Guard = deferred) -> None:
    """A callback that adds candidate links by a rule."""
    document = session.document()
    before, seed = replace(document.instance, notes=()), document.settings.seed
    pending_jobs.start(
        "Adding links",
        lambda _: api.add_links(before, rule, seed),
        partial(_take_links, rule, before),
        guard,
        before.is_small,
    )


def _take_links(rule: str, before: Instance, after: Instance) -> None:
    if not (new := after.links[len(before.links) :]):
        enough = "No link is missing: the instance has a solution as it is."
        raise InputError(
            enough if rule == "auto" else "This rule finds no new link. Try a wider one."
        )
    added = f"Added {count(len(new), 'link')}: {listing(map(dash, new), 5)}."
    if rule == "auto":
        added += " Now the links are enough, and the algorithm can choose among them."
    session.notify("success", added)
    session.do(Edit(after))


@contextmanager
def explained() -> Iterator[None]:
    """Show an error as a message, and go on after the block."""
    page, pages = session.document().page, session.current().pages
    try:
        yield
    except jobs.StoppedError as error:
        st.warning(plain(str(error)))
        st.button("Run it again", on_click=jobs.resume, key=jobs.fresh_key())
    except CacapError as error:
        (st.warning if isinstance(error, LimitError) else st.error)(plain(str(error)))
        is_the_users = page not in ("build", "lab", "lessons")
        if type(error) in (InfeasibleError, InputError) and is_the_users:
            if isinstance(error, InfeasibleError) and error.cut.links_can_mend:
                st.button(
                    MEND, on_click=add_links, args=("auto",), type="primary", key=jobs.fresh_key()
                )
            st.page_link(pages["build"], label="See and mend it on the Build page →")
        elif isinstance(error, LimitError) and page in ("lp", "round"):
            st.page_link(pages["witness"], label="Go on to the witness tree →")
    except Exception:
        st.error(_reported_failure())


def _reported_failure() -> str:
    """Log the exception that is being handled, and say what the user should know."""
    logging.getLogger("cacap").exception("The %s page failed", session.document().page)
    return FAILED
