"""The plotly charts of the main path, and the look that all charts share."""

from html import escape
from typing import Any

import plotly.graph_objects as go

from cacap_core.relaxation.dcr import Solution
from cacap_core.story.steiner_picture import component_name

# Mid tones of the palette, which read on light and on dark pages.
BLUE, AMBER, GREEN, RED, PURPLE, GREY = "#2b8ccd", "#e0a118", "#17a37d", "#dd6a28", "#c068ab", "#8793a3"
_MOST_BARS = 30


def figure(title: str, x: str, y: str, *traces: Any, height: int = 360) -> Any:
    """A titled chart."""
    return go.Figure(traces).update_layout(
        title=title,
        xaxis_title=x,
        yaxis_title=y,
        height=height,
        margin={"t": 70, "b": 10, "l": 10, "r": 10},
        legend={"orientation": "h", "y": 1.0, "yanchor": "bottom", "x": 0},
    )


def level(chart: Any, value: float, name: str, dash: str = "dash") -> None:
    """Draw a named horizontal line."""
    chart.add_hline(value, line={"color": GREY, "dash": dash}, annotation_text=name, annotation_position="top left")


def support(solution: Solution) -> Any:
    """x of the components in the solution."""
    largest = sorted(solution.x, key=lambda c: -solution.x[c])[:_MOST_BARS]
    names = [escape(component_name(solution.instance, c), quote=False) for c in largest]
    bars = go.Bar(
        x=[solution.x[c] for c in largest],
        y=list(range(len(largest))),
        orientation="h",
        text=[f"cost {c.cost}" for c in largest],
        marker_color=BLUE,
        hovertemplate="x = %{x:.4g}<extra></extra>",
    )
    title = "The optimal x" + f": the {_MOST_BARS} largest" * (len(solution.x) > _MOST_BARS)
    chart = figure(title, "x", "", bars, height=max(360, 110 + 22 * len(largest)))
    return chart.update_yaxes(tickvals=list(range(len(names))), ticktext=names, autorange="reversed")


def lp_rounds(solution: Solution) -> Any:
    """The value after each solve: cuts raise it, and new components lower it."""
    rounds = solution.rounds
    line = go.Scatter(
        x=list(range(1, len(rounds) + 1)),
        y=[step.value for step in rounds],
        text=[f"then {len(step.cuts)} cuts and {len(step.columns)} components" for step in rounds],
        mode="lines+markers",
        marker={"color": BLUE, "size": 9},
        hovertemplate="%{y:.4g}, %{text}<extra></extra>",
    )
    chart = figure("The LP value, round by round", "round", "value", line)
    return chart.update_xaxes(dtick=1 + len(rounds) // 15)
