"""A frame's bars or plot as plain shapes. `assets/js/figures/` draws the same in the browser."""

from collections.abc import Iterator
from itertools import pairwise

from cacap_core.export.shapes import Dot, Label, Shape, Stroke, straight, text_width
from cacap_core.model.instance import Point
from cacap_core.scene.figures import Bar, Bars, Figure, Plot
from cacap_core.scene.text.pieces import Wording

_LARGEST_ROW = 30  # pixels
_TYPE = 13


def figure_shapes(figure: Figure, corner: Point, size: Point) -> Iterator[Shape]:
    """The figure in an area of this size."""
    return _bars(figure, corner, size) if isinstance(figure, Bars) else _plot(figure, corner, size)


def _words(at: Point, text: Wording, size: float, colour: str = "ink", left: bool = True) -> Label:
    return Label(at, str(text), size, colour, left=left, source=text)


def _box(left: float, right: float, y: float, half: float, fill: str, outline: str) -> Dot:
    corners = [(left, y - half), (right, y - half), (right, y + half), (left, y + half)]
    return Dot(((left + right) / 2, y), half, corners, fill, outline, 0.8)


def _bars(figure: Bars, corner: Point, size: Point) -> Iterator[Shape]:
    lines = sum(1 + bool(bar.heading) + 0.7 * bool(bar.note) for bar in figure.bars)
    row = min(_LARGEST_ROW, size[1] / (lines + 0.7 * len(figure.key) + 0.5))
    letters = min(_TYPE, 0.62 * row)
    left, y, most = corner[0] + 8, corner[1] + row / 2, figure.most
    start = left + 8 + max(text_width(str(bar.label), letters) for bar in figure.bars)
    values = max(text_width(str(bar.value or ""), letters) for bar in figure.bars)
    end = max(start + 20, corner[0] + size[0] - values - 14)
    for bar in figure.bars:
        most = bar.most or most
        if bar.heading:
            yield _words((left, y), bar.heading, letters, "muted")
            y += row
        yield _words((left, y), bar.label, letters)
        yield from _track(bar, start, (end - start) / most, y, 0.36 * row)
        if bar.value:
            yield _words((end + 8, y), bar.value, letters)
        y += row
        if bar.note:
            yield _words((left, y - 0.25 * row), bar.note, 0.85 * letters, "muted")
            y += 0.7 * row
    for colour, meaning in figure.key.items():
        fill = {"mark": "ink", "line": "faint"}.get(colour, colour)
        yield _box(left, left + (2 if colour == "mark" else 10), y, 0.2 * row, fill, "line")
        yield _words((left + 16, y), meaning, 0.85 * letters, "muted")
        y += 0.7 * row


def _track(bar: Bar, start: float, scale: float, y: float, half: float) -> Iterator[Shape]:
    x = start
    for piece in bar.parts:
        width = scale * piece.size
        yield _box(
            x, x + width, y, half, "faint" if piece.colour == "line" else piece.colour, "paper"
        )
        if piece.text and text_width(piece.text, 1.2 * half) < width:
            colour = "ink" if piece.colour in ("amber", "line") else "paper"
            yield Label((x + width / 2, y), piece.text, 1.2 * half, colour)
        x += width
    if bar.mark:
        x = start + scale * bar.mark
        yield Stroke([straight((x, y - 1.3 * half), (x, y + 1.3 * half))], "ink", 2)


def _plot(plot: Plot, corner: Point, size: Point) -> Iterator[Shape]:
    left, bottom, right, top = plot.box
    key = plot.key or {}
    width = size[0] - (180 if any(line.label for line in plot.lines) else 70)
    height = size[1] - 78 - 16 * len(key)

    def at(x: float, y: float, dx: float = 0, dy: float = 0) -> Point:
        across, up = (x - left) / (right - left), (top - y) / (top - bottom)
        return corner[0] + 44 + across * width + dx, corner[1] + 34 + up * height + dy

    yield _words((corner[0] + 8, corner[1] + 14), plot.up, _TYPE, "muted")
    yield _words(at((left + right) / 2, bottom, 0, 32), plot.across, _TYPE, left=False)
    for y, text in plot.y_ticks:
        yield Stroke([straight(at(left, y), at(right, y))], "faint", 1)
        yield Label(at(left, y, -18), text, 11, "muted")
    yield from (Label(at(x, bottom, 0, 14), text, 11, "muted") for x, text in plot.x_ticks)
    if plot.cursor is not None:
        yield Stroke([straight(at(plot.cursor, bottom), at(plot.cursor, top))], "ink", 1.2, (4, 4))
    for line in plot.lines:
        yield Stroke(
            [straight(at(*line.start), at(*line.end))], line.colour, 3.5 if line.strong else 1.5
        )
        if line.label:
            colour = "muted" if line.colour == "line" else line.colour
            yield _words(at(*line.end, 8), line.label, 11, colour)
    if stairs := plot.stairs:
        outline = [at(left, stairs.corners[0][1]), at(*stairs.corners[0])]
        for (x, _), (end, y) in pairwise(stairs.corners):
            outline += [at(x, y), at(end, y)]
        yield Stroke([straight(*ends) for ends in pairwise(outline)], stairs.colour, 2.5)
        if stairs.picked in stairs.ids:
            picked = stairs.corners[stairs.ids.index(stairs.picked)]
            yield Dot(at(*picked), 6, (), stairs.colour, "ink", 2)
    for spot in plot.spots:
        yield Dot(at(*spot.at), 5 if spot.label else 4, (), spot.colour, "paper", 1.5)
        if spot.label:
            yield _words(at(*spot.at, 8, -16), spot.label, _TYPE)
    for row, (colour, meaning) in enumerate(key.items()):
        x, y = at(left, bottom, 0, 50 + 16 * row)
        yield _box(x, x + 10, y, 5, colour, "line")
        yield _words((x + 16, y), meaning, 11, "muted")
