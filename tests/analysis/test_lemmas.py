from fractions import Fraction
from statistics import mean, stdev

import networkx as nx
import pytest

from cacap_core import InputError, add_links, gallery, generate
from cacap_core.analysis import experiments
from cacap_core.analysis.deletion import delete
from cacap_core.analysis.induction import ledger, lemma_4, merges, psi
from cacap_core.rounding import GAMMA, restriction_factor
from cacap_core.study import Settings, Study
from cacap_core.witness.leaf_adjacent import rehang
from cacap_core.witness.score import harmonic, harmonic_sum
from tests.brute import case, full_lp, random_instance, random_tree, steiner_graph


@pytest.mark.parametrize("seed", range(24))
def test_lemmas_1_and_2(seed):
    study = Study(random_instance(seed, 16, 14), Settings(2 + seed % 3, seed))
    witness, number = study.witness(), study.steiner.terminal_names.index
    steps = list(delete(study.steiner, witness, study.run()))
    for step in steps:
        solution, component = step.iteration.solution, step.iteration.component
        assert min(step.chance.values()) >= 1 / solution.mass - 1e-7
        assert sum(step.options.values()) == pytest.approx(1)
        assert step.spanning
        for dropped in step.options:
            kept = (witness.terminal_edges()[e] for e in step.chance if e not in dropped)
            graph = nx.MultiGraph(
                [[solution.instance.owner[number(t)] for t in pair] for pair in kept]
            )
            nx.add_path(graph, component.terminals)
            assert nx.is_tree(graph)
            assert len(graph) == len(solution.instance.terminals)
    assert sorted(v for step in steps for v in step.deleted) == sorted(witness.w)


def test_mean_lifetimes_stay_below_h_of_w():
    study = Study(gallery.example("first-tree").instance, Settings(3))
    runs = experiments.many_lifetimes(study, 60)
    for v, w in study.witness().terminal_w().items():
        times = [run[v] for run in runs]
        assert mean(times) <= harmonic(w) + 3 * stdev(times) / len(times) ** 0.5


@pytest.mark.parametrize("seed", range(40))
def test_lemmas_3_to_6_and_theorem_8(seed):
    witness = Study(random_tree(seed, 3 + 2 * seed, seed % 3 / 10)).witness()
    ledgers = {u: ledger(witness, u) for u in witness.rooted.parent}
    assert all(book.left < book.right for book in ledgers.values())
    for u in witness.marked:
        facts = lemma_4(witness, ledgers, u)
        assert facts.own == facts.p
        assert not facts.changed
        assert all(rise <= bound for rise, bound in facts.growth.values())
        below = sum(ledgers[child].left for child in witness.rooted.children[u])
        assert ledgers[u].left - below <= psi(facts.p)
    before = harmonic(2)  # the root, with its first witness edge
    for part, w in merges(witness):
        total = harmonic_sum(w.values())
        assert total - before <= (harmonic(3) if part.is_single_edge else GAMMA * len(part.nodes))
        assert total < GAMMA * len(w)
        before = total
    assert w == witness.w
    assert witness.average < GAMMA


def test_psi_peaks_at_4():
    assert max(range(1, 60), key=psi) == 4
    assert psi(4) == Fraction(227, 120) < GAMMA


@pytest.mark.parametrize("seed", range(12))
def test_theorems_6_and_7(seed):
    study = Study(random_instance(seed, 10, 7))
    best, size = study.optimum().cost, len(study.steiner.terminals)
    for k in {2, 3, 4, max(2, size)}:
        cost = experiments.restricted(study.but(k=k)).cost
        assert cost == pytest.approx(full_lp(steiner_graph(study.steiner), 0, k, whole=True))
        assert best <= cost <= restriction_factor(k, size) * best
        assert study.but(k=k).lp().value <= cost + 1e-7


def test_the_costs_of_figure_1():
    study = Study(gallery.example("steiner-path").instance)
    assert [experiments.restricted(study.but(k=k)).cost for k in (2, 3)] == [4, 3]


@pytest.mark.parametrize("seed", range(20))
def test_theorem_10(seed):
    study = Study(
        generate("tree", 8 + 2 * seed, 0, seed)
        if seed % 2
        else add_links(generate("tree", 14, 0, seed), "leaves")
    )
    rehung = rehang(study.steiner, study.chosen())
    graph = nx.Graph(rehung.edges)
    graph.add_edges_from((v, ("t", t)) for p in rehung.pieces for v in p.hung for t in p.hung[v])
    assert nx.is_tree(graph)
    assert len(graph) == len(study.chosen()) + len(study.steiner.terminals)
    assert all(piece.hung[v] for piece in rehung.pieces for v in piece.nodes)
    assert rehung.average <= harmonic(3)


def test_theorem_10_refuses_a_node_without_a_terminal():
    study = Study(gallery.example("first-tree").instance)
    with pytest.raises(InputError, match="not leaf-adjacent"):
        rehang(study.steiner, study.chosen())


def test_other_methods_are_never_below_the_optimum():
    for name in ("tap-1", "cacap-1", "petersen"):
        study = Study(case(name))
        assert experiments.networkx_cost(study) >= study.optimum().cost
        assert experiments.reverse_delete(study) >= study.optimum().cost
    assert "edge connectivity only" in experiments.networkx_cost(Study(case("star-node")))
    assert "parallel" in experiments.networkx_cost(Study(case("parallel-links")))
