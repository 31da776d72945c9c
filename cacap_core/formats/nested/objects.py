"""Graphs whose nodes are objects: networkx, D3, vis.js, Cytoscape, Graphology and JGF."""

from collections.abc import Iterator, Mapping
from typing import Any, TypeGuard

from cacap_core.formats.attributed import Edge, assemble
from cacap_core.formats.draft import Draft, undirected
from cacap_core.formats.nested.brackets import name_in
from cacap_core.formats.nested.lists import SEQUENCE, end_keys
from cacap_core.model import limits
from cacap_core.model.errors import InputError

Data = Mapping[str, Any]


def are_objects(entries: Any) -> TypeGuard[list[dict[str, Any]]]:
    """Whether a value is a list of dicts, with at least one."""
    return isinstance(entries, list) and bool(entries) and all(isinstance(v, dict) for v in entries)


def read(data: Any) -> Draft | None:
    """The graph in parsed data, or None if it has none of these shapes."""
    if are_objects(data) and all(isinstance(entry.get("data"), dict) for entry in data):
        data = {"elements": data}
    if not isinstance(data, dict):
        return None
    if are_objects(graphs := data.get("graphs")):
        if draft := read(graphs[0]):
            draft.note_other_graphs(len(graphs))
        return draft
    if isinstance(inner := data.get("graph"), dict) and "nodes" in inner:
        return _node_link(inner | {"graph": inner}, "JSON Graph Format")
    if isinstance(elements := data.get("elements"), dict) and "nodes" in elements:
        return _node_link(elements | {"graph": data.get("data")}, "Cytoscape JSON")
    if are_objects(elements):
        parts: dict[str, list[Any]] = {"nodes": [], "edges": []}
        for element in elements:
            parts["edges" if "source" in _flat(element) else "nodes"].append(element)
        return _node_link(parts, "Cytoscape JSON")
    if are_objects(data.get("nodes")):
        return _node_link(data, "Node-link JSON")
    if are_objects(data.get("children")):
        return _hierarchy(data)
    return None


def _flat(entry: Data) -> dict[str, Any]:
    """An object with the attributes that some programs keep one level down."""
    found = dict[str, Any]()
    for key in ("metadata", "attributes", "position", "data"):
        found |= entry[key] if isinstance(entry.get(key), dict) else {}
    return found | dict(entry)


def _node_link(data: Data, title: str) -> Draft:
    """On its own, "links" is an older word for the edges. Beside "edges" it means links."""
    listed = data["nodes"]
    if isinstance(listed, dict):
        listed = [{**more, "id": id} for id, more in listed.items() if isinstance(more, dict)]
    if not are_objects(listed):
        raise InputError('"nodes" has the wrong shape. Write it like [{"id": "a"}, {"id": "b"}].')
    limits.require_at_most(len(listed), limits.MAX_NODES, "nodes")
    nodes = dict[str, dict[str, Any]]()
    for i, more in enumerate(map(_flat, listed)):
        if nodes.setdefault(name_in(more.get("id", more.get("key", i))), more) is not more:
            raise InputError(f"Node number {i + 1} needs an id of its own. Change it.")
    for parent in {str(more["parent"]) for more in nodes.values() if "parent" in more}:
        nodes.get(parent, {})["isgroup"] = title == "Cytoscape JSON"
    directed = bool(data.get("directed"))
    if "adjacency" in data:
        edges, title = _adjacency(list(nodes), data["adjacency"]), "networkx's adjacency JSON"
    else:
        edges = list(_edges(data.get("edges") or data.get("links") or []))
        title = "vis.js JSON" if edges and "from" in edges[0][2] else title
    if data.get("edges") and data.get("links") and data["links"] != data["edges"]:
        edges += [(u, v, {**more, "kind": "link"}) for u, v, more in _edges(data["links"])]
    about = data["graph"] if isinstance(data.get("graph"), dict) else {}
    settings = {key: data[key] for key in ("name", "problem") if isinstance(data.get(key), str)}
    draft = assemble(settings | about, nodes, _by_id(edges, nodes), directed)
    draft.title = title
    return draft


def _edges(entries: Any) -> Iterator[Edge]:
    wrong = InputError('With nodes as objects, write each edge as {"source": …, "target": …}.')
    if not isinstance(entries, list):
        raise wrong
    limits.require_at_most(len(entries), limits.MAX_EDGES + limits.MAX_LINKS, "edges")
    for entry in entries:
        if isinstance(entry, SEQUENCE) and len(entry) == 2:
            entry = {"source": entry[0], "target": entry[1]}
        more = _flat(entry) if isinstance(entry, dict) else {}
        if not (keys := end_keys(more)):
            raise wrong
        if more.get("dashes"):
            more.setdefault("kind", "link")
        yield _id(more[keys[0]]), _id(more[keys[1]]), more


def _id(end: Any) -> str:
    """D3 replaces the ends of an edge by the nodes themselves."""
    return name_in(end.get("id", end.get("index")) if isinstance(end, dict) else end)


def _by_id(edges: list[Edge], nodes: Mapping[str, Data]) -> list[Edge]:
    """Ends are ids. If they are not, they may all be names, or places in the list of nodes."""
    ends = {end for edge in edges for end in edge[:2]}
    by_name: dict[Any, str] = {
        str(more.get("name", more.get("label"))): id for id, more in nodes.items()
    }
    by_place: dict[Any, str] = {str(i): id for i, id in enumerate(nodes)}
    if not ends <= nodes.keys():
        for id_of in (by_name, by_place):
            if ends <= id_of.keys():
                return [(id_of[u], id_of[v], more) for u, v, more in edges]
    return edges


def _adjacency(ids: list[str], rows: Any) -> list[Edge]:
    fits = isinstance(rows, list) and len(rows) == len(ids)
    if not fits or not all(row == [] or are_objects(row) for row in rows):
        raise InputError('"adjacency" needs a list of objects for each node. Export it again.')
    arcs = [(u, _id(more), more) for u, row in zip(ids, rows, strict=True) for more in row]
    edges: list[Edge] = []
    for is_link in (False, True):
        alike = [arc for arc in arcs if (arc[2].get("kind") == "link") == is_link]
        about = {(u, v): more for u, v, more in alike}
        edges += [(u, v, about[u, v]) for u, v in undirected(arc[:2] for arc in alike)]
    return edges


def _hierarchy(root: Data) -> Draft:
    """A tree in which each object holds its "children"."""
    found, edges = [root], list[Edge]()
    for parent, node in enumerate(found):
        for child in node["children"] if are_objects(node.get("children")) else ():
            edges.append((parent, len(found), {}))
            found.append(child)
    nodes = {i: {"label": node.get("name", node.get("id")), **node} for i, node in enumerate(found)}
    draft = assemble({}, nodes, edges, False)
    draft.title = "JSON tree"
    return draft
