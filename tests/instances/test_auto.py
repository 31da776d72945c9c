"""The rule `auto`, and the count of open cuts that guides it, against the definitions."""

from dataclasses import replace
from itertools import combinations
from random import Random

import networkx as nx
import pytest
import topohub

from cacap_core import InputError, Instance, LimitError, add_links, from_networkx, is_feasible
from cacap_core.instances.candidates import links_by_rule
from cacap_core.model.connectivity.open_cuts import open_cuts
from tests.brute import feasibility, random_multigraph

PROBLEMS = pytest.mark.parametrize("problem", ["node", "edge"])


def drawn(seed, problem, links=0):
    """Some nodes have no position, and some share one."""
    rng, network = Random(seed), random_multigraph(seed, 3 + seed % 6, links, problem)
    placed = rng.sample(network.nodes, rng.randint(0, len(network.nodes)))
    return replace(network, positions=tuple((v, (rng.randrange(3), seed % 2)) for v in placed))


@PROBLEMS
def test_no_cut_is_left_just_when_the_links_are_a_solution(problem):
    for seed in range(60):
        rng, network = Random(seed), drawn(seed, problem)
        pairs = list(combinations(network.nodes, 2))
        rng.shuffle(pairs)
        cuts = open_cuts(network)
        for taken in range(len(pairs)):
            assert (cuts.left == 0) == is_feasible(network, pairs[:taken])
            after = cuts.after([pairs[taken]])
            assert cuts.gain(pairs[taken]) == cuts.left - after.left
            cuts = after


@PROBLEMS
@pytest.mark.parametrize("add", [add_links, links_by_rule], ids=["drawn", "too large to draw"])
def test_a_bare_network_becomes_feasible_and_keeps_all_else(problem, add):
    for seed in range(60):
        network = drawn(seed, problem)
        found = add(network, "auto")
        assert feasibility(found)(found.links)
        assert replace(found, links=()) == network
        assert add(found, "auto") == found


@PROBLEMS
def test_a_drawing_gets_only_what_is_missing(problem):
    mended = 0
    for seed in range(80):
        before = drawn(seed, problem, links=1)
        after = add_links(before, "auto")
        solves, new = feasibility(after), after.links[len(before.links) :]
        assert after.links[: len(before.links)] == before.links
        assert solves(after.links)
        for link in new if before.links else ():
            assert not solves([other for other in after.links if other != link])
        mended += bool(new)
    assert mended > 10


@PROBLEMS
@pytest.mark.parametrize("name", ["Forthnet", "Carnet", "Geant2012", "Ulaknet"])
def test_a_real_network_gets_few_links(problem, name):
    graph = nx.node_link_graph(topohub.get(f"topozoo/{name}"), edges="edges")
    found = add_links(from_networkx(graph, problem=problem), "auto")
    assert is_feasible(found, found.links)
    assert len(found.links) <= 1.2 * len(found.nodes)


@pytest.mark.parametrize("size", [15, 800], ids=["drawn", "too large to draw"])
def test_a_long_path_gets_short_links(size):
    links = add_links(from_networkx(nx.path_graph(size)), "auto").links
    assert max(abs(int(u) - int(v)) for u, v in links) <= 10


def test_a_network_in_two_parts_is_told_so():
    with pytest.raises(InputError, match="2 separate parts"):
        add_links(Instance.of([("a", "b"), ("c", "d")]), "auto")


@pytest.mark.parametrize("rule", ["leaves", "all", "hops:2", "random:6000"])
def test_a_refusal_advises_another_rule_which_works(rule):
    star = from_networkx(nx.star_graph(120))
    with pytest.raises(LimitError) as refusal:
        add_links(star, rule)
    cure = str(refusal.value).partition("limit.")[2]
    assert "“auto”" in cure
    assert rule.partition(":")[0] not in cure
    assert is_feasible(star, add_links(star, "auto").links)


def test_nearest_says_whom_it_skips():
    path = Instance.of(nx.path_graph("abcd").edges, positions={"a": (0, 0), "c": (1, 1)})
    assert "Skipped 2 nodes without a position: b and d" in add_links(path, "nearest:1").notes[0]
