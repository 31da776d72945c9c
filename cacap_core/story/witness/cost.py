"""What the witness tree costs: each node's w, the 1 at final nodes, and the average of H(w)."""

from collections import Counter

from cacap_core.algorithms.rounding.guarantee import GAMMA
from cacap_core.algorithms.witness.score import harmonic_sum
from cacap_core.model.words import natural
from cacap_core.scene.frames import Question
from cacap_core.scene.pictures.terminal_tree import with_terminals
from cacap_core.scene.stage import Stage
from cacap_core.scene.text.pieces import Mention, Target, Text, added_up, decimal, exact
from cacap_core.scene.text.prose import formula
from cacap_core.story.witness.setting import Setting
from cacap_core.story.witness.values import average_meter, terms_table


def tell_cost(stage: Stage, setting: Setting) -> None:
    """The last chapter. T and its witness edges are on the stage."""
    witness, picture, prose = setting.witness, setting.picture, setting.prose
    stage.chapter = "The cost"
    if picture.panel not in stage.frames[-1].panels:
        stage.snap(prose.step("back"), id="back", kind="example")
    _one_node(stage, setting)
    _plus_one(stage, setting)
    for v, w in witness.w.items():
        stage.change(picture.id(v), badge=str(w) if picture.crowded else f"w = {w}")
    terms = [
        Mention(
            Text.of(formula(r"@n \cdot H(@w)", n=n, w=w)),
            Target([picture.key(v) for v in witness.w if witness.w[v] == w]),
        )
        for w, n in sorted(Counter(witness.w.values()).items())
    ]
    total = formula(r"\approx @total", total=decimal(harmonic_sum(witness.w.values())))
    factor, table = setting.factor_remark("values.factor"), terms_table(witness.w, picture)
    stage.snap(
        prose.step("values", terms=added_up(terms), equal=total, factor=factor),
        table=table,
        id="values",
        kind="step",
    )
    words = prose.step(
        "average",
        size=len(witness.w),
        average=exact(witness.average),
        mean=decimal(witness.average),
        gamma=decimal(GAMMA),
        is_restricted=bool(factor),
        factor=factor,
    )
    stage.snap(
        words,
        table=table,
        meter=average_meter(witness.average, with_h3=False),
        id="average",
        kind="step",
    )


def _one_node(stage: Stage, setting: Setting) -> None:
    witness, picture, prose = setting.witness, setting.picture, setting.prose
    v = max(natural(witness.w), key=witness.w.__getitem__)
    pairs = [pair for pair in witness.edges if v in witness.rooted.path(*pair)]
    stage.flash(picture.arcs(pairs, "witness-active"))
    stage.flash(
        {
            picture.id(v): {
                "role": "active-final" if v in witness.tree.final else "active",
                "badge": f"w = {witness.w[v]}",
            }
        }
    )
    stage.flash(setting.links_as([v], "link-active"))
    node, final, w = setting.names.introduced(v), v in witness.tree.final, witness.w[v]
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
        kind="lead-up",
        legend={"witness-active": "witness edge through it"},
    )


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
        stage.snap(
            prose.step("plus_one_large", example=Text(), singles=remark),
            id="terminals",
            kind="lead-up",
        )
        return
    before, panels = (
        {id: item for id, item in stage.items().items() if item["panel"] == picture.panel.id},
        stage.panels,
    )
    panel, items = with_terminals(picture, setting.study.steiner.terminal_names, pairs)
    stage.remove(*before)
    stage.put(items)
    stage.panels = setting.beside_network(panel.titled("T with its terminals"))
    twins = [f"W{i}" for i in range(len(witness.edges), len(pairs))]
    stage.flash({id: {"role": "witness-active"} for id in twins})
    example = Text()
    if twins:
        v = next(v for v, held in witness.tree.terminals_at.items() if len(held) == 2)
        example = prose.say(
            "plus_one.example", node=names.link(v), edge=Target(twins[:1], "purple")
        )
    stage.snap(
        prose.step("plus_one", example=example, singles=remark),
        id="terminals",
        kind="lead-up",
        legend={"witness-active": "between two terminals of one node"},
    )
    stage.remove(*items)
    stage.put(before)
    stage.panels = panels
