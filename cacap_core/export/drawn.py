"""The picture of the Build page or the Lab as a story of one frame, so that it can be exported.

The browser sends what it shows: `panels` with their `items`, or the `sides` of cards that
`cacap_core/lab/card_parts.py` describes. Either has a `caption`, and perhaps a `legend`.
"""

import json
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from cacap_core.model.errors import InputError
from cacap_core.model.instance import Point
from cacap_core.scene.frames import Frame, Panel, Story
from cacap_core.scene.items import Edge, Items, Node, changed, edge, node
from cacap_core.scene.pictures.copies import View
from cacap_core.study import Study
from cacap_core.study.settings import uses

_ACROSS, _DROP = 1.5, 0.6  # from a node of a card's path to what hangs beside it
_OF_CARDS = {"steiner": "non-final node", "tree": ""}


@uses()
def drawn_story(study: Study, sent: str) -> Story:
    """`sent` is the browser's JSON."""
    drawn = json.loads(sent)
    legend = drawn.get("legend", _OF_CARDS)
    if "sides" in drawn:
        views = list(_cards(drawn["sides"]))
        panels = [view.panel for view in views]
        items = {id: item for view in views for id, item in view.items.items()}
    else:
        panels = [
            Panel(p["id"], p["title"], p["box"], p["gap"], p["stretch"]) for p in drawn["panels"]
        ]
        items = drawn["items"]
    if not items:
        raise InputError(
            "The canvas is empty, so there is nothing to export. Draw something first."
        )
    frame = Frame("drawing", (), drawn["caption"], {**items}, panels, "")
    return Story("", (), [frame], legend, credit=study.instance.credit)


def _cards(sides: list[Mapping[str, Any]]) -> Iterator[View]:
    """A panel for each card."""
    for i, side in enumerate(sides):
        for j, card in enumerate(side["cards"]):
            items = _path(card["stops"])
            places = np.array([(v["x"], v["y"]) for v in items.values() if v["type"] == "node"])
            panel = Panel.around("", "", places, np.array([(-0.5, 0), (_ACROSS + 0.5, 0)]))
            title = " · ".join(filter(None, (side.get("title"), card["title"])))
            yield View(panel, items).copy(f"{i}-{j}-", title)


def _path(stops: list[Mapping[str, Any]]) -> Items:
    items: Items = {}
    for y, stop in enumerate(stops):
        items[f"{y}"] = _mark(stop, (0, y))
        for x, mark in enumerate(stop["beside"], 1):
            items[f"{y}-{x}"] = _mark(mark, (_ACROSS * x, y + _DROP))
            items[f"to {y}-{x}"] = _line(f"{y}", f"{y}-{x}", mark, mark.get("copies", ""))
        if y + 1 < len(stops):
            skipped = f"{stop['skipped']:,} more in a row" if stop.get("skipped") else ""
            items[f"below {y}"] = _line(f"{y}", f"{y + 1}", stop, skipped)
    return items


def _mark(mark: Mapping[str, Any], at: Point) -> Node:
    role = "subtree" if "w" not in mark else "final" if mark.get("final") else "steiner"
    name = "root of T" if mark.get("isRoot") else "" if mark["name"] == "leaf" else mark["name"]
    number = f"w = {mark['w']}" if "w" in mark else f"Σ = {mark['surplus']}"
    return node("", at, role, name, badge=number, tint=mark["tint"], pinned=True)


def _line(u: str, v: str, mark: Mapping[str, Any], label: str) -> Edge:
    role = "marked" if mark.get("isMarked") else "deck" if mark.get("each") else "tree"
    return changed(edge("", u, v, role, pinned=True), {"label": label})
