"""A slider through views of one figure, as `assets/js/activities/sweep.js` takes it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from cacap_core.scene.figures import Figure
from cacap_core.scene.text.pieces import Text


@dataclass(frozen=True)
class Setting:
    """One position of the slider."""

    label: Text
    caption: Text
    figure: Figure


def sweep(
    name: str, views: Sequence[Setting], goal: int, play: str | None = None
) -> dict[str, Any]:
    """The reader is to reach the view `goal`. `play` labels a button that runs through all."""
    return {"kind": "sweep", "name": name, "views": views, "start": 0, "goal": goal, "play": play}
