"""The story of Theorem 8: the notation of §4.3, Lemmas 4 and 5, the best δ, and the whole tree."""

from collections import Counter
from dataclasses import replace
from fractions import Fraction

from cacap_core.algorithms.rounding.guarantee import GAMMA
from cacap_core.algorithms.witness.score import harmonic
from cacap_core.analysis.induction import DELTA, handover, merges, neediest
from cacap_core.model.instance import Instance
from cacap_core.model.words import exactly, natural
from cacap_core.scene.addresses import Ids
from cacap_core.scene.figures import Bar, Bars, part
from cacap_core.scene.frames import Story
from cacap_core.scene.stage import Stage, too_large
from cacap_core.scene.text.pieces import Text, decimal, fixed
from cacap_core.scene.text.prose import Prose
from cacap_core.story.proof import shared, terms
from cacap_core.story.proof.climb import Climb, induction_prose
from cacap_core.story.proof.delta import tell_delta
from cacap_core.story.proof.explore import FRAME, node_details
from cacap_core.story.proof.notation import LEGEND, Notation
from cacap_core.study import Study
from cacap_core.study.settings import TREE, uses

_MOST_ROWS = 7
_TWO_PARTS = Instance.of(
    [("F1", "N1"), ("N1", "F2"), ("N1", "F3"), ("F3", "N2"), ("N2", "F4"), ("N2", "F5")],
    problem="witness",
    root="F1",
    final=["F3"],
)


@uses(*TREE)
def induction_story(study: Study) -> Story:
    """The induction on Algorithm 2's witness tree. One with no fork borrows the first example's."""
    witness = study.witness()
    result = f"On this tree the average of H(w) is {exactly(witness.average)}."
    if in_words := too_large("The induction", len(witness.tree.nodes), result):
        return in_words
    stage, prose, own = Stage(), induction_prose(study), Notation(study)
    climb = (
        Climb(stage, study)
        if witness.forks
        else Climb(stage, shared.first_example(study), "aside-")
    )
    show, h_at_nodes = shared.showing(stage), _node_bars(prose, own)

    stage.chapter = "Notation"
    show(own.bare.with_changes(own.picture.arcs(witness.edges), own.picture.counts("w", witness.w)))
    words = prose.step("start", mean=decimal(witness.average))
    stage.snap(words, figure=own.placed(h_at_nodes), id="start", legend={"witness": "witness edge"})
    _keep_released_places(stage, own, climb)
    climb.tell_notation()
    stage.chapter = "Lemma 5"
    climb.tell_claim()
    stage.chapter = "The step"
    climb.tell_step()
    Climb(stage, study.with_instance(_star()), "star-").tell_psi()
    activities = {"delta": tell_delta(stage, prose)}

    stage.chapter = "The whole tree"
    _merge(stage, study, own)
    show(own.bare)
    stage.snap(
        prose.step("theorem"),
        figure=replace(h_at_nodes, under_the_reason=True),
        legend={"group-0": "Qᵤ, with wᵘ at its nodes"},
        id=FRAME,
    )
    details, credit = node_details(prose, own), study.instance.credit
    return Story("The induction", (), stage.frames, LEGEND, details, (), credit, activities)


def _keep_released_places(stage: Stage, own: Notation, climb: Climb) -> None:
    """Release 45fed78 had frames at every non-final node, and two more at each new kind of fork."""
    released = Ids()
    stage.retire("pooling", "start")
    stage.retire("leaf", "leaf")
    for mark, notation in [("aside-", climb.notation)] * bool(climb.mark) + [("", own)]:
        witness, seen = notation.witness, set()
        for u in sorted(natural(witness.marked), key=lambda v: -witness.rooted.depth[v]):
            step = handover(witness, notation.ledgers, u)
            kind = (*step.reserve.values(), *step.extra.values())
            for id in ("collect", "paths") if step.extra and kind not in seen else ():
                stage.retire(released.new(id), id)
            stage.retire(f"{mark}ledger-{u}", "step")
            seen.add(kind)
    stage.retire("change", "psi")
    stage.retire("psi", "psi")


def _star() -> Instance:
    """The smallest tree on which the induction has nothing to spare."""
    edges = [("N1", f"F{i + 1}") for i in range(neediest(DELTA) + 1)]
    return Instance.of(edges, problem="witness", root="F1")


def _node_bars(prose: Prose, notation: Notation) -> Bars:
    """H(w) for each node, or for each value of w, and the average."""
    witness, names, say = notation.witness, notation.names, prose.say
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
                say(f"nodes.{kind}", node=names.link(nodes[0]), nodes=len(nodes), w=w),
                [part(f"node {i}", harmonic(w), terms.H)],
                Text.of(fixed(harmonic(w))),
                mark=float(GAMMA),
                heading=None if i else say("nodes.heading"),
                keys=[f"s{names.number[v]}" for v in nodes],
            )
        )
    mean = [part("average", witness.average, terms.H)]
    bars.append(
        Bar(say("nodes.average"), mean, Text.of(fixed(witness.average)), mark=float(GAMMA), on=True)
    )
    return Bars.of(bars, {"mark": Text.of(decimal(GAMMA))})


def _merge(stage: Stage, study: Study, own: Notation) -> None:
    """Lemmas 3 and 6, on the largest final-component that hangs below another."""
    parts, released = len(own.witness.components), Ids()
    if parts:
        stage.retire("root", FRAME)
    for _ in range(max(parts - 1, 1)):
        stage.retire(released.new("merge"), "merge")
    notation = own if parts > 1 else Notation(study.with_instance(_TWO_PARTS))
    _, *later = merges(notation.witness)
    piece, w = max(later, key=lambda merge: len(merge[0].nodes))
    u, above, prose, link = piece.nodes[0], piece.root, induction_prose(study), notation.names.link
    view = notation.bare.with_changes(
        notation.subtree(u),
        notation.symbols({"u": u}),
        notation.leaving(u),
        notation.term("final_rise", [above]),
        notation.picture.badges({above: f"w = {w[above] - 1} → {w[above]}"}),
    )
    shared.showing(stage, "" if notation is own else "parts-")(view)
    amounts = {"final_rise": Fraction(1, w[above]), "path": notation.ledgers[u].reserve}
    figure = notation.placed(Bars.of(terms.section(prose, None, amounts, node=link(above))))
    words = prose.step("merge", top=link(u), node=link(above), aside=notation is not own)
    stage.snap(words, figure=figure, id="merge", numbered=False)
