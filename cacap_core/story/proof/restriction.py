"""The story of Theorems 6 and 7: what it costs to build the tree from small components."""

from collections import Counter
from fractions import Fraction

from cacap_core.algorithms.rounding.guarantee import GAMMA, PAPERS_LOG_K, theorem_6_factor
from cacap_core.model.words import number
from cacap_core.scene.figures import Bar, Bars, part
from cacap_core.scene.frames import Row, Story, Table
from cacap_core.scene.items import changed, tint
from cacap_core.scene.pictures.copies import View
from cacap_core.scene.pictures.steiner import SteinerPicture, component_key, steiner_size
from cacap_core.scene.stage import Stage, too_large
from cacap_core.scene.text.pieces import Number, Text, decimal, fixed
from cacap_core.scene.text.prose import Prose, formula
from cacap_core.story.proof import shared
from cacap_core.story.proof.levels import tell_levels
from cacap_core.study import Study
from cacap_core.study.experiments import restricted
from cacap_core.study.settings import TREE, uses

_LEGEND = {"active": "paid for more than once", "flow": "", "idle": "", "root": "", "joined": ""}
_POWERS = (2, 4, 8, 40, PAPERS_LOG_K)  # the values of log₂ k in the last figure


@uses("k", *TREE)
def restriction_story(study: Study) -> Story:
    """The loss, why it is bounded, and its size on the study."""
    cost, best = restricted(study).cost, len(study.chosen())
    result = f"At k = {study.k} the cheapest tree of small components costs {cost}, against {best}."
    if in_words := too_large("k-restriction", steiner_size(study.reduction), result):
        return in_words
    stage, prose = Stage(), shared.chapter_prose("restriction", study)
    stage.chapter = "The loss"
    picture, show = SteinerPicture.featuring(study, Study.chosen), shared.showing(stage)
    show(View(picture.panel, picture.solved(study.chosen())))
    size = len(study.steiner.terminals)
    stage.snap(prose.step("optimum", best=best, terminals=size), id="optimum")
    for id in ("fig-1-3", "fig-1-2"):
        stage.retire(id, "optimum")

    stage.chapter = "Why it is small"
    tell_levels(stage, prose)
    stage.chapter = "This instance"
    _split(stage, prose, study)
    factor = shared.factor_of(study)
    words = prose.step("lp", lp=study.lp().value, cost=cost, factor=factor, whole=factor == 1)
    stage.snap(words, figure=_costs(prose, study), id="lp")
    stage.panels = ()
    words = prose.step(
        "guarantee",
        k=study.k,
        terminals=size,
        whole=factor == 1,
        product=decimal(GAMMA * factor),
        worth=shared.worth_of_the_bound(study),
        power=Number(str(PAPERS_LOG_K)),
    )
    stage.snap(words, figure=_guarantees(prose), id="guarantee")
    return Story(
        "k-restriction",
        (),
        stage.frames,
        _LEGEND | {"steiner": study.instance.unit},
        credit=study.instance.credit,
    )


def _split(stage: Stage, prose: Prose, study: Study) -> None:
    """The cheapest k-restricted tree."""
    steiner, tree = study.steiner, restricted(study)
    picture = SteinerPicture.featuring(study, Study.chosen)
    items, rows = picture.backdrop(steiner), []
    for i, (component, nodes) in enumerate(tree.components.items()):
        items |= picture.component(steiner, component, nodes, tint(i))
        cells = picture.names.cut(component.terminals), Text.of(component.cost)
        rows.append(Row(cells, [component_key(component)], tint=tint(i)))
    paid = Counter(v for nodes in tree.components.values() for v in nodes)
    again = [v for v in paid if paid[v] > 1]
    for v in again:
        items[f"s{v}"] = changed(items[f"s{v}"], {"role": "active", "badge": f"× {paid[v]}"})
    shared.showing(stage)(View(picture.panel, items))
    best = len(study.chosen())
    words = prose.step(
        "own",
        k=study.k,
        cost=tree.cost,
        best=best,
        verdict=prose.say(
            "own.shared" if again else "own.free" if tree.cost <= best else "own.other",
            again=picture.names.links(again),
        ),
    )
    stage.snap(words, table=Table.of(("component", "cost"), rows), id="restricted")


def _costs(prose: Prose, study: Study) -> Bars:
    best, factor = len(study.chosen()), shared.factor_of(study)
    amounts: dict[str, tuple[float | Fraction, str]] = {
        "lp": (study.lp().value, "green"),
        "tree": (restricted(study).cost, "blue"),
        "bound": (factor * best, "amber"),
    }
    bars = [
        Bar(
            prose.say(f"lp.row_{key}", factor=factor),
            [part(key, amount, colour)],
            number(amount),
            mark=best,
            heading=prose.say("lp.heading", k=study.k) if key == "lp" else None,
        )
        for key, (amount, colour) in amounts.items()
    ]
    return Bars.of(bars, {"mark": Text.of(formula(r"\OPT"))})


def _guarantees(prose: Prose) -> Bars:
    bars: list[Bar] = []
    for power in _POWERS:
        ratio = GAMMA * theorem_6_factor(2**power)
        k = Text.of(2**power) if power < 10 else formula("2^{@power}", power=Number(str(power)))
        parts = [part(f"gamma {power}", GAMMA, "amber"), part(f"k {power}", ratio - GAMMA, "red")]
        bars.append(
            Bar(
                Text.of(formula("k = @k", k=k)),
                parts,
                Text.of(fixed(ratio, 5 if power == PAPERS_LOG_K else 2)),
                heading=None if bars else prose.say("guarantee.heading"),
            )
        )
    key = {colour: prose.say(f"guarantee.{colour}") for colour in ("amber", "red")}
    return Bars.of(bars, key)
