"""Lesson files, their text, and the course as a whole."""

import json
import re

import pytest

from cacap_core import InputError, Instance
from cacap_core.instances import gallery
from cacap_core.scene.frames import as_data
from cacap_core.scene.text.pieces import Term, Text
from cacap_core.story.index import LECTURE
from cacap_core.study import Study
from cacap_core.teaching.course import faults_in, tell_lesson
from cacap_core.teaching.exercises import judge
from cacap_core.teaching.lessons import course_lessons, read_lesson
from cacap_core.teaching.wording import Glossary, paragraph
from tests.released.record import VERSION_1
from tests.story.test_prose import slips

BASE = Study(gallery.example(gallery.FIRST).instance)


def lesson_of(*steps, version=2, **more):
    return read_lesson(json.dumps({"version": version, "title": "Mine", "steps": steps, **more}))


def passages(*steps, offline=False, **more):
    told = tell_lesson(lesson_of(*steps, **more), BASE, offline=offline)
    return [step.passages[0] for step in told.steps]


@pytest.mark.parametrize("id", course_lessons())
def test_a_lesson_of_the_course(id):
    lesson = course_lessons()[id]
    told = tell_lesson(lesson, BASE)
    for step in (step for step in lesson.steps if isinstance(step.at, str)):
        frames = LECTURE[step.story](BASE.with_instance(step.instance, step.settings)).frames
        assert step.at in [frame.id for frame in frames]
    acting = ""
    for step in told.steps:
        for passage in step.passages:
            assert not passage.trouble
            assert [slip for text in passage.text for slip in slips(text)] == []
        frame = told.story.frames[step.passages[0].frame]
        assert frame.panels or frame.figure
        acting += "!" if frame.activity else "."
    assert "......" not in acting
    assert [step for step in told.steps if step.heading][-1].practice == "first"
    assert len(json.dumps(as_data(told))) < 500_000


@pytest.mark.parametrize("path", sorted((VERSION_1 / "lessons").iterdir()), ids=lambda p: p.stem)
def test_a_released_lesson_keeps_its_text_its_whole_stories_and_its_checks(path):
    lesson = read_lesson(path.read_bytes())
    told = tell_lesson(lesson, BASE)
    assert all(f"part-{i + 1}" in step.aliases for i, step in enumerate(told.steps))
    for step, [passage] in zip(lesson.steps, (step.passages for step in told.steps), strict=True):
        assert [str(text) for text in passage.text] == [step.text]
        whole = LECTURE[step.story](BASE.with_instance(step.instance, step.settings))
        assert len(told.wholes[passage.whole].frames) == len(whole.frames)
        assert passage.check == ("server" if step.check else None)


def test_without_a_server_a_typed_exercise_becomes_a_task_or_says_so():
    step = {"text": "?", "example": "steiner-path", "story": "lp"}
    steps = step | {"check": "lp-value"}, step | {"check": "layers-above-h3"}
    task, refused = passages(*steps, version=1, offline=True)
    assert (bool(task.question), task.check, refused.check) == (True, None, "app")


@pytest.mark.parametrize(("check", "answer"), [("cut-nodes", "b"), ("average", "4/3")])
def test_a_lesson_with_an_instance_of_its_own(check, answer):
    instance = {
        "edges": [["a", "b"], ["b", "c"]],
        "problem": "node" if answer == "b" else "witness",
    }
    data = {"text": "?", "instance": instance, "story": "reduce", "check": check}
    [step] = read_lesson(json.dumps({"title": "Mine", "steps": [data]})).steps
    assert judge(Study(step.instance), check, answer, "").right
    with pytest.raises(InputError, match="Type"):
        judge(Study(step.instance), check, "no idea", "")


def test_links_may_be_typed_as_their_tags():
    study = Study(gallery.example("blocks").instance)
    tags = " ".join(f"l{link + 1}" for link in study.optimum().nodes)
    assert judge(study, "fewest-links", tags, "").right
    assert judge(study, "fewest-links", tags.upper().replace(" ", ","), "").right


@pytest.mark.parametrize("version", [1, 2])
@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"story": "x"}, "“x” is unknown"),
        ({"example": "x"}, "gallery has no"),
        ({"k": "3"}, '"k"'),
        ({"text": None}, '"text"'),
    ],
)
def test_a_bad_lesson_names_its_step(version, change, message):
    step = {"text": "t", "example": "cactus", "story": "lp"}
    with pytest.raises(InputError, match=f"Step 2.*{message}"):
        lesson_of(step, step | change, version=version)


@pytest.mark.parametrize(
    ("step", "message"),
    [
        ({"text": "t"}, "just one of"),
        ({"story": "lp", "task": "w"}, "just one of"),
        ({"task": ["w"]}, "is unknown"),
        ({"practice": "juggling"}, "Choose from problem"),
        ({"story": "lp", "shwo": ["left"]}, "“shwo” is unknown"),
        ({"story": "lp", "show": "left"}, "a list"),
        ({"story": "lp", "text": ["a", 1]}, '"text"'),
        ({"story": "lp", "player": "yes"}, "true or false"),
        ({"task": "w", "check": "w"}, '"check" and "player" go with "story"'),
    ],
)
def test_a_bad_step_of_version_2(step, message):
    with pytest.raises(InputError, match=f"Step 1.*{message}"):
        lesson_of(step)


def test_a_missing_or_quoted_version_and_an_empty_file_are_named():
    with pytest.raises(InputError, match='needs "version": 2'):
        read_lesson('{"title": "T", "steps": [{"task": "w"}]}')
    with pytest.raises(InputError, match="as a number"):
        lesson_of({"story": "lp"}, version="2")
    with pytest.raises(InputError, match='A lesson needs "steps"'):
        read_lesson(b"")


@pytest.mark.parametrize("version", [3, [2], None])
def test_a_lesson_of_an_unknown_version(version):
    with pytest.raises(InputError, match="Upgrade"):
        lesson_of({"story": "lp"}, version=version)


@pytest.mark.parametrize(
    ("step", "message"),
    [
        ({"story": "lp", "example": "infeasible"}, "No solution"),
        ({"story": "lp", "example": "section-6-2"}, "limit"),
        ({"task": "covers", "example": "cactus"}, "needs a network in which nodes fail"),
        ({"task": "lightest", "about": "L5"}, "Choose from L6"),
        ({"task": "w", "about": "L99"}, "none of"),
        ({"story": "lp", "text": r"$\href{x}{y}$"}, "cannot be set"),
    ],
)
def test_a_step_that_cannot_be_shown_says_why_and_spares_the_others(step, message):
    broken, fine = passages(step, {"story": "lp"})
    assert re.search(f"Step 1: .*{message}", broken.trouble)
    assert fine.text
    assert not fine.trouble


def test_a_step_takes_the_lessons_instance_and_fills_in_its_values():
    step = {"story": "lp", "text": ["{opt} of $@lp$, by {L1} at {a}, {nobody}", "{caption}"]}
    [passage] = passages(step, example="larger-k-helps", k=3)
    assert str(passage.text[0]) == "2 of 3, by L1 at a, {nobody}"
    assert str(passage.text[1]).startswith("A component joins")


def test_a_step_shows_only_what_it_names():
    steps = [{"story": "reduce", "at": "terminals", "show": show} for show in (["left"], ["right"])]
    story = tell_lesson(lesson_of(*steps), BASE).story
    shown = [{item["panel"] for item in scene.values()} for _, scene in story.scenes()]
    assert shown == [{"network"}, {"steiner"}]


@pytest.mark.parametrize(
    "tex",
    [
        r"\href{javascript:x}{y}",
        r"\style{position:fixed}{y}",
        r"\class{a}{y}",
        r"\lit{a}{y}",
        r"\includegraphics{x.png}",
        r"\color{red}{y}",
        r"\newcommand{\a}{\a\a}\a",
        r"\nosuchcommand",
        r"\left(",
        "@nobody",
        r"\text{@Nobody}",
        "x^",
        "{" * 190 + "x" + "}" * 190,
        "x+" * 300,
    ],
)
def test_a_formula_is_mathematics_and_no_more(tex):
    try:
        tree = json.dumps(as_data(paragraph(f"${tex}$", lambda _: None)))
    except InputError as error:
        message = str(error)
    else:
        message = "cannot be set" if tex.startswith("{") else tree
    assert "cannot be set" in message


def test_terms_explain_themselves_once_and_the_rest_stays_text():
    marked = Glossary().explained(Text.of("<b>A Steiner node, a Steiner node, H(3)"))
    assert marked.pieces[0] == "<b>A "
    assert [p.text for p in marked.pieces if isinstance(p, Term)] == ["Steiner node", "H(3)"]


def test_the_text_of_version_1_has_no_marks():
    text = "**a** $b$ {opt}"
    [passage] = passages({"text": text, "example": "cactus", "story": "lp"}, version=1)
    assert str(passage.text[0]) == text


def test_a_step_keeps_its_id_when_it_is_reworded_or_moved():
    def ids(*steps):
        return [step.id for step in tell_lesson(lesson_of(*steps), BASE).steps]

    frame, task = {"story": "lp", "at": "cuts"}, {"task": "covers", "about": "L6"}
    assert ids(frame, task, frame) == ["lp-cuts", "covers-L6", "lp-cuts-2"]
    assert ids(task | {"text": "New.", "heading": "First"}, frame) == ["covers-L6", "lp-cuts"]


@pytest.mark.parametrize(
    ("step", "fault"),
    [
        ({"task": "covers", "example": "cactus"}, "needs a network in which nodes fail"),
        ({"task": "w", "about": "L99"}, "“L99” is none of L1, L2"),
        ({"story": "lp", "check": "w", "about": "L99"}, "“L99” is none of L1, L2"),
        ({"story": "lp", "text": "{L8}, {L8} and {a, b}"}, r"\{L8\} is unknown.*L6 and L7"),
        ({"practice": "lp", "text": "{optt}"}, r"\{optt\} is unknown"),
        ({"story": "lp", "at": "cutz"}, "“cutz” is no frame.*cuts"),
    ],
)
def test_an_author_is_told_of_each_fault_once(step, fault):
    [found] = faults_in(lesson_of({"story": "lp", "text": "{L7} {a} {opt}"}, step), BASE)
    assert re.search(f"^Step 2: .*{fault}", found)


@pytest.mark.parametrize("id", course_lessons())
def test_the_course_has_no_fault(id):
    assert faults_in(course_lessons()[id], BASE, offline=True) == []


@pytest.mark.parametrize("id", ["every-stage", "blocks", "cactus", "steiner-path", "figure-3"])
def test_typed_neighbours_are_judged_on_every_kind_of_instance(id):
    study = Study(gallery.example(id).instance)
    names = study.steiner.node_names
    for name, row in zip(names, study.steiner.adjacent, strict=True):
        if near := [other for other, is_near in zip(names, row, strict=True) if is_near]:
            assert judge(study, "adjacent", ",".join(near), name).right
            assert not judge(study, "adjacent", ",".join([*near, name]), name).right


@pytest.mark.parametrize(
    ("instance", "check", "right", "wrong"),
    [
        (gallery.example("section-6-2").instance, "average", "1.85", "1.83"),
        (Instance.of(map(tuple, ["ab", "bc", "ca"])), "lp-value", "0", "1"),
        (Instance.of(map(tuple, ["ab", "bc", "ca"])), "draw-cost", "0", "1"),
    ],
)
def test_a_typed_answer_is_judged_where_the_task_could_not_be_played(instance, check, right, wrong):
    assert judge(Study(instance), check, right).right
    assert not judge(Study(instance), check, wrong).right


def test_the_fewest_steiner_nodes_may_be_typed():
    study = Study(gallery.example("steiner-path").instance)
    *some, last = study.steiner.node_names
    assert judge(study, "fewest-links", ",".join([*some, last])).right
    assert not judge(study, "fewest-links", ",".join(some)).right
