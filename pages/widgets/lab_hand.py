"""The lab's drawing table: a tree, its scores, and the trees before it."""

from functools import partial

import streamlit as st

from cacap_core import formats
from cacap_core.analysis.block_tap import block_tap_of
from cacap_core.analysis.rules import by_root
from cacap_core.charts import lab
from cacap_core.export.files import file_stem
from cacap_core.model.instance import Instance
from cacap_core.story.editor.document import canvas_of
from cacap_core.story.editor.history import Entry
from cacap_core.story.editor.lab import lab_overlay, rooted_study, scores, tree_instance
from cacap_core.study import Study
from pages.widgets import below, work, workspace
from pages.widgets.components import editor
from pages.widgets.messages import deferred, plain

_ROOTS_UNASKED = 60  # nodes up to which every root is tried after each edit


def open_in_lab(instance: Instance) -> None:
    """Load a tree, and turn to the drawing table."""
    space = workspace.current()
    space.load(instance)
    space.views["tool"] = "hand"


def _history(now: Entry) -> None:
    space = workspace.current()
    with space.lock:
        by_number = {entry.number: entry for entry in space.history.newest_first()}

    def go_back() -> None:
        if entry := by_number.get(st.session_state.moment):
            space.load(entry.instance)
            space.choose(root=entry.settings.root, order=entry.settings.order)
            space.marks = entry.marks

    # A form, because only a press may replace the drawing; a menu can fire during fast edits.
    with (
        st.form("history", border=False),
        st.container(horizontal=True, vertical_alignment="bottom"),
    ):
        st.selectbox(
            f"History (this is tree {now.number})",
            by_number,
            index=None,
            format_func=lambda n: str(by_number[n]),
            placeholder="An earlier tree",
            key="moment",
        )
        st.form_submit_button("Go back", on_click=go_back)


def _as_network(study: Study) -> None:
    space = workspace.current()
    with deferred():
        space.load(
            block_tap_of(study.tree(), f"{study.instance.name or 'Your tree'}, as Block-TAP")
        )
        space.destination = "reduce"


def render() -> None:
    """Draw the tool."""
    space = workspace.current()
    with space.lock:  # one edit can change all three
        drawn, settings, marks = space.instance, space.settings, space.marks
    own = work.study(drawn, settings)
    study = rooted_study(own, own.derive(tree_instance))
    instance, shown = study.instance, study.derive(canvas_of, lab_overlay, marks)
    with space.lock:
        now = space.history.add(study, marks)
    canvas, side = st.columns([2, 1])
    with canvas:
        if shown.parts:
            editor(shown.parts, lab=True)
        else:
            st.info(plain(f"{shown.status} This tree is too large for the canvas."))
    if now is None:
        with side:
            below.definition("lab")
        return
    with side:
        found = study.derive(scores, marks, space.settings.seed)
        below.chart(lab.gauge(found), "gauge")
        _history(now)
        with st.container(horizontal=True):
            st.button("Open as Block-TAP", on_click=_as_network, args=(study,))
            below.download(
                "Download", partial(formats.dumps, instance), f"{file_stem(instance.name)}.json"
            )
        below.definition("lab")
    if len(instance.nodes) <= _ROOTS_UNASKED or st.toggle("Show the score for every root"):
        order = study.settings.order or instance.order
        averages = study.remember(
            ("roots", order), lambda budget: by_root(study.tree(), order, budget)
        )
        below.chart(lab.profile("Algorithm 2 from every root", "root", averages), "roots")
