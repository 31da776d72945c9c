import json

import pytest

from cacap_core import InputError
from cacap_core.study import Study
from cacap_core.teaching.exercises import CHECKS
from cacap_core.teaching.glossary import with_glossary
from cacap_core.teaching.lessons import TELLERS, lesson_files, read_lesson

ANSWERS = {
    "1-problem": (["i-a, g-j", "b–j h–i"], ["a-i", "a-i, b-j, g-j"]),
    "2-reduction": (["b-g, c-d, c-e, e-f"], ["b-g", "L1"]),
    "3-lp": (["4", "8/2"], ["3"]),
    "4-rounding": (["7/3", "2,33"], ["3.5"]),
    "5-witness-trees": (["5"], ["4"]),
    "6-limits": (["4, 4, 4", "5·4·4"], ["2 2", "9, 5, 4"]),
}


@pytest.mark.parametrize("id", lesson_files())
def test_a_lesson_opens_at_real_frames_and_checks_its_exercise(id):
    steps = read_lesson(lesson_files()[id]).steps
    for step in steps:
        study = Study(step.instance, step.settings)
        frames = TELLERS[step.story](study).frames
        assert step.at in [*range(len(frames)), *(frame.tag for frame in frames)]
    for right, answers in zip((True, False), ANSWERS[id], strict=True):
        for answer in answers:
            verdict = CHECKS[step.check](study, answer, step.about)
            assert verdict.right == right, (answer, verdict.words)
    with pytest.raises(InputError, match="Type"):
        CHECKS[step.check](study, "no idea", step.about)


@pytest.mark.parametrize(("check", "answer"), [("cut-nodes", "b"), ("average", "4/3")])
def test_a_lesson_with_an_instance_of_its_own(check, answer):
    instance = {
        "edges": [["a", "b"], ["b", "c"]],
        "problem": "node" if answer == "b" else "witness",
    }
    data = {"text": "?", "instance": instance, "story": "reduce", "check": check}
    [step] = read_lesson(json.dumps({"title": "Mine", "steps": [data]})).steps
    assert CHECKS[check](Study(step.instance), answer, "").right


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"story": "x"}, "“x” is unknown"),
        ({"example": "x"}, "gallery has no"),
        ({"k": "3"}, '"k"'),
        ({"text": None}, '"text"'),
    ],
)
def test_a_bad_lesson_names_its_step(change, message):
    step = {"text": "t", "example": "cactus", "story": "lp"}
    with pytest.raises(InputError, match=f"Step 2.*{message}"):
        read_lesson(json.dumps({"title": "T", "steps": [step, step | change]}))


def test_terms_explain_themselves_and_the_rest_stays_text():
    marked = with_glossary("<b>A Steiner node, a Steiner node, H(3)")
    assert marked.startswith("&lt;b&gt;")
    assert marked.count("<abbr") == 2


def test_links_may_be_typed_as_their_tags():
    study = Study(read_lesson(lesson_files()["1-problem"]).steps[-1].instance)
    tags = " ".join(f"l{link + 1}" for link in study.optimum().nodes)
    assert CHECKS["fewest-links"](study, tags, "").right
    assert CHECKS["fewest-links"](study, tags.upper().replace(" ", ","), "").right
