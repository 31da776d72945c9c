"""Tasks on Algorithm 2 and its witness tree."""

from fractions import Fraction

from cacap_core.algorithms.witness.score import harmonic, harmonic_sum
from cacap_core.algorithms.witness.witness_tree import Witness
from cacap_core.model.words import natural
from cacap_core.scene.items import Changes
from cacap_core.scene.pictures.copies import View
from cacap_core.scene.pictures.tree import TreePicture
from cacap_core.scene.text.pieces import Text, added_up, exact
from cacap_core.story.proof.shared import tree_picture, with_w
from cacap_core.story.witness.choice import Contest
from cacap_core.story.witness.setting import Setting
from cacap_core.study import Study
from cacap_core.teaching.tasks.task import (
    Choice,
    Remark,
    Task,
    choosing,
    one_of,
    prose_for,
    require,
    typing,
)

LEGEND = dict.fromkeys(("tree", "active", "active-final"), "") | {"steiner": "non-final node"}


def forks(witness: Witness) -> list[str]:
    """The non-final nodes with a choice: those where the weights differ first, and low to high."""
    children, weight = witness.rooted.children, witness.path_weight
    return sorted(
        natural(witness.forks),
        key=lambda u: (
            len({weight[child] for child in children[u]}) == 1,
            -witness.rooted.depth[u],
        ),
    )


def pointed_at(picture: TreePicture, v: str) -> Changes:
    """The change that stresses a node."""
    return {picture.id(v): {"role": "active-final" if v in picture.tree.final else "active"}}


def marks(witness: Witness, picture: TreePicture, nodes: list[str]) -> Changes:
    """Changes that show the choices of those of the nodes that have made one."""
    return picture.marks({u: witness.marked[u] for u in nodes if u in witness.marked}, "marked")


def weight(study: Study, about: str) -> Task:
    """What does a non-final node weigh?"""
    say, witness, picture = prose_for(study).say, study.witness(), tree_picture(study)
    require(witness.marked, "a tree with a node that is not final")
    u = one_of(study, about, sorted(natural(witness.marked), key=lambda u: -witness.degree(u)))
    degree = witness.degree(u)
    around: Changes = {picture.edge(u, v): {"role": "new"} for v in picture.graph[u]}

    def remark(key: str) -> Remark:
        return Remark(say(f"weight.{key}", node=picture.names.link(u), degree=degree), around)

    mistakes = [(Fraction(1, degree - 1), remark("parent")), (Fraction(degree), remark("inverse"))]
    activity = typing(witness.weight[u], remark("solved"), remark("otherwise"), mistakes)
    view = View(picture.panel, picture.items()).with_changes(pointed_at(picture, u))
    return Task(remark("question").caption, [view], activity, LEGEND | {"new": "to a neighbour"})


def lightest(study: Study, about: str) -> Task:
    """Mark the first edge of the lightest path."""
    say, witness = prose_for(study).say, study.witness()
    require(forks(witness), "a tree in which a node that is not final has two children")
    u, setting = one_of(study, about, forks(witness)), Setting(study)
    contest, picture, link = Contest(setting, u), setting.picture, setting.names.link
    best, choices = contest.weight[contest.winner], []

    def terms(child: str) -> Text:
        return added_up([witness.weight[v] for v in contest.paths[child]])

    for child in contest.children:
        shorter = len(contest.paths[child]) < len(contest.paths[contest.winner])
        hint = say(
            "lightest.shorter" if shorter else "lightest.heavier",
            child=link(child),
            terms=terms(child),
            weight=exact(contest.weight[child]),
        )
        remark = Remark(hint, picture.along(contest.paths[child], "rival"))
        look = picture.along(contest.paths[child], "lightest")
        right, twin = child in contest.tied, picture.edge(u, child)
        choices.append(Choice(picture.id(child), Text.of(link(child)), right, remark, look, twin))
    solved = Remark(say("lightest.solved", weight=exact(best), tied=len(contest.tied) > 1))
    below = witness.inside(u)
    view = View(picture.panel, picture.items()).with_changes(
        picture.badges({v: witness.weight[v] for v in below if v in witness.marked}),
        marks(witness, picture, below[1:]),
        pointed_at(picture, u),
    )
    legend = LEGEND | {"marked": "marked already", "rival": "your path"}
    return Task(
        say("lightest.question", node=link(u)), [view], choosing(choices, solved, False), legend
    )


def w_value(study: Study, about: str) -> Task:
    """Count w at a node."""
    say, witness, picture = prose_for(study).say, study.witness(), tree_picture(study)
    v = one_of(study, about, sorted(natural(witness.w), key=lambda v: -witness.w[v]))
    through = [pair for pair in witness.edges if v in witness.rooted.path(*pair)]
    final, nodes = (
        v in witness.tree.final,
        [u for pair in through for u in witness.rooted.path(*pair)],
    )
    shown: Changes = {
        **picture.arcs(through, "witness-active"),
        "path": picture.shade(nodes, "focus"),
    }

    def remark(key: str) -> Remark:
        words = say(
            f"w.{key}", node=picture.names.link(v), edges=len(through), final=final, w=witness.w[v]
        )
        return Remark(words, shown)

    mistakes = [(len(through), remark("plus_one")), (len(through) + 1, remark("not_final"))]
    activity = typing(witness.w[v], remark("solved"), remark("otherwise"), mistakes)
    view = View(picture.panel, picture.items() | picture.arcs(witness.edges))
    legend = LEGEND | {"witness-active": "uses it", "focus": "their paths"}
    return Task(
        remark("question").caption, [view.with_changes(pointed_at(picture, v))], activity, legend
    )


def average(study: Study, _: str) -> Task:
    """Average H(w) over the tree."""
    say, witness, picture = prose_for(study).say, study.witness(), tree_picture(study)
    size, total = len(witness.w), harmonic_sum(witness.w.values())
    rents = picture.badges({v: f"H({w}) = {harmonic(w)}" for v, w in witness.w.items()})

    def remark(key: str) -> Remark:
        words = say(f"average.{key}", size=size, total=total, mean=exact(witness.average))
        return Remark(words, rents)

    mistakes = [(total, remark("sum")), (Fraction(sum(witness.w.values()), size), remark("of_w"))]
    activity = typing(witness.average, remark("solved"), remark("otherwise"), mistakes)
    return Task(remark("question").caption, [with_w(study, picture)], activity, LEGEND)
