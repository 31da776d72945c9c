"""The picture of a Steiner instance, before and after contractions, and of components in it."""

import math
from collections.abc import Callable, Hashable, Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property, lru_cache
from itertools import combinations
from typing import Self

import networkx as nx
import numpy as np

from cacap_core.algorithms.reduction import Reduction, reduce
from cacap_core.algorithms.reduction.steiner import Bools, Component, SteinerInstance
from cacap_core.model.errors import InputError
from cacap_core.model.instance import Instance
from cacap_core.model.words import braces, count, listing
from cacap_core.scene.frames import Panel
from cacap_core.scene.items import Items, Node, changed, edge, group, left_out, node
from cacap_core.scene.layout.arcs import route
from cacap_core.scene.layout.stress import Points
from cacap_core.scene.names import Names, terminal_name
from cacap_core.scene.pictures.marks import halos, struck_node
from cacap_core.scene.pictures.network import network_size
from cacap_core.scene.pictures.outline import (
    Bunch,
    Line,
    all_lines,
    joining,
    line_count,
    outline_of,
)
from cacap_core.scene.pictures.steiner_places import USELESS, steiner_places
from cacap_core.study import Study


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

    def __init__(
        self,
        reduction: Reduction,
        title: str = "Steiner graph",
        featured: Sequence[int] = (),
        featured_before: Sequence[int] = (),
    ) -> None:
        """If the circles are too many to draw, the layout makes room for the `featured` ones.

        A what-if keeps the layout that the picture had for the ones `featured_before`.
        """
        self.steiner = steiner = reduction.steiner
        self.names, self.outline = Names(reduction), outline_of(reduction)
        self.size, self._labels = line_count(steiner), self.names.labels(steiner.node_names)
        drawn = all_lines(steiner) if self.outline.whole else self.outline.lines
        self._earlier = earlier = _picture_of(reduction.instance.before, tuple(featured_before))
        kept = self._kept_places(earlier) if earlier else {}
        places = steiner_places(reduction, self.outline, drawn, featured, kept)
        self.row = {id: i for i, id in enumerate(places)}
        self.at = np.array([*places.values()]).reshape(-1, 2)
        every = range(len(steiner.node_names))
        self._spare = set(every if self.outline.piles else self.outline.useless)
        unseen = {f"s{v}" for v in self._spare.difference(featured)}
        self._seen = np.array([id not in unseen for id in places], bool)
        stretch = 2.2 if self.outline.piles else 1.3
        self.panel = Panel.around("steiner", title, self.at[self._seen], self.at, stretch)
        if earlier:
            self.panel = earlier.panel.titled(title).holding(self.at)
        if reduction.instance.problem == "steiner":
            self.panel = replace(self.panel, drawing=reduction.instance.fingerprint)
        self._bends: dict[Line, float] = {}
        self._backdrops: dict[Hashable, Items] = {}
        self._nodes: dict[tuple[int, str], Items] = {}

    @classmethod
    def featuring(cls, study: Study, nodes_of: Callable[[Study], Sequence[int]]) -> Self:
        """A study's picture, with room for one of its solutions."""
        before = study.earlier(nodes_of) or ()
        return cls(study.reduction, featured=nodes_of(study), featured_before=before)

    def _meanings(self) -> dict[str, Hashable]:
        """What each id stands for, in terms that outlast an edit."""
        steiner, bunches = self.steiner, self.outline.hubs | self.outline.piles
        return {
            **{f"t{t}": ("terminal", name) for t, name in enumerate(steiner.terminal_names)},
            **{f"s{v}": ("node", label) for v, label in enumerate(self._labels)},
            **{id: ("bunch", bunch.doing) for id, bunch in bunches.items()},
            USELESS: USELESS,
        }

    def _kept_places(self, earlier: "SteinerPicture") -> dict[str, Points]:
        """The earlier places, under the ids that their nodes have now."""
        ids = {meaning: id for id, meaning in self._meanings().items()}
        meanings = earlier._meanings()
        return {
            ids.get(meanings[id], f"struck:{id}"): earlier.at[i] for id, i in earlier.row.items()
        }

    def _traces(self) -> Items:
        """The Steiner nodes that a what-if has struck, where they stood."""
        if not (earlier := self._earlier):
            return {}
        word = "no " if self.names.tagged else ""
        return {
            f"struck:s{v}": struck_node("steiner", earlier.at[earlier.row[f"s{v}"]], word + label)
            for v, label in enumerate(earlier._labels)
            if label not in self._labels
        }

    def _route(self, pairs: Sequence[Line]) -> None:
        new = list(dict.fromkeys(pair for pair in pairs if pair not in self._bends))
        rows = [(self.row[u], self.row[v]) for u, v in new]
        for (u, v), bend in zip(new, route(self.at, rows, True, self._seen), strict=True):
            self._bends[u, v], self._bends[v, u] = bend, -bend

    def pairs(self, instance: SteinerInstance) -> list[Line]:
        """The lines to draw."""
        return all_lines(instance) if self.outline.whole else self.outline.lines_of(instance)

    def wiring(self, instance: SteinerInstance, role: str, terminals: bool = True) -> Items:
        """The lines with their hubs, and what they leave out; perhaps only those among circles."""
        pairs, hubs = self.pairs(instance), dict(self.outline.hubs)
        own = sum(v[0] in "st" for _, v in pairs)
        if not terminals:
            # Where a terminal will be, a dot stands for the lines among its links.
            shared = np.flatnonzero((instance.touches.sum(1) > 1) & (not self.outline.whole))
            hubs |= {f"t{t}": Bunch(instance.touches[t], "meet here") for t in shared}
            pairs = [(u, v) for u, v in pairs if u[0] != "t" or u in hubs]
            own = sum(u[0] == v[0] == "s" for u, v in pairs) + int(instance.touches.sum())
        items, ends = self.lines(pairs, role), {id for pair in pairs for id in pair}
        for id in filter(ends.__contains__, hubs):
            tip = self._about(hubs[id], instance)
            items[id] = node("steiner", self.at[self.row[id]], "hub", tip=tip)
        if missing := line_count(instance) - own:
            what = f"up to {count(missing, 'line')} of the Steiner graph"  # a step may draw some
            items["lines-left-out"] = left_out("steiner", what)
        return items

    def piles(self, instance: SteinerInstance) -> Items:
        """The counts that stand for circles which are folded away."""
        items: Items = {}
        for id, pile in self.outline.piles.items():
            if size := int((pile.links & instance.unbought).sum()):
                at, tip = self.at[self.row[id]], self._about(pile, instance)
                label = f"{size} around {pile.around}" if pile.around else count(size, "link")
                items[id] = node("steiner", at, "pile", label, tip=tip)
        if useless := self.outline.useless:
            label, tip = count(len(useless), "useless link"), listing(self.names.labels(useless), 8)
            at = self.at[self.row[USELESS]]
            items[USELESS] = node("steiner", at, "pile", label, tip=tip)
        return items

    def _about(self, bunch: Bunch, instance: SteinerInstance) -> str:
        links = np.flatnonzero(bunch.links & instance.unbought).tolist()
        return f"Links that {bunch.doing}: {listing((self._labels[v] for v in links), 8)}"

    def lines(self, pairs: Sequence[Line], role: str, prefix: str = "a") -> Items:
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
            if not self.outline.whole:
                items[f"t{t}"]["near"] = _as_number(instance.touches[instance.terminals.index(t)])
        return items

    def steiner_nodes(self, nodes: Iterable[int], role: str) -> Items:
        """These Steiner nodes."""
        items: Items = {}
        for v in nodes:
            if (v, role) not in self._nodes:
                self._nodes[v, role] = self._steiner_node(v, role)
            items |= self._nodes[v, role]
        return items

    def _steiner_node(self, v: int, role: str) -> Items:
        """With a halo if a what-if has added it."""
        item = steiner_node("steiner", self.at[self.row[f"s{v}"]], role, self.names, v)
        is_new = self._earlier and self.steiner.node_names[v] not in self._earlier.names.number
        if v in self._spare and not is_new:
            item["spare"] = True
        if not self.outline.whole:
            item["near"] = _as_number(self.steiner.adjacent[v])
        return {f"s{v}": item, **halos("steiner", [f"s{v}"] if is_new else [])}

    def whole(self) -> Items:
        """The instance before any contraction, with nothing stressed."""
        return {
            **self.terminals(self.steiner, root=False),
            **self.steiner_nodes(range(len(self.steiner.unbought)), "steiner"),
            **self.piles(self.steiner),
            **self.wiring(self.steiner, "adjacent"),
            **self._traces(),
        }

    def among(self, nodes: Iterable[int]) -> list[Line]:
        """The edges between these Steiner nodes, also those that a dense picture leaves out."""
        pairs = combinations(sorted(nodes), 2)
        return [(f"s{u}", f"s{v}") for u, v in pairs if self.steiner.adjacent[u, v]]

    def used_by(self, nodes: Sequence[int]) -> list[Line]:
        """The edges from these Steiner nodes to terminals, and between them, the short first."""
        touching = np.argwhere(self.steiner.touches[:, list(nodes)])
        among = sorted(
            self.among(nodes), key=lambda ends: math.dist(*(self.at[self.row[id]] for id in ends))
        )
        return [(f"t{t}", f"s{nodes[i]}") for t, i in touching] + among

    def connecting(self, nodes: Sequence[int]) -> list[Line]:
        """`used_by`; in a picture that is not whole, only as many as it takes to connect them."""
        lines = self.used_by(nodes)
        if self.outline.whole:
            return lines
        touching = [line for line in lines if line[0][0] == "t"]
        return [*touching, *joining(touching, lines)]

    def ordered(self, u: str, v: str) -> Line:
        """The ends of an edge in the order that its id has."""
        return (u, v) if self.row[u] < self.row[v] else (v, u)

    def solved(self, nodes: Sequence[int]) -> Items:
        """The instance before any contraction, with these Steiner nodes bought."""
        backdrop = self.backdrop(self.steiner)
        rest = {id: item for id, item in backdrop.items() if id not in self.stand_ins}
        bought = self.terminals(self.steiner, root=False) | self.steiner_nodes(nodes, "bought")
        return rest | bought | self.lines(self.connecting(nodes), "joined")

    @cached_property
    def stand_ins(self) -> Items:
        """What is drawn in place of piled circles. It would only hide a solution."""
        if not self.outline.piles:
            return {}
        items = self.piles(self.steiner) | self.wiring(self.steiner, "adjacent")
        return {id: item for id, item in items.items() if item["role"] != "note"}

    def backdrop(self, instance: SteinerInstance) -> Items:
        """The whole instance, faded but for its terminals."""
        key = instance.owner, instance.unbought.tobytes()
        if key not in self._backdrops:
            self._backdrops[key] = self._backdrop(instance)
        return dict(self._backdrops[key])

    def _backdrop(self, instance: SteinerInstance) -> Items:
        return {
            **self.terminals(instance),
            **self.steiner_nodes(np.flatnonzero(instance.unbought).tolist(), "idle"),
            **self.piles(instance),
            **self.wiring(instance, "faint"),
            **self._traces(),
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


@lru_cache(maxsize=16)
def _picture_of(before: Instance | None, featured: tuple[int, ...]) -> SteinerPicture | None:
    """The picture that a what-if has started from, if there is one."""
    with suppress(InputError):
        return SteinerPicture(reduce(before), featured=featured) if before else None
    return None


def _as_number(chosen: Bools) -> str:
    return format(int.from_bytes(np.packbits(chosen, bitorder="little").tobytes(), "little"), "x")


def _towards_sink(
    instance: SteinerInstance, component: Component, nodes: Sequence[int]
) -> list[Line]:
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
