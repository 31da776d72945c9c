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
from cacap_core.hunt.challenges import Challenge, challenge_for, challenges
from cacap_core.lab import surplus, sweep_words
from cacap_core.lab.drawn_tree import scores
from cacap_core.lab.tree import (
    advice_for,
    patterns_of,
    rooted_study,
    tally_of,
    tree_instance,
)
from cacap_core.model.instance import Instance
from cacap_core.model.patterns.tree import PatternTree
from cacap_core.model.words import count
from cacap_core.study import Study
from cacap_core.workspace.actions import Edit, Load
from pages.shell import jobs, session
from pages.shell.errors import explained
from pages.shell.messages import deferred, plain
from pages.widgets import results
from pages.widgets.bound import menu, view_menu

_VIEWS = {"why": "Why", "edits": "Edits", "sweep": "Sweep", "rivals": "Rivals"}


def tree_study() -> Study:
    """A study of the user's tree, or of the optimal tree of their network."""
    document = session.document()
    own = jobs.study(document.instance, document.settings)
    return rooted_study(own, own.derive(tree_instance))


def challenge(tally: Tally | None) -> Challenge:
    """The challenge whose target gives the colours."""
    chosen = session.document().view.get("target")
    return challenge_for(tally.average if tally else Fraction(0), chosen)


def render(study: Study, as_patterns: bool) -> None:
    """Draw the column for a drawing that is a tree."""
    tally = study.derive(tally_of)
    with st.container(key="lab-side"):
        _challenges(tally)
        offered = {key: name for key, name in _VIEWS.items() if as_patterns or key != "sweep"}
        view = view_menu("aid", offered)
        with explained():
            if view == "why":
                _why(tally)
            elif view == "edits":
                _edits(study, as_patterns, tally)
            elif view == "sweep":
                _sweep(study, study.derive(patterns_of))
            else:
                _rivals(study)


def _challenges(tally: Tally) -> None:
    aim = challenge(tally)
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="challenges"):
        st.markdown("**Beat**", width="content")
        for offered in challenges():
            st.button(
                ("✓ " if tally.average > offered.target else "") + offered.title,
                key=f"offered-{offered.title}",
                type="primary" if offered == aim else "secondary",
                help=offered.meaning,
                on_click=partial(session.show, target=offered.title),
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
    advice = study.derive(advice_for, as_patterns)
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
            on_click=session.do,
            args=(Edit(after, what="the suggested edit"),),
        )


def _sweep(study: Study, tree: PatternTree) -> None:
    view = session.document().view
    by_label = {sweep_words.label(dial): dial for dial in dials(tree)}
    if not by_label:
        st.markdown("This tree has no number to sweep. Give its pattern some children.")
        return
    label = view["dial"] if view.get("dial") in by_label else next(iter(by_label))
    labels = {name: name for name in by_label}
    with st.container(horizontal=True, vertical_alignment="center"):
        menu("The number to sweep", labels, label, lambda name: session.show(dial=name))
        close_up = st.toggle("Close-up")
    dial = by_label[label]
    averages, limit = study.remember(
        ("sweep", tree, dial), lambda budget: (sweep(tree, dial, budget), limit_of(tree, dial))
    )
    key = f"sweep-{hash((tree, dial))}"
    results.chart(
        lab.sweep(label, averages, dial.reading(tree), limit.average if limit else None, close_up),
        key,
        on_select=partial(_take_point, key, tree, dial),
        selection_mode="points",
    )
    st.markdown(plain(sweep_words.remark(dial, averages, limit)))


def _take_point(key: str, tree: PatternTree, dial: Dial) -> None:
    for point in st.session_state[key].selection.points[:1]:
        with deferred():
            session.do(Edit(Instance.of_pattern(dial.turned(tree, int(point["x"])))))


def _rivals(study: Study) -> None:
    document = session.document()
    study.instance.require_written_out()
    results.chart(lab.gauge(study.derive(scores, document.marks, document.settings.seed)), "gauge")
    results.definition("rivals")


def ways_out(study: Study) -> None:
    """Buttons that take the tree elsewhere."""
    instance = study.instance

    def as_network() -> None:
        with deferred():
            name = f"{instance.name or 'Your tree'}, as Block-TAP"
            session.do(Load(block_tap_of(study.tree(), name), source="converted"))
            session.show(page="reduce")

    st.button("Open as Block-TAP", on_click=as_network, type="tertiary")
    results.download(
        "Download", partial(formats.dumps, instance), f"{file_stem(instance.name)}.json"
    )
