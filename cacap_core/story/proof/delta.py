"""Where 1.8917 comes from: what a leaf adds rises with δ, and what a parent adds falls."""

from fractions import Fraction
from typing import Any

from cacap_core.analysis.induction import DELTA, budget_needed, leaf_needs, neediest, psi
from cacap_core.scene.figures import Line, Plot, Spot
from cacap_core.scene.stage import Stage
from cacap_core.scene.sweep import Setting, sweep
from cacap_core.scene.text.pieces import Number, Text, decimal, fixed
from cacap_core.scene.text.prose import Prose, formula

_STEP = 120  # the slider moves in 120ths
_DELTAS = [Fraction(i, _STEP) for i in range(13)]
_CHILDREN = range(1, 6)
_LOW, _HIGH = 1.45, 2.15


def tell_delta(stage: Stage, prose: Prose) -> dict[str, Any]:
    """The slider, and then the crossing. Returns the slider's activity."""
    views = [_setting(prose, delta) for delta in _DELTAS]
    best = min(_DELTAS, key=budget_needed)
    assert best == DELTA
    stage.chapter, stage.panels = "Finding δ", ()
    stage.snap(prose.step("slider"), figure=views[0].figure, activity="delta", id="delta")
    worst = neediest(best)
    words = prose.step(
        "crossing",
        delta=best,
        height=budget_needed(best),
        long=fixed(Fraction(int(budget_needed(best) * 10**6), 10**6), 6),
        p=worst,
        leaf=leaf_needs(Fraction(0)),
        parent=psi(worst, Fraction(0)),
        others=worst - 1,
    )
    stage.snap(words, figure=views[_DELTAS.index(best)].figure, id="crossing")
    return sweep("δ", views, _DELTAS.index(best))


def _setting(prose: Prose, delta: Fraction) -> Setting:
    leaf, p, last = leaf_needs(delta), neediest(delta), _DELTAS[-1]
    parent, needed = psi(p, delta), budget_needed(delta)
    lines = [
        Line(
            (0, float(psi(q, _DELTAS[0]))),
            (float(last), float(psi(q, last))),
            "purple" if q == p else "line",
            prose.say("plot.parent", p=q),
            q == p,
        )
        for q in _CHILDREN
    ]
    ends = (0, float(leaf_needs(_DELTAS[0]))), (float(last), float(leaf_needs(last)))
    lines.append(Line(*ends, "green", prose.say("plot.leaf"), True))
    plot = Plot(
        (0, _LOW, float(last), _HIGH),
        lines,
        Text.of(formula(r"\delta")),
        prose.say("plot.title"),
        [(i / 50, f"{i / 50:g}") for i in range(6)],
        [(i / 10, f"{i / 10:.1f}") for i in range(15, 22)],
        [Spot((float(delta), float(needed)), "ink", Text.of(decimal(needed, 5)))],
        cursor=float(delta),
    )
    written = Number(f"{delta * _STEP}/{_STEP}" if delta else "0")
    verdict = "found" if leaf == parent else "too_small" if leaf < parent else "too_large"
    caption = prose.say(
        f"slider.{verdict}", delta=written, leaf=decimal(leaf), parent=decimal(parent), p=p
    )
    return Setting(Text.of(formula(r"\delta = @delta", delta=written)), caption, plot)
