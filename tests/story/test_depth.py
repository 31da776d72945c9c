"""The depth Steps: only what the algorithm does, on the user's own instance."""

import json
import re

import pytest

from cacap_core import InputError, show
from cacap_core.export.files import story_file
from cacap_core.export.seen import Seen
from cacap_core.export.tex_text import tex
from cacap_core.instances import gallery
from cacap_core.scene.depth import at_depth
from cacap_core.story.index import CHAPTERS, STORIES
from cacap_core.study import Settings, Study
from tests.brute import random_instance, random_multigraph

FIRST = gallery.example(gallery.FIRST).instance
INSTANCES = {
    **{
        id: gallery.example(id).instance
        for id in ("cactus", "renater", "steiner-path", "lightest-path")
    },
    **{f"random {seed}": random_instance(seed, 10, 10) for seed in range(4)},
    "multigraph": random_multigraph(0, 6, 14),
}


def steps(instance, seed=0):
    study = Study(instance, Settings(seed=seed, guided=True))
    return {name: at_depth(tell(study), "steps") for name, tell in STORIES.items()}


def test_the_first_example_takes_at_most_25_steps_and_shows_every_stage():
    ids = {name: [frame.id for frame in story.frames] for name, story in steps(FIRST).items()}
    assert sum(map(len, ids.values())) <= 25
    assert {"terminals", "result"} <= set(ids["reduce"])
    assert "optimum" in ids["lp"]
    assert {"draw-1", "contract-1", "draw-2", "contract-2", "answer"} <= set(ids["round"])
    assert {"weights", "mark-d–g", "contract", "average"} <= set(ids["witness"])


@pytest.mark.parametrize("name", INSTANCES)
def test_a_step_is_one_sentence_and_the_same_picture_as_in_the_whole_story(name):
    study = Study(INSTANCES[name], Settings(guided=True))
    for tell in STORIES.values():
        whole = tell(study)
        pictures = {frame.id: scene for frame, scene in whole.scenes()}
        for frame, scene in at_depth(whole, "steps").scenes():
            assert scene == pictures[frame.id]
            assert frame.reason is None
            assert not re.search(r"\. [A-Z]", str(frame.caption)), frame.caption
            assert not any(panel.id.startswith(("aside", "with")) for panel in frame.panels)


def test_a_chapter_of_the_proof_has_one_depth():
    story = CHAPTERS["chain"](Study(FIRST))
    assert at_depth(story, "steps") is story


def test_exports_and_show_take_the_depth():
    story = STORIES["round"](Study(FIRST, Settings(guided=True)))
    index, draw = next((i, frame) for i, frame in enumerate(story.frames) if frame.id == "draw-1")
    whole, brief = (
        story_file(story, "", "beamer", Seen(index, depth=depth)).content
        for depth in ("reasons", "steps")
    )
    assert brief.count("begin{frame}") < whole.count("begin{frame}")
    assert (tex(str(draw.reason.title)) in whole, tex(str(draw.reason.title)) in brief) == (
        True,
        False,
    )
    assert (
        "We sample a component" in story_file(story, "", "tikz", Seen(index, depth="steps")).content
    )
    page = show(FIRST, "round", depth="steps").page
    data = json.loads(re.search(r'id="story"[^>]*>(.*?)</script>', page, re.DOTALL)[1])
    assert (data["depth"], data["start"]) == ("steps", index)
    with pytest.raises(InputError, match="Choose from reasons and steps"):
        show(FIRST, depth="short")
