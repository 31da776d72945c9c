"""The Lab's Drawing view: a tree, node by node."""

import streamlit as st

from cacap_core.analysis.patterns.tally import Tally
from cacap_core.analysis.rules import by_root
from cacap_core.charts import lab
from cacap_core.lab.drawn_tree import lab_overlay
from cacap_core.lab.tree import tally_of
from cacap_core.model import limits
from cacap_core.model.errors import InputError
from cacap_core.story.build.canvas import canvas_of
from cacap_core.study import Study
from pages.panels import lab_side
from pages.shell import session
from pages.widgets import results
from pages.widgets.editor import editor

_ROOTS_UNASKED = 60  # nodes up to which every root is tried after each edit


def _tally(study: Study) -> Tally | None:
    """None while the drawing is no tree. The canvas says why."""
    try:
        return study.derive(tally_of)
    except InputError:
        return None


def render(study: Study) -> None:
    """Draw the tool."""
    marks, instance, tally = session.document().marks, study.instance, _tally(study)
    canvas, side = st.columns([2, 1])
    with canvas:
        if instance.size <= limits.MAX_DRAWN:
            shown = study.derive(canvas_of, lab_overlay, marks, lab_side.challenge(tally).target)
            editor(shown.parts or {}, lab=True)
        else:
            st.info(
                f"This tree has {instance.size:,} nodes, and the canvas takes {limits.MAX_DRAWN}."
            )
            st.button("Show its patterns", on_click=lambda: session.show(tool="families"))
    with side:
        if tally is None:
            results.definition("lab")
            return
        lab_side.render(study, as_patterns=False)
    if instance.size <= _ROOTS_UNASKED or (
        instance.nodes and st.toggle("Show the score for every root")
    ):
        order = study.settings.order or instance.order
        averages = study.remember(
            ("roots", order), lambda budget: by_root(study.tree(), order, budget)
        )
        results.chart(lab.profile("Algorithm 2 from every root", "root", averages), "roots")
