"""Lemmas 1 and 2, on the same run as the Round page: when a node of T may go, and how soon."""

from collections.abc import Collection

from cacap_core.analysis.deletion import Deletion
from cacap_core.model.words import count
from cacap_core.scene.figures import Bar, Bars, Part, part
from cacap_core.scene.frames import Story
from cacap_core.scene.items import Items, changed
from cacap_core.scene.names import Names
from cacap_core.scene.pictures.steiner import steiner_size
from cacap_core.scene.pictures.wearing import LEGEND, WearingPicture
from cacap_core.scene.stage import Stage, too_large
from cacap_core.scene.text.pieces import Target, Text, decimal, fixed
from cacap_core.story.proof import shared
from cacap_core.story.proof.runs import busiest, tell_many_runs
from cacap_core.story.proof.waiting import Waiting
from cacap_core.study import Study, rents

_BEFORE_REPEATS = 3  # iterations
_LARGEST_FOR_REASONS = 14  # terminals; on more, the two reasons are given on the first example


def deletion_story(study: Study, patient: bool = False) -> Story:
    """If `patient`, the thousand runs are made on this instance even where they take long."""
    steps = rents.deletions(study)
    result = f"In {count(len(steps), 'iteration')}, all of the optimal tree became unnecessary."
    if in_words := too_large("The deletion process", steiner_size(study.reduction), result):
        return in_words
    stage = Stage()
    _OneRun(stage, study).tell(steps)
    if 2 < len(study.steiner.terminals) <= _LARGEST_FOR_REASONS:
        Waiting(stage, study, shared.showing(stage)).tell()
    else:
        Waiting(stage, shared.first_example(study), shared.showing(stage, "aside-")).tell()
    activities = {"runs": tell_many_runs(stage, study, patient)}
    title, credit = "The deletion process", study.instance.credit
    return Story(title, (), stage.frames, LEGEND, credit=credit, activities=activities)


class _OneRun:
    """Each iteration takes two frames: all nodes pay and a component is sampled; some nodes go."""

    def __init__(self, stage: Stage, study: Study) -> None:
        self.stage, self.study, self.names = stage, study, Names(study.reduction)
        self.prose, self.show = shared.chapter_prose("deletion", study), shared.showing(stage)
        self.picture = WearingPicture(study.witness(), self.names)
        self.whole = rents.this_run(study)
        self.left = self.picture.edges
        self.paid: dict[str, list[Part]] = {v: [] for v in self.picture.w}
        self.bought: Items = {}
        self.rents: list[Part] = []
        self.costs: list[Part] = []

    def tell(self, steps: list[Deletion]) -> None:
        stage, picture, prose = self.stage, self.picture, self.prose
        stage.chapter = "One run"
        stage.retire("start", "witness")
        v = busiest(picture.w)[0]
        through = picture.needed_by[v]
        counting = picture.countdown(self.left)
        self.show(picture.view().with_changes(counting, picture.stressed(through)))
        words = prose.step(
            "witness",
            node=self.names.link(v),
            w=len(through),
            edges=[picture.name(e) for e in sorted(through)],
        )
        legend = {"witness-active": f"uses {self.names.label(v)}"}
        stage.snap(words, figure=self._figure(), id="witness", legend=legend)
        for i, step in enumerate(steps):
            repeat = _BEFORE_REPEATS <= i < len(steps) - 1
            self._draw(i, step, repeat)
            self._replace(step, repeat)
        self._show()
        factor = shared.factor_of(self.study)
        words = prose.step(
            "end",
            cost=int(self.whole.cost),
            rent=decimal(self.whole.total_rent, 2),
            covered=prose.say("end.restricted" if factor > 1 else "end.whole", factor=factor),
        )
        stage.snap(words, figure=self._figure(), id="end")

    def _show(self, now: Collection[int] = ()) -> None:
        """A crowded tree has only the witness edges that go `now`, and the last purchase."""
        picture, crowded = self.picture, self.picture.tree.crowded
        view = picture.view(self.left, arcs=not crowded)
        going = picture.arcs(now, "witness-active") if crowded else {}
        self.show(view.with_changes(picture.countdown(self.left), self.bought, going))

    def _waiting(self) -> list[str]:
        return [v for v, edges in self.picture.needed_by.items() if edges & self.left]

    def _draw(self, i: int, step: Deletion, repeat: bool) -> None:
        drawn, picture, paying = step.iteration, self.picture, self._waiting()
        rent = 1 / drawn.solution.mass
        for v in paying:
            self.paid[v].append(part(f"{v} {i}", rent, "red"))
        self.rents.append(part(f"rent {i}", rent * len(paying), "red"))
        self.costs.append(part(f"cost {i}", len(drawn.nodes), "green"))
        earlier = {} if picture.tree.crowded else self.bought
        self.bought = {id: changed(line, {"role": "link-bought"}) for id, line in earlier.items()}
        self.bought |= picture.joining(drawn.component.terminals)
        self._show()
        words = self.prose.step(
            "draw",
            number=i + 1,
            mass=drawn.solution.mass,
            rent=decimal(rent, 2),
            paying=len(paying),
            all_rent=decimal(rent * len(paying), 2),
            lp=drawn.solution.value,
            average=decimal(drawn.solution.value * rent, 2),
            outcome=self.prose.say(
                "draw.bought" if drawn.nodes else "draw.free",
                members=self.names.terminals(drawn.component.terminals),
                cost=len(drawn.nodes),
            ),
            cost=len(drawn.nodes),
            bought=Target(["bought"], "red"),
        )
        self.stage.snap(words, figure=self._figure(), repeat=repeat, id="draw")

    def _replace(self, step: Deletion, repeat: bool) -> None:
        picture, say = self.picture, self.prose.say
        self.left -= step.marked
        self._show(step.marked)
        gone = self.names.links(step.deleted)
        words = self.prose.step(
            "replace",
            edges=[picture.name(e) for e in sorted(step.marked)],
            joined=len(step.marked) + 1,
            outcome=say("replace.some", gone=gone) if gone else say("replace.none"),
        )
        legend = {"witness-active": "replaced now; the others are left out"}
        self.stage.snap(words, figure=self._figure(), repeat=repeat, id="mark", legend=legend)

    def _figure(self) -> Bars:
        """The total rent of each node, and below that the sum beside the real cost."""
        say, shown, bars = self.prose.say, busiest(self.picture.w), list[Bar]()
        every = len(shown) == len(self.paid)
        for v in sorted(shown, key=self.names.number.__getitem__):
            waiting = len(self.picture.needed_by[v] & self.left)
            state = "waits" if waiting else "gone"
            bars.append(
                Bar(
                    say(f"bars.{state}", node=self.names.link(v), edges=waiting),
                    list(self.paid[v]),
                    Text.of(fixed(sum(paid.size for paid in self.paid[v]))),
                    heading=None if bars else say("bars.each" if every else "bars.busiest"),
                    keys=[self.picture.tree.key(v)],
                )
            )
        rent, cost = (sum(paid.size for paid in parts) for parts in (self.rents, self.costs))
        most = max(self.whole.total_rent, self.whole.cost)
        bars += [
            Bar(
                say("bars.all_rent"),
                list(self.rents),
                Text.of(fixed(rent)),
                heading=say("bars.run"),
                most=most,
            ),
            Bar(say("bars.cost"), list(self.costs), Text.of(round(cost))),
        ]
        key = {"red": say("bars.rent"), "green": say("bars.component")} if self.rents else None
        return Bars.of(bars, key, max(self.whole.rent.values()))
