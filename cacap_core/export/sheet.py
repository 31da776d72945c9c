"""One frame as plain shapes on a page of fixed size, for SVG and TikZ alike. Units are pixels."""

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from cacap_core.export.figures import figure_shapes
from cacap_core.export.labels import Drawn, place_labels
from cacap_core.export.shapes import (
    Curve,
    Dot,
    Label,
    Shape,
    Stroke,
    holding_tag,
    look_of,
    point_on,
    straight,
    text_width,
)
from cacap_core.formats import assets
from cacap_core.model.instance import Point
from cacap_core.scene.folding import bearers, not_drawn, unfolded
from cacap_core.scene.frames import Frame, Panel
from cacap_core.scene.items import Edge, Item, Items, changed, position

_BESIDE_A_FIGURE = 0.45  # the share of the width that is left for pictures
_MARGIN = np.array([46, 34])


def _dot(at: Point, role: Any, scale: float) -> Dot:
    size = role["size"] * scale
    outline = assets.data("look.json")["shapes"].get(role["shape"], ())
    corners = [(at[0] + x * size, at[1] + y * size) for x, y in outline]
    width = role.get("width", 1.4) * max(scale, 0.55)
    return Dot(at, size, corners, role["fill"], role["stroke"], width)


def _stroke(curve: Curve, role: Any, scale: float) -> Stroke:
    curves, thick = [curve], max(scale, 0.55)
    if role.get("arrow"):
        (x, y), (bx, by), size = point_on(curve, 0.6), point_on(curve, 0.55), 3 + 6 * scale
        for angle in math.atan2(by - y, bx - x) + np.array([0.5, -0.5]):
            curves.append(
                straight((x, y), (x + size * math.cos(angle), y + size * math.sin(angle)))
            )
    dash = [length * thick for length in role.get("dash", ())]
    return Stroke(curves, role["stroke"], role["width"] * thick, dash, role.get("opacity", 1))


@dataclass(frozen=True)
class Shown:
    """A panel with the items that are drawn, and those of them that must be labelled."""

    panel: Panel
    items: Items
    wanted: Collection[str] = ()


def shown_in(frame: Frame, scene: Mapping[str, Item], tidy: bool | None = None) -> list[Shown]:
    """The frame's panels as the player first shows them, but whole. `tidy` is the user's choice."""
    found = []
    for panel in frame.panels:
        items = {id: item for id, item in scene.items() if item["panel"] == panel.id}
        used = panel
        if panel.tidy and (panel.starts_tidy if tidy is None else tidy):
            used = replace(panel.tidy, id=panel.id, title=panel.title)
            items = {id: _tidied(item) for id, item in items.items()}
        wanted = bearers(items, frame.named)
        found.append(Shown(used, unfolded(items, wanted), wanted))
    return found


def _tidied(item: Item) -> Item:
    if "tidy" not in item:
        return item
    own = item["tidy"]
    return changed(item, position(own) if item["type"] == "node" else {"bend": own[0]})


class _PanelSheet:
    def __init__(self, shown: Shown, corner: Point, size: Point) -> None:
        panel, self.items, self._wanted = shown.panel, shown.items, shown.wanted
        self.corner, self.size = corner, size
        low, high = np.array(panel.box).reshape(2, 2)
        margin = np.minimum(_MARGIN, np.array(size) / 9)
        room = np.minimum((size - 2 * margin) / (high - low + 1e-9), 150 / panel.gap)
        self._zoom = np.minimum(room, room[::-1] * panel.stretch)
        self._shift = np.add(corner, np.array(size) / 2) - (low + high) / 2 * self._zoom
        self.scale = float(np.clip(panel.gap * math.sqrt(self._zoom.prod()) / 44, 0.4, 1))
        self._nodes = {id: item for id, item in self.items.items() if item["type"] == "node"}
        self._edges = {id: item for id, item in self.items.items() if item["type"] == "edge"}
        self.at = {id: self._place(node["x"], node["y"]) for id, node in self._nodes.items()}
        self.curves = {id: self._curve(edge) for id, edge in self._edges.items()}

    def _place(self, x: float, y: float) -> Point:
        return x * self._zoom[0] + self._shift[0], y * self._zoom[1] + self._shift[1]

    def _curve(self, edge: Edge) -> Curve:
        u, v, bend = self._nodes[edge["u"]], self._nodes[edge["v"]], edge["bend"]
        x = (u["x"] + v["x"]) / 2 + bend * (u["y"] - v["y"])
        y = (u["y"] + v["y"]) / 2 + bend * (v["x"] - u["x"])
        return self.at[edge["u"]], self._place(x, y), self.at[edge["v"]]

    def shapes(self) -> Iterator[Shape]:
        for item in self.items.values():
            if item["type"] == "group" and item["role"] != "note":
                role, points = look_of(item["role"]), (self.at[id] for id in item["nodes"])
                curves = [straight((x, y), (x + 0.2, y)) for x, y in points]
                curves += (self.curves[id] for id in item["edges"] if id in self.curves)
                width = 2 * role["size"] * self.scale
                yield Stroke(curves, role["fill"], width, (), role["opacity"])
        for id in sorted(self._edges, key=lambda id: look_of(self._edges[id]["role"])["layer"]):
            yield _stroke(self.curves[id], look_of(self._edges[id]["role"]), self.scale)
        for id, node in self._nodes.items():
            if node["role"] != "gone":
                role = holding_tag(node, self.scale) or look_of(node["role"])
                yield _dot(self.at[id], role, self.scale)

    def labels(self) -> Iterator[Shape]:
        drawn = Drawn(self.items, self.at, self.curves, self.scale, self.corner, self.size)
        labels = [label for _, label in place_labels(drawn, self._wanted)]
        for label in labels:
            if label.leader:
                yield Stroke([straight(*label.leader)], label.colour, 1.1, (0.6, 2.4))
        yield from labels


def picture(panels: Sequence[Shown], size: Point, words: bool = True) -> Iterator[Shape]:
    """The panels in rows in an area of this size; with `words`, titled and labelled."""
    top, across = 22 if words else 0, 2 if len(panels) == 4 else min(3, len(panels))
    for i, shown in enumerate(panels):
        width, height = size[0] / across, size[1] / math.ceil(len(panels) / across)
        x, y = i % across * width, i // across * height
        sheet = _PanelSheet(shown, (x, y + top), (width, height - top))
        yield from sheet.shapes()
        if words:
            yield Label((x + 12, y + 14), shown.panel.title, 14, "muted", left=True)
            yield from sheet.labels()


def pictures_of(frame: Frame, panels: Sequence[Shown], size: Point) -> Iterator[Shape]:
    """The panels, and beside them the frame's figure."""
    width = size[0] if not frame.figure else _BESIDE_A_FIGURE * size[0] if panels else 0
    yield from picture(panels, (width, size[1]))
    if frame.figure:
        yield from figure_shapes(frame.figure, (width, 0), (size[0] - width, size[1]))


def legend(
    panels: Sequence[Shown], names: Mapping[str, str], at: Point, width: float
) -> Iterator[Shape]:
    """A sample of each role in the panels, and then what they leave out."""
    items = {id: item for shown in panels for id, item in shown.items.items()}
    types = {item["role"]: item["type"] for item in items.values()}
    roles = assets.data("look.json")["roles"]
    entries = {names.get(name, roles[name].get("legend")): name for name in roles if name in types}
    x, y = at
    for text, name in entries.items():
        if text:
            if x + 26 + text_width(text, 11) > width:
                x, y = at[0], y + 16
            role, line = roles[name], straight((x, y), (x + 20, y))
            if types[name] == "group":
                yield Stroke(
                    [straight((x + 5, y), (x + 15, y))], role["fill"], 13, (), role["opacity"]
                )
            else:
                yield (
                    _dot((x + 12, y), role, 0.7)
                    if types[name] == "node"
                    else _stroke(line, role, 0.7)
                )
            yield Label((x + 26, y), text, 11, "muted", left=True)
            x += 38 + text_width(text, 11)
    if words := not_drawn(items):
        yield Label((at[0], y + 16), words, 11, "muted", left=True)
