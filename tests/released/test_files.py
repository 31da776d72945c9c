"""Files, links, lessons and checkpoints of each format version open whole."""

import json
import shutil
from fractions import Fraction
from urllib.parse import parse_qs, urlsplit

import pytest

from cacap_core import dumps, load, loads
from cacap_core.cli import main
from cacap_core.formats import share
from cacap_core.hunt.checkpoint import resume
from cacap_core.hunt.search import Hunt
from cacap_core.instances import gallery
from cacap_core.scene.addresses import find_step
from cacap_core.study import Study
from cacap_core.teaching.course import frame_at
from cacap_core.teaching.exercises import judge
from cacap_core.teaching.lessons import TELLERS, lesson_files, read_lesson
from tests.released.record import (
    VERSION_1,
    VERSION_2,
    by_name,
    differences,
    of_each_release,
    recorded,
)

LESSONS = {path.stem: path for path in sorted((VERSION_1 / "lessons").iterdir())}
# For each exercise of a lesson, in order: a right answer, and a wrong one.
ANSWERS = {
    "1-problem": [("a-i, g-j", "a-i")],
    "2-reduction": [("b-g, c-d, c-e, e-f", "b-g")],
    "3-lp": [("8/2", "3")],
    "4-rounding": [("2.33", "3.5")],
    "5-witness-trees": [("5", "4")],
    "6-limits": [("4, 4, 4", "2, 2")],
    "every-key": [
        ("hub", "a"),
        ("a-b, b-c", "a-b"),
        ("a-c, b-c", "a-c"),
        ("3", "4"),
        ("3", "4"),
        ("3", "2"),
        ("7/4", "11/6"),
        ("4, 4, 4", "9, 5, 4"),
    ],
}


@pytest.mark.parametrize(("release", "name"), of_each_release("files"), ids=by_name)
def test_a_file_in_each_format(release, name):
    path = release / "files" / name
    instance = load(path)
    assert not differences(instance, name, release)
    assert not instance.notes
    assert loads(path.read_bytes()).edges == instance.edges  # the content alone decides
    assert loads(dumps(instance, path.suffix[1:]), filename=name) == instance


@pytest.mark.parametrize("problem", ["node", "edge", "steiner", "witness"])
def test_the_instance_in_a_share_link(problem):
    [token] = parse_qs(urlsplit(recorded("links")[problem]).query)["s"]
    assert not differences(share.unpack(token), f"{problem}.json")


@pytest.mark.parametrize("name", recorded("links", VERSION_2))
def test_the_patterns_in_a_share_link(name):
    [token] = parse_qs(urlsplit(recorded("links", VERSION_2)[name]).query)["s"]
    assert not differences(share.unpack(token), f"{name}.json", VERSION_2)


def test_the_ids_of_the_gallery_and_the_lessons():
    for release, id in of_each_release("gallery"):
        assert gallery.example(id).instance.problem == recorded("gallery", release)[id]
    assert set(LESSONS) - {"every-key"} <= set(lesson_files())


@pytest.mark.parametrize("id", LESSONS)
def test_a_lesson_file(id):
    written = json.loads(LESSONS[id].read_bytes())
    lesson, answers = read_lesson(LESSONS[id].read_bytes()), iter(ANSWERS[id])
    assert lesson.title == written["title"]
    for step, given in zip(lesson.steps, written["steps"], strict=True):
        assert (step.text, step.story) == (given["text"], given["story"])
        assert step.settings.k == given.get("k", step.settings.k)
        assert step.settings.seed == given.get("seed", 0)
        study, at = Study(step.instance, step.settings), given.get("at", 1)
        story = TELLERS[step.story](study)
        meant = find_step(story.frames, str(at))
        assert (meant is None) == (at == "no-such-tag")
        assert frame_at(story, step.at) == (meant or 0)
        if "check" in given:
            verdicts = [judge(study, step.check, answer, step.about) for answer in next(answers)]
            assert [verdict.right for verdict in verdicts] == [True, False]
    assert next(answers, None) is None


@pytest.mark.parametrize(("release", "name"), of_each_release("checkpoints"), ids=by_name)
def test_a_checkpoint_keeps_its_progress_and_its_find(release, name):
    saved = json.loads((release / "checkpoints" / f"{name}.json").read_bytes())
    hunt = Hunt(saved["objective"], saved["max_nodes"], saved["seed"], saved["exhaustive"])
    resume(hunt, json.dumps(saved))
    assert (hunt.done, hunt.tried) == (saved["done"], saved["tried"])
    assert hunt.best.value == Fraction(recorded("checkpoints", release)[name]["saved"])
    assert hunt.best.instance == loads(json.dumps(saved["best"]))


@pytest.mark.parametrize("name", ["algorithm2", "best", "lp-gap", "rounding"])
def test_a_resumed_enumeration_ends_as_it_did_in_the_release(name, tmp_path, capsys):
    path = shutil.copy(VERSION_1 / "checkpoints" / f"{name}.json", tmp_path)
    saved = json.loads((tmp_path / f"{name}.json").read_bytes())
    flags = f"hunt --objective {name} --max-nodes {saved['max_nodes']} --seed {saved['seed']}"
    if saved["exhaustive"]:
        flags += " --exhaustive"
    flags += " --seconds 600 --workers 1 --json --checkpoint"
    assert main([*flags.split(), str(path)]) == 0
    data, end = json.loads(capsys.readouterr().out), recorded("checkpoints")[name]
    assert (data["exact"], data["tried"], data["complete"]) == (end["exact"], end["tried"], True)
