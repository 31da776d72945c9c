"""What the reasons claim, and what their pictures show, against the definitions."""

import re
from itertools import combinations

import networkx as nx
import pytest
from scipy.optimize import linprog

from cacap_core.algorithms.witness.score import harmonic
from cacap_core.analysis.flows import send_unit
from cacap_core.formats import assets
from cacap_core.instances import gallery
from cacap_core.scene.frames import as_data
from cacap_core.story.index import LECTURE, STORIES
from cacap_core.story.problem.story import problem_story
from cacap_core.study import Settings, Study
from tests.brute import feasibility, random_instance, random_multigraph, random_tree, subsets

SEEDS = range(16)


def study_of(seed, k=None):
    instance = random_multigraph(seed, 6, 12) if seed % 8 == 7 else random_instance(seed, 9, 8)
    return Study(instance, Settings(k, seed, guided=True))


def tagged(story):
    return {frame.id: (frame, scene) for frame, scene in story.scenes()}


def numbers(scene, letter, *roles):
    found = (re.fullmatch(rf"{letter}(\d+)", id) for id, i in scene.items() if i["role"] in roles)
    return [int(match[1]) for match in found if match]


@pytest.mark.parametrize("seed", SEEDS)
def test_the_two_colours_part_the_terminals_and_no_chain_changes_colour(seed):
    study = study_of(seed)
    steiner, (_, scene) = study.reduction.steiner, tagged(STORIES["reduce"](study))["apart"]
    blue, orange = (numbers(scene, "s", f"bought-{colour}") for colour in (0, 1))
    assert not feasibility(study.instance)(study.links((*blue, *orange)))
    assert not any(steiner.adjacent[u, v] for u in blue for v in orange)
    terminals = [[int(id[1:]) for id in scene[f"side{c}"]["nodes"] if id[0] == "t"] for c in (0, 1)]
    assert all(terminals)
    assert sorted(terminals[0] + terminals[1]) == list(steiner.terminals)
    assert not steiner.touches[terminals[0]][:, orange].any()
    assert not steiner.touches[terminals[1]][:, blue].any()


@pytest.mark.parametrize("seed", SEEDS)
def test_the_chain_is_a_path_between_two_terminals_under_a_safe_choice(seed):
    study = study_of(seed)
    steiner, (_, scene) = study.steiner, tagged(STORIES["reduce"](study))["chain"]
    assert feasibility(study.instance)(study.links(tuple(numbers(scene, "s", "bought", "active"))))
    lines = [(item["u"], item["v"]) for item in scene.values() if item["role"] == "new"]
    chain = nx.Graph(lines)
    assert nx.is_tree(chain)
    assert [v[0] for v in chain if chain.degree(v) == 1] == ["t", "t"]
    for u, v in lines:
        assert (steiner.touches if u[0] == "t" else steiner.adjacent)[int(u[1:]), int(v[1:])]


@pytest.mark.parametrize("seed", SEEDS)
def test_the_flow_that_is_shown_falls_short_by_the_cut_that_is_named(seed):
    solution = study_of(seed, 2 + seed % 3).lp()
    for step in solution.rounds:
        cut = next(iter(step.cuts), None)
        for terminal in [min(cut)] if cut else solution.instance.terminals[1:]:
            width = sum(x for c, x in step.x.items() if c.crosses(cut)) if cut else 1
            assert send_unit(step.x, terminal, 0).value == pytest.approx(width)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_lp_value_never_rises_and_what_is_fused_is_safe(seed):
    study = study_of(seed, 2 + seed % 3)
    values = [step.solution.value for step in study.run().iterations]
    assert all(later <= earlier + 1e-7 for earlier, later in combinations(values, 2))
    for frame, scene in STORIES["round"](study).scenes():
        if frame.id.startswith("contract") and study.instance.problem == "node":
            graph = study.instance.graph(study.links(tuple(numbers(scene, "l", "link-bought"))))
            for item in (item for id, item in scene.items() if id.startswith("fused")):
                assert nx.is_biconnected(graph.subgraph(scene[id]["label"] for id in item["nodes"]))


def test_the_program_that_the_reader_can_write_out_is_the_lp():
    study = Study(gallery.example(gallery.FIRST).instance, Settings(guided=True))
    story = STORIES["lp"](study)
    variables = story.activities["program"]["components"]
    rows = [
        [-(c["sink"] not in cut and not set(cut).isdisjoint(c["sources"])) for c in variables]
        for cut in subsets(study.steiner.terminals[1:], 1)
    ]
    costs = [c["cost"] for c in variables]
    assert linprog(costs, rows, [-1] * len(rows)).fun == pytest.approx(study.lp().value)
    objective, constraint = map(str, tagged(story)["written"][0].board)
    written = [int(cost) for cost in re.findall(r"(\d+) · ?x", objective)]
    assert written == costs[: len(written)] != []
    assert all("g" in sources for sources in re.findall(r"x\((.*?) →", constraint))


@pytest.mark.parametrize("seed", SEEDS)
def test_the_picture_of_x_flows_towards_the_root_terminal(seed):
    study = study_of(seed, 2 + seed % 3)
    _, scene = tagged(STORIES["lp"](study))["served"]
    items = {id: item for id, item in scene.items() if item["panel"] == "solution"}
    places = {id: (item["x"], item["y"]) for id, item in items.items() if item["type"] == "node"}
    assert len(set(places.values())) == len(places)
    arrows = [(item["u"], item["v"]) for item in items.values() if item["type"] == "edge"]
    forward = nx.DiGraph((u, v) for u, v in arrows if places[u][0] < places[v][0])
    assert nx.ancestors(forward, f"h{study.steiner.root}") | {f"h{study.steiner.root}"} == set(
        places
    )


@pytest.mark.parametrize("id", ["every-stage", "renater"])
def test_the_network_stays_in_view_through_a_run(id):
    story = STORIES["round"](Study(gallery.example(id).instance, Settings(guided=True)))
    assert {frame.panels[0].id for frame in story.frames} == {"network"}


def test_one_more_witness_edge_costs_at_most_the_weight():
    for id in ("every-stage", "lightest-path", "section-6-2"):
        witness = Study(gallery.example(id).instance).witness()
        for u in witness.marked:
            assert harmonic(witness.w[u] + 1) - harmonic(witness.w[u]) <= witness.weight[u]


def test_running_sums_end_at_the_weights_of_the_paths_and_the_root_is_marked():
    study = Study(gallery.example("lightest-path").instance)
    witness, story = study.witness(), STORIES["witness"](study)
    _, scene = tagged(story)["mark-u"]
    sums = {item["label"] for item in scene.values() if item["type"] == "edge" and "label" in item}
    totals = (witness.weight["u"] + witness.path_weight[c] for c in witness.rooted.children["u"])
    assert sums >= {f"+ 1 = {total}" for total in totals}
    assert scene["root"]["badge"] == "root of T"
    assert [str(line).split()[0] for line in story.code] == ["fix", "weigh", "from", "contract"]


def test_competing_paths_differ_in_colour_and_in_dash():
    _, scene = tagged(STORIES["witness"](Study(gallery.example("figure-5").instance)))["compare-5"]
    roles = {item["role"] for item in scene.values() if item["role"].startswith("rival")}
    looks = [assets.data("look.json")["roles"][role] for role in roles]
    assert (
        len({look["stroke"] for look in looks}) == len({str(look["dash"]) for look in looks}) == 4
    )


@pytest.mark.parametrize("seed", range(8))
def test_contracting_ends_in_a_tidy_witness_tree(seed):
    study = Study(random_tree(seed, 8 + 3 * seed, 0.1))
    witness, (_, scene) = study.witness(), tagged(STORIES["witness"](study))["contract"]
    place = {id: (item["x"], item["y"]) for id, item in scene.items() if item["type"] == "node"}
    name = {place[id]: scene[id]["label"] for id in place if scene[id]["role"] == "final"}
    edges = [item for item in scene.values() if item["role"] == "witness"]
    assert len(name) == len(witness.tree.final)
    assert {frozenset(name[place[e[end]]] for end in "uv") for e in edges} == set(
        map(frozenset, witness.edges)
    )
    assert not any(edge["bend"] for edge in edges)


def mentions(tree):
    if isinstance(tree, dict):
        if "data-keys" in tree:
            yield tree["data-keys"].split()
        for part in tree.values():
            yield from mentions(part)
    elif isinstance(tree, list):
        for part in tree:
            yield from mentions(part)


@pytest.mark.parametrize("id", ["every-stage", "blocks", "cactus"])
def test_whatever_the_text_mentions_is_in_the_picture(id):
    study = Study(gallery.example(id).instance, Settings(guided=True))
    for tell in (problem_story, *STORIES.values(), LECTURE["induction"]):
        for frame, scene in tell(study).scenes():
            panels = {panel.id for panel in frame.panels}
            shown = {id: item for id, item in scene.items() if item["panel"] in panels}
            keys = {key for id, item in shown.items() for key in (id, *item.get("keys", ()))}
            keys |= {key for bar in getattr(frame.figure, "bars", ()) for key in bar.keys}
            for wanted in mentions(as_data([frame.caption, frame.reason])):
                assert keys.intersection(wanted), (str(frame.caption), wanted)
