"""What the lab shows about a tree: Algorithm 2 laid over the drawing, and its rivals' scores."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

from cacap_core.analysis import rules
from cacap_core.analysis.best import MOST_ENUMERATED, best_by_contraction, best_of_all, score
from cacap_core.model.errors import CacapError, InputError, LimitError
from cacap_core.model.instance import Instance, Pair
from cacap_core.model.words import count, exactly
from cacap_core.scene.layout.arcs import route
from cacap_core.story.editor.overlay import Overlay
from cacap_core.study import Settings, Study
from cacap_core.study.study import TREE, uses


@uses(*TREE)
def tree_instance(study: Study) -> Instance:
    """The instance if it is a tree already; else the tree of its optimum, or an empty one."""
    instance = study.instance
    if instance.problem == "witness":
        return instance
    with suppress(CacapError):
        tree = study.tree()
        inner = sorted(set(tree.final) - set(tree.leaves()))
        name = f"The optimal tree of {instance.name or 'your drawing'}"
        return Instance.of(
            tree.edges,
            problem="witness",
            nodes=tree.nodes,
            final=inner,
            root=study.witness().rooted.root if study.settings.root is None else None,
            name=name,
            credit=instance.credit,
        )
    return Instance("witness")


def rooted_study(study: Study, instance: Instance) -> Study:
    """A study of the lab's tree. A root that is no longer a leaf gives way to the first leaf."""
    with suppress(InputError):
        if instance.root not in study.with_instance(instance).tree().leaves():
            instance = replace(instance, root=None)
    own = study.instance.problem == "witness"
    return study.with_instance(
        instance, Settings(root=study.settings.root, order=study.settings.order) if own else None
    )


@uses(*TREE)
def lab_overlay(study: Study, marks: Sequence[Pair]) -> Overlay:
    """The marked paths, the witness edges and w. A whole witness tree of the user's own wins."""
    instance = study.instance
    if not instance.nodes:
        return Overlay(instance, "The canvas is empty. Click it to place the first node.")
    try:
        witness = rules.with_marks(study.witness(), marks)
    except InputError as error:
        return Overlay(instance, str(error), trouble=True)
    overlay = Overlay(
        instance, root=witness.rooted.root, legend={"witness-active": "your witness edge"}
    )
    w, who = (
        witness.w,
        "Algorithm 2" if witness.marked == study.witness().marked else "With your marks",
    )
    overlay.status = (
        f"{who}: the average of H(w) over {count(len(w), 'node')} is {exactly(witness.average)}."
    )
    if instance.links:
        try:
            own = score(witness.tree, instance.links)
            w = own.w
            overlay.status = (
                f"Your witness tree: the average of H(w) is {exactly(own.average)}."
                f" {overlay.status}"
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
    overlay.nodes = {v: {"badge": str(value)} for v, value in w.items()}
    overlay.nodes[witness.rooted.root] = {
        "badge": f"root, {w[witness.rooted.root]}",
        "pinned": True,
    }
    return overlay


def _own_scores(study: Study, marks: Sequence[Pair]) -> dict[str, Fraction]:
    witness, found = study.witness(), {}
    with suppress(InputError):
        if study.instance.links:
            found["Your witness tree"] = score(witness.tree, study.instance.links).average
    if marks and (marked := rules.with_marks(witness, marks)).marked != witness.marked:
        found["Your marks"] = marked.average
    found["Algorithm 2"] = witness.average
    return found


def own_average(study: Study, marks: Sequence[Pair]) -> Fraction:
    """The score that the canvas shows: of the user's witness tree, their marks, or Algorithm 2."""
    return next(iter(_own_scores(study, marks).values()))


@uses(*TREE)
def scores(study: Study, marks: Sequence[Pair], seed: int) -> dict[str, Fraction]:
    """The average under each rule that applies, the user's own first."""
    witness, found = study.witness(), _own_scores(study, marks)
    tree = witness.tree
    found["Shortest paths"] = rules.shortest_paths(witness).average
    found["Random children"] = rules.random_children(witness, seed).average
    found["A star at the root"] = rules.star(witness).average
    with suppress(LimitError):
        found["Best by contraction"] = study.remember(
            "best", lambda budget: best_by_contraction(tree, budget).average
        )
    if len(tree.final) <= MOST_ENUMERATED:
        found["Optimal, of all trees"] = study.remember(
            "optimal", lambda _: best_of_all(tree).average
        )
    return found
