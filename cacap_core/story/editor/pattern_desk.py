"""One user's work in the Patterns view: the selection, refused text, and the way back."""

from collections import deque
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from cacap_core.model.instance import Instance, Pair
from cacap_core.study import Settings

_UNDOABLE = 100


class Moment(NamedTuple):
    """All that an edit of the patterns replaces."""

    instance: Instance
    settings: Settings
    marks: tuple[Pair, ...]


@dataclass
class Desk:
    """`draft` is typed text that was refused, with the reason. `refusal` is about a button."""

    selection: dict[str, Any] | None = None
    refusal: str = ""
    draft: tuple[str, str] | None = None
    _past: deque[Moment] = field(default_factory=lambda: deque(maxlen=_UNDOABLE))
    _present: Moment | None = None
    _future: list[Moment] = field(default_factory=list)

    def visit(self, moment: Moment) -> None:
        """Note the present tree, however it came about."""
        if self._present is None or moment.instance != self._present.instance:
            self._past += [self._present] if self._present else []
            self._future = []
        self._present = moment

    def undo(self) -> Moment | None:
        """The tree before the present one, if there is any."""
        if self._past and self._present:
            self._future.append(self._present)
            self._present = self._past.pop()
        return self._present

    def redo(self) -> Moment | None:
        """The tree that the last `undo` left."""
        if self._future and self._present:
            self._past.append(self._present)
            self._present = self._future.pop()
        return self._present

    def data(self) -> dict[str, Any]:
        """What the browser takes."""
        said = {"selection": self.selection, "refusal": self.refusal, "draft": self.draft}
        return said | {"canUndo": bool(self._past), "canRedo": bool(self._future)}
