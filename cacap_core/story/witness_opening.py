"""How the witness story reaches its tree: the optimum, a spanning tree, terminals removed."""

from collections.abc import Sequence

import numpy as np

from cacap_core import limits
from cacap_core.instance import Pair
from cacap_core.layout.arcs import route
from cacap_core.layout.graphs import tree_layout
from cacap_core.story.frames import Item, Panel, edge, node, position
from cacap_core.story.network_picture import NetworkPicture, apexes
from cacap_core.story.problem import unit
from cacap_core.story.round import optimum_name
from cacap_core.story.stage import Stage
from cacap_core.story.steiner_picture import SteinerPicture, steiner_size
from cacap_core.story.tree_picture import TreePicture
from cacap_core.study import Study
from cacap_core.words import count, dash


def with_terminals(
    study: Study, picture: TreePicture, witness: Sequence[Pair] = ()
) -> tuple[Panel, dict[str, Item]]:
    """The tree laid out anew, with its terminals and the `witness` edges between them.

    The i-th witness edge has the id `W{i}`.
    """
    number = {name: t for t, name in enumerate(study.reduction.steiner.terminal_names)}
    graph, hung = picture.graph.copy(), picture.tree.hung
    pairs = [(v, name, f"\n{name}") for v in hung for name in hung[v]]  # no name has a line break
    graph.add_edges_from((v, twin) for v, _, twin in pairs)
    at = tree_layout(graph, picture.root)
    items = picture.items()
    for v in picture.tree.nodes:
        items[picture.id(v)].update(position(at[v]))
    for v, name, twin in pairs:
        id = f"t{number[name]}"
        items[id] = node("steiner", at[twin], "terminal", name, keys=[id])
        items[f"a:{id}:{picture.id(v)}"] = edge("steiner", id, picture.id(v), "tree")
    points, row = np.array(list(at.values())), {v: i for i, v in enumerate(at)}
    rows = [(row[f"\n{p}"], row[f"\n{q}"]) for p, q in witness]
    bends = route(points, rows)
    for i, ((p, q), bend) in enumerate(zip(witness, bends, strict=True)):
        ends, tip = (f"t{number[p]}", f"t{number[q]}"), f"witness edge {dash((p, q))}"
        items[f"W{i}"] = edge("steiner", *ends, "witness", bend, tip=tip)
    return Panel.around("steiner", "Steiner tree T", points, apexes(points, rows, bends), 2.2), items


def open_on_tree(stage: Stage, study: Study, picture: TreePicture) -> None:
    """The first frames. They leave the bare tree on the stage."""
    instance, tree = study.instance, picture.tree
    stage.chapter = "Optimal tree"
    if instance.problem != "witness" and steiner_size(study.reduction) <= limits.MAX_DRAWN:
        _optimum(stage, study)
    if not picture.crowded:
        panel, items = with_terminals(study, picture)
        stage.panels = (panel,)
        stage.layer("opening", items)
        stage.snap(
            "The given tree T of Steiner nodes. Each final node has two terminals, which is the "
            "worst case for the analysis."
            if instance.problem == "witness"
            else "Keep a spanning tree T of this solution, with each terminal hanging on one "
            "Steiner node. Algorithm 1 never sees T: it serves only to bound the expected cost.",
            tag="tree",
        )
    stage.panels = (picture.panel,)
    stage.layer("opening", {})
    stage.put(picture.items())
    stage.flash(picture.badges({picture.root: "root"}))
    stage.snap(
        f"Set the terminals aside. Of the {count(len(tree.nodes), 'Steiner node')}, the "
        f"{len(tree.hung)} that held one are final nodes, drawn as diamonds. A witness tree will "
        f"join them. The root is the leaf {picture.root}.",
        tag="final",
    )


def _optimum(stage: Stage, study: Study) -> None:
    steiner, chosen = study.steiner, study.chosen()
    right = SteinerPicture(study.reduction)
    items = right.solved(chosen)
    stage.panels = (right.panel,)
    if study.instance.has_links:
        left = NetworkPicture(study.instance)
        stage.panels = (left.panel, right.panel)
        items |= left.with_terminals(study.reduction, "link-idle")
        stage.flash(left.links_as(chosen, "link-bought"))
    stage.layer("opening", items)
    stage.snap(
        f"The analysis starts from the {optimum_name(study)}: "
        f"{count(len(chosen), unit(study.instance))} that connect all {len(steiner.terminals)} "
        "terminals. The witness tree will bound how much more than this Algorithm 1 pays.",
        tag="optimum",
    )
