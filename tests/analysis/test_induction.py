"""Lemmas 3 to 6, with every quantity worked out again from the paper's definitions."""

from collections import Counter
from fractions import Fraction

import networkx as nx
import pytest

from cacap_core.analysis.induction import (
    budget_needed,
    handover,
    ledger,
    lemma_4,
    merges,
    neediest,
    psi,
)
from cacap_core.study import Study
from tests.brute import h, on_paths, random_tree

GAMMA, DELTA = Fraction("1.8917"), Fraction(7, 120)


class Definitions:
    def __init__(self, seed):
        instance = random_tree(seed, 3 + 2 * seed, seed % 3 / 10)
        self.witness, self.tree = Study(instance).witness(), instance.graph()
        self.root, self.final = self.witness.rooted.root, set(self.witness.tree.final)
        self.down = nx.bfs_tree(self.tree, self.root)

    def q(self, u):
        return {u} if u in self.final else {u}.union(*map(self.q, self.down[u]))

    def d(self, u):
        return 3 if u in self.final else self.tree.degree(u)

    def edges(self, u):
        """W^u: the witness edges within Q_u, and e_u."""
        inside, leaf = self.q(u), self.witness.leaf
        above = nx.shortest_path(self.tree, u, self.root)
        a = next(v for v in above if leaf[v] != leaf[u])
        return [*filter(inside.issuperset, self.witness.edges), (leaf[a], leaf[u])]

    def w(self, u):
        through = on_paths(self.tree, self.edges(u)) + Counter(self.final)
        return {v: through[v] for v in self.q(u)}


@pytest.fixture(params=range(30))
def paper(request):
    return Definitions(request.param)


def test_lemma_5s_ledger(paper):
    witness = paper.witness
    ledgers = {u: ledger(witness, u) for u in set(paper.tree) - {paper.root}}
    for u, book in ledgers.items():
        reserve = sum(Fraction(1, paper.d(v)) for v in witness.path(u))
        assert (sorted(book.edges), book.w) == (sorted(paper.edges(u)), paper.w(u))
        assert book.left == sum(map(h, book.w.values())) + reserve + DELTA
        assert book.left < book.right == GAMMA * len(paper.q(u))
        if u not in paper.final:
            below = sum(ledgers[child].left for child in paper.down[u])
            assert book.left - below <= psi(len(paper.down[u]))


def test_psi_peaks_at_4():
    assert max(range(1, 60), key=psi) == 4
    assert psi(4) == Fraction(227, 120) < GAMMA


def test_lemma_4(paper):
    witness = paper.witness
    ledgers = {u: ledger(witness, u) for u in witness.rooted.parent}
    for u, first in witness.marked.items():
        facts, p, path = lemma_4(witness, ledgers, u), len(paper.down[u]), witness.path(first)
        before, after = paper.w(first), paper.w(u)
        assert facts.own == facts.p == p
        assert not facts.changed
        assert facts.in_other_subtrees == len(after.keys() - before.keys() - {u})
        assert facts.beside_the_path == len(before.keys() - path)
        assert list(facts.growth) == path
        for v, (rise, bound) in facts.growth.items():
            assert rise == h(after[v]) - h(before[v])
            assert rise <= bound == h(paper.d(v) + p - 2) - h(paper.d(v) - 1)


def test_lemmas_3_and_6(paper):
    merged, edges, before = {paper.root}, [], h(2)  # the root, with its first witness edge
    for part, w in merges(paper.witness):
        assert part.root in merged
        merged, edges = merged | set(part.nodes), [*edges, *part.edges]
        assert w == on_paths(paper.tree, edges) + Counter(merged & paper.final)
        total = sum(map(h, w.values()))
        assert total - before <= (h(3) if part.is_single_edge else GAMMA * len(part.nodes))
        assert total < GAMMA * len(merged)
        before = total
    assert w == paper.witness.w


@pytest.mark.parametrize("seed", range(20))
def test_a_handover_is_the_step_between_the_ledgers(seed):
    witness = Study(random_tree(seed, 3 + 2 * seed, seed % 3 / 10)).witness()
    books = {u: ledger(witness, u) for u in witness.rooted.parent}
    for u in witness.marked:
        step = handover(witness, books, u)
        assert step.needs == books[u].left - sum(books[child].left for child in step.children)
        assert step.needs <= psi(len(step.children))
        assert all(step.extra[child] <= step.reserve[child] for child in step.extra)


def test_no_gift_needs_a_smaller_budget_than_7_120():
    needed = {Fraction(i, 1200): budget_needed(Fraction(i, 1200)) for i in range(400)}
    assert (min(needed, key=needed.get), min(needed.values())) == (DELTA, Fraction(227, 120))
    for delta in list(needed)[::20]:
        assert psi(neediest(delta), delta) == max(psi(p, delta) for p in range(1, 40))
