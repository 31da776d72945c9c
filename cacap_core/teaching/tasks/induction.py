"""Tasks on the induction, and on the argument as a whole."""

from dataclasses import replace
from fractions import Fraction
from random import Random

from cacap_core.algorithms.rounding.guarantee import GAMMA
from cacap_core.algorithms.witness.score import harmonic
from cacap_core.analysis.induction import DELTA, Handover, handover, reciprocals
from cacap_core.model.errors import InputError
from cacap_core.scene.pictures.copies import View
from cacap_core.scene.text.pieces import decimal, exact
from cacap_core.story.proof import chain
from cacap_core.story.proof.climb import induction_prose
from cacap_core.story.proof.notation import LEGEND as NOTATION
from cacap_core.story.proof.notation import Notation
from cacap_core.story.proof.terms import growth_of_both_sides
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

_LEGEND = LEGEND | {"marked": "marked path", "lightest": "P(u)"}


def _at_a_fork(study: Study, about: str) -> tuple[Notation, str, Handover]:
    """Without a choice, the fork with the longest marked path."""
    witness = study.witness()
    require(witness.forks, "a tree in which a node that is not final has two children")
    u = one_of(study, about, sorted(forks(witness), key=lambda u: -len(witness.path(u))))
    notation = Notation(study)
    return notation, u, handover(witness, notation.ledgers, u)


def path_sum(study: Study, about: str) -> Task:
    """Add up 1/d along the marked path of a child of a fork."""
    say, (notation, _, step) = prose_for(study).say, _at_a_fork(study, about)
    witness, picture = notation.witness, notation.picture
    child = max(step.children, key=lambda c: len(witness.path(c)))
    shares, total = reciprocals(witness, child), step.reserve[child]

    def remark(key: str) -> Remark:
        words = say(
            f"path_sum.{key}", node=notation.names.link(child), total=summed([*shares.values()])
        )
        return Remark(words, picture.badges({v: f"1/d = {share}" for v, share in shares.items()}))

    mistakes = [(total + Fraction(2, 3), remark("leaf")), (total - Fraction(1, 3), remark("leaf"))]
    activity = typing(total, remark("solved"), remark("otherwise"), mistakes)
    path = picture.along(list(shares), "lightest")
    view = notation.bare.with_changes(
        path, pointed_at(picture, child), notation.symbols({"u": child})
    )
    return Task(remark("question").caption, [view], activity, _LEGEND)


def rise(study: Study, about: str) -> Task:
    """What does the first of the other children's edges add along the marked path?"""
    say, (notation, u, step) = prose_for(study).say, _at_a_fork(study, about)
    witness, picture, (first, other, *_) = notation.witness, notation.picture, step.children
    path, w = witness.path(first), notation.ledgers[first].w
    shown = picture.badges({v: f"{w[v]} → {w[v] + 1}" for v in path})

    def remark(key: str) -> Remark:
        words = say(
            f"rise.{key}",
            other=notation.names.link(other),
            path=notation.names.links(path),
            total=summed([Fraction(1, w[v] + 1) for v in path]),
            own_sum=exact(step.reserve[other]),
        )
        return Remark(words, shown)

    mistakes = [
        (sum(Fraction(1, w[v]) for v in path), remark("before")),
        (len(path), remark("count")),
    ]
    activity = typing(step.extra[other], remark("solved"), remark("otherwise"), mistakes)
    view = notation.bare.with_changes(
        picture.arcs([witness.edge_of(other)], "witness-active"),
        picture.along([u, *path], "lightest"),
        picture.badges({v: w[v] for v in path}),
        pointed_at(picture, u),
    )
    legend = _LEGEND | {"witness-active": "the new witness edge"}
    return Task(remark("question").caption, [view], activity, legend)


def own_term(study: Study, about: str) -> Task:
    """What does a fork u itself add to h(Q_u)?"""
    say, (notation, u, step) = prose_for(study).say, _at_a_fork(study, about)
    picture, p = notation.picture, len(step.children)
    edges = picture.arcs(map(notation.witness.edge_of, step.children), "witness-active")
    both_sides = growth_of_both_sides(induction_prose(study), step)

    def remark(key: str) -> Remark:
        words = say(f"own.{key}", node=notation.names.link(u), p=p, total=exact(harmonic(p)))
        return Remark(words, {**edges}, both_sides if key == "solved" else None)

    mistakes = [(Fraction(p), remark("count")), (harmonic(p + 1), remark("not_final"))]
    activity = typing(harmonic(p), remark("solved"), remark("otherwise"), mistakes)
    view = notation.bare.with_changes(
        picture.arcs(notation.ledgers[u].edges), pointed_at(picture, u), notation.symbols({"u": u})
    )
    legend = _LEGEND | {"witness": "Wᵘ", "witness-active": "uses it"}
    return Task(remark("question").caption, [view], activity, legend)


def left_side(study: Study, about: str) -> Task:
    """Add up the left side of Lemma 5. Without a choice, at the node with the largest subtree."""
    say, notation = prose_for(study).say, Notation(study)
    require(notation.ledgers, "a tree of two nodes or more")
    u = one_of(study, about, sorted(notation.ledgers, key=lambda u: -len(notation.ledgers[u].w)))
    book, shown = notation.ledgers[u], notation.everything(u)

    def remark(key: str) -> Remark:
        words = say(
            f"left_side.{key}",
            node=notation.names.link(u),
            constant=DELTA,
            total=summed([book.h, book.reserve, DELTA]),
            size=len(book.w),
            gamma=decimal(GAMMA),
            right=decimal(book.right),
        )
        return Remark(words, shown)

    mistakes = [(book.h, remark("only_h")), (book.left - DELTA, remark("no_delta"))]
    activity = typing(book.left, remark("solved"), remark("otherwise"), mistakes)
    view = notation.bare.with_changes(pointed_at(notation.picture, u), notation.symbols({"u": u}))
    return Task(remark("question").caption, [view], activity, NOTATION)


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
