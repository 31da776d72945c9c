"""An edit in the middle of a story: what stays, what is marked, and what the line says."""

import json
from dataclasses import replace
from itertools import combinations
from random import Random

import networkx as nx
import numpy as np
import pytest

from cacap_core import Instance, generate, lp_value, optimum
from cacap_core.export.layout import SCREEN, lay_out
from cacap_core.export.page import story_json
from cacap_core.export.svg import frame_svg
from cacap_core.instances import gallery
from cacap_core.model.words import number
from cacap_core.story.build.canvas import instance_of
from cacap_core.story.index import LECTURE, STORIES
from cacap_core.story.what_if.difference import difference_of
from cacap_core.story.what_if.sketch import sketch_json
from cacap_core.story.witness.menus import menus
from cacap_core.study import Settings, Study
from cacap_core.study.fitting import without_before
from cacap_core.study.settings import Before

FIRST = gallery.example(gallery.FIRST).instance


def what_if(instance, change, **settings):
    """As the browser does it: on the sketch's drawing."""
    before = Study(instance, Settings(guided=True, **settings))
    drawing = json.loads(sketch_json(before))["drawing"]
    change(drawing)
    shared = {name: settings[name] for name in settings.keys() & {"k", "seed"}}
    own = Settings(guided=True, before=Before(instance, Settings(**settings)), **shared)
    return before, Study(instance_of(drawing), own)


def strike(*tags):
    def change(drawing):
        drawing["links"] = [link for link in drawing["links"] if link[2] not in tags]

    return change


def link(u, v):
    return lambda drawing: drawing["links"].append([u, v, drawing["lastTag"] + 1])


def random_change(rng):
    def change(drawing):
        nodes, links, edges = drawing["nodes"], drawing["links"], drawing["edges"]
        kind, v = rng.randrange(4), rng.choice(nodes)
        free = [p for p in combinations(nodes, 2) if set(p) not in [set(e[:2]) for e in links]]
        if links and kind == 0:
            links.pop(rng.randrange(len(links)))
        elif links and kind == 1:
            link(*rng.choice(free))(drawing)
        elif kind == 2:
            drawing["places"].append(np.add(drawing["places"][nodes.index(v)], 0.4).tolist())
            nodes.append("new")
            edges.append([v, "new"])
            if links:
                link("new", rng.choice([u for u in nodes[:-1] if u != v]))(drawing)
        else:
            leaf = min(nodes, key=lambda u: (sum(u in edge for edge in edges), rng.random()))
            drawing["places"].pop(nodes.index(leaf))
            for part in ("nodes", "terminals", "final", "order", "edges", "links"):
                drawing[part] = [
                    x for x in drawing[part] if x != leaf and not (type(x) is list and leaf in x)
                ]
            drawing["root"] = None if drawing["root"] == leaf else drawing["root"]

    return change


def subject(seed):
    if seed % 4 == 3:
        return gallery.example(("lightest-path", "steiner-path", "renater")[seed // 4 % 3]).instance
    return generate(("tree", "cactus", "blocks")[seed % 4], 9, 12, seed)


def solvable(seed, **settings):
    """Both sides of the first random edit that leaves a solution."""
    rng = Random(seed)
    while True:
        sides = what_if(subject(seed), random_change(rng), **settings)
        if difference_of(sides[1]).numbers[0][2] != "none":
            return sides


def places(story, step, panel):
    scene = next(scene for frame, scene in story.scenes() if frame.id == step)
    nodes = (item for item in scene.values() if item["type"] == "node" and item["panel"] == panel)
    return {item["label"]: (item["x"], item["y"]) for item in nodes if item["label"]}


@pytest.mark.parametrize("seed", range(24))
def test_any_edit_has_its_sketch_and_its_line(seed):
    _, study = what_if(subject(seed), random_change(Random(seed)), k=3)
    assert json.loads(sketch_json(study))["drawing"]["nodes"] == list(study.given.nodes)
    assert difference_of(study).edit.startswith(("With ", "Without "))


@pytest.mark.parametrize("seed", range(24))
def test_every_story_can_be_told_and_drawn_after_an_edit(seed):
    _, study = solvable(seed, k=3)
    for name in [name for name in LECTURE if name != "start"] if seed < 12 else STORIES:
        story = LECTURE[name](study)
        for frame, scene in story.scenes():
            ends = {item[end] for item in scene.values() for end in "uv" if end in item}
            assert ends <= scene.keys(), (name, frame.id)
            if frame.kind == "step":
                assert frame_svg(lay_out(story, frame, scene, SCREEN)).startswith("<")


@pytest.mark.parametrize("seed", range(24))
def test_nodes_keep_their_places(seed):
    sides = solvable(seed)
    stories = [STORIES["reduce"](study) for study in sides]
    for panel in {panel.id for panel in stories[0].frames[-1].panels} - {"cactus"}:
        old, new = (places(story, "result", panel) for story in stories)
        # A network's nodes make room for one that is dropped right beside them.
        gives_way = panel == "network" or not sides[0].instance.has_links
        leeway = 0.05 * np.ptp(list(old.values())) * gives_way
        for name in old.keys() & new.keys():
            assert np.allclose(old[name], new[name], atol=leeway), name


@pytest.mark.parametrize("height", [9, -3])
def test_a_given_tree_keeps_its_places_and_its_root(height):
    def grow(drawing):
        drawing["nodes"].append("A")
        drawing["places"].append([0.5, height])
        drawing["edges"].append(["a", "A"])

    sides = what_if(replace(gallery.example("lightest-path").instance, root=None), grow, root="k")
    old, new = (places(STORIES["witness"](study), "final", "steiner") for study in sides)
    assert sides[1].witness().rooted.root == "k"
    assert new.pop("A") == (0.5, height)
    assert np.allclose([old[v] for v in old], [new[v] for v in old], atol=0.01)


def test_what_was_struck_leaves_a_trace_and_what_was_added_has_a_halo():
    _, study = what_if(FIRST, lambda drawing: (strike(4)(drawing), link("j", "i")(drawing)))
    assert list(study.instance.tag_numbers) == [1, 2, 3, 5, 6, 7, 8]
    scene = next(
        scene for frame, scene in STORIES["reduce"](study).scenes() if frame.id == "result"
    )
    struck = {(i["panel"], i["label"]) for i in scene.values() if i["role"].startswith("struck")}
    assert struck == {("network", "no L4"), ("steiner", "no L4")}
    halos = [item for item in scene.values() if item["role"].startswith("added")]
    assert [scene[id]["label"] for halo in halos for id in (*halo["nodes"], *halo["edges"])] == [
        "L8"
    ] * 2


def test_the_line_has_the_numbers_of_both_instances():
    before, study = what_if(FIRST, link("j", "i"))
    line, sides = difference_of(study), (FIRST, study.given)
    assert line.edit == "With L8"
    assert line.numbers == (
        ("OPT", *(str(optimum(side).cost) for side in sides)),
        ("LP", *(number(lp_value(side, 5)) for side in sides)),
        ("Run’s cost", *(str(len(own.run().nodes)) for own in (before, study))),
        ("Average of H(w)", *(f"{float(own.witness().average):.4f}" for own in (before, study))),
    )
    assert line.numbers[0][1] != line.numbers[0][2]


def test_the_line_without_a_solution_with_a_small_k_and_after_a_mere_move():
    line = difference_of(what_if(FIRST, strike(2), k=3)[1])
    assert [(name, after) for name, _, after in line.numbers][:2] == [
        ("OPT", "none"),
        ("LP (k = 3)", "none"),
    ]
    assert difference_of(what_if(FIRST, lambda drawing: drawing["places"][0].reverse())[1]) is None
    moved = what_if(FIRST, lambda drawing: drawing["links"][3].__setitem__(1, "f"))[1]
    assert difference_of(moved).edit == "With L4 moved"


@pytest.mark.parametrize("seed", range(30))
def test_draws_are_kept_for_as_long_as_the_lp_offers_them(seed):
    instance = generate("tree", 12, 16, seed)
    needless = [tag for tag in range(1, 17) if is_needless(instance, tag)]
    before, study = what_if(instance, strike(Random(seed).choice(needless)), k=3, seed=seed)
    old, new = before.run(), study.run()
    pairs = enumerate(zip(old.draws, new.draws, strict=False))
    parting = next((i for i, (a, b) in pairs if a.joins != b.joins), None)
    if parting is not None:
        solution = new.iterations[parting].solution
        owners = list(zip(solution.instance.terminal_names, solution.instance.owner, strict=True))
        offered = [{name for name, t in owners if t in c.terminals} for c in solution.x]
        assert old.draws[parting].joins not in offered
    bought = [
        [set(own.links(step.nodes)) for step in own.run().iterations] for own in (before, study)
    ]
    said = difference_of(study).run
    if said == "The run is the same.":
        assert (parting, bought[0]) == (None, bought[1])
    else:
        first = int(said.split()[-1].rstrip(".")) - 1
        assert bought[0][:first] == bought[1][:first]
        assert first == parting or bought[0][first] != bought[1][first]


def is_needless(instance, tag):
    others = instance.links[: tag - 1] + instance.links[tag:]
    return nx.is_biconnected(nx.Graph([*instance.edges, *others]))


def test_keeping_keeps_the_order_of_the_leaves():
    def grow(drawing):
        drawing["nodes"].append("g")
        drawing["places"].append([0, 9])
        drawing["edges"].append(["u", "g"])

    edges = map(tuple, ["ru", "ua", "ub", "uc", "uv", "vd", "ve", "vf"])
    _, study = what_if(Instance.of(edges, problem="witness", root="r"), grow, order=("f", "c"))
    kept = study.with_settings(**without_before(study))
    assert kept.settings.order == menus(study).order == ("f", "c")
    assert kept.witness().edges == study.witness().edges


def test_a_pick_outlasts_an_edit_and_its_keeping():
    picks = ((0, ("g", "h", "i", "f")),)
    before, study = what_if(FIRST, link("a", "b"), k=5, picks=picks)
    assert study.run().draws == before.run().draws != Study(study.given, Settings(5)).run().draws
    draw = next(frame for frame in STORIES["round"](study).frames if frame.id == "draw-1")
    assert str(draw.caption).startswith("As before the edit")
    assert "does not cover this run" in story_json(study, STORIES["round"])
    assert "does not cover this run" not in story_json(Study(FIRST), STORIES["round"])
    kept = study.with_settings(**without_before(study))
    assert (kept.before, kept.run().draws, kept.tree()) == (None, study.run().draws, study.tree())


def test_the_tree_stays_while_it_is_optimal():
    chosen = Study(FIRST, Settings(guided=True)).trees()[-1]
    unused = next(i + 1 for i in range(len(FIRST.links)) if i not in chosen.nodes)
    before, study = what_if(FIRST, strike(unused), tree=chosen)
    assert (study.tree(), study.witness().edges) == (before.tree(), before.witness().edges)
    _, cheaper = what_if(FIRST, link("j", "i"), tree=chosen)
    assert len(cheaper.tree().nodes) == optimum(cheaper.given).cost < len(chosen.nodes)


def test_a_what_if_can_mend_an_instance_that_had_no_solution():
    _, study = what_if(Instance.of([("a", "b"), ("b", "c")]), link("a", "c"))
    assert difference_of(study).numbers[0] == ("OPT", "none", "1")
    assert STORIES["round"](study).frames[-1].id == "optimum"
