"""The exercises of version 1, whose answers are typed. The task of the same name judges each."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from cacap_core.algorithms.witness.score import harmonic
from cacap_core.instances.families import layered
from cacap_core.model.errors import InputError
from cacap_core.model.feasibility import uncrossed_cut
from cacap_core.model.words import count, listing, natural
from cacap_core.story.problem.phrases import failure
from cacap_core.study import Study
from cacap_core.teaching.names import links_in, names_in
from cacap_core.teaching.numbers import is_right_number, parse_number
from cacap_core.teaching.tasks import TASKS
from cacap_core.teaching.tasks.task import Task

_LIKE_TASKS = ("cut-nodes", "fewest-links", "adjacent", "lp-value", "draw-cost", "w", "average")
CHECKS = (*_LIKE_TASKS, "layers-above-h3")


@dataclass(frozen=True)
class Verdict:
    """Whether an answer is right, and why."""

    right: bool
    words: str


def judge(study: Study, check: str, answer: str, about: str = "") -> Verdict:
    """The verdict on a typed answer. A task's hints speak of its own picture, so none is given."""
    if check not in TASKS:
        return _layers_above_h3(study, answer, about)
    task = TASKS[check](study, about)
    return _JUDGES[task.activity["kind"]](study, task, answer)


def _number(answer: str) -> float:
    if (number := parse_number(answer)) is None:
        raise InputError(f"“{answer[:40]}” is not a number. Type one such as 3, 0.25, 1/4 or 25%.")
    return number


def _typed_number(_: Study, task: Task, answer: str) -> Verdict:
    given = _number(answer)
    if is_right_number(given, float(task.number)):
        return Verdict(True, str(task.solution))
    return Verdict(False, f"It is {'larger' if task.number > given else 'smaller'} than that.")


def _typed_choice(study: Study, task: Task, answer: str) -> Verdict:
    if any(choice.id.startswith("n") for choice in task.activity["choices"]):
        letter, names = "n", study.instance.nodes
        given = names_in(answer, names)
    else:
        letter, names = "s", study.reduction.steiner.node_names
        given = links_in(study, answer)
    wanted = {names[int(choice.id.removeprefix(letter))] for choice in task.right}
    if wrong := given - wanted:
        return Verdict(False, f"Not among them: {listing(natural(wrong))}.")
    if missing := len(wanted - given):
        return Verdict(False, f"Those are right, but you have missed {missing}.")
    return Verdict(True, str(task.solution))


def _typed_solution(study: Study, task: Task, answer: str) -> Verdict:
    chosen = tuple(map(study.steiner.node_names.index, links_in(study, answer)))
    if cut := study.instance.has_links and uncrossed_cut(study.instance, study.links(chosen)):
        return Verdict(False, f"{failure(cut)}.")
    if not study.steiner.connects(chosen):
        return Verdict(False, "Some terminals are still apart.")
    fewest = len(chosen) <= task.activity["optimum"]
    return Verdict(
        fewest,
        f"That is a solution of size {len(chosen)}, and"
        f" {'none is' if fewest else 'there is one that is'} smaller.",
    )


_JUDGES: dict[str, Callable[[Study, Task, str], Verdict]] = {
    "number": _typed_number,
    "choose": _typed_choice,
    "buy": _typed_solution,
}


def fan_outs_in(text: str) -> tuple[int, ...]:
    """The numbers in '9, 5, 4' or '9·5·4'."""
    if not re.fullmatch(r"\s*\d{1,4}([\s,;·x×*.]+\d{1,4})*\s*", text):
        raise InputError(
            f"“{text[:40]}” is not a list of fan-outs. Type whole numbers, such as 3, 2, 2."
        )
    return tuple(map(int, re.findall(r"\d+", text)))


def _layers_above_h3(study: Study, answer: str, about: str) -> Verdict:
    tree = layered(fan_outs_in(answer))
    average, size = study.with_instance(tree).witness().average, len(tree.nodes)
    if about and size > _number(about):
        return Verdict(False, f"That tree has {count(size, 'node')}, which is more than {about}.")
    above = average > harmonic(3)
    return Verdict(
        above,
        f"On its {size} nodes the average is {float(average):.4f},"
        f" {'above' if above else 'not above'} H(3) = {float(harmonic(3)):.4f}.",
    )
