"""What a scene is made of: nodes, edges and shaded groups, each under an id.

Items are plain dictionaries, because they go to the browser as JSON. Each has a `role`, whose look
`assets/look.json` defines.
"""

from collections.abc import Iterable, Sequence
from typing import Literal, NotRequired, TypedDict, TypeVar, Unpack, cast

TINTS = 5
Action = Sequence[str | int]  # a name, then its arguments


class Extras(TypedDict, total=False):
    """What any item may have."""

    badge: str | None  # a number to stress
    tint: float  # in the Lab, the surplus that gives a node its colour
    large: bool  # its labels are what the step is about, and are set larger
    turn: int  # its label appears after those with an earlier turn
    tip: str  # shown under the pointer
    keys: Sequence[str]  # items that share a key light up together
    pinned: bool  # labelled even in a crowd
    action: Action  # what a click sends to the app
    tagged: bool  # its label is a link's tag, which goes inside a node that has room
    holds: Sequence[str]  # for a cactus node, the ids of its network nodes
    spare: bool  # drawn only when a step or the pointer calls for it
    near: str  # its neighbours, for pointing: a hexadecimal number with bit v for Steiner node v
    decks: Sequence[tuple[int, int]]  # (deck, card) for each folded subtree that it lies in
    copies: tuple[str, int]  # at the top of a card: the parent's id, and the size of the deck
    tidy: Sequence[float]  # in the panel's tidy layout: x and y, or the bend
    note: str  # what the picture leaves out
    among: Sequence[str]  # a "#" in the note stands for how many of these ids are not drawn


class Node(Extras):
    """A point in the coordinates of its panel."""

    type: Literal["node"]
    panel: str
    x: float
    y: float
    role: str
    label: str


class Edge(Extras):
    """A line between the nodes with the ids u and v, or with a `bend` an arc."""

    type: Literal["edge"]
    panel: str
    u: str
    v: str
    role: str
    bend: float
    label: NotRequired[str]


class Group(Extras):
    """Shading around some nodes and along some edges, by their ids."""

    type: Literal["group"]
    panel: str
    nodes: list[str]
    edges: list[str]
    role: str


class Change(Extras, total=False):
    """New values for some fields of an item. A badge of None takes the badge away."""

    role: str
    label: str
    x: float
    y: float
    u: str
    v: str
    bend: float


Item = Node | Edge | Group
Items = dict[str, Item]
Changes = dict[str, Item | Change]  # whole items, or changes to those that are there
Patch = dict[str, Item | Change | None]  # None removes an item
_Changed = TypeVar("_Changed", bound=Item | Change)


def node(
    panel: str, at: Iterable[float], role: str, label: str = "", **more: Unpack[Extras]
) -> Node:
    """A node."""
    x, y = _rounded(at)
    return Node(type="node", panel=panel, x=x, y=y, role=role, label=label, **more)


def edge(panel: str, u: str, v: str, role: str, bend: float = 0.0, **more: Unpack[Extras]) -> Edge:
    """An edge."""
    plain = Edge(type="edge", panel=panel, u=u, v=v, role=role, bend=bend)
    return changed(plain, cast(Change, more))


def group(
    panel: str, nodes: Iterable[str], role: str, edges: Iterable[str] = (), **more: Unpack[Extras]
) -> Group:
    """A group."""
    return Group(type="group", panel=panel, nodes=list(nodes), edges=list(edges), role=role, **more)


def left_out(panel: str, what: str, among: Sequence[str] = ()) -> Group:
    """An unseen item, which adds to the line under the pictures that says what is not drawn."""
    item = group(panel, (), "note", note=what)
    return changed(item, {"among": among}) if among else item


def tint(i: int) -> str:
    """The role of the i-th of several shaded groups."""
    return f"group-{i % TINTS}"


def position(at: Iterable[float]) -> Change:
    """The change that moves a node to a point."""
    x, y = _rounded(at)
    return {"x": x, "y": y}


def changed(item: _Changed, change: Item | Change) -> _Changed:
    """A copy of the item with the fields of `change`."""
    return cast(_Changed, {**item, **change})


def without_empty_fields(item: Item) -> Item:
    """A copy without the fields that are None."""
    return cast(Item, {name: value for name, value in item.items() if value is not None})


def difference(old: Item, new: Item) -> Change:
    """The fields in which two items differ. Those that `new` lacks are None."""
    names = {**old, **new}
    return cast(Change, {name: new.get(name) for name in names if old.get(name) != new.get(name)})


def patch_between(old: Items, new: Items) -> Patch:
    """What turns one scene into another."""
    patch: Patch = {id: None for id in old if id not in new}
    for id, item in new.items():
        if old.get(id) != item:
            patch[id] = difference(old[id], item) if id in old else item
    return patch


def _rounded(at: Iterable[float]) -> tuple[float, float]:
    x, y = at
    return round(float(x), 3), round(float(y), 3)
