"""Theorem 5: from 1-Node-CAP to CA-Node-Steiner-Tree, through the block-cut tree.

A link covers the blocks on the tree path between its ends. Links that cover a common block are
adjacent, and the terminals are the leaf blocks.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import networkx as nx

from cacap_core.instance import Instance
from cacap_core.reduction.paths import TreePaths
from cacap_core.reduction.steiner import Bools, SteinerInstance
from cacap_core.words import dash, natural, natural_key


@dataclass(frozen=True)
class Blocks:
    """The block-cut tree. Block `leaves[t]` is terminal t."""

    blocks: tuple[tuple[str, ...], ...]
    cut_nodes: frozenset[str]
    leaves: tuple[int, ...]
    paths: TreePaths

    def covered(self, link: int) -> list[int]:
        """The blocks that a link covers, in order; none if it lies inside one block."""
        return [v for v in self.paths.path(link) if v < len(self.blocks)]

    def demands(self) -> list[tuple[Bools, int]]:
        """For each cut node in d ≥ 3 blocks: the links that bypass it. d − 1 are needed."""
        around: dict[str, list[int]] = {}
        for b, block in enumerate(self.blocks):
            for v in block:
                around.setdefault(v, []).append(b)
        busy = (blocks for blocks in around.values() if len(blocks) >= 3)
        return [(self.paths.passes[:, blocks].sum(1) == 2, len(blocks) - 1) for blocks in busy]

    def private(self, block: int) -> tuple[str, ...]:
        """The nodes that belong to this block alone."""
        return tuple(v for v in self.blocks[block] if v not in self.cut_nodes)


def reduce_by_blocks(instance: Instance) -> tuple[Blocks, SteinerInstance]:
    """The block structure of a connected network, and its Steiner instance."""
    graph = instance.graph()
    blocks = sorted(
        (tuple(natural(block)) for block in nx.biconnected_components(graph)),
        key=lambda block: [natural_key(v) for v in block[:2]],
    )
    cut_nodes = natural(nx.articulation_points(graph))
    place = {v: len(blocks) + i for i, v in enumerate(cut_nodes)}
    tree: nx.Graph[int] = nx.empty_graph(len(blocks))
    homes: dict[str, set[int]] = {v: set() for v in graph}
    for b, block in enumerate(blocks):
        for v in block:
            homes[v].add(b)
            if place.setdefault(v, b) != b:
                tree.add_edge(b, place[v])
    ends = [None if homes[u] & homes[v] else (place[u], place[v]) for u, v in instance.links]
    paths = TreePaths(tree, len(blocks), ends)
    names = {
        b: group_name([v for v in block if place[v] == b])
        for b, block in enumerate(blocks)
        if tree.degree(b) == 1
    }
    leaves = sorted(names, key=lambda b: natural_key(names[b]))
    steiner = SteinerInstance.of(
        (names[b] for b in leaves),
        map(dash, instance.links),
        paths.meeting(),
        paths.passes[:, leaves].T.copy(),
    )
    return Blocks(tuple(blocks), frozenset(cut_nodes), tuple(leaves), paths), steiner


def group_name(members: Sequence[str]) -> str:
    """A short name for several nodes that act as one: the first, and how many go with it."""
    return members[0] if len(members) == 1 else f"{members[0]} +{len(members) - 1}"
