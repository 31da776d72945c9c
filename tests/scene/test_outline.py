"""A picture that leaves lines out still tells the truth about the Steiner graph."""

from itertools import combinations

import networkx as nx
import numpy as np
import pytest

from benchmarks.legibility import zoo_network
from cacap_core import generate
from cacap_core.scene.folding import unfolded
from cacap_core.scene.pictures.outline import all_lines
from cacap_core.scene.pictures.steiner import SteinerPicture
from cacap_core.study import Settings, Study

INSTANCES = {
    "Niif": zoo_network("Niif"),
    "Niif, edges": zoo_network("Niif", problem="edge"),
    **{f"{kind} {n}": generate(kind, 24, 40, n) for kind in ("tree", "cactus") for n in range(2)},
}
PILED = {"Forthnet": zoo_network("Forthnet", "hops:2"), "cactus": generate("cactus", 30, 120, 1)}


def lines_in(items):
    return [(item["u"], item["v"]) for item in items.values() if item["type"] == "edge"]


def pieces(graph):
    real = ({v for v in piece if v[0] in "st"} for piece in nx.connected_components(graph))
    return sorted(map(sorted, real))


@pytest.mark.parametrize("name", INSTANCES)
def test_each_line_and_hub_is_true_and_nothing_is_left_loose(name):
    study = Study(INSTANCES[name], Settings(3))
    picture = SteinerPicture(study.reduction)
    assert not picture.outline.whole
    for step in study.run().iterations:
        now = step.solution.instance
        items = picture.backdrop(now)
        true, drawn = nx.Graph(all_lines(now)), nx.Graph(lines_in(items))
        hubs = [id for id, item in items.items() if item["role"] == "hub"]
        own = [line for line in drawn.edges if not set(line) & set(hubs)]
        assert all(true.has_edge(*line) for line in own)
        assert all(true.has_edge(*pair) for hub in hubs for pair in combinations(drawn[hub], 2))
        assert pieces(drawn) == pieces(true)
        missing = true.number_of_edges() - len(own)
        said = items.get("lines-left-out", {"note": "up to 0 lines"})["note"]
        assert said.startswith(f"up to {missing:,} line")


def test_before_the_terminals_come_no_adjacent_circle_stands_loose():
    study = Study(INSTANCES["Niif"])
    items = SteinerPicture(study.reduction).wiring(study.steiner, "adjacent", terminals=False)
    drawn = nx.Graph(lines_in(items))
    assert all(v[0] == "s" or items[v]["role"] == "hub" for v in drawn)
    assert all(nx.has_path(drawn, f"s{u}", f"s{v}") for u, v in np.argwhere(study.steiner.adjacent))


def test_useless_links_fold_into_their_count():
    study = Study(INSTANCES["Niif"])
    useless = np.flatnonzero(~study.steiner.adjacent.any(0) & ~study.steiner.touches.any(0))
    drawn = unfolded(SteinerPicture(study.reduction).whole(), ())
    assert drawn["useless"]["label"] == f"{len(useless)} useless links"
    assert not drawn.keys() & {f"s{v}" for v in useless}


@pytest.mark.parametrize("name", PILED)
def test_piled_circles_leave_a_tree_with_the_bought_ones_on_it(name):
    study = Study(PILED[name])
    steiner, bought = study.steiner, study.steiner.prune(range(len(study.instance.links)))
    picture = SteinerPicture(study.reduction, featured=bought)
    assert nx.is_tree(nx.Graph(lines_in(unfolded(picture.whole(), ()))))
    solved = unfolded(picture.solved(bought), ())
    assert {id for id in solved if id[0] == "s"} == {f"s{v}" for v in bought}
    used = nx.Graph(lines_in({id: item for id, item in solved.items() if item["role"] == "joined"}))
    assert nx.is_connected(used)
    assert len(used) == len(steiner.terminals) + len(bought)
    assert set(map(frozenset, used.edges)) <= set(map(frozenset, all_lines(steiner)))
