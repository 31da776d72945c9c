"""What is said about a sweep."""

from collections import Counter
from collections.abc import Mapping

from cacap_core.algorithms.witness.score import harmonic
from cacap_core.analysis.patterns.sweep import Dial
from cacap_core.analysis.patterns.tally import Tally
from cacap_core.model.patterns.tree import LEAF
from cacap_core.model.words import count, exactly, listing

_MOST_LISTED = 6


def label(dial: Dial) -> str:
    """'copies of A in B'."""
    if dial.child is None:
        return f"length of the chain {dial.pattern}"
    return f"{'leaves' if dial.child == LEAF else f'copies of {dial.child}'} in {dial.pattern}"


def remark(dial: Dial, averages: Mapping[int, float], limit: Tally | None) -> str:
    """The highest point, and the limit with its reason."""
    best = max(averages, key=averages.__getitem__)
    text = (
        "The orange point is your tree, and a click on another changes it. The highest one here is "
        f"{averages[best]:.6f}, at {best:,}."
    )
    if limit is None:
        return text
    if dial.child is None:
        reason = (
            f"Each step of a long chain adds {_nodes(limit)}, and that is their average of H(w)."
        )
    elif dial.child == LEAF:
        reason = "In the end nearly all nodes are unmarked leaves, and those have H(2)."
    else:
        reason = (
            f"In the end nearly all nodes lie in unmarked copies of {dial.child}, and that is the "
            "average of one such copy."
        )
    value = ("H(3) = " if limit.average == harmonic(3) else "") + exactly(limit.average, 6)
    return f"{text}\n\nThe limit is {value}. {reason}"


def _nodes(tally: Tally) -> str:
    """'4 nodes with w = 2, 2, 4 and 5'."""
    if tally.size > _MOST_LISTED:
        return f"the same {count(tally.size, 'node')}"
    values = sorted(Counter(tally.nodes_with).elements())
    return f"{count(tally.size, 'node')} with w = {listing(map(str, values), _MOST_LISTED)}"
