import json
from itertools import combinations, product
from random import Random

import networkx as nx
import pytest

from cacap_core import InputError, Instance, generate, is_feasible
from cacap_core.algorithms.witness.algorithm2 import build_witness
from cacap_core.algorithms.witness.tree import tree_of_solution
from cacap_core.analysis.competition import competing_nodes
from cacap_core.instances import gallery
from cacap_core.model.budget import Budget
from cacap_core.study import Settings, Study, TreeChoice
from tests.brute import random_instance, random_tree

GUIDED = Settings(guided=True)
STAR = [("hub", v) for v in "abcdef"]
COMB = Instance.of(STAR, map(tuple, ["ab", "bc", "ad", "be", "cf", "de"]))


def short_links(seed, nodes=9, links=10):
    """Feasible, with links of few hops, whose optima often have nodes without a terminal."""
    rng, network = Random(seed), random_instance(seed, nodes, 0)
    hops = dict(nx.all_pairs_shortest_path_length(network.graph()))
    least = 2 if network.problem == "node" else 1
    pairs = [(u, v) for u, v in combinations(network.nodes, 2) if hops[u][v] >= least]
    pairs.sort(key=lambda pair: hops[pair[0]][pair[1]] + 1.3 * rng.random())
    while not is_feasible(network, pairs[:links]):
        links += 1
    return Instance.of(network.edges, pairs[:links], problem=network.problem)


def spanning_trees(steiner, nodes):
    edges = [(u, v) for u, v in combinations(nodes, 2) if steiner.adjacent[u, v]]
    for some in combinations(edges, len(nodes) - 1):
        joined = nx.utils.UnionFind()
        for u, v in some:
            if joined[u] == joined[v]:
                break
            joined.union(u, v)
        else:
            yield some


def can_compete(study):
    """Over all optima, spanning trees, final nodes and roots."""
    steiner = study.steiner
    for nodes in combinations(range(len(steiner.node_names)), study.optimum().cost):
        places = [[v for v in nodes if row[v]] for row in steiner.touches]
        if not all(places) or not steiner.connects(nodes):
            continue
        by_final = {frozenset(holders): holders for holders in product(*places)}
        useful = [holders for final, holders in by_final.items() if len(final) <= len(nodes) - 2]
        for edges in spanning_trees(steiner, nodes) if useful else ():
            for holders in useful:
                choice = TreeChoice(nodes, edges, holders)
                tree = choice.named(steiner.node_names, steiner.terminal_names)
                if any(competing_nodes(build_witness(tree, root)) for root in tree.leaves()):
                    return True
    return False


def test_competition_is_found_whenever_there_is_any():
    answers = []
    for seed in range(60):
        study = Study(short_links(seed, 8, 8), GUIDED)
        if study.optimum().cost:
            answers.append(can_compete(study))
            assert bool(competing_nodes(study.witness())) == answers[-1], seed
    assert 5 < sum(answers) < len(answers) - 5


@pytest.mark.parametrize("seed", range(24))
def test_the_trees_are_different_optimal_and_best_first(seed):
    instance = short_links(seed, 11, 14) if seed % 3 else random_instance(seed, 14, 18)
    study, plain = Study(instance, GUIDED), Study(instance)
    trees = study.trees()
    assert trees == plain.trees()
    assert study.tree_choice() == trees[0]
    assert plain.tree_choice() in trees
    assert len({(frozenset(map(frozenset, t.edges)), frozenset(t.holders)) for t in trees}) == len(
        trees
    )
    competes = []
    for tree in trees:
        pinned = study.with_settings(
            tree=TreeChoice.from_list(json.loads(json.dumps(tree.as_list())))
        )
        assert pinned.tree_choice() == tree
        assert len(pinned.chosen()) == study.optimum().cost
        assert is_feasible(instance, pinned.links(pinned.chosen()))
        competes.append(bool(competing_nodes(pinned.witness())))
    assert competes == sorted(competes, reverse=True)
    assert study.with_settings(tree=trees[0]).witness().edges == study.witness().edges
    if competing_nodes(plain.witness()):
        assert trees[0] == plain.tree_choice()


@pytest.mark.parametrize("seed", range(8))
def test_a_root_or_an_order_alone_means_the_commands_tree(seed):
    plain = Study(short_links(seed))
    tree = tree_of_solution(plain.steiner, plain.optimum().nodes)
    root = tree.leaves()[-1]
    assert plain.tree() == tree == plain.with_settings(tree=plain.tree_choice()).tree()
    assert plain.with_settings(guided=True, root=root).witness().tree == tree
    ordered = plain.with_settings(guided=True, order=(root,)).witness()
    assert (ordered.tree, ordered.rooted.root) == (tree, tree.leaves()[0])


@pytest.mark.parametrize("seed", range(30))
def test_a_given_tree_changes_its_root_only_to_gain_competition(seed):
    study = Study(random_tree(seed, 7, 0.1), GUIDED)
    plain, guided = study.with_settings(guided=False).witness(), study.witness()
    assert (study.trees(), guided.tree) == ((), plain.tree)
    possible = any(competing_nodes(build_witness(plain.tree, r)) for r in plain.tree.leaves())
    assert bool(competing_nodes(guided)) == possible
    if competing_nodes(plain) or not possible:
        assert guided.rooted.root == plain.rooted.root
    assert study.with_settings(tree=study.tree_choice()).witness().edges == guided.edges


def test_guided_k_is_the_number_of_terminals_on_small_instances():
    assert (Study(COMB, GUIDED).k, Study(COMB).k, Study(COMB, Settings(3, guided=True)).k) == (
        6,
        4,
        3,
    )
    assert Study(generate("tree", 60, 60), GUIDED).k == 4
    assert Study(Instance.of(map(tuple, ["ab", "bc", "ca"])), GUIDED).k == 2


def test_picked_links_give_their_best_tree_or_say_what_is_wrong():
    study = Study(COMB)
    assert competing_nodes(study.with_settings(tree=study.tree_of_links([4, 3, 2, 1, 0])).witness())
    for nodes, message in [
        ([0, 1, 2, 3], r"node hub fails, \{f\} is cut off.*L5 \(c–f\)"),
        ([], "no solution yet"),
        (range(6), r"L1 \(a–b\) is redundant"),
        ([9], "no link number 10"),
    ]:
        with pytest.raises(InputError, match=message):
            study.tree_of_links(nodes)
    path = Study(
        Instance.of(map(tuple, ["ab", "bc"]), map(tuple, ["ac", "ab", "bc"]), problem="edge")
    )
    assert path.with_settings(tree=path.tree_of_links([1, 2])).chosen() == (1, 2)
    with pytest.raises(InputError, match=r"edge b–c fails.*L1 \(a–c\)"):
        path.tree_of_links([1])
    with pytest.raises(InputError, match="cut off from the other terminals"):
        Study(gallery.example("steiner-path").instance).tree_of_links([0])


@pytest.mark.parametrize(
    ("nodes", "edges", "holders", "message"),
    [
        ("01234", "01 02 03 14", "23423", "another instance"),
        ("01239", "01 02 03 19", "239239", "another instance"),
        ("", "", "234234", "no tree"),
        ("01234", "01 02 03", "234234", "no tree"),
        ("01234", "01 01 02 03 14", "234234", "no tree"),
        ("012344", "01 02 03 14", "234234", "no tree"),
        ("01234", "01 02 03 14", "234534", "no tree"),
        ("01234", "01 02 03 04", "234234", r"L1 \(a–b\) and L5 \(c–f\)"),
        ("01234", "01 02 03 14", "434234", "terminal a on L5"),
        ("012345", "01 02 03 14 25", "234234", "redundant"),
    ],
)
def test_a_tree_that_does_not_fit_is_refused(nodes, edges, holders, message):
    def numbers(digits):
        return tuple(map(int, digits))

    choice = TreeChoice(numbers(nodes), tuple(map(numbers, edges.split())), numbers(holders))
    with pytest.raises(InputError, match=message):
        Study(COMB, Settings(tree=choice)).witness()


@pytest.mark.parametrize(
    "data",
    [
        None,
        "abc",
        {"a": 1, "b": 2, "c": 3},
        [[0], []],
        [[0], [[0]], [0]],
        [[0], [0], [0]],
        [[0], [[0, 1, 2]], [0]],
        [[True], [], [0]],
        [[0.0], [], [0]],
        [[0], [], [-1]],
    ],
)
def test_a_wrong_shape_is_refused(data):
    with pytest.raises((TypeError, ValueError)):
        TreeChoice.from_list(data)


def test_the_search_can_be_cancelled():
    def cancel(*_):
        raise KeyboardInterrupt

    def memory(key, compute):
        return compute(Budget(listener=cancel if key.stage[0] == "trees" else None))

    with pytest.raises(KeyboardInterrupt):
        Study(COMB, GUIDED, memory).trees()
