"""The picture of a Steiner instance, before and after contractions, and of components in it."""

from collections.abc import Iterable, Sequence
from itertools import combinations

import networkx as nx
import numpy as np

from cacap_core.algorithms.reduction import Reduction
from cacap_core.algorithms.reduction.steiner import Component, SteinerInstance
from cacap_core.model.words import braces
from cacap_core.scene.frames import Panel
from cacap_core.scene.items import Items, Node, changed, edge, group, node
from cacap_core.scene.layout.arcs import route
from cacap_core.scene.layout.graphs import steiner_layout
from cacap_core.scene.names import Names, terminal_name
from cacap_core.scene.pictures.network import network_size

_MOST_EDGES = 320  # past this, edges between Steiner nodes appear only when they matter
_CLEAR_EDGES = 60  # past this, they are faded


def steiner_size(reduction: Reduction) -> int:
    """What the larger of an instance's two pictures weighs, in nodes."""
    steiner = reduction.steiner
    return max(len(steiner.terminals) + len(steiner.node_names), network_size(reduction.instance))


def terminal_set(instance: SteinerInstance, terminals: Iterable[int]) -> str:
    """'{a, c}'."""
    return braces(terminal_name(instance, t) for t in sorted(terminals))


def component_name(instance: SteinerInstance, component: Component) -> str:
    """'{a, c} → f', or 'a → f' for a single source."""
    sources = terminal_set(instance, component.sources)
    if len(component.sources) == 1:
        sources = sources[1:-1]
    return f"{sources} → {terminal_name(instance, component.sink)}"


def component_key(component: Component) -> str:
    """The key that a component's items share, in every picture."""
    return f"C{'.'.join(map(str, component.sources))}>{component.sink}"


def steiner_node(panel: str, at: Iterable[float], role: str, names: Names, v: int) -> Node:
    """Steiner node v. If it is a link, it bears the link's tag."""
    item = node(panel, at, role, names.label(v), keys=[f"s{v}"])
    return changed(item, {"tagged": True, "tip": names.tip(v)}) if names.tagged else item


class SteinerPicture:
    """Terminal t has the id `t{t}` and Steiner node v the id `s{v}`. Ids are also the keys."""

    def __init__(self, reduction: Reduction, title: str = "Steiner graph") -> None:
        self.steiner = steiner = reduction.steiner
        self.names, self.at = Names(reduction), steiner_layout(reduction)
        ids = [f"t{t}" for t in steiner.terminals] + [f"s{v}" for v in range(len(steiner.unbought))]
        self.row = {id: i for i, id in enumerate(ids)}
        self.panel = Panel.around("steiner", title, self.at, stretch=1.3)
        self.size = int(steiner.adjacent.sum() // 2 + steiner.touches.sum())
        self.dense = int(steiner.adjacent.sum()) // 2 > max(_MOST_EDGES, len(steiner.unbought))
        self._bends: dict[tuple[str, str], float] = {}
        self._route(self.pairs(steiner))

    @property
    def edge_role(self) -> str:
        """How plain edges are drawn when nothing else is going on."""
        return "adjacent" if self.size <= max(_CLEAR_EDGES, len(self.at)) else "faint"

    def _route(self, pairs: Sequence[tuple[str, str]]) -> None:
        new = list(dict.fromkeys(pair for pair in pairs if pair not in self._bends))
        rows = [(self.row[u], self.row[v]) for u, v in new]
        for (u, v), bend in zip(new, route(self.at, rows, straight=True), strict=True):
            self._bends[u, v], self._bends[v, u] = bend, -bend

    def pairs(self, instance: SteinerInstance) -> list[tuple[str, str]]:
        """The edges to draw."""
        numbers = instance.terminals
        pairs = [(f"t{numbers[i]}", f"s{v}") for i, v in np.argwhere(instance.touches)]
        joined = np.argwhere(np.triu(instance.joined))
        pairs += [(f"t{numbers[i]}", f"t{numbers[j]}") for i, j in joined]
        if not self.dense:
            among = np.triu(instance.adjacent & instance.unbought & instance.unbought[:, None])
            pairs += [(f"s{u}", f"s{v}") for u, v in np.argwhere(among)]
        return pairs

    def lines(self, pairs: Sequence[tuple[str, str]], role: str, prefix: str = "a") -> Items:
        """Edges between node ids. The same pair always takes the same curve."""
        self._route(pairs)
        return {
            f"{prefix}:{u}:{v}": edge("steiner", u, v, role, self._bends[u, v]) for u, v in pairs
        }

    def terminals(self, instance: SteinerInstance, root: bool = True) -> dict[str, Node]:
        """The terminals that are left."""
        items = {}
        for t in instance.terminals:
            held = [u for u, owner in enumerate(instance.owner) if owner == t]
            items[f"t{t}"] = node(
                "steiner",
                self.at[t],
                "root" if root and t == instance.root else "terminal",
                terminal_name(instance, t),
                keys=[f"t{u}" for u in held],
                tip=f"terminal {braces((instance.terminal_names[u] for u in held), 12)}",
            )
        return items

    def steiner_nodes(self, nodes: Iterable[int], role: str) -> Items:
        """These Steiner nodes."""
        return {
            f"s{v}": steiner_node("steiner", self.at[self.row[f"s{v}"]], role, self.names, v)
            for v in nodes
        }

    def whole(self) -> Items:
        """The instance before any contraction, with nothing stressed."""
        return {
            **self.terminals(self.steiner, root=False),
            **self.steiner_nodes(range(len(self.steiner.unbought)), "steiner"),
            **self.lines(self.pairs(self.steiner), self.edge_role),
        }

    def among(self, nodes: Iterable[int]) -> list[tuple[str, str]]:
        """The edges between these Steiner nodes, also those that a dense picture leaves out."""
        pairs = combinations(sorted(nodes), 2)
        return [(f"s{u}", f"s{v}") for u, v in pairs if self.steiner.adjacent[u, v]]

    def used_by(self, nodes: Sequence[int]) -> list[tuple[str, str]]:
        """The edges between these Steiner nodes, and from them to terminals."""
        touching = np.argwhere(self.steiner.touches[:, list(nodes)])
        return [(f"t{t}", f"s{nodes[i]}") for t, i in touching] + self.among(nodes)

    def ordered(self, u: str, v: str) -> tuple[str, str]:
        """The ends of an edge in the order that its id has."""
        return (u, v) if self.row[u] < self.row[v] else (v, u)

    def solved(self, nodes: Sequence[int]) -> Items:
        """The instance before any contraction, with these Steiner nodes bought."""
        bought = self.terminals(self.steiner, root=False) | self.steiner_nodes(nodes, "bought")
        return self.backdrop(self.steiner) | bought | self.lines(self.used_by(nodes), "joined")

    def backdrop(self, instance: SteinerInstance) -> Items:
        """The whole instance, faded but for its terminals."""
        return {
            **self.terminals(instance),
            **self.steiner_nodes(np.flatnonzero(instance.unbought).tolist(), "idle"),
            **self.lines(self.pairs(instance), "faint"),
        }

    def component(
        self,
        instance: SteinerInstance,
        component: Component,
        nodes: Sequence[int],
        role: str,
        badge: str | None = None,
    ) -> Items:
        """A component's tree, shaded in `role`, with arrows towards its sink."""
        key, active = component_key(component), role == "focus"
        arcs = _towards_sink(instance, component, nodes)
        lines = self.lines(arcs, "flow-active" if active else "flow", key)
        members = [f"t{t}" for t in component.terminals] + [f"s{v}" for v in nodes]
        shade = group("steiner", members, role, lines, keys=[key], badge=badge)
        shade["tip"] = f"{component_name(instance, component)}, cost {component.cost}"
        return {**self.steiner_nodes(nodes, "active" if active else "steiner"), **lines, key: shade}

    def towards_root(self, nodes: Sequence[int]) -> Items:
        """A whole solution as one tree, with arrows towards the root."""
        root, *others = self.steiner.terminals
        arcs = _towards_sink(self.steiner, Component(tuple(others), root, len(nodes)), nodes)
        return self.steiner_nodes(nodes, "steiner") | self.lines(arcs, "flow", "root")


def _towards_sink(
    instance: SteinerInstance, component: Component, nodes: Sequence[int]
) -> list[tuple[str, str]]:
    """The edges of a tree on the component, each as (child, parent), with terminals as leaves."""
    sink = f"t{component.sink}"
    if not nodes:
        return [(f"t{t}", sink) for t in component.sources]
    graph: nx.Graph[str] = nx.Graph()
    graph.add_edges_from(
        (f"s{u}", f"s{v}") for u in nodes for v in nodes if instance.adjacent[u, v]
    )
    arcs = []
    for t in component.terminals:
        touched = instance.touches[instance.terminals.index(t), list(nodes)]
        arcs.append((f"t{t}", f"s{nodes[int(touched.argmax())]}"))
    last = arcs.pop(component.terminals.index(component.sink))[1]
    graph.add_node(last)
    return [*arcs, *((child, parent) for parent, child in nx.bfs_edges(graph, last)), (last, sink)]
