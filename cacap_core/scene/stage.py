"""The stage on which a story sets up each scene, and which records the frames."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace
from itertools import count
from typing import TypedDict, Unpack, cast

from cacap_core.model import limits
from cacap_core.scene.addresses import Ids
from cacap_core.scene.figures import Figure
from cacap_core.scene.frames import Frame, Kind, Meter, Panel, Question, Story, Table
from cacap_core.scene.items import (
    Change,
    Changes,
    Item,
    Items,
    Patch,
    changed,
    difference,
    without_empty_fields,
)
from cacap_core.scene.pictures.copies import View
from cacap_core.scene.text.pieces import Text, Wording
from cacap_core.scene.text.prose import Words


class FrameParts(TypedDict, total=False):
    """What a frame may have beside its picture and its caption."""

    table: Table | None
    meter: Meter | None
    question: Question | None
    repeat: bool
    board: Sequence[Text]
    activity: str | None
    legend: Mapping[str, str] | None
    figure: Figure | None
    kind: Kind | None


class Stage:
    """Changes stay until they are changed again, except flashes, which last for one frame."""

    def __init__(self) -> None:
        self.frames: list[Frame] = []
        self.panels: Sequence[Panel] = ()
        self.chapter = ""
        self._items: Items = {}
        self._flashes: Changes = {}
        self._layers: dict[str, list[str]] = {}
        self._shown: Items = {}
        self._sources: dict[str, Item | None] = {}  # what is shown, if no flash lies over it
        self._kinds: set[Hashable] = set()
        self._touched: dict[str, None] = {}
        self._instead: Sequence[Panel] | None = None
        self._ids, self._numbers = Ids(), count(1)
        self._latest: dict[str, int] = {}  # the place of the last frame that was given an id
        self._inherited: dict[str, list[str]] = {}  # aliases for a frame that is yet to come

    def is_repeat(self, kind: Hashable) -> bool:
        """Whether a step of this kind has come before."""
        known = kind in self._kinds
        self._kinds.add(kind)
        return known

    def items(self) -> Items:
        """What is on the stage, without the flashes."""
        return dict(self._items)

    def put(self, items: Mapping[str, Item]) -> None:
        """Add items, or replace those with the same ids."""
        self._items.update(items)
        self._touched.update(dict.fromkeys(items))

    def change(self, id: str, **fields: Unpack[Change]) -> None:
        """Change some fields of an item."""
        self.put({id: changed(self._items[id], fields)})

    def remove(self, *ids: str) -> None:
        """Take items away, if they are there."""
        for id in ids:
            self._items.pop(id, None)
            self._touched[id] = None

    def layer(self, name: str, items: Mapping[str, Item]) -> None:
        """Put these items in place of all that were put under the same name before."""
        self.remove(*self._layers.get(name, ()))
        self._layers[name] = list(items)
        self.put(items)

    def flash(self, items: Mapping[str, Item | Change]) -> None:
        """For the next frame only, add whole items or override fields of present ones."""
        for id, fields in items.items():
            self._flashes[id] = changed(self._flashes.get(id) or Change(), fields)
            self._touched[id] = None

    def show_instead(self, *views: View) -> None:
        """For the next frame only, show these pictures in place of the stage's panels."""
        self._instead = [view.panel for view in views]
        for view in views:
            self.flash(view.items)

    def snap(
        self,
        words: Words | Wording,
        line: int | None = None,
        *,
        id: str,
        numbered: bool = True,
        **more: Unpack[FrameParts],
    ) -> None:
        """Record the scene as a frame. A reason that has been given before starts folded.

        A frame that release 45fed78 did not have at this place must not be `numbered`.
        """
        patch = self._show_changes()
        if isinstance(words, Words):
            caption: Wording = words.caption
            reason, brief = words.reason, words.brief
            if reason and self.is_repeat(words.key):
                reason = replace(reason, again=True)
        else:
            caption, reason, brief = words, None, None
        panels = self.panels if self._instead is None else self._instead
        own = self._ids.new(id)
        aliases = (*self._inherited.pop(id, ()), *([str(next(self._numbers))] if numbered else ()))
        frame = Frame(own, aliases, caption, patch, panels, self.chapter, line, **more)
        self.frames.append(replace(frame, reason=reason, brief=brief))
        self._latest[id] = len(self.frames) - 1
        self._touched, self._flashes, self._instead = dict.fromkeys(self._flashes), {}, None

    def retire(self, id: str, successor: str) -> None:
        """Stand in for a numbered frame that is gone from here, or has moved under the same id.

        Its addresses go to the latest frame that was given the id `successor`, or else the next.
        """
        names = [str(next(self._numbers)), *([] if id == successor else [self._ids.new(id)])]
        if (i := self._latest.get(successor)) is None:
            self._inherited.setdefault(successor, []).extend(names)
        else:
            self.frames[i] = replace(self.frames[i], aliases=(*self.frames[i].aliases, *names))

    def _show_changes(self) -> Patch:
        patch: Patch = {}
        for id in self._touched:
            source = None if id in self._flashes else self._items.get(id)
            if source and source is self._sources.get(id):
                continue  # it was put again as it is
            self._sources[id] = source
            old, new = self._shown.pop(id, None), self._as_shown(id)
            if new:
                self._shown[id] = new
            if new != old:
                patch[id] = difference(old, new) if old and new else new
        return patch

    def _as_shown(self, id: str) -> Item | None:
        """The item under its flash. A flash that only changes fields shows nothing by itself."""
        shown = changed(self._items.get(id) or Change(), self._flashes.get(id) or Change())
        return without_empty_fields(cast(Item, shown)) if "type" in shown else None


def text_only(title: str, caption: Wording, table: Table | None = None) -> Story:
    """A story of one frame with no picture."""
    return Story(title, (), [Frame("result", ("1",), caption, {}, (), "Result", table=table)])


def too_large(title: str, size: int, result: str) -> Story | None:
    """The result in words, if a picture of this size is past the limit."""
    if size <= limits.MAX_DRAWN:
        return None
    return text_only(
        title,
        f"{result} Pictures stop at {limits.MAX_DRAWN} nodes, and this one would be larger or too"
        " dense. The tables on the main pages hold the whole result.",
    )
