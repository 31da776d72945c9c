"""A story as the user sees it, with what they have clicked in the present frame.

Activities run in the browser alone. So the browser sends what it shows, and that is laid over the
frame here. A detail or a slider's view is looked up instead, since it may hold TeX and a figure.
"""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any

from cacap_core.scene.figures import Plot
from cacap_core.scene.frames import Frame, Story
from cacap_core.scene.items import Items, changed, patch_between, without_empty_fields
from cacap_core.scene.text.mathml import Tree, as_line
from cacap_core.scene.text.pieces import Direction, Name, Piece, Text
from cacap_core.scene.text.prose import Reason


@dataclass(frozen=True)
class Seen:
    """The frame at `index`, after these `clicks`. `shown` is the browser's JSON of their effect."""

    index: int = 0
    tidy: bool | None = None
    clicks: tuple[str, ...] = ()
    shown: str = "null"
    depth: str = "reasons"


def as_seen(story: Story, seen: Seen) -> Story:
    """The story with that frame as it is on screen. The frames after it stay as they are."""
    shown = json.loads(seen.shown)
    if not shown or not 0 <= seen.index < len(story.frames):
        return story
    scenes: list[Items] = [{}, *(scene for _, scene in islice(story.scenes(), seen.index + 2))]
    before, plain, *following = scenes[seen.index :]
    clicked, frames = _patched(plain, shown.get("patch") or {}), list(story.frames)
    worded = _worded(story, frames[seen.index], seen.clicks, shown)
    frames[seen.index] = replace(worded, brief=None, patch=patch_between(before, clicked))
    for after in following:
        frames[seen.index + 1] = replace(
            frames[seen.index + 1], patch=patch_between(clicked, after)
        )
    return replace(story, frames=frames)


def _worded(story: Story, frame: Frame, clicks: tuple[str, ...], shown: Mapping[str, Any]) -> Frame:
    activity = story.activities.get(frame.activity or "", {})
    if activity.get("kind") == "sweep":
        view = activity["views"][int(clicks[-1])]
        return replace(frame, caption=view.caption, figure=view.figure)
    if not activity and (detail := story.details.get(clicks[0])):
        figure, reason = detail.figure or frame.figure, detail.reason or frame.reason
        if isinstance(figure, Plot) and figure.stairs:
            figure = replace(figure, stairs=replace(figure.stairs, picked=clicks[0]))
        return replace(frame, caption=detail.text, figure=figure, reason=reason)
    frame = replace(frame, caption=_text(shown["caption"]))
    if board := shown.get("board"):
        frame = replace(frame, board=[_text(line) for line in board])
    if reason := shown.get("reason"):
        paragraphs = [_text(paragraph) for paragraph in reason["paragraphs"]]
        frame = replace(frame, reason=Reason(_text(reason["title"]), paragraphs))
    return frame


def _patched(scene: Items, patch: Mapping[str, Any]) -> Items:
    """As `applyPatch` in the browser: a change to an item that is not there is left out."""
    scene = dict(scene)
    for id, change in patch.items():
        if change is None:
            scene.pop(id, None)
        elif id in scene or "type" in change:
            scene[id] = without_empty_fields(changed(scene.get(id, change), change))
    drawn = {id for id, item in scene.items() if item["type"] == "node"}
    return {
        id: item
        for id, item in scene.items()
        if item["type"] != "edge" or {item["u"], item["v"]} <= drawn
    }


def _text(markup: str | list[Tree]) -> Text:
    """The reverse of `markup`, except that a formula becomes its plain line."""
    return Text(tuple(_pieces([markup] if isinstance(markup, str) else markup)))


def _pieces(trees: list[Tree]) -> Iterator[Piece]:
    for tree in trees:
        if isinstance(tree, str):
            yield tree
            continue
        tag, attributes, *children = tree
        kind, _, shape = attributes.get("class", "").partition(" ")
        if tag == "math":
            yield as_line(tree, {})
        elif "data-on-paper" in attributes:
            yield Direction(_text(children), attributes["data-on-paper"])
        elif kind == "name":
            yield Name(children[0], shape, attributes.get("data-keys", "").split())
        else:
            yield from _pieces(children)
