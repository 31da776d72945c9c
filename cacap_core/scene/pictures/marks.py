"""The marks of a what-if: a halo around what it has added, and a trace of what it has struck."""

from collections.abc import Callable, Iterable, Mapping, Sequence

from cacap_core.model.difference import only_in
from cacap_core.model.instance import Instance
from cacap_core.model.words import dash
from cacap_core.scene.items import Items, Node, changed, edge, group, node


def halos(panel: str, nodes: Iterable[str], edges: Iterable[str] = ()) -> Items:
    """Around the nodes and the lines with these ids."""
    items: Items = {f"added:{id}": group(panel, [id], "added-node") for id in nodes}
    return items | {f"added:{id}": group(panel, (), "added", [id]) for id in edges}


def struck_node(panel: str, at: Iterable[float], name: str) -> Node:
    """The trace of a node."""
    return node(panel, at, "struck-node", name, pinned=True, tip=f"{name}, deleted")


def traces(
    panel: str,
    instance: Instance,
    id_of: Callable[[str], str],
    old_places: Mapping[str, Iterable[float]],
    old_link_bends: Sequence[float] = (),
) -> Items:
    """The nodes, edges and links that were struck, in a picture of the drawing itself."""
    before = instance.before
    assert before
    struck = only_in(before, instance)
    ids = {v: f"struck:{panel}:n{i}" for i, v in enumerate(struck.nodes)}
    items: Items = {ids[v]: struck_node(panel, old_places[v], v) for v in struck.nodes}

    def ends(pair: Sequence[str]) -> tuple[str, str]:
        u, v = (ids.get(end) or id_of(end) for end in pair)
        return u, v

    for i in struck.edges:
        pair, id = before.edges[i], f"struck:{panel}:e{i}"
        items[id] = edge(panel, *ends(pair), "struck-line", tip=f"edge {dash(pair)}, deleted")
    for i in struck.links if old_link_bends else ():
        pair, tag = before.links[i], before.tag(i)
        tip = f"{tag}: link {dash(pair)}, deleted"
        arc = edge(panel, *ends(pair), "struck-line", old_link_bends[i], tip=tip, pinned=True)
        is_moved = before.tag_numbers[i] in instance.tag_numbers
        items[f"struck:{panel}:l{i}"] = arc if is_moved else changed(arc, {"label": f"no {tag}"})
    return items
