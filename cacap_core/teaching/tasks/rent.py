"""Tasks on the rent argument."""

from fractions import Fraction

from cacap_core.algorithms.witness.score import harmonic
from cacap_core.model.words import natural
from cacap_core.scene.items import Changes
from cacap_core.scene.names import Names
from cacap_core.scene.pictures.wearing import LEGEND, WearingPicture
from cacap_core.scene.text.pieces import Text, exact
from cacap_core.study import Study
from cacap_core.teaching.tasks.task import (
    Choice,
    Remark,
    Task,
    choosing,
    one_of,
    prose_for,
    summed,
    typing,
)

_LEGEND = LEGEND | {"active": "your choice", "witness-active": "this witness edge"}


def _picture(study: Study) -> WearingPicture:
    return WearingPicture(study.witness(), Names(study.reduction))


def first_rent(study: Study, _: str) -> Task:
    """What do all nodes of T pay in the first iteration?"""
    say, picture, solution = prose_for(study).say, _picture(study), study.lp()
    size, mass = len(picture.w), solution.mass
    each = picture.tree.badges(dict.fromkeys(picture.w, f"pays {Text.of(1 / mass)}"))

    def remark(key: str) -> Remark:
        words = say(
            f"rent.{key}",
            size=size,
            mass=mass,
            total=exact(size / mass),
            draw=exact(solution.value / mass),
            covered=solution.value <= size + 1e-6,
        )
        return Remark(words, each)

    mistakes = [(1 / mass, remark("one")), (size * mass, remark("times")), (size, remark("whole"))]
    activity = typing(size / mass, remark("solved"), remark("otherwise"), mistakes)
    return Task(remark("question").caption, [picture.view(arcs=False)], activity, LEGEND)


def uses(study: Study, _: str) -> Task:
    """Click the nodes that a witness edge uses."""
    say, picture, choices = prose_for(study).say, _picture(study), []
    size = len(picture.w)
    e = max(sorted(picture.edges), key=lambda e: len(picture.users(e)) % size)
    edge, path = picture.name(e), picture.paths([e])
    for v in sorted(picture.w, key=picture.names.number.__getitem__):
        id, name, right = picture.tree.id(v), picture.names.link(v), v in picture.users(e)
        hint = Remark(say("uses.missed" if right else "uses.wrong", node=name, edge=edge), path)
        choices.append(Choice(id, Text.of(name), right, hint, {id: {"role": "active"}}))
    view = picture.view().with_changes(picture.stressed([e]))
    activity = choosing(choices, Remark(say("uses.solved", edge=edge), path))
    return Task(say("uses.question", edge=edge), [view], activity, _LEGEND)


def freed(study: Study, _: str) -> Task:
    """Click the nodes that can go once a witness edge is replaced."""
    say, picture, choices = prose_for(study).say, _picture(study), []

    def going(e: int) -> list[str]:
        return [v for v in picture.users(e) if picture.w[v] == 1]

    e = max(sorted(picture.edges), key=lambda e: (bool(going(e)), len(picture.users(e))))
    for v in sorted(picture.w, key=picture.names.number.__getitem__):
        id, name = picture.tree.id(v), picture.names.link(v)
        others = sorted(picture.needed_by[v] - {e})
        shown = picture.stressed(others[:1]) | picture.paths(others[:1] or [e])
        words = say(
            "freed.wrong" if others else "freed.missed",
            node=name,
            other=[picture.name(other) for other in others[:1]],
        )
        look: Changes = {id: {"role": "active"}}
        choices.append(Choice(id, Text.of(name), not others, Remark(words, shown), look))
    view = picture.view().with_changes({f"W{e}": {"role": "cut-edge"}})
    after: Changes = {picture.tree.id(v): {"role": "deleted", "pinned": True} for v in going(e)}
    activity = choosing(choices, Remark(say("freed.solved" if going(e) else "freed.none"), after))
    legend = _LEGEND | {"cut-edge": "being replaced", "witness-active": "still there"}
    return Task(say("freed.question", edge=picture.name(e)), [view], activity, legend)


def lifetime(study: Study, about: str) -> Task:
    """Count the witness edges at a node, and give H of that."""
    say, picture = prose_for(study).say, _picture(study)
    # Without a choice: a node that is neither the simplest nor the one that the stories show.
    v = one_of(study, about, sorted(natural(picture.w), key=lambda v: abs(picture.w[v] - 2)))
    w, through = picture.w[v], picture.needed_by[v]

    def remark(key: str) -> Remark:
        words = say(
            f"lifetime.{key}",
            node=picture.names.link(v),
            w=w,
            total=summed([Fraction(1, q) for q in range(w, 0, -1)]),
        )
        return Remark(words, picture.stressed(through) | picture.paths(through))

    mistakes = [(Fraction(w), remark("each")), (Fraction(1, w), remark("first"))]
    mistakes += [(harmonic(other), remark("count")) for other in (w - 1, w + 1)]
    activity = typing(harmonic(w), remark("solved"), remark("count"), mistakes)
    view = picture.view().with_changes({picture.tree.id(v): {"role": "active"}})
    legend = LEGEND | {"witness-active": "uses it", "focus": "their paths"}
    return Task(remark("question").caption, [view], activity, legend)
