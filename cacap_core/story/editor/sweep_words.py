"""What is said about a sweep."""

from collections.abc import Mapping
from fractions import Fraction

from cacap_core.algorithms.witness.score import harmonic
from cacap_core.analysis.patterns.sweep import Dial
from cacap_core.model.patterns.tree import LEAF
from cacap_core.model.words import exactly


def label(dial: Dial) -> str:
    """'copies of A in B'."""
    if dial.child is None:
        return f"length of the chain {dial.pattern}"
    return f"{'leaves' if dial.child == LEAF else f'copies of {dial.child}'} in {dial.pattern}"


def remark(dial: Dial, averages: Mapping[int, float], limit: Fraction | None) -> str:
    """The highest point, and the limit with its reason."""
    best = max(averages, key=averages.__getitem__)
    text = f"The highest point here is {averages[best]:.6f}, at {best:,}."
    text += " The orange point is your tree. Click another to take it."
    if limit is None:
        return text
    value = ("H(3) = " if limit == harmonic(3) else "") + exactly(limit, 6)
    if dial.child is None:
        reason = "That is the average of the nodes that each step of a long chain adds."
    elif dial.child == LEAF:
        reason = "In the end nearly all nodes are unmarked leaves, and those have H(2)."
    else:
        reason = (
            f"In the end nearly all nodes lie in unmarked copies of {dial.child}, and that is the "
            "average of one such copy."
        )
    return f"{text}\n\nThe dashed green line is the limit, {value}. {reason}"
