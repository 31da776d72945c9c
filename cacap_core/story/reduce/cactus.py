"""The story of Theorem 4, for failing edges: the cactus, each link's chords, and crossings."""

from collections.abc import Sequence

import numpy as np

from cacap_core.algorithms.reduction import Reduction, reduce
from cacap_core.algorithms.reduction.projections import Projections
from cacap_core.model.feasibility import edge_cut
from cacap_core.model.instance import Instance
from cacap_core.scene.frames import Question, Story
from cacap_core.scene.items import TINTS, Changes, changed, group, tint
from cacap_core.scene.pictures.cactus import CactusPicture
from cacap_core.scene.pictures.copies import View
from cacap_core.scene.text.pieces import Mention, Name, Target, Text, Wording
from cacap_core.scene.text.prose import Prose, Words
from cacap_core.story.reduce.directions import Directions
from cacap_core.story.reduce.network import COLOURS, PATH, NetworkTeller
from cacap_core.story.reduce.pinching import tell_pinching

_SQUARE = Instance.of(
    map(tuple, ("ab", "bc", "cd", "da")),
    map(tuple, ("ac", "bd")),
    problem="edge",
    positions={"a": (0, 0), "b": (100, 0), "c": (100, 100), "d": (0, 100)},
)


class CactusTeller(NetworkTeller):
    """The cactus takes the network's place on the left while the links are laid onto it."""

    part = "cactus"

    def __init__(self, reduction: Reduction, projections: Projections) -> None:
        super().__init__(reduction, Prose("reduce", path=PATH, **COLOURS))
        self.cactus = projections.cactus
        self.left = CactusPicture(self.cactus, self.network)
        self.stops = [projections.stops(i) for i in range(self.size)]

    def story(self) -> Story:
        """All frames."""
        self.opening()
        self._cactus()
        self._terminals()
        self.links_arrive("projections", shaded="its stops")
        self.stage.chapter = "Adjacent links"
        self._common_stop()
        self.join_links(ask=self._crossing())
        directions = Directions(self)
        if self.feasible:
            self._safe(directions)
        self.put_both_graphs()
        directions.unsafe()
        if self.feasible:
            directions.your_turn()
            self.result()
        return self.finished("Theorem 4", self.left.rings)

    def _cactus(self) -> None:
        stage, network, cactus, prose = self.stage, self.network, self.cactus, self.prose
        stage.chapter = "Cactus"
        stage.put(network.items("link-idle"))
        longest = max(range(len(cactus.cycles)), key=lambda c: len(cactus.cycles[c]))
        second = len(cactus.cycles[longest]) // 2
        side = cactus.side(longest, 0, second)
        cut = edge_cut(self.instance, {v for i in side for v in cactus.members[i]})
        stage.flash(network.cut(cut))
        size = cactus.connectivity
        stage.snap(
            prose.step("cactus.minimum_cut", failed=self.names.failing(cut), size=size),
            question=Question(
                prose.say("cactus.minimum_cut.question"),
                prose.say("cactus.minimum_cut.answer"),
                size,
            ),
            id="minimum-cut",
            kind="lead-up",
        )
        stage.panels = (network.panel, self.left.panel)
        stage.put(self.left.items())
        for i, members in enumerate(cactus.members):
            for v in members:
                stage.change(network.node(v), keys=[f"k{i}"])
            if len(members) > 1:
                stage.flash({f"held:{i}": network.shade(members, tint(i), keys=[f"k{i}"])})
        how = prose.say(f"cactus.cactus.{self.reduction.kind}")
        words = prose.step("cactus.cactus", cuts=cactus.count_cuts(), how=how)
        stage.snap(
            words,
            id="cactus",
            kind="step",
            legend={tint(i): "one cactus node" for i in range(TINTS)},
        )
        ring = self.left.rings[longest]
        if cut.side.isdisjoint(v for i in side for v in cactus.members[i]):
            side = set(range(len(cactus.members))) - side
        stage.flash({**network.cut(cut), **{ring[i]: {"role": "cut-edge"} for i in (0, second)}})
        stage.flash({"cactus-side": group("cactus", (f"k{i}" for i in sorted(side)), "cut")})
        stage.snap(prose.step("cactus.two_edges"), id="two-edges")

    def _terminals(self) -> None:
        stage = self.stage
        stage.panels, stage.chapter = (self.left.panel, self.right.panel), "Terminals"
        stage.put(self.right.terminals(self.steiner, root=False))
        items = stage.items()
        for t, i in enumerate(self.cactus.leaves):
            stage.change(f"k{i}", role="terminal", keys=[*items[f"k{i}"]["keys"], f"t{t}"])
        terminals = self.names.terminals(self.steiner.terminals)
        stage.snap(
            self.prose.step("cactus.terminals", terminals=terminals), id="terminals", kind="step"
        )

    def add_links(self, links: Sequence[int]) -> None:
        """The links, each joined to the terminals at which it ends."""
        super().add_links(links)
        ends = [
            (f"t{t}", f"s{i}") for i in links for t in np.flatnonzero(self.steiner.touches[:, i])
        ]
        self.stage.put(self.right.lines(ends, "adjacent"))

    def _chords(self, i: int, role: str, *keys: str) -> Changes:
        chords = self.left.projections(i, self.stops[i], role)
        return {id: changed(chord, {"keys": [f"s{i}", *keys]}) for id, chord in chords.items()}

    def show_link(self, i: int) -> Changes:
        """The link's chords, and its stops shaded."""
        stops = group("cactus", (f"k{stop}" for stop in self.stops[i]), "focus")
        return {**self._chords(i, "link-active"), "path": stops}

    def link_words(self, i: int) -> Words:
        """How many cycles the link passes."""
        link, tag = self.names.introduced(i), self.names.link(i)
        return self.prose.step("cactus.link", link=link, tag=tag, cycles=len(self.stops[i]) - 1)

    def _stop(self, i: int, j: int) -> int | None:
        return next((stop for stop in self.stops[i] if stop in self.stops[j]), None)

    def shared_by(self, i: int, j: int) -> Wording:
        """A stop of both links, or else that their chords cross."""
        stop = self._stop(i, j)
        if stop is None:
            return self.prose.say("cactus.adjacent.crossing")
        if not self.cactus.members[stop]:
            return Text.of(Mention(self.prose.say("cactus.adjacent.empty"), Target([f"k{stop}"])))
        return Text.of(Name(self.cactus.name(stop), "node", [f"k{stop}"]))

    def _adjacent_pair(self, crossing: bool) -> tuple[int, int] | None:
        """Adjacent links with few stops: without a common one if `crossing`, else with one."""
        pairs = np.argwhere(np.triu(self.steiner.adjacent))[:5000].tolist()
        fitting = ((i, j) for i, j in pairs if (self._stop(i, j) is None) == crossing)
        return min(fitting, key=self._clutter, default=None)

    def _clutter(self, pair: tuple[int, int]) -> tuple[int, int]:
        first, second = (set(self.stops[i]) for i in pair)
        return len(first & second), len(first | second)

    def _two_links(self, i: int, j: int) -> Changes:
        return self._chords(i, "link-0", "colour0") | self._chords(j, "link-1", "colour1")

    def _common_stop(self) -> None:
        if pair := self._adjacent_pair(crossing=False):
            stop = f"k{self._stop(*pair)}"
            self.stage.flash(self.pair(*pair) | self._two_links(*pair))
            self.stage.flash({"common": group("cactus", [stop], "focus")})
            first, second = map(self.names.introduced, pair)
            words = self.prose.step(
                "cactus.adjacent",
                first=first,
                second=second,
                shared=self.shared_by(*pair),
                common=Target([stop], "red"),
            )
            self.stage.snap(
                words,
                id="adjacent",
                kind="lead-up",
                legend={"focus": "common stop", "joined": "adjacent"},
            )

    def _crossing(self) -> bool:
        """Why crossing chords are adjacent. Says whether this instance could show it."""
        teller = self
        if not self._adjacent_pair(crossing=True):
            example = reduce(_SQUARE)
            assert isinstance(example.structure, Projections)
            teller = CactusTeller(example, example.structure)
        pair = teller._adjacent_pair(crossing=True)
        assert pair
        if teller is self:
            self.stage.flash(self.pair(*pair) | self._two_links(*pair))
        else:
            view = View(teller.left.panel, teller.left.items()).with_changes(
                teller._two_links(*pair)
            )
            self.stage.show_instead(view.copy("aside-", "A small example"))
        first, second = map(teller.names.introduced, pair)
        words = self.prose.step(
            "cactus.crossing", aside=teller is not self, first=first, second=second
        )
        id = "crossing" if self._adjacent_pair(crossing=False) else "adjacent"
        self.stage.snap(
            words,
            id=id,
            legend={"joined": "adjacent"},
            kind="lead-up" if teller is self else "example",
        )
        return teller is self

    def show_colours(self, links: Sequence[list[int]], sides: Sequence[set[str]]) -> None:
        """The cactus, with each link's chords in its colour."""
        view = View(self.left.panel, self.left.items())
        for colour, (own, side) in enumerate(zip(links, sides, strict=True)):
            held = (
                f"k{i}" for i, nodes in enumerate(self.cactus.members) if side.intersection(nodes)
            )
            view = view.with_changes(
                {f"colour{colour}": group("cactus", held, f"side-{colour}")},
                *(self._chords(i, f"link-{colour}", f"colour{colour}") for i in own),
                {f"k{i}": {"role": "terminal"} for i in self.cactus.leaves},
            )
        colour_of = {
            f"k{i}": nodes[0] in sides[0] for i, nodes in enumerate(self.cactus.members) if nodes
        }
        for id, item in view.items.items():
            if item["type"] == "edge" and {colour_of.get(item["u"]), colour_of.get(item["v"])} == {
                True,
                False,
            }:
                view = view.with_changes({id: {"role": "cut-edge"}})
        self.stage.show_instead(
            view.copy("coloured-", view.panel.title), View(self.right.panel, {})
        )

    def _safe(self, directions: Directions) -> None:
        stage, safe = self.stage, directions.safe
        stage.chapter = "Safe means connected"
        order = sorted(safe, key=lambda i: -len(self.stops[i]))
        before = View(self.left.panel, self.left.items()).with_changes(self.show_link(order[0]))
        tell_pinching(self, before, self.cactus, order)
        start, links, end = directions.longest_chain()
        stage.flash(directions.buying(safe))
        for i in safe:
            stage.flash(self._chords(i, "link-active" if i in links else "link-bought"))
        directions.chain(start, links, end)
