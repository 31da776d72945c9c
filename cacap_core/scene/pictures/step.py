"""The subtree that makes a step of the staircase: its marked path, and what hangs beside that."""

from collections.abc import Sequence

import numpy as np

from cacap_core.analysis.ceiling.staircase import Step
from cacap_core.model.words import count
from cacap_core.scene.frames import Panel
from cacap_core.scene.items import Items, edge, node
from cacap_core.scene.pictures.copies import View

_PANEL = Panel.around("step", "The subtree of this step", np.array([[-0.6, 0], [0, 1], [2.8, 5]]))


def step_picture(steps: Sequence[Step], place: int, ids: Sequence[str]) -> View:
    """Each triangle is the subtree of an earlier step, and lights the one with that id."""
    path, panel = steps[place].path, _PANEL.id
    drop = min(2.2, 5 / max(1, len(path) - 1))
    items: Items = {}
    for i, (w, others, other) in enumerate(path):
        role = "final" if i == len(path) - 1 else "steiner"
        items[f"on{i}"] = node(panel, (0, i * drop), role, badge=f"w = {w}", pinned=True)
        if i:
            items[f"down{i}"] = edge(panel, f"on{i - 1}", f"on{i}", "marked")
        if others:
            size = steps[other].size
            words = f"{size:,} nodes" if size > 1 else count(others, "leaf", "leaves")
            at, role = (1.1, (i + 0.6) * drop), "subtree" if size > 1 else "final"
            items[f"beside{i}"] = node(panel, at, role, words, pinned=True, keys=[ids[other]])
            items[f"across{i}"] = edge(panel, f"on{i}", f"beside{i}", "tree")
            if size > 1 and others > 1:
                items[f"beside{i}"]["badge"] = f"× {others}"
    return View(_PANEL, items)
