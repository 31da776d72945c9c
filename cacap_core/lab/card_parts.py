"""The parts of a pattern's card, as `assets/js/patterns/cards.js` draws them."""

from fractions import Fraction
from typing import Any

from cacap_core.analysis.patterns.tally import Tally, rounded_harmonic
from cacap_core.lab.surplus import about_node, about_subtree, signed

Mark = dict[str, Any]


def card_of(title: str | None, tally: Tally, stops: list[Mark], target: Fraction) -> dict[str, Any]:
    """A path, with what hangs beside it. With no title, it is the whole tree's."""
    sums = about_subtree(tally.size, tally.surplus(float(target)))
    if title is None:
        title, sums = "The whole tree", f"{sums} against {round(float(target), 6)}"
    return {"title": title, "sums": sums, "stops": stops}


def root_stop(w: int, target: Fraction) -> Mark:
    """The root of T."""
    return node_mark(None, "root", w, target) | {"final": True, "isRoot": True, "beside": []}


def node_mark(parent: str | None, name: str, w: int, target: Fraction) -> Mark:
    """One node of the pattern `name`, which is a part of the pattern `parent`."""
    surplus = rounded_harmonic(w) - float(target)
    about = f"This copy has {about_node(w, target)}."
    return _mark(parent, name, surplus) | {"w": f"{w:,}", "about": about}


def subtree_mark(parent: str | None, name: str, tally: Tally, target: Fraction) -> Mark:
    """A triangle for a whole subtree."""
    surplus = tally.surplus(float(target))
    about = f"This subtree has {about_subtree(tally.size, surplus)}."
    return _mark(parent, name, surplus) | {"about": about}


def _mark(parent: str | None, name: str, surplus: float) -> Mark:
    return {"parent": parent, "name": name, "surplus": signed(surplus), "tint": surplus}
