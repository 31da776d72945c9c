"""The server's remarks on a drawing, which the editor lays over it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from cacap_core.model.errors import Cut
from cacap_core.model.instance import Instance, Pair
from cacap_core.model.words import count, listing, natural
from cacap_core.scene.items import Change
from cacap_core.scene.layout.graphs import SPACING, network_layout, tidy_layout
from cacap_core.scene.layout.rooted import rooted_layout
from cacap_core.scene.layout.stress import Points
from cacap_core.scene.pictures.network import Drawing


class Remark(Change, total=False):
    """A node may also get a sentence for when it is selected."""

    about: str


@dataclass
class Overlay:
    """Roles, badges and bends for the editor's nodes and pairs, by name, and a status line.

    An exported picture has the `caption`, or else the instance's name and size.
    """

    instance: Instance
    status: str = ""
    trouble: bool = False
    caption: str = ""
    nodes: dict[str, Remark] = field(default_factory=dict)
    edges: dict[int, Change] = field(default_factory=dict)
    links: dict[int, Change] = field(default_factory=dict)
    arcs: list[tuple[str, str, Change]] = field(default_factory=list)
    side: Sequence[str] = ()
    root: str | None = None
    legend: Mapping[str, str] = field(default_factory=dict)

    def show_cut(self, cut: Cut) -> None:
        """Draw what fails, and the side that falls off."""
        self.side = natural(cut.side)
        if cut.node is not None:
            self.nodes[cut.node] = {"role": "failed"}
        for i, pair in enumerate(self.instance.edges):
            if pair in cut.edges:
                self.edges[i] = {"role": "cut-edge"}

    def places(self) -> Points:
        """Where the nodes stand. Without saved positions, a tree hangs from its root."""
        if self.root is None or self.instance.positions:
            return network_layout(self.instance)
        return self._tidy()

    def _tidy(self) -> Points:
        instance = self.instance
        if self.root is not None:
            at = rooted_layout(instance.graph(), self.root)
            return np.array([(SPACING * at[v][0], SPACING * at[v][1]) for v in instance.nodes])
        if instance.positions and len(instance.nodes) > 2:
            return tidy_layout(instance)
        return network_layout(instance)

    def data(self) -> dict[str, Any]:
        """The overlay as the editor takes it."""
        picture = Drawing.of(self.instance, self.places())

        def dressed(pairs: Sequence[Pair], bends: Sequence[float], more: dict[int, Change]) -> Any:
            return [(*pair, {"bend": bends[i], **more.get(i, {})}) for i, pair in enumerate(pairs)]

        sizes = listing(count(n, noun) for noun, n in self.instance.counts.items() if n)
        return vars(self) | {
            "instance": None,
            "caption": self.caption or ": ".join(filter(None, (self.instance.name, f"{sizes}."))),
            "tidy": list(zip(self.instance.nodes, self._tidy().round(2).tolist(), strict=True)),
            "nodes": list(self.nodes.items()),
            "edges": dressed(self.instance.edges, picture.edge_bends, self.edges),
            "links": dressed(self.instance.links, picture.link_bends, self.links),
        }
