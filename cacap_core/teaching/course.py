"""A lesson as `assets/js/course/` plays it: a column of steps, and one story of all their pictures.

Everything is computed here, hints included, so a lesson also works where there is no server.
"""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from hashlib import sha256
from typing import Any

from cacap_core.algorithms.rounding.guarantee import GAMMA
from cacap_core.model.errors import InfeasibleError, InputError, LimitError
from cacap_core.model.words import listing
from cacap_core.scene.addresses import Ids, find_step
from cacap_core.scene.frames import Frame, Panel, Story, Table
from cacap_core.scene.items import Items
from cacap_core.scene.names import Names
from cacap_core.scene.stage import Stage
from cacap_core.scene.text.pieces import Text, Value, decimal
from cacap_core.story.index import LECTURE
from cacap_core.study import Settings, Study
from cacap_core.teaching.lessons import Lesson, Step, aliases_of
from cacap_core.teaching.practice import STAGES, practice
from cacap_core.teaching.tasks import TASKS, playable
from cacap_core.teaching.tasks.task import Task
from cacap_core.teaching.wording import Glossary, paragraph

INSTANCES = 5  # for each practice
FACTS: dict[str, Callable[[Study], Value]] = {
    "opt": lambda study: study.optimum().cost,
    "lp": lambda study: study.lp().value,
    "mass": lambda study: study.lp().mass,
    "average": lambda study: decimal(study.witness().average),
    "gamma": lambda _: decimal(GAMMA),
}


@dataclass(frozen=True)
class Passage:
    """Paragraphs, and the frame that goes with them: of the lesson's story, or of a `whole` one."""

    text: Sequence[Text]
    frame: int
    whole: int | None = None
    question: Text | None = None
    table: Table | None = None
    check: str | None = None  # "server" or "app": who would judge a typed answer
    trouble: str | None = None  # why there is no picture


@dataclass(frozen=True)
class Told:
    """One step of the column. A step of a practice has a passage for each instance."""

    id: str
    passages: Sequence[Passage]
    source: int  # the step of the lesson's file
    heading: str | None = None
    practice: str | None = None  # "first", "last" or "other"
    aliases: tuple[str, ...] = ()


@dataclass(frozen=True)
class Course:
    """A whole lesson. `key` stands for its first network, and helps to tell uploads apart."""

    title: str
    key: str
    steps: Sequence[Told]
    story: Story
    wholes: Sequence[Story]
    seed: int  # of the first instance to practise on


def tell_lesson(
    lesson: Lesson,
    study: Study,
    seed: int = 0,
    picked: Mapping[int, Settings] | None = None,
    offline: bool = False,
) -> Course:
    """`study` lends its memory. `picked` has other settings for some steps, by their places."""
    teller, steps = _Teller(lesson, study, offline), list[Told]()
    for i, written in enumerate(lesson.steps):
        step = replace(written, settings=(picked or {}).get(i, written.settings))
        steps += teller.practice(i, step, seed) if step.practice else [teller.step(i, step)]
    credit = " ".join(dict.fromkeys(filter(None, (step.instance.credit for step in lesson.steps))))
    story = Story(
        lesson.title, (), teller.stage.frames, credit=credit, activities=teller.activities
    )
    first = lesson.steps[0].instance
    key = sha256(repr((first.edges, first.links)).encode()).hexdigest()[:12]
    return Course(lesson.title, key, _with_aliases(steps, lesson), story, teller.wholes, seed)


def faults_in(lesson: Lesson, study: Study, offline: bool = False) -> list[str]:
    """What its author must know: each step that cannot be shown, and each name that is unknown."""
    teller = _Teller(lesson, study, offline)
    for i, step in enumerate(lesson.steps):
        (teller.opening if step.practice else teller.step)(i, step)
        if step.check:
            teller.try_check(step)
    return teller.faults


def _with_aliases(steps: Sequence[Told], lesson: Lesson) -> list[Told]:
    parts = [
        told.id for i, told in enumerate(steps) if told.heading or not i or lesson.version == 1
    ]
    aliases = lesson.aliases or aliases_of([told.id for told in steps], parts)
    return [
        replace(told, aliases=tuple(name for name, id in aliases if id == told.id))
        for told in steps
    ]


def frame_at(story: Story, at: str | int) -> int:
    """The index of a frame. An unknown id gives the first, and a number past the end the last."""
    return find_step(story.frames, str(at + 1) if isinstance(at, int) else at) or 0


class _Teller:
    def __init__(self, lesson: Lesson, study: Study, offline: bool) -> None:
        self.lesson, self.base, self.offline = lesson, study, offline
        self.stage, self.glossary, self.ids = Stage(), Glossary(), Ids()
        self.activities: dict[str, Mapping[str, Any]] = {}
        self.wholes: list[Story] = []
        self.faults: list[str] = []
        self._stories: dict[object, Story] = {}
        self._number = 0  # of the step that is being told, from 1

    def _fault(self, words: str) -> str:
        """Note it for the author. Returns what a reader sees."""
        if (whole := f"Step {self._number}: {words}") not in self.faults:
            self.faults.append(whole)
        # On a site, the reader is never the author, and cannot take up the cure.
        cause = whole.partition(". ")[0].rstrip(".")
        return f"{cause}. Go on to the next step." if self.offline else whole

    def step(self, i: int, step: Step) -> Told:
        """A step that cannot be shown says why, and leaves the rest of the lesson as it is."""
        study, self._number = self.base.with_instance(step.instance, step.settings), i + 1
        try:
            passage = self._passage(step, study)
        except (InputError, InfeasibleError, LimitError) as error:
            plain = [Text.of(part) for part in step.text.split("\n\n") if part[:1] != "{"]
            passage = Passage(plain, self._snap((), {}), trouble=self._fault(str(error)))
        return Told(self.ids.new(step.shows), [passage], i, step.heading or None)

    def practice(self, i: int, step: Step, seed: int) -> Iterator[Told]:
        rounds = [practice(step.practice, seed + n) for n in range(INSTANCES)]
        opening = self.opening(i, step)
        for place, tasks in enumerate(zip(*rounds, strict=True)):
            passages = [self._task(task, [] if place else opening) for task in tasks]
            kind = "first" if not place else "last" if place + 1 == len(rounds[0]) else "other"
            id = self.ids.new(f"practice-{STAGES[step.practice].tasks[place]}")
            yield Told(id, passages, i, None if place else step.heading or None, kind)

    def opening(self, i: int, step: Step) -> list[Text]:
        """The text before a practice."""
        self._number = i + 1
        try:
            return self._text(step, self.base.with_instance(step.instance, step.settings))
        except (InputError, InfeasibleError, LimitError) as error:
            return [Text.of(self._fault(str(error)))]

    def try_check(self, step: Step) -> None:
        """A typed exercise is not computed before someone answers it."""
        if step.check not in TASKS and self.offline:
            self._fault(f"“{step.check}” needs the app, so on a site it takes no answer.")
        elif step.check in TASKS and not self.offline:
            try:
                TASKS[step.check](self.base.with_instance(step.instance, step.settings), step.about)
            except (InputError, InfeasibleError, LimitError) as error:
                self._fault(str(error))

    def _passage(self, step: Step, study: Study) -> Passage:
        if name := step.task or (self.offline and step.check in TASKS and step.check):
            text = self._text(step, study)
            return self._task(playable(study, name, step.about), text)
        key = step.story, step.instance, step.settings
        if key not in self._stories:
            self._stories[key] = LECTURE[step.story](study)
        story = self._stories[key]
        index = frame_at(story, step.at)
        if isinstance(step.at, str) and find_step(story.frames, step.at) is None:
            ids = listing((frame.id for frame in story.frames), 30)
            self._fault(f"“{step.at[:40]}” is no frame, so the first is shown. Choose from {ids}.")
        frame, scene = next(pair for n, pair in enumerate(story.scenes()) if n == index)
        text = self._text(step, study, frame)
        check = ("app" if self.offline else "server") if step.check else None
        if step.player:
            if not any(story is whole for whole in self.wholes):
                self.wholes.append(story)
            whole = next(n for n, known in enumerate(self.wholes) if known is story)
            return Passage(text, index, whole, check=check)
        table = frame.table if "table" in step.show else None
        return Passage(text, self._frame(step, story, frame, scene), table=table, check=check)

    def _frame(self, step: Step, story: Story, frame: Frame, scene: Items) -> int:
        last = len(frame.panels) - 1
        panels = [
            panel
            for i, panel in enumerate(frame.panels)
            if ("left" in step.show and i <= last / 2) or ("right" in step.show and i >= last / 2)
        ]
        return self._snap(
            panels,
            scene,
            story.activities[frame.activity] if frame.activity else None,
            figure=frame.figure if "figure" in step.show else None,
            board=frame.board,
            legend=story.legend_of(frame),
            caption=Text.of(frame.caption),
        )

    def _task(self, task: Task, text: Sequence[Text]) -> Passage:
        items = {id: item for view in task.views for id, item in view.items.items()}
        panels = [view.panel for view in task.views]
        frame = self._snap(
            panels,
            items,
            task.activity,
            figure=task.figure,
            legend=task.legend,
            caption=task.question,
        )
        return Passage(text, frame, question=task.question, table=task.table)

    def _snap(
        self,
        panels: Sequence[Panel],
        scene: Items,
        activity: Mapping[str, Any] | None = None,
        caption: Text | None = None,
        **more: Any,
    ) -> int:
        """Add a frame to the lesson's story. Its caption is unseen, but gets its names labelled."""
        stage, index, shown = self.stage, len(self.stage.frames), {panel.id for panel in panels}
        stage.panels = panels
        stage.layer("scene", {id: item for id, item in scene.items() if item["panel"] in shown})
        if activity:
            self.activities[str(index)] = activity
        stage.snap(
            caption or Text(), id="picture", activity=str(index) if activity else None, **more
        )
        return index

    def _text(self, step: Step, study: Study, frame: Frame | None = None) -> list[Text]:
        if self.lesson.version == 1:
            return [self.glossary.explained(Text.of(step.text))]

        def lookup(name: str) -> Value | None:
            if name == "caption" and frame:
                return Text.of(frame.caption)
            value = FACTS[name](study) if name in FACTS else _named(study, name)
            if value is None and not re.search(r"[\s,]", name):  # or it is a set, such as {a, b}
                self._fault(f"{{{name[:40]}}} is unknown, and stays as it is. {_known(study)}")
            return value

        texts: list[Text] = []
        for part in filter(str.strip, step.text.split("\n\n")):
            if part.strip() == "{why}":
                texts += frame.reason.paragraphs if frame and frame.reason else ()
            else:
                texts.append(paragraph(part, lookup))
        return [self.glossary.explained(text) for text in texts]


def _known(study: Study) -> str:
    instance = study.instance
    tags = listing(map(instance.tag, range(len(instance.links))), 12)
    links = f"a link ({tags}), " if instance.links else ""
    return f"Name {links}a node, or a value: {listing(FACTS, 9)}."


def _named(study: Study, name: str) -> Value | None:
    """A link by its tag, a terminal, or any other node."""
    names, instance = Names(study.reduction), study.instance
    tags = [instance.tag(i) for i in range(len(instance.links))]
    if name in tags:
        return names.link(tags.index(name))
    if name in names.steiner.terminal_names:
        return names.terminal(names.steiner.terminal_names.index(name))
    if not instance.has_links and name in names.number:
        return names.link(name)
    return names.node(name) if name in instance.nodes else None
