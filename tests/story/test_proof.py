"""What the figures of the proof show is true."""

from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from xml.etree import ElementTree

import networkx as nx
import pytest

from cacap_core import Instance
from cacap_core.export.files import story_file
from cacap_core.export.seen import Seen
from cacap_core.instances import gallery
from cacap_core.scene.frames import as_data
from cacap_core.story.index import CHAPTERS
from cacap_core.study import Settings, Study
from tests.brute import NASTY, h, nasty_instance, on_paths, random_instance, random_tree
from tests.story.test_arguments import mentions


def told(chapter, example="every-stage", k=None, *arguments):
    study = Study(gallery.example(example).instance, Settings(k, guided=True))
    return CHAPTERS[chapter](study, *arguments)


def frame_of(story, tag):
    return next(frame for frame in story.frames if frame.id == tag)


def size(parts):
    return sum(part.size for part in parts)


def said(frame):
    return " ".join(map(str, [frame.caption, *frame.reason.paragraphs])).replace("\u00a0", " ")


@pytest.mark.parametrize("seed", range(10))
def test_the_chain_grows_a_line_at_a_time_and_never_falls(seed):
    study = Study(random_instance(seed, 8, 7), Settings(None if seed % 2 else 3, guided=True))
    figures = [frame.figure for frame in CHAPTERS["chain"](study).frames[:7]]
    assert [len(figure.bars) for figure in figures] == [1, 2, 3, 4, 5, 6, 7]
    for before, after in pairwise(figures[-1].bars):
        if str(after.label).startswith("="):
            assert size(before.parts) == pytest.approx(size(after.parts), abs=1e-4)
        assert size(before.parts) <= size(after.parts) + 1e-4
        assert after.action[1] in {*CHAPTERS, "round", "witness"}


def test_the_chain_shows_the_step_from_the_smaller_sum_to_the_larger():
    witness = Study(gallery.example("every-stage").instance, Settings(guided=True)).witness()
    real, padded = (sum(map(h, w.values())) for w in (witness.terminal_w(), witness.w))
    assert real < padded
    words = said(frame_of(told("chain"), "plus-one"))
    assert f"from {float(real):.2f} to {float(padded):.2f}" in words


@pytest.mark.parametrize("chapter", ["chain", "restriction"])
@pytest.mark.parametrize(("example", "k", "empty"), [("geant", None, False), ("geant", 2, True)])
def test_a_bound_that_says_nothing_is_called_so(chapter, example, k, empty):
    assert ("says nothing" in said(frame_of(told(chapter, example, k), "guarantee"))) == empty


def test_the_chain_needs_no_lp():
    bars = frame_of(told("chain", "section-6-2"), "induction").figure.bars
    assert [bool(bar.parts) for bar in bars] == [False] * 4 + [True] * 3


@pytest.mark.parametrize("seed", range(8))
def test_the_bars_of_one_run_end_at_its_cost_and_its_rent(seed):
    study = Study(random_instance(seed, 12, 10), Settings(3, seed, guided=True))
    *_, rent, cost = frame_of(CHAPTERS["deletion"](study), "end").figure.bars
    assert size(cost.parts) == len(study.run().nodes)
    assert len(rent.parts) == len(study.run().iterations)
    assert rent.parts[0].size == pytest.approx(len(study.chosen()) / study.lp().mass, abs=1e-4)


@pytest.mark.parametrize("seed", range(10))
def test_the_supply_of_two_edges_is_enough_and_is_really_there(seed):
    study = Study(random_instance(seed, 12, 10), Settings(3, guided=True))
    story = CHAPTERS["deletion"](study)
    total = frame_of(story, "supply").figure.bars[-1]
    assert size(total.parts) >= total.mark - 1e-4
    if len(study.steiner.terminals) < 3:
        return
    scene = next(scene for frame, scene in story.scenes() if frame.id == "supply")
    ends = {"witness": [], "witness-active": []}
    for item in scene.values():
        ends.get(item["role"], []).append((item.get("u"), item.get("v")))
    replaceable = 0
    for component, x in study.lp().x.items():
        rest = nx.Graph(ends["witness"])
        rest.add_nodes_from(f"t{t}" for t in study.steiner.terminals)
        nx.add_path(rest, [f"t{t}" for t in component.terminals])
        needed = nx.number_connected_components(rest) - 1
        replaceable += (len(ends["witness-active"]) - needed) * x / study.lp().mass
    assert size(total.parts) <= replaceable + 1e-4


def test_a_line_that_one_run_goes_against_says_so():
    bars = frame_of(told("chain", "renater"), "induction").figure.bars
    for before, after in pairwise(bars):
        gap = size(after.parts) - size(before.parts)
        upset = abs(gap) > 1e-4 if str(after.label).startswith("=") else gap < -1e-4
        assert upset == ("not in this one run" in str(after.note))


def test_a_thousand_runs_settle_at_or_below_the_marks():
    views = told("deletion").activities["runs"]["views"]
    assert str(views[-1].label) == "1,000\u00a0runs"
    assert any(size(bar.parts) > bar.mark for bar in views[0].figure.bars if bar.mark)
    assert all(size(bar.parts) < bar.mark + 0.05 for bar in views[-1].figure.bars if bar.mark)


def test_slow_runs_are_offered_and_not_made_unasked():
    assert frame_of(told("deletion", "renater"), "runs").table.rows[0].action == ("run",)
    assert frame_of(told("deletion"), "runs").table is None


def trees():
    yield from (random_tree(seed, 4 + 2 * seed, seed % 3 / 10) for seed in range(12))
    yield Instance.of([("hub", str(i)) for i in range(12)], problem="witness")


def lengths(figure):
    return {bar.keys[0]: size(bar.parts) for bar in figure.bars}


@pytest.mark.parametrize("tree", list(trees()))
def test_the_bars_of_the_step_add_up_as_the_text_says(tree):
    story = CHAPTERS["induction"](Study(tree))
    lemma, h_grows, paths, step = (
        lengths(frame_of(story, id).figure) for id in ("lemma-5", "collect", "paths", "step")
    )
    parts = h_grows["h_first"] + h_grows["h_others"] + step["at_u"] + step["rise"]
    assert parts == pytest.approx(lemma["h"], abs=1e-3)
    assert paths["its_rise"] <= paths["first_path"] <= paths["its_path"]
    change = step["at_u"] + step["rise"] + step["degree"] - step["other_paths"] - step["deltas"]
    assert step["left"] == pytest.approx(max(change, 0), abs=1e-3)
    assert step["left"] < step["right_side"]


@pytest.mark.parametrize("tree", list(trees()))
def test_a_click_on_any_node_shows_the_notation_by_its_definitions(tree):
    study = Study(tree)
    witness, story, graph = study.witness(), CHAPTERS["induction"](study), tree.graph()
    name = {f"s{i}": v for i, v in enumerate(study.steiner.node_names)}
    root, final = witness.rooted.root, witness.tree.final
    assert set(story.details) == set(name)
    for id, detail in story.details.items():
        if (u := name[id]) == root:
            continue
        up = nx.shortest_path(graph, u, root)
        below = (v for v in graph if u in nx.shortest_path(graph, v, root))
        inside = {v for v in below if final.isdisjoint(nx.shortest_path(graph, v, u)[1:])}
        anchor = next(v for v in up if witness.leaf[v] != witness.leaf[u])
        leaving = {witness.leaf[u], witness.leaf[anchor]}
        edges = [pair for pair in witness.edges if set(pair) <= inside or set(pair) == leaving]
        w = {v: on_paths(graph, edges)[v] + (v in final) for v in inside}

        items = [item for item in detail.patch.values() if "type" in item]
        at = {
            symbol: name[item["nodes"][0]]
            for item in items
            if item["role"] == "symbol"
            for symbol in item["badge"].split(" = ")
        }
        assert [at[symbol] for symbol in ("u", "l(u)", "a(u)")] == [u, witness.leaf[u], anchor]
        assert {name[v] for v in detail.patch["h"]["nodes"]} == inside
        arcs = {frozenset((name[e["u"]], name[e["v"]])): e for e in items if e["type"] == "edge"}
        assert set(arcs) == set(map(frozenset, edges))
        assert arcs[frozenset(leaving)]["label"].startswith("eᵤ")
        assert leaving <= final

        bars = lengths(detail.figure)
        path = sum(1 / (3 if v in final else graph.degree(v)) for v in witness.path(u))
        terms = [sum(map(h, w.values())), path, 7 / 120, 1.8917 * len(inside)]
        assert [bars[key] for key in ("h", "path", "delta", "right")] == pytest.approx(
            terms, abs=1e-4
        )
        lit = {key for keys in mentions(as_data(detail.reason.paragraphs)) for key in keys}
        assert lit >= bars.keys() - {"left"}


@pytest.mark.parametrize("seed", range(6))
def test_the_table_of_rent_adds_up_both_ways(seed):
    study = Study(random_instance(seed, 8, 7), Settings(3, seed, guided=True))
    *nodes, sums = (
        [float(str(cell) or 0) for cell in row.cells[1:]]
        for row in frame_of(CHAPTERS["chain"](study), "rent").table.rows
    )
    assert all(sum(row[:-1]) == pytest.approx(row[-1], abs=0.03) for row in (*nodes, sums))
    assert [*map(sum, zip(*nodes, strict=True))] == pytest.approx(sums, abs=0.05)
    assert sums[0] == pytest.approx(len(study.chosen()) / study.lp().mass, abs=0.01)


def test_the_slider_has_its_lowest_point_at_7_120():
    slider = told("induction").activities["delta"]
    heights = [view.figure.spots[0].at[1] for view in slider["views"]]
    assert heights.index(min(heights)) == slider["goal"]
    assert slider["views"][slider["goal"]].figure.cursor == pytest.approx(7 / 120)
    assert min(heights) == pytest.approx(227 / 120)
    for view in slider["views"]:
        share = view.figure.cursor / view.figure.box[2]
        lines = [
            a + share * (b - a) for a, b in ((n.start[1], n.end[1]) for n in view.figure.lines)
        ]
        assert view.figure.spots[0].at[1] == pytest.approx(max(lines))
    assert "227/120 = 1.891666" in str(frame_of(told("induction"), "crossing").caption)


@pytest.mark.parametrize("example", ["leaf-adjacent", "theorem-11", "star-node"])
def test_what_the_nodes_add_is_the_leaf_adjacent_rent(example):
    frame = frame_of(told("leaf-adjacent", example), "average")
    added = [size(bar.parts) for bar in frame.figure.bars]
    assert max(added) <= Fraction(11, 6) + 1e-4
    assert f"{sum(added) / len(added):.2f}" == f"{float(str(frame.caption).split()[-1][:-1]):.2f}"


@pytest.mark.parametrize("example", ["rnp", "geant"])
def test_the_links_without_a_terminal_are_not_drawn_on_top_of_each_other(example):
    _, scene = next(iter(told("leaf-adjacent", example).scenes()))
    places = [(item["x"], item["y"]) for item in scene.values() if item["role"] == "active"]
    assert len(set(places)) == len(places) > 0


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_figures_are_exported_with_their_words(chapter):
    story = CHAPTERS[chapter](Study(replace(nasty_instance(), name=NASTY[0]), Settings(3)))
    for index, frame in enumerate(story.frames):
        texts = set(
            ElementTree.fromstring(story_file(story, "", "svg", Seen(index)).content).itertext()
        )
        for part in getattr(frame.figure, "bars", getattr(frame.figure, "lines", ())):
            assert part.label is None or str(part.label) in texts
    slides = story_file(story, "", "beamer", Seen(0)).content
    assert slides.isascii()


def test_the_slider_lowers_the_target_until_a_tree_breaks_through():
    slider = told("limits").activities["target"]
    for place, view in enumerate(slider["views"]):
        is_broken = place >= slider["goal"]
        assert ("a tree of" in str(view.caption)) == is_broken
        assert any(spot.at[1] > 0 for spot in view.figure.spots) == is_broken
        left, bottom, right, top = view.figure.box
        points = [*view.figure.stairs.corners, *(spot.at for spot in view.figure.spots)]
        assert all(left <= x <= right and bottom <= y <= top for x, y in points)


def test_the_users_subtrees_lie_under_the_staircase_and_that_under_lemma_5s_line():
    story = told("limits")
    plot = next(frame.figure for frame in story.frames if frame.id == "staircase")
    [line], corners = plot.lines, plot.stairs.corners
    assert all(y <= line.start[1] - x + 1e-3 for x, y in corners)
    assert len(plot.spots) == 3
    assert all(any(s.at[0] <= x and s.at[1] <= y for x, y in corners) for s in plot.spots)
    assert set(plot.stairs.ids) <= story.details.keys()
