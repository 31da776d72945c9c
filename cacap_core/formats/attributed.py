"""Graphs whose nodes and edges carry attributes: GraphML, GML, DOT and networkx share this."""

import math
from collections.abc import Hashable, Iterable, Mapping
from itertools import islice
from typing import Any

import networkx as nx

from cacap_core.formats.draft import TAG_KEY, WEIGHTS_IGNORED, Draft
from cacap_core.model import limits
from cacap_core.model.arguments import wrong
from cacap_core.model.errors import InputError
from cacap_core.model.instance import Instance, Point, name_of, named_links
from cacap_core.model.words import count, distinct

Attributes = Mapping[str, Any]
Edge = tuple[Hashable, Hashable, Attributes]
# The attributes that matter. A default is copied to every node, so readers keep no others.
USED = {"label", "name", "x", "y", "pos", "longitude", "latitude", "lon", "lat", "isgroup"}
USED |= {"terminal", "final", "leaforder", "kind", "weight", "problem", "credit", "root", TAG_KEY}
_PIXELS_PER_DEGREE = 40


def assemble(
    graph: Attributes, nodes: Mapping[Any, Attributes], edges: Iterable[Edge], directed: bool
) -> Draft:
    """Nodes are named by their labels where they have some, and different nodes stay different.

    A node marked `isgroup` is a box around others. It stays only if an edge ends at it.
    """
    limits.require_at_most(len(nodes), limits.MAX_NODES, "nodes")
    about, described = _lowered(graph), {id: _lowered(more) for id, more in nodes.items()}
    draft = Draft(problem=str(about.get("problem") or ""), directed=directed)
    draft.name = str(about.get("name") or about.get("label") or "")
    draft.credit, draft.root = str(about.get("credit") or ""), about.get("root")
    edges = list(edges)
    ends = {end for edge in edges for end in edge[:2]}
    if boxes := [
        id for id, more in described.items() if _yes(more.get("isgroup")) and id not in ends
    ]:
        draft.note(f"Left out {count(len(boxes), 'group')}, and kept the nodes inside.")
        for id in boxes:
            del described[id]
    labels = [_label(draft, id, more) for id, more in described.items()]
    name = dict(zip(described, distinct(labels), strict=True))
    if repeats := len(labels) - len(set(labels)):
        draft.note(f"Numbered {count(repeats, 'repeated label')}, so that the nodes stay apart.")
    if labels == [*map(str, described)] and (key := _attribute_with_names(described)):
        draft.note(
            f"The nodes are named by their ids. If “{key[:30]}” holds their names, rename it to "
            "“label”."
        )
    draft.lists["nodes"] = list(name.values())
    for key, attribute in (("terminals", "terminal"), ("final", "final")):
        draft.lists[key] = [name[id] for id, more in described.items() if _yes(more.get(attribute))]
    ranks = {name[id]: _number(more.get("leaforder")) for id, more in described.items()}
    draft.lists["order"] = [v for _, v in sorted((r, v) for v, r in ranks.items() if r is not None)]
    draft.positions = {name[id]: at for id, at in _positions(described).items()}
    for u, v, attributes in edges:
        for end in (end for end in (u, v) if end not in name):
            raise InputError(
                f"An edge ends at “{str(end)[:60]}”, and no node has that id. Add the node, or "
                "correct the edge."
            )
        more = _lowered(attributes)
        if "weight" in more:
            draft.note(WEIGHTS_IGNORED)
        kind = str(more.get("kind", "")).strip().lower()
        tag = str(more.get(TAG_KEY) or "").strip()
        draft.connect(name[u], name[v], "link" if kind == "link" else "edge", tag=tag)
    return draft


def node_attributes(instance: Instance) -> dict[str, dict[str, str | int | float]]:
    """What `assemble` needs to get each node back."""
    nodes: dict[str, dict[str, str | int | float]] = {v: {} for v in instance.nodes}
    for v, (x, y) in instance.positions:
        nodes[v].update(x=x, y=y)
    for attribute, names in (("terminal", instance.terminals), ("final", instance.final)):
        for v in names:
            nodes[v][attribute] = 1
    for rank, v in enumerate(instance.order):
        nodes[v]["leaforder"] = rank
    return nodes


def from_networkx(
    graph: "nx.Graph[Any]", links: Iterable[tuple[Any, Any]] = (), *, problem: str | None = None
) -> Instance:
    """An instance from any networkx graph. Edges with `kind="link"` are links, as are `links`.

    >>> from_networkx(nx.path_graph(3), links=[(0, 2)]).links
    (('0', '2'),)
    """
    if not isinstance(graph, nx.Graph):
        raise wrong(graph, "graph", "a networkx graph", "For a list of edges, use Instance.of.")
    nodes = {str(v): {**more, "label": str(v)} for v, more in graph.nodes(data=True)}
    edges = ((str(u), str(v), more) for u, v, more in graph.edges(data=True))
    draft = assemble(graph.graph, nodes, edges, graph.is_directed())
    for u, v in named_links(links):
        draft.connect(u, v, "link")
    return draft.instance(problem)


def _lowered(attributes: Attributes) -> dict[str, Any]:
    return {str(key).lower(): value for key, value in attributes.items()}


def _label(draft: Draft, id: Hashable, attributes: Attributes) -> str:
    texts = (attributes.get("label"), attributes.get("name"))
    usable = (text for text in texts if isinstance(text, str | int) and str(text).strip())
    label = str(next(usable, id))
    if len(label.strip()) > limits.MAX_NAME and label != str(id):
        draft.note(f"A node whose label has over {limits.MAX_NAME} characters is named by its id.")
        label = str(id)
    return name_of(label)


def _attribute_with_names(nodes: Mapping[Any, Attributes]) -> str:
    """An attribute that gives each node a word of its own, where the ids are only numbers."""
    if len(nodes) < 3 or not all(str(id)[-1:].isdigit() for id in nodes):
        return ""
    for key in islice(next(iter(nodes.values())), 20):
        texts = (more.get(key) for id, more in nodes.items() if more.get(key) != id)
        words = {text for text in texts if isinstance(text, str) and text[:1].isalpha()}
        if len(words) == len(nodes) and key not in ("color", "shape", "style"):
            return key
    return ""


def _yes(value: Any) -> bool:
    return str(value).strip().lower() in ("1", "true", "yes")


def _number(value: Any) -> float | None:
    try:
        number = float(value)
    except (TypeError, ValueError, OverflowError):
        return None
    return number if abs(number) < 1e12 else None


def _positions(nodes: Mapping[Any, Attributes]) -> dict[Any, Point]:
    """Geography if any node has it, with north up; else plain coordinates."""

    def points(first: str, second: str) -> dict[Any, Point]:
        pairs = {id: (_number(a.get(first)), _number(a.get(second))) for id, a in nodes.items()}
        return {id: (x, y) for id, (x, y) in pairs.items() if x is not None and y is not None}

    if places := points("longitude", "latitude") or points("lon", "lat"):
        middle = sum(north for _, north in places.values()) / len(places)
        across = _PIXELS_PER_DEGREE * math.cos(math.radians(middle))
        return {
            id: (round(east * across, 2), round(-north * _PIXELS_PER_DEGREE, 2))
            for id, (east, north) in places.items()
        }
    found = points("x", "y")
    for id, attributes in nodes.items():
        at = attributes.get("pos")
        if at is not None and hasattr(at, "__len__") and not isinstance(at, str | dict):
            x, y = (_number(value) for value in [*at, None, None][:2])
            if x is not None and y is not None:
                found.setdefault(id, (x, -y))
    return found
