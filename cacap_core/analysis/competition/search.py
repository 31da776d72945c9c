"""Among the trees of optimal solutions, those on which Algorithm 2 has the most to show.

>>> from cacap_core import Instance
>>> from cacap_core.algorithms.reduction import reduce
>>> star = [("hub", v) for v in "abcdef"]
>>> steiner = reduce(Instance.of(star, map(tuple, "ab bc ad be cf".split()))).steiner
>>> trees = teaching_trees(steiner, range(5))
>>> merit(steiner, trees[0]).competing, merit(steiner, trees[-1]).competing
(1, 0)
"""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator
from itertools import chain, islice
from random import Random
from typing import NamedTuple

from cacap_core.algorithms.reduction.steiner import SteinerInstance
from cacap_core.analysis.competition.bitgraph import BitGraph
from cacap_core.analysis.competition.choice import TreeChoice
from cacap_core.analysis.competition.optima import by_branching, by_swaps
from cacap_core.analysis.competition.paths import competition_by_root
from cacap_core.analysis.competition.spanning import forked_trees, plain_tree, random_tree
from cacap_core.model.bitsets import bits, members
from cacap_core.model.budget import Budget

MOST_TREES = 8
_LARGEST_SEARCHED = 150  # nodes in a solution; past this, no other solutions are sought
_SWAP_WORK = 60_000
_BRANCH_WORK = 400_000
_RANDOM_TREES = 6


class Merit(NamedTuple):
    """How many nodes have paths of different weights, have a choice, and are non-final."""

    competing: int
    choosing: int
    non_final: int


def merit(steiner: SteinerInstance, choice: TreeChoice) -> Merit:
    """What a tree shows from its best root. More is better."""
    degree = Counter(chain.from_iterable(choice.edges))
    non_final = set(choice.nodes) - set(choice.holders)
    choosing = sum(degree[u] >= 3 for u in non_final)
    if not choosing or len(non_final) < 2:
        return Merit(0, choosing, len(non_final))
    tree = choice.named(steiner.node_names, steiner.terminal_names)
    return Merit(max(competition_by_root(tree).values()), choosing, len(non_final))


def teaching_trees(
    steiner: SteinerInstance,
    solution: Iterable[int],
    budget: Budget | None = None,
    others: bool = True,
) -> tuple[TreeChoice, ...]:
    """Different trees of a solution, the best first. With `others`, also of equally cheap ones.

    The solution's plain tree is always among them. It is the first if its paths compete, or if no
    tree gives Algorithm 2 any choice.
    """
    graph, rng, given = BitGraph(steiner, budget), Random(0), bits(solution)
    plain = plain_tree(graph, list(members(given)))
    solutions = [given]
    if others and given.bit_count() <= _LARGEST_SEARCHED:
        solutions += _other_solutions(graph, given, rng)
    merits = {plain: merit(steiner, plain)}
    for nodes in solutions:
        for tree in _trees_of(graph, nodes, rng):
            if tree not in merits:
                merits[tree] = merit(steiner, tree)
    ranked = sorted(merits, key=merits.__getitem__, reverse=True)
    if merits[plain].competing or not merits[ranked[0]].choosing:
        ranked.insert(0, plain)
    shortlist = _varied(ranked, merits)[:MOST_TREES]
    return tuple(shortlist if plain in shortlist else [*shortlist[:-1], plain])


def _trees_of(graph: BitGraph, solution: int, rng: Random) -> Iterator[TreeChoice]:
    yield plain_tree(graph, list(members(solution)))
    few = 2 if solution.bit_count() > _LARGEST_SEARCHED else None
    yield from islice(forked_trees(graph, solution, rng), few)
    yield from (random_tree(graph, solution, rng) for _ in range(few or _RANDOM_TREES))


def _other_solutions(graph: BitGraph, given: int, rng: Random) -> list[int]:
    """Those whose paths can compete, and after them those with the most free nodes."""
    found: dict[int, bool] = {given: False}
    wanted = MOST_TREES - 1
    for solution in _candidates(graph, given):
        if solution not in found and solution.bit_count() == given.bit_count():
            trees = forked_trees(graph, solution, rng)
            found[solution] = any(merit(graph.steiner, tree).competing for tree in trees)
            wanted -= found[solution]
            if not wanted:
                break
    del found[given]
    ranked = sorted(found, key=lambda s: (found[s], graph.free(s).bit_count()), reverse=True)
    return ranked[: MOST_TREES - 1]


def _candidates(graph: BitGraph, given: int) -> Iterator[int]:
    """Competition takes five nodes, of which two hold no terminal. Most work goes to those."""
    size, everything = given.bit_count(), graph.everything
    yield from islice(by_swaps(graph, given, graph.work + _SWAP_WORK), 300)
    if size >= 5:
        yield from by_branching(graph, everything, size, graph.work + _BRANCH_WORK, spare=2)
    yield from islice(by_branching(graph, everything, size, graph.work + _SWAP_WORK), 100)


def _varied(ranked: list[TreeChoice], merits: dict[TreeChoice, Merit]) -> list[TreeChoice]:
    """Competing trees first, and each solution once before any comes again.

    Trees with the same edges and final nodes look alike, so only one of them stays.
    """
    by_look: dict[Hashable, TreeChoice] = {}
    for tree in ranked:
        look = frozenset(map(frozenset, tree.edges)), frozenset(tree.holders)
        by_look.setdefault(look, tree)
    turns: Counter[tuple[int, ...]] = Counter()
    place = {}
    for tree in by_look.values():
        place[tree] = not merits[tree].competing, turns[tree.nodes]
        turns[tree.nodes] += 1
    return sorted(place, key=place.__getitem__)
