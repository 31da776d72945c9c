"""What a story is made of. The player and every export draw these same frames.

A frame holds only the difference of its scene from the scene before.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any, Literal, cast

import numpy as np

from cacap_core.scene.figures import Figure
from cacap_core.scene.items import Action, Item, Items, Patch, changed, without_empty_fields
from cacap_core.scene.layout.stress import Points, typical_gap
from cacap_core.scene.text.markup import markup
from cacap_core.scene.text.pieces import Text, Wording
from cacap_core.scene.text.prose import Reason

MOST_ROWS = 40
Kind = Literal["step", "lead-up", "example"]  # see `depth.py`


@dataclass(frozen=True)
class Panel:
    """One picture of a frame. It shows `box`, and may stretch one side up to `stretch` times.

    If its nodes have given positions, `tidy` is the panel for a layout that ignores those. It
    `starts_tidy` if the given positions would hide the structure. If it shows an instance's own
    nodes and lines, at the places that an edit would change, `drawing` is that one's fingerprint.
    """

    id: str
    title: str
    box: tuple[float, float, float, float]
    gap: float
    stretch: float = 1.0
    tidy: "Panel | None" = None
    starts_tidy: bool = False
    drawing: str | None = None

    @classmethod
    def around(
        cls, id: str, title: str, nodes: Points, also: Points | None = None, stretch: float = 1.0
    ) -> "Panel":
        """A panel that holds all `nodes`, and the points `also`."""
        points = nodes if also is None else np.vstack([nodes, also])
        points = points if len(points) else np.zeros((1, 2))
        left, top, right, bottom = np.round([*points.min(0), *points.max(0)], 3).tolist()
        return cls(id, title, (left, top, right, bottom), round(typical_gap(nodes), 4), stretch)

    def holding(self, points: Points) -> "Panel":
        """The same panel, made larger if some of these points lie outside."""
        corners = np.reshape(self.box, (2, 2))
        return replace(self, box=Panel.around("", "", corners, points).box)

    def titled(self, title: str) -> "Panel":
        """The same panel under another title."""
        return replace(self, title=title)


@dataclass(frozen=True)
class Row:
    """A table row. Clicking one that has an `action` sends that to the app."""

    cells: Sequence[Wording]
    keys: Sequence[str] = ()
    on: bool = False
    tint: str | None = None
    action: Action | None = None


@dataclass(frozen=True)
class Table:
    """The small table beside a picture."""

    head: Sequence[Wording]
    rows: Sequence[Row]
    title: str = ""

    @classmethod
    def of(cls, head: Sequence[Wording], rows: Iterable[Row], title: str = "") -> "Table":
        """A table cut short after `MOST_ROWS`, except for the rows that are `on`."""
        every = list(rows)
        kept = [row for i, row in enumerate(every) if i < MOST_ROWS or row.on]
        if len(kept) < len(every):
            kept.append(Row([f"… {len(every) - len(kept):,} more"]))
        return cls(head, kept, title)

    @classmethod
    def facts(cls, title: str, facts: Mapping[str, object]) -> "Table":
        """Names with their values."""
        return cls((), [Row((name, str(value))) for name, value in facts.items()], title)


@dataclass(frozen=True)
class Meter:
    """A bar from `low` to `high`, cut into `parts` (size, role), with `ticks` and a needle."""

    low: float
    high: float
    needle: tuple[float, str] | None
    parts: Sequence[tuple[float, str]] = ()
    ticks: Sequence[tuple[float, str]] = ()


@dataclass(frozen=True)
class Question:
    """Asked on the picture before a frame, which then shows the answer.

    The answer is `number`, or else a choice among `choices` (item id → name): any one of
    `answers`, or with `many` exactly that set. With `support`, a list of (source ids, sink id, x),
    any set of choices is right that less than 1 leaves. The items `about` are lit meanwhile.
    """

    prompt: Wording
    why: Wording
    number: float | None = None
    choices: Mapping[str, str] = field(default_factory=dict)
    answers: Sequence[str] = ()
    many: bool = False
    support: Sequence[tuple[Sequence[str], str, float]] | None = None
    about: Sequence[str] = ()


@dataclass(frozen=True)
class Frame:
    """One step. Its caption says what happens, and its reason why.

    Its `id` stays when the story is retold, and is what addresses and lessons name. It also opens
    under its `aliases`: see `addresses.py`.

    `line` is the lit line of pseudocode, and `repeat` marks a step like an earlier one. `board`
    is writing that takes the place of a picture, and `figure` stands beside it. `activity` names
    one of the story's activities, which takes the reader's clicks. `legend` renames roles for this
    frame. `kind` and `brief` say what becomes of it at the depth Steps: see `depth.py`.
    """

    id: str
    aliases: tuple[str, ...]
    caption: Wording
    patch: Patch
    panels: Sequence[Panel]
    chapter: str
    line: int | None = None
    table: Table | None = None
    meter: Meter | None = None
    question: Question | None = None
    repeat: bool = False
    reason: Reason | None = None
    board: Sequence[Text] = ()
    activity: str | None = None
    legend: Mapping[str, str] | None = None
    figure: Figure | None = None
    kind: Kind | None = None
    brief: Wording | None = None

    @property
    def named(self) -> list[str]:
        """The keys of the names in the caption, and in a reason that is new."""
        reasons = self.reason.paragraphs if self.reason and not self.reason.again else ()
        return [key for text in (self.caption, *reasons) for key in Text.of(text).keys]


@dataclass(frozen=True)
class Detail:
    """What clicking an item shows: a text in place of the caption, and a patch over the scene."""

    text: Wording
    patch: Patch
    chapters: Sequence[str] = ()  # or ids of frames, where it applies; everywhere if empty
    figure: Figure | None = None
    reason: Reason | None = None


@dataclass(frozen=True)
class Story:
    """Frames with their pseudocode. `legend` renames roles for this story.

    `rings` lists the edge ids of each cycle of a cactus. Clicking two on one cycle shows that cut,
    in the network too: each cactus node `holds` the ids of its network nodes.

    Each of `activities` is the data for a class in `assets/js/activities/`.
    """

    title: str
    code: Sequence[Wording]
    frames: Sequence[Frame]
    legend: Mapping[str, str] = field(default_factory=dict)
    details: Mapping[str, Detail] = field(default_factory=dict)
    rings: Sequence[Sequence[str]] = ()
    credit: str = ""
    activities: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)

    def legend_of(self, frame: Frame) -> Mapping[str, str]:
        """The roles that are renamed in a frame."""
        return {**self.legend, **(frame.legend or {})}

    def scenes(self) -> Iterator[tuple[Frame, Items]]:
        """Each frame with its whole scene."""
        scene: Items = {}
        for frame in self.frames:
            scene = dict(scene)
            for id, change in frame.patch.items():
                if change is None:
                    del scene[id]
                elif id in scene:
                    scene[id] = without_empty_fields(changed(scene[id], change))
                else:
                    scene[id] = cast(Item, change)  # what is new arrives whole
            yield frame, scene


def as_data(value: Any) -> Any:
    """A story or a part of one as JSON data, without the fields that are empty."""
    if isinstance(value, str | int | float):
        return value
    if isinstance(value, Fraction):
        return float(value)
    if isinstance(value, Text):
        return markup(value)
    if hasattr(value, "__dataclass_fields__"):
        fields = ((name, getattr(value, name)) for name in value.__dataclass_fields__)
        return {
            name: part if name == "patch" else as_data(part)
            for name, part in fields
            if part is not None and part is not False and part != ()
        }
    if isinstance(value, Mapping):
        return {key: as_data(part) for key, part in value.items()}
    if isinstance(value, list | tuple):
        return [as_data(part) for part in value]
    return value
