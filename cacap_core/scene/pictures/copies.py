"""Pictures that stand for one frame: a small example, or one of several side by side."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, cast

from cacap_core.scene.frames import Panel
from cacap_core.scene.items import Change, Item, Items, changed


@dataclass(frozen=True)
class View:
    """A panel with its items."""

    panel: Panel
    items: Items

    def with_changes(self, *changes: Mapping[str, Item | Change]) -> "View":
        """With whole items of its panel added, and the fields of present ones changed."""
        items = dict(self.items)
        for id, change in (pair for some in changes for pair in some.items()):
            if id in items:
                items[id] = changed(items[id], change)
            elif change.get("panel") == self.panel.id:
                items[id] = cast(Item, change)
        return View(self.panel, items)

    def copy(self, mark: str, title: str) -> "View":
        """The same under new ids, which start with `mark`. The old ids live on as keys."""
        items: Items = {}
        for id, item in self.items.items():
            fields: dict[str, Any] = {**item, "panel": mark + self.panel.id}
            fields["keys"] = list(dict.fromkeys([id, *item.get("keys", ())]))
            if "copies" in item:
                fields["copies"] = mark + item["copies"][0], item["copies"][1]
            if item["type"] == "edge":
                fields |= {"u": mark + item["u"], "v": mark + item["v"]}
            elif item["type"] == "group":
                fields["nodes"] = [mark + member for member in item["nodes"]]
                fields["edges"] = [mark + member for member in item["edges"]]
            items[mark + id] = cast(Item, fields)
        return View(replace(self.panel, id=mark + self.panel.id, title=title, drawing=None), items)
