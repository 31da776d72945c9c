"""The story of Theorem 10: where every Steiner node has a terminal, the average is at most H(3)."""

from collections import Counter
from fractions import Fraction

import numpy as np

from cacap_core.algorithms.witness.leaf_adjacent import (
    LeafAdjacentWitness,
    leaf_adjacent_witness,
    without_terminal,
)
from cacap_core.algorithms.witness.rooted import Rooted
from cacap_core.algorithms.witness.score import harmonic
from cacap_core.instances import gallery
from cacap_core.model import limits
from cacap_core.scene.figures import Bar, Bars, part
from cacap_core.scene.frames import Story
from cacap_core.scene.items import TINTS, Items, changed, group, position, tint
from cacap_core.scene.layout.arcs import route
from cacap_core.scene.names import Names
from cacap_core.scene.pictures.steiner import SteinerPicture, steiner_size
from cacap_core.scene.pictures.tree import CROWDED
from cacap_core.scene.stage import Stage
from cacap_core.scene.text.pieces import Text, decimal, fixed
from cacap_core.story.proof import shared
from cacap_core.study import Study
from cacap_core.study.settings import TREE, uses

_MOST_ROWS = 9
_LEGEND = {
    "active": "touches no terminal",
    "tree": "",
    "idle": "",
    **{tint(i): "smaller tree" for i in range(TINTS)},
}


@uses(*TREE)
def leaf_adjacent_story(study: Study) -> Story:
    """On the user's instance if its optimum allows, else on the gallery's example."""
    stage, steiner = Stage(), study.steiner
    prose = shared.chapter_prose("leaf_adjacent", study)
    lacking, in_optimum = without_terminal(steiner), without_terminal(steiner, study.chosen())
    drawable = steiner_size(study.reduction) <= limits.MAX_DRAWN
    stage.chapter = "This instance"
    if drawable:
        picture = SteinerPicture(study.reduction)
        stage.panels = (picture.panel,)
        stage.layer("scene", picture.whole())
        # Useless links are folded into one count, and have no room to be drawn all at once.
        number, useless = picture.names.number, picture.outline.useless
        lacking = [v for v in lacking if number[v] not in useless] or lacking[:1]
        stage.flash({f"s{number[v]}": {"role": "active"} for v in lacking})
    example = bool(in_optimum) or not drawable
    kind = "not" if in_optimum else "optimum" if lacking else "is"
    words = prose.step(
        "detect",
        verdict=prose.say(f"detect.{kind}", lacking=Names(study.reduction).links(lacking)),
        example=example,
    )
    stage.snap(words, id="detect")
    if example:
        stage.chapter = "An example"
        study = study.with_instance(gallery.example("leaf-adjacent").instance)
    _Teller(stage, study).tell()
    return Story(
        "Theorem 10",
        (),
        stage.frames,
        _LEGEND | {"steiner": study.instance.unit},
        credit=study.instance.credit,
    )


class _Teller:
    def __init__(self, stage: Stage, study: Study) -> None:
        self.stage, self.study, steiner = stage, study, study.steiner
        self.picture = SteinerPicture.featuring(study, Study.chosen)
        self.prose, self.names = shared.chapter_prose("leaf_adjacent", study), self.picture.names
        self.witness: LeafAdjacentWitness = leaf_adjacent_witness(steiner, study.chosen())
        self.node = {name: f"s{v}" for v, name in enumerate(steiner.node_names)}
        self.terminal = {name: f"t{t}" for t, name in enumerate(steiner.terminal_names)}
        self.attached = [
            (t, v)
            for piece in self.witness.pieces
            for v in piece.final
            for t in piece.terminals_at[v]
        ]
        self.inner = [t for t, times in Counter(t for t, _ in self.attached).items() if times > 1]

    def tell(self) -> None:
        stage, picture, witness = self.stage, self.picture, self.witness
        stage.panels = (picture.panel.titled("The tree T"),)
        stage.retire("optimum", "rehung")
        pairs = [(self.terminal[t], self.node[v]) for t, v in self.attached]
        pairs += [(self.node[u], self.node[v]) for u, v in witness.edges]
        items = picture.terminals(self.study.steiner, root=False) | picture.lines(pairs, "tree")
        stage.layer("scene", items | picture.steiner_nodes(self.study.chosen(), "final"))
        stage.snap(self.prose.step("rehung"), id="rehung")
        self._split()
        rows = [(picture.row[self.node[u]], picture.row[self.node[v]]) for u, v in witness.edges]
        arcs = picture.lines(
            [(self.node[u], self.node[v]) for u, v in witness.edges], "witness", "w"
        )
        stage.put(arcs)
        for id, bend in zip(arcs, route(picture.at, rows), strict=True):
            stage.change(id, bend=bend)
        for v, w in witness.w.items():
            stage.change(self.node[v], badge=f"w = {w}" if len(witness.w) <= CROWDED else str(w))
        stage.snap(self.prose.step("own_edges"), id="witness")
        words = self.prose.step(
            "average", mean=decimal(witness.average), third=decimal(harmonic(3))
        )
        stage.snap(words, figure=self._bars(), id="average")

    def _bars(self) -> Bars:
        """Each piece grown a node at a time, with what each node adds to the sum of H(w)."""
        say, bars = self.prose.say, list[Bar]()
        for piece in self.witness.pieces:
            rooted, w = Rooted(piece, piece.nodes[0]), dict[str, int]()
            for v in rooted.order:
                parent = rooted.parent.get(v)
                w[v] = 2 if parent else 1
                own = harmonic(w[v])
                # The first node counts as H(2) at once, if it is going to get an edge.
                if not parent and len(piece.nodes) > 1:
                    own = harmonic(2)
                parts = [part(f"own {v}", own, "blue", "H(2)" if own > 1 else "1")]
                if parent:
                    w[parent] += 1
                    if w[parent] > 2:
                        rise = Fraction(1, w[parent])
                        parts.append(part(f"rise {v}", rise, "purple", str(rise)))
                bars.append(
                    Bar(
                        Text.of(self.names.link(v)),
                        parts,
                        Text.of(fixed(sum(added.size for added in parts))),
                        mark=float(harmonic(3)),
                        heading=None if bars else say("average.heading"),
                        keys=[self.node[v]],
                    )
                )
        key = {colour: say(f"average.{colour}") for colour in ("blue", "purple", "mark")}
        return Bars.of(bars[:_MOST_ROWS], key)

    def _split(self) -> None:
        """Each Steiner node of an inner terminal gets a copy of it, drawn a little nearer."""
        stage, picture, scene = self.stage, self.picture, self.stage.items()
        copies: Items = {}
        for t, v in (pair for pair in self.attached if pair[0] in self.inner):
            old, own = self.terminal[t], self.node[v]
            at = np.average(picture.at[[picture.row[old], picture.row[own]]], 0, [0.62, 0.38])
            copies[f"{old}{own}"] = changed(scene[old], position(at))
            stage.change(f"a:{old}:{own}", u=f"{old}{own}")
        stage.remove(*(self.terminal[t] for t in self.inner))
        stage.put(copies)
        scene = stage.items()
        for i, piece in enumerate(self.witness.pieces):
            ids = {self.node[v] for v in piece.nodes}
            edges = {
                id: item
                for id, item in scene.items()
                if item["type"] == "edge" and item["role"] == "tree" and item["v"] in ids
            }
            stage.flash(
                {
                    f"piece{i}": group(
                        "steiner", sorted(ids | {e["u"] for e in edges.values()}), tint(i), edges
                    )
                }
            )
        if self.inner:
            number = self.study.steiner.terminal_names.index
            inner = self.names.terminals(map(number, self.inner))
            words = self.prose.step("split", inner=inner, pieces=len(self.witness.pieces))
        else:
            words = self.prose.step("no_split")
        stage.snap(words, id="split")
