"""The picture of a Steiner tree with its terminals, and a witness tree between those."""

from collections.abc import Sequence

import numpy as np

from cacap_core.model.instance import Pair
from cacap_core.model.words import dash
from cacap_core.scene.frames import Panel
from cacap_core.scene.items import Items, changed, edge, node, position
from cacap_core.scene.layout.arcs import route
from cacap_core.scene.layout.rooted import rooted_layout
from cacap_core.scene.pictures.network import apexes
from cacap_core.scene.pictures.tree import TreePicture


def with_terminals(
    picture: TreePicture, terminals: Sequence[str], witness: Sequence[Pair] = ()
) -> tuple[Panel, Items]:
    """The tree laid out anew. Terminal t has the key `t{t}`, and witness edge i the id `W{i}`."""
    panel, terminals_at = picture.panel.id, picture.tree.terminals_at
    key = {name: f"t{t}" for t, name in enumerate(terminals)}
    ids = {name: picture.prefix + key[name] for name in terminals}
    graph = picture.graph.copy()
    pairs = [
        (v, name, f"\n{name}") for v in terminals_at for name in terminals_at[v]
    ]  # no name has a line break
    graph.add_edges_from((v, twin) for v, _, twin in pairs)
    at = rooted_layout(graph, picture.root)
    items = {id: item for id, item in picture.items().items() if not id.startswith("struck")}
    for v in picture.tree.nodes:
        items[picture.id(v)] = changed(items[picture.id(v)], position(at[v]))
    for v, name, twin in pairs:
        items[ids[name]] = node(panel, at[twin], "terminal", name, keys=[key[name]])
        items[f"a:{ids[name]}:{picture.id(v)}"] = edge(panel, ids[name], picture.id(v), "tree")
    points, row = np.array(list(at.values())), {v: i for i, v in enumerate(at)}
    rows = [(row[f"\n{p}"], row[f"\n{q}"]) for p, q in witness]
    bends = route(points, rows)
    for i, ((p, q), bend) in enumerate(zip(witness, bends, strict=True)):
        items[f"W{i}"] = edge(
            panel, ids[p], ids[q], "witness", bend, tip=f"witness edge {dash((p, q))}"
        )
    return Panel.around(panel, "The tree T", points, apexes(points, rows, bends), 2.2), items
