"""What the editor is given: an instance as its document, and live remarks to lay over it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import networkx as nx

from cacap_core.errors import Cut, InfeasibleError, InputError
from cacap_core.instance import Instance, Pair
from cacap_core.layout.graphs import network_layout
from cacap_core.reduction.blocks import Blocks
from cacap_core.reduction.projections import Projections
from cacap_core.story.frames import Item
from cacap_core.story.network_picture import NetworkPicture
from cacap_core.story.problem import KIND_NAMES
from cacap_core.study import Study
from cacap_core.words import count, listing, natural


def document_of(instance: Instance, marks: Sequence[Pair] = ()) -> dict[str, Any]:
    """The editor's document, with a place for every node."""
    parts = (
        "problem",
        "name",
        "credit",
        "root",
        "nodes",
        "edges",
        "links",
        "terminals",
        "final",
        "order",
    )
    places = network_layout(instance).round(2).tolist()
    return {**{part: getattr(instance, part) for part in parts}, "places": places, "marks": marks}


def instance_of(document: Mapping[str, Any]) -> Instance:
    """The instance in the editor's document."""
    parts = {part: value for part, value in document.items() if part not in ("places", "marks")}
    if sum(document["root"] in edge for edge in document["edges"]) > 1:
        parts["root"] = None  # it has stopped being a leaf
    places = dict(zip(document["nodes"], document["places"], strict=True))
    return Instance.of(**parts, positions=places)


@dataclass
class Overlay:
    """Roles, badges and bends for the editor's nodes and pairs, by name, and a status line."""

    instance: Instance
    status: str = ""
    trouble: bool = False
    nodes: dict[str, Item] = field(default_factory=dict)
    edges: dict[int, Item] = field(default_factory=dict)
    links: dict[int, Item] = field(default_factory=dict)
    arcs: list[tuple[str, str, Item]] = field(default_factory=list)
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

    def data(self) -> dict[str, Any]:
        """The overlay as the editor takes it."""
        picture = NetworkPicture(self.instance)

        def dressed(pairs: Sequence[Pair], bends: Sequence[float], more: dict[int, Item]) -> Any:
            return [(*pair, {"bend": bends[i], **more.get(i, {})}) for i, pair in enumerate(pairs)]

        return vars(self) | {
            "instance": None,
            "nodes": list(self.nodes.items()),
            "edges": dressed(self.instance.edges, picture.edge_bends, self.edges),
            "links": dressed(self.instance.links, picture.link_bends, self.links),
        }


def build_overlay(study: Study) -> Overlay:
    """Which problem this is, its weak spots, and whether the links can mend them."""
    instance = study.instance
    if not instance.nodes:
        return Overlay(instance, "The canvas is empty. Click it to place the first node.")
    try:
        reduction = study.reduction
    except InputError as error:
        return Overlay(instance, str(error), trouble=True)
    overlay, structure = Overlay(instance), reduction.structure
    terminals = count(len(reduction.steiner.terminals), "terminal")
    weak = f"{terminals}, {count(len(reduction.steiner.node_names), 'Steiner node')}"
    if isinstance(structure, Blocks):
        names = natural(structure.cut_nodes)
        overlay.nodes = {v: {"role": "cut-node"} for v in names}
        weak = f"{count(len(names), 'cut node')} ({listing(names, 5)})" if names else "no cut node"
    elif isinstance(structure, Projections):
        weak = _mark_minimum_cuts(overlay, structure)
    if structure:
        for i in range(len(instance.links)):
            overlay.links[i] = {} if structure.paths.passes[i].any() else {"role": "link-useless"}
    head = f"{KIND_NAMES[reduction.kind]}: {weak}."
    try:
        reduction.require_feasible()
    except InfeasibleError as error:
        overlay.show_cut(error.cut)
        return replace(overlay, status=f"{head} {error}", trouble=True)
    if len(reduction.steiner.terminals) < 2:
        return replace(overlay, status=f"{head} Nothing needs to be bought.")
    enough = (
        f"The {count(len(instance.links), 'link')} can mend that"
        if structure
        else "All is in order"
    )
    return replace(overlay, status=f"{head} {enough}: go on to Reduce.")


def _mark_minimum_cuts(overlay: Overlay, structure: Projections) -> str:
    cactus = structure.cactus
    home = cactus.home()
    if cactus.connectivity > 1 or not nx.is_tree(overlay.instance.graph()):
        for i, (u, v) in enumerate(overlay.instance.edges):
            if home[u] != home[v]:
                overlay.edges[i] = {"role": "weak-edge"}
    return f"λ = {cactus.connectivity}, with {count(cactus.count_cuts(), 'minimum cut')}"
