"""The picture of a network with its links."""

import math
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Self, Unpack

import numpy as np

from cacap_core.algorithms.reduction import Reduction
from cacap_core.model.difference import only_in
from cacap_core.model.errors import Cut
from cacap_core.model.instance import Instance
from cacap_core.model.words import count, dash
from cacap_core.scene.frames import Panel
from cacap_core.scene.items import (
    Changes,
    Extras,
    Group,
    Items,
    changed,
    edge,
    group,
    left_out,
    node,
    tint,
)
from cacap_core.scene.layout.arcs import curves, route
from cacap_core.scene.layout.graphs import network_layout, tidy_layout
from cacap_core.scene.layout.stress import Points
from cacap_core.scene.pictures.marks import halos, traces
from cacap_core.scene.pictures.outline import ALWAYS_WHOLE, useless_links

_CROWDED, _THINNED = 2.6, 1.6  # lines a node, at which links are left out and down to which
_LARGE_SOLUTION = 25  # links


def network_size(instance: Instance) -> int:
    """What a picture of the network weighs, in nodes. Many lines count too."""
    return max(len(instance.nodes), len(instance.links) // 2, len(instance.edges) // 4)


def is_crowded(instance: Instance, links: int) -> bool:
    """Whether so many links would hide the network."""
    return len(instance.edges) + links > max(ALWAYS_WHOLE, _CROWDED * len(instance.nodes))


def shortest_first(instance: Instance) -> list[int]:
    """The links, by their length in the picture."""
    at = dict(zip(instance.nodes, network_layout(instance), strict=True))
    lengths = [math.dist(at[u], at[v]) for u, v in instance.links]
    return sorted(range(len(lengths)), key=lengths.__getitem__)


def edge_bends(at: Points, pairs: Sequence[tuple[int, int]]) -> list[float]:
    """Straight where that is clear; parallel edges fan out evenly."""
    copies, seen = Counter(map(frozenset, pairs)), Counter[frozenset[int]]()
    bends = route(at, pairs, straight=True)
    for i, (u, v) in enumerate(pairs):
        ends = frozenset((u, v))
        if copies[ends] > 1:
            fan = (seen[ends] - (copies[ends] - 1) / 2) * 0.44 / copies[ends]
            bends[i] = fan if u < v else -fan
            seen[ends] += 1
    return bends


def apexes(at: Points, pairs: Sequence[tuple[int, int]], bends: Sequence[float]) -> Points:
    """Points along the arcs, for a panel that must hold them."""
    arcs = (curves(at[u], at[v], [b])[0, 4::5] for (u, v), b in zip(pairs, bends, strict=True))
    return np.vstack([np.zeros((0, 2)), *arcs])


@dataclass(frozen=True)
class Drawing:
    """A network in one layout."""

    at: Points
    edge_bends: list[float]
    link_bends: list[float]
    arcs: Points

    @classmethod
    def of(cls, instance: Instance, at: Points, short: Sequence[int] = ()) -> "Drawing":
        """With a bend for each edge and link. If `short` links are given, it is made for those."""
        number = {v: i for i, v in enumerate(instance.nodes)}
        edges = [(number[u], number[v]) for u, v in instance.edges]
        links = [(number[u], number[v]) for u, v in instance.links]
        bends = route(at, links, straight=bool(short))
        return cls(at, edge_bends(at, edges), bends, apexes(at, links, bends))


@lru_cache(maxsize=64)
def as_given(instance: Instance, before: Instance | None = None) -> tuple[Drawing, Panel]:
    """A network at its own positions. After a what-if, it keeps the frame and the arcs it had."""
    drawing = Drawing.of(instance, network_layout(instance))
    if not before:
        stretch = 1.25 if instance.positions else 1.6
        return drawing, Panel.around("", "", drawing.at, drawing.arcs, stretch)
    earlier, panel = as_given(before)
    old = dict(zip(before.links, earlier.link_bends, strict=True))
    bends = [
        old.get(link, bend) for link, bend in zip(instance.links, drawing.link_bends, strict=True)
    ]
    return replace(drawing, link_bends=bends), panel.holding(np.vstack([drawing.at, drawing.arcs]))


@lru_cache(maxsize=64)
def _tidied(instance: Instance, before: Instance | None) -> Drawing:
    """A what-if that adds no node keeps the tidy layout too."""
    if before and set(instance.nodes) <= set(before.nodes):
        return Drawing.of(instance, tidy_layout(before)[[*map(before.nodes.index, instance.nodes)]])
    return Drawing.of(instance, tidy_layout(instance))


class NetworkPicture:
    """Link i has the key `s{i}` and terminal t the key `t{t}`, as in the Steiner picture."""

    def __init__(self, instance: Instance, title: str = "Network", copy: str = "") -> None:
        """A second picture in one scene needs a `copy` mark, which goes before its ids."""
        self.instance, self._copy = instance, copy
        self.number = {v: i for i, v in enumerate(instance.nodes)}
        self._given, panel = as_given(instance, instance.before)
        self.at = self._given.at
        self.panel = replace(
            panel, id=copy + "network", title=title, drawing=None if copy else instance.fingerprint
        )
        self._tidy: Drawing | None = None
        if instance.positions and len(instance.nodes) > 2:
            self._offer(_tidied(instance, instance.before))
        self._useless: list[int] = []
        self._long: list[int] = []

    def _offer(self, tidy: Drawing, first: bool = False) -> None:
        panel = Panel.around("", "", tidy.at, tidy.arcs, 2.2 if first else 1.4)
        self._tidy, self.panel = tidy, replace(self.panel, tidy=panel, starts_tidy=first)

    @property
    def needs_the_stage(self) -> bool:
        """Whether a solution on it is too much for half the width."""
        return self.panel.starts_tidy

    @property
    def first_layout(self) -> Points:
        """Where the nodes stand until the user chooses."""
        return self._tidy.at if self._tidy and self.needs_the_stage else self.at

    def thinned(self, reduction: Reduction, solution: Sequence[int]) -> Self:
        """Leave out the useless links, and in a crowd the long ones, until a step needs them.

        If the `solution` is large too, the picture starts in a layout in which its links are short.
        """
        instance, nodes = self.instance, len(self.instance.nodes)
        self._useless = useless_links(reduction)
        useless = set(self._useless)
        others = [i for i in shortest_first(instance) if i not in useless]
        if is_crowded(instance, len(others)):
            self._long = others[max(0, round(_THINNED * nodes) - len(instance.edges)) :]
        if self._long and len(solution) > _LARGE_SOLUTION:
            short = tuple(sorted(solution))
            self._offer(Drawing.of(instance, tidy_layout(instance, short), short), first=True)
        return self

    def node(self, name: str) -> str:
        """The id of a node."""
        return f"{self._copy}n{self.number[name]}"

    def link(self, i: int) -> str:
        """The id of a link."""
        return f"{self._copy}l{i}"

    def edge(self, i: int) -> str:
        """The id of an edge."""
        return f"{self._copy}e{i}"

    def items(self, link_role: str = "link") -> Items:
        """All nodes, edges and links."""
        instance, panel = self.instance, self.panel.id
        items: Items = {
            self.node(v): node(panel, self.at[i], "node", v) for v, i in self.number.items()
        }
        for i, (pair, bend) in enumerate(zip(instance.edges, self._given.edge_bends, strict=True)):
            u, v = map(self.node, pair)
            items[self.edge(i)] = edge(panel, u, v, "edge", bend, tip=f"edge {dash(pair)}")
        for i, (pair, bend) in enumerate(zip(instance.links, self._given.link_bends, strict=True)):
            u, v = map(self.node, pair)
            tip = f"{instance.tag(i)}: link {dash(pair)}"
            arc = edge(panel, u, v, link_role, bend, keys=[f"s{i}"], tip=tip)
            items[self.link(i)] = changed(arc, {"label": instance.tag(i)})
        items |= self._marks()
        left = map(self.link, (*self._useless, *self._long))
        if spare := [link for link in left if f"added:{link}" not in items]:
            for link in spare:
                items[link]["spare"] = True
            what = f"# of the {count(len(instance.links), 'link')}"
            why = "" if self._long else ", which can mend no failure"
            items[self._copy + "links-left-out"] = left_out(panel, what + why, spare)
        if self._tidy:
            for v, i in self.number.items():
                items[self.node(v)]["tidy"] = self._tidy.at[i].round(1).tolist()
            for id, bends in (
                (self.edge, self._tidy.edge_bends),
                (self.link, self._tidy.link_bends),
            ):
                for i, bend in enumerate(bends):
                    items[id(i)]["tidy"] = [bend]
        return items

    def _marks(self) -> Items:
        """What a what-if has changed."""
        instance, panel = self.instance, self.panel.id
        if not (before := instance.before):
            return {}
        added, (earlier, _) = only_in(instance, before), as_given(before)
        lines = [*map(self.edge, added.edges), *map(self.link, added.links)]
        places = dict(zip(before.nodes, earlier.at, strict=True))
        items = traces(panel, instance, self.node, places, earlier.link_bends)
        for item in items.values():
            if self._tidy and item["type"] == "node":
                item["tidy"] = (
                    tidy_layout(before)[before.nodes.index(item["label"])].round(1).tolist()
                )
        return items | halos(panel, map(self.node, added.nodes), lines)

    def with_terminals(self, reduction: Reduction, link_role: str) -> Items:
        """`items`, with the nodes that terminals stand for drawn as squares."""
        items = self.items(link_role)
        for t, members in enumerate(reduction.terminal_members()):
            for v in members:
                id = self.node(v)
                items[id] = changed(items[id], {"role": "terminal", "keys": [f"t{t}"]})
        return items

    def links_as(self, links: Iterable[int], role: str) -> Changes:
        """Changes that give some links a role."""
        return {self.link(i): {"role": role} for i in links}

    def behind_a_solution(self) -> Changes:
        """Changes that fade the edges, if they would hide the bought links."""
        if not self.needs_the_stage:
            return {}
        return {self.edge(i): {"role": "faded-edge"} for i in range(len(self.instance.edges))}

    def shade(self, names: Iterable[str], role: str, **more: Unpack[Extras]) -> Group:
        """A group around these nodes and the edges among them."""
        inside = set(names)
        edges = (
            self.edge(i) for i, pair in enumerate(self.instance.edges) if inside.issuperset(pair)
        )
        nodes = (self.node(v) for v in sorted(inside, key=self.number.__getitem__))
        return group(self.panel.id, nodes, role, edges, **more)

    def pieces(self, pieces: Sequence[Collection[str]]) -> Items:
        """Each piece shaded in a tint of its own, under the id `piece{i}`."""
        return {f"piece{i}": self.shade(piece, tint(i)) for i, piece in enumerate(pieces)}

    def fallen_apart(self, cut: Cut, pieces: Sequence[Collection[str]]) -> Changes:
        """Changes that show what fails, the edges that go with it, and all pieces."""
        changes: Changes = {**self.failure(cut), **self.pieces(pieces)}
        for i, pair in enumerate(self.instance.edges):
            if cut.node in pair:
                changes[self.edge(i)] = {"role": "dead-edge"}
        return changes

    def cut(self, cut: Cut) -> Changes:
        """Changes that show a cut: what fails, and the side that falls off."""
        return {self._copy + "cut-side": self.shade(cut.side, "cut"), **self.failure(cut)}

    def failure(self, cut: Cut) -> Changes:
        """Changes that show what fails."""
        items: Changes = {}
        if cut.node is not None:
            items[self.node(cut.node)] = {"role": "failed"}
        failing = set(cut.edges)
        for i, pair in enumerate(self.instance.edges):
            if pair in failing:
                items[self.edge(i)] = {"role": "cut-edge"}
        return items
