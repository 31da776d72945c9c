"""Exported pictures of a real network meet the screen's standard, by the shapes that they draw."""

import math

import pytest

from benchmarks.legibility import zoo_network
from cacap_core.export.files import story_file
from cacap_core.export.layout import SCREEN, lay_out
from cacap_core.export.seen import Seen
from cacap_core.export.shapes import Dot, Label, text_width
from cacap_core.export.sheet import picture, shown_in
from cacap_core.scene.folding import not_drawn
from cacap_core.scene.text.pieces import Name, Text
from cacap_core.story.index import STORIES
from cacap_core.study import Settings, Study

STUDY = Study(zoo_network("Niif"), Settings(3))
SVG, HALF_A_SLIDE = (550, 520), (305, 370)


def gap(label, at):
    across = abs(at[0] - label.at[0]) - text_width(label.text, label.size) / 2
    return math.hypot(max(0, across), max(0, abs(at[1] - label.at[1]) - label.size / 2))


@pytest.mark.parametrize("size", [SVG, HALF_A_SLIDE])
@pytest.mark.parametrize("name", STORIES)
def test_names_are_clear_and_what_the_caption_names_is_labelled(name, size):
    counts = []
    for frame, scene in list(STORIES[name](STUDY).scenes())[::2]:
        written, drawn = set(), set()
        for shown in shown_in(frame, scene):
            shapes = picture(shown, size)
            nodes = [i for i in shown.items.values() if "x" in i and i["role"] != "gone"]
            dots = [shape.at for shape in shapes if isinstance(shape, Dot)]
            places = {node["label"]: at for node, at in zip(nodes, dots, strict=True)}
            labels = [shape for shape in shapes if isinstance(shape, Label)]
            written |= {label.text for label in labels}
            drawn |= set(places)
            assert sum("u" in item for item in shown.items.values()) <= max(48, 3 * len(nodes))
            for label in (label for label in labels if label.backed):
                assert all(gap(label, at) > 2 for at in dots)
                if not label.boxed and not label.leader:
                    own = places[label.text]
                    for at in set(dots) - {own}:
                        assert gap(label, at) > gap(label, own) + 2
                        assert math.dist(label.at, at) > math.dist(label.at, own) + 2
        named = {piece.text for piece in Text.of(frame.caption).pieces if isinstance(piece, Name)}
        assert named & drawn <= written
        counts.append(len(written))
    assert sum(counts) >= 12 * len(counts)


@pytest.mark.parametrize("format", ["svg", "tikz", "fragment", "beamer"])
def test_an_export_says_what_it_leaves_out_and_follows_the_tidy_switch(format):
    story = STORIES["reduce"](STUDY)
    given, tidy = (story_file(story, "", format, Seen(12, tidy)).content for tidy in (False, True))
    assert "lines of the Steiner graph" in given
    assert story_file(story, "", format, Seen(12)).content == given != tidy


def test_many_counts_of_links_give_way_to_the_terminals():
    study = Study(zoo_network("Forthnet", "hops:2", "edge"), Settings(3))
    story = STORIES["reduce"](study)
    *_, (frame, scene) = story.scenes()
    shapes = lay_out(story, frame, scene, SCREEN).shapes
    written = {s.text for s in shapes if isinstance(s, Label)}
    terminals = study.steiner.terminal_names
    assert len(written.intersection(terminals)) >= 0.9 * len(terminals) > 40


def test_a_crowd_of_links_leaves_the_terminals_named_and_the_solution_plain():
    study = Study(zoo_network("Forthnet", "hops:2"), Settings(3))
    views = {
        frame.id: shown_in(frame, dict(scene)) for frame, scene in STORIES["reduce"](study).scenes()
    }

    def roles(tag):
        return [item["role"] for shown in views[tag] for item in shown.items.values()]

    for tag in ("terminals", "result"):
        [steiner] = views[tag]
        terminals = [i["label"] for i in steiner.items.values() if i["role"] == "terminal"]
        written = {s.text for s in picture(steiner, (1100, 520)) if isinstance(s, Label)}
        assert len(written.intersection(terminals)) >= 0.9 * len(terminals) > 40
        assert "pile" in roles(tag)
    for tag in ("safe", "chain", "colours", "apart"):
        assert len(views[tag]) == 2
        assert {"pile", "hub"}.isdisjoint(roles(tag))
        links, drawn = len(study.instance.links), sum(r.startswith("link") for r in roles(tag))
        assert not_drawn(views[tag][0].items) == f"Not drawn: {links - drawn} of the {links} links."
