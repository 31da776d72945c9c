"""A witness tree W from Algorithm 2, in the notation of its analysis.

A final-component is a largest subtree of T whose root and leaves are its only final nodes. Within
one, P(u) is the marked path from u down to its leaf l(u), and Q_u is the subtree of u. a(u) is the
nearest ancestor with l(a(u)) ≠ l(u), and e_u is the witness edge from l(a(u)) to l(u).

Guarantee: W is a tree on the final nodes, and `terminal_edges` is one on the terminals.
In the paper: §4.1 to §4.3, Figs. 2 and 4.

>>> from cacap_core import Instance
>>> from cacap_core.algorithms.witness.algorithm2 import build_witness
>>> from cacap_core.algorithms.witness.tree import tree_as_given
>>> tree = tree_as_given(Instance.of(map(tuple, "ru ua uv vb vc".split()), problem="witness"))
>>> witness = build_witness(tree, root="r")
>>> witness.path("v"), witness.anchor("b"), witness.edge_of("b")
(['v', 'b'], 'u', ('a', 'b'))
"""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from cacap_core.algorithms.witness.rooted import Rooted
from cacap_core.algorithms.witness.score import average_harmonic
from cacap_core.algorithms.witness.tree import SteinerTree
from cacap_core.model.instance import Pair


@dataclass(frozen=True)
class FinalComponent:
    """T_i: its final `root`, its other nodes with parents first, and its witness edges W_i."""

    root: str
    nodes: tuple[str, ...]
    edges: tuple[Pair, ...]

    @property
    def is_single_edge(self) -> bool:
        """Case 1 of §4.3."""
        return len(self.nodes) == 1


@dataclass(frozen=True)
class Witness:
    """The witness tree W and how it came about.

    `rank` numbers the final nodes in the order that breaks ties. `marked[u]` is the marked child
    of a non-final u, and `leaf[u]` is l(u), the end of P(u).
    """

    tree: SteinerTree
    rooted: Rooted
    rank: Mapping[str, int]
    weight: Mapping[str, Fraction]
    marked: Mapping[str, str]
    leaf: Mapping[str, str]
    edges: tuple[Pair, ...]
    w: Mapping[str, int]

    @cached_property
    def average(self) -> Fraction:
        """The average of H(w) over the Steiner nodes. Theorem 8 keeps it below 1.8917."""
        return average_harmonic(self.w.values())

    def degree(self, u: str) -> int:
        """d_u of a non-final node."""
        return len(self.rooted.children[u]) + 1

    @property
    def forks(self) -> list[str]:
        """The non-final nodes with two children or more, where Algorithm 2 has a choice."""
        return [u for u in self.marked if len(self.rooted.children[u]) > 1]

    @cached_property
    def path_weight(self) -> Mapping[str, Fraction]:
        """The weight of each P(u)."""
        total: dict[str, Fraction] = {}
        for u in reversed(self.rooted.order):
            total[u] = self.weight[u] + (total[self.marked[u]] if u in self.marked else 0)
        return total

    def path(self, u: str) -> list[str]:
        """P(u), from u down to l(u)."""
        nodes = [u]
        while nodes[-1] in self.marked:
            nodes.append(self.marked[nodes[-1]])
        return nodes

    def anchor(self, u: str) -> str:
        """a(u): the nearest ancestor whose marked path ends elsewhere. The root has none."""
        above = self.rooted.parent[u]
        while self.leaf[above] == self.leaf[u]:
            above = self.rooted.parent[above]
        return above

    def edge_of(self, u: str) -> Pair:
        """e_u, the witness edge that joins l(u) to l(a(u)), and so towards the root."""
        return self.leaf[self.anchor(u)], self.leaf[u]

    def inside(self, top: str) -> list[str]:
        """Q_u: the subtree of `top` within its final-component, parents first."""
        nodes = [top]
        for u in nodes:
            if u in self.marked:
                nodes += self.rooted.children[u]
        return nodes

    @cached_property
    def components(self) -> tuple[FinalComponent, ...]:
        """T_1, T_2, …, in an order in which each one hangs on the ones before it."""
        found, parent = [], self.rooted.parent
        for top in self.rooted.order[1:]:
            if parent[top] not in self.marked:
                nodes = self.inside(top)
                ends = ((self.leaf[parent[u]], self.leaf[u]) for u in nodes)
                edges = tuple((p, q) for p, q in ends if p != q)
                found.append(FinalComponent(parent[top], tuple(nodes), edges))
        return tuple(found)

    def terminal_edges(self) -> list[Pair]:
        """The witness tree on the terminals (§4.1); a final node's first one represents it."""
        at = self.tree.terminals_at
        siblings = [(pair[0], pair[1]) for pair in at.values() if len(pair) == 2]
        return [(at[p][0], at[q][0]) for p, q in self.edges] + siblings

    def terminal_w(self) -> dict[str, int]:
        """w for the tree on the terminals: one less at a final node with one terminal."""
        single = {v for v, terminals in self.tree.terminals_at.items() if len(terminals) == 1}
        return {v: w - 1 if v in single else w for v, w in self.w.items()}
