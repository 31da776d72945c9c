"""The deletion process: while Algorithm 1 runs, the optimal tree T wears away.

The witness edges are taken between terminals here (§4.1). A sampled component C joins its
terminals, so there are sets B of witness edges that could go. One B is drawn, with the chances that
`marking` finds, and its edges are marked. These are not the marks of Algorithm 2. W(v) holds the at
most w(v) witness edges whose paths in T run through v, and v leaves T once all of them are marked.

An iteration counts as 1/M of time, where M = Σx. The paper counts iterations instead, and keeps M
constant with a dummy component that buys nothing.

Guarantee: what is left of T, with the sampled components, always connects the terminals. A node
lasts for at most H(|W(v)|) in expectation.
In the paper: §3, Lemmas 1 and 2. The algorithm itself never sees T.

>>> from cacap_core.instances.gallery import example
>>> from cacap_core.study import Settings, Study
>>> study = Study(example("steiner-path").instance, Settings(k=2))
>>> steps = delete(study.steiner, study.witness(), study.run())
>>> [(len(step.marked), len(step.deleted), step.time, step.spanning) for step in steps]
[(1, 1, 0.5, True), (1, 2, 1.5, True)]
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from random import Random

from networkx.utils import UnionFind

from cacap_core.algorithms.reduction.steiner import SteinerInstance
from cacap_core.algorithms.rounding.algorithm1 import Iteration
from cacap_core.algorithms.rounding.run import Run
from cacap_core.algorithms.witness.witness_tree import Witness
from cacap_core.analysis.marking import Edges, Marking, marking
from cacap_core.model.budget import Budget


def delete(
    steiner: SteinerInstance, witness: Witness, run: Run, budget: Budget | None = None
) -> Iterator["Deletion"]:
    """The process along one run. Edges are numbered as in `witness.terminal_edges()`."""
    tree, rng, time = _WearingTree(steiner, witness), Random(f"marks {run.seed}"), 0.0
    for i, step in enumerate(run.iterations):
        unmarked = tree.unmarked_edges(step.solution.instance)
        y = marking(step.solution, unmarked, budget)  # 1. find the sets B that each C can mark
        options = _given_the_sample(y, step)
        [marked] = rng.choices(list(options), list(options.values()))  # 2. draw B for the sampled C
        deleted = tree.mark(marked)  # 3. delete each v whose W(v) is now all marked
        spanning = tree.spans_with(run.iterations[: i + 1])  # 4. check that all is connected
        time += 1 / step.solution.mass
        yield Deletion(
            step, y, _chances(y, unmarked, step), options, marked, deleted, time, spanning
        )


@dataclass(frozen=True)
class Deletion:
    """One iteration, as the analysis sees it."""

    iteration: Iteration
    split: Marking  # y(C, B)
    chance: Mapping[int, float]  # of each unmarked edge to be marked, before C was sampled
    options: Mapping[frozenset[int], float]  # the chance of each set B, after C was sampled
    marked: frozenset[int]
    deleted: tuple[str, ...]
    time: float  # Σ 1/M so far
    spanning: bool  # whether Lemma 2 holds


def terminal_pairs(steiner: SteinerInstance, witness: Witness) -> list[tuple[int, int]]:
    """The witness edges, between the numbers of their terminals."""
    number = {name: t for t, name in enumerate(steiner.terminal_names)}
    return [(number[p], number[q]) for p, q in witness.terminal_edges()]


def needed_by(witness: Witness) -> dict[str, set[int]]:
    """W(v) for each node of T: the witness edges whose paths run through it."""
    node_at = {name: v for v, names in witness.tree.terminals_at.items() for name in names}
    edges: dict[str, set[int]] = {v: set() for v in witness.tree.nodes}
    for e, (p, q) in enumerate(witness.terminal_edges()):
        for v in witness.rooted.path(node_at[p], node_at[q]):
            edges[v].add(e)
    return edges


def _given_the_sample(y: Marking, step: Iteration) -> dict[frozenset[int], float]:
    x = step.solution.x[step.component]
    return {edges: amount / x for edges, amount in y[step.component].items()}


def _chances(y: Marking, unmarked: Edges, step: Iteration) -> dict[int, float]:
    chance, mass = dict.fromkeys(unmarked, 0.0), step.solution.mass
    for sets in y.values():
        for edges, amount in sets.items():
            for e in edges:
                chance[e] += amount / mass
    return chance


class _WearingTree:
    """What is left of T, and of its witness tree."""

    def __init__(self, steiner: SteinerInstance, witness: Witness) -> None:
        self._tree = witness.tree
        self._number = {name: t for t, name in enumerate(steiner.terminal_names)}
        self._unmarked = dict(enumerate(terminal_pairs(steiner, witness)))
        self._needed_by = needed_by(witness)  # only for the nodes that are left

    def unmarked_edges(self, contracted: SteinerInstance) -> Edges:
        """They form a spanning tree of the terminals that are left."""
        owner = contracted.owner
        return {e: (owner[p], owner[q]) for e, (p, q) in self._unmarked.items()}

    def mark(self, edges: frozenset[int]) -> tuple[str, ...]:
        """Mark these edges, and delete the nodes that no unmarked edge needs. Returns those."""
        for e in edges:
            del self._unmarked[e]
        deleted = tuple(v for v, its in self._needed_by.items() if its.isdisjoint(self._unmarked))
        for v in deleted:
            del self._needed_by[v]
        return deleted

    def spans_with(self, done: Sequence[Iteration]) -> bool:
        """Whether the nodes that are left and the sampled components connect all terminals."""
        joined, left = UnionFind(), set(self._needed_by)
        for edge in filter(left.issuperset, self._tree.edges):
            joined.union(*edge)
        for v in left.intersection(self._tree.final):
            joined.union(v, *(self._number[name] for name in self._tree.terminals_at[v]))
        for step in done:
            joined.union(*step.component.terminals)
        return len({joined[t] for t in self._number.values()}) == 1
