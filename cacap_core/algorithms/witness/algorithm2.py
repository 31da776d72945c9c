"""Algorithm 2: the deterministic witness tree on the final nodes.

T is an optimal Steiner tree, and its final nodes are those with a terminal. A witness tree W joins
the final nodes, and each of its edges stands for a path in T. w(v) counts the paths through v, plus
1 if v is final. Algorithm 1 pays at most H(w(v)) = 1 + 1/2 + … + 1/w(v) for v in expectation, if
k ≥ |R|. So a good W keeps the average of H(w) low.

T hangs from a root. Cutting it at its final nodes gives the final-components, whose leaves are the
final nodes. The paper treats them in turn, and one pass from the bottom up treats them all alike.

A non-final node of degree d weighs 1/d, and marks its lightest path down to a leaf of its
final-component. Contracting the marked edges merges it into that leaf. The other edges form W.

Guarantee: with the paper's rule 1/d, the average of H(w) over the Steiner nodes is below 1.8917.
In the paper: §4.3, Theorem 8. The steps are reconstructed, as `docs/mathematics.md` explains.

At u, the path to a weighs 1/3 + 1, and the one through v weighs 1/3 + 1/3 + 1:

>>> from cacap_core import Instance
>>> from cacap_core.algorithms.witness.tree import tree_as_given
>>> tree = tree_as_given(Instance.of(map(tuple, "ru ua uv vb vc".split()), problem="witness"))
>>> witness = build_witness(tree, root="r")
>>> witness.marked, witness.edges, witness.average
({'v': 'b', 'u': 'a'}, (('r', 'a'), ('a', 'b'), ('b', 'c')), Fraction(29, 18))
"""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from math import lcm

from cacap_core.algorithms.witness.rooted import Rooted
from cacap_core.algorithms.witness.score import w_values
from cacap_core.algorithms.witness.tree import SteinerTree
from cacap_core.algorithms.witness.witness_tree import Witness
from cacap_core.model.errors import InputError
from cacap_core.model.weight import PAPERS, Weight
from cacap_core.model.words import listing, natural

Weights = Mapping[str, Fraction]
Ranks = Mapping[str, int]


def build_witness(
    tree: SteinerTree, root: str | None = None, order: Sequence[str] = (), rule: Weight = PAPERS
) -> Witness:
    """Algorithm 2. The leaves in `order` win ties; the others follow in natural order."""
    rooted = _root_at_a_leaf(tree, root)
    children = children_of_non_final(tree, rooted)
    rank = _order_leaves(tree, order)  # 1. fix an order of the leaves
    weight = _weigh_nodes(tree, children, rule)  # 2. a non-final node weighs 1/d, a leaf 1
    marked = mark_lightest_paths(children, weight, rank)  # 3. mark each lightest path P(u)
    return contract_marked_edges(tree, rooted, rank, weight, marked)  # 4. what remains is W


def mark_lightest_paths(
    children: Mapping[str, Sequence[str]], weight: Weights, rank: Ranks
) -> dict[str, str]:
    """The marked child of each non-final node. P(u) is u, and then the lightest P of a child."""
    path_weight, leaf_rank = _as_whole_numbers(weight), dict(rank)
    marked = {}

    def lightest_then_earliest(child: str) -> tuple[int, int]:
        return path_weight[child], leaf_rank[child]

    for u, below in children.items():
        child = min(below, key=lightest_then_earliest) if len(below) > 1 else below[0]
        marked[u] = child
        path_weight[u] += path_weight[child]
        leaf_rank[u] = leaf_rank[child]
    return marked


def contract_marked_edges(
    tree: SteinerTree, rooted: Rooted, rank: Ranks, weight: Weights, marked: Mapping[str, str]
) -> Witness:
    """Name each contracted piece after its leaf. Each unmarked edge then joins two final nodes."""
    leaf = {v: v for v in tree.final}
    for u, child in marked.items():  # children come before their parents
        leaf[u] = leaf[child]
    edges = tuple((leaf[p], leaf[u]) for u, p in rooted.parent.items() if marked.get(p) != u)
    w = w_values(rooted, tree.final, edges)
    return Witness(tree, rooted, rank, weight, marked, leaf, edges, w)


def children_of_non_final(tree: SteinerTree, rooted: Rooted) -> dict[str, list[str]]:
    """The nodes that must choose a child, from the leaves up, each with its children."""
    final = tree.final
    return {u: rooted.children[u] for u in reversed(rooted.order) if u not in final}


def _root_at_a_leaf(tree: SteinerTree, root: str | None) -> Rooted:
    """The root must have at most one neighbour in T, so not every final node will do."""
    if root is None:
        return Rooted(tree, tree.leaves()[0])
    if root in tree.final and len((rooted := Rooted(tree, root)).children[root]) <= 1:
        return rooted
    raise InputError(
        f"The root must be a leaf of the tree, and “{root}” is not. "
        f"The leaves are {listing(tree.leaves())}."
    )


def _order_leaves(tree: SteinerTree, first: Sequence[str]) -> Ranks:
    final = tree.final
    ordered = dict.fromkeys([*(v for v in first if v in final), *natural(final)])
    return {v: i for i, v in enumerate(ordered)}


def _weigh_nodes(tree: SteinerTree, children: Mapping[str, Sequence[str]], rule: Weight) -> Weights:
    inner = {u: rule(len(below) + 1) for u, below in children.items()}
    return dict.fromkeys(tree.final, Fraction(1)) | inner


def _as_whole_numbers(weight: Weights) -> dict[str, int]:
    """The weights times their common denominator. Ties stay exact, and adding is far faster."""
    common = lcm(*{own.denominator for own in weight.values()})
    return {v: own.numerator * (common // own.denominator) for v, own in weight.items()}
