"""The cards of any witness tree on a large tree. Each follows the way to the largest subtree."""

from collections import Counter
from fractions import Fraction
from typing import Any

from cacap_core.analysis.patterns.kinds import Branch, Kind
from cacap_core.lab.card_parts import Mark, card_of, node_mark, root_stop, subtree_mark

_MOST_CARDS = 60
_SHOWN_AT_EACH_END = 6  # nodes of a long path


def kind_cards(root: Kind, target: Fraction) -> list[dict[str, Any]]:
    """The whole tree first, and then each kind of subtree that stands beside a path."""
    labels: dict[Kind, str] = {}  # A, and A.2, A.3, … for other kinds of the same shape
    of_each_shape: Counter[str] = Counter()
    waiting = [root]

    def beside(branch: Branch, onward: Branch) -> Mark:
        copies, kind, is_contracted = branch
        is_more = kind is onward.kind and is_contracted == onward.is_contracted
        if not kind.branches:
            mark = node_mark(None, kind.name, kind.w, target) | {"final": True}
        else:
            if not is_more and kind not in labels:
                of_each_shape[kind.name] += 1
                number = of_each_shape[kind.name]
                labels[kind] = kind.name + (f".{number}" if number > 1 else "")
                waiting.append(kind)
            mark = subtree_mark(None, kind.name if is_more else labels[kind], kind.tally, target)
        words = f"× {copies - is_more:,}{' more' * is_more}"
        return mark | {"copies": words, "each": copies - is_more > 1, "isMarked": is_contracted}

    def stop(kind: Kind) -> Mark:
        mark = node_mark(None, kind.name, kind.w, target)
        if kind is root:
            mark = root_stop(kind.w, target)
        if not (onward := _onward(kind)):
            return mark | {"final": True, "beside": []}
        others = [beside(b, onward) for b in kind.branches if b is not onward or b.copies > 1]
        return mark | {"final": kind.final, "beside": others, "isMarked": onward.is_contracted}

    cards = []
    for top in waiting:
        path = [top]
        while onward := _onward(path[-1]):
            path.append(onward.kind)
        skipped = max(0, len(path) - 2 * _SHOWN_AT_EACH_END)
        del path[_SHOWN_AT_EACH_END : _SHOWN_AT_EACH_END + skipped]
        stops = [stop(kind) for kind in path]
        if skipped:
            stops[_SHOWN_AT_EACH_END - 1]["skipped"] = skipped
        cards.append(card_of(labels.get(top), top.tally, stops, target))
        if len(cards) == _MOST_CARDS:
            break
    return cards


def _onward(kind: Kind) -> Branch | None:
    """The path goes on to a child with most of the nodes, or else along a contracted edge."""

    def rank(branch: Branch) -> tuple[bool, bool, int]:
        size = branch.kind.tally.size
        return branch.copies == 1 and 3 * size > 2 * kind.tally.size, branch.is_contracted, size

    return max(kind.branches, key=rank, default=None)
