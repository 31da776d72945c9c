"""The questions of predict mode as a printable worksheet, with its answer key."""

from collections.abc import Iterator
from html import escape
from itertools import pairwise
from random import Random
from string import Template

from cacap_core.export.svg import frame_svg
from cacap_core.formats import assets
from cacap_core.model.errors import InputError, LimitError
from cacap_core.model.words import exactly
from cacap_core.scene.frames import Frame, Question, Story
from cacap_core.scene.items import Items
from cacap_core.story.index import STORIES
from cacap_core.study import Study

_PER_STORY = 2
Asked = tuple[Story, Frame, Items, Question]


def _questions(study: Study, rng: Random) -> Iterator[Asked]:
    for tell in STORIES.values():
        try:
            story = tell(study)
        except LimitError:  # the other stories do not need the LP
            continue
        asked = [
            (story, before, scene, frame.question)
            for (before, scene), (frame, _) in pairwise(story.scenes())
            if frame.question
        ]
        kept = rng.sample(range(len(asked)), min(_PER_STORY, len(asked)))
        yield from (asked[i] for i in sorted(kept))


def _answer(question: Question) -> str:
    if question.number is not None:
        return exactly(question.number)
    names = (", " if question.many else " or ").join(
        question.choices[id] for id in question.answers
    )
    return f"For example {names}" if question.support else names


def worksheet(study: Study) -> str:
    """Up to two questions from each story. The seed chooses them, and drives the rounding."""
    tasks, answers = [], []
    for story, before, scene, question in _questions(study, Random(study.settings.seed)):
        picture = frame_svg(story, before, scene, caption=False)
        rows = before.table.rows if before.table and "cost" in before.table.head else ()
        given = "; ".join(f"x({row.cells[0]}) = {row.cells[2]}" for row in rows if row.keys)
        tasks.append(
            f"<li><p>{escape(str(question.prompt))}</p>{picture}<p>{escape(given)}</p><hr></li>"
        )
        answers.append(f"<li><b>{escape(_answer(question))}.</b> {escape(str(question.why))}</li>")
    if not tasks:
        raise InputError(
            "This instance gives nothing to ask. Choose one that can be drawn and solved."
        )
    return Template(assets.text("html/worksheet.html")).substitute(
        title=escape(
            f"{study.instance.name or 'Worksheet'}, k = {study.k}, seed {study.settings.seed}"
        ),
        tasks="\n".join(tasks),
        answers="\n".join(answers),
    )
