"""The story of Theorem 5, for failing nodes. In a tree it speaks of edges, elsewhere of blocks."""

from collections.abc import Iterable
from itertools import combinations

import networkx as nx
import numpy as np

from cacap_core.algorithms.reduction import Reduction, reduce
from cacap_core.algorithms.reduction.blocks import Blocks
from cacap_core.analysis.failures import node_cut, pieces_left
from cacap_core.model.instance import Instance
from cacap_core.scene.frames import Question, Story
from cacap_core.scene.items import TINTS, Changes, tint
from cacap_core.scene.pictures.copies import View
from cacap_core.scene.text.pieces import Target, Text, in_braces
from cacap_core.scene.text.prose import Prose, Words
from cacap_core.story.reduce.directions import Directions
from cacap_core.story.reduce.network import COLOURS, PATH, NetworkTeller

_BOW_TIE = Instance.of(
    map(tuple, ("ab", "bc", "cd", "de")),
    map(tuple, ("ac", "ce")),
    positions={"a": (0, 120), "b": (0, 0), "c": (110, 60), "d": (220, 0), "e": (220, 120)},
)
_IN_A_TREE = {"block": "edge", "leaf": "leaf", "leaves": "leaves", "cycle": "cycle"}
_ELSEWHERE = {
    "block": "block",
    "leaf": "leaf block",
    "leaves": "leaf blocks",
    "cycle": "ring of blocks",
}
_PATHS = {
    "side-0": "path of the blue link",
    "side-1": "path of the orange link",
    "joined": "adjacent",
}
_SEARCHED = 60  # links among which a telling pair is sought


class BlocksTeller(NetworkTeller):
    """The network stays on the left, as long as there is room for it."""

    part = "blocks"

    def __init__(self, reduction: Reduction, blocks: Blocks) -> None:
        self.is_tree = reduction.kind == "block-tap"
        prose = Prose(
            "reduce", path=PATH, **COLOURS, **(_IN_A_TREE if self.is_tree else _ELSEWHERE)
        )
        super().__init__(reduction, prose)
        self.tree = blocks.tree
        self.covered = [blocks.covered(i) for i in range(self.size)]

    def story(self) -> Story:
        """All frames."""
        self.opening()
        if not self.tree.cut_nodes:
            self.stage.snap(self.prose.step("blocks.none"), id="result", kind="step")
            return self.finished("Theorem 5")
        self._cut_nodes()
        self.stage.panels = (self.network.panel, self.right.panel)
        self.links_arrive("path", shaded="its path")
        self.stage.chapter = "Adjacent links"
        self._adjacent()
        self.join_links(ask=self._meeting())
        self._terminals()
        directions = Directions(self)
        if self.feasible:
            self._safe(directions)
        directions.unsafe()
        if self.feasible:
            self.stage.retire("leaves", "apart")
            directions.your_turn()
            self.result()
        return self.finished("Theorem 5")

    def _name(self, b: int) -> Text:
        nodes = self.tree.blocks[b]
        if self.is_tree:
            return self.names.edge((nodes[0], nodes[1]))
        return in_braces(self.names.nodes(nodes), 3)

    def _nodes(self, blocks: Iterable[int]) -> set[str]:
        return {v for b in blocks for v in self.tree.blocks[b]}

    def _busiest(self) -> str:
        return max(self.tree.cut_nodes, key=lambda v: len(self.tree.blocks_at[v]))

    def _failing(self, v: str) -> Changes:
        cut = node_cut(self.instance, v)
        return self.network.fallen_apart(cut, pieces_left(self.instance, cut))

    def _cut_nodes(self) -> None:
        stage, network, prose, weak = self.stage, self.network, self.prose, self.tree.cut_nodes
        stage.put(network.items("link-idle"))
        triangles: Changes = {network.node(v): {"role": "cut-node"} for v in weak}
        stage.flash(triangles)
        question = Question(
            prose.say("blocks.cut_nodes.question"),
            prose.say("blocks.cut_nodes.answer"),
            choices={network.node(v): v for v in self.instance.nodes},
            answers=[network.node(v) for v in weak],
            many=True,
        )
        words = prose.step("blocks.cut_nodes", weak=self.names.nodes(weak))
        stage.snap(words, question=question if len(weak) <= 12 else None, id="cut-nodes")
        if self.is_tree:
            v = self._busiest()
            stage.flash(self._failing(v))
            pieces = len(self.tree.blocks_at[v])
            stage.snap(
                prose.step("blocks.tree", failed=self.names.node(v), pieces=pieces), id="blocks"
            )
        else:
            stage.flash(triangles | network.pieces(self.tree.blocks))
            words = prose.step("blocks.general", blocks=len(self.tree.blocks))
            stage.snap(words, id="blocks", legend={tint(i): "block" for i in range(TINTS)})

    def show_link(self, i: int) -> Changes:
        """The blocks that the link covers, shaded."""
        return {"path": self.network.shade(self._nodes(self.covered[i]), "focus")}

    def link_words(self, i: int) -> Words:
        """How many blocks the link covers."""
        link, tag = self.names.introduced(i), self.names.link(i)
        return self.prose.step("blocks.link", link=link, tag=tag, covered=len(self.covered[i]))

    def shared_by(self, i: int, j: int) -> Text:
        """The first block that both links cover."""
        return self._name(next(b for b in self.covered[i] if b in self.covered[j]))

    def _two_paths(self, i: int, j: int) -> Changes:
        changes = self.pair(i, j)
        for colour, link in enumerate((i, j)):
            shade = self.network.shade(self._nodes(self.covered[link]), f"side-{colour}")
            changes[f"piece{colour}"] = shade
        return changes

    def _pairs(self) -> list[tuple[int, int]]:
        """Pairs of links that are not useless, those with short paths first."""
        useful = sorted(
            (i for i in range(self.size) if self.covered[i]), key=lambda i: len(self.covered[i])
        )
        return list(combinations(useful[:_SEARCHED], 2))

    def _adjacent(self) -> None:
        adjacent = self.steiner.adjacent
        if not adjacent.any():
            return
        pairs = [pair for pair in self._pairs() if adjacent[pair]] or [
            np.argwhere(adjacent)[0].tolist()
        ]
        i, j = min(
            pairs, key=lambda pair: len(self._nodes(np.flatnonzero(self.passes[list(pair)].all(0))))
        )
        block = next(b for b in self.covered[i] if b in self.covered[j])
        common = self.network.shade(self.tree.blocks[block], "focus")["edges"]
        self.stage.flash(self._two_paths(i, j))
        self.stage.flash({id: {"role": "shared"} for id in common if len(common) <= 8})
        first, second = self.names.introduced(i), self.names.introduced(j)
        words = self.prose.step(
            "blocks.adjacent",
            first=first,
            second=second,
            shared=self._name(block),
            common=Target(common, "purple"),
        )
        self.stage.snap(words, id="adjacent", legend=_PATHS, kind="lead-up")

    def _only_meeting(self) -> tuple[int, int, str] | None:
        """Two links whose paths share a node but no block, and that node."""
        for i, j in self._pairs():
            common = self._nodes(self.covered[i]) & self._nodes(self.covered[j])
            if common and not self.steiner.adjacent[i, j]:
                return i, j, common.pop()
        return None

    def _meeting(self) -> bool:
        """Why a common node is not enough. Says whether this instance could show it."""
        teller = self
        if not self._only_meeting():
            example = reduce(_BOW_TIE)
            assert isinstance(example.structure, Blocks)
            teller = BlocksTeller(example, example.structure)
        found = teller._only_meeting()
        assert found
        i, j, v = found
        changes = teller._two_paths(i, j)
        changes[teller.network.node(v)] = {"role": "failed"}
        if teller is self:
            self.stage.flash(changes)
        else:
            view = View(teller.network.panel, teller.network.items()).with_changes(changes)
            self.stage.show_instead(view.copy("aside-", "A small example"))
        names = teller.names
        words = self.prose.step(
            "blocks.meeting",
            aside=teller is not self,
            first=names.introduced(i),
            second=names.introduced(j),
            node=names.node(v),
        )
        self.stage.snap(
            words, id="meeting", legend=_PATHS, kind="lead-up" if teller is self else "example"
        )
        return teller is self

    def _terminals(self) -> None:
        self.stage.chapter = "Terminals"
        dotted = not self.stage.items().keys().isdisjoint(f"t{t}" for t in self.steiner.terminals)
        self.turn_to_steiner_graph()
        touching = [pair for pair in self.right.pairs(self.steiner) if pair[0][0] == "t"]
        self.stage.flash(
            self.right.lines(touching, "joined" if len(touching) <= 60 else "adjacent")
        )
        words = self.prose.step(
            "blocks.terminals",
            terminals=self.names.terminals(self.steiner.terminals),
            what=self.prose.say(f"blocks.terminals.{'tree' if self.is_tree else 'general'}"),
            dotted=dotted,
        )
        self.stage.snap(
            words,
            id="terminals",
            kind="step",
            legend={"joined": ""},
        )
        self.stage.panels = (self.network.panel, self.right.panel)

    def _safe(self, directions: Directions) -> None:
        stage, v = self.stage, self._busiest()
        stage.chapter = "Safe means connected"
        around = self.tree.blocks_at[v]
        through = [i for i in directions.safe if self.passes[i, around].sum() == 2]
        stage.flash(directions.buying(directions.safe))
        stage.flash(self._failing(v) | self.stress_links(through))
        tying = [line for line in self.right.connecting(through) if line[0][0] == "s"]
        stage.flash(self.right.lines(tying, "new"))
        dying = (i for i in directions.safe if v in self.instance.links[i])
        stage.flash(self.network.links_as(dying, "link-dead"))
        words = self.prose.step(
            "blocks.tied",
            bought=self.names.links(directions.safe),
            failed=self.names.node(v),
            through=self.names.links(through),
            pieces=len(around),
        )
        legend = dict.fromkeys(("new", "joined", "bought", "terminal", "dead-edge", "hub"), "")
        stage.snap(words, id="safe", legend=legend | {"link-active": "goes around it"})
        start, links, end = directions.longest_chain()
        way = nx.shortest_path(self.tree.graph(), self.tree.leaves[start], self.tree.leaves[end])
        stage.flash(directions.buying(directions.safe))
        stage.flash({"path": self.network.shade(self._nodes(way[::2]), "focus")})
        directions.chain(start, links, end)
