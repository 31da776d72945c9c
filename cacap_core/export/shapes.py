"""The plain shapes that SVG and TikZ both draw. Units are pixels.

A colour is a name of the palette, or a tint of one as TeX writes it: `red!40`. For TikZ, a shape
also says which `role` it has and which items it belongs to, by their ids.
"""

import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from cacap_core.formats import assets
from cacap_core.model.instance import Point
from cacap_core.scene.items import Item
from cacap_core.scene.text.pieces import Wording

_TAGS_INSIDE_FROM = 0.8  # the scale below which a tag stands beside its node
Curve = tuple[Point, Point, Point]  # quadratic: from, control, to


@dataclass(frozen=True)
class Stroke:
    """Curves with round ends. `ends` has the two nodes of each; or all lie beside the item `of`."""

    curves: Sequence[Curve]
    colour: str
    width: float
    dash: Sequence[float] = ()
    opacity: float = 1.0
    arrow: bool = False
    role: str = ""
    id: str = ""
    ends: Sequence[tuple[str, str]] = ()
    of: str = ""


@dataclass(frozen=True)
class Dot:
    """A polygon with these `corners` around `at`, or a circle if there are none.

    A node has an `id`, the `name` that the user knows it by, and its `shape` in `look.json`.
    """

    at: Point
    radius: float
    corners: Sequence[Point]
    fill: str
    colour: str
    width: float
    role: str = ""
    shape: str = ""
    id: str = ""
    name: str = ""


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
    role: str = "words"
    of: str = ""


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


def bounds(shapes: Iterable[Shape]) -> tuple[float, float, float, float]:
    """The left, top, right and bottom of all that is drawn."""
    boxes = [box for shape in shapes for box in _boxes(shape)] or [((0, 0), (0, 0))]
    middles, halves = (np.array(part) for part in zip(*boxes, strict=True))
    (left, top), (right, bottom) = (middles - halves).min(0), (middles + halves).max(0)
    return left, top, right, bottom


def _boxes(shape: Shape) -> Iterator[tuple[Point, Point]]:
    """Boxes that cover a shape, each as its middle and half its size."""
    if isinstance(shape, Stroke):
        points = (point_on(curve, i / 8) for curve in shape.curves for i in range(9))
        yield from ((point, (shape.width / 2, shape.width / 2)) for point in points)
    elif isinstance(shape, Dot):
        reach = shape.width + (0 if shape.corners else shape.radius)
        yield from ((point, (reach, reach)) for point in shape.corners or [shape.at])
    else:
        half = text_width(shape.text, shape.size) / 2
        yield (shape.at[0] + half * shape.left, shape.at[1]), (half + 4, 0.7 * shape.size)


def straight(a: Point, b: Point) -> Curve:
    """A curve that does not bend."""
    return a, ((a[0] + b[0]) / 2, (a[1] + b[1]) / 2), b


def point_on(curve: Curve, t: float) -> Point:
    """The point at t, from 0 to 1."""
    x, y = (
        (1 - t) ** 2 * a + 2 * t * (1 - t) * b + t * t * c for a, b, c in zip(*curve, strict=True)
    )
    return x, y
