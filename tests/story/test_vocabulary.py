"""One word, one meaning. The glossary lists the words, each with those that it stands in for."""

import re
import tomllib

import pytest

from cacap_core.formats import assets
from cacap_core.instances import gallery
from cacap_core.scene.text.pieces import Text
from cacap_core.story.index import LECTURE
from cacap_core.study import Settings, Study
from cacap_core.teaching.course import tell_lesson
from cacap_core.teaching.lessons import course_lessons

OTHER_WORDS = [
    (re.compile(rf"(?<![\w-])(?:{pattern})(?![\w-])", re.IGNORECASE), term["term"])
    for term in assets.data("glossary.json")
    for pattern in term.get("instead_of", ())
]
LOOK = re.compile(r"drawn as (?:an? )?(?:grey )?\w+")  # how a thing looks is never its name
MOST_LEGEND_ENTRIES = 7


def slips(words):
    """Each word that the glossary replaces, with its replacement."""
    line = LOOK.sub("", " ".join(str(words).split()))
    return [(match[0], term) for other, term in OTHER_WORDS for match in other.finditer(line)]


def all_slips(texts):
    return [(str(text), slips(text)) for text in dict.fromkeys(map(str, texts)) if slips(text)]


@pytest.mark.parametrize(
    ("line", "term"),
    [
        ("Connect the squares.", "terminal"),
        ("It flows to the root.", "root terminal"),
        ("Each cut has a toll.", "constraint"),
        ("The two nodes merge.", "contract"),
        ("Its gift is passed on.", "Qᵤ"),
    ],
)
def test_another_word_is_noticed(line, term):
    assert term in [found for _, found in slips(line)]


def test_the_words_themselves_pass():
    assert not slips("A cut node, a minimum cut, the root of T, and a terminal drawn as a square.")


def values(table):
    for key, value in table.items():
        if isinstance(value, dict):
            yield from values(value)
        elif isinstance(value, str) and key not in ("like", "story", "step", "on", "example"):
            yield value


def as_read(template):
    """Without the names of values and targets, which no reader sees."""
    words = re.sub(r"\{\w+\|([^|}]*)\|([^}]*)\}", r"\2", template)
    words = re.sub(r"\{\w+:([^}]*)\}", r"\1", words)
    return re.sub(r"\{\w+\}|\]\(\w+\)|@\w+|[][*$]", "", words)


@pytest.mark.parametrize(
    "path", sorted((assets.ASSETS / "prose").rglob("*.toml")), ids=lambda path: path.stem
)
def test_every_sentence_of_the_prose(path):
    assert all_slips(map(as_read, values(tomllib.loads(path.read_text("utf-8"))))) == []


def test_the_notes_the_lab_the_gallery_and_the_glossary():
    texts = [path.read_text("utf-8") for path in (assets.ASSETS / "notes").glob("*.md")]
    for challenge in tomllib.loads(assets.text("lab.toml"))["challenges"]:
        texts += [challenge["first_move"], challenge.get("success", ""), *challenge["hints"]]
    texts += [example.teaches for example in gallery.examples().values()]
    texts += [term["meaning"] for term in assets.data("glossary.json")]
    assert all_slips(text.replace("*", "") for text in texts) == []


def legend(story, frame, scene):
    roles, names = assets.data("look.json")["roles"], story.legend_of(frame)
    panels = {panel.id for panel in frame.panels}
    shown = {item["role"] for item in scene.values() if item["panel"] in panels}
    return {names.get(role, roles[role].get("legend")) for role in shown} - {None, ""}


def around_the_prose(story):
    """Chapters, titles, legends, the heads of tables, and the words in the pictures."""
    for frame, scene in story.scenes():
        yield frame.chapter
        yield from (panel.title for panel in frame.panels)
        yield from legend(story, frame, scene)
        yield from (frame.table.title, *frame.table.head) if frame.table else ()
        yield from (item.get("badge", "") for item in scene.values())
        yield from (
            item["label"] for item in scene.values() if item["type"] == "edge" and "label" in item
        )


def in_the_app(id):
    example = gallery.example(id)
    return Study(example.instance, Settings(example.k_in_app, guided=True))


@pytest.mark.parametrize("id", [gallery.FIRST, "blocks", "ladder", "figure-2"])
def test_the_pictures_of_every_story(id):
    for tell in LECTURE.values():
        assert all_slips(around_the_prose(tell(in_the_app(id)))) == []


@pytest.mark.parametrize("id", course_lessons())
def test_a_lesson_with_its_tasks(id):
    course = tell_lesson(course_lessons()[id], in_the_app(gallery.FIRST))
    texts = [course.title, *(step.heading or "" for step in course.steps)]
    texts += [text for step in course.steps for text in step.passages[0].text]
    assert all_slips([*texts, *around_the_prose(course.story)]) == []


def test_no_legend_of_the_first_example_is_long():
    for name, tell in LECTURE.items():
        story = tell(in_the_app(gallery.FIRST))
        for frame, scene in story.scenes():
            assert len(legend(story, frame, scene)) <= MOST_LEGEND_ENTRIES, (
                name,
                frame.id,
                legend(story, frame, scene),
            )


def variables(text):
    """The letters that the formulas of a text use."""
    formulas = (piece.tex for piece in Text.of(text).pieces if hasattr(piece, "tex"))
    plain = (re.sub(r"\\(?:lit|text)\{[^}]*\}|[\\@][A-Za-z_]+", "", tex) for tex in formulas)
    return set(re.findall("[A-Za-z]", "".join(plain)))


def test_no_node_of_our_own_examples_is_named_like_a_variable_beside_it():
    for name, tell in LECTURE.items():
        for frame, scene in tell(in_the_app(gallery.FIRST)).scenes():
            panels = {panel.id for panel in frame.panels}
            nodes = (item for item in scene.values() if item["type"] == "node")
            names = {item["label"] for item in nodes if item["panel"] in panels}
            letters = set().union(*map(variables, (frame.caption, *frame.reason.paragraphs)))
            assert not names & letters, (name, frame.id)
