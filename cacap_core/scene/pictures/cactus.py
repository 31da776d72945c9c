"""The picture of the cactus of minimum cuts."""

import itertools
from collections.abc import Sequence

import networkx as nx
import numpy as np
from scipy.linalg import orthogonal_procrustes

from cacap_core.model.connectivity.cactus import Cactus, ring_edges
from cacap_core.model.words import braces
from cacap_core.scene.frames import Panel
from cacap_core.scene.items import Items, changed, edge, node
from cacap_core.scene.layout.arcs import route
from cacap_core.scene.layout.graphs import ring_layout
from cacap_core.scene.layout.stress import Points
from cacap_core.scene.pictures.network import NetworkPicture, apexes, edge_bends


class CactusPicture:
    """Cactus node i has the id and key `k{i}`. `rings` holds the edge ids of each cycle."""

    def __init__(self, cactus: Cactus, network: NetworkPicture) -> None:
        self.cactus, self._network = cactus, network
        self._pairs = [pair for cycle in cactus.cycles for pair in ring_edges(cycle)]
        self.rings = [
            [f"r{c}:{i}" for i in range(len(ring))] for c, ring in enumerate(cactus.cycles)
        ]
        self.at = self._layout()
        self._bends = edge_bends(self.at, self._pairs)
        arcs = apexes(self.at, self._pairs, self._bends)
        self.panel = Panel.around("cactus", "Cactus of minimum cuts", self.at, arcs, 1.25)

    def _layout(self) -> Points:
        """Like the network where the two are alike; else rings, turned to resemble it."""
        network, members = self._network, self.cactus.members
        places = network.first_layout
        spots = [places[[network.number[v] for v in group] or slice(None)] for group in members]
        like = np.array([spot.mean(0) for spot in spots])
        if len(members) == 1 or all(len(group) == 1 for group in members):
            return like
        at = ring_layout(nx.Graph((str(u), str(v)) for u, v in self._pairs))
        points = np.array([at[str(i)] for i in range(len(members))])
        points -= points.mean(0)
        turned: Points = points @ orthogonal_procrustes(points, like - like.mean(0))[0]
        return turned

    def items(self) -> Items:
        """All nodes and edges."""
        items: Items = {}
        for i, members in enumerate(self.cactus.members):
            items[f"k{i}"] = node(
                "cactus",
                self.at[i],
                "node" if members else "empty",
                self.cactus.name(i) if members else "",
                keys=[f"k{i}", *map(self._network.node, members)],
                holds=[self._network.node(v) for v in members],
                tip=f"holds {braces(members, 12)}" if members else "holds no network node",
            )
        ids = (id for ring in self.rings for id in ring)
        for id, (u, v), bend in zip(ids, self._pairs, self._bends, strict=True):
            tip = f"cactus edge {self.cactus.name(u)}–{self.cactus.name(v)}"
            items[id] = edge("cactus", f"k{u}", f"k{v}", "edge", bend, tip=tip)
        return items

    def projections(self, link: int, stops: Sequence[int], role: str) -> Items:
        """A link as a chain of chords, one in each cycle that it passes."""
        pairs = list(itertools.pairwise(stops))
        doubled = {frozenset(cycle) for cycle in self.cactus.cycles if len(cycle) == 2}
        along = set(map(frozenset, self._pairs))
        items: Items = {}
        for (u, v), clear in zip(pairs, route(self.at, pairs, straight=True), strict=True):
            ends = frozenset((u, v))
            bend = (
                (0.3 if role == "link" else 0.0)
                if ends in doubled
                else 0.2
                if ends in along
                else clear
            )
            chord = edge("cactus", f"k{u}", f"k{v}", role, bend, keys=[f"s{link}"])
            items[f"p{link}:{u}"] = changed(chord, {"label": self._network.instance.tag(link)})
        return items
