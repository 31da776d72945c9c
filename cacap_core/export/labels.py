"""Placing names and badges beside their items, as the browser does in `assets/js/labels.js`.

The browser follows the window, and exports must run without one, so the rule is written twice.
Both must pass the cases in `tests/assets/cases/labels.json`.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree

from cacap_core.export.shapes import Curve, Label, holding_tag, look_of, point_on, text_width
from cacap_core.model.instance import Point
from cacap_core.scene.items import Item

_CELL = 4
_LONGEST = 26  # letters
_QUIET_NAMES_UP_TO = 26  # nodes; in a larger picture, faded nodes go unnamed
_CROWD = 100  # nodes; in a larger picture, only nodes with room around them are labelled
_ROOM = 22  # pixels
_TAGGED_ARCS_UP_TO = 24  # past this, only the arcs that a step stresses show their tags
_ALONG_ARC = (0.5, 0.4, 0.6, 0.3, 0.7)  # where an arc's tag may stand, best first
_TAG_SIZE = 12  # pixels, inside a node
# Directions from the item, best first. y points down.
_NAME_SLOTS = ((0, 1), (0, -1), (1, 0), (-1, 0), (1, 1), (-1, 1), (1, -1), (-1, -1))
_BADGE_SLOTS = ((1, -1), (1, 0), (-1, -1), (-1, 0), (0, -1), (1, 1), (-1, 1), (0, 1))


class _Request(NamedTuple):
    rank: float  # the lowest chooses first
    id: str
    text: str
    badge: bool = False
    quiet: bool = False


def place_labels(
    items: Mapping[str, Item],
    at: Mapping[str, Point],
    curves: Mapping[str, Curve],
    scale: float,
    corner: Point,
    size: Point,
) -> Iterator[tuple[str, Label]]:
    """Each label that finds room in the area, with the id of its item."""
    board, type_size = _Board(corner, size), _nearest(min(13.5, max(11, 9 + 4.5 * scale)))
    holding = {id: role for id, item in items.items() if (role := holding_tag(item, scale))}
    radius = {
        id: holding.get(id, look_of(item["role"])).get("size", 0) * scale
        for id, item in items.items()
    }
    for id, item in items.items():
        role = look_of(item["role"])
        if item["type"] == "node" and role.get("opacity") != 0:
            board.block(at[id], (radius[id], radius[id]))
        elif item["type"] == "edge":
            board.spoil(curves[id], 0.15 if role.get("quiet") else role["width"] / 2)
    for _, id, text, badge, quiet in sorted(_requests(items, at), key=lambda wish: wish.rank):
        width = text_width(text, type_size)
        if items[id]["type"] == "edge" and not badge:
            colour = "muted" if quiet else look_of(items[id]["role"])["stroke"]
            if spot := board.place_on(curves[id], (width / 2 + 2, 0.58 * type_size)):
                yield id, Label(spot, text, type_size - 1, colour, boxed=True)
            continue
        if id in holding and not badge:
            colour = "ink" if holding[id]["fill"] == "paper" else "paper"
            yield id, Label(at[id], text, _TAG_SIZE * scale, colour)
            continue
        if badge:
            half, slots = (width / 2 + type_size / 3, 0.66 * type_size), _BADGE_SLOTS
        else:
            half, slots = (width / 2 + 2, 0.58 * type_size), _NAME_SLOTS
        if spot := board.place(_anchor(id, items[id], at, curves), radius[id], half, slots):
            yield id, Label(spot, text, type_size, "muted" if quiet else "ink", boxed=badge)


def _requests(items: Mapping[str, Item], at: Mapping[str, Point]) -> Iterator[_Request]:
    """What a step is about comes first, then badges, then names from the largest node down."""
    nearest: dict[str, float] = {}
    if len(at) > _CROWD:
        points = list(at.values())
        nearest = dict(zip(at, KDTree(points).query(points, 2)[0][:, 1], strict=True))
    arcs = sum(item["type"] == "edge" and "label" in item for item in items.values())
    for id, item in items.items():
        role, badge = look_of(item["role"]), item.get("badge")
        urgent = item["role"] == "active" or item.get("pinned")
        room = math.inf if urgent else nearest.get(id, math.inf)
        if badge and room > _ROOM:
            yield _Request(0 if urgent else 2, id, badge, badge=True)
        if item["type"] == "edge" and "label" in item:
            stressed = urgent or role["layer"] == 2
            if stressed or arcs <= _TAGGED_ARCS_UP_TO:
                yield _Request(
                    0 if urgent else 16 if stressed else 30,
                    id,
                    item["label"],
                    quiet="quiet" in role,
                )
        if item["type"] != "node" or not item["label"] or room <= (2 * _ROOM if badge else _ROOM):
            continue
        name = item["label"]
        name = name if len(name) <= _LONGEST else name[: _LONGEST - 1] + "…"
        if urgent:
            yield _Request(1, id, name)
        elif not role.get("quiet"):
            yield _Request(15 - role["size"], id, name)
        elif len(at) <= _QUIET_NAMES_UP_TO:
            yield _Request(20, id, name, quiet=True)


def _anchor(id: str, item: Item, at: Mapping[str, Point], curves: Mapping[str, Curve]) -> Point:
    """A group is labelled at its first edge, or else at its first node."""
    if item["type"] == "group":
        id = [*item["edges"], *item["nodes"]][0]
    return at[id] if id in at else point_on(curves[id], 0.35)


def _nearest(value: float) -> int:
    """Halves round up, as in JavaScript."""
    return math.floor(value + 0.5)


class _Board:
    """A grid of what is drawn where: nodes and labels block a cell, and lines only spoil it."""

    def __init__(self, corner: Point, size: Point) -> None:
        self._corner = corner
        self._cells = np.zeros([max(1, math.ceil(side / _CELL)) for side in size], np.float32)

    def _span(self, at: Point, half: Point) -> tuple[int, int, int, int]:
        x, y = at[0] - self._corner[0], at[1] - self._corner[1]
        sides = x - half[0], x + half[0], y - half[1], y + half[1]
        left, right, top, bottom = (_nearest(side / _CELL) for side in sides)
        return left, right, top, bottom

    def block(self, at: Point, half: Point) -> None:
        left, right, top, bottom = (max(0, side) for side in self._span(at, half))
        self._cells[left:right, top:bottom] = np.inf

    def spoil(self, curve: Curve, amount: float) -> None:
        length = math.dist(*curve[:2]) + math.dist(*curve[1:])
        pieces = min(300, max(2, math.ceil(length / _CELL)))
        t, (start, control, end) = np.arange(pieces + 1)[:, None] / pieces, np.array(curve)
        points = (1 - t) ** 2 * start + 2 * t * (1 - t) * control + t * t * end - self._corner
        cells = np.floor(points / _CELL).astype(int)
        inside = ((cells >= 0) & (cells < self._cells.shape)).all(1)
        np.add.at(self._cells, tuple(cells[inside].T), amount)

    def _cost(self, at: Point, half: Point) -> float:
        left, right, top, bottom = self._span(at, half)
        columns, rows = self._cells.shape
        if left < 0 or top < 0 or right > columns or bottom > rows:
            return math.inf
        return float(self._cells[left:right, top:bottom].sum(dtype=float))

    def place_on(self, curve: Curve, half: Point) -> Point | None:
        """Take the spot on the curve itself that covers the least, if it is free."""
        spots = {point_on(curve, t): rank for rank, t in enumerate(_ALONG_ARC)}
        around = half[0] + 2, 1.4 * half[1]
        best = min(spots, key=lambda spot: self._cost(spot, around) + 0.3 * spots[spot])
        return self.place(best, 0, half, [(0, 0)])

    def place(self, at: Point, radius: float, half: Point, slots: Sequence[Point]) -> Point | None:
        """Take the best free spot around a point, if there is one."""
        best, least = None, math.inf
        for rank, (dx, dy) in enumerate(slots):
            reach = radius * 0.8 + 1 if dx and dy else radius + 3
            spot = at[0] + dx * (reach + half[0]), at[1] + dy * (reach + half[1])
            if (cost := self._cost(spot, half) + 0.3 * rank) < least:
                best, least = spot, cost
        if best:
            self.block(best, (half[0] + 1, half[1] + 1))
        return best
