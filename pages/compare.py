"""The Compare page: the user's own attempt, and Algorithm 1 beside other methods."""

from contextlib import suppress
from functools import partial
from statistics import mean

import streamlit as st

import pages.widgets.startup  # noqa: F401
from cacap_core.charts import compare, lp
from cacap_core.export.tables import DataTable
from cacap_core.model.errors import LimitError
from cacap_core.story.problem.attempt import Attempt, attempt_story
from cacap_core.story.problem.phrases import guarantee_remark, optimum_name
from cacap_core.study import Study, experiments
from pages.widgets import below, work, workspace
from pages.widgets.components import player
from pages.widgets.shell import run_app
from pages.widgets.toolbar import toolbar, view_menu

_LABELS = {
    "try": "Try it yourself",
    "seeds": "Many seeds",
    "k": "The LP over k",
    "ratios": "Known ratios",
}
_WALKABLE = 8  # terminals up to which every outcome is walked


def _attempt(study: Study) -> None:
    state = st.session_state
    if state.get("attempted") != study.instance:
        state.attempted, state.attempt = study.instance, Attempt()

    def toggle(kind: str, i: int) -> None:
        state.attempt = state.attempt.toggled(kind, i)

    player(study, attempt_story, state.attempt, actions={"toggle": toggle})


def _open_run(key: str) -> None:
    for point in st.session_state[key].selection.points[:1]:
        space, data = workspace.current(), point["customdata"]
        k, seed = data.values() if isinstance(data, dict) else data
        space.choose(k=k, seed=seed, picks=())
        space.destination = "round"


def _usual_ks(ks: list[int], terminals: int) -> list[int]:
    """The values of k that are run unasked: fewer on larger instances."""
    if terminals <= 30:
        return [k for k in ks if k <= 4]
    if terminals <= 100 and ks:
        return [min(3, max(ks))]
    return []


def _seeds(study: Study) -> None:
    (size, own_k), ks = study.derive(experiments.sizes), study.derive(experiments.quick_ks)
    with st.container(horizontal=True, gap="large"):
        chosen = st.pills("Values of k", ks, selection_mode="multi", default=_usual_ks(ks, size))
        seeds = st.segmented_control(
            "Seeds", (10, 30, 100, 300), default=30 if size <= 16 else 10, required=True
        )
    runs = {k: experiments.outcomes(study, k, seeds) for k in sorted(chosen)}
    others = {
        optimum_name(study): study.optimum().cost,
        "reverse delete": study.derive(experiments.reverse_delete),
    }
    if isinstance(by_networkx := study.derive(experiments.networkx_cost), int):
        others["networkx"] = by_networkx
    for column, pruned in zip(st.columns(2), (False, True), strict=True):
        with column:
            key = f"runs-{pruned}"
            below.chart(
                compare.distribution(runs, pruned, others),
                key,
                on_select=partial(_open_run, key),
                selection_mode="points",
            )
    rows: list[tuple[object, ...]] = []
    for k, outcomes in runs.items():
        exact, costs = "too many outcomes", [outcome.cost for outcome in outcomes]
        with suppress(LimitError):
            exact = str(experiments.exact_mean(study, k)) if size <= _WALKABLE else exact
        rows.append(
            (
                f"Algorithm 1, k = {k}",
                round(mean(costs), 3),
                max(costs),
                round(mean(o.pruned for o in outcomes), 3),
                exact,
            )
        )
    rows += [(name, cost, cost, None, str(cost)) for name, cost in others.items()]
    st.markdown(
        "Click a bar to open one of its runs on the Round page. *Pruning* drops each bought link"
        " that the others can do without. *Reverse delete* buys all links, and then prunes."
    )
    below.tables(
        [
            DataTable(
                "Methods",
                ("method", "mean", "worst", "mean after pruning", "exact expected cost"),
                rows,
            )
        ]
    )
    if isinstance(by_networkx, str):
        st.markdown(f"networkx's `k_edge_augmentation` is left out: {by_networkx}.")
    st.markdown(guarantee_remark(max(runs, default=own_k), size))


def render() -> None:
    """Draw the page."""
    with toolbar():
        view = view_menu("view", _LABELS)
        if view == "try":
            st.button("Start over", on_click=lambda: st.session_state.update(attempt=Attempt()))
    study = work.study()
    if view == "try":
        _attempt(study)
    elif view == "seeds":
        _seeds(study)
    elif view == "k":
        below.chart(study.derive(lp.over_k), "over-k")
        below.definition("lower-bound")
    else:
        below.chart(compare.landscape(), "landscape")
        below.definition("ratios")


if __name__ == "__main__":
    run_app()
