"""The story of Theorem 10: where every Steiner node has a terminal, the average is at most H(3)."""

from collections import Counter

import numpy as np

from cacap_core.algorithms.witness.leaf_adjacent import (
    LeafAdjacentWitness,
    leaf_adjacent_witness,
    without_terminal,
)
from cacap_core.algorithms.witness.score import harmonic
from cacap_core.instances import gallery
from cacap_core.model import limits
from cacap_core.model.words import count, listing
from cacap_core.scene.frames import Row, Story, Table
from cacap_core.scene.items import Items, changed, group, position, tint
from cacap_core.scene.layout.arcs import route
from cacap_core.scene.names import Names
from cacap_core.scene.pictures.steiner import SteinerPicture, steiner_size
from cacap_core.scene.stage import Stage
from cacap_core.story.proof.claims import claim
from cacap_core.story.witness.values import average_meter
from cacap_core.study import Study

CODE = (
    "is every Steiner node next to a terminal?",
    "span the optimum, terminal edges first",
    "split at terminals that are no leaves",
    "each tree edge is its own witness edge",
)


def leaf_adjacent_story(study: Study) -> Story:
    """On the user's instance if its optimum allows, else on the gallery's example."""
    stage, steiner = Stage(), study.steiner
    lacking, in_optimum = without_terminal(steiner), without_terminal(steiner, study.chosen())
    drawable = steiner_size(study.reduction) <= limits.MAX_DRAWN
    if not lacking:
        verdict = "This instance is leaf-adjacent: every Steiner node is adjacent to a terminal."
    else:
        named = listing(Names(study.reduction).labels(lacking), 4)
        verdict = f"This instance is not leaf-adjacent: no terminal is adjacent to {named}."
        if not in_optimum:
            verdict += " Its optimum uses none of those, so the argument still works."
    if not in_optimum and not drawable:
        average = leaf_adjacent_witness(steiner, study.chosen()).average
        verdict += f" Theorem 10: {claim(average, harmonic(3))}."
    stage.chapter = "This instance"
    if drawable:
        picture, missing = SteinerPicture(study.reduction), set(lacking)
        stage.panels = (picture.panel,)
        stage.layer("scene", picture.whole())
        stage.flash(
            {
                f"s{v}": {"role": "active"}
                for v, name in enumerate(steiner.node_names)
                if name in missing
            }
        )
    example = bool(in_optimum) or not drawable
    if example:
        verdict += " The next steps use an example from the gallery."
    stage.snap(verdict, 0, tag="detect")
    if example:
        stage.chapter = "An example"
        study = study.with_instance(gallery.example("leaf-adjacent").instance)
    _Teller(stage, study).tell()
    legend = {"active": "has no terminal", **{tint(i): "piece" for i in range(5)}}
    return Story("Theorem 10", CODE, stage.frames, legend, credit=study.instance.credit)


class _Teller:
    def __init__(self, stage: Stage, study: Study) -> None:
        self.stage, self.study, steiner = stage, study, study.steiner
        self.picture = SteinerPicture(study.reduction, featured=study.chosen())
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
        stage.panels = (picture.panel,)
        stage.layer("scene", picture.solved(self.study.chosen()))
        stage.snap(
            f"An optimal solution has {count(len(witness.w), 'Steiner node')}, each adjacent to a"
            " terminal.",
            0,
        )
        pairs = [(self.terminal[t], self.node[v]) for t, v in self.attached]
        pairs += [(self.node[u], self.node[v]) for u, v in witness.edges]
        items = picture.terminals(self.study.steiner, root=False) | picture.lines(pairs, "tree")
        stage.layer("scene", items | picture.steiner_nodes(self.study.chosen(), "final"))
        stage.snap(
            "Build the spanning tree from the edges at terminals first. Then every Steiner node"
            " keeps a terminal, so all are final."
            + bool(self.inner)
            * f" The price: {count(len(self.inner), 'terminal')} in the inside of the tree.",
            1,
            tag="rehung",
        )
        self._split()
        rows = [(picture.row[self.node[u]], picture.row[self.node[v]]) for u, v in witness.edges]
        arcs = picture.lines(
            [(self.node[u], self.node[v]) for u, v in witness.edges], "witness", "w"
        )
        stage.put(arcs)
        for id, bend in zip(arcs, route(picture.at, rows), strict=True):
            stage.change(id, bend=bend)
        for v, w in witness.w.items():
            stage.change(self.node[v], badge=str(w))
        terms = (
            Row((f"{n} · H({w})",), [self.node[v] for v in witness.w if witness.w[v] == w])
            for w, n in sorted(Counter(witness.w.values()).items())
        )
        stage.snap(
            "Every final-component is now a single edge, so w is the degree plus 1, which averages "
            f"below 3. The average of H(w) is at most H(3): {claim(witness.average, harmonic(3))}.",
            3,
            table=Table.of(("nodes · H(w)",), terms),
            meter=average_meter(witness.average),
            tag="average",
        )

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
        stage.snap(
            (
                f"Splitting at {listing(self.inner, 4)} gives {len(self.witness.pieces)} pieces"
                " whose terminals are all leaves. Their witness trees will meet at those"
                " terminals, at no cost."
                if self.inner
                else "Here every terminal is a leaf already, so the tree stays in one piece."
            ),
            2,
            tag="split",
        )
