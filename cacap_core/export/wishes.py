"""What asks for a label, and in which order. `assets/js/labelling/wishes.js` has the same rule."""

import math
from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from typing import Any, Literal, NamedTuple

from scipy.spatial import KDTree

from cacap_core.model.instance import Point
from cacap_core.scene.items import Item
from cacap_core.scene.text.short import shortened

FAR_REACH = 90
ANY_REACH = 200  # if it must, this leader crosses a node, or its label stands by one
OPTIONAL = 4  # from this rank on, no label is better than one that crosses a leader
TERMINAL = OPTIONAL  # the rank of a terminal's name
_QUIET_NAMES_UP_TO = 26  # nodes; among more, faded nodes go unnamed
_CROWD = 110  # nodes; among more, a label needs room, and leaders are rare
_ROOM = 22  # pixels
_TAGGED_ARCS_UP_TO = 24  # past this, arcs show their tags only if they stand out
_FEW_PILES = 16  # the counts of more than these give way to the terminals' names
_NETWORK_EDGES = "edge", "faded-edge"
_JUNCTION = 6  # edges; a node with so many has few free spots, so it chooses early

Kind = Literal["name", "badge", "tag", "inside"]  # a tag stands on its arc


class Wish(NamedTuple):
    """The lowest `rank` chooses first. `reach` is the longest leader line, in pixels."""

    id: str
    text: str
    quiet: bool
    kind: Kind
    rank: float
    reach: float


def wishes_of(
    items: Mapping[str, Item],
    roles: Mapping[str, Any],
    nodes: Mapping[str, Point],
    wanted: Collection[str],
) -> list[Wish]:
    """`roles` has each item's look, and `wanted` the ids of what the text names."""
    return sorted(_wishes(items, roles, nodes, wanted), key=lambda wish: wish.rank)


def _wishes(
    items: Mapping[str, Item],
    roles: Mapping[str, Any],
    nodes: Mapping[str, Point],
    wanted: Collection[str],
) -> Iterator[Wish]:
    nearest: dict[str, float] = {}
    if crowded := len(nodes) > _CROWD:
        points = list(nodes.values())
        nearest = dict(zip(nodes, KDTree(points).query(points, 2)[0][:, 1], strict=True))
    arcs = [id for id, item in items.items() if item["type"] == "edge" and item.get("label")]
    stressed_arcs = sum(roles[id]["layer"] == 2 for id in arcs)
    piles = sum(item["role"] == "pile" for item in items.values())
    edges = (item for item in items.values() if item["type"] == "edge")
    degree = Counter(end for e in edges if e["role"] in _NETWORK_EDGES for end in (e["u"], e["v"]))
    # Each "× 8" is written at least once.
    counts = {items[id].get("label"): id for id in reversed(arcs) if items[id]["role"] == "deck"}
    for id, item in items.items():
        role, is_node, badge = roles[id], item["type"] == "node", item.get("badge")
        if is_node and id not in nodes:
            continue
        urgent = id in wanted or item.get("pinned") or item["role"] == "active"
        room = math.inf if urgent else nearest.get(id, math.inf)
        reach = 60 if urgent else 24
        if crowded and id not in wanted and id not in counts.values():
            reach = 0
        quiet = bool(role.get("quiet") and not urgent)
        if badge and room > _ROOM:
            yield Wish(id, badge, quiet, "badge", 1 if urgent else 3, reach)
        if item["type"] == "group" or not item.get("label"):
            continue
        label = id, shortened(item["label"]), quiet
        if role.get("inside"):
            yield Wish(*label, "inside", 0, 0)
        elif id in wanted:
            yield Wish(*label, "name" if is_node else "tag", 0, ANY_REACH)
        elif item["role"] == "pile" and piles > _FEW_PILES:
            yield Wish(*label, "name", 10, 0)
        elif item["role"] in ("pile", "hub"):
            yield Wish(*label, "name", 1, ANY_REACH)
        elif urgent:
            yield Wish(*label, "name" if is_node else "tag", 2, reach)
        elif not is_node:
            if item["role"] == "link-bought" and stressed_arcs <= _TAGGED_ARCS_UP_TO:
                yield Wish(*label, "tag", 3, FAR_REACH)
            elif role["layer"] == 2 and stressed_arcs <= _TAGGED_ARCS_UP_TO:
                yield Wish(*label, "tag", 16, 24)
            elif len(arcs) <= _TAGGED_ARCS_UP_TO:
                yield Wish(*label, "tag", 30, 0)
        elif room <= _ROOM * (2 if badge else 1):
            continue
        elif degree[id] >= _JUNCTION:
            yield Wish(*label, "name", 3.5, 60 if crowded else ANY_REACH)
        elif role["shape"] == "square":
            yield Wish(*label, "name", TERMINAL, FAR_REACH)
        elif not role.get("quiet"):
            yield Wish(*label, "name", 15 - role["size"] / 2, 0 if item.get("tagged") else 60)
        elif len(nodes) <= _QUIET_NAMES_UP_TO:
            yield Wish(*label, "name", 20, 16)
