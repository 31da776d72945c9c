from dataclasses import replace
from itertools import combinations
from math import dist
from random import Random

import networkx as nx
import pytest

from cacap_core import InputError, Instance, add_links, dumps, is_feasible, loads
from cacap_core.analysis.competition import competing_nodes
from cacap_core.analysis.competition.room import has_room
from cacap_core.instances import gallery
from cacap_core.study import Settings, Study
from cacap_core.study.changes import changes_in_words
from cacap_core.study.newcomers import fresh_names
from cacap_core.study.suggestion import suggest
from tests.brute import cuts_of, nasty_instance, random_instance, random_multigraph, random_tree

STAR = [("hub", v) for v in "abcdef"]


def checked(instance):
    """The suggestion, after a check of all that it promises."""
    found = suggest(Study(instance))
    after, size = found.instance, len(instance.nodes)
    assert after == loads(dumps(after)) == after.tagged_like(instance)
    for settings in (Settings(), Settings(guided=True)):
        assert competing_nodes(Study(after, settings).witness())
    assert (after.nodes[:size], after.name, after.problem) == (
        instance.nodes,
        instance.name,
        instance.problem,
    )
    assert after.edges[: len(instance.edges)] == instance.edges
    assert after.positions[: len(instance.positions)] == instance.positions
    assert len(after.nodes) <= size + 10
    assert bool(found.changes) == (after != instance)
    assert all(change[0].isupper() and change.endswith(".") for change in found.changes)
    assert suggest(Study(after)).changes == ()
    return after


@pytest.mark.parametrize("seed", range(8))
def test_links_are_enough_where_there_is_room(seed):
    instance = random_instance(seed, 10, 7)
    assert (checked(instance).nodes == instance.nodes) == has_room(instance)


@pytest.mark.parametrize("seed", range(9))
def test_the_edge_connectivity_stays(seed):
    instance = random_multigraph(seed, 5, seed % 4)
    assert min(cuts_of(checked(instance)).values()) == min(cuts_of(instance).values())


@pytest.mark.parametrize(
    ("graph", "problem", "new"),
    [
        (nx.empty_graph(1), "node", 6),
        (nx.path_graph(2), "node", 5),
        (nx.path_graph(2), "edge", 4),
        (nx.path_graph(9), "node", 1),
        (nx.star_graph(3), "node", 3),
        (nx.star_graph(6), "node", 0),
        (nx.star_graph(6), "edge", 2),
        (nx.cycle_graph(5), "node", 5),
        (nx.cycle_graph(6), "edge", 0),
        (nx.complete_graph(4), "edge", 2),
    ],
)
def test_as_few_nodes_as_room_takes(graph, problem, new):
    instance = Instance.of(graph.edges, nodes=graph, problem=problem)
    assert len(checked(instance).nodes) == len(graph) + new


@pytest.mark.parametrize("problem", ["node", "edge"])
@pytest.mark.parametrize("seed", range(8))
def test_competition_implies_room(problem, seed):
    network = Instance.of(random_instance(seed, 7).edges, problem=problem)
    study, rng = Study(add_links(network, "all")), Random(seed)
    links = range(len(study.instance.links))
    for _ in range(0 if has_room(network) else 40):
        minimal = study.steiner.prune(rng.sample(links, len(links)))
        if minimal:
            pinned = study.with_settings(tree=study.tree_of_links(minimal))
            assert not competing_nodes(pinned.witness())


def test_one_change_where_one_is_enough():
    lacking = Instance.of(STAR, map(tuple, ["ad", "be", "cf", "ab"]))
    assert checked(lacking).links[:-1] == lacking.links
    example = gallery.example("first-tree").instance
    spoilt = replace(example, links=(*example.links, ("l", "k")))
    assert not competing_nodes(Study(spoilt).witness())
    assert len(set(spoilt.links) ^ set(checked(spoilt).links)) == 1


@pytest.mark.parametrize("name", ["geant", "renater", "infeasible", "prism", "theorem-11"])
def test_the_gallery(name):
    checked(gallery.example(name).instance)


def test_dense_links_and_odd_names():
    dense = add_links(random_instance(0, 9), "all")
    assert checked(dense).nodes == dense.nodes
    after = checked(nasty_instance())
    assert is_feasible(after, after.links)


@pytest.mark.parametrize("seed", range(24))
def test_a_given_tree_gains_four_nodes_at_most(seed):
    tree = random_tree(seed, 1 + seed // 2, seed % 3 / 2)
    assert len(checked(tree).nodes) <= len(tree.nodes) + 4


@pytest.mark.parametrize("scale", [0.001, 100])
@pytest.mark.parametrize("problem", ["node", "edge"])
def test_new_nodes_lie_free_and_at_the_drawings_scale(problem, scale):
    corners = {"a": (0, 0), "b": (scale, 0), "c": (scale, scale), "d": (0, scale)}
    square = Instance.of(map(tuple, ["ab", "bc", "cd", "da"]), problem=problem, positions=corners)
    after = checked(square)
    at = dict(after.positions)
    assert "".join(at) == "abcdefghi"[: len(after.nodes)]
    assert min(dist(p, q) for p, q in combinations(at.values(), 2)) > 0.6 * scale
    assert max(dist(at[u], at[v]) for u, v in after.edges) < 2.1 * scale
    assert not any(0 < x < scale and 0 < y < scale for x, y in at.values())


def test_names_follow_the_drawing():
    assert fresh_names(("X", "Y"), 3) == ["Z", "A", "B"]
    assert fresh_names(("0", "1", "7"), 2) == ["8", "9"]
    assert fresh_names(("Oslo", "Bern", "Rome", "n1"), 1) == ["n2"]


def test_the_sentences_for_one_and_many():
    before = Instance.of(STAR, map(tuple, ["ab", "bc", "cd", "de"]))

    def words(*links):
        return changes_in_words(before, Instance.of(STAR, map(tuple, links)))

    assert words("ab", "bc", "cd", "de") == ()
    assert words("ab", "ef", "cd", "de") == ("Remove the link b–c.", "Add the link e–f.")
    assert words("ab", "de") == ("Remove the links b–c and c–d.",)
    assert words("ba", "bc", "cd", "de")[0].startswith(
        "Swap the two ends in the name of the link b–a"
    )


@pytest.mark.parametrize(
    ("instance", "message"),
    [
        (gallery.example("steiner-path").instance, "node or the edge problem"),
        (Instance.of([]), "no node"),
        (Instance.of([], nodes="ab"), "separate parts"),
        (Instance.of(map(tuple, ["ab", "cd"])), "separate parts"),
        (Instance.of(map(tuple, ["ab", "bc", "ca"]), problem="witness"), "cycle"),
    ],
)
def test_what_cannot_be_served_is_refused(instance, message):
    with pytest.raises(InputError, match=message):
        suggest(Study(instance))
