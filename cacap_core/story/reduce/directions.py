"""Both directions of a reduction: a safe choice has routes, and an unsafe one has two colours."""

from collections.abc import Collection, Sequence
from itertools import pairwise

import networkx as nx

from cacap_core.analysis.failures import failures
from cacap_core.model.errors import Cut
from cacap_core.model.feasibility import uncrossed_cut
from cacap_core.scene.items import Changes, group
from cacap_core.scene.text.pieces import Name, Text, joined
from cacap_core.story.problem.activity import can_be_played, network_data
from cacap_core.story.reduce.network import NetworkTeller

_TRIED = 8  # links whose loss is tried, in search of an even split
_MOST_LINES = 6000
_SIDES = {"joined": "", "bought": "", "link-bought": ""}


class Directions:
    """The frames go on the teller's stage."""

    def __init__(self, teller: NetworkTeller) -> None:
        self.teller, self.stage, self.prose = teller, teller.stage, teller.prose
        self.names, self.steiner = teller.names, teller.steiner
        self.network, self.right = teller.network, teller.right
        self.safe = teller.safe

    def buying(self, links: Sequence[int]) -> Changes:
        """Changes that show these links as bought, and fade the others. Piles leave the stage."""
        self.stage.remove(*self.right.stand_ins)
        changes: Changes = {**self.right.solved(links)}
        changes |= self.network.links_as(range(self.teller.size), "link-idle")
        return changes | self.network.links_as(links, "link-bought")

    def longest_chain(self) -> tuple[int, list[int], int]:
        """Two terminals far apart under the safe choice, and the links of a chain between them."""
        graph = nx.Graph(self.right.used_by(self.safe))
        start = "t0"
        for _ in range(2):
            paths = nx.single_source_shortest_path(graph, start)
            way = max((path for end, path in paths.items() if end[0] == "t"), key=len)
            start = way[-1]
        numbers = [int(id[1:]) for id in way]
        return numbers[0], numbers[1:-1], numbers[-1]

    def chain(self, start: int, links: list[int], end: int) -> None:
        """The frame of a chain. The teller has flashed its own picture of it."""
        ids = [f"t{start}", *(f"s{v}" for v in links), f"t{end}"]
        lines = self.right.lines([self.right.ordered(*pair) for pair in pairwise(ids)], "new")
        self.stage.flash({**lines, **self.teller.stress_links(links)})
        shown: list[Name | str] = [*self.names.links(links)]
        words = self.prose.step(
            f"{self.teller.part}.chain",
            start=self.names.terminal(start),
            end=self.names.terminal(end),
            chain=joined(", ", shown if len(shown) <= 7 else [*shown[:4], "…", shown[-1]]),
        )
        self.stage.snap(
            words,
            id="chain",
            legend={
                "focus": "the walk",
                "new": "the route",
                "link-active": "",
                "bought": "",
                "joined": "",
            },
        )

    def unsafe(self) -> None:
        """The two colours: of the safe choice less one link, or of all links if those fail."""
        stage, prose, part = self.stage, self.prose, self.teller.part
        stage.chapter = "Unsafe means apart"
        links, cut, setting = self._unsafe_choice()
        failed, orange = self.names.failing(cut), cut.side
        sides = set(self.teller.instance.nodes) - orange - {cut.node}, set(orange)
        left = self._coloured_network(links, cut, sides)
        stage.flash(self.buying(links))
        right, (first, second) = self._coloured_steiner(links, sides)
        stage.flash(left | {f"s{i}": right[f"s{i}"] for i in links})
        stage.snap(
            prose.step(f"{part}.colours", setting=setting, failed=failed),
            id="colours",
            legend=_SIDES,
        )
        apart = [prose.step(f"{part}.apart", failed=failed, first=first, second=second)]
        if not self.safe:
            cure = prose.say("infeasible.links", failed=failed)
            apart.append(prose.step("infeasible", first=first, second=second, cure=cure))
        for words, id in zip(apart, ("apart", "result"), strict=False):
            for changes in (self.buying(links), left, right):
                stage.flash(changes)
            if id == "apart":
                self.teller.show_colours([self._on_side(links, side) for side in sides], sides)
            stage.snap(words, id=id, kind="step" if id == "result" else None, legend=_SIDES)
        stage.put(self.right.stand_ins)

    def _unsafe_choice(self) -> tuple[list[int], Cut, Text]:
        instance = self.teller.instance

        reduction = self.teller.reduction
        minimum_cuts = (
            failures(reduction) if instance.problem == "edge" and can_be_played(reduction) else []
        )

        def cut_of(links: Collection[int]) -> Cut:
            """A cut that the links leave open; an even one, if they are all listed."""
            ends = [instance.links[i] for i in links]
            still_open = (
                c for c in minimum_cuts if all((u in c.side) == (v in c.side) for u, v in ends)
            )
            cut = max(still_open, key=lambda c: len(c.side), default=None) or uncrossed_cut(
                instance, ends
            )
            assert cut
            return cut

        if not self.safe:
            every = list(range(self.teller.size))
            return every, cut_of(every), self.prose.say("setting.everything")
        cuts = {i: cut_of(set(self.safe) - {i}) for i in self.safe[:_TRIED]}
        dropped = max(cuts, key=lambda i: len(cuts[i].side))
        setting = self.prose.say("setting.dropped", link=self.names.introduced(dropped))
        return [i for i in self.safe if i != dropped], cuts[dropped], setting

    def _on_side(self, links: list[int], side: set[str]) -> list[int]:
        return [i for i in links if side.intersection(self.teller.instance.links[i])]

    def _coloured_network(self, links: list[int], cut: Cut, sides: Sequence[set[str]]) -> Changes:
        changes = self.network.failure(cut)
        for colour, side in enumerate(sides):
            shade = self.network.shade(side, f"side-{colour}")
            if cut.node is not None:  # the edges at the failed node have a side too
                shade["edges"] = self.network.shade({*side, cut.node}, "cut")["edges"]
            changes[f"piece{colour}"] = shade
            changes |= self.network.links_as(self._on_side(links, side), f"link-{colour}")
        return changes

    def _coloured_steiner(
        self, links: list[int], sides: Sequence[set[str]]
    ) -> tuple[Changes, list[Name]]:
        """The changes, and a terminal of each colour."""
        changes: Changes = {}
        members, named = self.teller.reduction.terminal_members(), []
        for colour, side in enumerate(sides):
            own = self._on_side(links, side)
            terminals = [t for t, nodes in enumerate(members) if nodes[0] in side]
            ids = [f"t{t}" for t in terminals] + [f"s{v}" for v in own]
            lines = self.right.lines(self.right.connecting(own), "joined")
            changes[f"side{colour}"] = group("steiner", ids, f"side-{colour}", lines)
            changes |= {f"s{v}": {"role": f"bought-{colour}"} for v in own}
            named.append(
                self.names.terminal(
                    max(terminals, key=lambda t: bool(self.steiner.touches[t, own].any()))
                )
            )
        return changes, named

    def your_turn(self) -> None:
        """The reader's own links, unless the instance is too large to send."""
        teller, steiner = self.teller, self.steiner
        if not can_be_played(teller.reduction) or self.right.size > _MOST_LINES:
            return
        blanks = "bought", "failed", "first", "second"
        words = {
            "safe": self.prose.for_browser("safe", *blanks),
            "unsafe": self.prose.for_browser(f"{teller.part}.unsafe", *blanks),
        }
        drawn = self.right.lines(self.right.pairs(steiner), "adjacent")
        bends = {(e["u"], e["v"]): e["bend"] for e in drawn.values() if e["type"] == "edge"}
        every = self.right.used_by(range(teller.size))
        teller.activities["colouring"] = network_data(teller.reduction, self.network, words) | {
            "kind": "colouring",
            "terminals": [
                {
                    "id": f"t{t}",
                    "name": Text.of(self.names.terminal(t)),
                    "node": self.network.number[nodes[0]],
                }
                for t, nodes in enumerate(teller.reduction.terminal_members())
            ],
            "lines": [(u, v, bends.get((u, v), 0)) for u, v in every],
            "sparse": not self.right.outline.whole,
        }
        self.stage.chapter = "Your turn"
        self.stage.snap(self.prose.step("pick"), activity="colouring", id="pick")
