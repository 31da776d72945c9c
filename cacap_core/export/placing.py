"""Where a label goes. `assets/js/labelling/placing.js` has the same rule.

A label covers no node and no other label. Either it is plainly nearest to its own node, or a leader
line ties it there.
"""

import math
from collections.abc import Collection, Iterator
from itertools import product
from typing import NamedTuple

from cacap_core.export.board import Board
from cacap_core.export.wishes import ANY_REACH, FAR_REACH, OPTIONAL, Wish
from cacap_core.model.instance import Point

# Directions from the item, best first. y points down.
_SIDES = (0, 1), (0, -1), (1, 0), (-1, 0)
_CORNERS = (1, 1), (-1, 1), (1, -1), (-1, -1)
_SHIFTED = (0.6, 1), (-0.6, 1), (0.6, -1), (-0.6, -1)
_NAME_SLOTS = _SIDES + _CORNERS + _SHIFTED
_BADGE_SLOTS = (1, -1), (1, 0), (-1, -1), (-1, 0), (0, -1), (1, 1), (-1, 1), (0, 1)
_LEADERS = 0, 9, 16, 24, 40, 60, FAR_REACH, 130, ANY_REACH  # their lengths, in pixels
_PLAINLY = 4  # pixels by which a label without a leader is nearer to its own node
_STEP = 3  # pixels between the points at which a leader is tested
# Costs, beside that of the lines under a label. A plain edge across it costs about 4.
_SLOT, _LEADER, _PIXEL, _NEIGHBOUR, _CROSSING = 0.3, 9, 0.3, 16, 60


class Disc(NamedTuple):
    """A node, or a point on something else."""

    at: Point
    radius: float


class Spot(NamedTuple):
    """A label's middle, and the two ends of its leader line."""

    at: Point
    leader: tuple[Point, Point] | None = None


def place_beside(
    board: Board, nodes: Collection[Disc], own: Disc, half: Point, wish: Wish
) -> Spot | None:
    """Take the best free spot around an item for a label of twice the size `half`, if any."""
    (x, y), radius = own
    around = 2 * (half[0] + radius) + wish.reach + 40
    rivals = [node for node in nodes if node is not own and math.dist(node.at, own.at) < around]
    is_node = any(node is own for node in nodes)
    lengths = [n for n in _LEADERS if n <= wish.reach and (n or wish.kind != "tag")]
    slots = _BADGE_SLOTS if wish.kind == "badge" else _NAME_SLOTS
    best, least, led = None, math.inf if wish.rank < OPTIONAL else _CROSSING, False
    for length, (rank, (dx, dy)) in product(lengths, enumerate(slots)):
        cost = (_LEADER + _PIXEL * length if length else 0) + _SLOT * rank
        if cost >= least:
            continue
        away = 0.8 * (radius + length) + 1 if abs(dx * dy) == 1 else radius + length + 3
        middle = x + dx * (away + half[0]), y + dy * (away + half[1])
        cost += board.cost(middle, half)
        if cost >= least or any(_covers(middle, half, node) for node in rivals):
            continue
        if _has_rival(rivals, own, middle, half, bool(length)):
            cost += _NEIGHBOUR if not is_node or (length and wish.reach == ANY_REACH) else math.inf
        if length and cost < least:
            under = sum(map(board.under, _along(own, _towards(own.at, middle, half))))
            cost += min(under, _CROSSING if wish.reach == ANY_REACH else math.inf)
        if cost < least:
            best, least, led = middle, cost, bool(length)
    if not best:
        return None
    board.block(best, (half[0] + 1, half[1] + 1))
    if not led:
        return Spot(best)
    way = _towards(own.at, best, half)
    for point in _along(own, way):
        board.spoil(point, _CROSSING)
    share = radius / math.hypot(*way)
    return Spot(best, ((x + share * way[0], y + share * way[1]), (x + way[0], y + way[1])))


def _covers(middle: Point, half: Point, node: Disc) -> bool:
    """The board's cells are too coarse to tell this for a small node."""
    return math.hypot(*_towards(node.at, middle, half)) < node.radius


def _has_rival(rivals: Collection[Disc], own: Disc, middle: Point, half: Point, led: bool) -> bool:
    """The eye goes by a word's nearest letter, and also by its middle."""

    def gap(node: Disc) -> float:
        return math.hypot(*_towards(node.at, middle, half)) - max(0, node.radius - own.radius)

    near = (own.radius + 6 if led else gap(own)) + _PLAINLY
    central = 0 if led else math.dist(middle, own.at) + _PLAINLY
    return any(gap(node) < near or math.dist(middle, node.at) < central for node in rivals)


def _towards(start: Point, middle: Point, half: Point) -> Point:
    """The way from a point to the nearest point of a box."""
    x, y = middle[0] - start[0], middle[1] - start[1]
    return math.copysign(max(0, abs(x) - half[0]), x), math.copysign(max(0, abs(y) - half[1]), y)


def _along(own: Disc, way: Point) -> Iterator[Point]:
    """The points at which a leader is tested. They start clear of the corners of its own node."""
    length, gone = math.hypot(*way), 1.5 * own.radius + 6
    while gone < length:
        yield own.at[0] + way[0] * gone / length, own.at[1] + way[1] * gone / length
        gone += _STEP
