"""The Compare page: Algorithm 1 beside other methods."""

from functools import partial
from statistics import mean

import streamlit as st

import pages.shell.startup  # noqa: F401
from cacap_core.charts import compare, lp
from cacap_core.export.tables import DataTable
from cacap_core.story.problem.phrases import guarantee_remark, optimum_name
from cacap_core.study import Study, experiments
from cacap_core.workspace.view import SEED_COUNTS
from pages.shell import jobs, session
from pages.shell.navigation import run_app
from pages.widgets import results
from pages.widgets.bound import bound, view_menu
from pages.widgets.toolbar import toolbar

_LABELS = {
    "seeds": "Many seeds",
    "k": "The LP over k",
    "ratios": "Known ratios",
}


def _open_run(key: str) -> None:
    for point in st.session_state[key].selection.points[:1]:
        data = point["customdata"]
        k, seed = data.values() if isinstance(data, dict) else data
        session.choose(k=k, seed=seed, before=None)
        session.show(page="round")


def _usual_ks(ks: list[int], terminals: int) -> list[int]:
    """The values of k that are run unasked: fewer on larger instances."""
    if terminals <= 30:
        return [k for k in ks if k <= 4]
    if terminals <= 100 and ks:
        return [min(3, max(ks))]
    return []


def _ks_and_seeds(offered: list[int], terminals: int) -> tuple[list[int], int]:
    """The two menus, and what is chosen in them."""
    view, ks = session.document().view, _usual_ks(offered, terminals)
    if "ks" in view:
        ks = [k for k in offered if str(k) in view["ks"].split("-")]
    seeds = view.get("seeds", "30" if terminals <= 16 else "10")

    def choose_ks(chosen: list[int]) -> None:
        session.show(ks="-".join(map(str, chosen)) or "none")

    with st.container(horizontal=True, gap="large"):
        chosen = bound("ks", ks, choose_ks, offered)
        st.pills("Values of k", offered, selection_mode="multi", default=ks, **chosen)
        chosen = bound("seeds", seeds, lambda count: session.show(seeds=count))
        st.segmented_control("Seeds", SEED_COUNTS, default=seeds, required=True, **chosen)
    return ks, int(seeds)


def _seeds(study: Study) -> None:
    size, own_k = study.derive(experiments.sizes)
    ks, seeds = _ks_and_seeds(study.derive(experiments.quick_ks), size)
    runs = {k: experiments.outcomes(study, k, seeds) for k in ks}
    others = {
        optimum_name(study): study.optimum().cost,
        "reverse delete": study.derive(experiments.reverse_delete),
    }
    if isinstance(by_networkx := study.derive(experiments.networkx_cost), int):
        others["networkx"] = by_networkx
    for column, pruned in zip(st.columns(2), (False, True), strict=True):
        with column:
            key = f"runs-{pruned}"
            results.chart(
                compare.distribution(runs, pruned, others),
                key,
                on_select=partial(_open_run, key),
                selection_mode="points",
            )
    rows: list[tuple[object, ...]] = []
    for k, outcomes in runs.items():
        costs = [outcome.cost for outcome in outcomes]
        exact = study.with_settings(k=k).derive(experiments.exact_mean_if_quick)
        rows.append(
            (
                f"Algorithm 1, k = {k}",
                round(mean(costs), 3),
                max(costs),
                round(mean(o.pruned for o in outcomes), 3),
                "too many outcomes" if exact is None else str(exact),
            )
        )
    rows += [(name, cost, cost, cost, str(cost)) for name, cost in others.items()]
    st.markdown(
        "Click a bar to open one of its runs on the Round page. *Pruning* drops each bought link"
        " that the others can do without. *Reverse delete* buys all links, and then prunes."
    )
    results.tables(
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
    study = jobs.study()
    if view == "seeds":
        _seeds(study)
    elif view == "k":
        results.chart(study.derive(lp.over_k), "over-k")
        results.definition("lower-bound")
    else:
        results.chart(compare.landscape(), "landscape")
        results.definition("ratios")


if __name__ == "__main__":
    run_app()
