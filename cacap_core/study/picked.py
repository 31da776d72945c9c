"""Checks on the links or the tree that a user has picked, with messages in the user's terms."""

from collections.abc import Sequence
from contextlib import suppress

import networkx as nx

from cacap_core.algorithms.reduction import Reduction
from cacap_core.algorithms.witness.tree import SteinerTree
from cacap_core.analysis.competition.bitgraph import BitGraph
from cacap_core.analysis.competition.choice import TreeChoice
from cacap_core.model.bitsets import bits, first, members
from cacap_core.model.errors import InputError
from cacap_core.model.feasibility import uncrossed_cut
from cacap_core.model.words import braces, count, dash, listing, natural

_CHOOSE_AGAIN = "Choose another tree."


def require_minimal_solution(reduction: Reduction, nodes: Sequence[int]) -> None:
    """Refuse Steiner nodes that are no solution, or of which one is redundant."""
    total = len(reduction.steiner.node_names)
    for v in nodes:
        if not 0 <= v < total:
            raise InputError(
                f"There is no {reduction.instance.unit} number {v + 1}: the instance has "
                f"{count(total, reduction.instance.unit)}. Pick among those."
            )
    graph, chosen = BitGraph(reduction.steiner), bits(nodes)
    if graph.gaps(chosen):
        if reduction.instance.has_links:
            raise InputError(_uncrossed(reduction, nodes))
        raise InputError(_unconnected(reduction, graph, chosen))
    for v in graph.redundant(chosen):
        raise InputError(
            f"{_label(reduction, v)} is redundant: the choice is a solution without it. "
            "Leave it out."
        )


def require_tree(reduction: Reduction, choice: TreeChoice) -> None:
    """Refuse a choice that is no tree of a solution of this instance."""
    steiner, nodes = reduction.steiner, set(choice.nodes)
    known = set(range(len(steiner.node_names)))
    used = {*choice.holders, *(v for edge in choice.edges for v in edge)}
    if len(choice.holders) != len(steiner.terminals) or not nodes <= known:
        raise InputError(f"The chosen tree belongs to another instance. {_CHOOSE_AGAIN}")
    tree: nx.MultiGraph[int] = nx.MultiGraph(list(choice.edges))
    tree.add_nodes_from(nodes)
    if not nodes or len(nodes) < len(choice.nodes) or not used <= nodes or not nx.is_tree(tree):
        raise InputError(
            f"The chosen tree is no tree on its {reduction.instance.unit}s and the terminals. "
            f"{_CHOOSE_AGAIN}"
        )
    for u, v in choice.edges:
        if not steiner.adjacent[u, v]:
            raise InputError(
                f"The chosen tree joins {_label(reduction, u)} and {_label(reduction, v)}, which "
                f"are not adjacent. {_CHOOSE_AGAIN}"
            )
    for t, v in enumerate(choice.holders):
        if not steiner.touches[t, v]:
            raise InputError(
                f"The chosen tree hangs terminal {steiner.terminal_names[t]} on "
                f"{_label(reduction, v)}, which is not adjacent to it. {_CHOOSE_AGAIN}"
            )
    require_minimal_solution(reduction, choice.nodes)


def carried_over(tree: SteinerTree, reduction: Reduction) -> TreeChoice | None:
    """A tree from before an edit, if it is one of a solution of the edited instance too."""
    steiner = reduction.steiner
    with suppress(KeyError, InputError):
        choice = TreeChoice.of(tree, steiner.node_names, steiner.terminal_names)
        require_tree(reduction, choice)
        return choice
    return None


def _label(reduction: Reduction, v: int) -> str:
    instance = reduction.instance
    if instance.has_links:
        return f"{instance.tag(v)} ({dash(instance.links[v])})"
    return reduction.steiner.node_names[v]


def _uncrossed(reduction: Reduction, nodes: Sequence[int]) -> str:
    links = reduction.instance.links
    cut = uncrossed_cut(reduction.instance, (links[v] for v in nodes))
    assert cut is not None  # Theorems 4 and 5
    if cut.node is not None:
        failure = f"node {cut.node} fails"
    else:
        names = listing(map(dash, cut.edges))
        failure = f"edge {names} fails" if len(cut.edges) == 1 else f"edges {names} fail"
    crossing = next(
        v
        for v, (a, b) in enumerate(links)
        if (a in cut.side) != (b in cut.side) and cut.node not in (a, b)
    )
    return (
        f"This is no solution yet: if {failure}, {braces(natural(cut.side))} is cut off, and no "
        f"picked link crosses that cut. Pick one that does, such as {_label(reduction, crossing)}."
    )


def _unconnected(reduction: Reduction, graph: BitGraph, chosen: int) -> str:
    steiner = reduction.steiner
    rows, _ = next(steiner.pieces(steiner.mask(members(chosen))))
    side = (name for name, inside in zip(steiner.terminal_names, rows, strict=True) if inside)
    beside = _label(reduction, first(graph.gaps(chosen)[0]))
    return (
        f"This is no solution yet: {braces(side)} is cut off from the other terminals. Pick a "
        f"Steiner node next to that piece, such as {beside}."
    )
