"""What the Build page says about a drawing while it is made."""

from contextlib import suppress
from dataclasses import replace

import networkx as nx

from cacap_core.algorithms.reduction.blocks import Blocks
from cacap_core.algorithms.reduction.projections import Projections
from cacap_core.model.errors import CacapError, InfeasibleError, InputError
from cacap_core.model.words import count, listing
from cacap_core.scene.pictures.network import is_crowded
from cacap_core.story.build.overlay import Overlay
from cacap_core.story.problem.phrases import KIND_NAMES, KINDS_IN_WORDS, parallel_edges_remark
from cacap_core.study import Study
from cacap_core.study.settings import TREE, uses


@uses(*TREE)
def build_overlay(study: Study) -> Overlay:
    """Which problem this is, its weak spots, and whether the links can mend them."""
    instance = study.given
    instance.require_written_out()
    if not instance.nodes:
        return Overlay(instance, "The canvas is empty. Click it to place the first node.")
    try:
        reduction = study.reduction
    except InputError as error:
        return Overlay(instance, str(error), trouble=True)
    overlay, structure = Overlay(instance), reduction.structure
    terminals = count(len(reduction.steiner.terminals), "terminal")
    weak = f"{terminals}, {count(len(reduction.steiner.node_names), 'Steiner node')}"
    if isinstance(structure, Blocks):
        names = structure.tree.cut_nodes
        overlay.nodes = {v: {"role": "cut-node"} for v in names}
        weak = f"{count(len(names), 'cut node')} ({listing(names, 5)})" if names else "no cut node"
    elif isinstance(structure, Projections):
        weak = _mark_minimum_cuts(overlay, structure)
    elif instance.problem == "witness":
        with suppress(CacapError):
            overlay.root = study.witness().rooted.root
    if structure:
        useful = "link-idle" if is_crowded(instance, len(instance.links)) else "link"
        overlay.legend = {"link-idle": "link"}
        for i in range(len(instance.links)):
            role = useful if structure.paths.passes[i].any() else "link-useless"
            overlay.links[i] = {"role": role, "label": instance.tag(i)}
    kind = KIND_NAMES[reduction.kind]
    head = f"{KINDS_IN_WORDS[reduction.kind]} ({kind})" if structure else kind
    head = f"{head}: {weak}. {parallel_edges_remark(instance)}".strip()
    try:
        reduction.require_feasible()
    except InfeasibleError as error:
        overlay.show_cut(error.cut)
        cure = " Or press Run, which adds links." * (instance.has_links and not instance.links)
        return replace(overlay, status=f"{head} {error}{cure}", trouble=True)
    if len(reduction.steiner.terminals) < 2:
        return replace(overlay, status=f"{head} Nothing needs to be bought.")
    enough = (
        f"The {count(len(instance.links), 'link')} can mend that"
        if structure
        else "All is in order"
    )
    return replace(overlay, status=f"{head} {enough}: press Run.")


def _mark_minimum_cuts(overlay: Overlay, structure: Projections) -> str:
    cactus = structure.cactus
    home = cactus.home()
    if cactus.connectivity > 1 or not nx.is_tree(overlay.instance.graph()):
        for i, (u, v) in enumerate(overlay.instance.edges):
            if home[u] != home[v]:
                overlay.edges[i] = {"role": "weak-edge"}
    return f"λ = {cactus.connectivity}, with {count(cactus.count_cuts(), 'minimum cut')}"
