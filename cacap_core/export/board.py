"""The room that there is for labels, as in `assets/js/labels.js`."""

import math

import numpy as np

from cacap_core.export.shapes import Curve
from cacap_core.model.instance import Point

_CELL = 4  # pixels


def nearest(value: float) -> int:
    """Halves round up, as in JavaScript."""
    return math.floor(value + 0.5)


class Board:
    """A grid of what is drawn where: nodes and labels block a cell, and lines only spoil it."""

    def __init__(self, corner: Point, size: Point) -> None:
        self._corner = corner
        # Boxes are rounded to cells. Without the last cell, none can stick out over the edge.
        self.cells = np.zeros([max(1, nearest(side / _CELL) - 1) for side in size], np.float32)

    def _span(self, at: Point, half: Point) -> tuple[int, int, int, int]:
        x, y = at[0] - self._corner[0], at[1] - self._corner[1]
        return (
            nearest((x - half[0]) / _CELL),
            nearest((x + half[0]) / _CELL),
            nearest((y - half[1]) / _CELL),
            nearest((y + half[1]) / _CELL),
        )

    def _cell(self, at: Point) -> tuple[int, int] | None:
        column, row = (int((at[i] - self._corner[i]) // _CELL) for i in (0, 1))
        columns, rows = self.cells.shape
        return (column, row) if 0 <= column < columns and 0 <= row < rows else None

    def block(self, at: Point, half: Point) -> None:
        """Let no label into this box."""
        left, right, top, bottom = (max(0, side) for side in self._span(at, half))
        self.cells[left:right, top:bottom] = np.inf

    def under(self, at: Point) -> float:
        """What it costs to cover this point; infinite if a node or a label lies there."""
        cell = self._cell(at)
        return float(self.cells[cell]) if cell else 0

    def spoil(self, at: Point, amount: float) -> None:
        """Make it cost something to cover this point."""
        if cell := self._cell(at):
            self.cells[cell] += amount

    def spoil_along(self, curve: Curve, amount: float) -> None:
        """`spoil` a point in about each cell of a curve."""
        length = math.dist(*curve[:2]) + math.dist(*curve[1:])
        pieces = min(300, max(2, math.ceil(length / _CELL)))
        t, (start, control, end) = np.arange(pieces + 1)[:, None] / pieces, np.array(curve)
        points = (1 - t) ** 2 * start + 2 * t * (1 - t) * control + t * t * end - self._corner
        cells = np.floor(points / _CELL).astype(int)
        inside = ((cells >= 0) & (cells < self.cells.shape)).all(1)
        np.add.at(self.cells, tuple(cells[inside].T), amount)

    def cost(self, at: Point, half: Point) -> float:
        """What it costs to cover this box; infinite if it is blocked or off the board."""
        left, right, top, bottom = self._span(at, half)
        columns, rows = self.cells.shape
        if left < 0 or top < 0 or right > columns or bottom > rows:
            return math.inf
        return float(self.cells[left:right, top:bottom].sum(dtype=float))
