"""A frame's panels and their legend as plain shapes, for SVG and TikZ alike. Units are pixels."""

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from cacap_core.export.labels import Drawn, place_labels
from cacap_core.export.shapes import (
    Curve,
    Dot,
    Label,
    Shape,
    Stroke,
    holding_tag,
    look_of,
    straight,
    text_width,
)
from cacap_core.formats import assets
from cacap_core.model.instance import Point
from cacap_core.scene.folding import bearers, unfolded
from cacap_core.scene.frames import Frame, Panel
from cacap_core.scene.items import Edge, Item, Items, changed, node, position

_MARGIN = np.array([46, 34])
_TINTS = {"gains": 0.5, "loses": -0.5}


def _dot(at: Point, item: Item, scale: float) -> Dot:
    role = holding_tag(item, scale) or look_of(item["role"])
    if "tint" in item:
        role = role | {"fill": _tint(item["tint"]), "stroke": "muted", "width": 1.2}
    size = role["size"] * scale
    outline = assets.data("look.json")["shapes"].get(role["shape"], ())
    corners = [(at[0] + x * size, at[1] + y * size) for x, y in outline]
    width = role.get("width", 1.4) * max(scale, 0.55)
    return Dot(at, size, corners, role["fill"], role["stroke"], width, item["role"], role["shape"])


def _tint(surplus: float) -> str:
    """As in `assets/js/editing/tint.js`."""
    depth = 14 + 48 * min(1, abs(surplus) / 0.7)
    return f"{'red' if surplus > 0 else 'blue'}!{depth:.0f}" if abs(surplus) > 1e-9 else "paper"


def _stroke(curve: Curve, name: str, scale: float) -> Stroke:
    role, thick = look_of(name), max(scale, 0.55)
    dash = [length * thick for length in role.get("dash", ())]
    width, opacity = role["width"] * thick, role.get("opacity", 1)
    return Stroke([curve], role["stroke"], width, dash, opacity, "arrow" in role, name)


def _shading(curves: Sequence[Curve], name: str, width: float) -> Stroke:
    role = look_of(name)
    return Stroke(curves, role["fill"], width, (), role["opacity"], role=name)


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
        self.at = {id: self._place(v["x"], v["y"]) for id, v in self._nodes.items()}
        self.curves = {id: self._curve(edge) for id, edge in self._edges.items()}

    def _place(self, x: float, y: float) -> Point:
        return x * self._zoom[0] + self._shift[0], y * self._zoom[1] + self._shift[1]

    def _curve(self, edge: Edge) -> Curve:
        u, v, bend = self._nodes[edge["u"]], self._nodes[edge["v"]], edge["bend"]
        x = (u["x"] + v["x"]) / 2 + bend * (u["y"] - v["y"])
        y = (u["y"] + v["y"]) / 2 + bend * (v["x"] - u["x"])
        return self.at[edge["u"]], self._place(x, y), self.at[edge["v"]]

    def _ends(self, id: str) -> tuple[str, str]:
        return self._edges[id]["u"], self._edges[id]["v"]

    def shapes(self) -> Iterator[Shape]:
        for item in self.items.values():
            if item["type"] == "group" and look_of(item["role"])["opacity"]:
                edges = [id for id in item["edges"] if id in self.curves]
                points = (self.at[id] for id in item["nodes"])
                curves = [straight((x, y), (x + 0.2, y)) for x, y in points]
                curves += (self.curves[id] for id in edges)
                ends = [*((id, id) for id in item["nodes"]), *map(self._ends, edges)]
                width = 2 * look_of(item["role"])["size"] * self.scale
                yield replace(_shading(curves, item["role"], width), ends=ends)
        for id in sorted(self._edges, key=lambda id: look_of(self._edges[id]["role"])["layer"]):
            line = _stroke(self.curves[id], self._edges[id]["role"], self.scale)
            yield replace(line, id=id, ends=[self._ends(id)])
        for id, v in self._nodes.items():
            if v["role"] != "gone":
                yield replace(_dot(self.at[id], v, self.scale), id=id, name=v["label"])

    def labels(self) -> Iterator[Shape]:
        drawn = Drawn(self.items, self.at, self.curves, self.scale, self.corner, self.size)
        labels = [label for _, label in place_labels(drawn, self._wanted)]
        for label in labels:
            if label.leader:
                line = [straight(*label.leader)]
                yield Stroke(line, label.colour, 1.1, (0.6, 2.4), role="leader", of=label.of)
        yield from labels


def picture(shown: Shown, size: Point, corner: Point = (0, 0), words: bool = True) -> list[Shape]:
    """A panel in an area of this size; with `words`, labelled and under its title."""
    (x, y), top = corner, 22 if words and shown.panel.title else 0
    sheet = _PanelSheet(shown, (x, y + top), (size[0], size[1] - top))
    title = Label((x + 12, y + 14), shown.panel.title, 14, "muted", left=True, role="title")
    return [*sheet.shapes(), *[title] * bool(top), *(sheet.labels() if words else ())]


def legend(
    panels: Sequence[Shown], names: Mapping[str, str], at: Point, right: float
) -> Iterator[Shape]:
    """A sample of each role in the panels, under its entry in `names`, in lines up to `right`."""
    x, y = at
    items = [item for shown in panels for item in shown.items.values()]
    samples = {i["role"]: changed(i, {"tint": 0}) if "tint" in i else i for i in items}
    entries = {names[role]: samples[role] for role in names if role in samples}
    for text, tint in _TINTS.items():
        if any(item.get("tint", 0) * tint > 0 for item in items):
            entries[text] = node("", at, "steiner", tint=tint)
    for text, item in entries.items():
        if text:
            if x + 26 + text_width(text, 11) > right:
                x, y = at[0], y + 16
            if item["type"] == "group":
                yield _shading([straight((x + 5, y), (x + 15, y))], item["role"], 13)
            elif item["type"] == "node":
                yield _dot((x + 12, y), item, 0.7)
            else:
                yield _stroke(straight((x, y), (x + 20, y)), item["role"], 0.7)
            yield Label((x + 26, y), text, 11, "muted", left=True, role="legend")
            x += 38 + text_width(text, 11)
