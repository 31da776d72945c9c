"""The picture of a Steiner tree, with witness edges as arcs between its final nodes."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Unpack

import networkx as nx
import numpy as np

from cacap_core.algorithms.witness.rooted import Rooted
from cacap_core.algorithms.witness.tree import SteinerTree
from cacap_core.model.difference import only_in
from cacap_core.model.instance import Instance, Pair, Point
from cacap_core.model.words import dash
from cacap_core.scene.frames import Panel
from cacap_core.scene.items import Changes, Edge, Extras, Group, Items, edge, group
from cacap_core.scene.layout.arcs import route
from cacap_core.scene.layout.graphs import network_layout
from cacap_core.scene.layout.rooted import Folded, folded_layout, rooted_layout
from cacap_core.scene.names import Names
from cacap_core.scene.pictures.marks import halos, traces
from cacap_core.scene.pictures.network import apexes
from cacap_core.scene.pictures.steiner import steiner_node

CROWDED = 40  # a tree of more nodes is too fine for labels on everything
_WORDY = 14  # nodes, up to which each count is written with its letter
_WORTH_FOLDING = 0.8  # the largest share of the nodes that folding may leave


def tree_places(instance: Instance, root: str | None) -> dict[str, Point]:
    """A given tree hangs from its root.

    A what-if leaves each node where its last edit saw it, while the root is above its neighbour.
    """
    given, graph = dict(instance.positions), instance.graph()
    is_as_edited = instance.before is not None and len(given) == len(graph)
    if root not in graph or not nx.is_tree(graph):
        if is_as_edited:
            return given
        return {v: (x, y) for v, (x, y) in zip(graph, network_layout(instance), strict=True)}
    assert root
    if is_as_edited and all(given[root][1] < given[v][1] for v in graph[root]):
        return given
    return rooted_layout(graph, root)


class TreePicture:
    """A node has the id `s{i}`, as in the Steiner picture.

    Edges take their ids from their ends, whichever comes first. In a crowded tree, subtrees are
    folded if they agree in shape and in how many of the `witness` edges pass each node.
    """

    def __init__(
        self,
        tree: SteinerTree,
        root: str,
        names: Names,
        witness: Sequence[Pair] = (),
        panel: str = "steiner",
        at: dict[str, Point] | None = None,
        fold: bool = True,
    ) -> None:
        self.tree, self.root, self.names, self._panel = tree, root, names, panel
        self._number = names.number
        self.prefix = "" if panel == "steiner" else panel
        self.graph: nx.Graph[str] = nx.empty_graph(tree.nodes)
        self.graph.add_edges_from(tree.edges)
        self.crowded = len(tree.nodes) > CROWDED
        self.folded: Folded | None = None
        if self.crowded and fold and not at:
            through = Rooted(tree, root).paths_through(witness)
            values = {v: (v in tree.final, through[v]) for v in tree.nodes}
            folded = folded_layout(self.graph, root, values)
            if len(set(folded.at.values())) <= _WORTH_FOLDING * len(tree.nodes):
                self.folded = folded
        is_given = names.instance.problem == "witness" and len(tree.nodes) == len(names.number)
        self._is_drawing = is_given and not (at or self.folded)
        if self._is_drawing:
            at = tree_places(names.instance, root)
        self.place = at or (self.folded.at if self.folded else rooted_layout(self.graph, root))
        self._row = {v: i for i, v in enumerate(self.place)}
        self._at = np.array(list(self.place.values()))
        self._seen = np.zeros(len(self._at), bool)  # one node of each place
        self._seen[np.unique(self._at, axis=0, return_index=True)[1]] = True
        self._bends: dict[tuple[Point, Point], float] = {}
        self._route(witness)
        rows = [(self._row[p], self._row[q]) for p, q in witness]
        arcs = apexes(self._at, rows, [self._bends[self._ends(pair)] for pair in witness])
        self.panel = Panel.around(panel, "The tree T", self._at[self._seen], arcs, 2.2)
        if self._is_drawing:
            self.panel = replace(self.panel, drawing=names.instance.fingerprint)

    def _route(self, pairs: Sequence[Pair]) -> None:
        """Arcs between the same two places take the same curve, so that cards look alike."""
        new = {self._ends(pair): pair for pair in pairs if self._ends(pair) not in self._bends}
        rows = [(self._row[p], self._row[q]) for p, q in new.values()]
        for (p, q), bend in zip(new, route(self._at, rows, seen=self._seen), strict=True):
            self._bends[p, q], self._bends[q, p] = bend, -bend

    def _ends(self, pair: Pair) -> tuple[Point, Point]:
        return self.place[pair[0]], self.place[pair[1]]

    def key(self, v: str) -> str:
        """The key of a node, which its copies in other panels share."""
        return f"s{self._number[v]}"

    def id(self, v: str) -> str:
        """The id of a node."""
        return self.prefix + self.key(v)

    def _between(self, kind: str, u: str, v: str) -> str:
        first, second = sorted((self._number[u], self._number[v]))
        return f"{self.prefix}{kind}:s{first}:s{second}"

    def edge(self, u: str, v: str) -> str:
        """The id of a tree edge."""
        return self._between("a", u, v)

    def arc(self, p: str, q: str) -> str:
        """The id of a witness edge."""
        return self._between("w", p, q)

    def items(self) -> Items:
        """The nodes and the tree edges. A leaf that is the root is marked as such."""
        items: Items = {}
        if self.root in self.tree.final:
            mark = group(
                self._panel, [self.id(self.root)], "root-mark", badge="root of T", pinned=True
            )
            items[self.prefix + "root"] = mark
        for v in self.tree.nodes:
            role = "final" if v in self.tree.final else "steiner"
            items[self.id(v)] = steiner_node(
                self._panel, self.place[v], role, self.names, self._number[v]
            )
        if folded := self.folded:
            for v in (v for v in self.tree.nodes if folded.decks[v]):
                items[self.id(v)]["decks"] = folded.decks[v]
            for v, (parent, size) in folded.copies.items():
                items[self.id(v)]["copies"] = self.id(parent), size
        for u, v in self.tree.edges:
            items[self.edge(u, v)] = edge(self._panel, self.id(u), self.id(v), "tree")
        return items | self._marks()

    def _marks(self) -> Items:
        """What a what-if has added to T, and where T is the user's drawing, what it has struck."""
        instance, panel = self.names.instance, self._panel
        if not (before := instance.before):
            return {}
        added = only_in(instance, before)
        new = [self.names.steiner.node_names[i] for i in added.links if instance.has_links]
        nodes = [v for v in (new if instance.has_links else added.nodes) if v in self.place]
        if not self._is_drawing:
            return halos(panel, map(self.id, nodes))
        edges = (self.edge(*instance.edges[i]) for i in added.edges)
        struck = traces(panel, instance, self.id, tree_places(before, self.root))
        return halos(panel, map(self.id, nodes), edges) | struck

    def arcs(self, pairs: Iterable[Pair], role: str = "witness") -> dict[str, Edge]:
        """Witness edges."""
        wanted = list(pairs)
        self._route(wanted)
        return {
            self.arc(p, q): edge(
                self._panel,
                self.id(p),
                self.id(q),
                role,
                self._bends[self._ends((p, q))],
                tip=f"witness edge {dash((self.names.label(p), self.names.label(q)))}",
            )
            for p, q in wanted
        }

    def along(self, path: Sequence[str], role: str) -> Changes:
        """Changes that give a path's edges a role."""
        return {self.edge(u, v): {"role": role} for u, v in pairwise(path)}

    def marks(self, marked: Mapping[str, str], role: str) -> Changes:
        """Changes that give a role to the edge from each node to its marked child."""
        return {self.edge(u, child): {"role": role} for u, child in marked.items()}

    def shade(self, nodes: Iterable[str], role: str, **more: Unpack[Extras]) -> Group:
        """A group around these nodes and the tree edges among them."""
        inside = dict.fromkeys(nodes)
        edges = dict.fromkeys(self.edge(u, v) for u in inside for v in self.graph[u] if v in inside)
        return group(self._panel, map(self.id, inside), role, edges, **more)

    def counts(self, letter: str, values: Mapping[str, int]) -> Changes:
        """Changes that write "w = 3" and the like at some nodes; among many, only the number."""
        before = f"{letter} = " if len(self.tree.nodes) <= _WORDY else ""
        return {self.id(v): {"badge": f"{before}{value}"} for v, value in values.items()}

    def badges(self, values: Mapping[str, object]) -> Changes:
        """Changes that write a value at some nodes."""
        return {self.id(v): {"badge": str(value), "pinned": True} for v, value in values.items()}
