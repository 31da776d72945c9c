"""Lemma 1 as frames: why a witness edge has a chance of 1/M, and why w′ of them cost H(w′)."""

from fractions import Fraction

from cacap_core.algorithms.reduction.steiner import Component
from cacap_core.algorithms.witness.score import harmonic
from cacap_core.model.words import percent
from cacap_core.scene.figures import Bar, Bars, Part, part
from cacap_core.scene.frames import Row, Table
from cacap_core.scene.items import TINTS, Changes, tint
from cacap_core.scene.names import Names
from cacap_core.scene.pictures.wearing import WearingPicture
from cacap_core.scene.stage import Stage
from cacap_core.scene.text.pieces import Number, Target, Text, exact, fixed, joined
from cacap_core.story.proof import shared
from cacap_core.story.proof.runs import busiest
from cacap_core.study import Study, rents

_MOST_ROWS = 9
_COLOURS = ("blue", "green", "purple", "amber", "sky")  # those of the tints
_THROUGH = {"witness-active": "uses it", "focus": "their paths in T"}


def _term(q: int, row: str = "") -> Part:
    """The term 1/q of a harmonic number."""
    return part(f"term {q}{row}", Fraction(1, q), "red", str(Fraction(1, q)))


class Waiting:
    """The reasons are given on the first iteration."""

    def __init__(self, stage: Stage, study: Study, show: shared.Show) -> None:
        self.stage, self.show, self.names = stage, show, Names(study.reduction)
        self.prose = shared.chapter_prose("deletion", study)
        self.picture = WearingPicture(study.witness(), self.names)
        self.first = rents.deletions(study)[0]
        self.solution = self.first.iteration.solution
        self._root: Changes = {f"t{study.steiner.root}": {"role": "root"}}
        self.node = busiest(self.picture.w)[0]
        self.through = sorted(self.picture.needed_by[self.node])

    def tell(self) -> None:
        """Two chapters."""
        self.stage.chapter = "Why 1/M"
        self._one_edge()
        self._all_edges()
        self._supply()
        self.stage.chapter = "Why H(w′)"
        self._one_at_a_time()
        self._several_at_once()

    def _one_edge(self) -> None:
        """An edge whose set U is exited by some of the components, and best not by all."""
        picture, x, say = self.picture, self.solution.x, self.prose.say

        def exiting(e: int) -> list[Component]:
            return [c for c in x if c.crosses(picture.groups_without([e])[0])]

        e = max(picture.edges, key=lambda e: (len(exiting(e)) < len(x), len(exiting(e)), -e))
        cut, exits = picture.groups_without([e])[0], exiting(e)
        total, mass = sum(x[c] for c in exits), self.solution.mass
        kept = sorted(x, key=lambda c: c not in exits)[: max(_MOST_ROWS, len(exits))]
        listed = [c for c in x if c in kept]
        bars = [
            Bar(
                self.names.brief(c),
                [part(f"x {i}", x[c], "red" if c in exits else "line")],
                Text.of(x[c]),
                heading=None if i else say("chance.heading"),
                keys=[f"t{t}" for t in c.terminals],
            )
            for i, c in enumerate(listed)
        ]
        stacked = [part(f"exit {i}", x[c], "red") for i, c in enumerate(exits)]
        rest = [part("rest", mass - total, "line")]
        bars += [
            Bar(say("chance.exits"), stacked, Text.of(total), mark=1, heading=say("chance.sums")),
            Bar(say("chance.all"), [part("exits", total, "red"), *rest], Text.of(mass)),
        ]
        view = picture.view().with_changes(picture.stressed([e]), self._root)
        self.show(view.with_changes(picture.fence(cut, "cut")))
        words = self.prose.step(
            "chance",
            name=picture.name(e),
            edge=Target([f"W{e}"], "purple"),
            shaded=Target([f"fence{min(cut)}"], "red"),
            cut=self.names.cut(cut, 4),
            least=Number(percent(1 / mass)),
        )
        key = {"red": say("chance.red"), "line": say("chance.grey"), "mark": say("chance.one")}
        self.stage.snap(words, figure=Bars.of(bars, key), id="chance")

    def _all_edges(self) -> None:
        """Lemma 1's distribution as a table, and what it gives each edge."""
        picture, say, mass = self.picture, self.prose.say, self.solution.mass
        ways = [
            (c, edges, y / mass)
            for c in self.solution.x
            for edges, y in self.first.split[c].items()
            if y
        ]
        rows = (
            Row(
                (
                    self.names.brief(c),
                    Text.of(Number(percent(chance))),
                    joined(", ", map(picture.name, sorted(edges))),
                ),
                [f"W{e}" for e in edges],
                tint=tint(i),
            )
            for i, (c, edges, chance) in enumerate(ways)
        )
        bars: list[Bar] = []
        for e in sorted(picture.edges)[:_MOST_ROWS]:
            parts = [
                part(f"way {i} {e}", chance, _COLOURS[i % TINTS], percent(chance))
                for i, (_, edges, chance) in enumerate(ways)
                if e in edges
            ]
            chance = Text.of(Number(percent(self.first.chance[e])))
            heading = None if bars else say("sharing.heading")
            bars.append(
                Bar(picture.name(e), parts, chance, mark=1 / mass, heading=heading, keys=[f"W{e}"])
            )
        self.show(picture.view().with_changes(self._root))
        several = say("sharing.several") if len(ways) > len(self.solution.x) else Text()
        self.stage.snap(
            self.prose.step("sharing", several=several),
            figure=Bars.of(bars, {"mark": say("sharing.mark")}),
            table=Table.of(("component", "chance", "replaces"), rows),
            id="sharing",
        )

    def _supply(self) -> None:
        """Hall's condition, on two edges."""
        picture, say, mass = self.picture, self.prose.say, self.solution.mass
        some = self.through[:2] if len(self.through) > 1 else sorted(picture.edges)[:2]
        *groups, _ = picture.groups_without(some)
        bars, parts = list[Bar](), list[Part]()
        for i, side in enumerate(groups):
            chance = sum(x for c, x in self.solution.x.items() if c.crosses(side)) / mass
            parts.append(part(f"all groups {i}", chance, _COLOURS[i]))
            bar = Bar(
                self.names.cut(side, 4),
                [part(f"group {i}", chance, _COLOURS[i])],
                Text.of(fixed(chance)),
                mark=1 / mass,
                heading=None if i else say("supply.heading"),
                keys=[f"fence{min(side)}"],
            )
            bars.append(bar)
        total = Text.of(fixed(sum(exits.size for exits in parts)))
        bars.append(
            Bar(say("supply.sum"), parts, total, mark=len(some) / mass, heading=say("supply.sums"))
        )
        shades = (picture.fence(side, tint(i)) for i, side in enumerate(groups))
        self.show(picture.view().with_changes(picture.stressed(some), self._root, *shades))
        words = self.prose.step(
            "supply", some=Target([f"W{e}" for e in some], "purple"), taken=len(some)
        )
        legend = {tint(i): "a set U" for i in range(len(groups))}
        legend["witness-active"] = "one of the s edges"
        figure = Bars.of(bars, {"mark": say("supply.mark")})
        self.stage.snap(words, figure=figure, id="supply", legend=legend)

    def _one_at_a_time(self) -> None:
        say, w = self.prose.say, len(self.through)
        bars = [
            Bar(
                say("waits.row", q=q),
                [_term(q)],
                note=say("waits.note" if q > 1 else "waits.last", q=q),
                heading=say("waits.heading") if q == w else None,
            )
            for q in range(w, 0, -1)
        ]
        terms = [_term(q, " sum") for q in range(w, 0, -1)]
        bars.append(Bar(say("waits.sum", w=w), terms, Text.of(harmonic(w)), on=True))
        self.show(self.picture.at_node(self.node))
        words = self.prose.step(
            "waits", node=self.names.link(self.node), w=w, total=exact(harmonic(w))
        )
        self.stage.snap(words, figure=Bars.of(bars), id="waits", legend=_THROUGH)

    def _several_at_once(self) -> None:
        say, w = self.prose.say, len(self.through)
        bars = [
            Bar(
                say("together.row", q=q),
                [_term(t, f" of {q}") for t in range(1, q + 1)],
                Text.of(fixed(harmonic(q))),
                heading=say("together.heading") if q == w else None,
            )
            for q in range(w, max(w - _MOST_ROWS, -1), -1)
        ]
        self.show(self.picture.at_node(self.node))
        words = self.prose.step("together", node=self.names.link(self.node))
        self.stage.snap(words, figure=Bars.of(bars), id="deposit", legend=_THROUGH)
