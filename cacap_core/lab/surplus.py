"""Surpluses in words: how far each node, and the whole tree, is from a target."""

from fractions import Fraction
from typing import NamedTuple

from cacap_core.analysis.patterns.tally import Tally, rounded_harmonic
from cacap_core.model.weight import Weight
from cacap_core.model.words import count, exactly

_FEWEST_PLACES, _MOST_PLACES = 6, 15


class Row(NamedTuple):
    """Some nodes: which w they have, how many they are, and their surplus together."""

    which: str
    nodes: int
    surplus: float


def signed(surplus: float) -> str:
    """'+0.25', '−1,204.50'. A surplus that is nearly 0 keeps a digit, since its sign matters."""
    size = abs(surplus)
    if size < 1e-9:
        return "0"
    text = f"{size:,.0f}" if size >= 1e4 else f"{size:,.2f}" if size >= 0.01 else f"{size:.9f}"
    if size < 0.01:
        text = text[: len(text) - len(text.lstrip("0.")) + 1]
    return ("+" if surplus > 0 else "−") + text


def told_apart(first: float | Fraction, second: float | Fraction) -> tuple[str, str]:
    """Two numbers with as many decimals as it takes to see that they differ.

    >>> told_apart(1.8569171, 1.8569173)
    ('1.8569171', '1.8569173')
    """
    for places in range(_FEWEST_PLACES, _MOST_PLACES):
        texts = f"{float(first):.{places}f}", f"{float(second):.{places}f}"
        if texts[0] != texts[1]:
            return texts
    return (f"{float(first):.6f}",) * 2


def average_of(nodes: int, average: Fraction) -> str:
    """The end of a sentence that gives a score."""
    value = exactly(average, 6)
    about = "about " if "." in value and "/" not in value else ""
    return f"the average of H(w) over {count(nodes, 'node')} is {about}{value}."


def algorithm_name(rule: Weight) -> str:
    """Algorithm 2, with the user's weight if there is one."""
    return "Algorithm 2" if rule.is_papers else f"Algorithm 2 with weight {rule}"


def accounts(tally: Tally, target: Fraction) -> list[Row]:
    """The nodes that lose, those that gain, and all together."""
    first_gain = next(w for w in range(1, 10) if rounded_harmonic(w) > target + 1e-12)
    groups = {
        f"w ≤ {first_gain - 1}": {w: n for w, n in tally.nodes_with.items() if w < first_gain},
        f"w ≥ {first_gain}": {w: n for w, n in tally.nodes_with.items() if w >= first_gain},
        "all": tally.nodes_with,
    }
    return [
        Row(which, sum(some.values()), Tally(some).surplus(float(target)))
        for which, some in groups.items()
    ]


def about_node(w: int, target: Fraction) -> str:
    """'w = 4, so its surplus is H(4) − 1.75 = +0.33'."""
    surplus = signed(rounded_harmonic(w) - float(target))
    return f"w = {w:,}, so its surplus is H({w:,}) − {round(float(target), 6)} = {surplus}"


def about_subtree(nodes: int, surplus: float) -> str:
    """'5 nodes, surplus −0.38'."""
    return f"{count(nodes, 'node')}, surplus {signed(surplus)}"
