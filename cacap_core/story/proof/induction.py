"""The story of Theorem 8: a budget that climbs the tree, the best δ, and the merging."""

from collections import Counter
from fractions import Fraction

from cacap_core.algorithms.witness.score import harmonic
from cacap_core.analysis.induction import DELTA, merges, neediest
from cacap_core.model.instance import Instance, Pair
from cacap_core.model.words import exactly, natural
from cacap_core.scene.figures import Bar, Bars, part
from cacap_core.scene.frames import Story
from cacap_core.scene.names import Names
from cacap_core.scene.stage import Stage, too_large
from cacap_core.scene.text.pieces import Text, decimal, fixed
from cacap_core.story.proof import shared
from cacap_core.story.proof.budget import BUDGET, OWN, PATH, RENT
from cacap_core.story.proof.climb import Climb
from cacap_core.story.proof.delta import tell_delta
from cacap_core.study import Study
from cacap_core.study.settings import TREE, uses

_MOST_ROWS = 8
_WHOLE = {"witness": "witness edge"}
_LEGEND = {
    "steiner": "inner node",
    "tree": "",
    "active": "",
    "focus": "this subtree",
    "group-0": "a child's subtree",
    "lightest": "chosen path",
    "rival": "another child's path",
    "witness": "witness edge, so far",
    "witness-active": "new witness edge",
}


@uses(*TREE)
def induction_story(study: Study) -> Story:
    """The induction on Algorithm 2's witness tree."""
    witness = study.witness()
    result = f"On this tree the average of H(w) is {exactly(witness.average)}."
    if in_words := too_large("The induction", len(witness.tree.nodes), result):
        return in_words
    stage, star = Stage(), study.with_instance(_star())
    own, tight = Climb(stage, study), Climb(stage, star, "star-")
    stage.chapter = "A budget"
    marks = own.picture.marks(witness.marked, "lightest")
    own.show(shared.with_w(study, own.picture).with_changes(marks))
    stage.snap(own.prose.step("start"), figure=rent_bars(study), id="start", legend=_WHOLE)
    chosen = tight.picture.along(star.witness().path(tight.inner[0]), "lightest")
    tight.show(shared.unrooted(shared.with_w(star, tight.picture)).with_changes(chosen))
    busy = [v for v, w in star.witness().w.items() if harmonic(w) > BUDGET]
    words = tight.prose.step("pooling", busy=tight.names.links(busy))
    stage.snap(words, figure=rent_bars(star), id="pooling", legend=_WHOLE)
    (own if own.leaves else tight).leaf()
    stage.chapter = "Up the tree"
    if not own.forks:
        Climb(stage, shared.first_example(study), "aside-").all_inner()
    own.all_inner()
    stage.chapter = "Any node"
    tight.pay_paths(tight.inner[0], key="change")
    tight.settle(tight.inner[0], key="psi")
    activities = {"delta": tell_delta(stage, own.prose)}
    stage.chapter = "The whole tree"
    _merge(stage, own)
    if len(witness.components) < 2:
        _merge(stage, Climb(stage, study.with_instance(_two_parts()), "parts-"))
    own.show(shared.with_w(study, own.picture))
    words = own.prose.step("theorem", mean=decimal(witness.average), budget=BUDGET)
    stage.snap(words, figure=rent_bars(study), id="theorem-8", legend=_WHOLE)
    credit = study.instance.credit
    return Story("The induction", (), stage.frames, _LEGEND, own.details(), (), credit, activities)


def _star() -> Instance:
    """The smallest tree on which the induction has nothing to spare."""
    leaves = [chr(ord("A") + i) for i in range(neediest(DELTA))]
    edges = [("top", "hub"), *(("hub", leaf) for leaf in leaves)]
    return Instance.of(edges, problem="witness", root="top")


def _two_parts() -> Instance:
    """A small tree with a final node in its middle."""
    edges = [("top", "A"), ("A", "B"), ("A", "C"), ("C", "D"), ("D", "E"), ("D", "F")]
    return Instance.of(edges, problem="witness", root="top", final=["C"])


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


def _merge(stage: Stage, climb: Climb) -> None:
    """Lemmas 3 and 6: the top of each final-component pays for its edge to the final node above."""
    witness, picture, prose, link = climb.witness, climb.picture, climb.prose, climb.names.link
    edges: list[Pair] = []
    for i, (piece, w) in enumerate(merges(witness)):
        edges += piece.edges
        if not i and not climb.own:
            continue
        top, above = piece.nodes[0], piece.root
        climb.show(
            climb.bare.with_changes(
                picture.arcs(edges),
                picture.arcs([witness.edge_of(top)], "witness-active"),
                {"merged": picture.shade(piece.nodes, "focus")},
                picture.along(witness.path(top), "lightest"),
                {picture.id(above): {"role": "active-final"}},
                picture.badges({above: f"w = {w[above]}"}),
            )
        )
        if i:
            has, owed = part("saved", climb.ledgers[top].reserve, PATH), Fraction(1, w[above])
            rows = (
                prose.say("merge.saved", node=link(top)),
                prose.say("merge.extra", node=link(above)),
            )
        else:
            has, owed = part("root", BUDGET, OWN, "γ"), harmonic(w[above])
            rows = prose.say("rows.budget", node=link(above)), prose.say("rows.rent")
        bars = [
            Bar(row, [money], Text.of(fixed(money.size)), heading=prose.say(f"merge.{heading}"))
            for row, money, heading in zip(
                rows, (has, part("owed", owed, RENT)), ("has", "pays"), strict=True
            )
        ]
        key = "merge" if i else "root"
        words = prose.step(key, top=link(top), node=link(above), aside=not climb.own)
        figure = Bars.of(bars, most=float(BUDGET))
        stage.snap(words, figure=figure, repeat=i > 1, id=key)
