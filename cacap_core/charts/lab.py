"""Charts of the lab."""

from collections.abc import Mapping
from fractions import Fraction
from statistics import median
from typing import Any

import plotly.graph_objects as go

from cacap_core.algorithms.rounding.guarantee import GAMMA
from cacap_core.algorithms.witness.score import harmonic
from cacap_core.charts import BLUE, GREEN, GREY, RED, figure, label, level

MARKS = {"H(3)": float(harmonic(3)), "1.8504": 1.8504, str(float(GAMMA)): float(GAMMA)}
_MEANINGS = {"1.8504": "paper ", str(float(GAMMA)): "bound "}


def gauge(scores: Mapping[str, Fraction]) -> Any:
    """Each rule's average on one scale, against H(3), the paper's worst tree, and Theorem 8."""
    values = [float(value) for value in scores.values()]
    low, high = max(0.9, min(*values, 1.8) - 0.12), 1.93
    bars = go.Bar(
        x=[min(value, high) - low for value in values],
        base=low,
        y=list(scores),
        text=[f"{value:.4f} →" if value > high else f"{value:.4f}" for value in values],
        orientation="h",
        insidetextanchor="start",
        marker_color=[RED] + [BLUE] * (len(values) - 1),
        hoverinfo="skip",
    )
    chart = figure("", "average of H(w)", "", bars, height=130 + 30 * len(values))
    for i, (name, value) in enumerate(MARKS.items()):
        chart.add_vline(value, line={"color": GREY, "dash": "dot", "width": 1.5})
        side = ("right", "center", "left")[i]
        chart.add_annotation(
            x=value,
            y=1,
            yref="paper",
            yanchor="bottom",
            yshift=15 * (i % 2),
            xanchor=side,
            text=name,
            showarrow=False,
        )
    return (
        chart.update_xaxes(range=[low, high])
        .update_yaxes(autorange="reversed")
        .update_layout(margin={"t": 40, "r": 30})
    )


def profile(title: str, axis: str, values: Mapping[Any, Fraction]) -> Any:
    """The average for each root."""
    names, averages = [label(str(key)) for key in values], [float(v) for v in values.values()]
    points = go.Scatter(x=names, y=averages, mode="markers", marker={"color": BLUE, "size": 8})
    chart = figure(title, axis, "average of H(w)", points).update_xaxes(type="category")
    for name, value in MARKS.items():
        if min(averages) - 0.03 < value < max(averages) + 0.03:
            level(chart, value, name, "dot")
    return chart


def sweep(
    axis: str, averages: Mapping[int, float], now: int, limit: Fraction | None, close_up: bool
) -> Any:
    """The average over one number, against the three marks. A `close_up` shows the top half."""
    numbers, values = list(averages), list(averages.values())
    hover = "%{x:,}: %{y:.7f}<extra></extra>"
    curve = go.Scatter(x=numbers, y=values, mode="lines+markers", line={"color": BLUE})
    own = go.Scatter(x=[now], y=[averages[now]], mode="markers", marker={"color": RED, "size": 13})
    chart = figure("", label(axis), "average of H(w)", curve, own, height=270)
    chart.update_traces(hovertemplate=hover, showlegend=False)
    if close_up:
        low, high = median(values), max(values)
    else:
        low, high = min(1.82, averages[now], values[-1], float(limit or 2)), 1.9
    for name, value in MARKS.items():
        if low <= value <= high:
            chart.add_hline(value, line={"color": GREY, "dash": "dot"})
            edge = {"x": 1, "xref": "paper", "xanchor": "left", "showarrow": False}
            chart.add_annotation(y=value, text=_MEANINGS.get(name, "") + name, **edge)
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
