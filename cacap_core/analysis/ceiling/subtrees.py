"""The subtrees of a tree as the proof sees them: a path weight x, and a surplus E(0)."""

from fractions import Fraction
from typing import NamedTuple

from cacap_core.algorithms.witness.witness_tree import Witness
from cacap_core.analysis.patterns.score import PatternScore
from cacap_core.analysis.patterns.tally import rounded_harmonic
from cacap_core.model.patterns.tree import PatternTree


class Subtree(NamedTuple):
    """The weight of its marked path without the leaf, its Σ H(w), and its number of nodes."""

    weight: Fraction
    total: float
    size: int

    def surplus(self, target: Fraction) -> float:
        """E(0)."""
        return self.total - float(target) * self.size


def w_on_its_own(witness: Witness, u: str) -> dict[str, int]:
    """w along P(u) if only one witness edge enters the subtree of u. No other w there changes."""
    further = witness.w[u] - len(witness.rooted.children[u]) - (0 if u in witness.marked else 2)
    return {v: witness.w[v] - further for v in witness.path(u)}


def subtrees_of(witness: Witness) -> dict[str, Subtree]:
    """For each node but the root, all that lies below it, past any final nodes too."""
    rooted, found = witness.rooted, dict[str, Subtree]()
    sizes = rooted.subtree_sums(dict.fromkeys(witness.w, 1))
    totals = rooted.subtree_sums({v: rounded_harmonic(w) for v, w in witness.w.items()})
    for u in rooted.parent:
        on_path = w_on_its_own(witness, u).items()
        saved = sum(rounded_harmonic(witness.w[v]) - rounded_harmonic(w) for v, w in on_path)
        found[u] = Subtree(witness.path_weight[u] - 1, totals[u] - saved, sizes[u])
    return found


def subtrees_in(tree: PatternTree) -> dict[str, Subtree]:
    """One for each pattern that the tree uses. The last is the one below the root."""
    scored, used = PatternScore(tree), tree.within(tree.top)
    return {
        name: Subtree(scored.weight[name] - 1, tally.surplus(0), tally.size)
        for name, tally in scored.hanging.items()
        if name in used
    }
