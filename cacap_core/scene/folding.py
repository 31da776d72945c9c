"""Which of a panel's items are drawn. `assets/js/viewing/folding.js` has the same rule.

Spare items wait until they are called for, and of a deck of equal subtrees only one card shows.
Both copies of the rule must pass the cases in `tests/assets/cases/folding.json`.
"""

from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any

from cacap_core.formats import assets
from cacap_core.scene.items import Item, Items, changed, edge


def bearers(items: Mapping[str, Item], keys: Iterable[str]) -> list[str]:
    """The items that bear the names with these keys. A key of several nodes names none of them."""
    found: dict[str, list[str]] = {key: [] for key in keys}
    for id, item in items.items():
        for key in found.keys() & {id, *item.get("keys", ())} if item.get("label") else ():
            found[key].append(id)
    named = {
        id
        for ids in found.values()
        if sum(items[id]["type"] == "node" for id in ids) < 2
        for id in ids
    }
    return [id for id in items if id in named]


def unfolded(items: Mapping[str, Item], wanted: Collection[str]) -> Items:
    """The items to draw, among them all nodes that are `wanted`, and a band into each deck."""
    away = _spare(items, wanted) | _under(items, wanted)
    shown: Items = {}
    for id, item in items.items():
        if item["type"] == "group":
            shown[id] = item | {"nodes": [v for v in item["nodes"] if v not in away]}
        elif away.isdisjoint([id, *_nodes_of(id, item)]) or (
            item["type"] == "node" and id in wanted
        ):
            shown[id] = item
    for id, item in items.items():
        if "copies" in item and id not in away:
            parent, size = item["copies"]
            band = edge(item["panel"], parent, id, "deck", pinned=True)
            shown[f"deck:{id}"] = changed(band, {"label": f"× {size}"})
    return shown


def _role(item: Item) -> Any:
    return assets.data("look.json")["roles"][item["role"]]


def _nodes_of(id: str, item: Item) -> Sequence[str]:
    if item["type"] == "group":
        return item["nodes"]
    return (item["u"], item["v"]) if item["type"] == "edge" else (id,)


def _spare(items: Mapping[str, Item], wanted: Collection[str]) -> set[str]:
    """The spare items that nothing calls for: they are plain, and so is all that ends there."""
    needed = set(wanted)
    for id, item in items.items():
        if item["type"] != "group" and (item.get("pinned") or not _role(item).get("plain")):
            needed.update([id, *_nodes_of(id, item)])
    return {id for id, item in items.items() if item.get("spare")} - needed


def _under(items: Mapping[str, Item], wanted: Collection[str]) -> set[str]:
    """The nodes on the cards that lie under the one which the step is about."""
    decks = {id: item["decks"] for id, item in items.items() if "decks" in item}
    stressed = [id for id, item in items.items() if _role(item).get("focus")]
    stressed.sort(key=lambda id: items[id]["type"] != "node")
    top: dict[int, int] = {}
    for v in [*wanted, *(v for id in stressed for v in _nodes_of(id, items[id]))]:
        if all(top.get(deck, card) == card for deck, card in decks.get(v, ())):
            top.update(decks.get(v, ()))
    return {v for v in decks if any(top.get(deck, 0) != card for deck, card in decks[v])}


def not_drawn(drawn: Items) -> str:
    """The line that says what is left out, as in `assets/js/viewing/notes.js`; perhaps empty."""
    counts: dict[str, list[str]] = {}  # two panels may differ in the count for one note
    for item in drawn.values():
        missing = sum(id not in drawn for id in item["among"]) if "among" in item else 1
        if "note" in item and missing:
            counts.setdefault(item["note"], []).append(f"{missing:,}")
    notes = [note.replace("#", " or ".join(dict.fromkeys(counts[note]))) for note in counts]
    return f"Not drawn: {'; '.join(notes)}." if notes else ""
