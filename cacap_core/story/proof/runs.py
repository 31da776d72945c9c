"""A thousand runs, in which each node's mean rent settles at or below H(w′)."""

from collections.abc import Mapping, Sequence
from statistics import stdev
from typing import Any

from cacap_core.algorithms.witness.score import harmonic, harmonic_sum
from cacap_core.analysis.futures import Account, weighted
from cacap_core.model.words import natural
from cacap_core.scene.figures import Bar, Bars, part
from cacap_core.scene.frames import Row, Table
from cacap_core.scene.names import Names
from cacap_core.scene.pictures.wearing import WearingPicture
from cacap_core.scene.stage import Stage
from cacap_core.scene.sweep import Setting, sweep
from cacap_core.scene.text.pieces import Text, decimal, fixed
from cacap_core.story.proof import shared
from cacap_core.study import Study, rents

_MOST_NODES = 8  # that get a bar
_COUNTS = (1, 2, 3, 4, 5, 7, 10, 15, 20, 30, 50, 70, 100, 150, 200, 300, 500, 700)
_SETTLED = 100  # runs
_ROUNDING = 0.005


def busiest(w: Mapping[str, int]) -> list[str]:
    """The nodes that get a bar, those with the largest w first."""
    return sorted(natural(w), key=lambda v: -w[v])[:_MOST_NODES]


def tell_many_runs(stage: Stage, study: Study, patient: bool) -> dict[str, Any]:
    """The last chapter. Returns its activity. Slow runs are made only for the `patient`."""
    own = patient or rents.average_run(study) is not None
    means = _Means(study if own else shared.first_example(study))
    picture, prose, runs = means.picture, means.prose, means.runs
    badges = picture.tree.counts("w′", picture.w)
    shared.showing(stage, "" if own else "aside-")(picture.view().with_changes(badges))
    counts = [n for n in _COUNTS if n < len(runs)] + [len(runs)]
    views = [means.after(n) for n in counts]
    offer = Table(
        (), [Row((prose.say("runs.offer", seconds=rents.PATIENT_SECONDS),), action=("run",))]
    )
    stage.chapter = "Many runs"
    stage.snap(
        prose.step("runs", runs=len(runs), own=own),
        figure=views[0].figure,
        table=None if own else offer,
        activity="runs",
        id="runs",
    )
    stage.retire("lifetimes", "runs")
    return sweep("The number of runs", views, len(views) - 1, f"Run it {len(runs):,} times")


class _Means:
    def __init__(self, study: Study) -> None:
        self.study, self.names, self.runs = study, Names(study.reduction), rents.many_runs(study)
        self.picture = WearingPicture(study.witness(), self.names)
        self.prose = shared.chapter_prose("deletion", study)
        self.shown = sorted(busiest(self.picture.w), key=self.names.number.__getitem__)
        self._bound = float(harmonic_sum(self.picture.w.values()))
        early = [self.mean(n) for n in range(1, min(10, len(self.runs)) + 1)]
        # One scale for all views, so that only the bars move.
        self._most = max(rent for mean in early for rent in mean.rent.values())
        self._most_in_all = max(self._bound, *(max(m.total_rent, m.cost) for m in early))

    def mean(self, n: int) -> Account:
        return weighted((1 / n, run) for run in self.runs[:n])

    def after(self, n: int) -> Setting:
        mean, say, w = self.mean(n), self.prose.say, self.picture.w
        excess = {v: mean.rent[v] - float(harmonic(w[v])) for v in self.shown}
        above = [v for v in self.shown if excess[v] > _ROUNDING]
        verdict = "below"
        if above:
            settled = n >= _SETTLED and all(excess[v] < _noise(self.runs[:n], v) for v in above)
            verdict = "noise" if settled else "above"
        caption = say(
            f"runs.{verdict}",
            runs=n,
            above=self.names.links(above),
            excess=decimal(max(excess.values()), 2),
        )
        return Setting(
            say("runs.count", runs=n), caption, self.figure(mean, say("runs.heading", runs=n))
        )

    def figure(self, account: Account, heading: Text) -> Bars:
        say, w = self.prose.say, self.picture.w
        bars = [
            Bar(
                say("runs.row", node=self.names.link(v), w=w[v]),
                [part(f"mean {v}", account.rent[v], "red")],
                say("runs.value", mean=fixed(account.rent[v]), bound=fixed(harmonic(w[v]))),
                mark=float(harmonic(w[v])),
                heading=None if i else heading,
                keys=[self.picture.tree.key(v)],
            )
            for i, v in enumerate(self.shown)
        ]
        bars += [
            Bar(
                say("bars.all_rent"),
                [part("mean rent", account.total_rent, "red")],
                say("runs.value", mean=fixed(account.total_rent), bound=fixed(self._bound)),
                mark=self._bound,
                heading=say("bars.run"),
                most=max(self._most_in_all, account.total_rent, account.cost),
            ),
            Bar(
                say("bars.cost"),
                [part("mean cost", account.cost, "green")],
                Text.of(fixed(account.cost)),
            ),
        ]
        return Bars.of(bars, {"mark": say("runs.mark")}, self._most)


def _noise(runs: Sequence[Account], v: str) -> float:
    """Three standard errors of a node's mean rent."""
    return float(3 * stdev(run.rent[v] for run in runs) / len(runs) ** 0.5)
