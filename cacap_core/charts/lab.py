"""Charts of the lab."""

from collections.abc import Mapping
from fractions import Fraction
from statistics import median
from typing import Any

import plotly.graph_objects as go

from cacap_core.algorithms.rounding.guarantee import GAMMA
from cacap_core.algorithms.witness.score import harmonic
from cacap_core.analysis.ceiling.staircase import CEILING
from cacap_core.charts import BLUE, GREEN, GREY, RED, figure, label, level
from cacap_core.model.weight import Weight


def _marks(rule: Weight) -> dict[str, float]:
    """The levels to draw. The paper's two are about its own weight."""
    papers = {"paper 1.8504": 1.8504, f"bound {float(GAMMA)}": float(GAMMA)}
    return {"H(3)": float(harmonic(3))} | (papers if rule.is_papers else {})


def by_size(worst: Mapping[int, Fraction], own: tuple[int, Fraction], rule: Weight) -> Any:
    """The worst average found for each size, and the user's tree. Only 1/d has a ceiling."""
    sizes, values = list(worst), [float(value) for value in worst.values()]
    line = {"color": BLUE, "shape": "hv"}
    curve = go.Scatter(x=sizes, y=values, mode="lines+markers", line=line, marker={"size": 4})
    size, average = own[0], float(own[1])
    point = go.Scatter(x=[size], y=[average], mode="markers", marker={"color": RED, "size": 13})
    chart = figure("", "nodes", "average of H(w)", curve, point, height=230)
    chart.update_traces(hovertemplate="%{x:,} nodes: %{y:.6f}<extra></extra>", showlegend=False)
    if rule.is_papers:
        level(chart, float(CEILING), f"ceiling {float(CEILING)}", "dot")
    high = max(*values, average)
    low = min(high - 0.01, average - (high - average) / 5)  # the top is where the trees differ
    chart.update_xaxes(type="log", dtick=1, exponentformat="SI", fixedrange=True)
    chart.update_yaxes(range=[low, high + (high - low) / 6], fixedrange=True, showgrid=False)
    return chart.update_layout(margin={"t": 6})


def profile(title: str, axis: str, values: Mapping[Any, Fraction], rule: Weight) -> Any:
    """The average for each root."""
    names, averages = [label(str(key)) for key in values], [float(v) for v in values.values()]
    points = go.Scatter(x=names, y=averages, mode="markers", marker={"color": BLUE, "size": 8})
    chart = figure(title, axis, "average of H(w)", points).update_xaxes(type="category")
    for name, value in _marks(rule).items():
        if min(averages) - 0.03 < value < max(averages) + 0.03:
            level(chart, value, name, "dot")
    return chart


def sweep(
    axis: str,
    averages: Mapping[int, float],
    now: int,
    limit: Fraction | None,
    close_up: bool,
    rule: Weight,
) -> Any:
    """The average over one number, against the marks. A `close_up` shows the top half."""
    numbers, values = list(averages), list(averages.values())
    hover = "%{x:,}: %{y:.7f}<extra></extra>"
    curve = go.Scatter(x=numbers, y=values, mode="lines+markers", line={"color": BLUE})
    own = go.Scatter(x=[now], y=[averages[now]], mode="markers", marker={"color": RED, "size": 13})
    chart = figure("", label(axis), "average of H(w)", curve, own, height=230)
    chart.update_traces(hovertemplate=hover, showlegend=False)
    if close_up:
        low, high = median(values), max(values)
    else:
        low, high = min(1.82, averages[now], values[-1], float(limit or 2)), max(1.9, *values)
    for name, value in _marks(rule).items():
        if low <= value <= high:
            chart.add_hline(value, line={"color": GREY, "dash": "dot"})
            edge = {"x": 1, "xref": "paper", "xanchor": "left", "showarrow": False}
            chart.add_annotation(y=value, text=name, **edge)
    if limit is not None and low <= limit <= high:
        side = "top" if limit >= values[-1] else "bottom"
        note = {"text": f"limit {float(limit):.5f}", "font": {"color": GREEN}}
        green = {"color": GREEN, "dash": "dash"}
        chart.add_hline(
            float(limit), line=green, annotation=note, annotation_position=f"{side} right"
        )
    steps = (1, 3) if max(numbers) <= 1000 else (1,)
    ticks = [step * 10**power for power in range(16) for step in steps]
    margin = (high - low) / 12 or 1e-6
    chart.update_xaxes(type="log", tickvals=ticks, tickangle=0, fixedrange=True)
    chart.update_yaxes(range=[low - margin, high + margin], fixedrange=True, showgrid=False)
    return chart.update_layout(margin={"t": 6, "r": 86})
