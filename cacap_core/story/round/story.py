"""The story of Algorithm 1: solve, sample, contract, until one terminal is left."""

from cacap_core.algorithms.reduction.blocks import Blocks
from cacap_core.algorithms.reduction.steiner import Component, SteinerInstance
from cacap_core.algorithms.relaxation.solution import TOLERANCE, Solution
from cacap_core.algorithms.rounding.algorithm1 import Iteration
from cacap_core.algorithms.rounding.sampling import pick_of
from cacap_core.model.words import count, percent
from cacap_core.scene.frames import Meter, Question, Row, Story, Table
from cacap_core.scene.items import Items, node, tint
from cacap_core.scene.pictures.copies import View
from cacap_core.scene.pictures.network import NetworkPicture
from cacap_core.scene.pictures.solution import SolutionPicture, dot_legend
from cacap_core.scene.pictures.steiner import SteinerPicture, component_key, steiner_size
from cacap_core.scene.stage import Stage, text_only, too_large
from cacap_core.scene.text.pieces import Mention, Number, Target, Text, added_up, decimal, exact
from cacap_core.scene.text.prose import Prose, Words, formula
from cacap_core.story.round.result import tell_result
from cacap_core.study import Study
from cacap_core.study.settings import RUN, uses

_BEFORE_REPEATS = 4


@uses(*RUN)
def round_story(study: Study) -> Story:
    """One seeded run."""
    run = study.run()
    if not run.iterations:
        return text_only("Algorithm 1", Prose("round").say("nothing.caption"))
    result = (
        f"In {count(len(run.iterations), 'iteration')} Algorithm 1 buys "
        f"{count(len(run.nodes), study.instance.unit)}; pruning leaves {len(run.pruned)}."
    )
    return too_large("Algorithm 1", steiner_size(study.reduction), result) or _Teller(study).story()


def _keys(solution: Solution, component: Component) -> list[str]:
    """What lights a component: its items in the picture of x, and its links."""
    return [component_key(component), *(f"s{v}" for v in solution.nodes[component])]


class _Teller:
    def __init__(self, study: Study) -> None:
        self.study, self.run, self.steiner = study, study.run(), study.steiner
        self.right = SteinerPicture.featuring(study, lambda own: own.run().nodes)
        self.left = None
        if study.instance.has_links:
            self.left = NetworkPicture(study.instance).thinned(study.reduction, self.run.nodes)
        self.stage, self.names = Stage(), self.right.names
        self.prose = Prose(
            "round",
            unit=study.instance.unit,
            a_block="an edge" if study.reduction.kind == "block-tap" else "a block",
            fused=Target(["fused"], "green"),
        )
        self.bought: dict[int, int] = {}  # each link with the sink of its component

    def story(self) -> Story:
        stage, run = self.stage, self.run
        both = (self.left.panel, self.right.panel) if self.left else (self.right.panel,)
        stage.panels = both[:1] if self.left and self.left.needs_the_stage else both
        stage.chapter = "Start"
        stage.put(self.left.with_terminals(self.study.reduction, "link-idle") if self.left else {})
        stage.layer("instance", self.right.whole() | self.right.terminals(self.steiner))
        stage.snap(self.prose.step("start", terminals=len(self.steiner.terminals)), id="start")
        stage.panels = both
        for place, step in enumerate(run.iterations):
            stage.chapter = f"Iteration {place + 1}" if len(run.iterations) <= 5 else "Iterations"
            self._solve(place, step)
            self._draw(place, step)
            self._contract(place, step)
        tell_result(stage, self.prose, self.study, self.left, self.right)
        legend = {
            "focus": "sampled component",
            "active": "",
            "flow-active": "",
            "link-active": "link being bought",
        }
        legend |= {"group-1": "contracted part", **dot_legend(self.right)}
        legend |= dict.fromkeys(("node", "edge", "link-idle", "idle", "joined", "adjacent"), "")
        legend |= {"steiner": self.study.instance.unit, "bought": ""}
        title, code = f"Algorithm 1, seed {run.seed}", self.prose.paragraphs("code.lines")
        return Story(title, code, stage.frames, legend, credit=self.study.instance.credit)

    def _table(self, place: int, step: Iteration, chances: bool, drawn: bool = False) -> Table:
        solution = step.solution
        head = ("component", "cost", Text.of("amount\u00a0", formula("x")), "chance")[: 3 + chances]
        rows = (
            Row(
                (
                    self.names.brief(c, solution.instance),
                    Text.of(c.cost),
                    Text.of(x),
                    Text.of(Number(percent(x / solution.mass))),
                )[: len(head)],
                [f"t{t}" for t in c.terminals] + [f"s{v}" for v in solution.nodes[c]]
                if drawn
                else _keys(solution, c),
                drawn and c == step.component,
                ("focus" if c == step.component else tint(i)) if drawn else None,
                ("pick", place, *pick_of(solution, c)) if len(solution.x) > 1 else None,
            )
            for i, (c, x) in enumerate(solution.x.items())
        )
        return Table.of(head, rows)

    def _last_table(self, place: int) -> Table:
        """The x of the iteration before, and what its components cost once that one has bought."""
        last = self.run.iterations[place - 1]
        solution, costs = last.solution, last.costs_left
        rows = (
            Row(
                (
                    self.names.brief(c, solution.instance),
                    Text.of(c.cost),
                    Text.of(costs[c]),
                    Text.of(x),
                ),
                [f"s{v}" for v in solution.nodes[c]],
            )
            for c, x in solution.x.items()
        )
        head = ("component", "cost then", "cost now", Text.of(formula("x")))
        return Table.of(head, rows, str(self.prose.say("next_solve.table")))

    def _show_offer(self, step: Iteration) -> None:
        """The components in use, beside the user's own network or graph."""
        picture = SolutionPicture(self.right, step.solution)
        # It stays on the stage unseen, so that the next one is sent as a difference.
        self.stage.layer("x", picture.terminals() | picture.solution(step.solution.x))
        self.stage.show_instead(View(self.stage.panels[0], {}), View(picture.panel, {}))

    def _solve(self, place: int, step: Iteration) -> None:
        solution = step.solution
        self.stage.layer("instance", self.right.backdrop(solution.instance))
        self._show_offer(step)
        self.stage.snap(
            self._solved_again(place, step) if place else self._solved_first(step),
            0,
            table=self._last_table(place) if place else self._table(place, step, chances=False),
            repeat=place >= _BEFORE_REPEATS,
            id=f"solve-{place + 1}",
            kind="lead-up",
        )

    def _solved_first(self, step: Iteration) -> Words:
        solution = step.solution
        terms = [
            Mention(Text.of(formula("@x", x=x)), Target(_keys(solution, c), "blue"))
            for c, x in solution.x.items()
        ]
        equal = Text.of(formula("= @mass", mass=solution.mass)) if len(terms) > 1 else Text()
        return self.prose.step(
            "first_solve",
            value=exact(solution.value),
            used=len(terms),
            terms=added_up(terms),
            equal=equal,
        )

    def _solved_again(self, place: int, step: Iteration) -> Words:
        solution, last = step.solution, self.run.iterations[place - 1]
        left, costs = last.value_left, last.costs_left
        news = "next_solve.gain" if left > solution.value + TOLERANCE else "next_solve.no_gain"
        return self.prose.step(
            "next_solve",
            number=place + 1,
            terminals=len(solution.instance.terminals),
            value=exact(solution.value),
            terms=added_up(
                [formula(r"@cost \cdot @x", cost=costs[c], x=x) for c, x in last.solution.x.items()]
            ),
            left=left,
            news=self.prose.say(news, now=solution.value, left=left),
        )

    def _draw(self, place: int, step: Iteration) -> None:
        stage, prose, solution, component = self.stage, self.prose, step.solution, step.component
        name = self.names.component(component, solution.instance)
        numbers = {"x": solution.x[component], "mass": solution.mass, "share": step.probability}
        question = None
        if place < 2 and len(solution.x) > 1:
            prompt, answer = (
                prose.say("draw.question", name=name),
                prose.say("draw.answer", **numbers),
            )
            question = Question(prompt, answer, step.probability)
        if not place:
            average = solution.value / solution.mass
            self._show_offer(step)
            words = prose.step(
                "average",
                average=exact(average),
                value=solution.value,
                mass=solution.mass,
                share=average,
            )
            stage.snap(
                words,
                1,
                table=self._table(place, step, chances=True),
                question=question,
                id="average",
            )
        stage.flash(self.right.component(solution.instance, component, step.nodes, "focus"))
        stage.flash(self.left.links_as(step.nodes, "link-active") if self.left else {})
        parts = [
            (x / solution.mass, "focus" if c == component else tint(i))
            for i, (c, x) in enumerate(solution.x.items())
        ]
        drawn = None if step.draw is None else (step.draw, f"{step.draw:.3f}")
        words = prose.step(
            "draw" if len(solution.x) > 1 else "no_draw",
            how=self._how_drawn(place, step),
            again=place > 0,
            name=name,
            chance=Number(percent(step.probability)),
            price=prose.say(
                "draw.price" if step.nodes else "draw.free", links=self.names.links(step.nodes)
            ),
            **numbers,
        )
        stage.snap(
            words,
            1,
            table=self._table(place, step, chances=True, drawn=True),
            meter=Meter(0, 1, drawn, parts) if len(solution.x) > 1 else None,
            question=question if place else None,
            repeat=place >= _BEFORE_REPEATS,
            id=f"draw-{place + 1}",
            kind="step",
        )

    def _how_drawn(self, place: int, step: Iteration) -> Text:
        if step.draw is not None:
            return self.prose.say("draw.random", draw=decimal(step.draw, 3))
        is_picked = place in dict(self.study.settings.picks)
        return self.prose.say("draw.picked" if is_picked else "draw.kept")

    def _fused(self, left: NetworkPicture, after: SteinerInstance) -> Items:
        """For each merged terminal, the part of the network that its links have made safe."""
        structure, held = self.study.reduction.structure, dict[int, set[str]]()
        assert structure
        parts = structure.tree.blocks if isinstance(structure, Blocks) else structure.cactus.members
        for link, sink in self.bought.items():
            passed = structure.paths.passes[link].nonzero()[0]
            held.setdefault(after.owner[sink], set()).update(v for i in passed for v in parts[i])
        return {
            f"fused{t}": left.shade(nodes, "group-1", keys=["fused", f"t{t}"])
            for t, nodes in held.items()
        }

    def _contract(self, place: int, step: Iteration) -> None:
        stage, component = self.stage, step.component
        after = step.solution.instance.contract(component, step.nodes)
        merged = [f"t{t}" for t in component.sources] + [f"s{v}" for v in step.nodes]
        ghosts = dict.fromkeys(merged, node("steiner", self.right.at[component.sink], "gone"))
        stage.layer("instance", self.right.backdrop(after) | ghosts)
        stage.flash(
            self.right.lines(
                [p for p in self.right.pairs(after) if f"t{component.sink}" in p][:30], "adjacent"
            )
        )
        self.bought |= dict.fromkeys(step.nodes, component.sink)
        if self.left:
            stage.layer("fused", self._fused(self.left, after))
            for v in step.nodes:
                stage.change(self.left.link(v), role="link-bought")
        words = self.prose.step(
            "contract",
            sink=self.names.terminal(component.sink, after),
            left=len(after.terminals),
            bought=len(self.bought),
            network=self.prose.say(
                f"contract.{self.study.instance.problem if self.left else 'given'}"
            ),
        )
        stage.snap(
            words, 2, repeat=place >= _BEFORE_REPEATS, id=f"contract-{place + 1}", kind="step"
        )
