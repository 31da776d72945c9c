"""A sample of a network's weak cuts, each as the set of links that cross it.

In a solution with no redundant link, a non-final link is the only one across some cut. That cut
has more than one terminal's nodes on each side, since else the link would hold that terminal.
"""

from collections.abc import Iterator
from functools import reduce
from itertools import islice
from operator import xor
from random import Random

from cacap_core.algorithms.reduction import Reduction
from cacap_core.algorithms.reduction.blocks import Blocks
from cacap_core.algorithms.reduction.projections import Projections
from cacap_core.analysis.competition.bitgraph import BitGraph
from cacap_core.model.bitsets import rows_of

_SAMPLES = 400


def inner_cuts(reduction: Reduction, graph: BitGraph, rng: Random) -> list[int]:
    """Different cuts, none of which just parts one terminal from the rest."""
    structure = reduction.structure
    assert structure is not None
    passing = rows_of(structure.paths.passes.T)
    # A link crosses a cut if it passes exactly one of the branches on the cut's first side.
    cuts = (
        reduce(xor, (passing[v] & within for v in side))
        for within, side in islice(_sides(structure, passing, rng), _SAMPLES)
    )
    return [cut for cut in dict.fromkeys(cuts) if cut and cut not in graph.around]


def _sides(
    structure: Blocks | Projections, passing: list[int], rng: Random
) -> Iterator[tuple[int, list[int]]]:
    """The links that go through a cut node or a cycle, and some of its blocks or an arc of it."""
    if isinstance(structure, Blocks):
        junctions = [list(at) for at in structure.tree.blocks_at.values() if len(at) > 1]
    else:
        junctions = [list(cycle) for cycle in structure.cactus.cycles]
    through = []
    for branches in junctions:
        once = twice = 0
        for v in branches:
            once, twice = once | passing[v], twice | once & passing[v]
        through.append(twice)
    while True:
        for i in rng.sample(range(len(junctions)), len(junctions)):
            branches = junctions[i]
            if isinstance(structure, Blocks):
                rng.shuffle(branches)
            start = rng.randrange(len(branches))
            length = 1 + int((len(branches) // 2) * rng.random() ** 2)
            yield through[i], (branches * 2)[start : start + length]
