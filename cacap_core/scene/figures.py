"""Figures that show amounts beside a frame's picture: bars, and plots.

Colours are names from the palette in `assets/look.json`. The browser draws a figure with
`assets/js/figures/`, and the exports with `cacap_core/export/plots.py`.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from cacap_core.model.instance import Point
from cacap_core.scene.items import Action
from cacap_core.scene.text.pieces import Wording


@dataclass(frozen=True)
class Part:
    """A stretch of a bar. It glides from where the last frame had its `id`."""

    id: str
    size: float
    colour: str
    text: str | None = None  # written inside, if there is room


@dataclass(frozen=True)
class Bar:
    """A row: its label, its parts end to end, and its value in words.

    `mark` is an upright line. A `heading` starts a section. If its first bar says `most`, it has a
    scale of its own, and the heading must say so.
    """

    label: Wording
    parts: Sequence[Part] = ()
    value: Wording | None = None
    note: Wording | None = None
    mark: float | None = None
    heading: Wording | None = None
    most: float | None = None
    keys: Sequence[str] = ()
    on: bool = False
    action: Action | None = None

    @property
    def length(self) -> float:
        """The room that it needs."""
        return max(sum(part.size for part in self.parts), self.mark or 0)


@dataclass(frozen=True)
class Bars:
    """Bars on a scale from 0 to `most`. `key` says what a colour, or "mark", stands for.

    They stand beside the picture, or `under_the_reason` if the picture needs the room.
    """

    bars: Sequence[Bar]
    most: float
    key: Mapping[str, Wording]
    under_the_reason: bool = False

    @classmethod
    def of(
        cls, bars: Sequence[Bar], key: Mapping[str, Wording] | None = None, most: float = 0.0
    ) -> "Bars":
        """On a scale that reaches `most`, and holds all bars before the first with its own."""
        for bar in bars:
            if bar.most:
                break
            most = max(most, bar.length)
        return cls(bars, most or 1.0, key or {})


@dataclass(frozen=True)
class Line:
    """A straight line of a plot, with its label at the end, if it has one."""

    start: Point
    end: Point
    colour: str
    label: Wording | None = None
    strong: bool = False


@dataclass(frozen=True)
class Spot:
    """A point of a plot. Pointing at it lights the items with its `keys`."""

    at: Point
    colour: str
    label: Wording | None = None
    keys: Sequence[str] = ()


@dataclass(frozen=True)
class Stairs:
    """A falling staircase from the left edge, by the right end of each step.

    With `ids`, a click shows the nearest step's detail. The one that is shown is `picked`.
    """

    corners: Sequence[Point]
    colour: str
    ids: Sequence[str] = ()
    picked: str | None = None


@dataclass(frozen=True)
class Plot:
    """A `box` (left, bottom, right, top) with an upright `cursor`. `key` explains the colours."""

    box: tuple[float, float, float, float]
    lines: Sequence[Line]
    across: Wording
    up: Wording
    x_ticks: Sequence[tuple[float, str]]
    y_ticks: Sequence[tuple[float, str]]
    spots: Sequence[Spot]
    cursor: float | None = None
    stairs: Stairs | None = None
    key: Mapping[str, Wording] | None = None


Figure = Bars | Plot


def part(id: str, size: float | Fraction, colour: str, text: str | None = None) -> Part:
    """A part whose size may be a fraction."""
    return Part(id, round(float(size), 5), colour, text)
