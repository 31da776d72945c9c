"""What the user picks for a figure, TikZ that can be edited, and words that suit paper."""

import json
import re
from functools import cache
from xml.etree import ElementTree

import pytest

from cacap_core import InputError
from cacap_core.cli import main
from cacap_core.export.drawn import drawn_story
from cacap_core.export.files import story_file
from cacap_core.export.printing import Printing, printed_frame
from cacap_core.export.seen import Seen
from cacap_core.formats import assets
from cacap_core.hunt.challenges import challenges
from cacap_core.instances import gallery
from cacap_core.lab.pattern_view import pattern_view
from cacap_core.scene.addresses import find_step
from cacap_core.scene.frames import as_data
from cacap_core.scene.text.prose import entry, fill
from cacap_core.story.index import LECTURE
from cacap_core.study import Settings, Study

SCREEN = re.compile(r"\b(click|scroll|drag|slider|press|point at|hover|menus?\b|arrow below)", re.I)


@cache
def story(name, example=gallery.FIRST):
    return LECTURE[name](Study(gallery.example(example).instance, Settings(guided=True)))


def exported(name, step, format="svg", **choices):
    seen = Seen(find_step(story(name).frames, step))
    return story_file(story(name), "", format, seen, Printing(**choices)).content


def texts(svg):
    return [element.text for element in ElementTree.fromstring(svg).findall("{*}text")]


def test_each_choice_takes_its_own_part_away():
    def lost(**choices):
        whole = texts(exported("witness", "average"))
        return " ".join(set(whole) - set(texts(exported("witness", "average", **choices))))

    assert re.fullmatch("The average of H.*", lost(caption=False))
    assert "marked edge" in lost(legend=False)
    assert "average" not in lost(legend=False)
    assert set(re.findall(r"\w+", lost(numbers=False))) == {"w", "1", "2", "3"}


def test_panels_are_picked_and_a_bare_picture_is_cropped():
    whole = ElementTree.fromstring(exported("reduce", "terminals"))
    bare = exported("reduce", "terminals", panels=(2,), caption=False, legend=False)
    assert set(texts(bare)) == {*"fghij", *(f"L{i}" for i in range(1, 8))}
    assert int(ElementTree.fromstring(bare).get("width")) < int(whole.get("width")) == 1100
    assert "left side" in texts(exported("induction", "lemma-5", panels=(2,)))
    assert "left side" not in texts(exported("induction", "lemma-5", panels=(1,)))
    with pytest.raises(InputError, match=r"no panel 3. Choose from 1 \(Network\) and 2"):
        exported("reduce", "terminals", panels=(3,))


@pytest.mark.parametrize("format", ["svg", "tikz", "fragment", "beamer"])
def test_black_and_white_has_only_greys_and_names_no_colour(format):
    content = exported("reduce", "colours", format, in_colour=False)
    colours = re.findall(r'(?:"#|\{HTML\}\{)(\w\w)(\w\w)(\w\w)', content)
    assert len(colours) > 3
    assert all(red == green == blue for red, green, blue in colours)
    assert not re.search(r"\b(orange|blue)\b", content)
    assert "orange" in exported("reduce", "colours", format)


def test_in_black_and_white_the_edges_give_way_to_bought_links():
    def drawn(**choices):
        source = exported("round", "optimum", "fragment", **choices)
        return set(re.findall(r"\\draw\[([\w-]+)", source)) & {"edge", "faded-edge", "link-bought"}

    assert drawn() == {"edge", "link-bought"}
    assert drawn(in_colour=False) == {"faded-edge", "link-bought"}


@pytest.mark.parametrize("example", [gallery.FIRST, "cactus", "steiner-path", "geant"])
@pytest.mark.parametrize("name", LECTURE)
def test_no_printed_frame_speaks_of_the_screen(name, example):
    for whole, scene in story(name, example).scenes():
        frame, items = printed_frame(story(name, example), whole, scene, Printing())
        said = [frame.caption, *frame.board, *(item.get("badge") for item in items.values())]
        said += [frame.reason.title, *frame.reason.paragraphs] if frame.reason else []
        said += [frame.table.title, *frame.table.head] if frame.table else []
        assert not [str(text) for text in said if SCREEN.search(str(text))]
        assert frame.caption


def test_every_direction_in_the_stories_prose_is_marked_as_one():
    for path in (assets.ASSETS / "prose").rglob("*.toml"):
        if path.stem not in ("tasks", "paper"):
            source = re.sub(
                r"(?m)^(\[.*\]|#.*|hint = .*|All your nodes.*)$", "", path.read_text("utf-8")
            )
            assert not SCREEN.search(re.sub(r"<<.*?>>", "", source, flags=re.DOTALL)), path


def test_a_direction_that_comes_back_from_the_browser_is_left_out_too():
    caption = as_data(fill(entry("start", "node.mend.caption"), {}))
    seen = Seen(0, None, ("n0",), json.dumps({"caption": caption}))
    written = texts(story_file(story("start"), "", "svg", seen).content)
    assert "Buy dashed links, until no cut node is left." in written


def test_a_fragment_has_named_nodes_edges_between_them_and_a_style_for_each_role():
    source = exported("reduce", "terminals", "fragment", panels=(1,), caption=False, legend=False)
    instance = gallery.example(gallery.FIRST).instance
    nodes = dict(re.findall(r"\\node\[(?:[\w-]+)\] \((\w+)\) (at \(.*?\))", source))
    assert nodes.keys() == set(instance.nodes)
    for role, pairs in (("edge", instance.edges), ("link", instance.links)):
        drawn = re.findall(rf"\\draw\[{role}\] \((\w+)\) .* \((\w+)\);", source)
        assert drawn == list(pairs)
    assert set(re.findall(r"([\w -]+)/\.style", source)) >= {
        "  node",
        "  terminal",
        "  edge",
        "  link",
    }
    assert len(re.findall(r"(?<!\+)\(-?\d+\.\d+,", source)) == len(nodes), (
        "all else follows the nodes"
    )
    assert not re.search(r"documentclass|begin\{document\}|^\\usepackage", source, re.MULTILINE)


def test_the_cards_of_a_huge_tree_become_panels():
    instance = gallery.example("record-patterns").instance
    view = pattern_view(instance.pattern, challenges()[-1].target)
    sent = json.dumps({"sides": [{"cards": view["cards"]}], "caption": view["status"]})
    written = texts(story_file(drawn_story(Study(instance), sent), "", "svg", Seen()).content)
    for card in view["cards"]:
        assert card["title"] in written
        assert {f"w = {stop['w']}" for stop in card["stops"]} <= set(written)
        assert {mark["copies"] for stop in card["stops"] for mark in stop["beside"]} <= set(written)


@pytest.mark.parametrize(
    ("flags", "wanted"),
    [
        ("-o a.tex", r"\documentclass[aspectratio=169]{beamer}"),
        ("-o a.tex --step terminals", r"\documentclass{article}"),
        ("-o a.tex --fragment --panels 1 --no-caption --black-and-white", "% Put"),
        ("-o a.svg --no-legend --no-numbers", "<svg"),
        ("-o a.svg --fragment", "--fragment writes TikZ"),
        ("-o a.html --black-and-white", "The offline player always"),
        ("-o a.tex --panels 1", "--panels picks from one frame"),
    ],
)
def test_the_command(flags, wanted, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    file = assets.ASSETS / "gallery/every-stage.json"
    failed = main(["export", str(file), "--story", "reduce", *flags.split()])
    found = capsys.readouterr().err if failed else (tmp_path / flags.split()[1]).read_text("utf-8")
    assert found.startswith(wanted)
