"""A tree of patterns as the Lab draws it: one card for each subtree that hangs somewhere.

A card shows a marked path, with a triangle for each kind of subtree beside it. Those have cards of
their own. So every node of the tree appears with its true w, however many copies it has.
"""

from fractions import Fraction
from typing import Any

from cacap_core.analysis.patterns.score import ROOT_W, PatternScore, Stop
from cacap_core.lab.card_parts import card_of, node_mark, root_stop, subtree_mark
from cacap_core.lab.surplus import algorithm_name, average_of
from cacap_core.model.patterns.tree import LEAF, Pattern, PatternTree
from cacap_core.model.weight import PAPERS, Weight
from cacap_core.model.words import listing

_MOST_STOPS = 600  # drawn in all cards together
_LONGEST_RUN = 4  # nodes of one chain that a card draws before it skips to the last


def pattern_view(tree: PatternTree, target: Fraction, rule: Weight = PAPERS) -> dict[str, Any]:
    """What `assets/js/patterns/` takes."""
    scored = PatternScore(tree, rule)
    whole, cards = scored.whole, _Cards(scored, target).all()
    return {
        "text": str(tree),
        "top": tree.top,
        "status": f"{algorithm_name(rule)}: {average_of(whole.size, whole.average)}",
        "unused": _about_the_unused(tree),
        "cards": cards,
        "patterns": [_facts(scored, pattern) for pattern in tree.by_name.values()],
    }


def _about_the_unused(tree: PatternTree) -> str:
    used = tree.within(tree.top)
    if not (unused := [pattern.name for pattern in tree.patterns if pattern.name not in used]):
        return ""
    verb, one = ("is", "it") if len(unused) == 1 else ("are", "them")
    return (
        f"{listing(unused)} {verb} not in the tree, which is the last pattern, {tree.top}. "
        f"To count {one}, make {one} a child of {tree.top}."
    )


def _facts(scored: PatternScore, pattern: Pattern) -> dict[str, Any]:
    tree, name = scored.tree, pattern.name
    return {
        "name": name,
        "final": pattern.final,
        "length": pattern.length,
        "parts": pattern.parts,
        "within": sorted(tree.within(name)),
        "about": _about_pattern(scored, pattern),
    }


def _about_pattern(scored: PatternScore, pattern: Pattern) -> str:
    """Its definition, and why it marks the child that it does."""
    if pattern.name == LEAF:
        return ""

    def weight(name: str) -> str:
        return f"{float(scored.weight[name]):.4g}"

    if pattern.final or pattern.is_chain or len(pattern.parts) < 2:
        return f"{pattern}. Its lightest path weighs {weight(pattern.name)}."
    first, second, *_ = sorted((name for _, name in pattern.parts), key=scored.weight.__getitem__)
    tie = ", and comes first" if scored.weight[first] == scored.weight[second] else ""
    return (
        f"{pattern}. It marks {first}, whose path weighs {weight(first)} against {weight(second)} "
        f"for {second}{tie}."
    )


def _about_stop(stop: Stop, is_final: bool) -> str:
    """Where its w comes from."""
    beside = sum(part.copies for part in stop.beside) + bool(stop.rest)
    sources = [f"{stop.w - beside - is_final:,} from above"]
    if beside:
        sources.append(f"{beside:,} from its unmarked children")
    if is_final:
        sources.append("1 for being final")
    return f"This copy has w = {stop.w:,}: {listing(sources)}."


class _Cards:
    """The whole tree first, and then from the top down each pattern that still needs a card."""

    def __init__(self, scored: PatternScore, target: Fraction) -> None:
        self.scored, self.target = scored, target
        self.wanted: set[str] = set()
        self.seen: set[str] = set()

    def all(self) -> list[dict[str, Any]]:
        tree, whole = self.scored.tree, self.scored.whole
        root = root_stop(ROOT_W, self.target)
        cards = [card_of(None, whole, [root, *self._path(tree.top)], self.target)]
        used, room = tree.within(tree.top), _MOST_STOPS
        for name in (pattern.name for pattern in reversed(tree.patterns)):
            if name in self.wanted or name not in self.seen:
                if (room := room - len(cards[-1]["stops"])) < 0:
                    break
                title = f"An unmarked {name}" if name in used else f"{name}, not used yet"
                cards.append(
                    card_of(title, self.scored.hanging[name], self._path(name), self.target)
                )
        return cards

    def _path(self, name: str) -> list[dict[str, Any]]:
        path, drawn, run = list(self.scored.marked_path(name)), list[dict[str, Any]](), 0
        for above, stop, below in zip([None, *path[:-1]], path, [*path[1:], None], strict=True):
            pattern = stop.pattern
            self.seen.add(pattern.name)
            run = run + 1 if above and above.pattern is pattern else 1
            if run > _LONGEST_RUN and below and below.pattern is pattern:
                drawn[-1]["skipped"] += 1
                continue
            is_part = above and pattern.name in (part.name for part in above.pattern.parts)
            parent = above.pattern.name if above and is_part else None
            drawn.append(
                node_mark(parent, pattern.name, stop.w, self.target)
                | {
                    "isMarked": True,
                    "final": below is None,
                    "beside": self._beside(stop, below),
                    "skipped": stop.times - 1,
                    "about": _about_stop(stop, below is None),
                }
            )
        return drawn

    def _beside(self, stop: Stop, marked: Stop | None) -> list[dict[str, Any]]:
        pattern, found = stop.pattern, []
        for copies, name in stop.beside:
            self.wanted.add(name)
            parent = pattern.name if name in (part.name for part in pattern.parts) else None
            if name == LEAF:
                found.append(node_mark(parent, name, 2, self.target) | {"final": True})
            else:
                found.append(subtree_mark(parent, name, self.scored.hanging[name], self.target))
            more = " more" if marked and marked.pattern.name == name else ""
            found[-1] |= {"copies": f"× {copies:,}{more}", "each": copies > 1}
        if stop.rest:
            lower_end = self.scored.lower_end(pattern, stop.rest)
            rest = subtree_mark(None, pattern.name, lower_end, self.target)
            found.append(rest | {"copies": f"{stop.rest:,} more in a row", "isRest": True})
        return found
