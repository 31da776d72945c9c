"""Beyond the paper: subtrees as points, the staircase above them, and the lowest target."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import cache
from typing import Any

from cacap_core.algorithms.rounding.guarantee import GAMMA
from cacap_core.analysis.ceiling import check
from cacap_core.analysis.ceiling.staircase import CEILING, Step, find_staircase
from cacap_core.analysis.ceiling.subtrees import Subtree, subtrees_in, subtrees_of, w_on_its_own
from cacap_core.analysis.induction import DELTA, LEAF_DEGREE
from cacap_core.hunt.worst import Record, first_to_beat, worst_trees
from cacap_core.model.budget import Budget
from cacap_core.model.errors import InfeasibleError, InputError
from cacap_core.model.weight import PAPERS
from cacap_core.scene.figures import Line, Plot, Spot, Stairs
from cacap_core.scene.frames import Detail
from cacap_core.scene.items import patch_between
from cacap_core.scene.pictures.copies import View
from cacap_core.scene.pictures.step import step_picture
from cacap_core.scene.pictures.tree import CROWDED
from cacap_core.scene.stage import Stage
from cacap_core.scene.sweep import Setting, sweep
from cacap_core.scene.text.pieces import Number, Target, decimal, fixed
from cacap_core.scene.text.prose import Prose
from cacap_core.story.proof import shared
from cacap_core.study import Study

_HIGHER = map(Fraction, ("1.88", "1.87", "1.86", "1.858", "1.857", "1.85695"))
_LOWER = map(Fraction, ("1.85691", "1.8569", "1.8565", "1.855"))
TARGETS = (GAMMA, *_HIGHER, CEILING, *_LOWER)  # of the slider
_RIGHT, _BOTTOM, _TOP = 2, -2.5, 0.6  # of the plot
_MEANINGS = {"green": "stairs", "line": "last", "amber": "shaded", "purple": "breaking"}
_SHOWN_WEIGHT = Fraction(2, 5)  # the first step that is heavier is drawn before any is clicked


@cache
def records() -> tuple[Record, ...]:
    """The worst trees found for the paper's weight, once for the stories of all instances."""
    return worst_trees(PAPERS, Budget())


def _is_in_view(weight: float | Fraction, surplus: float | Fraction) -> bool:
    return weight <= _RIGHT and _BOTTOM <= surplus <= _TOP


def _signed(surplus: float | Fraction) -> Number:
    return Number(f"{float(surplus):+.2f}".replace("-", "−"))


class Ceiling:
    """The frames, with the details and the slider that they need."""

    def __init__(self, stage: Stage, prose: Prose, study: Study) -> None:
        self.stage, self.prose, self.study = stage, prose, study
        self.details: dict[str, Detail] = {}
        self.activities: dict[str, Mapping[str, Any]] = {}
        self.own: dict[str, Subtree] = {}  # by the top node, or by the pattern
        self.drawn = shared.first_example(study)
        with suppress(InputError, InfeasibleError):  # the chapter does without the user's tree
            if study.instance.pattern and not study.instance.nodes:
                self.own = subtrees_in(study.instance.pattern)
            else:
                self.own = subtrees_of(study.witness())
                self.drawn = study if 0 < len(self.own) < CROWDED else self.drawn
        self.picture = shared.tree_picture(self.drawn)
        self.keys = {v: self.picture.key(v) for v in self.own} if self.drawn is study else {}

    def tell(self) -> None:
        """Add the frames to the stage."""
        self._points()
        self._staircase("staircase", GAMMA)
        self._slider()
        self._staircase("ceiling", CEILING)

    def _spots(self, target: Fraction) -> list[Spot]:
        """The user's subtrees. Those that are alike share a point."""
        tops: dict[tuple[float, float], list[str]] = {}
        for top, subtree in self.own.items():
            at = round(float(subtree.weight), 3), round(subtree.surplus(target), 3)
            tops.setdefault(at, []).append(top)
        return [
            Spot(at, "red", keys=[self.keys[top] for top in names if top in self.keys])
            for at, names in tops.items()
        ]

    def _plot(self, target: Fraction, stairs: Stairs | None = None, *more: Spot) -> Plot:
        say, every = self.prose.say, self._spots(target)
        spots = [spot for spot in every if _is_in_view(*spot.at)]
        lines, key = [], {}
        if target == GAMMA:  # Lemma 5 says nothing about a lower one
            start = -float(Fraction(1, LEAF_DEGREE) + DELTA)
            lines, key = (
                [Line((0, start), (_RIGHT, start - _RIGHT), "blue")],
                {"blue": say("plot.line")},
            )
        if stairs:
            key[stairs.colour] = say(f"plot.{_MEANINGS[stairs.colour]}")
        key |= {spot.colour: say(f"plot.{_MEANINGS[spot.colour]}") for spot in more}
        if spots:
            key["red"] = say("plot.own", is_cut=len(spots) < len(every))
        return Plot(
            (0, _BOTTOM, _RIGHT, _TOP),
            lines,
            say("plot.across"),
            say("plot.up", target=decimal(target, 5)),
            [(x / 2, f"{x / 2:g}") for x in range(2 * _RIGHT + 1)],
            [(y, f"{y}".replace("-", "−")) for y in (-2, -1, 0)],
            [*spots, *more],
            stairs=stairs,
            key=key,
        )

    def _points(self) -> None:
        """One subtree as an example: the largest that fits the plot, if possible not final."""
        witness, picture = self.drawn.witness(), self.picture
        subtrees = subtrees_of(witness)
        fitting = (u for u, one in subtrees.items() if _is_in_view(one.weight, one.surplus(GAMMA)))
        u = max(fitting, key=lambda u: (u in witness.marked, subtrees[u].size))
        below, subtree = witness.rooted.below(u), subtrees[u]
        w = {v: witness.w[v] for v in below} | w_on_its_own(witness, u)
        view = View(picture.panel, picture.items()).with_changes(
            picture.marks(witness.marked, "marked"),
            picture.along(witness.path(u), "lightest"),
            picture.counts("w", w),
            {"subtree": picture.shade(below, "group-3")},
        )
        show = shared.showing(self.stage, "" if self.drawn is self.study else "aside-")
        show(shared.unrooted(view))
        surplus = subtree.surplus(GAMMA)
        words = self.prose.step(
            "subtrees",
            shaded=Target(["subtree"], "amber"),
            size=subtree.size,
            total=fixed(subtree.total),
            surplus=_signed(surplus),
            weight=subtree.weight,
        )
        figure = self._plot(
            GAMMA, None, Spot((float(subtree.weight), surplus), "amber", keys=["subtree"])
        )
        legend = {"group-3": "", "marked": "marked edge", "lightest": "its marked path"}
        self.stage.snap(words, figure=figure, id="subtrees", numbered=False, legend=legend)

    def _staircase(self, id: str, target: Fraction) -> None:
        """A frame on which each step can be clicked."""
        steps = find_staircase(target)
        assert steps
        stairs = _stairs(steps, "green")
        ids = [f"{id}-{i + 1}" for i in range(len(stairs.corners))]
        shown = next(i for i, step in enumerate(steps) if step.weight > _SHOWN_WEIGHT)
        first = step_picture(steps, shown, ids)
        for i, step_id in enumerate(ids):
            step = steps[i]
            text = self.prose.say(
                "step",
                place=i + 1,
                size=step.size,
                weight=step.weight,
                surplus=_signed(step.height),
            )
            patch = patch_between(first.items, step_picture(steps, i, ids).items)
            self.details[step_id] = Detail(text, patch, (id,))
        shared.showing(self.stage)(first)
        words = self.prose.step(
            id, steps=len(steps), heavy=decimal(check.HEAVY), crowded=check.CROWDED
        )
        figure = self._plot(target, replace(stairs, ids=ids, picked=ids[shown]))
        self.stage.snap(words, figure=figure, id=id, numbered=False)

    def _slider(self) -> None:
        views = list(self._settings())
        self.stage.panels = ()
        self.stage.layer("picture", {})
        words = self.prose.step("slider")
        self.stage.snap(
            words, figure=views[0].figure, activity="target", id="target", numbered=False
        )
        self.activities["target"] = sweep("The target", views, TARGETS.index(CEILING) + 1)

    def _settings(self) -> Iterator[Setting]:
        say, last = self.prose.say, None
        for target in TARGETS:
            written = decimal(target, 5)
            label = say("slider.label", target=written)
            if steps := find_staircase(target):
                last = steps
                caption = say("slider.holds", target=written, largest=max(s.size for s in steps))
                yield Setting(label, caption, self._plot(target, _stairs(steps, "green")))
                continue
            record = first_to_beat(target, records())
            assert record and last
            *inner, top = (
                Spot((round(float(one.weight), 3), round(one.surplus(target), 3)), "purple")
                for one in subtrees_in(record.tree).values()
            )
            size = record.tree.size
            top = replace(top, label=say("plot.top", size=size - 1))
            plot = self._plot(target, _stairs(last, "line"), *inner, top)
            caption = say("slider.broken", target=written, size=size, mean=fixed(record.average, 7))
            yield Setting(label, caption, plot)


def _stairs(steps: tuple[Step, ...], colour: str) -> Stairs:
    """As far as they lie in the plot."""
    shown = (step for step in steps if _is_in_view(step.weight, step.height))
    return Stairs([(round(float(s.weight), 3), round(float(s.height), 3)) for s in shown], colour)
