"""Why a safe choice connects the terminals of a cactus: pinching its links leaves one node."""

from itertools import accumulate

import numpy as np

from cacap_core.analysis.pinching import pinched
from cacap_core.model.connectivity.cactus import Cactus
from cacap_core.model.words import listing
from cacap_core.scene.items import group
from cacap_core.scene.pictures.cactus import CactusPicture
from cacap_core.scene.pictures.copies import View
from cacap_core.scene.text.short import LONGEST
from cacap_core.story.reduce.network import NetworkTeller

_MOST_PANELS = 4


def tell_pinching(teller: NetworkTeller, before: View, cactus: Cactus, safe: list[int]) -> None:
    """The first link of `safe`, which `before` shows on the cactus, and then all of them."""
    stage, prose, names = teller.stage, teller.prose, teller.names
    _, *cacti = accumulate((teller.instance.links[i] for i in safe), pinched, initial=cactus)

    def view(step: int) -> View:
        picture = CactusPicture(cacti[step], teller.network)
        whole = len(cacti[step].members) == 1
        label = "all nodes" if whole else listing(cacti[step].members[0], 3)
        if len(label) > LONGEST:
            label = cacti[step].name(0)
        merged = group("cactus", ["k0"], "focus", keys=[f"s{i}" for i in safe[: step + 1]])
        title = f"After contracting {listing(names.labels(safe[: step + 1]), 4)}"
        shown = View(picture.panel, picture.items())
        return shown.with_changes({"path": merged, "k0": {"label": label}}).copy(f"{step}-", title)

    stage.show_instead(before.copy("before-", "The cactus"), view(0))
    words = prose.step(
        "cactus.pinch",
        link=names.introduced(safe[0]),
        tag=names.link(safe[0]),
        cuts=cacti[0].count_cuts(),
        before=cactus.count_cuts(),
    )
    stage.snap(words, id="pinch", legend={"focus": "its stops"})
    steps = np.linspace(0, len(safe) - 1, min(len(safe), _MOST_PANELS)).round().astype(int)
    stage.show_instead(*map(view, steps.tolist()))
    words = prose.step("cactus.tied", bought=len(safe))
    stage.snap(words, id="safe", legend={"focus": "the last link's stops"})
