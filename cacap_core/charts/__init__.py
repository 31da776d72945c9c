"""Plotly charts, and the look that they share."""

from html import escape
from typing import Any

import plotly.graph_objects as go

# Mid tones of the palette, which read on light and on dark pages.
BLUE, AMBER, GREEN, RED, PURPLE, GREY = (
    "#2b8ccd",
    "#e0a118",
    "#17a37d",
    "#dd6a28",
    "#c068ab",
    "#8793a3",
)


def figure(title: str, x: str, y: str, *traces: Any, height: int = 360) -> Any:
    """A titled chart."""
    layout = {
        # Plotly's default is slow to copy, and depends on whether Streamlit is loaded.
        "template": {"layout": {"colorway": [BLUE, AMBER, GREEN, RED, PURPLE, GREY]}},
        "title": title,
        "xaxis": {"title": x},
        "yaxis": {"title": y},
        "height": height,
        "margin": {"t": 70, "b": 10, "l": 10, "r": 10},
        "legend": {"orientation": "h", "y": 1.0, "yanchor": "bottom", "x": 0},
    }
    return go.Figure(traces, layout)


def level(chart: Any, value: float, name: str, dash: str = "dash") -> None:
    """Draw a named horizontal line."""
    chart.add_hline(
        value,
        line={"color": GREY, "dash": dash},
        annotation_text=name,
        annotation_position="top left",
    )


def label(name: str) -> str:
    """A name that plotly shows as text. It would read tags, and formulas between dollar signs."""
    return escape(name, quote=False).replace("$", "&#36;")
