"""The labels of one panel, as the browser finds them in `assets/js/labelling/layer.js`.

The browser follows the window, and exports must run without one, so the rule is written twice.
Both must pass the cases in `tests/assets/cases/labels.json`.
"""

import math
from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass, replace

from cacap_core.export.board import Board, nearest
from cacap_core.export.placing import Disc, Spot, place_beside
from cacap_core.export.shapes import Curve, Label, holding_tag, look_of, point_on, text_width
from cacap_core.export.turns import take_turns
from cacap_core.export.wishes import Wish, wishes_of
from cacap_core.model.instance import Point
from cacap_core.scene.items import Item

_ALONG_ARC = (0.5, 0.4, 0.6, 0.3, 0.7)  # where an arc's tag may stand, best first
_BESIDE_ARC = 0.35  # where its badge belongs
_SEEN = 30  # pixels of an arc that its tag must leave
_TAG_SIZE = 12  # pixels, inside a node
_ROLES = {"name": "node name", "badge": "number", "tag": "tag", "inside": "inner tag"}


@dataclass(frozen=True)
class Drawn:
    """A panel in pixels, in the area from `corner` on."""

    items: Mapping[str, Item]
    at: Mapping[str, Point]
    curves: Mapping[str, Curve]
    scale: float
    corner: Point
    size: Point


def place_labels(
    drawn: Drawn, wanted: Collection[str] = (), width: Callable[[str, float], float] = text_width
) -> Iterator[tuple[str, Label]]:
    """Each label that finds room, with the id of its item. Those of `wanted` choose first."""
    items, scale, board = drawn.items, drawn.scale, Board(drawn.corner, drawn.size)
    roles = {id: holding_tag(item, scale) or look_of(item["role"]) for id, item in items.items()}
    discs: dict[str, Disc] = {}
    for id, role in roles.items():
        if id in drawn.curves:
            board.spoil_along(
                drawn.curves[id], 0.15 if "quiet" in role else min(role["width"], 6) / 2
            )
        elif id in drawn.at and role.get("opacity") != 0:
            discs[id] = disc = Disc(drawn.at[id], role["size"] * scale)
            board.block(disc.at, (disc.radius + 1, disc.radius + 1))
    type_size = nearest(min(13.5, max(11, 9 + 4.5 * scale)))

    def place(wish: Wish) -> Label | None:
        id, role, size = wish.id, roles[wish.id], type_size - (wish.kind == "tag")
        if wish.kind == "inside":
            colour = "ink" if role["fill"] == "paper" else "paper"
            return Label(drawn.at[id], wish.text, _TAG_SIZE * scale, colour)
        half = width(wish.text, size) / 2 + 2, 0.58 * size
        if wish.kind == "badge":
            half = width(wish.text, size) / 2 + size / 3, 0.66 * size
        if wish.kind == "tag":
            spot = _place_tag(board, discs.values(), drawn.curves[id], half, wish)
        else:
            own = discs.get(id) or Disc(_anchor(drawn, id), role.get("size", 0) * scale)
            spot = place_beside(board, discs.values(), own, half, wish)
        if not spot:
            return None
        colour = "muted" if wish.quiet else role["stroke"] if wish.kind == "tag" else "ink"
        boxed = wish.kind != "name"
        return Label(spot.at, wish.text, size, colour, boxed, backed=True, leader=spot.leader)

    wishes = wishes_of(items, roles, {id: disc.at for id, disc in discs.items()}, wanted)
    for wish, label in take_turns(wishes, board, place).items():
        yield wish.id, replace(label, role=_ROLES[wish.kind], of=_carrier(items, wish.id))


def _place_tag(
    board: Board, nodes: Collection[Disc], curve: Curve, half: Point, wish: Wish
) -> Spot | None:
    """On its arc, if that leaves enough of the arc to be seen; else beside it."""
    points = [point_on(curve, t) for t in _ALONG_ARC]
    padded = half[0] + 2, half[1] + 2
    costs = [board.cost(point, padded) + 0.3 * rank for rank, point in enumerate(points)]
    best = points[costs.index(min(costs))]
    hidden = min(2 * half[i] / (abs(curve[0][i] - curve[2][i]) or 1e-9) for i in (0, 1))
    if min(costs) < math.inf and (1 - hidden) * math.dist(curve[0], curve[2]) > _SEEN:
        board.block(best, (half[0] + 1, half[1] + 1))
        return Spot(best)
    return place_beside(board, nodes, Disc(best, 0), half, wish)


def _carrier(items: Mapping[str, Item], id: str) -> str:
    """Where an item's label stands. That of a group is at its first edge, or its first node."""
    item = items[id]
    return [*item["edges"], *item["nodes"]][0] if item["type"] == "group" else id


def _anchor(drawn: Drawn, id: str) -> Point:
    id = _carrier(drawn.items, id)
    return drawn.at[id] if id in drawn.at else point_on(drawn.curves[id], _BESIDE_ARC)
