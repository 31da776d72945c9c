"""A local search for solutions whose plain tree has competing paths, and that change little.

Competition needs two adjacent links u and v that are each the only one across a cut. So a walk
picks two cuts that few of the instance's own links cross, and bars all links across them but u and
v. It then wanders among the solutions that are left, towards the shape that competition needs.
Other walks start from the best finds so far, to make them cheaper.
"""

import math
from bisect import insort
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain, count
from random import Random
from typing import TypeVar

from cacap_core.analysis.competition.choice import TreeChoice
from cacap_core.analysis.competition.cuts import inner_cuts
from cacap_core.analysis.competition.pool import Pool
from cacap_core.analysis.competition.spanning import plain_tree
from cacap_core.model.bitsets import bits, members

T = TypeVar("T")

_REMOVAL = 4.0  # a removed link costs as much as this many added ones
_SHAPE = 2.5  # and so does each step that a tree lacks to competition
_STEPS_PER_WALK = 10
_LARGEST_FOR_SHORTCUTS = 25


@dataclass(frozen=True, order=True)
class Target:
    """A solution in the order of its links, and an estimate of what it takes to make it optimal.

    Paths compete at `core[0]`, of which `core[1]` is a non-final child. `rivals` are the own links
    that could replace one of the two, or that a new link repeats. `least` is the cost if only they
    have to go.
    """

    cost: float
    nodes: tuple[int, ...]
    core: tuple[int, int] = field(compare=False)
    rivals: int = field(compare=False)
    least: float = field(compare=False)


def find_targets(pool: Pool, rng: Random, work: int, start: int = 0) -> list[Target]:
    """The finds, the most promising first. With none after `work`, it tries for longer.

    Walks keep as much of the solution `start` as they can.
    """
    graph, begun = pool.graph, pool.graph.work
    cuts = inner_cuts(pool.reduction, graph, rng)
    cuts.sort(key=lambda cut: (cut & pool.own).bit_count())
    targets: list[Target] = []
    found: set[int] = set()
    for walk in count():
        if len(cuts) < 2 or graph.work - begun > (work if targets else 3 * work):
            break
        # Clinging to own links can keep a walk from every find, so some walks ignore them.
        thrifty = walk % 6 != 5 and (bool(targets) or graph.work - begun < work)
        if targets and walk % 3 == 0:
            allowed, solution = graph.everything, bits(_early(targets[:12], rng).nodes)
        else:
            allowed, core = _across_two_cuts(pool, cuts, rng)
            if not core or graph.gaps(allowed):
                continue
            kept = start & allowed if thrifty and rng.random() < 0.7 else 0
            solution = _completed(pool, kept | core, allowed, rng, own_share=0.8 * thrifty)
        for nodes, contests in _walk(pool, solution, allowed, rng, thrifty):
            if bits(nodes) not in found:
                found.add(bits(nodes))
                insort(targets, _target(pool, nodes, contests))
    return targets


def _across_two_cuts(pool: Pool, cuts: list[int], rng: Random) -> tuple[int, int]:
    """The links that stay allowed, and u and v among them; no u and v if the cuts have none."""
    graph = pool.graph
    graph.spend(40)
    one, other = _early(cuts, rng), _early(cuts, rng)
    core, reach = 0, graph.everything
    for options in (one & ~other, other & ~one):
        options &= reach
        if not options:
            return 0, 0
        if rng.random() < 0.5:
            options = options & ~pool.beside_terminals or options
        if rng.random() < 0.5:
            options = options & pool.own or options
        v = _one_of(options, rng, skew=2)
        core, reach = core | 1 << v, graph.near[v]
    return graph.everything & ~(one | other) | core, core


def _walk(
    pool: Pool, solution: int, allowed: int, rng: Random, thrifty: bool
) -> Iterator[tuple[tuple[int, ...], list[tuple[int, int]]]]:
    """The solutions with competing paths that a walk meets, each with `Pool.contests`."""
    wanderer, energy = solution, math.inf
    for _ in range(_STEPS_PER_WALK):
        nodes = _ordered(pool, solution, rng)
        tree = plain_tree(pool.graph, nodes)
        lacking = _lacking(tree)
        if not lacking:
            if contests := pool.contests(tree):
                yield nodes, contests
            else:
                lacking = 0.5
        added = (solution & ~pool.own).bit_count() if thrifty and pool.own else 0
        fresh = _SHAPE * lacking + added
        if fresh < energy + rng.expovariate(1):
            wanderer, energy = solution, fresh
        solution = _changed(pool, wanderer, allowed, rng)


def _early(options: Sequence[T], rng: Random, skew: int = 2) -> T:
    """A random one. With a `skew` above 1, the first ones come more often."""
    return options[int(len(options) * rng.random() ** skew)]


def _ordered(pool: Pool, solution: int, rng: Random) -> tuple[int, ...]:
    """New links that may be non-final come last, since a terminal hangs on its first neighbour."""
    new, free = list(members(solution & ~pool.own)), pool.graph.free(solution)
    rng.shuffle(new)
    return pool.in_order(solution, sorted(new, key=lambda v: free >> v & 1))


def _lacking(tree: TreeChoice) -> float:
    """How far a tree is from two adjacent non-final nodes, one of which has three neighbours."""
    degree = Counter(chain.from_iterable(tree.edges))
    non_final = set(tree.nodes) - set(tree.holders)
    pairs = [(u, v) for u, v in tree.edges if u in non_final and v in non_final]
    if any(max(degree[u], degree[v]) >= 3 for u, v in pairs):
        return 0
    if pairs or any(degree[u] >= 3 for u in non_final):
        return 1
    return 2 if non_final else 3


def _target(pool: Pool, nodes: tuple[int, ...], contests: list[tuple[int, int]]) -> Target:
    solution = bits(nodes)
    small = len(nodes) <= _LARGEST_FOR_SHORTCUTS
    examined = nodes if small else set(chain.from_iterable(contests[:4]))
    stand_ins = {v: pool.graph.stand_ins(solution, v) & pool.own for v in examined}
    rivals, core = min(
        ((stand_ins[u] | stand_ins[v], (u, v)) for u, v in contests[:4]),
        key=lambda entry: entry[0].bit_count(),
    )
    rivals |= pool.repeated_by(solution)
    once = twice = 0  # a link that can replace either of two may well replace both
    for links in stand_ins.values():
        once, twice = once | links, twice | once & links
    added = sum(_price(pool.hops[v]) for v in members(solution & ~pool.own))
    least = _REMOVAL * rivals.bit_count() + added
    return Target(
        least + 0.4 * _REMOVAL * (twice & ~rivals).bit_count(), nodes, core, rivals, least
    )


def _price(hops: int) -> float:
    """Short links are easier to read in a drawing, but not those that lie beside an edge."""
    return 1.3 if hops == 1 else 1 + 0.02 * min(hops, 15)


def _changed(pool: Pool, solution: int, allowed: int, rng: Random) -> int:
    """Take in an own link, or drop one or two neighbouring links and mend the gaps."""
    graph = pool.graph
    if (unused := pool.own & allowed & ~solution) and rng.random() < 0.35:
        taken = 1 << _one_of(unused, rng)
        return _pruned(pool, solution | taken, rng, last=taken)
    free = graph.free(solution)
    near_free = graph.near[_one_of(free, rng)] & solution if free and rng.random() < 0.5 else 0
    v = _one_of(near_free or solution, rng)
    dropped = 1 << v
    if graph.near[v] & solution and rng.random() < 0.4:
        dropped |= 1 << _one_of(graph.near[v] & solution, rng)
    return _completed(pool, solution ^ dropped, allowed, rng, own_share=0.4, shunned=dropped)


def _completed(
    pool: Pool, chosen: int, allowed: int, rng: Random, own_share: float, shunned: int = 0
) -> int:
    """Grow the piece with the fewest ways out, mostly by short links, until all are one."""
    before = chosen
    while gaps := [gap & allowed for gap in pool.graph.gaps(chosen)]:
        options = min(gaps, key=int.bit_count)
        options = options & ~shunned or options
        if rng.random() < own_share:
            options = options & pool.own or options
        else:
            options = options & ~pool.own or options
        if rng.random() < 0.5:
            for gap in gaps:
                options = options & gap or options
        chosen |= 1 << _one_of(options, rng, skew=2)
    return _pruned(pool, chosen, rng, last=chosen & ~before if shunned else 0)


def _pruned(pool: Pool, solution: int, rng: Random, last: int) -> int:
    """Drop redundant links: new ones mostly before own ones, and those in `last` last."""
    turn = {
        v: (last >> v & 1, (pool.own >> v & 1) + 1.5 * rng.random())
        for v in members(pool.graph.free(solution))
    }
    for v in sorted(turn, key=turn.__getitem__):
        if not pool.graph.gaps(solution ^ 1 << v):
            solution ^= 1 << v
    return solution


def _one_of(nodes: int, rng: Random, skew: int = 1) -> int:
    return _early(list(members(nodes)), rng, skew)
