"""The plain shapes that SVG and TikZ both draw. Units are pixels."""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from cacap_core.formats import assets
from cacap_core.model.instance import Point
from cacap_core.scene.items import Item
from cacap_core.scene.text.pieces import Wording

_TAGS_INSIDE_FROM = 0.8  # the scale below which a tag stands beside its node
Curve = tuple[Point, Point, Point]  # quadratic: from, control, to


@dataclass(frozen=True)
class Stroke:
    """Curves in one colour of the palette, with round ends."""

    curves: Sequence[Curve]
    colour: str
    width: float
    dash: Sequence[float] = ()
    opacity: float = 1.0


@dataclass(frozen=True)
class Dot:
    """A polygon with these `corners` around `at`, or a circle if there are none."""

    at: Point
    radius: float
    corners: Sequence[Point]
    fill: str
    colour: str
    width: float


@dataclass(frozen=True)
class Label:
    """One line of text, centred on `at` unless it is `left` aligned.

    A `backed` label hides the lines under it. Its `leader` is a line to what it belongs to.
    """

    at: Point
    text: str
    size: float
    colour: str = "ink"
    boxed: bool = False
    left: bool = False
    backed: bool = False
    leader: tuple[Point, Point] | None = None
    source: Wording | None = None  # the text with its formulas, for a format that can set those


Shape = Stroke | Dot | Label


def text_width(text: str, size: float) -> float:
    """An estimate, since the reader's font is unknown."""
    return size * sum(map(_letter_width, text))


def _letter_width(letter: str) -> float:
    if letter in "MWmw…%@" or unicodedata.east_asian_width(letter) == "W":
        return 1.0 if letter not in "Mmw" else 0.83
    if letter in "Ifijlrt .,:;/()-*'":
        return 0.3
    return 0.7 if letter.isupper() else 0.56


def look_of(role: str) -> Any:
    """A role's entry in `assets/look.json`."""
    return assets.data("look.json")["roles"][role]


def holding_tag(item: Item, scale: float) -> Any:
    """The item's role at the size that holds its tag, if that goes inside; else None."""
    role = look_of(item["role"])
    if item["type"] == "node" and item.get("tagged") and "holds" in role:
        fits = scale >= _TAGS_INSIDE_FROM and len(item["label"]) <= 3
        return role | {"size": role["holds"], "inside": True} if fits else None
    return None


def straight(a: Point, b: Point) -> Curve:
    """A curve that does not bend."""
    return a, ((a[0] + b[0]) / 2, (a[1] + b[1]) / 2), b


def point_on(curve: Curve, t: float) -> Point:
    """The point at t, from 0 to 1."""
    x, y = (
        (1 - t) ** 2 * a + 2 * t * (1 - t) * b + t * t * c for a, b, c in zip(*curve, strict=True)
    )
    return x, y
