"""Theorem 4: from edge connectivity to CA-Node-Steiner-Tree, through the cactus of minimum cuts.

A link from u to v passes the cactus nodes u, v1, …, vq, v. Each consecutive pair lies on one
cycle and is a projection. Links are adjacent if they pass a common node or two of their
projections interleave. The terminals are the cactus nodes of degree 2.
"""

from dataclasses import dataclass

import networkx as nx
import numpy as np

from cacap_core.instance import Instance
from cacap_core.reduction.blocks import group_name
from cacap_core.reduction.cactus import Cactus, cactus_of
from cacap_core.reduction.paths import TreePaths
from cacap_core.reduction.steiner import SteinerInstance
from cacap_core.words import dash, natural_key


@dataclass(frozen=True)
class Projections:
    """The links laid onto the cactus. Cactus node `leaves[t]` is terminal t."""

    cactus: Cactus
    leaves: tuple[int, ...]
    paths: TreePaths

    def stops(self, link: int) -> list[int]:
        """The cactus nodes that a link passes; none if both ends lie in the same one."""
        return self.paths.path(link)[::2]


def reduce_by_projections(instance: Instance) -> tuple[Projections, SteinerInstance]:
    """The cactus of a connected network, and its Steiner instance."""
    cactus = cactus_of(instance.graph())
    home, tree = cactus.home(), cactus.tree()
    ends = [None if home[u] == home[v] else (home[u], home[v]) for u, v in instance.links]
    paths = TreePaths(tree, len(cactus.members), ends)
    adjacent = paths.meeting()
    for cycle in (cycle for cycle in cactus.cycles if len(cycle) >= 4):
        stops = paths.passes[:, cycle]
        links = np.flatnonzero(stops.sum(1) == 2)
        low, high = np.nonzero(stops[links])[1].reshape(-1, 2).T
        interleave = (low[:, None] < low) & (low < high[:, None]) & (high[:, None] < high)
        adjacent[np.ix_(links, links)] |= interleave | interleave.T
    degree = dict(nx.degree(tree))
    names = {i: group_name(group) for i, group in enumerate(cactus.members) if degree[i] == 1}
    leaves = sorted(names, key=lambda i: natural_key(names[i]))
    steiner = SteinerInstance.of(
        (names[i] for i in leaves),
        map(dash, instance.links),
        adjacent,
        paths.passes[:, leaves].T.copy(),
    )
    return Projections(cactus, tuple(leaves), paths), steiner
