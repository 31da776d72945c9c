"""What the witness tree costs: each node's w, the 1 at final nodes, and the average of H(w)."""

from collections import Counter

from cacap_core.algorithms.rounding.guarantee import GAMMA
from cacap_core.algorithms.witness.score import harmonic_sum
from cacap_core.model.words import natural
from cacap_core.scene.frames import Meter, Question
from cacap_core.scene.pictures.copies import View
from cacap_core.scene.pictures.terminal_tree import with_terminals
from cacap_core.scene.stage import Stage
from cacap_core.scene.text.pieces import Mention, Target, Text, added_up, decimal, exact
from cacap_core.scene.text.prose import formula
from cacap_core.story.witness.details import stressed
from cacap_core.story.witness.setting import Setting

_MOST_COMPARED = 3  # nodes at which both counts are written


def tell_count(stage: Stage, setting: Setting) -> None:
    """The count w at the busiest node, and its extra 1. T is on the stage."""
    witness, picture, prose = setting.witness, setting.picture, setting.prose
    stage.chapter = "The count w"
    v = max(natural(witness.w), key=witness.w.__getitem__)
    pairs = [pair for pair in witness.edges if v in witness.rooted.path(*pair)]
    node, final, w = setting.names.link(v), v in witness.tree.final, witness.w[v]
    _show_both(stage, setting)
    stage.flash(stressed(setting, pairs))
    stage.flash(
        {"path": picture.shade((u for pair in pairs for u in witness.rooted.path(*pair)), "focus")}
    )
    stage.flash(
        {picture.id(v): {"role": "active-final" if final else "active", "badge": f"w = {w}"}}
    )
    question = Question(
        prose.say("w.question", node=node),
        prose.say("w.answer", paths=len(pairs), final=final),
        w,
        about=[picture.id(v)],
    )
    stage.snap(
        prose.step("w", node=node, paths=len(pairs), final=final, w=w),
        question=question,
        id="w",
        kind="step",
        legend={"witness-active": "uses it", "focus": "their paths in T"},
    )
    _plus_one(stage, setting)


def tell_average(stage: Stage, setting: Setting) -> None:
    """The last frame, with w at every node."""
    witness, picture = setting.witness, setting.picture
    stage.chapter = "Result"
    _show_both(stage, setting)
    stage.flash(picture.counts("w", witness.w))
    terms = [
        Mention(
            Text.of(formula(r"@n \cdot H(@w)", n=n, w=w)),
            Target([picture.key(v) for v in witness.w if witness.w[v] == w]),
        )
        for w, n in sorted(Counter(witness.w.values()).items())
    ]
    factor = setting.factor_remark()
    words = setting.prose.step(
        setting.entry("average"),
        papers=decimal(setting.study.witness().average),
        terms=added_up(terms),
        total=decimal(harmonic_sum(witness.w.values())),
        size=len(witness.w),
        average=exact(witness.average),
        mean=decimal(witness.average),
        gamma=decimal(GAMMA),
        is_restricted=bool(factor),
        factor=factor,
    )
    stage.retire("values", "average")
    average, gamma = float(witness.average), float(GAMMA)
    meter = Meter(1.0, 1.95, (average, f"{average:.4f}"), ticks=[(1.0, "1"), (gamma, str(gamma))])
    stage.snap(words, meter=meter if setting.rule.is_papers else None, id="average", kind="step")


def _show_both(stage: Stage, setting: Setting) -> None:
    """T and the witness tree, for the next frame."""
    if setting.has_room_for_both:
        stage.show_instead(setting.witness_tree(), View(setting.picture.panel, {}))
    else:
        stage.flash(setting.picture.arcs(setting.witness.edges))


def _plus_one(stage: Stage, setting: Setting) -> None:
    """§4.1: the witness tree proper joins terminals."""
    witness, picture, prose, names = setting.witness, setting.picture, setting.prose, setting.names
    real, pairs = witness.terminal_w(), witness.terminal_edges()
    singles = natural(v for v in real if real[v] < witness.w[v])
    remark = prose.say(
        "plus_one.singles" if singles else "plus_one.exact",
        singles=names.links(singles),
        real=decimal(harmonic_sum(real.values())),
        worst=decimal(harmonic_sum(witness.w.values())),
    )
    if picture.crowded:
        stage.snap(prose.step("plus_one_large", example=Text(), singles=remark), id="terminals")
        return
    panel, items = with_terminals(picture, setting.study.steiner.terminal_names, pairs)
    twins = [f"W{i}" for i in range(len(witness.edges), len(pairs))]
    both = {v: f"w′ = {real[v]}, w = {witness.w[v]}" for v in singles[:_MOST_COMPARED]}
    view = View(panel, items).with_changes(
        {id: {"role": "witness-active"} for id in twins}, picture.badges(both)
    )
    stage.layer("T", view.items)
    stage.show_instead(View(panel.titled("T with its terminals"), {}))
    example = Text()
    if twins:
        v = next(v for v, held in witness.tree.terminals_at.items() if len(held) == 2)
        example = prose.say(
            "plus_one.example", node=names.link(v), edge=Target(twins[:1], "purple")
        )
    stage.snap(
        prose.step("plus_one", example=example, singles=remark),
        id="terminals",
        legend={"witness-active": "between two terminals of one node"},
    )
    stage.layer("T", setting.marked().items)
