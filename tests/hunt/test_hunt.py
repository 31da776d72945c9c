import json
import time
from fractions import Fraction
from itertools import islice, pairwise
from random import Random

import networkx as nx
import pytest
from distributed import LocalCluster

from cacap_core import InputError, Instance, loads, witness_tree
from cacap_core.algorithms.witness.score import harmonic
from cacap_core.cli import hunting, main, workers
from cacap_core.hunt.checkpoint import checkpoint_of, resume
from cacap_core.hunt.objectives import OBJECTIVES, objective_at
from cacap_core.hunt.search import Hunt, confirmed
from cacap_core.hunt.tasks import Climb, evaluate, perform, shrink
from cacap_core.hunt.trees import Trees
from cacap_core.instances.families import layered
from cacap_core.model.budget import Budget
from cacap_core.study import Study
from tests.brute import case, random_tree

FOREVER = 3600


def hunt_until(hunt, enough, tasks):
    """Hunts are bounded by their number of tasks here, so no test depends on the clock."""
    for _ in islice(hunt.run(FOREVER), tasks):
        if hunt.best and enough(hunt.best.value):
            break
    return confirmed(hunt, hunt.best)


@pytest.mark.parametrize(
    ("objective", "nodes", "enough"),
    [
        ("algorithm2", 450, lambda value: value > Fraction("1.8546")),
        ("algorithm2", 1000, lambda value: value > Fraction("1.8557")),
        ("algorithm2", 3000, lambda value: value > Fraction("1.8565")),
        ("algorithm2", 40_000, lambda value: value > Fraction("1.8568")),
        ("best", 150, lambda value: value > harmonic(3)),
        ("lp-gap", 10, lambda value: value >= Fraction(9, 8)),
        ("rounding", 9, lambda value: value > 1),
    ],
)
def test_the_search_reaches_its_goal(objective, nodes, enough):
    find = hunt_until(Hunt(objective, nodes), enough, 400)
    assert enough(find.value)
    assert find.instance.size <= nodes
    assert bool(find.instance.pattern) == OBJECTIVES[objective].on_trees


def test_an_exhaustive_hunt_is_the_same_however_it_is_split():
    hunts = [Hunt("algorithm2", 8, exhaustive=True, grain=grain) for grain in (1, 5, 100)]

    def backwards(work, tasks):
        return [work(task) for task in tasks[::-1]]

    for hunt, mapper in zip(hunts, (map, backwards, map), strict=True):
        list(hunt.run(FOREVER, mapper))
    assert all(hunt.complete for hunt in hunts)
    assert len({(hunt.best, hunt.tried) for hunt in hunts}) == 1


def test_an_interrupted_hunt_resumes():
    whole, first, second = (Hunt("best", 7, exhaustive=True) for _ in range(3))
    list(whole.run(FOREVER))
    list(islice(first.run(FOREVER), 9))
    resume(second, checkpoint_of(first))
    assert not second.complete
    list(second.run(FOREVER))
    assert second == whole
    with pytest.raises(InputError, match="another hunt"):
        resume(Hunt("best", 8), checkpoint_of(first))


def test_cores_and_a_cluster_agree(capsys, tmp_path):
    def hunted(*flags):
        common = "hunt --objective algorithm2 --max-nodes 7 --seconds 600 --json"
        assert main([*common.split(), *flags]) == 0
        return json.loads(capsys.readouterr().out)

    alone = hunted("--workers", "1")
    checkpoint = ("--checkpoint", str(tmp_path / "hunt.json"))
    assert hunted("--workers", "2", *checkpoint) == hunted("--workers", "1", *checkpoint) == alone
    loopback = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "protocol": "tcp"}
    with LocalCluster(n_workers=2, threads_per_worker=1, processes=False, **loopback) as cluster:
        assert hunted("--scheduler", cluster.scheduler_address) == alone
    assert float(witness_tree(loads(json.dumps(alone["instance"]))).average) == alone["value"]


def test_a_cluster_that_loses_its_last_worker_ends_the_hunt(capsys, monkeypatch):
    loopback = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "protocol": "tcp"}
    with LocalCluster(n_workers=1, threads_per_worker=1, processes=False, **loopback) as cluster:
        monkeypatch.setattr(workers, "_PATIENCE", 0.1)
        monkeypatch.setattr(hunting, "_SAVE_EVERY", 0)
        monkeypatch.setattr(hunting, "say", lambda _: cluster.scale(0))
        line = "hunt --objective best --max-nodes 14 --exhaustive --seconds 600 --scheduler"
        assert main([*line.split(), cluster.scheduler_address]) == 2
    message = capsys.readouterr().err
    assert all(words in message for words in ("died", "--checkpoint", "The best find so far"))


@pytest.mark.parametrize("seed", range(10))
def test_patterns_keep_the_value_and_moves_keep_the_limit(seed):
    space, instance, rng = Trees(60), random_tree(seed, 40), Random(seed)
    shape = space.point(instance)
    assert witness_tree(space.instance(shape)).average == witness_tree(instance).average
    for _ in range(100):
        shape = space.move(shape, rng) or shape
        assert len(witness_tree(space.instance(shape)).w) <= 60


@pytest.mark.parametrize("most", range(9, 12))
def test_the_search_matches_every_small_tree_whose_final_nodes_are_leaves(most):
    trees = (tree for size in range(4, most + 1) for tree in nx.nonisomorphic_trees(size))
    every = (Instance.of(tree.edges, problem="witness") for tree in trees)
    best = max(
        witness_tree(one, leaf).average for one in every for leaf in Study(one).tree().leaves()
    )
    assert hunt_until(Hunt("algorithm2", most), lambda value: value >= best, 100).value >= best


def test_a_checkpoint_keeps_a_find_that_is_too_large_to_write_out():
    first, second = Hunt("algorithm2", 20_000), Hunt("algorithm2", 20_000)
    hunt_until(first, lambda value: value > Fraction("1.8567"), 400)
    resume(second, checkpoint_of(first))
    assert second == first
    *_, last = shrink(objective_at("algorithm2"), first.best, Fraction("1.85"), Budget())
    assert witness_tree(last.instance).average >= Fraction("1.85")


def test_a_checkpoint_whose_tree_is_too_irregular_for_patterns():
    legs = [(v, f"{v}.{leg}") for v in range(400) for leg in range(3 + v % 2)]
    zigzag = Instance.of([*pairwise(range(400)), *legs], problem="witness")
    best = evaluate(objective_at("algorithm2"), zigzag)
    assert confirmed(Hunt("algorithm2", 2000), best).instance.edges == zigzag.edges
    assert perform(Climb(objective_at("best"), 60, "0", zigzag), time.time() + FOREVER).finished


def test_shrinking_a_tree_keeps_the_threshold():
    start = evaluate(objective_at("algorithm2"), layered((4, 4, 4)))
    *_, last = shrink(objective_at("algorithm2"), start, Fraction("1.8"), Budget())
    assert len(last.instance.nodes) < len(start.instance.nodes) / 2
    assert witness_tree(last.instance).average >= Fraction("1.8")


def test_shrinking_a_network_keeps_the_threshold():
    start = evaluate(objective_at("lp-gap"), case("integrality-gap"))
    *_, last = shrink(objective_at("lp-gap"), start, Fraction(9, 8), Budget())
    assert len(last.instance.nodes) < len(start.instance.nodes)
    assert OBJECTIVES["lp-gap"].value(last.instance, True) >= Fraction(9, 8)
