"""What the two reductions of a network share: links become nodes, and get joined."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from cacap_core.algorithms.reduction import Reduction
from cacap_core.model.words import count
from cacap_core.scene.frames import Detail, Question, Row, Story, Table
from cacap_core.scene.items import TINTS, Changes, tint
from cacap_core.scene.pictures.network import NetworkPicture
from cacap_core.scene.text.pieces import Target, Text, Wording
from cacap_core.scene.text.prose import Prose, Words
from cacap_core.story.reduce.shared import ReduceTeller

# Whatever has one of the two colours has one of these ids, or keys.
COLOURS = {
    "blue": Target(["piece0", "side0", "colour0"], "blue"),
    "orange": Target(["piece1", "side1", "colour1"], "red"),
}
PATH = Target(["path"], "red")
_MOST_DETAILS = 200
_MOST_CHOICES = 30


class NetworkTeller(ReduceTeller):
    """`part` is the section of the prose that has this reduction's own steps."""

    part: str

    def __init__(self, reduction: Reduction, prose: Prose) -> None:
        super().__init__(reduction, prose)
        self.network = NetworkPicture(reduction.instance).thinned(reduction, self.safe)
        self.quiet_link = "link" if self.size <= 40 else "link-idle"
        assert reduction.structure
        self.passes = reduction.structure.paths.passes
        self.useless = np.flatnonzero(~self.passes.any(1)).tolist()
        self.details: dict[str, Detail] = {}
        self.activities: dict[str, dict[str, Any]] = {}

    def show_link(self, i: int) -> Changes:
        """Changes that show what a link does, on the left."""
        raise NotImplementedError

    def link_words(self, i: int) -> Words:
        """What a link does that is not useless."""
        raise NotImplementedError

    def shared_by(self, i: int, j: int) -> Wording:
        """What makes two links adjacent, for a table."""
        raise NotImplementedError

    def show_colours(self, links: Sequence[list[int]], sides: Sequence[set[str]]) -> None:
        """For the next frame, show the two colours where the argument needs them."""

    def finished(self, title: str, rings: Sequence[Sequence[str]] = ()) -> Story:
        """The story of the frames so far."""
        legend = {tint(i): "piece" for i in range(TINTS)} | {
            "steiner": "link",
            "link-0": "",
            "link-1": "",
        }
        legend |= dict.fromkeys(("node", "edge", "idle", "active", "link-idle"), "")
        frames, credit = self.stage.frames, self.instance.credit
        return Story(title, (), frames, legend, self.details, rings, credit, self.activities)

    def opening(self) -> None:
        """The network, the task, and each link's tag."""
        instance, stage, names = self.instance, self.stage, self.names
        stage.panels, stage.chapter = (self.network.panel,), "Network"
        stage.put(self.network.items(self.quiet_link))
        words = self.prose.step(
            "network",
            nodes=len(instance.nodes),
            links=self.size,
            goal=self.prose.say(f"network.{instance.problem}"),
            kind=self.prose.say(f"network.kinds.{self.reduction.kind}"),
        )
        rows = (
            Row((Text.of(names.link(i)), names.edge(pair)), [f"s{i}"])
            for i, pair in enumerate(instance.links)
        )
        stage.snap(
            words,
            table=Table.of(("link", "its ends"), rows) if self.size else None,
            id="network",
            kind="step",
            legend={"node": "node", "edge": "edge"},
        )

    def stress_links(self, links: list[int]) -> Changes:
        """Changes that stress these links, in both pictures."""
        return super().stress_links(links) | self.network.links_as(links, "link-active")

    def _about_link(self, i: int) -> tuple[Words, Changes]:
        changes = self.stress_links([i])
        if i in self.useless:
            return self.prose.step(f"{self.part}.useless", link=self.names.introduced(i)), changes
        return self.link_words(i), changes | self.show_link(i)

    def links_arrive(self, route: str, shaded: str) -> None:
        """One link in full, a useless one if there is any, and then all of them.

        `route` names what a click on a link shows, and `shaded` is the legend for its shading.
        """
        stage = self.stage
        if not self.size:
            return
        stage.chapter = "Links"
        telling = int(np.minimum(self.passes.sum(1), 4).argmax())
        for place, i in enumerate(dict.fromkeys([telling, *self.useless[:1]])):
            self.add_links([i])
            words, changes = self._about_link(i)
            stage.flash(changes)
            stage.snap(
                words,
                id="useless" if place else "links",
                legend={"focus": shaded},
                kind=None if place else "step",
            )
        self.add_links(range(self.size))
        stage.put(self.right.piles(self.steiner))
        stage.flash(self.network.items(self.quiet_link))
        stage.flash(self.network.links_as(self.useless, "link-useless"))
        for i in range(min(self.size, _MOST_DETAILS)):
            words, changes = self._about_link(i)
            detail = Detail(words.caption, {**changes}, ["all-links"])
            self.details |= dict.fromkeys((self.network.link(i), f"s{i}"), detail)
        if self.right.outline.piles:
            what = self.prose.say(f"piled.{self.part}")
            words = self.prose.step("piled", links=self.size, what=what)
        else:
            words = self.prose.step("all_links", route=route)
        stage.snap(words, id="all-links", legend={"focus": shaded})

    def add_links(self, links: Sequence[int]) -> None:
        """Put these links into the Steiner graph."""
        self.stage.put(self.right.steiner_nodes(links, "steiner"))

    def pair(self, i: int, j: int) -> Changes:
        """Changes that give two links the two colours, with a line if they are adjacent."""
        changes: Changes = {**self.right.lines(self.right.among([i, j]), "joined")}
        for colour, link in enumerate((i, j)):
            changes[f"s{link}"] = {"role": f"bought-{colour}"}
            changes |= self.network.links_as([link], f"link-{colour}")
        return changes

    def join_links(self, ask: bool) -> None:
        """The neighbours of the busiest link, and then all lines between links."""
        stage, names, adjacent = self.stage, self.names, self.steiner.adjacent
        if adjacent.any():
            i = int(np.minimum(adjacent.sum(1), 6).argmax())
            others = np.flatnonzero(adjacent[i]).tolist()
            lines = [(f"s{min(i, j)}", f"s{max(i, j)}") for j in others]
            rule = self.prose.say(f"{self.part}.adjacent.rule")
            is_asked = ask and self.size <= _MOST_CHOICES
            if is_asked:
                stage.retire("one-link", "neighbours")
            stage.flash(self.right.lines(lines, "new") | self.stress_links([i]) | self.show_link(i))
            stage.flash(self.network.links_as(others[:_MOST_CHOICES], "link-near"))
            question = Question(
                self.prose.say("neighbours.question", link=names.introduced(i)),
                rule,
                choices={f"s{j}": names.label(j) for j in range(self.size) if j != i},
                answers=[f"s{j}" for j in others],
                many=True,
                about=[f"s{i}"],
            )
            rows = (Row((Text.of(names.link(j)), self.shared_by(i, j)), [f"s{j}"]) for j in others)
            stage.snap(
                self.prose.step(
                    "neighbours", link=names.introduced(i), others=names.links(others), rule=rule
                ),
                id="neighbours",
                kind="lead-up",
                table=Table.of(("adjacent link", "one thing they share"), rows),
                question=question if is_asked else None,
                legend={"focus": "", "new": "adjacent", "link-near": ""},
            )
            stage.put(self.right.wiring(self.steiner, "adjacent", "t0" in stage.items()))
            stage.snap(self._all_adjacent(rule), id="all-adjacent", kind="step")

    def _all_adjacent(self, rule: Text) -> Words:
        outline, pairs = self.right.outline, int(self.steiner.adjacent.sum()) // 2
        condition = self.prose.say(f"{self.part}.adjacent.condition")
        if not outline.hubs:
            return self.prose.step(
                "all_adjacent",
                pairs=pairs,
                thinned=not outline.whole,
                rule=rule,
                condition=condition,
            )
        largest = max(outline.hubs, key=lambda hub: outline.hubs[hub].links.sum())
        size = int(outline.hubs[largest].links.sum())
        self.stage.flash({largest: {"label": count(size, "link")}})
        return self.prose.step(
            "hubs",
            condition=condition,
            pairs=pairs,
            why=self.prose.say(f"hubs.{self.part}"),
            size=size,
            lines=size * (size - 1) // 2,
            clique=Target([largest]),
            more=self.prose.say("hubs.piles" if outline.piles else "hubs.links"),
        )

    def put_both_graphs(self) -> None:
        """The network beside its whole Steiner graph."""
        self.stage.panels = (self.network.panel, self.right.panel)
        self.stage.put(
            self.right.whole() | self.network.with_terminals(self.reduction, self.quiet_link)
        )
        for i in self.useless:
            self.stage.change(self.network.link(i), role="link-useless")

    def turn_to_steiner_graph(self) -> None:
        """`put_both_graphs`, but a network that is too much for half the width makes way."""
        self.put_both_graphs()
        if self.network.needs_the_stage:
            self.stage.panels = (self.right.panel,)

    def result(self) -> None:
        """Definition 3, and what the reduction has gained."""
        self.turn_to_steiner_graph()
        self.definition()
        self.stage.chapter = "Result"
        self.stage.snap(
            self.prose.step("result", terminals=len(self.steiner.terminals)),
            id="result",
            kind="step",
        )
