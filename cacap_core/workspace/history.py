"""The one history behind Undo and Redo. Its entries are written out, so the browser can keep them.

>>> history = History(Entry("example=cactus")).then(Entry("example=cactus&k=2", label="k = 2"))
>>> history.undone().present.query, history.undone().redone() == history
('example=cactus', True)
"""

from dataclasses import dataclass, replace
from itertools import takewhile
from typing import NamedTuple

MOST_STEPS = 200
MOST_CHARACTERS = 600_000  # the browser gets them with each answer, and has room for few millions


class Entry(NamedTuple):
    """A document without its view, and the `label` of the change that led to it.

    The `stamp` tells entries apart. That of an edit on the canvas is the edit's serial number.
    """

    query: str
    origin: str = ""
    label: str = ""
    stamp: int = 0
    is_edited: bool = False  # whether its instance is no longer the one that was loaded


@dataclass(frozen=True)
class History:
    """In `past` and `future` alike, the entry next to the present one is the last."""

    present: Entry
    past: tuple[Entry, ...] = ()
    future: tuple[Entry, ...] = ()

    def then(self, entry: Entry) -> "History":
        """After a change. The oldest entries are forgotten, but never the latest one."""
        past = [*self.past, self.present][-MOST_STEPS:]
        size = sum(len(old.query) for old in past)
        while size > MOST_CHARACTERS and len(past) > 1:
            size -= len(past.pop(0).query)
        return History(entry, tuple(past))

    def amended(self, entry: Entry) -> "History":
        """After a change that is part of the last one."""
        return replace(self, present=entry._replace(label=self.present.label))

    def last_edit(self) -> Entry:
        """The last entry that Redo reaches before an instance is loaded, or the canvas cleared."""

        def is_edit(entry: Entry) -> bool:
            return entry.is_edited and entry.origin == self.present.origin

        return [self.present, *takewhile(is_edit, reversed(self.future))][-1]

    def undone(self) -> "History":
        """One step back, if there is one."""
        if not self.past:
            return self
        return History(self.past[-1], self.past[:-1], (*self.future, self.present))

    def redone(self) -> "History":
        """One step on, if there is one."""
        if not self.future:
            return self
        return History(self.future[-1], (*self.past, self.present), self.future[:-1])
