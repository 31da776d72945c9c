"""Other ways to choose a witness tree, to hold Algorithm 2 against."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from fractions import Fraction
from itertools import permutations
from random import Random

from cacap_core.algorithms.witness.algorithm2 import (
    build_witness,
    children_of_non_final,
    contract_marked_edges,
    mark_lightest_paths,
)
from cacap_core.algorithms.witness.tree import SteinerTree
from cacap_core.algorithms.witness.witness_tree import Witness
from cacap_core.analysis.best import Scored, score
from cacap_core.model.budget import Budget
from cacap_core.model.instance import Pair
from cacap_core.model.weight import PAPERS, Weight

ALL_ALIKE = Weight("1")


def _marking(witness: Witness, marked: Mapping[str, str]) -> Witness:
    """Step 4 of Algorithm 2, after other choices in step 3."""
    return contract_marked_edges(witness.tree, witness.rooted, witness.rank, witness.weight, marked)


def with_marks(witness: Witness, marks: Iterable[Pair]) -> Witness:
    """Algorithm 2, except that these tree edges are marked. A later mark at a node wins."""
    children, parent = children_of_non_final(witness.tree, witness.rooted), witness.rooted.parent
    for ends in marks:
        for u, child in permutations(ends):
            if u in children and parent.get(child) == u:
                children[u] = [child]  # the only way down that is left
    return _marking(witness, mark_lightest_paths(children, witness.weight, witness.rank))


def shortest_paths(witness: Witness) -> Witness:
    """Mark the path with the fewest nodes; ties go to the earlier leaf."""
    return build_witness(witness.tree, witness.rooted.root, tuple(witness.rank), ALL_ALIKE)


def random_children(witness: Witness, seed: int) -> Witness:
    """Mark a child at random at every node."""
    children, rng = children_of_non_final(witness.tree, witness.rooted), Random(seed)
    return _marking(witness, {u: rng.choice(below) for u, below in children.items()})


def star(witness: Witness) -> Scored:
    """Join the root to every other final node. If those are all leaves, that is a contraction."""
    rooted = witness.rooted
    scored = score(witness.tree, ((rooted.root, v) for v in witness.rank if v != rooted.root))
    if any(rooted.children[v] for v in witness.rank if v != rooted.root):
        return scored
    return replace(scored, contracted=tuple((rooted.parent[v], v) for v in witness.marked))


def by_root(
    tree: SteinerTree, order: tuple[str, ...], budget: Budget, rule: Weight = PAPERS
) -> dict[str, Fraction]:
    """Algorithm 2's average from every leaf."""
    leaves, averages = tree.leaves(), {}
    for i, leaf in enumerate(leaves):
        budget.report("Trying every root", i / len(leaves))
        averages[leaf] = build_witness(tree, leaf, order, rule).average
    return averages
