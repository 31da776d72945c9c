"""Settings that come from elsewhere, such as from a link, made to fit their instance."""

from contextlib import suppress
from dataclasses import replace

from cacap_core.algorithms.relaxation.sizes import largest_k
from cacap_core.algorithms.rounding.sampling import Pick, pick_of
from cacap_core.model.errors import CacapError
from cacap_core.model.words import listing
from cacap_core.study.study import RUN, TREE, Settings, Study, uses


def fitted(study: Study) -> tuple[Settings, list[str]]:
    """Picks that come without a k were made at the commands' k. A tree must be this instance's."""
    settings, notes = study.settings, []
    if settings.picks:
        with suppress(CacapError):  # the page says what the instance lacks
            settings = replace(settings, k=study.k)
    if settings.tree:
        try:
            study.tree_choice()
        except CacapError as error:
            settings = replace(settings, tree=None)
            notes.append(f"Ignored the link's tree. {error}")
    return settings, notes


@uses(*RUN)
def picks_in_effect(study: Study) -> tuple[tuple[tuple[int, Pick], ...], str]:
    """The picks that the run has followed, each by name, and a note on any others."""
    steps = enumerate(study.run().iterations)
    followed = {i: pick_of(step.solution, step.component) for i, step in steps if step.draw is None}
    lapsed = sorted({i + 1 for i, _ in study.settings.picks if i not in followed})
    note = (
        f"The link that you opened picks a component in iteration {listing(map(str, lapsed))} that "
        "this LP solution does not use, so one is drawn at random instead. An LP can have several "
        "optimal solutions, and the link's author may have seen another."
    )
    return tuple(followed.items()), note if lapsed else ""


@uses("k")
def choices_of_k(study: Study) -> tuple[list[int], int]:
    """The values of k for a menu, and the one in use."""
    study.refuse_unreduced()
    return sorted({*range(2, max(4, largest_k(study.reduction.steiner)) + 1), study.k}), study.k


@uses(*TREE)
def has_dearer_tree(study: Study) -> bool:
    """Whether the user has picked links that are not optimal."""
    return len(study.chosen()) > study.optimum().cost
