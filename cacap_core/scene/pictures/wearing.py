"""The optimal tree T with its terminals and its witness edges, as a run wears it away."""

from collections.abc import Collection, Iterable
from dataclasses import replace
from itertools import pairwise

import networkx as nx
import numpy as np

from cacap_core.algorithms.reduction.steiner import TerminalSet
from cacap_core.algorithms.witness.witness_tree import Witness
from cacap_core.analysis.deletion import needed_by, terminal_pairs
from cacap_core.scene.items import Changes, Items, changed, edge, group
from cacap_core.scene.layout.arcs import route
from cacap_core.scene.names import Names
from cacap_core.scene.pictures.copies import View
from cacap_core.scene.pictures.terminal_tree import with_terminals
from cacap_core.scene.pictures.tree import TreePicture
from cacap_core.scene.text.pieces import Text, joined

LEGEND = {
    "steiner": "node of T",
    "tree": "",
    "deleted": "no longer needed",
    "witness-marked": "replaced",
    "new": "joined by the sampled component",
    "link-bought": "joined earlier",
    "active": "",
    "focus": "path in T",
    "cut": "the set U",
}


class WearingPicture:
    """Witness edge e has the id `W{e}`, and terminal t the id `t{t}`."""

    def __init__(self, witness: Witness, names: Names) -> None:
        self.names, self.witness = names, witness
        self.tree = TreePicture(witness.tree, witness.rooted.root, names, fold=False)
        self.pairs, self.needed_by = terminal_pairs(names.steiner, witness), needed_by(witness)
        self.edges = frozenset(range(len(self.pairs)))
        self.w = {v: len(edges) for v, edges in self.needed_by.items()}
        panel, items = with_terminals(
            self.tree, names.steiner.terminal_names, witness.terminal_edges()
        )
        self.panel = panel.titled("The optimal tree T")
        items.pop("root", None)  # the rent argument has no use for a root of T
        circles: Changes = {self.tree.id(v): {"role": "steiner"} for v in witness.tree.final}
        self._whole = View(self.panel, items).with_changes(circles)

    def view(self, left: Collection[int] | None = None, arcs: bool = True) -> View:
        """When only the witness edges `left` are not replaced yet; at first that is all."""
        left = self.edges if left is None else left
        gone = {self.tree.id(v) for v, edges in self.needed_by.items() if edges.isdisjoint(left)}
        items: Items = {}
        for id, item in self._whole.items.items():
            if id in gone:
                items[id] = changed(item, {"role": "deleted"})
            elif item["type"] == "edge" and item["role"] == "witness":
                if arcs:
                    replaced = int(id[1:]) not in left
                    items[id] = changed(item, {"role": "witness-marked"}) if replaced else item
            elif item["type"] == "edge" and gone & {item["u"], item["v"]}:
                items[id] = changed(item, {"role": "faint"})
            else:
                items[id] = item
        return View(self.panel, items)

    def at_node(self, v: str) -> View:
        """With the witness edges that use a node, their paths, and their number."""
        through = sorted(self.needed_by[v])
        node: Changes = {self.tree.id(v): {"role": "active", "badge": f"w′ = {self.w[v]}"}}
        return self.view().with_changes(self.stressed(through), self.paths(through), node)

    def users(self, e: int) -> list[str]:
        """The nodes on the path of a witness edge."""
        return [v for v, edges in self.needed_by.items() if e in edges]

    def arcs(self, edges: Iterable[int], role: str) -> Items:
        """Some witness edges, for a view that has none."""
        return {f"W{e}": changed(self._whole.items[f"W{e}"], {"role": role}) for e in edges}

    def countdown(self, left: Collection[int]) -> Changes:
        """Changes that write at each node how many witness edges it still waits for."""
        waiting = {v: len(edges.intersection(left)) for v, edges in self.needed_by.items()}
        words = "{}" if self.tree.crowded else "{} left"
        return self.tree.badges({v: words.format(n) for v, n in waiting.items() if n})

    def name(self, e: int) -> Text:
        """A witness edge, by its ends."""
        ends = (replace(self.names.terminal(t), shape="end") for t in self.pairs[e])
        return joined("\u2060–\u2060", ends)

    @staticmethod
    def stressed(edges: Iterable[int]) -> Changes:
        """Changes that stress some witness edges."""
        return {f"W{e}": {"role": "witness-active"} for e in edges}

    def paths(self, edges: Collection[int]) -> Changes:
        """The paths of these witness edges shaded, from terminal to terminal."""
        shade, names = group(self.panel.id, (), "focus"), self.names.steiner.terminal_names
        holder = {t: v for v, held in self.witness.tree.terminals_at.items() for t in held}
        for e in edges:
            ends = [holder[names[t]] for t in self.pairs[e]]
            path = self.witness.rooted.path(*ends)
            shade["nodes"] += map(self.tree.id, path)
            shade["edges"] += (self.tree.edge(u, v) for u, v in pairwise(path))
            for t, v in zip(self.pairs[e], ends, strict=True):
                shade["edges"].append(f"a:t{t}:{self.tree.id(v)}")
        return {"path": shade}

    def groups_without(self, edges: Collection[int]) -> list[TerminalSet]:
        """The groups of terminals that the other witness edges join. The root's comes last."""
        rest = nx.Graph(self.pairs)
        rest.remove_edges_from(self.pairs[e] for e in edges)
        groups = map(frozenset, nx.connected_components(rest))
        return sorted(groups, key=lambda side: (self.names.steiner.root in side, min(side)))

    def fence(self, terminals: TerminalSet, role: str) -> Items:
        """Shading around a group of terminals, along the witness edges among them."""
        inside = (f"W{e}" for e, pair in enumerate(self.pairs) if terminals.issuperset(pair))
        nodes = (f"t{t}" for t in sorted(terminals))
        return {f"fence{min(terminals)}": group(self.panel.id, nodes, role, inside)}

    def joining(self, terminals: Iterable[int]) -> Items:
        """A bought component, as lines from terminal to terminal."""
        nodes = {id: item for id, item in self._whole.items.items() if item["type"] == "node"}
        at, row = np.array([(n["x"], n["y"]) for n in nodes.values()]), list(nodes).index
        ends = list(pairwise(sorted((f"t{t}" for t in terminals), key=lambda id: nodes[id]["x"])))
        bends = route(at, [(row(u), row(v)) for u, v in ends], straight=True)
        return {
            f"bought:{u}:{v}": edge(self.panel.id, u, v, "new", bend, keys=["bought"])
            for (u, v), bend in zip(ends, bends, strict=True)
        }
