"""The lab's families of trees, with sliders, and the score over their parameters."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from fractions import Fraction
from itertools import product
from typing import Any

import streamlit as st

from cacap_core.charts import lab
from cacap_core.instances.families import caterpillar, final_path, layered
from cacap_core.model.budget import Budget
from cacap_core.model.errors import LimitError
from cacap_core.model.instance import Instance
from cacap_core.model.words import count, exactly
from cacap_core.story.editor.lab import scores
from cacap_core.study import Study
from pages.widgets import below, work
from pages.widgets.lab_hand import open_in_lab
from pages.widgets.messages import plain

_FIRST_FAN_OUTS = (4, 4, 4, 2, 2, 2)


def _sweep(
    key: object, make: Callable[[Any], Instance], points: Iterable[Any]
) -> dict[Any, Fraction]:
    """Algorithm 2's average at each point whose tree is within the limits."""
    every = list(points)

    def compute(budget: Budget) -> dict[Any, Fraction]:
        averages = {}
        for i, point in enumerate(every):
            budget.report("Scoring the family", i / len(every))
            with suppress(LimitError):
                averages[point] = Study(make(point)).witness().average
        return averages

    return work.study(Instance()).remember(("sweep", key), compute)


def _layers() -> tuple[Instance, Any]:
    depth = st.slider("Layers", 2, len(_FIRST_FAN_OUTS), 3)
    fans = [st.slider(f"Fan-out {i + 1}", 1, 16, _FIRST_FAN_OUTS[i]) for i in range(depth)]
    tree, above = layered(fans), tuple(fans[:-2])
    grid = _sweep(above, lambda last: layered((*above, *last)), product(range(1, 9), repeat=2))
    return tree, lab.heat_map(f"fan-out {depth - 1}", f"fan-out {depth}", grid)


def _caterpillars() -> tuple[Instance, Any]:
    length, legs = st.slider("Nodes on the path", 1, 100, 30), st.slider("Leaves on each", 1, 8, 3)
    grid = _sweep(
        "caterpillar",
        lambda point: caterpillar(*point),
        product((2, 5, 10, 20, 30, 50, 100), range(1, 9)),
    )
    return caterpillar(length, legs), lab.heat_map("nodes on the path", "leaves on each", grid)


def _paths() -> tuple[Instance, Any]:
    averages = _sweep("path", final_path, range(2, 61))
    return final_path(st.slider("Nodes t", 2, 60, 8)), lab.profile(
        "Algorithm 2's average", "t", averages
    )


def render() -> None:
    """Draw the tool."""
    families = {
        "Layered trees": _layers,
        "Caterpillars": _caterpillars,
        "Theorem 11's path": _paths,
    }
    sliders, sweep, side = st.columns([2, 4, 3], gap="medium")
    with sliders:
        tree, chart = families[st.radio("Family", families)]()
    with sweep:
        below.chart(chart, "sweep")
    with side:
        found = work.study(tree).derive(scores, (), 0)
        st.markdown(
            plain(
                f"{tree.name} has {count(len(tree.nodes), 'node')}. Algorithm 2's average is"
                f" {exactly(found['Algorithm 2'])}."
            )
        )
        below.chart(lab.gauge(found), "family-gauge")
        st.button("Edit this tree by hand", on_click=open_in_lab, args=(tree,), type="primary")
