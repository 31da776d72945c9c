"""The tasks' answers against the definitions, and their hints against their pictures."""

import json
from fractions import Fraction
from itertools import combinations, pairwise

import networkx as nx
import pytest

from cacap_core import InfeasibleError, InputError
from cacap_core.formats import assets
from cacap_core.instances import gallery
from cacap_core.scene.frames import as_data
from cacap_core.scene.text.pieces import Name
from cacap_core.study import Settings, Study
from cacap_core.teaching.practice import STAGES, fresh, practice
from cacap_core.teaching.tasks import TASKS, playable
from tests.brute import component_cost, h, nasty_instance, on_paths, steiner_graph
from tests.story.test_prose import slips, small_instances

ROLES = assets.data("look.json")["roles"]
SEEDS = range(4)


def hints(activity):
    if activity["kind"] == "number":
        return [activity["otherwise"], *(hint for _, hint in activity["mistakes"])]
    return [choice.hint for choice in activity.get("choices", ())]


def check(task):
    """Every remark can be read, and changes only what the picture has."""
    json.dumps(as_data(task), allow_nan=False)
    scene = {id: item for view in task.views for id, item in view.items.items()}
    remarks = [*hints(task.activity), *filter(None, [task.activity.get("solved")])]
    for text in (task.question, *(remark.caption for remark in remarks)):
        assert not slips(text), str(text)
    looks = [choice.look for choice in task.activity.get("choices", ())]
    for patch in (*looks, *(remark.patch for remark in remarks)):
        for id, change in patch.items():
            assert id in scene or "type" in change or "links-left-out" in scene
            assert change.get("role", "node") in ROLES
            ends = [*change.get("nodes", ()), *filter(None, map(change.get, "uv"))]
            assert set(ends) <= {*scene, *patch}


def right(task):
    return {
        str(choice.name).replace("\u2060", "")
        for choice in task.activity["choices"]
        if choice.right
    }


def named(task):
    return [piece.text for piece in task.question.pieces if isinstance(piece, Name)]


@pytest.mark.parametrize("stage", STAGES)
def test_a_practice_has_fresh_instances_and_a_hint_on_the_picture_for_each_mistake(stage):
    assert len({fresh(stage, seed).instance for seed in range(5)}) >= 4
    assert fresh(stage, 1).instance == fresh(stage, 1).instance
    for task in (task for seed in range(5) for task in practice(stage, seed)):
        check(task)
        assert all(hint.patch for hint in hints(task.activity))
        assert task.activity["kind"] != "choose" or right(task)


@pytest.mark.parametrize(
    "instance", [*small_instances(), nasty_instance(), gallery.example("renater").instance]
)
def test_every_task_is_whole_or_says_what_it_needs(instance):
    study = Study(instance, Settings(guided=True))
    for name in TASKS:
        try:
            task = playable(study, name, "3" if name == "reason" else "")
        except (InputError, InfeasibleError):
            continue
        if instance == nasty_instance():
            json.dumps(as_data(task))
        else:
            check(task)


def path_of(instance, link):
    return set(map(frozenset, pairwise(nx.shortest_path(instance.graph(), *instance.links[link]))))


@pytest.mark.parametrize("seed", SEEDS)
def test_the_answers_on_a_network(seed):
    study = fresh("reduction", seed)
    instance, graph = study.instance, nx.Graph(study.instance.edges)
    assert right(TASKS["cut-nodes"](study, "")) == set(nx.articulation_points(graph))
    for v in nx.articulation_points(graph):
        assert TASKS["pieces"](study, v).activity["answer"] == graph.degree[v] - 1
    tags = {f"L{i + 1}": path_of(instance, i) for i in range(len(instance.links))}
    for tag, path in tags.items():
        assert {frozenset(e.split("–")) for e in right(TASKS["covers"](study, tag))} == path
        sharing = {other for other in tags if other != tag and tags[other] & path}
        assert right(TASKS["adjacent"](study, tag)) == sharing
    for leaf in (v for v in graph if graph.degree[v] == 1):
        ending = {f"L{i + 1}" for i, link in enumerate(instance.links) if leaf in link}
        assert right(TASKS["terminals"](study, leaf)) == ending


@pytest.mark.parametrize("seed", SEEDS)
def test_the_answers_on_an_lp(seed):
    study = fresh("lp", seed)
    x, number = study.lp().x, study.steiner.terminal_names.index
    answer = {
        name: TASKS[name](study, "").activity.get("answer") for name in STAGES["rounding"].tasks
    }
    assert answer["draw-cost"] == pytest.approx(
        sum(c.cost * a for c, a in x.items()) / sum(x.values())
    )
    assert answer["chance"] == pytest.approx(max(x.values()) / sum(x.values()))
    assert answer["rent"] == pytest.approx(study.optimum().cost / sum(x.values()))
    assert answer["rent"] >= answer["draw-cost"] - 1e-9
    task = TASKS["exits"](study, "")
    cut = set(map(number, named(task)))
    leaving = [bool(cut & set(c.sources)) and c.sink not in cut for c in x]
    assert [choice.right for choice in task.activity["choices"]] == leaving
    data = TASKS["violated"](study, "").activity
    cut = {int(id[1:]) for id in data["best"]}
    out = (c["x"] for c in data["components"] if cut & set(c["sources"]) and c["sink"] not in cut)
    assert sum(out) < 0.99
    task = TASKS["component-cost"](study, "")
    members = [number(name) for name in named(task)]
    assert task.activity["answer"] == component_cost(steiner_graph(study.steiner), members)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_answers_on_a_tree(seed):
    study = fresh("witness", seed)
    witness, tree = study.witness(), nx.Graph(study.instance.edges)
    down, leaves = nx.bfs_tree(tree, witness.rooted.root), {v for v in tree if tree.degree[v] == 1}

    def lightest(v):
        return 1 if v in leaves else Fraction(1, tree.degree[v]) + min(map(lightest, down[v]))

    through = on_paths(tree, witness.edges)
    w = {v: through[v] + (v in leaves) for v in tree}
    for v in tree:
        assert TASKS["w"](study, v).activity["answer"] == w[v]
        if len(down[v]) > 1:
            least = min(map(lightest, down[v]))
            assert right(TASKS["lightest"](study, v)) == {
                c for c in down[v] if lightest(c) == least
            }
            assert TASKS["own-rent"](study, v).activity["answer"] == float(h(len(down[v])))
            saving = TASKS["saving"](study, v)
            assert saving.activity["answer"] == pytest.approx(lightest(named(saving)[0]) - 2 / 3)
            assert TASKS["extra-rent"](study, v).activity["answer"] <= least - 2 / 3 + 1e-9
    mean = sum(map(h, w.values())) / len(w)
    assert TASKS["average"](study, "").activity["answer"] == pytest.approx(float(mean))


def test_the_answers_on_the_optimal_tree():
    study = Study(gallery.example(gallery.FIRST).instance, Settings(guided=True))
    witness, tag = study.witness(), {v: f"L{i + 1}" for i, v in enumerate(study.steiner.node_names)}
    tree = nx.Graph(witness.tree.edges)
    tree.add_edges_from((v, t) for v, held in witness.tree.terminals_at.items() for t in held)
    paths = {frozenset(e): set(nx.shortest_path(tree, *e)[1:-1]) for e in witness.terminal_edges()}
    task = TASKS["uses"](study, "")
    assert right(task) == {tag[v] for v in paths[frozenset(named(task))]}
    task = TASKS["freed"](study, "")
    others = (path for e, path in paths.items() if e != frozenset(named(task)))
    assert right(task) == {tag[v] for v in set(witness.w).difference(*others)} != set()
    for v in witness.w:
        waits = sum(v in path for path in paths.values())
        assert TASKS["lifetime"](study, tag[v]).activity["answer"] == h(waits)


def test_each_line_of_the_chain_has_a_reason_of_its_own():
    study = Study(gallery.example(gallery.FIRST).instance, Settings(guided=True))
    reasons = [right(TASKS["reason"](study, str(line))) for line in range(1, 7)]
    assert all(len(a) == 1 and a != b for a, b in combinations(reasons, 2))
