"""A tree of patterns as the Lab draws it: one card for each subtree that hangs somewhere.

A card shows a marked path, with a triangle for each kind of subtree beside it. Those have cards of
their own. So every node of the tree appears with its true w, however many copies it has.
"""

from fractions import Fraction
from typing import Any

from cacap_core.analysis.patterns.score import ROOT_W, PatternScore, Stop
from cacap_core.analysis.patterns.tally import Tally, rounded_harmonic
from cacap_core.lab.surplus import about_node, about_subtree, average_of, signed
from cacap_core.model.patterns.tree import LEAF, Pattern, PatternTree
from cacap_core.model.words import listing

_MOST_STOPS = 600  # drawn in all cards together
_LONGEST_RUN = 4  # nodes of one chain that a card draws before it skips to the last


def pattern_view(tree: PatternTree, target: Fraction) -> dict[str, Any]:
    """What `assets/js/patterns/` takes."""
    scored = PatternScore(tree)
    whole, cards = scored.whole, _Cards(scored, target).all()
    return {
        "text": str(tree),
        "top": tree.top,
        "status": f"Algorithm 2: {average_of(whole.size, whole.average)}",
        "cards": cards,
        "patterns": [_facts(scored, pattern) for pattern in tree.by_name.values()],
    }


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
        return f"{float(scored.weight[name]):.3f}".rstrip("0").rstrip(".")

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
        root = self._node(None, "root", ROOT_W) | {"final": True, "isRoot": True, "beside": []}
        cards = [self._card("The whole tree", whole, [root, *self._path(tree.top)])]
        used, room = tree.within(tree.top), _MOST_STOPS
        for name in (pattern.name for pattern in reversed(tree.patterns)):
            if name in self.wanted or name not in self.seen:
                if (room := room - len(cards[-1]["stops"])) < 0:
                    break
                title = f"An unmarked {name}" if name in used else f"{name}, not used yet"
                cards.append(self._card(title, self.scored.hanging[name], self._path(name)))
        return cards

    def _card(self, title: str, tally: Tally, stops: list[dict[str, Any]]) -> dict[str, Any]:
        sums = about_subtree(tally.size, tally.surplus(float(self.target)))
        return {"title": title, "sums": sums, "stops": stops}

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
                self._node(parent, pattern.name, stop.w)
                | {
                    "final": below is None,
                    "beside": self._beside(stop, below),
                    "skipped": stop.times - 1,
                    "about": _about_stop(stop, below is None),
                }
            )
        return drawn

    def _node(self, parent: str | None, name: str, w: int) -> dict[str, Any]:
        surplus = rounded_harmonic(w) - float(self.target)
        about = f"This copy has {about_node(w, self.target)}."
        return self._marked_up(parent, name, surplus) | {"w": f"{w:,}", "about": about}

    def _beside(self, stop: Stop, marked: Stop | None) -> list[dict[str, Any]]:
        pattern, found = stop.pattern, []
        for copies, name in stop.beside:
            self.wanted.add(name)
            parent = pattern.name if name in (part.name for part in pattern.parts) else None
            if name == LEAF:
                found.append(self._node(parent, name, 2) | {"final": True})
            else:
                found.append(self._subtree(parent, name, self.scored.hanging[name]))
            more = " more" if marked and marked.pattern.name == name else ""
            found[-1] |= {"copies": f"× {copies:,}{more}", "each": copies > 1}
        if stop.rest:
            rest = self._subtree(None, pattern.name, self.scored.lower_end(pattern, stop.rest))
            found.append(rest | {"copies": f"{stop.rest:,} more in a row", "isRest": True})
        return found

    def _subtree(self, parent: str | None, name: str, tally: Tally) -> dict[str, Any]:
        surplus = tally.surplus(float(self.target))
        about = f"This subtree has {about_subtree(tally.size, surplus)}."
        return self._marked_up(parent, name, surplus) | {"about": about}

    @staticmethod
    def _marked_up(parent: str | None, name: str, surplus: float) -> dict[str, Any]:
        return {"parent": parent, "name": name, "surplus": signed(surplus), "tint": surplus}
