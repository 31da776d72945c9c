"""The story of the k-DCR LP: what it is, why it is so, how it is solved, and what it proves."""

from dataclasses import replace

from cacap_core.algorithms.rounding.guarantee import restriction_factor
from cacap_core.model.words import exactly, number
from cacap_core.scene.frames import Story
from cacap_core.scene.pictures.solution import SolutionPicture, dot_legend
from cacap_core.scene.pictures.steiner import SteinerPicture, steiner_size
from cacap_core.scene.stage import Stage, text_only, too_large
from cacap_core.scene.text.pieces import Mention, Target, Text, added_up, exact
from cacap_core.scene.text.prose import Prose, formula
from cacap_core.story.lp.components import tell_components
from cacap_core.story.lp.design import tell_directions, tell_k
from cacap_core.story.lp.duals import tell_duals
from cacap_core.story.lp.program import TOWARDS_ROOT, Program
from cacap_core.story.lp.solving import Solving
from cacap_core.story.lp.support import (
    component_keys,
    fits_side_by_side,
    show_support,
    support_table,
)
from cacap_core.study import Study
from cacap_core.study.settings import uses

_ONE_BY_ONE = 12


@uses("k")
def lp_story(study: Study) -> Story:
    """The first LP, as the solver went through it."""
    solution = study.lp()
    if not solution.rounds:
        return text_only("The LP", Prose("lp").say("nothing.caption"))
    result = f"At k = {study.k} the LP value is {exactly(solution.value)}."
    return too_large("The LP", steiner_size(study.reduction), result) or _Teller(study).story()


class _Teller:
    def __init__(self, study: Study) -> None:
        self.study, self.solution, self.steiner = study, study.lp(), study.steiner
        self.picture = SteinerPicture.featuring(study, lambda own: own.optimum().nodes)
        self.stage = Stage()
        self.names, self.dots = self.picture.names, SolutionPicture(self.picture, self.solution)
        self.prose = Prose(
            "lp",
            unit=study.instance.unit,
            root=self.names.terminal(self.steiner.root),
            shaded=Target(["cut", "cut-steiner", "cut-solution"], "red"),
        )

    def story(self) -> Story:
        stage, prose, picture, study = self.stage, self.prose, self.picture, self.study
        tell_components(stage, prose, picture, study.components())
        program = Program(prose, picture, study.components())
        stage.flash(picture.whole() | picture.terminals(self.steiner))
        tell_k(stage, prose, study)
        program.tell(stage)
        tell_directions(stage, prose, study)
        Solving(stage, prose, picture, self.dots, self.solution).tell()
        self._optimum()
        tell_duals(stage, prose, picture, self.solution)
        self._beside_optimum()
        legend = {"cut": "the set U", "joined": "in use", **dot_legend(picture)}
        legend |= {"steiner": study.instance.unit, "idle": "", "adjacent": ""}
        activities, credit = program.activities(self.solution), study.instance.credit
        return Story(f"The LP, k = {study.k}", (), stage.frames, legend, {}, (), credit, activities)

    def _optimum(self) -> None:
        stage, prose, solution = self.stage, self.prose, self.solution
        stage.panels, stage.chapter = (self.picture.panel,), "The answer"
        show_support(stage, self.picture, solution)
        keys = {c: component_keys(self.picture, solution, c) for c in solution.x}
        terms = [
            Mention(Text.of(formula(r"@cost \cdot @x", cost=c.cost, x=x)), Target(keys[c], "blue"))
            for c, x in solution.x.items()
        ]
        fractional = any(abs(x - round(x)) > 1e-6 for x in solution.x.values())
        words = prose.step(
            "optimum",
            used=len(solution.x),
            value=exact(solution.value),
            short=solution.value,
            terms=added_up(terms),
            meaning=prose.say("optimum.fractional" if fractional else "optimum.whole"),
        )
        table = support_table(self.picture, solution.x)
        rows = [replace(row, keys=own) for row, own in zip(table.rows, keys.values(), strict=False)]
        stage.snap(words, table=replace(table, rows=rows), id="optimum", kind="step")
        if fits_side_by_side(self.picture, solution):
            return  # each has had a panel of its own
        for i, (component, x) in enumerate(list(solution.x.items())[:_ONE_BY_ONE]):
            nodes = solution.nodes[component]
            stage.flash(
                self.picture.component(
                    self.steiner, component, nodes, "group-0", f"x = {number(x)}"
                )
            )
            words = prose.step(
                "one",
                name=self.names.component(component),
                x=x,
                links=self.names.links(nodes),
                cost=component.cost,
                share=component.cost * x,
            )
            stage.snap(
                words,
                id="in-use",
                table=support_table(self.picture, solution.x, {component}),
                repeat=i >= 2,
            )

    def _beside_optimum(self) -> None:
        best, k, size = self.study.optimum(), self.study.k, len(self.steiner.terminals)
        self.stage.chapter = "Result"
        self.stage.panels = (
            self.picture.panel.titled(
                "An optimal solution" if best.proved else "The best solution found"
            ),
        )
        self.stage.flash(self.picture.towards_root(best.nodes))
        words = self.prose.step(
            "lower_bound" if k >= size else "no_lower_bound",
            value=exact(self.solution.value),
            short=self.solution.value,
            best=self.prose.say(
                f"lower_bound.{'proved' if best.proved else 'unproved'}", cost=best.cost
            ),
            relation=" = " if best.proved else " ≤ ",
            cost=best.cost,
            k=k,
            size=size,
            factor=restriction_factor(k, size),
        )
        self.stage.snap(words, id="result", legend=TOWARDS_ROOT)
