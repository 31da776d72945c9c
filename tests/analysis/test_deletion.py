from itertools import combinations
from statistics import mean, stdev

import networkx as nx
import pytest

from cacap_core.algorithms.witness.score import harmonic
from cacap_core.analysis.deletion import delete, needed_by, terminal_pairs
from cacap_core.analysis.expectation import expected_cost
from cacap_core.analysis.futures import Futures
from cacap_core.analysis.marking import marking
from cacap_core.instances import gallery
from cacap_core.study import Settings, Study, rents
from tests.brute import random_instance, subsets


def study_of(seed):
    return Study(random_instance(seed, 16, 14), Settings(2 + seed % 3, seed))


@pytest.mark.parametrize("seed", range(24))
def test_lemma_1_gives_every_edge_its_chance(seed):
    """The lemma holds for any spanning tree of the terminals, so a random one is taken."""
    for step in study_of(seed).run().iterations[:2]:
        solution, terminals = step.solution, step.solution.instance.terminals
        tree = nx.random_labeled_tree(len(terminals), seed=seed)
        edges = {e: (terminals[p], terminals[q]) for e, (p, q) in enumerate(tree.edges)}
        y = marking(solution, edges)
        assert {c: sum(sets.values()) for c, sets in y.items()} == pytest.approx(solution.x)
        for e in edges:
            assert sum(y[c][b] for c in y for b in y[c] if e in b) >= 1 - 1e-6
        for component, dropped in ((c, b) for c in y for b in y[c]):
            rest = nx.MultiGraph(pair for e, pair in edges.items() if e not in dropped)
            nx.add_path(rest, component.terminals)
            assert nx.is_tree(rest)
            assert set(rest) == set(terminals)


@pytest.mark.parametrize("seed", range(24))
def test_lemma_2_along_a_run(seed):
    study = study_of(seed)
    witness, names = study.witness(), study.steiner.terminal_names
    tree = nx.Graph(witness.tree.edges)
    for v, terminals in witness.tree.terminals_at.items():
        tree.add_edges_from((v, names.index(t)) for t in terminals)
    pairs = (map(names.index, pair) for pair in witness.terminal_edges())
    unmarked = {e: nx.shortest_path(tree, p, q) for e, (p, q) in enumerate(pairs)}
    alive, time, steps = set(witness.w), 0, delete(study.steiner, witness, study.run())
    for step, iteration in zip(steps, study.run().iterations, strict=True):
        mass, size = sum(iteration.solution.x.values()), len(iteration.component.sources)
        assert step.chance.keys() == unmarked.keys()
        assert min(step.chance.values()) >= 1 / mass - 1e-7
        marks = sum(x * len(c.sources) for c, x in iteration.solution.x.items()) / mass
        assert sum(step.chance.values()) == pytest.approx(marks)
        assert sum(step.options.values()) == pytest.approx(1)
        assert (step.marked in step.options, len(step.marked)) == (True, size)
        unmarked = {e: path for e, path in unmarked.items() if e not in step.marked}
        assert set(step.deleted) == alive.difference(*unmarked.values())
        alive -= set(step.deleted)
        tree.remove_nodes_from(step.deleted)
        nx.add_path(tree, iteration.component.terminals)
        assert nx.is_connected(tree)
        assert step.spanning
        time += 1 / mass
        assert step.time == pytest.approx(time)
    assert not alive


@pytest.mark.parametrize("seed", range(12))
def test_a_seed_gives_the_same_run_among_many_as_alone(seed):
    study = study_of(seed)
    shared = Futures(study.steiner, study.witness(), study.k)
    for other in range(seed + 1):
        among = shared.run(other)
    alone = rents.this_run(study)
    assert (among.cost, among.draws) == pytest.approx((alone.cost, alone.draws))
    assert among.rent == pytest.approx(alone.rent)


def test_mean_lifetimes_stay_below_h_of_w():
    study = Study(gallery.example("first-tree").instance, Settings(3))
    runs, exact = rents.many_runs(study), rents.average_run(study)
    assert len(runs) == 1000
    assert runs[0].rent == pytest.approx(rents.this_run(study).rent)
    assert exact.cost == pytest.approx(float(expected_cost(study.steiner, 3)))
    for v, w in study.witness().terminal_w().items():
        times = [run.rent[v] for run in runs]
        assert mean(times) == pytest.approx(exact.rent[v], abs=4 * stdev(times) / 1000**0.5 + 1e-9)
        assert exact.rent[v] <= harmonic(w) + 1e-6


@pytest.mark.parametrize("seed", range(16))
def test_the_chain_holds_for_exact_averages(seed):
    study = Study(random_instance(seed, 10, 9), Settings(guided=True))
    assert study.k >= len(study.steiner.terminals)
    exact = Futures(study.steiner, study.witness(), study.k).average()
    assert exact.cost == pytest.approx(exact.draws)
    assert exact.draws <= exact.total_rent + 1e-6
    for v, w in study.witness().terminal_w().items():
        assert exact.rent[v] <= harmonic(w) + 1e-6


def test_an_average_that_takes_too_many_lps_is_not_given():
    study = Study(gallery.example("first-tree").instance, Settings(3))
    assert Futures(study.steiner, study.witness(), 3).average(most_work=5) is None


@pytest.mark.parametrize("seed", range(12))
def test_any_s_edges_are_offered_a_total_of_s(seed):
    """A component can replace as many of them as it exits of the groups that they leave."""
    study = Study(random_instance(seed, 10, 9), Settings(2 + seed % 3))
    pairs, x = terminal_pairs(study.steiner, study.witness()), study.lp().x
    for taken in subsets(pairs, 1):
        rest = nx.Graph(pairs)
        rest.remove_edges_from(taken)
        groups = [g for g in nx.connected_components(rest) if study.steiner.root not in g]
        offered = 0
        for component, amount in x.items():
            exits = sum(component.crosses(frozenset(group)) for group in groups)
            joined = nx.MultiGraph(pairs)
            nx.add_path(joined, component.terminals)
            assert any(
                nx.is_connected(nx.restricted_view(joined, [], [(*e, 0) for e in gone]))
                for gone in combinations(taken, exits)
            )
            offered += amount * exits
        assert offered >= len(taken) - 1e-6


@pytest.mark.parametrize("seed", range(12))
def test_the_deposit_falls_by_the_rent_on_average(seed):
    study = study_of(seed)
    waiting = needed_by(study.witness())
    for step in rents.deletions(study):
        mass = step.iteration.solution.mass
        for edges in filter(None, waiting.values()):
            falls = (
                y / mass * float(harmonic(len(edges)) - harmonic(len(edges - marked)))
                for options in step.split.values()
                for marked, y in options.items()
            )
            assert sum(falls) >= 1 / mass - 1e-6
        waiting = {v: edges - step.marked for v, edges in waiting.items()}
