from collections import Counter
from fractions import Fraction
from random import Random

import networkx as nx
import pytest

from cacap_core import InputError, Instance, witness_tree
from cacap_core.algorithms.witness.algorithm2 import build_witness, mark_lightest_paths
from cacap_core.algorithms.witness.score import average_harmonic, harmonic
from cacap_core.algorithms.witness.tree import tree_as_given
from cacap_core.instances import gallery
from cacap_core.instances.families import final_path, layered
from cacap_core.model.weight import Weight
from cacap_core.study import Settings, Study
from tests.brute import case, h, on_paths, random_instance, random_tree, steiner_graph

RULES = {
    "1/d": lambda d: Fraction(1, d),
    "1": lambda _: 1,
    "(d-1)/d": lambda d: Fraction(d - 1, d),
    "3/d^2": lambda d: Fraction(3, d * d),
}


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize("seed", range(40))
def test_algorithm_2_against_its_definition(seed, rule):
    instance = random_tree(seed, 2 + seed)
    tree, graph, rng = tree_as_given(instance), instance.graph(), Random(seed)
    root, order = rng.choice(tree.leaves()), rng.sample(list(tree.final), len(tree.final))
    witness = build_witness(tree, root, order, Weight(rule))

    def weight(path):
        return sum(RULES[rule](len(graph[v])) for v in path[:-1]) + 1

    final, down = set(witness.tree.final), nx.bfs_tree(graph, root)
    for u in set(graph) - final:
        paths = (nx.shortest_path(down, u, leaf) for leaf in nx.descendants(down, u) & final)
        inside = (path for path in paths if final.isdisjoint(path[:-1]))
        best = min(inside, key=lambda path: (weight(path), order.index(path[-1])))
        assert (witness.path(u), witness.path_weight[u]) == (best, weight(best))
    assert nx.is_tree(nx.MultiGraph(witness.edges))
    assert {v for pair in witness.edges for v in pair} == final
    assert witness.w == on_paths(graph, witness.edges) + Counter(final)
    assert sorted(e for part in witness.components for e in part.edges) == sorted(witness.edges)


def test_numerators_count():
    weight = {"u": Fraction(1), "a": Fraction(2, 3), "b": Fraction(1, 2)}
    assert mark_lightest_paths({"u": ["a", "b"]}, weight, {"a": 0, "b": 1}) == {"u": "b"}


@pytest.mark.parametrize("seed", range(12))
def test_the_tree_on_the_terminals(seed):
    study = Study(random_instance(seed, 16, 12))
    steiner, found = study.steiner, study.tree()
    node = steiner.node_names.index

    def terminal(name):
        return "t", steiner.terminal_names.index(name)

    tree = nx.Graph((node(u), node(v)) for u, v in found.edges)
    for v, names in found.terminals_at.items():
        tree.add_edges_from((node(v), terminal(name)) for name in names)
    terminals = {("t", t) for t in steiner.terminals}
    assert nx.is_tree(tree)
    assert set(tree) == {*study.optimum().nodes, *terminals}
    assert {v for v in tree if tree.degree(v) == 1} == terminals
    assert all(steiner_graph(steiner).has_edge(*edge) for edge in tree.edges)
    witness = build_witness(found)
    pairs = [(terminal(p), terminal(q)) for p, q in witness.terminal_edges()]
    assert nx.is_tree(nx.MultiGraph(pairs))
    assert {v for pair in pairs for v in pair} == terminals
    assert witness.terminal_w() == {v: on_paths(tree, pairs)[node(v)] for v in witness.w}


@pytest.mark.parametrize("seed", range(20))
def test_the_average_is_exact_and_below_theorem_8s_bound(seed):
    witness = Study(random_tree(seed, 1 + 7 * seed, seed % 3 / 10)).witness()
    values = witness.w.values()
    assert average_harmonic(values) == witness.average == sum(map(h, values)) / len(values)
    assert witness.average < Fraction("1.8917")


def test_section_6_2_term_by_term():
    found = witness_tree(layered((9, 5, 4)), "z222")
    assert Counter(found.w.values()) == {2: 135, 4: 36, 5: 44, 8: 9, 9: 8, 12: 1, 15: 1, 16: 1}
    assert found.average == Fraction(44773319, 24195600)


@pytest.mark.parametrize("t", [2, 3, 10, 5000])
def test_theorem_11_without_a_recursion_limit(t):
    assert witness_tree(final_path(t)).average == harmonic(3) - Fraction(2, 3 * t)


def test_root_order_and_a_lone_node():
    star = Instance.of([("u", v) for v in "rab"], problem="witness")
    assert Study(star, Settings(root="r")).witness().leaf["u"] == "a"
    assert Study(star, Settings(root="r", order=("b",))).witness().leaf["u"] == "b"
    assert witness_tree(final_path(1)).average == 1
    assert Study(star).witness().rooted.root == "a"
    for no_leaf in ("s2", "unknown"):
        with pytest.raises(InputError, match="must be a leaf"):
            witness_tree(case("witness-theorem-11"), no_leaf)


def test_the_lightest_path_need_not_be_the_shortest():
    witness = Study(gallery.example("lightest-path").instance).witness()
    assert len(witness.path("u")) > 1 + min(
        len(witness.path(c)) for c in witness.rooted.children["u"]
    )
