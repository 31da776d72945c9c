"""What a user chooses beside the instance."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, TypeVar

from cacap_core.algorithms.rounding.sampling import Pick
from cacap_core.analysis.competition.choice import TreeChoice
from cacap_core.model.instance import Instance
from cacap_core.model.weight import PAPERS, Weight

F = TypeVar("F", bound=Callable[..., Any])
RUN, TREE = ("k", "seed", "picks"), ("root", "order", "tree")  # the settings that choose each
RULE = (*TREE, "weight")  # for what follows the user's weight. All else keeps the paper's


@dataclass(frozen=True)
class Settings:
    """None and () leave the choice to the instance or to the default.

    `guided` turns on the app's defaults, which are chosen for teaching: k = |R| on a small
    instance, and a tree and a root on which paths compete.

    In a what-if, `before` is what the user has started from. Its draws, its tree, its root and its
    order of leaves are then the defaults, as far as the edited instance allows.
    """

    k: int | None = None
    seed: int = 0
    picks: tuple[tuple[int, Pick], ...] = ()
    root: str | None = None
    order: tuple[str, ...] = ()
    tree: TreeChoice | None = None
    guided: bool = False
    before: "Before | None" = None
    weight: Weight = PAPERS

    def picking(self, iteration: int, component: Pick) -> "Settings":
        """With one more pick. Later picks lapse, since they were made among other components."""
        earlier = (pick for pick in self.picks if pick[0] < iteration)
        return replace(self, picks=(*earlier, (iteration, component)))


@dataclass(frozen=True)
class Before:
    """An instance and its settings, as they were before a what-if's first edit."""

    instance: Instance
    settings: Settings


def uses(*settings: str) -> Callable[[F], F]:
    """Marks a function of a study that needs only these settings, for `Study.derive`."""

    def mark(function: F) -> F:
        vars(function)["settings"] = settings
        return function

    return mark
