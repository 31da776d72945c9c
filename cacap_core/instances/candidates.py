"""Candidate links for a network that came without any."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations
from random import Random

import networkx as nx
from scipy.spatial import KDTree

from cacap_core.instances.completion import missing_links
from cacap_core.model import limits
from cacap_core.model.connectivity.leaves import leaf_groups
from cacap_core.model.errors import InputError, LimitError
from cacap_core.model.instance import Instance, Pair
from cacap_core.model.words import count, listing

RULES = "auto, all, leaves, hops:D, nearest:N or random:M"


def links_by_rule(instance: Instance, rule: str, seed: int = 0) -> Instance:
    """The instance with more links, by one of the `RULES`.

    A link lies beside an edge only for the edge problem: from `all` and `leaves`, or from `auto`
    if nothing near will do.
    """
    match = re.fullmatch(r"(auto|all|leaves)|(hops|nearest|random):([1-9][0-9]{0,8})", rule.strip())
    if not match:
        raise InputError(f"“{rule[:40]}” is no rule for links. Use {RULES}, with numbers from 1.")
    if not instance.has_links:
        raise InputError(
            f"A {instance.problem} instance has no links. Choose the node or the edge problem."
        )
    name, amount, graph = match[1] or match[2], int(match[3] or 0), instance.graph()
    links = {frozenset(link): link for link in instance.links}
    pairs: Iterator[Pair]
    if name == "auto":
        pairs = iter(missing_links(instance))
    elif name in ("all", "leaves"):
        pairs = combinations(instance.nodes if name == "all" else _leaves(instance), 2)
    elif name == "hops":
        pairs = (
            (u, v) for u in graph for v in nx.single_source_shortest_path_length(graph, u, amount)
        )
    elif name == "nearest":
        pairs = _nearest(instance, graph, amount)
    else:
        pairs = _random(instance.graph(instance.links), amount, Random(seed))
    beside = instance.problem == "edge" and not amount
    for u, v in pairs:
        if u != v and (beside or not graph.has_edge(u, v)):
            links.setdefault(frozenset((u, v)), (u, v))
            if len(links) > limits.MAX_LINKS:
                raise _too_many(rule.strip())
    notes = instance.notes + (_without_a_place(instance) if name == "nearest" else ())
    return replace(instance, links=tuple(links.values()), notes=notes).tagged_like(instance)


def _too_many(rule: str) -> LimitError:
    cure = "Remove some links first." if rule == "auto" else "Use a narrower rule, such as “auto”."
    return LimitError(
        f"“{rule}” gives more than {limits.MAX_LINKS:,} links, which is the limit. {cure}"
    )


def _without_a_place(instance: Instance) -> tuple[str, ...]:
    placed = dict(instance.positions)
    skipped = [v for v in instance.nodes if v not in placed]
    note = (
        f"Skipped {count(len(skipped), 'node')} without a position: {listing(skipped, 4)}. The "
        "rule “auto” adds the links that are missing."
    )
    return (note,) if skipped else ()


def _leaves(instance: Instance) -> list[str]:
    """One node in each terminal: for a tree, its leaves."""
    return [group[0] for group in leaf_groups(instance)]


def _nearest(instance: Instance, graph: "nx.Graph[str]", amount: int) -> Iterator[Pair]:
    if len(instance.positions) < 2:
        raise InputError("This network has no positions, so nothing is nearest. Use “auto”.")
    names, points = zip(*instance.positions, strict=True)
    index = KDTree(points)
    for u, point in instance.positions:
        enough = min(len(names), amount + len(graph[u]) + 1)
        near = (names[i] for i in index.query(point, range(1, enough + 1))[1])
        yield from [(u, v) for v in near if v != u and v not in graph[u]][:amount]


def _random(taken: "nx.Graph[str]", amount: int, rng: Random) -> Iterator[Pair]:
    names = list(taken)
    free = len(names) * (len(names) - 1) // 2 - taken.number_of_edges()
    for _ in range(min(amount, free)):
        u, v = rng.sample(names, 2)
        while taken.has_edge(u, v):
            u, v = rng.sample(names, 2)
        taken.add_edge(u, v)
        yield u, v
