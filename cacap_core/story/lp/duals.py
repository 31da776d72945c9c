"""The dual solution, and why it proves that x is optimal."""

from collections.abc import Collection

from cacap_core.algorithms.reduction.steiner import TerminalSet
from cacap_core.algorithms.relaxation.solution import Solution
from cacap_core.model.words import number
from cacap_core.scene.frames import Row, Table
from cacap_core.scene.items import Items, group
from cacap_core.scene.pictures.steiner import SteinerPicture
from cacap_core.scene.stage import Stage
from cacap_core.scene.text.pieces import Mention, Target, Text, added_up
from cacap_core.scene.text.prose import Prose, formula

_LEGEND = {"cut": "a set U, with its dual value"}


def tell_duals(stage: Stage, prose: Prose, picture: SteinerPicture, solution: Solution) -> None:
    """The rule for dual values, on one component, and then the inequality."""
    names, duals = picture.names, {cut: y for cut, y in solution.duals.items() if y}
    stage.panels, stage.chapter = (picture.panel,), "The answer"

    def ids(cut: TerminalSet) -> list[str]:
        return [f"t{t}" for t in sorted(cut)]

    def table(on: Collection[TerminalSet] = ()) -> Table:
        rows = (Row((names.cut(cut), Text.of(y)), ids(cut), cut in on) for cut, y in duals.items())
        return Table.of(
            (Text.of("set ", formula("U")), Text.of("dual value ", formula("y(U)"))), rows
        )

    def shaded(cuts: Collection[TerminalSet]) -> Items:
        """Those that are single terminals. The others are told apart only by pointing."""
        drawn = [cut for cut in cuts if len(cut) == 1] or list(cuts)[:1]
        return {
            f"set{i}": group(
                "steiner", ids(cut), "cut", badge=f"y = {number(duals[cut])}", keys=["cut"]
            )
            for i, cut in enumerate(drawn)
        }

    exited_by = {c: [cut for cut in duals if c.crosses(cut)] for c in solution.x}
    component = max(exited_by, key=lambda c: min(len(exited_by[c]), 4))
    exited = exited_by[component]
    stage.flash(
        picture.component(solution.instance, component, solution.nodes[component], "group-0")
    )
    stage.flash(shaded(exited))
    terms = [
        Mention(Text.of(formula("@y", y=duals[cut])), Target(ids(cut), "red")) for cut in exited
    ]
    words = prose.step(
        "duals",
        name=names.component(component),
        exited=sum(duals[cut] for cut in exited),
        cost=component.cost,
        terms=added_up(terms),
    )
    stage.snap(words, id="duals", table=table(exited), legend=_LEGEND)
    stage.retire("duals-paid", "duals")

    stage.flash(shaded(duals))
    larger = prose.say("proof.larger") if len(shaded(duals)) < len(duals) else Text()
    words = prose.step("proof", total=sum(duals.values()), larger=larger)
    stage.snap(words, id="duals-proof", table=table(), legend=_LEGEND)
