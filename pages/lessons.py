"""The Lessons page: the course, which runs in the browser, and a lecturer's own lesson."""

import json
from dataclasses import asdict, replace
from functools import lru_cache
from typing import Any
from urllib.parse import parse_qsl

import streamlit as st

import pages.shell.startup  # noqa: F401
from cacap_core.instances import gallery
from cacap_core.model.errors import CacapError
from cacap_core.scene.frames import as_data
from cacap_core.story.index import LECTURE
from cacap_core.study import Settings
from cacap_core.teaching.course import INSTANCES, tell_lesson
from cacap_core.teaching.exercises import judge
from cacap_core.teaching.lessons import Lesson, course_lessons, read_lesson
from cacap_core.workspace.actions import Load
from cacap_core.workspace.view import OWN_LESSON, lesson_in, opening, place_key
from pages.panels import homework, own_lesson
from pages.shell import jobs, session
from pages.shell.components import component
from pages.shell.errors import explained
from pages.shell.messages import show_messages
from pages.shell.navigation import run_app
from pages.widgets.exporting import export
from pages.widgets.weight import keeps_the_papers_rule

_uploaded = lru_cache(maxsize=32)(read_lesson)


def _picked(id: str, lesson: Lesson) -> dict[int, Settings]:
    """The settings of the steps in which the reader has picked a component."""
    picked: dict[int, Settings] = {}
    for pick in session.document().lesson_picks:
        if pick.lesson == id and 0 <= pick.step < len(lesson.steps):
            settings = picked.get(pick.step, lesson.steps[pick.step].settings)
            picked[pick.step] = settings.picking(pick.iteration, pick.component)
    return picked


def _verdict(lesson: Lesson, answer: str) -> dict[str, Any] | None:
    """On a typed answer, which comes after its step's number and a colon."""
    number, _, typed = answer.partition(":")
    step = {str(i): step for i, step in enumerate(lesson.steps) if step.check}.get(number)
    if not step:
        return None
    try:
        study = jobs.study(step.instance, step.settings)
        verdict = asdict(study.derive(judge, step.check, typed, step.about))
    except CacapError as error:
        verdict = {"right": None, "words": str(error)}
    return {"step": int(number), "answer": typed, **verdict}


def _play(id: str, lessons: dict[str, Lesson]) -> None:
    """`assets/js/course/component.js` takes the data."""
    document, lesson = session.document(), lessons[id]
    key = place_key("lessons", document)
    place, picked = dict(parse_qsl(document.view.get(key or "", ""))), _picked(id, lesson)
    first_seed = int(place.get("practice", 0)) // INSTANCES * INSTANCES
    study = jobs.study(gallery.example(gallery.FIRST).instance)

    def compute(_: object) -> str:
        told = tell_lesson(lesson, study, first_seed, picked)
        return json.dumps(as_data(told), separators=(",", ":"))

    data = {
        "id": id,
        "named": lesson_in(document) is not None,
        "place": key,
        "lesson": study.remember(("lesson", lesson, first_seed, tuple(picked.items())), compute),
        "lessons": [{"id": name, "title": other.title} for name, other in lessons.items()],
        "verdict": _verdict(lesson, place.get("answer", "")),
    }
    component("course")(key="player-lessons", data=data)
    for request in session.requests("export"):
        wanted, number = request.arguments
        step = lesson.steps[number]
        own = jobs.study(step.instance, picked.get(number, step.settings))
        export(own, LECTURE[step.story], (), wanted)
    for request in session.requests("follow"):  # a line of the chain, to its chapter
        story, number = request.arguments
        step = lesson.steps[number]
        settings = replace(picked.get(number, step.settings), guided=False)
        session.do(Load(step.instance, settings, source="link"))
        session.show(**opening(story))
    if session.document().page != "lessons":
        st.rerun()


def render() -> None:
    """Draw the page."""
    document, lessons = session.document(), dict(course_lessons())
    if document.lesson:
        lessons[OWN_LESSON] = _uploaded(document.lesson)
    id = lesson_in(document) or next(iter(lessons))
    show_messages()
    with st.container(key="offer"):  # always there, so that the lesson keeps its place
        keeps_the_papers_rule("The lessons keep")
    with explained():
        _play(id, lessons)
    st.subheader("For lecturers", anchor=False)
    own_lesson.form(id)
    homework.form()


if __name__ == "__main__":
    run_app()
