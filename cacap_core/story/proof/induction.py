"""The story of Theorem 8: a budget that climbs the tree, the best δ, and the merging."""

from collections import Counter
from fractions import Fraction

from cacap_core.algorithms.witness.score import harmonic
from cacap_core.analysis.induction import DELTA, merges, neediest
from cacap_core.model.instance import Instance
from cacap_core.model.words import exactly, natural
from cacap_core.scene.figures import Bar, Bars, part
from cacap_core.scene.frames import Story
from cacap_core.scene.names import Names
from cacap_core.scene.stage import Stage, too_large
from cacap_core.scene.text.pieces import Text, decimal, fixed
from cacap_core.story.proof import shared
from cacap_core.story.proof.budget import BUDGET, PATH, RENT
from cacap_core.story.proof.climb import Climb
from cacap_core.story.proof.delta import tell_delta
from cacap_core.study import Study

_MOST_ROWS = 8
_LEGEND = {
    "steiner": "inner node",
    "tree": "",
    "active": "",
    "focus": "subtree, paid for",
    "group-0": "a child's subtree",
    "group-1": "paid for so far",
    "lightest": "chosen path",
    "rival": "another child's path",
    "witness-active": "new witness edge",
}


def induction_story(study: Study) -> Story:
    """The induction on Algorithm 2's witness tree."""
    witness = study.witness()
    result = f"On this tree the average of H(w) is {exactly(witness.average)}."
    if in_words := too_large("The induction", len(witness.tree.nodes), result):
        return in_words
    stage, star = Stage(), study.with_instance(_star())
    own, tight = Climb(stage, study), Climb(stage, star, "star-")
    stage.chapter = "A budget"
    own.show(shared.with_w(study, own.picture))
    stage.snap(own.prose.step("start"), figure=rent_bars(study), tag="start")
    tight.show(shared.with_w(star, tight.picture))
    busy = [v for v, w in star.witness().w.items() if harmonic(w) > BUDGET]
    words = tight.prose.step("pooling", busy=tight.names.links(busy))
    stage.snap(words, figure=rent_bars(star), tag="pooling")
    (own if own.leaves else tight).leaf()
    stage.chapter = "Up the tree"
    if not own.forks:
        Climb(stage, shared.first_example(study), "aside-").all_inner()
    own.all_inner()
    stage.chapter = "Any node"
    tight.pay_paths(tight.inner[0], key="change")
    tight.settle(tight.inner[0], key="psi")
    activities = {"delta": tell_delta(stage, own.prose)}
    _merge(stage, study, own)
    credit = study.instance.credit
    return Story("The induction", (), stage.frames, _LEGEND, own.details(), (), credit, activities)


def _star() -> Instance:
    """The smallest tree on which the induction has nothing to spare."""
    leaves = [chr(ord("A") + i) for i in range(neediest(DELTA))]
    edges = [("top", "hub"), *(("hub", leaf) for leaf in leaves)]
    return Instance.of(edges, problem="witness", root="top")


def rent_bars(study: Study) -> Bars:
    """H(w) for each node, or for each value of w, against the budget; and the average."""
    witness, names = study.witness(), Names(study.reduction)
    say = shared.chapter_prose("induction", study).say
    if len(witness.w) <= _MOST_ROWS:
        rows = [[v] for v in sorted(witness.w, key=names.number.__getitem__)]
    else:
        values = sorted(dict(Counter(witness.w.values()).most_common(_MOST_ROWS)))
        rows = [natural(v for v in witness.w if witness.w[v] == w) for w in values]
    bars = []
    for i, nodes in enumerate(rows):
        w, kind = witness.w[nodes[0]], "one" if len(nodes) == 1 else "many"
        bars.append(
            Bar(
                say(f"rents.{kind}", node=names.link(nodes[0]), nodes=len(nodes), w=w),
                [part(f"rent {i}", harmonic(w), RENT)],
                Text.of(fixed(harmonic(w))),
                mark=float(BUDGET),
                heading=None if i else say("rents.heading"),
                keys=[f"s{names.number[v]}" for v in nodes],
            )
        )
    mean = [part("average", witness.average, RENT)]
    bars.append(
        Bar(
            say("rents.average"), mean, Text.of(fixed(witness.average)), mark=float(BUDGET), on=True
        )
    )
    return Bars.of(bars, {"mark": say("rents.mark")})


def _merge(stage: Stage, study: Study, climb: Climb) -> None:
    """Lemmas 3 and 6: the top of each final-component pays for its edge to the final node above."""
    witness, picture, prose, link = climb.witness, climb.picture, climb.prose, climb.names.link
    stage.chapter, edges = "The whole tree", list[tuple[str, str]]()
    for i, (piece, w) in enumerate(merges(witness)):
        edges += piece.edges
        top, above = piece.nodes[0], piece.root
        saved, extra = climb.ledgers[top].reserve, Fraction(1, w[above])
        climb.show(
            climb.bare.with_changes(
                picture.arcs(edges),
                picture.arcs([witness.edge_of(top)], "witness-active"),
                {"merged": picture.shade(w, "group-1")},
                picture.badges({above: f"w = {w[above]}"}),
            )
        )
        if i:
            has = Bar(prose.say("merge.saved", node=link(top)), [part("saved", saved, PATH)])
            owed, row = extra, prose.say("merge.extra", node=link(above), w=w[above])
        else:
            saved, owed = BUDGET, harmonic(w[above])
            has = Bar(
                prose.say("rows.budget", node=link(above)), [part("root", saved, "amber", "γ")]
            )
            row = prose.say("rows.rent")
        bars = [
            Bar(has.label, has.parts, Text.of(fixed(saved)), heading=prose.say("merge.has")),
            Bar(
                row,
                [part("owed", owed, RENT)],
                Text.of(fixed(owed)),
                heading=prose.say("merge.pays"),
            ),
        ]
        words = prose.step("merge" if i else "root", top=link(top), node=link(above), w=w[above])
        stage.snap(
            words, figure=Bars.of(bars, most=float(BUDGET)), repeat=i > 1, tag=None if i else "root"
        )
    climb.show(shared.with_w(study, picture))
    words = prose.step("theorem", mean=decimal(witness.average), budget=BUDGET)
    stage.snap(words, figure=rent_bars(study), tag="theorem-8")
