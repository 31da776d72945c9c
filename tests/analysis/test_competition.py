from fractions import Fraction
from itertools import combinations

import pytest

from cacap_core.algorithms.witness.algorithm2 import build_witness
from cacap_core.algorithms.witness.tree import tree_as_given, tree_of_solution
from cacap_core.analysis.competition import competing_nodes, competition_by_root
from cacap_core.analysis.competition.bitgraph import BitGraph
from cacap_core.analysis.competition.optima import by_branching, by_swaps
from cacap_core.analysis.competition.spanning import plain_tree
from cacap_core.model.bitsets import bits, members
from cacap_core.study import Study
from tests.brute import random_instance, random_steiner, random_tree, subsets

ENDLESS = 10**12


def lightest(tree, around, v, parent):
    if v in tree.final:
        return Fraction(1)
    below = (lightest(tree, around, child, v) for child in around[v] if child != parent)
    return Fraction(1, len(around[v])) + min(below)


@pytest.mark.parametrize("seed", range(60))
def test_competition_against_its_definition_from_every_root(seed):
    tree = tree_as_given(random_tree(seed, 1 + seed // 2))
    around, by_root = tree.neighbours(), competition_by_root(tree)
    assert list(by_root) == tree.leaves()
    for root, number in by_root.items():
        witness = build_witness(tree, root)
        expected = {
            u
            for u, children in witness.rooted.children.items()
            if u not in tree.final and len({lightest(tree, around, v, u) for v in children}) > 1
        }
        assert (set(competing_nodes(witness)), number) == (expected, len(expected))


@pytest.mark.parametrize("seed", range(12))
def test_gaps_and_stand_ins_over_all_subsets(seed):
    steiner = random_steiner(seed, 8, 7)
    graph, nodes = BitGraph(steiner), range(len(steiner.node_names))
    solutions = {bits(some) for some in subsets(nodes) if steiner.connects(some)}
    assert {s for s in range(graph.everything + 1) if not graph.gaps(s)} == solutions
    for s in solutions:
        assert set(graph.redundant(s)) == {v for v in members(s) if s ^ 1 << v in solutions}
        for v in members(s):
            others = (w for w in members(graph.everything ^ s) if s ^ 1 << v | 1 << w in solutions)
            assert graph.stand_ins(s, v) == bits(others)


@pytest.mark.parametrize("seed", range(16))
def test_branching_finds_all_optima_and_swaps_only_optima(seed):
    study = Study(random_instance(seed, 11, 12))
    steiner, best = study.steiner, study.optimum().nodes
    graph = BitGraph(steiner)
    every = combinations(range(len(steiner.node_names)), len(best))
    optima = sorted(bits(some) for some in every if steiner.connects(some))
    assert sorted(by_branching(graph, graph.everything, len(best), ENDLESS)) == optima
    assert set(by_swaps(graph, bits(best), ENDLESS)) <= set(optima)
    with_one_spare = set(by_branching(graph, graph.everything, len(best), ENDLESS, spare=1))
    assert with_one_spare == {s for s in optima if graph.free(s)}
    named = plain_tree(graph, best).named(steiner.node_names, steiner.terminal_names)
    assert named == tree_of_solution(steiner, best)
