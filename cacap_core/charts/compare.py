"""Charts that hold Algorithm 1 against other methods."""

from collections import Counter
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any

import plotly.graph_objects as go

from cacap_core.charts import AMBER, BLUE, GREEN, GREY, PURPLE, RED, figure
from cacap_core.formats import assets
from cacap_core.study.experiments import Outcome

_LOOKS = ((BLUE, ""), (AMBER, "/"), (GREEN, "."), (PURPLE, "x"), (RED, "\\"))


def distribution(
    runs: Mapping[int, Sequence[Outcome]], pruned: bool, others: Mapping[str, int]
) -> Any:
    """How many seeds gave each cost, for each k. A bar's custom data is [k, its first seed]."""
    bars = []
    for i, (k, outcomes) in enumerate(runs.items()):
        costs = [outcome.pruned if pruned else outcome.cost for outcome in outcomes]
        times, (colour, pattern) = Counter(costs), _LOOKS[i % len(_LOOKS)]
        bars.append(
            go.Bar(
                x=list(times),
                y=list(times.values()),
                customdata=[[k, outcomes[costs.index(cost)].seed] for cost in times],
                name=f"k = {k}",
                marker={"color": colour, "pattern_shape": pattern},
                hovertemplate="%{y} runs cost %{x}. Click to open seed %{customdata[1]}.",
            )
        )
    chart = figure(
        "After pruning" if pruned else "Algorithm 1 as it is", "cost", "runs", *bars, height=370
    )
    for row, cost in enumerate(sorted(set(others.values()))):
        names = ", ".join(name for name in others if others[name] == cost)
        chart.add_vline(cost, line={"color": GREY, "dash": "dash"})
        chart.add_annotation(
            x=cost,
            y=1 - 0.07 * row,
            yref="paper",
            text=names,
            showarrow=False,
            xanchor="left",
            xshift=3,
        )
    every = [*others.values(), *(c for os in runs.values() for o in os for c in (o.cost, o.pruned))]
    tallest = max((max(bar.y) for bar in bars), default=1)
    chart.update_yaxes(range=[0, 1.25 * tallest]).update_layout(showlegend=True, dragmode=False)
    return chart.update_xaxes(
        range=[min(every) - 0.7, max(every) + 1.2], dtick=1 + (max(every) - min(every)) // 15
    )


def landscape() -> Any:
    """The ratios that the paper's introduction names, from `assets/ratios.json`."""
    entries = assets.data("ratios.json")
    bars = go.Bar(
        x=[float(Fraction(entry["value"])) - 1 for entry in entries],
        base=1,
        y=[f"{entry['problem']} ({entry['by']})" for entry in entries],
        text=[entry["shown"] for entry in entries],
        textposition="outside",
        orientation="h",
        marker_color=[RED if entry["by"] == "this paper" else BLUE for entry in entries],
        hoverinfo="skip",
    )
    chart = figure(
        "Proved ratios: smaller is better", "cost over the optimum", "", bars, height=430
    )
    return chart.update_yaxes(autorange="reversed").update_xaxes(range=[1, 2.1])
