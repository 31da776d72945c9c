"""Everything that a user can do to a document. `apply.py` says what comes of each."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from cacap_core.model.instance import Instance, Pair
from cacap_core.study import Settings
from cacap_core.workspace.address import Address
from cacap_core.workspace.document import LessonPick


@dataclass(frozen=True)
class Load:
    """Start on another instance. `source` says where it is from, for My work."""

    instance: Instance
    settings: Settings | None = None
    source: str = "upload"


@dataclass(frozen=True)
class Edit:
    """Change the instance. Undo calls it `what`, or else finds words for the difference."""

    instance: Instance
    marks: tuple[Pair, ...] = ()
    what: str = ""


@dataclass(frozen=True)
class WhatIf:
    """Change the instance in the middle of a story, and keep what it was for comparison."""

    instance: Instance


@dataclass(frozen=True)
class Choose:
    """Change some settings, by their names."""

    settings: Mapping[str, Any]


@dataclass(frozen=True)
class Pick:
    """Take a component in place of the draw. It is one of those for this `k`."""

    k: int
    iteration: int
    component: tuple[str, ...]


@dataclass(frozen=True)
class TypePatterns:
    """Replace the tree by typed patterns."""

    text: str


@dataclass(frozen=True)
class EditPatterns:
    """A button of the Patterns view, for the selection `clicked`.

    `shown` are the patterns on screen, which count until the instance has its own. An edit that
    `follows` an unanswered one is about whatever that one has selected.
    """

    shown: str
    button: str
    clicked: Mapping[str, Any]
    follows: bool = False
    values: tuple[Any, ...] = ()


@dataclass(frozen=True)
class Repeat:
    """Turn a drawn tree into patterns, with more copies of one node's subtree."""

    tree: Instance
    node: str


@dataclass(frozen=True)
class LoadLesson:
    """Open an uploaded lesson."""

    text: str


@dataclass(frozen=True)
class PickInLesson:
    """Take a component in place of a draw, in the player of a lesson's step."""

    pick: LessonPick


@dataclass(frozen=True)
class Show:
    """Set some keys of the view."""

    view: Mapping[str, str]


@dataclass(frozen=True)
class Visit:
    """Open a link, on the present page unless it names a `page`."""

    address: Address
    page: str | None = None


@dataclass(frozen=True)
class Reopen:
    """Open a piece of My work, on a page that can show it.

    The instance takes the `name` that the user has given the piece, whose card then gets the new
    version in place of this `source`'s old `version`.
    """

    address: Address
    name: str = ""
    source: str = ""
    version: str = ""


@dataclass(frozen=True)
class Restore:
    """Go to an entry of the history. This is what Undo and Redo come to."""

    query: str
    origin: str


Action = (
    Load
    | Edit
    | WhatIf
    | Choose
    | Pick
    | TypePatterns
    | EditPatterns
    | Repeat
    | LoadLesson
    | PickInLesson
    | Show
    | Visit
    | Reopen
    | Restore
)
