"""Charts of the LP."""

from contextlib import suppress
from typing import Any

import plotly.graph_objects as go

from cacap_core.algorithms.relaxation.solution import Solution
from cacap_core.algorithms.rounding.guarantee import theorem_6_factor
from cacap_core.charts import AMBER, BLUE, PURPLE, figure, label, level
from cacap_core.model.errors import LimitError
from cacap_core.scene.pictures.steiner import component_name
from cacap_core.story.problem.phrases import optimum_name
from cacap_core.study import Study
from cacap_core.study.experiments import quick_ks, restricted
from cacap_core.study.settings import uses

_MOST_BARS = 30


def support(solution: Solution) -> Any:
    """x of the components in the solution."""
    largest = sorted(solution.x, key=lambda c: -solution.x[c])[:_MOST_BARS]
    names = [label(component_name(solution.instance, c)) for c in largest]
    bars = go.Bar(
        x=[solution.x[c] for c in largest],
        y=list(range(len(largest))),
        orientation="h",
        text=[f"cost {c.cost}" for c in largest],
        marker_color=BLUE,
        hovertemplate="x = %{x:.4g}<extra></extra>",
    )
    title = "The optimal x"
    if len(solution.x) > _MOST_BARS:
        title += f": the {_MOST_BARS} largest"
    chart = figure(title, "x", "", bars, height=max(360, 110 + 22 * len(largest)))
    return chart.update_yaxes(
        tickvals=list(range(len(names))), ticktext=names, autorange="reversed"
    )


def lp_rounds(solution: Solution) -> Any:
    """The value after each solve: constraints raise it, and new components lower it."""
    rounds = solution.rounds
    line = go.Scatter(
        x=list(range(1, len(rounds) + 1)),
        y=[step.value for step in rounds],
        text=[
            f"then {len(step.cuts)} constraints and {len(step.columns)} components"
            for step in rounds
        ],
        mode="lines+markers",
        marker={"color": BLUE, "size": 9},
        hovertemplate="%{y:.4g}, %{text}<extra></extra>",
    )
    chart = figure("The LP value after each solve", "solve", "value", line)
    return chart.update_xaxes(dtick=1 + len(rounds) // 15)


@uses("k")
def first_lp(study: Study) -> list[Any]:
    """The charts of the support and of the rounds; none if there is nothing to solve."""
    solution = study.lp()
    return [support(solution), lp_rounds(solution)] if solution.rounds else []


@uses()
def over_k(study: Study, with_theorem_6: bool = False) -> Any:
    """The LP value against the optimum; and the k-restricted tree under Theorem 6's bound."""
    ks, size, best = quick_ks(study), len(study.steiner.terminals), study.optimum().cost
    series = {"LP value": ({k: study.with_settings(k=k).lp().value for k in ks}, BLUE, "circle")}
    if with_theorem_6:
        costs: dict[int, float] = {}
        with suppress(LimitError):
            for k in ks:
                costs[k] = restricted(study.with_settings(k=k)).cost
        bounds = {k: float(theorem_6_factor(k) * best) for k in ks}
        series["cheapest k-restricted tree"] = costs, AMBER, "square-open"
        series["Theorem 6's bound"] = bounds, PURPLE, "triangle-down"
    lines = (
        go.Scatter(
            x=list(values),
            y=list(values.values()),
            name=name,
            marker={"color": colour, "symbol": symbol, "size": 11},
        )
        for name, (values, colour, symbol) in series.items()
    )
    chart = figure(f"Cost as k grows (|R| = {size})", "k", "cost", *lines, height=430)
    level(chart, best, f"{optimum_name(study)}: {best}")
    return chart.update_xaxes(dtick=1).update_yaxes(rangemode="tozero")
