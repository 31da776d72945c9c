"""Folded pictures hide only what they stand for. The shared cases bind the browser too."""

import networkx as nx
import pytest

from cacap_core.instances import gallery
from cacap_core.lab.drawn_tree import lab_overlay
from cacap_core.scene.folding import bearers, unfolded
from cacap_core.scene.layout.rooted import folded_layout
from cacap_core.story.index import STORIES
from cacap_core.study import Study
from tests.brute import shared_cases

SHARED = shared_cases("folding")


@pytest.mark.parametrize("title", SHARED["cases"])
def test_exports_draw_what_the_browser_draws(title):
    case = SHARED["cases"][title]
    items = {
        id: item | {"role": case.get("roles", {}).get(id, item["role"])}
        for id, item in SHARED["scenes"][case["scene"]].items()
    }
    drawn = unfolded(items, bearers(items, case.get("named", ())))
    assert set(drawn) == set(case["drawn"].split())


@pytest.mark.parametrize("seed", range(12))
def test_the_counts_of_a_folded_tree_add_up_to_its_nodes(seed):
    tree = nx.relabel_nodes(nx.barabasi_albert_graph(60, 1, seed), str)
    values = {v: int(v) % 7 == 0 for v in tree}
    folded, rooted = folded_layout(tree, "0", values), nx.bfs_tree(tree, "0")
    on_top = [v for v in tree if not any(card for _, card in folded.decks[v])]
    assert len({folded.at[v] for v in on_top}) == len(on_top) < len(tree)

    def described(v, among, copies):
        below = (c for c in rooted[v] if c in among for _ in range(copies.get(c, ("", 1))[1]))
        return values[v], sorted(described(c, among, copies) for c in below)

    assert described("0", on_top, folded.copies) == described("0", tree, {})


@pytest.mark.parametrize("name", ["section-6-2", "record-algorithm2", "record-best"])
def test_the_large_trees_fold_and_copies_have_equal_numbers(name):
    story = STORIES["witness"](Study(gallery.example(name).instance))
    scenes = {frame.id: scene for frame, scene in story.scenes()}
    nodes = [item for item in scenes["average"].values() if item["type"] == "node"]
    places = {(node["x"], node["y"]) for node in nodes}
    assert len(places) < 0.8 * len(nodes)
    assert len({(node["x"], node["y"], node["badge"]) for node in nodes}) == len(places)
    counts = {item.get("label") for item in unfolded(scenes["final"], ()).values()}
    assert ("× 8" if name == "section-6-2" else "× 4") in counts


@pytest.mark.parametrize("name", ["lightest-path", "theorem-11"])
def test_the_lab_and_the_witness_page_draw_a_tree_alike(name):
    study = Study(gallery.example(name).instance)
    lab = dict(zip(study.instance.nodes, lab_overlay(study, (), 2).places(), strict=True))
    *_, (_, scene) = STORIES["witness"](study).scenes()
    nodes = (item for item in scene.values() if "x" in item and item["panel"] == "steiner")
    told = {item["label"]: (item["x"], item["y"]) for item in nodes}
    root = study.witness().rooted.root
    assert all(lab[root][1] < lab[v][1] for v in lab if v != root)
    scale = max(y for _, y in lab.values()) / max(y for _, y in told.values())
    for v, at in lab.items():
        assert at / scale == pytest.approx(told[v], abs=0.01)
