"""Settings that come from elsewhere, such as from a link, made to fit their instance."""

from contextlib import suppress
from typing import Any

from cacap_core.algorithms.relaxation.sizes import largest_k
from cacap_core.algorithms.rounding.sampling import pick_of
from cacap_core.model.errors import InfeasibleError, InputError
from cacap_core.model.words import listing
from cacap_core.study.numbers import is_quick_to_run
from cacap_core.study.settings import RUN, TREE, uses
from cacap_core.study.study import Study, leaf_order

Fitted = tuple[dict[str, Any], list[str]]  # changes to the settings, and notes for the user


@uses(*RUN)
def fitted_picks(study: Study) -> Fitted:
    """The picks that the run has followed, each by name. With no k, they take the commands'."""
    if study.settings.k is None:
        study = study.with_settings(guided=False)
    followed = {i: pick for i, pick in _undrawn(study).items() if i in dict(study.settings.picks)}
    lapsed = sorted({i + 1 for i, _ in study.settings.picks if i not in followed})
    note = (
        f"The link that you opened picks a component in iteration {listing(map(str, lapsed))} that "
        "this LP solution does not use, so one is drawn at random instead. An LP can have several "
        "optimal solutions, and the link's author may have seen another."
    )
    return {"k": study.k, "picks": tuple(followed.items())}, [note] if lapsed else []


def _undrawn(study: Study) -> dict[int, tuple[str, ...]]:
    """The iterations whose components the seed has not chosen, each with the pick that would."""
    steps = enumerate(study.run().iterations)
    return {i: pick_of(step.solution, step.component) for i, step in steps if step.draw is None}


def without_before(study: Study, must_run: bool = False) -> dict[str, Any]:
    """Changes to the settings that end a what-if, and leave the run and the tree as they are."""
    changes: dict[str, Any] = {"before": None}
    with suppress(InputError, InfeasibleError):
        if (must_run or is_quick_to_run(study)) and (picks := _undrawn(study)):
            changes |= {"k": study.k, "picks": tuple(picks.items())}
    with suppress(InputError, InfeasibleError):
        tree = None if study.instance.problem == "witness" else study.tree_choice()
        changes |= {"tree": tree, "root": study.witness().rooted.root, "order": leaf_order(study)}
    return changes


@uses(*TREE)
def fitted_tree(study: Study) -> Fitted:
    """A tree of this instance, a root that is one of its leaves, and an order of final nodes."""
    changes: dict[str, Any] = {}
    notes = []
    if study.settings.tree:
        try:
            study.tree_choice()
        except InputError as error:
            study, changes["tree"] = study.with_settings(tree=None), None
            notes.append(f"Ignored the link's tree. {error}")
    tree, order = study.tree(), study.settings.order
    given = study.instance.root if study.instance.problem == "witness" else None
    if (root := study.settings.root or given) and root not in tree.leaves():
        changes["root"] = tree.leaves()[0]
        notes.append(
            f"The root must be a leaf of the tree, and “{root}” is not. "
            f"So “{changes['root']}” is the root instead."
        )
    if unknown := [v for v in order if v not in tree.final]:
        changes["order"] = tuple(v for v in order if v in tree.final)
        notes.append(f"Ignored {listing(unknown)} in the link's order: no such final node is here.")
    return changes, notes


@uses("k")
def choices_of_k(study: Study) -> tuple[list[int], int]:
    """The values of k for a menu, and the one in use."""
    study.refuse_unreduced()
    return sorted({*range(2, max(4, largest_k(study.reduction.steiner)) + 1), study.k}), study.k


@uses(*TREE)
def has_dearer_tree(study: Study) -> bool:
    """Whether the user has picked links that are not optimal."""
    return len(study.chosen()) > study.optimum().cost
