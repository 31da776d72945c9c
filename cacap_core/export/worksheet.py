"""A sheet of exercises and its key, as HTML to print."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from html import escape
from string import Template

from cacap_core.export.layout import Page, lay_out
from cacap_core.export.printing import Printing
from cacap_core.export.svg import frame_svg
from cacap_core.formats import assets
from cacap_core.scene.frames import Frame, Story, Table
from cacap_core.scene.names import Names
from cacap_core.scene.pictures.copies import View
from cacap_core.scene.pictures.network import NetworkPicture
from cacap_core.scene.pictures.steiner import SteinerPicture
from cacap_core.scene.text.markup import markup
from cacap_core.scene.text.mathml import Tree
from cacap_core.scene.text.pieces import Text, Wording, joined
from cacap_core.scene.text.prose import Prose
from cacap_core.study import Study
from cacap_core.teaching.homework import STAGES, exercises_on
from cacap_core.teaching.homework.exercise import Exercise, Side

LOCAL_APP = "http://localhost:8501"
_WIDE, _BESIDE_A_TABLE = Page(660, 310), Page(450, 350)  # in pixels, of which an inch has 96
_IN_A_KEY = Page(380, 290)
_MOST_TAGS = 40  # that a picture must have, or that a key lists
_NEED_THE_NETWORK = {"graph", "iteration"}


@dataclass(frozen=True)
class Sheet:
    """`owner` is what every exercise has in its corner, so that loose pages find their way back."""

    title: str
    study: Study
    exercises: Mapping[str, Exercise]
    owner: str = ""
    is_named: bool = False  # or else it has a line for the name


def worksheet(
    study: Study,
    with_key: bool = True,
    stages: Collection[str] = tuple(STAGES),
    app_url: str = LOCAL_APP,
) -> str:
    """One file on the user's own instance. The key starts on a page of its own."""
    sheet = Sheet(study.instance.name or "Worksheet", study, exercises_on(study, stages))
    return document(sheet.title, [questions(sheet), *([key(sheet, app_url)] if with_key else [])])


def document(title: str, articles: Iterable[str]) -> str:
    """A page that needs no other file."""
    return Template(assets.text("html/worksheet.html")).substitute(
        title=escape(title),
        font=assets.encoded("fonts/math.woff2"),
        styles=assets.text("css/worksheet.css"),
        body="\n".join(articles),
    )


def questions(sheet: Sheet) -> str:
    """What the student gets. A definition that two exercises need stands at the first."""
    said: set[str] = set()
    name = "<small class='blank'>Name</small>"
    parts = [f"<h1>{escape(sheet.title)}{'' if sheet.is_named else name}</h1>", *_instance(sheet)]
    for number, (stage, exercise) in enumerate(sheet.exercises.items(), 1):
        given = [text for text in exercise.given if str(text) not in said]
        said.update(map(str, given))
        asked = "".join(
            f'<li><p class="{"lined" if question.has_a_line else "text"}">'
            f"<span>{as_html(question.words)}</span></p></li>"
            for question in exercise.questions
        )
        room = f'<div class="room" style="height: {exercise.room}mm"></div>' * bool(exercise.room)
        parts.append(
            f"<section>{_heading(number, stage, escape(sheet.owner))}{_paragraphs(given)}"
            f"{_side(exercise.sheet, _BESIDE_A_TABLE)}<ol>{asked}</ol>{room}</section>"
        )
    return "<article>\n" + "\n".join(parts) + "\n</article>"


def key(sheet: Sheet, app_url: str) -> str:
    """The answers with their working, and for each exercise a link that shows it in the app."""
    parts = [f"<h1>Answer key: {escape(sheet.title)}</h1>", *_instance(sheet), _facts(sheet)]
    for number, (stage, exercise) in enumerate(sheet.exercises.items(), 1):
        answered = "".join(
            f"<li>{as_html(question.words)}{_paragraphs([question.answer], 'answer')}"
            f"{_paragraphs(question.working, 'working')}</li>"
            for question in exercise.questions
        )
        link = f'<a href="{escape(f"{app_url}/{exercise.address}")}">Open in the app</a>'
        corner = " · ".join(filter(None, (escape(sheet.owner), link * bool(exercise.address))))
        parts.append(
            f"<section>{_heading(number, stage, corner)}{_side(exercise.key, _IN_A_KEY)}"
            f"<ol>{answered}</ol></section>"
        )
    return '<article class="key">\n' + "\n".join(parts) + "\n</article>"


def _heading(number: int, stage: str, corner: str) -> str:
    return f"<h2>{number}. {STAGES[stage][0]}<small>{corner}</small></h2>"


def _instance(sheet: Sheet) -> Iterator[str]:
    """The network, or a given Steiner graph, if an exercise needs it."""
    study, say = sheet.study, Prose("homework").say
    if _NEED_THE_NETWORK.isdisjoint(sheet.exercises):
        return
    instance, words = study.instance, [say(f"instance.{study.instance.problem}")]
    if instance.has_links:
        network, links = NetworkPicture(instance), range(len(instance.links))
        view, names = View(network.panel, network.items()), Names(study.reduction)
        if len(links) <= _MOST_TAGS:
            view = view.with_changes({network.link(i): {"pinned": True} for i in links})
        words.append(say("instance.links", links=joined(", ", map(names.introduced, links))))
    else:
        graph = SteinerPicture(study.reduction)
        view = View(graph.panel, graph.whole())
    yield _paragraphs([joined(" ", words)])
    yield _side(Side(view, legend={"node": ""}), _WIDE, instance.credit)


def _facts(sheet: Sheet) -> str:
    study, words = sheet.study, []
    say = Prose("homework", unit=study.instance.unit).say
    if study.instance.problem != "witness":
        best = study.optimum()
        words.append(say("key.facts" if best.proved else "key.unproved", optimum=best.cost))
    trees = [
        exercise.data["tree"] for exercise in sheet.exercises.values() if "tree" in exercise.data
    ]
    if trees and 0 < len(tags := trees[0]["tags"]) <= _MOST_TAGS:
        words.append(say("key.letters", letters=", ".join(map(" is ".join, tags.items()))))
    return _paragraphs([joined(" ", words)])


def _side(side: Side, page: Page, credit: str = "") -> str:
    parts = [table_html(side.table)] if side.table else []
    if view := side.view:
        frame = Frame("", (), "", {}, [view.panel], "")
        story = Story("", (), [frame], side.legend, credit=credit)
        printing = Printing(caption=False, in_colour=False)
        parts.insert(0, frame_svg(lay_out(story, frame, view.items, page, printing)))
    return f'<div class="side">{"".join(parts)}</div>' if parts else ""


def table_html(table: Table) -> str:
    """A table, whose head is repeated on each printed page."""
    head = "".join(f"<th>{as_html(cell)}</th>" for cell in table.head)
    rows = ("".join(f"<td>{as_html(cell)}</td>" for cell in row.cells) for row in table.rows)
    body = "".join(f"<tr>{row}</tr>\n" for row in rows)
    return f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>"


def _paragraphs(texts: Iterable[Text], kind: str = "text") -> str:
    return "".join(f'<p class="{kind}">{as_html(text)}</p>' for text in texts)


def as_html(text: Wording) -> str:
    """A text with its formulas as MathML. Every string in it stays text."""
    return "".join(map(_element, markup(Text.of(text))))


def _element(tree: Tree) -> str:
    if isinstance(tree, str):
        return escape(tree)
    tag, attributes, *children = tree
    kept = "".join(
        f' {n}="{escape(v)}"' for n, v in attributes.items() if not n.startswith("data-")
    )
    return f"<{tag}{kept}>{''.join(map(_element, children))}</{tag}>"
