"""The way that one terminal's unit takes to the root, through the components of an x.

The solver's own flows, in `relaxation/separation.py`, only need to find the cuts.

>>> from cacap_core.algorithms.reduction.steiner import Component
>>> x = {Component((2,), 1, 2): 1.0, Component((1,), 0, 2): 0.5}
>>> sent = send_unit(x, terminal=2, root=0)
>>> sent.value, list(sent.through.values())
(0.5, [0.5, 0.5])
"""

from collections.abc import Mapping
from dataclasses import dataclass

import networkx as nx

from cacap_core.algorithms.reduction.steiner import Component
from cacap_core.algorithms.relaxation.solution import TOLERANCE


@dataclass(frozen=True)
class Sent:
    """A maximum flow of at most 1. `entering` has each source at which it enters a component."""

    value: float
    through: Mapping[Component, float]
    entering: frozenset[tuple[int, Component]]


def send_unit(x: Mapping[Component, float], terminal: int, root: int) -> Sent:
    """Each component carries at most its x, from any of its sources to its sink."""
    network: nx.DiGraph[object] = nx.empty_graph([root], nx.DiGraph)
    network.add_edge("start", terminal, capacity=1.0)
    for component, amount in x.items():
        network.add_edge(component, component.sink, capacity=amount)
        network.add_edges_from((source, component) for source in component.sources)
    value, flow = nx.maximum_flow(network, "start", root, flow_func=nx.flow.edmonds_karp)
    through = {c: flow[c][c.sink] for c in x if flow[c][c.sink] > TOLERANCE}
    entering = frozenset((t, c) for c in through for t in c.sources if flow[t][c] > TOLERANCE)
    return Sent(value, through, entering)
