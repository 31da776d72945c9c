"""The whole argument: Theorem 9's derivation, a line at a time, with this instance's numbers."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

from cacap_core.algorithms.relaxation.solution import TOLERANCE
from cacap_core.algorithms.rounding.guarantee import GAMMA
from cacap_core.algorithms.witness.score import harmonic_sum
from cacap_core.analysis.deletion import Deletion
from cacap_core.analysis.futures import Account
from cacap_core.model import limits
from cacap_core.model.errors import LimitError
from cacap_core.scene.figures import Bar, Bars, part
from cacap_core.scene.frames import Row, Story, Table
from cacap_core.scene.names import Names
from cacap_core.scene.pictures import wearing
from cacap_core.scene.pictures.copies import View
from cacap_core.scene.pictures.steiner import SteinerPicture, steiner_size
from cacap_core.scene.pictures.wearing import WearingPicture
from cacap_core.scene.stage import Stage
from cacap_core.scene.text.pieces import Text, Value, Wording, decimal, fixed
from cacap_core.scene.text.prose import Words, formula
from cacap_core.story.proof import shared
from cacap_core.study import Study, rents

# Each line's entry in the prose, its frame's id, and the page or chapter that it opens.
LINES = (
    ("goal", "reduce", "reduce"),
    ("draws", "draws", "round"),
    ("left", "restriction", "deletion"),
    ("rent", "rent", "deletion"),
    ("harmonic", "deletion", "deletion"),
    ("plus_one", "plus-one", "witness"),
    ("gamma", "induction", "induction"),
)
_MOST_ROWS, _MOST_COLUMNS = 7, 4  # of the table of rent
_COLOURS = ("green", "green", "red", "red", "purple", "purple", "amber")
LEGEND = wearing.LEGEND | {
    "bought": "the optimal solution",
    "joined": "",
    "idle": "",
    "root": "",
    "flow-active": "",
    "focus": "the sampled component",
    "marked": "marked path",
}


def chain_story(study: Study) -> Story:
    """A frame for each line, and then what the result is worth."""
    chain, stage = Chain(study), Stage()
    show, stage.chapter = shared.showing(stage), "The derivation"
    for i, (key, id, _) in enumerate(LINES):
        if view := chain.picture(key):
            show(view)
        table = chain.rent_table() if key == "rent" else None
        stage.snap(chain.words(key), figure=chain.derivation(i + 1, i), table=table, id=id)
    stage.chapter = "What it is worth"
    whole = chain.derivation(len(LINES))
    stage.snap(chain.guarantee(), figure=whole, id="guarantee")
    for id in ("leaf-adjacent", "limits"):
        stage.retire(id, "guarantee")
    return Story("The chain", (), stage.frames, LEGEND, credit=study.instance.credit)


def _unnamed_terminals(view: View) -> View:
    """The text names none, and one that is called i or v would read as a variable."""
    terminals = (id for id, item in view.items.items() if item["role"] in ("terminal", "root"))
    return view.with_changes({id: {"label": ""} for id in terminals})


class Chain:
    """The lines of the derivation on one instance.

    Those that depend on the draws have exact averages on a small instance, else the numbers of the
    study's run, and none at all if the LP is past its limit.
    """

    def __init__(self, study: Study) -> None:
        self.study, self.witness, self.names = study, study.witness(), Names(study.reduction)
        self.prose, self.factor = shared.chapter_prose("chain", study), shared.factor_of(study)
        self.first: Deletion | None = None
        self.account: Account | None = None
        self.numbers = "none"
        with suppress(LimitError):
            self.first, average = rents.deletions(study)[0], rents.average_run(study)
            self.account = average or rents.this_run(study)
            self.numbers = "average" if average else "run"
        self.size = len(self.witness.w)
        self.real = harmonic_sum(self.witness.terminal_w().values())
        self.padded = harmonic_sum(self.witness.w.values())
        proved = study.instance.problem == "witness" or study.optimum().proved
        self._values: dict[str, Value] = {
            "times": formula(r"@f \cdot", f=self.factor) if self.factor > 1 else Text(),
            "best": formula(r"\OPT" if proved else "|T|"),
            "size": self.size,
            "proved": proved,
            "factor": self.factor,
            "k": study.k,
            "terminals": len(study.steiner.terminals),
        }

    def _amounts(self) -> list[float | Fraction | None]:
        account, factor = self.account, self.factor
        rent = float(factor) * account.total_rent if account else None
        drawn = [account.cost, account.draws] if account else [None, None]
        bounds = (self.real, self.padded, GAMMA * self.size)
        return [*drawn, rent, rent, *(factor * bound for bound in bounds)]

    def _is_upset(self, key: str) -> bool:
        """Whether the numbers of a single run go against a line that is about averages."""
        if not self.account:
            return False
        if key == "draws":
            return abs(self.account.cost - self.account.draws) > TOLERANCE
        return key == "harmonic" and self.account.total_rent > self.real + TOLERANCE

    def derivation(self, lines: int, on: int | None = None) -> Bars:
        """The first lines, each with a bar as long as its value."""
        amounts, bars = self._amounts(), []
        for i, (key, _, chapter) in enumerate(LINES[:lines]):
            amount, note = amounts[i], self.say(f"{key}.note")
            bar = Bar(
                self.say(f"{key}.line"),
                [part(key, amount, _COLOURS[i])] if amount else (),
                Text.of(fixed(amount)) if amount else None,
                self.say("numbers.uneven", note=note) if self._is_upset(key) else note,
                on=i == on,
                action=("open", "restriction" if key == "left" and self.factor > 1 else chapter),
            )
            bars.append(bar if i else replace(bar, heading=self.say(f"numbers.{self.numbers}")))
        return Bars.of(bars, most=float(max(amount or 0 for amount in amounts)))

    def say(self, key: str, **values: Value) -> Text:
        """A phrase of this chapter."""
        return self.prose.say(key, **self._values, **values)

    def words(self, key: str) -> Words:
        """What is said at a line."""
        return self.prose.step(
            key,
            **self._values,
            here=self._here(key),
            small_k=self.say("left.small_k") if self.factor > 1 else Text(),
            one_run=self.say("numbers.warning") if self.numbers == "run" else Text(),
            table=self.say("rent.table") if key == "rent" and self.rent_table() else Text(),
            padded=fixed(self.padded),
            mean=decimal(self.witness.average),
        )

    def _here(self, key: str) -> Text:
        """The line on this instance."""
        if key == "draws" and self.first:
            lp, mass = self.first.iteration.solution.value, self.first.iteration.solution.mass
            return self.say("draws.here", lp=lp, mass=mass, draw=decimal(lp / mass, 2))
        if key == "left" and self.first and self.first.deleted:
            return self.say("left.here", gone=self.names.links(self.first.deleted))
        if key == "plus_one":
            change = "same" if self.real == self.padded else "larger"
            return self.say(f"plus_one.{change}", real=fixed(self.real), padded=fixed(self.padded))
        return Text()

    def guarantee(self) -> Words:
        """What the last line promises at this k."""
        return self.prose.step(
            "whole" if self.factor == 1 else "restricted",
            **self._values,
            product=decimal(GAMMA * self.factor, 2),
            worth=shared.worth_of_the_bound(self.study),
        )

    def rent_table(self) -> Table | None:
        """The rent of each node in each iteration of the study's run, if that is a small table."""
        steps = rents.deletions(self.study) if self.first else []
        if not steps or len(steps) > _MOST_COLUMNS or self.size > _MOST_ROWS:
            return None
        paid: dict[str, list[float]] = {
            v: [] for v in sorted(self.witness.w, key=self.names.number.__getitem__)
        }
        gone: set[str] = set()
        for step in steps:
            for v in paid:
                paid[v].append(0 if v in gone else 1 / step.iteration.solution.mass)
            gone.update(step.deleted)

        def row(name: Value, amounts: Sequence[float], on: bool = False) -> Row:
            cells = (Text.of(fixed(a)) if a else "" for a in (*amounts, sum(amounts)))
            return Row((Text.of(name), *cells), on=on)

        head: tuple[Wording, ...] = (
            "node",
            *(Text.of(formula("i = @i", i=i + 1)) for i in range(len(steps))),
            "total rent",
        )
        sums = row(
            formula("|T^i| / M_i"),
            [sum(column) for column in zip(*paid.values(), strict=True)],
            on=True,
        )
        return Table(
            head, [*(row(self.names.link(v), paid[v]) for v in paid), sums], "The rent in one run"
        )

    def picture(self, key: str) -> View | None:
        """What a line is about. What is too crowded for its terminals is drawn without them."""
        study, witness = self.study, self.witness
        if self.size > limits.MAX_DRAWN:
            return None
        picture = shared.tree_picture(study)
        if key == "gamma":
            marks = picture.marks(witness.marked, "marked")
            return shared.with_w(study, picture).with_changes(marks)
        if key == "plus_one":
            return shared.with_w(study, picture)
        if picture.crowded:
            arcs = picture.arcs(witness.edges if key == "harmonic" else ())
            return View(picture.panel, picture.items() | arcs)
        if key == "draws" and self.first and steiner_size(study.reduction) <= limits.MAX_DRAWN:
            drawn, steiner = self.first.iteration, study.steiner
            graph = SteinerPicture(study.reduction, "The first iteration of one run", drawn.nodes)
            component = graph.component(steiner, drawn.component, drawn.nodes, "focus")
            return _unnamed_terminals(View(graph.panel, graph.backdrop(steiner) | component))
        return _unnamed_terminals(self._worn(key, WearingPicture(witness, self.names)))

    def _worn(self, key: str, tree: WearingPicture) -> View:
        if key == "left" and self.first:
            view = tree.view(tree.edges - self.first.marked, arcs=False)
            view = view.with_changes(tree.joining(self.first.iteration.component.terminals))
            return View(view.panel.titled("T after that first iteration"), view.items)
        if key == "rent" and self.first:
            paid = {v: f"{rent:.2f}" for v, rent in rents.this_run(self.study).rent.items()}
            view = tree.view(arcs=False).with_changes(tree.tree.badges(paid))
            return View(view.panel.titled("The total rent in one run"), view.items)
        if key == "harmonic":
            return tree.view().with_changes(tree.tree.counts("w′", tree.w))
        return tree.view(arcs=False)
