"""The induction behind Theorem 8, computed from the definitions and exactly.

Lemma 5 bounds h(Q_u) = Σ H(w^u), and keeps a reserve for the witness edges that come down P(u)
later: Σ 1/d over P(u), plus δ. The ledger of a node lists these amounts.

Guarantee: h(Q_u) + Σ 1/d + δ < 1.8917·|Q_u| at every node but the root.
In the paper: §4.3, Lemmas 3 to 6.

The bound is tightest at a leaf, and at a node with four children:

>>> leaf_needs(), psi(4)
(Fraction(227, 120), Fraction(227, 120))
"""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from itertools import count

from cacap_core.algorithms.rounding.guarantee import GAMMA
from cacap_core.algorithms.witness.score import harmonic, harmonic_sum, w_values
from cacap_core.algorithms.witness.witness_tree import FinalComponent, Witness
from cacap_core.model.instance import Pair
from cacap_core.model.words import natural

DELTA = Fraction(7, 120)
LEAF_DEGREE = 3  # what the analysis takes d to be at a leaf


def leaf_needs(delta: Fraction = DELTA) -> Fraction:
    """The left side of Lemma 5 at a leaf."""
    return harmonic(2) + Fraction(1, LEAF_DEGREE) + delta


def psi(p: int, delta: Fraction = DELTA) -> Fraction:
    """The most that a node with p children adds to the left side of Lemma 5."""
    return 2 * harmonic(p + 1) - (p - 1) * (Fraction(1, 3) + delta) - harmonic(2)


def neediest(delta: Fraction) -> int:
    """The p with the largest ψ(p), for any δ ≥ 0.

    ψ(p + 1) − ψ(p) = 2/(p + 2) − 1/3 − δ falls as p grows, so the first p that is no worse than
    the next one is the peak.
    """
    return next(p for p in count(1) if psi(p + 1, delta) <= psi(p, delta))


def budget_needed(delta: Fraction) -> Fraction:
    """The least constant on the right of Lemma 5 with which the induction works for this δ."""
    return max(leaf_needs(delta), psi(neediest(delta), delta))


def reciprocals(witness: Witness, u: str) -> dict[str, Fraction]:
    """1/d at each node of P(u)."""
    return {v: Fraction(1, _d(witness, v)) for v in witness.path(u)}


def _d(witness: Witness, v: str) -> int:
    return witness.degree(v) if v in witness.marked else LEAF_DEGREE


@dataclass(frozen=True)
class Ledger:
    """Lemma 5 at one node u: W^u, the values w^u on Q_u, h(Q_u), and Σ 1/d over P(u)."""

    edges: tuple[Pair, ...]
    w: Mapping[str, int]
    h: Fraction
    reserve: Fraction

    @property
    def left(self) -> Fraction:
        """h(Q_u) + Σ 1/d + δ."""
        return self.h + self.reserve + DELTA

    @property
    def right(self) -> Fraction:
        """1.8917·|Q_u|."""
        return GAMMA * len(self.w)


def ledger(witness: Witness, u: str) -> Ledger:
    """The ledger of any node but the root."""
    inside = witness.inside(u)
    ends = ((witness.leaf[witness.rooted.parent[v]], witness.leaf[v]) for v in inside[1:])
    edges = (*((p, q) for p, q in ends if p != q), witness.edge_of(u))
    everywhere = w_values(witness.rooted, witness.tree.final, edges)
    w = {v: everywhere[v] for v in inside}
    reserve = sum(reciprocals(witness, u).values(), Fraction(0))
    return Ledger(edges, w, harmonic_sum(w.values()), reserve)


@dataclass(frozen=True)
class Lemma4:
    """Its four claims at a node u with p children.

    `own` is w^u(u), which (a) says is p. (b) and (c) say that no node changes off P(u₁): `changed`
    lists those that do. (d) bounds `growth`: node → (the rise of H, its bound).
    """

    p: int
    own: int
    in_other_subtrees: int
    beside_the_path: int
    changed: tuple[str, ...]
    growth: Mapping[str, tuple[Fraction, Fraction]]


def lemma_4(witness: Witness, ledgers: Mapping[str, Ledger], u: str) -> Lemma4:
    """The claims at a non-final node, from its ledger and its children's."""
    children, first = witness.rooted.children[u], witness.marked[u]
    p, after, path = len(children), ledgers[u].w, witness.path(first)
    before = {v: w for child in children for v, w in ledgers[child].w.items()}
    growth = {
        v: (
            sum((Fraction(1, t + 1) for t in range(before[v], after[v])), Fraction(0)),
            sum((Fraction(1, _d(witness, v) + j - 2) for j in range(2, p + 1)), Fraction(0)),
        )
        for v in path
    }
    changed = tuple(v for v in before if v not in growth and before[v] != after[v])
    first_size = len(ledgers[first].w)
    return Lemma4(p, after[u], len(before) - first_size, first_size - len(path), changed, growth)


@dataclass(frozen=True)
class Handover:
    """Lemma 5's step at a non-final node u. `children` has the marked one first.

    Each child has its reserve. The witness edge of each other child adds its `extra` to Σ H(w)
    along the marked child's path.
    """

    children: tuple[str, ...]
    reserve: Mapping[str, Fraction]
    extra: Mapping[str, Fraction]

    @property
    def rise(self) -> Fraction:
        """What all those edges add."""
        return sum(self.extra.values(), Fraction(0))

    @property
    def needs(self) -> Fraction:
        """What u adds to the left side of Lemma 5. It is at most ψ(p)."""
        p, change = len(self.children), sum(self.reserve[c] - self.extra[c] for c in self.extra)
        return harmonic(p) + Fraction(1, p + 1) - (p - 1) * DELTA - change


def handover(witness: Witness, ledgers: Mapping[str, Ledger], u: str) -> Handover:
    """The step at u, from its children's ledgers."""
    first = witness.marked[u]
    others = natural(child for child in witness.rooted.children[u] if child != first)
    before = [ledgers[first].w[v] for v in witness.path(first)]
    extra = {
        child: sum((Fraction(1, w + j) for w in before), Fraction(0))
        for j, child in enumerate(others, start=1)
    }
    children = (first, *others)
    return Handover(children, {child: ledgers[child].reserve for child in children}, extra)


def merges(witness: Witness) -> Iterator[tuple[FinalComponent, Mapping[str, int]]]:
    """Lemmas 3 and 6: each final-component, with w on the union of it and those before."""
    w = Counter({witness.rooted.root: 1})
    for part in witness.components:
        w.update(v for v in part.nodes if v in witness.tree.final)
        w.update(v for pair in part.edges for v in witness.rooted.path(*pair))
        yield part, dict(w)
