"""Charts of the analysis."""

from typing import Any

import plotly.graph_objects as go

from cacap_core.algorithms.witness.score import harmonic
from cacap_core.charts import BLUE, RED, figure, level
from cacap_core.instances.families import final_path
from cacap_core.study import Study


def closing_in(t: int, longest: int) -> Any:
    """The average on Theorem 11's path, as it grows."""
    averages = {n: float(Study(final_path(n)).witness().average) for n in range(2, longest + 1)}
    chart = figure(
        "Theorem 11's path closes in on H(3)",
        "t",
        "average of H(w)",
        go.Scatter(x=list(averages), y=list(averages.values()), line_color=BLUE, name="any t"),
        go.Scatter(
            x=[t],
            y=[averages[t]],
            marker={"color": RED, "size": 12},
            mode="markers",
            name=f"t = {t}",
        ),
    )
    level(chart, float(harmonic(3)), "H(3)")
    return chart
