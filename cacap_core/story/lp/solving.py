"""The rounds that the solver took: an x, a flow that falls short, and the constraint it finds."""

from dataclasses import dataclass

from cacap_core.algorithms.relaxation.solution import TOLERANCE, Round, Solution
from cacap_core.analysis.flows import send_unit
from cacap_core.scene.frames import Question
from cacap_core.scene.pictures.solution import SolutionPicture
from cacap_core.scene.pictures.steiner import SteinerPicture
from cacap_core.scene.stage import Stage
from cacap_core.scene.text.pieces import Text, exact
from cacap_core.scene.text.prose import Prose, Words
from cacap_core.story.lp.support import support_table

_BEFORE_REPEATS = 2
_FLOW = {"flow-active": "carries the flow", "flow-idle": ""}


@dataclass
class Solving:
    """The frames leave the optimal x on the stage, in the picture `dots`."""

    stage: Stage
    prose: Prose
    picture: SteinerPicture
    dots: SolutionPicture
    solution: Solution

    def tell(self) -> None:
        """Each round, and then the flow that shows that the last x violates nothing."""
        stage, rounds = self.stage, self.solution.rounds
        stage.panels, stage.chapter = (self.dots.panel,), "Solving"
        stage.put(self.dots.terminals())
        for place, step in enumerate(rounds):
            repeat = _BEFORE_REPEATS <= place < len(rounds) - 1
            stage.layer("x", self.dots.solution(step.x))
            words = self._after(rounds[place - 1], step) if place else self._first(step)
            stage.snap(
                words,
                table=support_table(self.picture, step.x),
                repeat=repeat,
                id="solve",
                kind="lead-up",
            )
            if step.cuts:
                self._violated(step, repeat)
        x, steiner = self.solution.x, self.solution.instance
        flows = {t: send_unit(x, t, steiner.root) for t in steiner.terminals[1:12]}
        terminal = max(flows, key=lambda t: len(flows[t].through))
        stage.flash(self.dots.flow(x, flows[terminal]))
        words = self.prose.step("served", terminal=self.picture.names.terminal(terminal))
        table = support_table(self.picture, x)
        stage.snap(words, table=table, activity="check", id="served", kind="lead-up", legend=_FLOW)
        stage.retire("check", "served")

    def _after(self, before: Round, step: Round) -> Words:
        say = self.prose.say
        added = [say("next_round.cuts", cuts=len(before.cuts))] * bool(before.cuts)
        added += [say("next_round.components", components=len(before.columns))] * bool(
            before.columns
        )
        value, unchanged = exact(step.value), abs(step.value - before.value) < TOLERANCE
        same = say("next_round.same") if unchanged else Text()
        if not before.cuts:
            return self.prose.step("more_components", added=added, value=value)
        return self.prose.step("next_round", added=added, value=value, same=same)

    def _first(self, step: Round) -> Words:
        partial = any(later.columns for later in self.solution.rounds)
        columns = self.prose.say("first_round.columns") if partial else Text()
        return self.prose.step(
            "first_round", value=exact(step.value), partial=partial, columns=columns
        )

    def _violated(self, step: Round, repeat: bool) -> None:
        """The solver's first cut is the bottleneck of the first terminal in it."""
        prose, names, cut = self.prose, self.picture.names, next(iter(step.cuts))
        sent = send_unit(step.x, min(cut), self.solution.instance.root)
        exiting = [c for c in step.x if c.crosses(cut)]
        self.stage.flash(self.dots.exiting(cut, step.x))
        self.stage.flash(self.dots.shade(cut, step.x))
        words = prose.step(
            "violated",
            terminal=names.terminal(min(cut)),
            sent=prose.say(
                "violated.only" if sent.value > TOLERANCE else "violated.nothing", value=sent.value
            ),
            cut=names.cut(cut, 4),
            exiting=prose.say("violated.some" if exiting else "violated.none", value=sent.value),
        )
        self.stage.snap(
            words,
            table=support_table(self.picture, step.x, exiting),
            question=None if repeat else self._which_cut(step),
            repeat=repeat,
            id="violated",
            kind="lead-up",
            legend={"flow-active": "exits U", "flow-idle": ""},
        )

    def _which_cut(self, step: Round) -> Question:
        steiner = self.solution.instance
        return Question(
            self.prose.say("violated.question"),
            self.prose.say("violated.answer"),
            choices={
                f"h{t}": steiner.terminal_names[t] for t in steiner.terminals if t != steiner.root
            },
            answers=[f"h{t}" for t in sorted(next(iter(step.cuts)))],
            many=True,
            support=[([f"h{t}" for t in c.sources], f"h{c.sink}", x) for c, x in step.x.items()],
        )
