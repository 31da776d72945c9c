import json

import pytest

from cacap_core import InfeasibleError, Instance, LimitError, generate
from cacap_core.export.tex_text import typeset
from cacap_core.formats import assets
from cacap_core.instances import gallery
from cacap_core.scene.figures import Bars
from cacap_core.scene.frames import as_data
from cacap_core.story.problem.phrases import KIND_NAMES
from cacap_core.story.problem.story import problem_story
from cacap_core.study import Settings, Study
from cacap_core.teaching.lessons import TELLERS
from tests.brute import nasty_instance, random_instance, random_multigraph

ROLES = assets.data("look.json")["roles"]
TOO_LARGE_FOR_THE_LP = ("section-6-2", "record-patterns", "record-algorithm2", "record-best")
STUDIES = {
    **{id: (e.instance, e.k_in_app) for id, e in gallery.examples().items()},
    **{f"random {seed}": (random_instance(seed, 12, 12), 3) for seed in range(4)},
    **{f"multigraph {seed}": (random_multigraph(seed, 6, 14), 3) for seed in range(4)},
    "nasty": (nasty_instance(), 3),
    "one link": (Instance.of([("a", "b")], [("a", "b")], problem="edge"), 2),
    "one node": (Instance.of([], nodes=["a"], problem="witness"), 2),
}


def first_study():
    example = gallery.example(gallery.FIRST)
    return Study(example.instance, Settings(example.k, guided=True))


def check(story):
    assert "FAIL" not in json.dumps(as_data(story), allow_nan=False)
    before, shown_before = {}, set()
    for frame, scene in story.scenes():
        assert frame.caption
        assert "[U+" not in "".join(map(typeset, [frame.caption, frame.chapter, *story.code]))
        if reason := frame.reason:
            assert "[U+" not in "".join(map(typeset, [reason.title, *reason.paragraphs]))
        assert frame.line is None or frame.line < len(story.code)
        for item in scene.values():
            assert item["role"] in ROLES
            parts = [item["u"], item["v"]] if item["type"] == "edge" else item.get("nodes", [])
            assert all(
                scene[id]["panel"] == item["panel"] for id in [*parts, *item.get("edges", [])]
            )
        if isinstance(frame.figure, Bars):
            ids = [part.id for bar in frame.figure.bars for part in bar.parts]
            assert len(ids) == len(set(ids))
            most = frame.figure.most
            for bar in frame.figure.bars:
                most = bar.most or most
                assert not bar.most or "scale of its own" in str(bar.heading)
                assert bar.length <= most * 1.001
        if question := frame.question:
            assert all(
                before[id]["panel"] in shown_before for id in [*question.choices, *question.about]
            )
            assert set(question.answers) <= set(question.choices)
            assert question.answers or question.number is not None
        before, shown_before = scene, {panel.id for panel in frame.panels}


@pytest.mark.parametrize("name", STUDIES)
def test_every_frame_is_whole(name):
    instance, k = STUDIES[name]
    study, refused = Study(instance, Settings(k, guided=True)), set()
    for story, tell in (TELLERS | {"start": problem_story}).items():
        try:
            if story != "limits" or name == gallery.FIRST:
                check(tell(study))
        except (InfeasibleError, LimitError):
            refused.add(story)
    expected = {
        **{big: {"lp", "round", "deletion", "restriction"} for big in TOO_LARGE_FOR_THE_LP},
        "infeasible": set(TELLERS) - {"reduce", "limits"},
    }
    assert refused == expected.get(name, set())


def test_the_first_instance_has_something_to_show_at_every_stage():
    study = first_study()
    witness = study.witness()
    assert study.reduction.kind == "block-tap"
    assert any(0.01 < x < 0.99 for x in study.lp().x.values())
    assert study.lp().rounds[0].cuts
    assert study.k == len(study.steiner.terminals)
    assert len(study.run().iterations) >= 2
    assert study.lp().value < study.optimum().cost <= len(study.run().nodes)
    assert len(study.run().nodes) < len(study.instance.links)
    assert any(
        len({witness.path_weight[c] for c in witness.rooted.children[u]}) > 1
        for u in witness.marked
    )


def test_the_gallery_has_every_kind_and_connectivity():
    reductions = [Study(example.instance).reduction for example in gallery.examples().values()]
    assert {reduction.kind for reduction in reductions} == set(KIND_NAMES)
    assert {r.structure.cactus.connectivity for r in reductions if r.kind == "edge-cap"} >= {
        2,
        3,
        4,
    }
    assert (
        sum("Topology Zoo" in r.instance.credit and bool(r.instance.positions) for r in reductions)
        >= 3
    )


def test_the_lightest_path_is_drawn_and_ties_count_as_right():
    study = Study(gallery.example("first-tree").instance)
    witness, names = study.witness(), study.steiner.node_names
    frames = {frame.id: (frame, scene) for frame, scene in TELLERS["witness"](study).scenes()}
    for u in witness.marked:
        _frame, scene = frames[f"mark-{u}"]
        lit = {id: item for id, item in scene.items() if item["role"] == "lightest"}
        in_tree = {item[end] for item in lit.values() if item["panel"] == "steiner" for end in "uv"}
        assert in_tree == {f"s{names.index(v)}" for v in witness.path(u)}
    assert sorted(len(frames[f"mark-{u}"][0].question.answers) for u in witness.marked) == [1, 2]


def test_the_lp_story_tells_of_added_columns():
    study = Study(generate("tree", 30, 40, 1), Settings(4))
    told = [str(f.caption) for f in TELLERS["lp"](study).frames if "added, the" in str(f.caption)]
    rounds = study.lp().rounds[:-1]
    assert any(step.columns for step in rounds)
    for step, caption in zip(rounds, told, strict=True):
        assert (f" {len(step.columns)}\u00a0component" in caption) == bool(step.columns)


def test_frames_are_differences():
    story = TELLERS["witness"](Study(gallery.example("section-6-2").instance))
    assert 5 * sum(len(frame.patch) for frame in story.frames) < sum(
        len(s) for _, s in story.scenes()
    )
    assert sum(not frame.repeat for frame in story.frames) < 30


def test_what_is_too_large_to_draw_is_told_in_words():
    [frame] = TELLERS["reduce"](Study(generate("tree", 900, 900))).frames
    assert "900 Steiner nodes" in frame.caption
