"""The one channel between the browser and a workspace. `assets/js/workspace/channel.js` is its
other end.

The browser numbers its actions, and repeats each in every message until an answer confirms it.
So a message may be dropped, delayed or repeated. Each answer holds the whole state, with the
number of the last action in it, and the browser keeps that. A new session, after a reload or a
restart, starts from the kept state, and so goes on at exactly the next action.

    message: {session, seen, actions: [[serial, name, …arguments]], start?: {state, query}}
    answer:  {session, state?, addresses, cards}
"""

import logging
import secrets
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from cacap_core.hunt.challenges import starters
from cacap_core.model.errors import CacapError
from cacap_core.story.build.canvas import instance_of, marks_of
from cacap_core.workspace import actions
from cacap_core.workspace.address import Address, page_addresses
from cacap_core.workspace.document import LessonPick
from cacap_core.workspace.history import Entry, History
from cacap_core.workspace.view import PAGES, opening
from cacap_core.workspace.workspace import Workspace

Numbered = Sequence[Sequence[Any]]  # each action as its serial number, its name and its arguments
STATE_VERSION = 1
REQUESTS = ("export", "submit", "follow")  # they wait for the page that answers them
FAILED = (
    "This part failed unexpectedly. Your instance is safe, and the other pages still work. "
    "Please report it, with the link from the Share button."
)
_UNREADABLE = "What this browser had kept of the last visit could not be read. Look in My work."
_ACTIONS: dict[str, Callable[..., actions.Action]] = {
    "show": lambda view: actions.Show({str(key): str(text) for key, text in view.items()}),
    "open": lambda story: actions.Show(opening(story)),
    "visit": lambda page, query: actions.Visit(Address(query), page),
    "reopen": lambda query, *card: actions.Reopen(Address(query), *card),
    "edit": lambda drawing, is_what_if=False: (
        actions.WhatIf(instance_of(drawing))
        if is_what_if
        else actions.Edit(instance_of(drawing), marks_of(drawing))
    ),
    "repeat": lambda drawing, node: actions.Repeat(instance_of(drawing), node),
    "type": actions.TypePatterns,
    "starter": lambda name: actions.Load(starters()[name], source=""),
    "pattern": lambda shown, button, clicked, follows, *values: actions.EditPatterns(
        shown, button, clicked, follows, values
    ),
    "pick": lambda k, iteration, *component: actions.Pick(k, iteration, component),
    "lesson-pick": lambda lesson, step, iteration, *component: actions.PickInLesson(
        LessonPick(lesson, step, iteration, component)
    ),
    "run": lambda: actions.Show({"runs": "own"}),
}
_ACTIONS["turn"] = _ACTIONS["visit"]  # one that loads nothing, so there is nothing to undo
_ACTIONS["edit-on"] = _ACTIONS["edit"]  # the repeats of a held key, which are one step to undo


class Request(NamedTuple):
    """Something that the browser asks the page for."""

    serial: int
    name: str
    arguments: tuple[Any, ...]


class Channel:
    """The server's end, for one session of one tab."""

    def __init__(self) -> None:
        self.session = secrets.token_hex()
        self.workspace = Workspace()
        self.page = "start"  # the one that the tab is on
        self.is_started = False
        self.confirmed = 0  # the serial number of the last action that has been taken
        self.requests: list[Request] = []
        # For the stamp of the what-if that is shown, the settings that would keep its run and tree.
        self.to_keep: dict[int, Mapping[str, Any]] = {}

    def receive(self, message: Mapping[str, Any] | None) -> None:
        """Take what is new in a message. One that was meant for another session is ignored."""
        if not message or message["session"] != self.session:
            return
        if self.is_started:
            self._take(message["actions"])
        elif start := message.get("start"):
            self.start(start["query"], start["state"], message["actions"])
        space = self.workspace
        space.cards = [card for card in space.cards if card.revision > message["seen"]]

    def start(
        self, query: str | None, state: Mapping[str, Any] | None = None, pending: Numbered = ()
    ) -> None:
        """Go on from what the tab has kept. Then open the `query` of a link, if it came by one."""
        self.is_started, space = True, self.workspace
        has_state = self._restore(state)
        space.do(actions.Show({"page": self.page}))
        self._take(pending)
        if query is not None:
            space.do(actions.Show({"page": self.page}))
            try:
                space.do(actions.Visit(Address(query)), amend=not has_state)
            except CacapError as error:
                instead = "What you had is" if has_state else "The first example is"
                space.notices.append(("error", f"{error} {instead} shown instead."))

    def arrive(self, page: str) -> None:
        """The tab is on this page. An action that has asked for another one goes first."""
        if page != self.page:
            is_turning = self.workspace.document.page != self.page
            self.page, self.requests = page, []
            if self.is_started and not is_turning:
                self.workspace.do(actions.Show({"page": page, "present": ""}))

    @property
    def wanted_page(self) -> str:
        """The page that the document wants the tab to be on."""
        wanted = self.workspace.document.page
        return wanted if self.is_started and wanted in PAGES else self.page

    def _restore(self, state: Mapping[str, Any] | None) -> bool:
        if not state:
            return False
        try:
            self.confirmed, self.workspace.revision = (
                int(state["confirmed"]),
                int(state["revision"]),
            )
            if state["version"] != STATE_VERSION:
                raise ValueError(state["version"])
            past, future = (tuple(Entry(**e) for e in state[side]) for side in ("past", "future"))
            history = History(Entry(**state["present"]), past, future)
            self.workspace.restore(history, dict(state["view"]))
        except (ValueError, TypeError, LookupError, AttributeError, CacapError):
            self.workspace.notices.append(("warning", _UNREADABLE))
            return False
        return True

    def _take(self, numbered: Numbered) -> None:
        """An action that fails is confirmed too, and leaves a notice."""
        for serial, name, *arguments in numbered:
            if serial > self.confirmed:
                self.confirmed = serial
                self.workspace.revision += 1
                try:
                    self._carry_out(serial, name, arguments)
                except CacapError as error:
                    self.workspace.notices.append(("error", f"{error} Nothing has changed."))
                except Exception:
                    logging.getLogger("cacap").exception("The action %r failed", name)
                    self.workspace.notices.append(("error", FAILED))

    def _carry_out(self, serial: int, name: str, arguments: list[Any]) -> None:
        if name in REQUESTS:
            self.requests.append(Request(serial, name, tuple(arguments)))
        elif name == "undo":
            self.workspace.undo()
        elif name == "redo":
            self.workspace.redo()
        elif name == "keep":
            changes = self.to_keep.get(self.workspace.history.present.stamp, {"before": None})
            self.workspace.do(actions.Choose(changes), False, serial)
        else:
            self.workspace.do(_ACTIONS[name](*arguments), name == "edit-on", serial)

    def answer(self) -> dict[str, Any]:
        """All that the browser needs. Until the session has started, that is only its name."""
        if not self.is_started:
            return {"session": self.session}
        space, history = self.workspace, self.workspace.history
        state = {
            "version": STATE_VERSION,
            "revision": space.revision,
            "confirmed": self.confirmed,
            "past": [entry._asdict() for entry in history.past],
            "present": history.present._asdict(),
            "future": [entry._asdict() for entry in history.future],
            "view": dict(space.document.view),
        }
        return {
            "session": self.session,
            "state": state,
            "addresses": page_addresses(space.document),
            "cards": [card.data for card in space.cards],
        }
