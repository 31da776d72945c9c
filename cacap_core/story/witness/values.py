"""Showing what a witness tree costs."""

from collections import Counter
from collections.abc import Mapping
from fractions import Fraction

from cacap_core.algorithms.rounding.guarantee import GAMMA
from cacap_core.algorithms.witness.score import harmonic
from cacap_core.scene.frames import Meter, Row, Table
from cacap_core.scene.pictures.tree import TreePicture
from cacap_core.scene.text.pieces import Number, Text
from cacap_core.scene.text.prose import formula


def average_meter(average: Fraction, with_h3: bool = True) -> Meter:
    """An average of H(w) against the bound of Theorem 8, and perhaps against H(3)."""
    low = min(1.6, int(10 * average) / 10) if with_h3 else 1.0
    ticks = [
        (float(harmonic(3)), "H(3)") if with_h3 else (low, "1"),
        (float(GAMMA), str(float(GAMMA))),
    ]
    return Meter(
        low, max(1.95, float(average)), (float(average), f"{float(average):.4f}"), (), ticks
    )


def terms_table(w: Mapping[str, int], picture: TreePicture, on: int | None = None) -> Table:
    """Σ H(w) term by term. Pointing at a row lights its nodes."""
    rows = (
        Row(
            (
                Text.of(formula(r"@n \cdot H(@w)", n=n, w=value)),
                Text.of(Number(f"{float(n * harmonic(value)):.4f}")),
            ),
            [picture.key(v) for v in w if w[v] == value],
            value == on,
        )
        for value, n in sorted(Counter(w.values()).items())
    )
    return Table.of((Text.of("nodes · ", formula("H(w)")), "sum"), rows)
