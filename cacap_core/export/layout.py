"""Where a frame's panels, its bars or plot and its legend stand on a page. Units are pixels."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from cacap_core.export.plots import figure_shapes
from cacap_core.export.printing import Printing, printed_frame
from cacap_core.export.shapes import Label, Shape, bounds
from cacap_core.export.sheet import Shown, legend, picture, shown_in
from cacap_core.model.instance import Point
from cacap_core.scene.figures import Figure
from cacap_core.scene.folding import not_drawn
from cacap_core.scene.frames import Frame, Story
from cacap_core.scene.items import Item
from cacap_core.scene.text.pieces import Wording

_BESIDE_A_FIGURE = 0.45  # the share of the width that is left for pictures
_LEAST_LEGEND = 420  # the width that a legend may take under a narrow picture
_FITS_IN_HALF = 12  # nodes of a panel that needs only half of a narrow page's width
_IN_ROWS = 0.8  # the height of one of several rows, as a share of the page's
_TALLEST_STACK = 760  # so that it fits a printed page, with a caption


@dataclass(frozen=True)
class Page:
    """The room for the pictures. On a narrow page large ones are `stacked`.

    One that `is_fixed` has no more room than that, so its legend must fit in too.
    """

    width: float
    height: float
    stacked: bool = False
    is_fixed: bool = False


SCREEN = Page(1100, 520)
SHEET = Page(980, 520, is_fixed=True)  # a TeX document of its own
SLIDE = Page(610, 395, is_fixed=True)
COLUMN = Page(610, 400, stacked=True)  # a figure within a text


@dataclass(frozen=True)
class Layout:
    """The printed `frame` as `shapes` within a `box`, and the `words` and the `credit` below."""

    frame: Frame
    shapes: Sequence[Shape]
    box: tuple[float, float, float, float]  # left, top, right, bottom
    words: Sequence[Wording]
    credit: str
    in_colour: bool


def lay_out(
    story: Story,
    whole: Frame,
    scene: Mapping[str, Item],
    page: Page,
    printing: Printing | None = None,
    tidy: bool | None = None,
) -> Layout:
    """With no words below them, the pictures get no more room than they fill."""
    printing = printing or Printing()
    frame, items = printed_frame(story, whole, scene, printing)
    words: list[Wording] = [*frame.board, frame.caption]
    if not printing.caption:  # a board stays only where there is no picture
        words = [] if frame.panels or frame.figure else words[:-1]
    panels = shown_in(frame, items, tidy)
    if not printing.caption and len(panels) == 1:
        panels = [replace(shown, panel=shown.panel.titled("")) for shown in panels]

    def key(left: float, top: float, right: float) -> list[Shape]:
        names, at = frame.legend or {}, (left + 12, top + 14)
        entries = list(legend(panels, names, at, right)) if printing.legend else []
        left_out = not_drawn({id: item for shown in panels for id, item in shown.items.items()})
        at = at[0], bounds(entries)[3] + 8 if entries else at[1]
        note = Label(at, left_out, 11, "muted", left=True, role="legend")
        return [*entries, note] if left_out else entries

    if page.is_fixed:
        page = replace(page, height=page.height - max(32, bounds(key(0, 0, page.width))[3]))
    shapes = list(_pictures(panels, frame.figure, page))
    left, top, right, bottom = bounds(shapes)
    if words:
        left, top, right = 0, 0, page.width
    shapes += key(left, bottom, max(right, left + _LEAST_LEGEND))
    drawn = bounds(shapes)
    box = left, top, right if words else drawn[2], drawn[3]
    return Layout(frame, shapes, box, words, story.credit, printing.in_colour)


def _pictures(panels: Sequence[Shown], figure: Figure | None, page: Page) -> Iterator[Shape]:
    """The panels in rows, and the figure beside them or below."""
    across = 2 if len(panels) == 4 else min(3, len(panels)) or 1
    if page.stacked:
        sizes = [sum(item["type"] == "node" for item in shown.items.values()) for shown in panels]
        across = min(across, 2 if max(sizes, default=0) <= _FITS_IN_HALF else 1)
    rows = math.ceil(len(panels) / across)
    width = _BESIDE_A_FIGURE * page.width if figure and not page.stacked else page.width
    height = page.height / max(rows, 1)
    if page.stacked:
        height = max(
            _TALLEST_STACK / 3, min(page.height, _TALLEST_STACK / (rows + bool(figure) or 1))
        )
    elif rows > 1 and not page.is_fixed:
        height = _IN_ROWS * page.height
    size = width / across, height
    for i, shown in enumerate(panels):
        yield from picture(shown, size, (i % across * size[0], i // across * height))
    if figure:
        corner: Point = (0, rows * height) if page.stacked or not panels else (width, 0)
        yield from figure_shapes(figure, corner, (page.width - corner[0], page.height))
