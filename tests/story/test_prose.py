"""Every sentence of every story, over many small instances: grammar, and names that stay text."""

import re
from dataclasses import replace

import pytest

from cacap_core import InfeasibleError, InputError, Instance, generate
from cacap_core.instances import gallery
from cacap_core.scene.frames import as_data
from cacap_core.scene.text.pieces import Name, Text
from cacap_core.scene.text.prose import Prose
from cacap_core.story.index import LECTURE
from cacap_core.study import Settings, Study
from tests.brute import NASTY, nasty_instance, random_multigraph

NOUNS = (
    "link|node|edge|terminal|component|piece|block|cut(?! node)|set|pair|cycle|path|square"
    "|constraint|variable|iteration|circle"
)
ONE = r"(?:(?<=^)|(?<=[A-Za-z,;:] ))(?<!Algorithm )(?<!Lemma )(?<!weighs )(?<!weight )1"
SLIPS = [
    rf"{ONE} (\w+ )?({NOUNS})s\b",  # 1 links
    rf"{ONE} (\w+ )?({NOUNS}) (now |still )?(are|were|have|join|tie|make|compete|connect|solve)\b",
    rf"(?<![\w/.])(?<!Algorithm )([2-9]|\d\d+) ({NOUNS})\b(?!-)",  # 2 link
    rf"(?<![\w/.])0 (\w+ )?({NOUNS})s\b",
    r"\b([Tt]he|[Yy]our|[Aa]ll|these|its) (no|0) ",
    r"\b[Aa]ll 1\b",
    r"(?<!is )(?<!has )\bnone\b[.,]",
    r" [.,;:](?!\d)",
    r"[,;:]\.|\.\.",
    r"[$@\\]|\*\*|\{[a-z_]{4,}\}",  # a mark of the prose that was not filled
]


def small_instances():
    yield Instance.of([("a", "b")], [("a", "b")], problem="edge")
    yield Instance.of([("a", "b"), ("b", "c")], [("a", "c")])
    yield Instance.of([("a", "b"), ("b", "c")])
    yield Instance.of([("a", "b"), ("b", "c")], problem="edge")
    yield Instance.of(map(tuple, ("ab", "bc", "ca")))
    yield Instance.of(map(tuple, ("ab", "bc", "ca", "cd")), [("a", "b")])
    yield Instance.of(map(tuple, ("as", "sb")), problem="steiner", terminals="ab")
    yield Instance.of(map(tuple, ("as", "tb")), problem="steiner", terminals="ab")
    yield Instance.of([("a", "s")], problem="steiner", terminals="a")
    yield Instance.of([], nodes="a", problem="witness")
    for seed in range(12):
        family = ("tree", "cactus", "blocks")[seed % 3]
        network = generate(family, 3 + seed % 7, seed % 9, seed, ("node", "edge")[seed % 2])
        yield network
        yield replace(network, links=network.links[1:])
    for seed in range(4):
        yield random_multigraph(seed, 4 + seed, 8)
        yield Instance.of(
            generate("tree", 3 + 2 * seed, 0, seed).edges[seed == 0 :], problem="witness"
        )


def texts(story):
    yield from story.code
    for frame in story.frames:
        yield frame.caption
        if frame.brief:
            yield frame.brief
        if frame.reason:
            yield from (frame.reason.title, *frame.reason.paragraphs)
        for bar in getattr(frame.figure, "bars", ()):
            yield from filter(None, (bar.label, bar.note, bar.heading))
        if frame.question:
            yield from (frame.question.prompt, frame.question.why)
    yield from (detail.text for detail in story.details.values())


def stories(instance, settings, tellers):
    study = Study(instance, settings)
    for name, tell in tellers.items():
        try:
            yield name, tell(study)
        except InfeasibleError:
            assert name not in ("start", "reduce")
        except InputError as error:
            assert "Nothing needs to be bought" in str(error)


def slips(text):
    line = str(text).replace("\u00a0", " ")
    return [match[0] for slip in SLIPS if (match := re.search(slip, line))]


@pytest.mark.parametrize(
    "line",
    [
        "The 1 unmarked edge now join final nodes.",
        "We own 1 links.",
        "So 1 terminal are left.",
        "It has 2 piece.",
        "Your no links are safe.",
        "It costs {cost}.",
    ],
)
def test_the_slips_are_recognised(line):
    assert slips(line)


@pytest.mark.parametrize(("place", "instance"), list(enumerate(small_instances())))
def test_grammar_holds_for_none_one_and_many(place, instance):
    settings = Settings(2 if place % 3 == 2 else None, guided=True)
    tellers = {name: tell for name, tell in LECTURE.items() if name != "limits" or not place}
    for name, story in stories(instance, settings, tellers):
        assert [(name, str(text), slips(text)) for text in texts(story) if slips(text)] == []
        for frame in story.frames:
            assert re.fullmatch(r"[^.].*[.?]", str(frame.caption))


def test_every_step_of_the_first_example_has_a_reason():
    study = Study(gallery.example(gallery.FIRST).instance, Settings(guided=True))
    for tell in LECTURE.values():
        assert all(frame.reason.paragraphs for frame in tell(study).frames)


def test_a_reason_is_open_at_first_and_folded_when_it_comes_again():
    frames = LECTURE["round"](Study(gallery.example("first-tree").instance, Settings(3))).frames
    folded = [frame.reason.again for frame in frames if frame.id.startswith("contract")]
    assert len(folded) > 2
    assert folded == [False] + [True] * (len(folded) - 1)


def strings(tree, inside=""):
    """Each string of a tree of elements, with the class of the element that holds it."""
    for child in tree:
        if isinstance(child, str):
            yield child, inside
        else:
            yield from strings(child[2:], child[1].get("class", child[0]))


@pytest.mark.parametrize("problem", ["node", "edge"])
def test_a_name_is_never_words_markup_or_maths(problem):
    seen = set()
    for _, story in stories(replace(nasty_instance(), problem=problem), Settings(3), LECTURE):
        for text in texts(story):
            assert isinstance(text, Text)
            for string, inside in strings(as_data(text)):
                if any(name in string for name in NASTY):
                    assert inside.startswith("name"), string
                    seen.add(string)
    assert seen >= set(NASTY)


def test_a_name_that_looks_like_the_marks_of_the_prose():
    name = Name("{links} $x$ [terminal] **b** @n", "node")
    words = Prose("start").step("node.broken", failed=name, pieces=2)
    assert name in words.caption.pieces
    assert str(words.caption) == f"When {name.text} fails, the network falls into 2\u00a0pieces."
