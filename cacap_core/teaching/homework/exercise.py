"""What an exercise on a sheet is made of."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import urlencode

from cacap_core.formats import share
from cacap_core.scene.frames import Table
from cacap_core.scene.pictures.copies import View
from cacap_core.scene.text.pieces import Text
from cacap_core.study import Study

BY_HAND = 12  # the most links, rows or nodes that are asked about one by one
_WITH_A_RUN = "reduce", "lp", "round"


@dataclass(frozen=True)
class Question:
    """A question with its short `answer`, which has the `heading` in the table for marking."""

    words: Text
    heading: str
    answer: Text
    working: Sequence[Text] = ()
    has_a_line: bool = True  # or else it is answered in the table or the picture


@dataclass(frozen=True)
class Side:
    """What stands with the questions on the sheet, or with the answers in the key."""

    view: View | None = None
    table: Table | None = None
    legend: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Exercise:
    """One stage. `room` is the height of a box to draw in, in millimetres.

    `address` shows the stage in the app, and `data` has what is given and the answers as JSON.
    """

    given: Sequence[Text]
    questions: Sequence[Question]
    sheet: Side
    key: Side
    room: int
    address: str
    data: Mapping[str, Any]


def address_of(study: Study, page: str, **view: str) -> str:
    """The page with this instance and its settings. Empty if that is too long for a link."""
    settings = {"k": study.k, "seed": study.settings.seed} if page in _WITH_A_RUN else {}
    query = urlencode({"s": share.pack(study.instance), **settings, **view})
    return f"{page}?{query}" if len(query) <= share.LONGEST else ""
