"""What the lab shows about a tree: Algorithm 2, laid over the drawing."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any

from cacap_core.algorithms.witness.rooted import Rooted
from cacap_core.analysis import rules
from cacap_core.analysis.best import score
from cacap_core.analysis.patterns.tally import rounded_harmonic
from cacap_core.formats import assets
from cacap_core.hunt.drawn_edits import one_of_each_kind
from cacap_core.lab.surplus import about_node, about_subtree, algorithm_name, average_of, signed
from cacap_core.model.errors import InputError
from cacap_core.model.instance import Pair
from cacap_core.scene.layout.arcs import route
from cacap_core.story.build.overlay import Overlay, Remark
from cacap_core.study import Study
from cacap_core.study.settings import RULE, uses

_ALL_BADGES_UP_TO = 40  # nodes. In a larger tree, one copy of a subtree speaks for the others
_ONLY_ITS_OWN = "The scale ignores that, because the Lab tests Algorithm 2's own choices."


def lab_look() -> dict[str, Any]:
    """The usual look, with nodes that leave the colours to the surplus."""
    look = assets.data("look.json")
    blank = {"fill": "paper", "stroke": "muted", "width": 1.2, "quiet": True}
    roles = {name: look["roles"][name] | blank for name in ("steiner", "final")}
    return {**look, "roles": look["roles"] | roles}


@uses(*RULE)
def lab_overlay(study: Study, marks: Sequence[Pair], target: Fraction) -> Overlay:
    """The marked paths, witness edges, w and surpluses. A witness tree of the user's wins."""
    instance = study.given
    instance.require_written_out()
    if not instance.nodes:
        return Overlay(instance, "The canvas is empty. Click it to place the first node.")
    try:
        plain = study.own_witness()
    except InputError as error:
        return Overlay(instance, str(error), trouble=True)
    witness = rules.with_marks(plain, marks)
    overlay = Overlay(
        instance,
        root=witness.rooted.root,
        legend={"witness-active": "your witness edge", "steiner": "non-final node"},
    )
    w, name = witness.w, algorithm_name(study.settings.weight)
    overlay.status = overlay.caption = f"{name}: {average_of(len(w), plain.average)}"
    if witness.marked != plain.marked:
        overlay.caption = f"With these marks, {average_of(len(w), witness.average)}"
        overlay.status = f"With your marks, {average_of(len(w), witness.average)} {_ONLY_ITS_OWN}"
    if instance.links:
        try:
            own = score(witness.tree, instance.links)
            w = own.w
            overlay.caption = f"With this witness tree, {average_of(len(w), own.average)}"
            overlay.status = (
                f"With your witness tree, {average_of(len(w), own.average)} {_ONLY_ITS_OWN}"
            )
        except InputError as error:
            overlay.status, overlay.trouble = f"{overlay.status} {error}", True
    else:
        number = {v: i for i, v in enumerate(instance.nodes)}
        bends = route(overlay.places(), [(number[p], number[q]) for p, q in witness.edges])
        overlay.arcs = [
            (p, q, {"role": "witness", "bend": b})
            for (p, q), b in zip(witness.edges, bends, strict=True)
        ]
        for i, (u, v) in enumerate(instance.edges):
            if witness.marked.get(u) == v or witness.marked.get(v) == u:
                overlay.edges[i] = {"role": "marked"}
    overlay.nodes = _surpluses(witness.rooted, w, target)
    if len(w) > _ALL_BADGES_UP_TO and not instance.links:
        for v in w.keys() - one_of_each_kind(witness):
            del overlay.nodes[v]["badge"]
    return overlay


def _surpluses(rooted: Rooted, w: Mapping[str, int], target: Fraction) -> dict[str, Remark]:
    """Each node's colour, its badge, and what is said when it is selected."""
    own = {v: rounded_harmonic(w[v]) - float(target) for v in rooted.order}
    sums, sizes = rooted.subtree_sums(dict(own)), rooted.subtree_sums(dict.fromkeys(own, 1))
    nodes: dict[str, Remark] = {}
    for v, surplus in own.items():
        badge, about = str(w[v]), f"{v} has {about_node(w[v], target)}."
        if sizes[v] > 1:
            badge += f", Σ = {signed(sums[v])}"
            about += f" Its subtree has {about_subtree(sizes[v], sums[v])}."
        nodes[v] = {"badge": badge, "tint": surplus, "about": about}
    nodes[rooted.root] |= {"badge": f"root of T, {nodes[rooted.root]['badge']}", "pinned": True}
    return nodes
