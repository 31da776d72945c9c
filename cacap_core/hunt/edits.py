"""The single edits of a tree of patterns, and those among them that raise the score most.

The Lab lists the best ones, and a search takes random ones.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from cacap_core.analysis.patterns.score import PatternScore
from cacap_core.analysis.patterns.sweep import Dial, dials
from cacap_core.model.budget import Budget
from cacap_core.model.errors import LimitError
from cacap_core.model.instance import Instance
from cacap_core.model.patterns import editing
from cacap_core.model.patterns.tree import LEAF, Part, Pattern, PatternTree
from cacap_core.model.weight import PAPERS, Weight
from cacap_core.model.words import count

MOST_LISTED = 4
LEAST_GAIN = 1e-12  # smaller gains are within the error of floating point
_FAN_OUTS = range(1, 10)


class Edit(NamedTuple):
    """An edit in words, and a function that makes it."""

    words: str
    make: Callable[[], PatternTree]


class Advice(NamedTuple):
    """An edit in words, the instance after it, and Algorithm 2's average on that."""

    words: str
    instance: Instance
    average: float


Variants = list[Edit]  # one edit, with different numbers


def best_edits(tree: PatternTree, budget: Budget, rule: Weight = PAPERS) -> list[Advice]:
    """The edits that raise the average most, each with its best number."""
    now = PatternScore(tree, rule).whole.rounded
    found = dict[float, tuple[float, str, PatternTree]]()
    every = [variants for kind in KINDS for variants in kind(tree)]
    for i, variants in enumerate(every):
        budget.report("Trying every single edit", i / len(every))
        tried = []
        for words, make in variants:
            with suppress(LimitError):
                after = make()
                tried.append((PatternScore(after, rule).whole.rounded, words, after))
        if tried and (best := max(tried, key=lambda entry: entry[0]))[0] > now + LEAST_GAIN:
            found.setdefault(round(best[0], 13), best)  # edits that score alike are listed once
    ranked = (found[key] for key in sorted(found, reverse=True)[:MOST_LISTED])
    return [
        Advice(words, Instance.of_pattern(_without_orphans(tree, after)), average)
        for average, words, after in ranked
    ]


def _without_orphans(before: PatternTree, after: PatternTree) -> PatternTree:
    """Drop what the edit has put out of use, and keep what the user had set aside."""
    after = editing.with_plain_leaves(after)
    aside = set(before.by_name) - before.within(before.top)
    kept = {name for top in (after.top, *aside) for name in after.within(top)}
    return PatternTree(tuple(pattern for pattern in after.patterns if pattern.name in kept))


def copies_of(copies: int, name: str) -> str:
    """'4 leaves', '1 copy of A'."""
    if name == LEAF:
        return count(copies, "leaf", "leaves")
    return f"{count(copies, 'copy', 'copies')} of {name}"


def _used(tree: PatternTree) -> tuple[Pattern, ...]:
    return editing.pruned(tree).patterns


def _possible_children(tree: PatternTree, parent: str) -> list[str]:
    return [name for name in tree.by_name if parent not in tree.within(name)]


def _other_numbers(tree: PatternTree) -> Iterator[Variants]:
    for dial in dials(tree):
        now = dial.reading(tree)
        numbers = {*_FAN_OUTS, now - 1, now + 1, 2 * now} - {now, 0}
        yield [
            Edit(_turning(dial, now, number), partial(dial.turned, tree, number))
            for number in sorted(numbers)
        ]


def _turning(dial: Dial, now: int, number: int) -> str:
    if dial.child is None:
        return f"Give the chain {dial.pattern} {count(number, 'node')} instead of {now:,}"
    return f"Give {dial.pattern} {copies_of(number, dial.child)} instead of {now:,}"


def _dropped_children(tree: PatternTree) -> Iterator[Variants]:
    for pattern in _used(tree):
        for copies, child in pattern.parts:
            words = f"Take the {copies_of(copies, child)} from {pattern.name}"
            yield [Edit(words, partial(editing.with_copies, tree, pattern.name, child, 0))]


def _further_children(tree: PatternTree) -> Iterator[Variants]:
    for name in (pattern.name for pattern in _used(tree)):
        for child in _possible_children(tree, name):
            if not editing.copies_in(tree, name, child):
                yield [
                    Edit(
                        f"Give {name} {copies_of(copies, child)} as well",
                        partial(editing.with_copies, tree, name, child, copies),
                    )
                    for copies in _FAN_OUTS[:4]
                ]


def _new_children(tree: PatternTree) -> Iterator[Variants]:
    name = editing.fresh_name(tree)
    for pattern in _used(tree):
        for below in _possible_children(tree, pattern.name):
            news = (Pattern(name, (Part(copies, below),)) for copies in _FAN_OUTS[:5])
            parts = (Part(1, name), *pattern.parts)
            yield [
                Edit(
                    f"Give {pattern.name} a new child, {new}",
                    partial(editing.changed, tree, pattern.name, new, parts=parts),
                )
                for new in news
            ]


def _swapped_children(tree: PatternTree) -> Iterator[Variants]:
    for pattern in _used(tree):
        for other in _possible_children(tree, pattern.name):
            for copies, child in (part for part in pattern.parts if part.name != other):
                yield [
                    Edit(
                        f"In {pattern.name}, replace {copies_of(some, child)} by {other}",
                        partial(editing.with_swap, tree, pattern.name, child, other, some),
                    )
                    for some in sorted({1, copies})
                ]


def _layers(tree: PatternTree) -> Iterator[Variants]:
    name = editing.fresh_name(tree)
    for below in (LEAF, *(pattern.name for pattern in _used(tree))):
        where = "Put a new node on top," if below == tree.top else f"Replace each {below} by"
        yield [
            Edit(
                f"{where} {Pattern(name, (Part(copies, below),))}",
                partial(editing.with_layer, tree, below, copies, name),
            )
            for copies in _FAN_OUTS
        ]


def _finals(tree: PatternTree) -> Iterator[Variants]:
    for pattern in _used(tree):
        words = f"Make {pattern.name} {'not final' if pattern.final else 'final'}"
        yield [Edit(words, partial(editing.changed, tree, pattern.name, final=not pattern.final))]


def _chains(tree: PatternTree) -> Iterator[Variants]:
    for name in (pattern.name for pattern in _used(tree) if not pattern.is_chain):
        yield [
            Edit(
                f"Repeat {name} along a path, as a chain of {length}",
                partial(editing.changed, tree, name, length=length),
            )
            for length in (2, 3, 5, 10)
        ]


def _chain_ends(tree: PatternTree) -> Iterator[Variants]:
    name = editing.fresh_name(tree)
    for chain in (pattern.name for pattern in _used(tree) if pattern.is_chain):
        for below in _possible_children(tree, chain):
            yield [
                Edit(
                    f"End the chain {chain} in a new node, {new}",
                    partial(editing.changed, tree, chain, new, end=name),
                )
                for new in (Pattern(name, (Part(copies, below),)) for copies in _FAN_OUTS[:5])
            ]


def _tie_winners(tree: PatternTree) -> Iterator[Variants]:
    for pattern in _used(tree):
        for part in pattern.parts[1:]:
            parts = (part, *(other for other in pattern.parts if other != part))
            words = f"In {pattern.name}, put {part.name} first, so that it wins ties"
            yield [Edit(words, partial(editing.changed, tree, pattern.name, parts=parts))]


KINDS: tuple[Callable[[PatternTree], Iterator[Variants]], ...] = (
    _other_numbers,
    _dropped_children,
    _further_children,
    _layers,
    _swapped_children,
    _new_children,
    _finals,
    _chains,
    _chain_ends,
    _tie_winners,
)
