"""The Lab's Drawing view: a tree, node by node."""

from fractions import Fraction

import streamlit as st

from cacap_core.analysis.rules import by_root
from cacap_core.charts import lab
from cacap_core.lab.drawn_tree import lab_overlay
from cacap_core.model import limits
from cacap_core.story.build.canvas import canvas_of
from cacap_core.study import Study
from pages.shell import session
from pages.widgets import results
from pages.widgets.editor import editor

_ROOTS_UNASKED = 60  # nodes up to which every root is tried after each edit


def render(study: Study, target: Fraction) -> None:
    """The canvas."""
    instance = study.instance
    if instance.size <= limits.MAX_DRAWN:
        shown = study.derive(canvas_of, lab_overlay, session.document().marks, target)
        editor(shown.parts or {}, lab=True)
    else:
        st.info(f"This tree has {instance.size:,} nodes, and the canvas takes {limits.MAX_DRAWN}.")
        st.button("Show its patterns", on_click=lambda: session.show(tool="families"))


def render_roots(study: Study) -> None:
    """The score from every root."""
    instance, rule = study.instance, study.settings.weight
    if instance.size <= _ROOTS_UNASKED or (
        instance.nodes and st.toggle("Show the score for every root")
    ):
        order = study.settings.order or instance.order
        averages = study.remember(
            ("roots", order, rule), lambda budget: by_root(study.tree(), order, budget, rule)
        )
        results.chart(lab.profile("Algorithm 2 from every root", "root", averages, rule), "roots")
