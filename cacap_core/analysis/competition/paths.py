"""Paths compete at a non-final node u if two of its children have P(child) of different weights.

Only there does step 3 of Algorithm 2 decide by weight. It takes a non-final node with three
neighbours or more, and the root matters, since the neighbour towards it is no child.

From r, the paths at u weigh 1 and 1/2 + 1. From b they tie:

>>> from cacap_core import Instance
>>> from cacap_core.algorithms.witness.algorithm2 import build_witness
>>> from cacap_core.algorithms.witness.tree import tree_as_given
>>> tree = tree_as_given(Instance.of(map(tuple, "ru ua uv vb".split()), problem="witness"))
>>> competing_nodes(build_witness(tree, root="r")), competition_by_root(tree)
(['u'], {'a': 1, 'b': 0, 'r': 1})
"""

from collections import Counter
from math import lcm

from cacap_core.algorithms.witness.rooted import Rooted
from cacap_core.algorithms.witness.tree import SteinerTree
from cacap_core.algorithms.witness.witness_tree import Witness


def competing_nodes(witness: Witness) -> list[str]:
    """The nodes at which paths of different weights compete, from the leaves up."""
    children, weight = witness.rooted.children, witness.path_weight
    return [u for u in witness.marked if len({weight[child] for child in children[u]}) > 1]


def best_root(tree: SteinerTree) -> str:
    """The first leaf from which paths compete at the most nodes."""
    competition = competition_by_root(tree)
    return max(competition, key=competition.__getitem__)


def competition_by_root(tree: SteinerTree) -> dict[str, int]:
    """For each leaf, in natural order: at how many nodes paths compete if it is the root."""
    leaves = tree.leaves()
    rooted = Rooted(tree, leaves[0])
    offers = _offers(tree, rooted)
    tallies = {u: Counter(weights.values()) for u, weights in offers.items()}

    def competes(u: str, parent: str) -> bool:
        if u not in offers:
            return False
        lost_with_parent = tallies[u][offers[u][parent]] == 1
        return len(tallies[u]) - lost_with_parent > 1

    # Moving the root down to a leaf gives new parents only to the nodes on the way.
    total = {rooted.root: sum(competes(u, parent) for u, parent in rooted.parent.items())}
    for v, u in rooted.parent.items():
        before = u != rooted.root and competes(u, rooted.parent[u])
        total[v] = total[u] - before + competes(u, v)
    return {leaf: total[leaf] for leaf in leaves}


def _offers(tree: SteinerTree, rooted: Rooted) -> dict[str, dict[str, int]]:
    """For each non-final u and neighbour v, the weight of P(v) if v is a child of u.

    The weights are scaled to whole numbers, so that ties stay exact.
    """
    degree = {u: len(rooted.children[u]) + 1 for u in rooted.order if u not in tree.final}
    one = lcm(*set(degree.values()))
    offers: dict[str, dict[str, int]] = {u: {} for u in degree}
    for u in reversed(degree):  # from the children
        for v in rooted.children[u]:
            offers[u][v] = one // degree[v] + min(offers[v].values()) if v in degree else one
    for u in degree:  # from the parent
        offers[u].setdefault(rooted.parent[u], one)
        lightest, second = sorted(offers[u].values())[:2]
        for v in rooted.children[u]:
            if v in degree:
                offers[v][u] = one // degree[u] + (second if offers[u][v] == lightest else lightest)
    return offers
