"""Tasks on the induction, and on the argument as a whole."""

from dataclasses import replace
from fractions import Fraction
from random import Random

from cacap_core.algorithms.witness.score import harmonic
from cacap_core.model.errors import InputError
from cacap_core.scene.items import Changes
from cacap_core.scene.pictures.copies import View
from cacap_core.scene.stage import Stage
from cacap_core.scene.text.pieces import exact
from cacap_core.story.proof import chain
from cacap_core.story.proof.budget import SETTLED
from cacap_core.story.proof.climb import Climb
from cacap_core.study import Study
from cacap_core.teaching.tasks.task import (
    Choice,
    Remark,
    Task,
    choosing,
    one_of,
    prose_for,
    require,
    summed,
    typing,
)
from cacap_core.teaching.tasks.witness import LEGEND, forks, pointed_at

_LEGEND = LEGEND | {"lightest": "chosen path", "focus": "subtree", "group-0": "subtree"}


def _at_a_fork(study: Study, about: str) -> tuple[Climb, str]:
    """Without a choice, the fork with the longest chosen path."""
    witness = study.witness()
    require(forks(witness), "a tree in which a node that is not final has two children")
    nodes = sorted(forks(witness), key=lambda u: -len(witness.path(u)))
    return Climb(Stage(), study), one_of(study, about, nodes)


def saving(study: Study, about: str) -> Task:
    """Add up the prices along the path of a child of a fork."""
    say, (climb, u) = prose_for(study).say, _at_a_fork(study, about)
    child = max(climb.bars(u).handover.children, key=lambda c: len(climb.witness.path(c)))
    prices, total = climb.prices(child), climb.ledgers[child].reserve

    def remark(key: str) -> Remark:
        words = say(f"saving.{key}", node=climb.names.link(child), total=summed([*prices.values()]))
        return Remark(words, climb.picture.badges({v: f"price {p}" for v, p in prices.items()}))

    mistakes = [(total + Fraction(2, 3), remark("leaf")), (total - Fraction(1, 3), remark("leaf"))]
    activity = typing(total, remark("solved"), remark("otherwise"), mistakes)
    path = climb.picture.along(list(prices), "lightest")
    view = climb.bare.with_changes(path, pointed_at(climb.picture, child))
    return Task(remark("question").caption, [view], activity, _LEGEND)


def extra_rent(study: Study, about: str) -> Task:
    """What does the first of the other children's edges add along the chosen path?"""
    say, (climb, u) = prose_for(study).say, _at_a_fork(study, about)
    bars, picture = climb.bars(u), climb.picture
    other, path = bars.others[0], climb.witness.path(bars.first)
    w, extra = climb.ledgers[bars.first].w, bars.handover.extra[other]
    rises = {v: Fraction(1, w[v] + 1) for v in path}
    shown: Changes = picture.badges({v: f"w = {w[v]} → {w[v] + 1}" for v in path})

    def remark(key: str) -> Remark:
        words = say(
            f"extra.{key}",
            other=climb.names.link(other),
            path=climb.names.links(path),
            total=summed([*rises.values()]),
            saved=exact(bars.handover.reserve[other]),
        )
        return Remark(words, shown)

    mistakes = [
        (sum(Fraction(1, w[v]) for v in path), remark("before")),
        (len(path), remark("count")),
    ]
    activity = typing(extra, remark("solved"), remark("otherwise"), mistakes)
    sent = picture.arcs([climb.witness.edge_of(other)], "witness-active")
    written = picture.badges({v: f"w = {w[v]}" for v in path})
    view = climb.bare.with_changes(
        sent, picture.along([u, *path], "lightest"), written, pointed_at(picture, u)
    )
    legend = _LEGEND | {"witness-active": "the new witness edge"}
    return Task(remark("question").caption, [view], activity, legend)


def own_rent(study: Study, about: str) -> Task:
    """What rent does a fork itself owe so far?"""
    say, (climb, u) = prose_for(study).say, _at_a_fork(study, about)
    bars = climb.bars(u)
    edges = climb.picture.arcs(
        [*map(climb.witness.edge_of, bars.others), climb.leaving(u)], "witness-active"
    )

    def remark(key: str) -> Remark:
        words = say(f"own.{key}", node=climb.names.link(u), p=bars.p, total=exact(harmonic(bars.p)))
        return Remark(words, {**edges}, bars.figure(SETTLED) if key == "solved" else None)

    mistakes = [(Fraction(bars.p), remark("count")), (harmonic(bars.p + 1), remark("not_final"))]
    activity = typing(harmonic(bars.p), remark("solved"), remark("otherwise"), mistakes)
    arcs = climb.picture.arcs(climb.edges_so_far(u))
    view = climb.bare.with_changes(arcs, pointed_at(climb.picture, u))
    return Task(
        remark("question").caption, [view], activity, _LEGEND | {"witness-active": "uses it"}
    )


def reason(study: Study, about: str) -> Task:
    """Choose the reason for a line of the chain; `about` counts the steps from 1."""
    steps = [str(i) for i in range(1, len(chain.LINES))]
    if about not in steps:
        raise InputError(f'This task needs "about": a step of the chain, from 1 to {steps[-1]}.')
    say, lines, line = prose_for(study).say, chain.Chain(study), int(about)
    keys = [key for key, _, _ in chain.LINES]
    whole = lines.derivation(line + 1, line)
    hidden = replace(whole, bars=[*whole.bars[:-1], replace(whole.bars[-1], note=None)])
    choices = []
    for i in Random(line).sample(range(1, len(keys)), len(steps)):
        words = say(
            "reason.earlier" if i < line else "reason.later", clue=say(f"reason.clue.{keys[line]}")
        )
        figure = replace(
            hidden, bars=[replace(bar, on=j in (i, line)) for j, bar in enumerate(hidden.bars)]
        )
        choices.append(
            Choice(keys[i], say(f"reason.for.{keys[i]}"), i == line, Remark(words, {}, figure))
        )
    solved = Remark(lines.words(keys[line]).caption, {}, whole)
    views: list[View] = [view] if (view := lines.picture(keys[line])) else []
    question = say("reason.question")
    return Task(question, views, choosing(choices, solved, False), chain.LEGEND, figure=hidden)
