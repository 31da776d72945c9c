"""An export shows the frame as the user has clicked it, and leaves the other frames alone."""

import json

import pytest

from cacap_core.export.files import story_file
from cacap_core.export.seen import Seen, as_seen
from cacap_core.export.tex import tex
from cacap_core.instances import gallery
from cacap_core.scene.frames import as_data
from cacap_core.scene.text.pieces import Text
from cacap_core.story.index import LECTURE
from cacap_core.study import Settings, Study

STUDY = Study(gallery.example(gallery.FIRST).instance, Settings(guided=True))


def seen_in(story, id, clicks, **shown):
    index = [frame.id for frame in story.frames].index(id)
    return index, as_seen(story, Seen(index, None, clicks, json.dumps(as_data(shown))))


def scenes(story):
    return [scene for _, scene in story.scenes()]


@pytest.mark.parametrize(("name", "id"), [("witness", "average"), ("induction", "theorem-8")])
def test_every_detail_replaces_its_frames_caption_and_picture(name, id):
    story = LECTURE[name](STUDY)
    for item, detail in story.details.items():
        index, seen = seen_in(story, id, (item,), patch=detail.patch)
        assert seen.frames[index].caption == detail.text
        assert scenes(seen)[index] != scenes(story)[index]
        assert story_file(seen, "", "svg", Seen(index)) != story_file(story, "", "svg", Seen(index))


def test_what_an_activity_shows_is_taken_from_the_browser_for_that_frame_alone():
    story = LECTURE["start"](STUDY)
    caption = ["If ", ["span", {"class": "name node", "data-keys": "n0"}, "$a"], " fails: "]
    formula = ["math", {}, ["msub", {}, ["mi", {}, "x"], ["mn", {}, "1"]]]
    patch = {"n0": {"role": "failed"}, "nowhere": {"role": "failed"}}
    shown = {"patch": patch, "caption": [*caption, formula]}
    index, seen = seen_in(story, "mend", ("n0",), **shown)
    said = Text.of(seen.frames[index].caption)
    assert (str(said), said.keys) == ("If $a fails: x_1", ["n0"])
    expected = scenes(story)
    expected[index] = expected[index] | {"n0": expected[index]["n0"] | {"role": "failed"}}
    assert scenes(seen) == expected
    assert tex("$a") in story_file(seen, "", "beamer", Seen(index)).content


def test_a_slider_brings_its_figure():
    story = LECTURE["induction"](STUDY)
    index, seen = seen_in(story, "delta", ("7",), caption=[])
    view = story.activities[story.frames[index].activity]["views"][7]
    assert (seen.frames[index].caption, seen.frames[index].figure) == (view.caption, view.figure)
