"""What stands beside a tree in the Lab: the challenges, and the views that say where to look."""

from fractions import Fraction
from functools import partial

import streamlit as st

from cacap_core import formats
from cacap_core.analysis.block_tap import block_tap_of
from cacap_core.analysis.patterns.sweep import Dial, dials, limit_of, sweep
from cacap_core.analysis.patterns.tally import Tally
from cacap_core.charts import lab
from cacap_core.export.files import file_stem
from cacap_core.formats import assets
from cacap_core.hunt.ladder import Challenge, challenge_for, challenges
from cacap_core.model.instance import Instance
from cacap_core.model.patterns.tree import PatternTree
from cacap_core.model.words import count
from cacap_core.story.editor import surplus, sweep_words
from cacap_core.story.editor.history import Entry
from cacap_core.story.editor.lab import scores
from cacap_core.story.editor.lab_tree import (
    advice_for,
    patterns_of,
    rooted_study,
    tally_of,
    tree_instance,
)
from cacap_core.study import Study
from pages.widgets import below, work, workspace
from pages.widgets.messages import deferred, explained, plain
from pages.widgets.toolbar import following, view_menu

_VIEWS = {
    "why": "Why",
    "edits": "Edits",
    "sweep": "Sweep",
    "rivals": "Rivals",
    "history": "History",
}


def tree_study() -> Study:
    """A study of the user's tree, or of the optimal tree of their network."""
    space = workspace.current()
    with space.lock:  # one edit can change both
        own = work.study(space.instance, space.settings)
    return rooted_study(own, own.derive(tree_instance))


def challenge(tally: Tally | None) -> Challenge:
    """The challenge whose target gives the colours."""
    chosen = workspace.current().views.get("target")
    return challenge_for(tally.average if tally else Fraction(0), chosen)


def render(study: Study, as_patterns: bool) -> None:
    """Draw the column for a drawing that is a tree."""
    space, tally = workspace.current(), study.derive(tally_of)
    with space.lock:
        now = space.history.add(study, space.marks)
    with st.container(key="lab-side"):
        _ladder(tally)
        offered = {key: name for key, name in _VIEWS.items() if as_patterns or key != "sweep"}
        view = view_menu("aid", offered)
        with explained():
            if view == "why":
                _why(tally)
            elif view == "edits":
                _edits(study, as_patterns, tally)
            elif view == "sweep":
                _sweep(study, study.derive(patterns_of))
            elif view == "rivals":
                _rivals(study)
            elif now:
                _history(now)


def _ladder(tally: Tally) -> None:
    views, aim = workspace.current().views, challenge(tally)
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="ladder"):
        st.markdown("**Beat**", width="content")
        for rung in challenges():
            st.button(
                ("✓ " if tally.average > rung.target else "") + rung.title,
                key=f"rung-{rung.title}",
                type="primary" if rung == aim else "secondary",
                help=rung.meaning,
                on_click=partial(views.update, target=rung.title),
            )
    with st.container(horizontal=True, vertical_alignment="center", key="standing"):
        st.markdown(surplus.standing(tally, aim.target), width="stretch")
        with st.popover("Hints", type="tertiary"):
            for number, hint in enumerate(aim.hints, 1):
                st.expander(f"Hint {number} for {aim.title}", expanded=number == 1).markdown(hint)


def _why(tally: Tally) -> None:
    rows = surplus.accounts(tally, challenge(tally).target)
    table = ["| Nodes with | How many | Surplus |", "|---|--:|--:|"] + [
        f"| {row.which} | {row.nodes:,} | {surplus.signed(row.surplus)} |" for row in rows
    ]
    st.markdown(assets.text("notes/surplus.md").replace("{table}", "\n".join(table)))


def _edits(study: Study, as_patterns: bool, tally: Tally) -> None:
    space, advice = workspace.current(), study.derive(advice_for, as_patterns)
    if not advice:
        further = (
            "Try two at once."
            if as_patterns
            else "Try the Patterns view, where one edit changes all copies."
        )
        st.markdown(f"None of the single edits that were tried raises the average. {further}")
        return
    st.markdown("These single edits raise the average most. Click one to make it.")
    for i, (words, after, average) in enumerate(advice):
        reached = surplus.told_apart(average, tally.average)[0]
        st.button(
            f"{plain(words)}  \n**{reached}** on {count(after.size, 'node')}",
            key=f"edit-{i}-{after.fingerprint}",
            width="stretch",
            on_click=space.take_patterns if as_patterns else space.load,
            args=(after,),
        )


def _sweep(study: Study, tree: PatternTree) -> None:
    views = workspace.current().views
    by_label = {sweep_words.label(dial): dial for dial in dials(tree)}
    if not by_label:
        st.markdown("This tree has no number to sweep. Give its pattern some children.")
        return
    label = views["dial"] if views.get("dial") in by_label else next(iter(by_label))
    labels = {name: name for name in by_label}
    chosen = following("dial", labels, label, lambda name: views.update(dial=name))
    with st.container(horizontal=True, vertical_alignment="center"):
        st.selectbox("The number to sweep", labels, label_visibility="collapsed", **chosen)
        close_up = st.toggle("Close-up")
    dial = by_label[label]
    averages, limit = study.remember(
        ("sweep", tree, dial), lambda budget: (sweep(tree, dial, budget), limit_of(tree, dial))
    )
    key = f"sweep-{hash((tree, dial))}"
    below.chart(
        lab.sweep(label, averages, dial.reading(tree), limit.average if limit else None, close_up),
        key,
        on_select=partial(_take_point, key, tree, dial),
        selection_mode="points",
    )
    st.markdown(plain(sweep_words.remark(dial, averages, limit)))


def _take_point(key: str, tree: PatternTree, dial: Dial) -> None:
    for point in st.session_state[key].selection.points[:1]:
        with deferred():
            workspace.current().take_patterns(
                Instance.of_pattern(dial.turned(tree, int(point["x"])))
            )


def _rivals(study: Study) -> None:
    space = workspace.current()
    study.instance.require_written_out()
    below.chart(lab.gauge(study.derive(scores, space.marks, space.settings.seed)), "gauge")
    below.definition("rivals")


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


def ways_out(study: Study) -> None:
    """Buttons that take the tree elsewhere."""
    instance = study.instance

    def as_network() -> None:
        space = workspace.current()
        with deferred():
            space.load(block_tap_of(study.tree(), f"{instance.name or 'Your tree'}, as Block-TAP"))
            space.destination = "reduce"

    st.button("Open as Block-TAP", on_click=as_network, type="tertiary")
    below.download("Download", partial(formats.dumps, instance), f"{file_stem(instance.name)}.json")
