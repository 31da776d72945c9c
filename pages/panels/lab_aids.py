"""The views beside the Lab's tree that say where to look."""

from fractions import Fraction
from functools import partial

import streamlit as st

from cacap_core.analysis.patterns.sweep import Dial, dials, limit_of, sweep
from cacap_core.analysis.patterns.tally import Tally
from cacap_core.charts import lab
from cacap_core.formats import assets
from cacap_core.lab import surplus, sweep_words
from cacap_core.lab.tree import advice_for, patterns_of
from cacap_core.model.instance import Instance
from cacap_core.model.patterns.tree import PatternTree
from cacap_core.model.words import count
from cacap_core.study import Study
from cacap_core.study.records import records_for
from cacap_core.workspace.actions import Edit
from pages.shell import session
from pages.shell.messages import deferred, plain
from pages.widgets import results
from pages.widgets.bound import menu
from pages.widgets.weight import open_patterns


def why(tally: Tally, target: Fraction) -> None:
    """The definitions, and the surplus of the nodes that gain and of those that lose."""
    rows = surplus.accounts(tally, target)
    table = ["| Nodes with | How many | Surplus |", "|---|--:|--:|"] + [
        f"| {row.which} | {row.nodes:,} | {surplus.signed(row.surplus)} |" for row in rows
    ]
    note = assets.text("notes/surplus.md")
    st.markdown(note.format(table="\n".join(table), target=round(float(target), 6)))


def edits(study: Study, as_patterns: bool, tally: Tally) -> None:
    """A button for each of the best single edits."""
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


def sweeps(study: Study) -> None:
    """The average as one number in the patterns changes."""
    view, tree, rule = session.document().view, study.derive(patterns_of), study.settings.weight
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
        ("sweep", tree, dial, rule),
        lambda budget: (sweep(tree, dial, budget, rule), limit_of(tree, dial, rule)),
    )
    key = f"sweep-{hash((tree, dial))}"
    results.chart(
        lab.sweep(
            label, averages, dial.reading(tree), limit.average if limit else None, close_up, rule
        ),
        key,
        on_select=partial(_take_point, key, tree, dial),
        selection_mode="points",
    )
    st.markdown(plain(sweep_words.remark(dial, averages, limit)))


def _take_point(key: str, tree: PatternTree, dial: Dial) -> None:
    for point in st.session_state[key].selection.points[:1]:
        with deferred():
            session.do(Edit(Instance.of_pattern(dial.turned(tree, int(point["x"])))))


def sizes(study: Study, tally: Tally) -> None:
    """The worst average found for each size."""
    rule = study.settings.weight
    records = {record.tree.size: record for record in records_for(study, rule)}
    averages = {size: record.average for size, record in records.items()}
    key = f"sizes-{hash((rule, tally.size, tally.average))}"

    def take_point() -> None:
        for point in st.session_state[key].selection.points[:1]:
            if point["curve_number"] == 0:
                size = int(point["x"])
                open_patterns(records[size].tree, f"The worst tree found with {size:,} nodes")

    chart = lab.by_size(averages, (tally.size, tally.average), rule)
    results.chart(chart, key, on_select=take_point, selection_mode="points")
    st.markdown(
        "The line is the worst tree found for each size, and a click on it opens that "
        "tree. The orange point is yours."
    )
