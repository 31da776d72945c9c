"""Steiner instances that need no reduction: given as they are, or as a tree with final nodes.

A final node is a Steiner node with a terminal beside it. A given tree gets two terminals at each of
its final nodes, which is the worst case for the analysis.

Guarantee: the result meets Definition 3, or an error names what breaks it.
In the paper: Definition 3 (§2.1), and the final nodes of §4.1.

>>> tree = Instance.of([("a", "u"), ("u", "b")], problem="witness")
>>> steiner_of_tree(tree).terminal_names
('a′', 'a″', 'b′', 'b″')
"""

from typing import NoReturn

import networkx as nx
import numpy as np

from cacap_core.algorithms.reduction.steiner import Bools, SteinerInstance, check_definition_3
from cacap_core.model.errors import Cut, InfeasibleError, InputError
from cacap_core.model.instance import Instance
from cacap_core.model.words import braces, dash, listing, natural


def _adjacency(graph: "nx.Graph[str]", names: list[str]) -> Bools:
    return np.asarray(nx.to_numpy_array(graph, names, dtype=np.dtype(bool), weight=None))


def steiner_as_given(instance: Instance) -> SteinerInstance:
    """A `steiner` instance, checked against Definition 3."""
    terminals = natural(instance.terminals)
    if not terminals:
        raise InputError("A Steiner instance needs terminals. Mark at least one node as terminal.")
    marked = set(terminals)
    for edge in instance.edges:
        if marked.issuperset(edge):
            raise InputError(
                f"Definition 3 allows no edge between terminals, but {dash(edge)} is one. "
                "Put a Steiner node between them."
            )
    nodes = [v for v in instance.nodes if v not in marked]
    matrix, r = _adjacency(instance.graph(), terminals + nodes), len(terminals)
    steiner = SteinerInstance.of(terminals, nodes, matrix[r:, r:].copy(), matrix[:r, r:].copy())
    check_definition_3(steiner)
    return steiner


def require_connected_terminals(instance: Instance) -> None:
    """Raise `InfeasibleError` unless one connected part holds all terminals."""
    marked = set(instance.terminals)
    parts = [part for part in nx.connected_components(instance.graph()) if part & marked]
    if len(parts) > 1:
        side = min(parts, key=len)
        raise InfeasibleError(
            f"No solution: no edge crosses the cut around {braces(natural(side))}, so its "
            "terminals cannot reach the others. Add an edge across it.",
            Cut(frozenset(side)),
        )


def final_nodes(instance: Instance) -> list[str]:
    """The final nodes of a `witness` instance, which must be a tree. Leaves always count."""
    instance.require_written_out()
    around: dict[str, set[str]] = {v: set() for v in instance.nodes}
    for u, v in instance.edges:
        around[u].add(v)
        around[v].add(u)
    reached = list(instance.nodes[:1])
    unseen = set(instance.nodes[1:])
    for u in reached:
        reached += (fresh := around[u] & unseen)
        unseen -= fresh
    if unseen or sum(map(len, around.values())) != 2 * len(around) - 2:
        _refuse_as_tree(instance.graph())
    return natural({*instance.final, *(v for v in around if len(around[v]) <= 1)})


def _refuse_as_tree(graph: "nx.Graph[str]") -> NoReturn:
    if not graph:
        raise InputError("The tree has no node yet. Add one.")
    if not nx.is_connected(graph):
        smallest = min(nx.connected_components(graph), key=len)
        raise InputError(
            f"A witness instance is one tree, but no edge leaves {braces(natural(smallest))}. "
            "Join it to the rest."
        )
    cycle = listing(u for u, *_ in nx.find_cycle(graph))
    raise InputError(f"A witness instance is a tree, but {cycle} form a cycle. Remove an edge.")


def twin_terminals(final: str) -> tuple[str, str]:
    """The names of the two terminals that a final node is given."""
    return final + "′", final + "″"


def steiner_of_tree(instance: Instance) -> SteinerInstance:
    """The worst case of §4.1: two terminals on every final node of a `witness` instance."""
    final, nodes = final_nodes(instance), list(instance.nodes)
    index = {v: i for i, v in enumerate(nodes)}
    touches = np.zeros((2 * len(final), len(nodes)), bool)
    touches[np.arange(len(touches)), np.repeat([index[v] for v in final], 2)] = True
    terminals = (twin for v in final for twin in twin_terminals(v))
    return SteinerInstance.of(terminals, nodes, _adjacency(instance.graph(), nodes), touches)
