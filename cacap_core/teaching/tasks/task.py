"""What a task is made of, as the classes in `assets/js/tasks/` take it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from cacap_core.model.errors import InputError
from cacap_core.model.words import listing
from cacap_core.scene.figures import Figure
from cacap_core.scene.frames import Table
from cacap_core.scene.items import Changes
from cacap_core.scene.names import Names
from cacap_core.scene.pictures.copies import View
from cacap_core.scene.text.pieces import Text, added_up, exact
from cacap_core.scene.text.prose import Prose
from cacap_core.study import Study
from cacap_core.teaching.names import links_in
from cacap_core.teaching.numbers import is_right_number


@dataclass(frozen=True)
class Remark:
    """A hint or a solution: what is said, and what that changes in the picture."""

    caption: Text
    patch: Changes = field(default_factory=dict)
    figure: Figure | None = None


@dataclass(frozen=True)
class Choice:
    """Something to click: the item `id` or its button, and perhaps its twin in another picture.

    It has its `look` while it is chosen. The `hint` is for choosing it if it is not `right`, and
    for leaving it out if it is.
    """

    id: str
    name: Text
    right: bool
    hint: Remark
    look: Changes = field(default_factory=dict)
    twin: str | None = None


@dataclass(frozen=True)
class Task:
    """A question on a picture. `activity` has the answer and the hints.

    If its instance `lacks` something, it cannot be played, but still has its answer.
    """

    question: Text
    views: Sequence[View]
    activity: Mapping[str, Any]
    legend: Mapping[str, str] = field(default_factory=dict)
    table: Table | None = None
    figure: Figure | None = None
    lacks: str = ""

    @property
    def number(self) -> float | Fraction:
        """The answer, if that is typed."""
        answer: float | Fraction = self.activity["answer"]
        return answer

    @property
    def right(self) -> list[Choice]:
        """The answer, if that is chosen."""
        return [choice for choice in self.activity["choices"] if choice.right]

    @property
    def solution(self) -> Text:
        """What is said once it is solved."""
        solved: Remark = self.activity["solved"]
        return solved.caption


def choosing(choices: Iterable[Choice], solved: Remark, many: bool = True) -> dict[str, Any]:
    """The reader must choose all the right ones and no other, or else any one of them."""
    return {"kind": "choose", "choices": list(choices), "solved": solved, "many": many}


def typing(
    answer: float | Fraction,
    solved: Remark,
    otherwise: Remark,
    mistakes: Iterable[tuple[float | Fraction, Remark]] = (),
) -> dict[str, Any]:
    """The reader types a number. Each of the `mistakes` is a likely one, with its own hint."""
    likely = [
        (float(value), hint)
        for value, hint in mistakes
        if not is_right_number(float(value), float(answer))
    ]
    return {
        "kind": "number",
        "answer": answer,
        "solved": solved,
        "otherwise": otherwise,
        "mistakes": likely,
    }


def summed(terms: Sequence[Fraction]) -> Text:
    """'1/2 + 1/3 = 5/6', or just the one term."""
    total = exact(sum(terms, Fraction(0)))
    return Text.of(added_up(terms), " = ", total) if len(terms) > 1 else Text.of(total)


def prose_for(study: Study) -> Prose:
    """The tasks' words."""
    return Prose("tasks", unit=study.instance.unit)


class UnsuitedError(InputError):
    """Nothing is wrong with the instance, but it gives a task nothing to ask."""


def require(holds: object, what: str) -> None:
    """Refuse a task that does not suit its instance."""
    if not holds:
        raise UnsuitedError(f"This task needs {what}. Choose another instance in the lesson file.")


def one_of(study: Study, about: str, nodes: Sequence[str]) -> str:
    """The Steiner node that `about` names, which must be one of `nodes`; or else the first."""
    named = min(links_in(study, about)) if about else nodes[0]
    if named not in nodes:
        others = listing(Names(study.reduction).labels(nodes), 12)
        raise InputError(f"This task cannot be about “{about[:40]}”. Choose from {others}.")
    return named
