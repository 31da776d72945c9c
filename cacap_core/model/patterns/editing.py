"""Edits of a tree of patterns. Each returns a new tree, in which all copies have changed alike.

>>> from cacap_core.model.patterns.text import read_patterns
>>> tree = read_patterns("A = 4 leaf; B = 4 A")
>>> print(with_copies(tree, "A", "leaf", 5))
A = 5 leaf; B = 4 A
>>> print(with_own_copy(tree, "B", "A", "C"))
A = 4 leaf; C = 4 leaf; B = C + 3 A
"""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from cacap_core.model.errors import InputError
from cacap_core.model.patterns.tree import LEAF, Part, Pattern, PatternTree, fresh_names


def fresh_name(tree: PatternTree) -> str:
    """A name that no pattern has."""
    return next(fresh_names(tree.by_name))


def copies_in(tree: PatternTree, parent: str, child: str) -> int:
    """How many children of a `parent` node are copies of `child`."""
    return sum(copies for copies, name in tree.by_name[parent].parts if name == child)


def changed(tree: PatternTree, name: str, *new: Pattern, **fields: Any) -> PatternTree:
    """The tree with other fields for one pattern, which may use `new` patterns."""
    return PatternTree.of(
        pattern
        for old in tree.patterns
        for pattern in ((*new, replace(old, **fields)) if old.name == name else (old,))
    )


def with_copies(tree: PatternTree, parent: str, child: str, copies: int) -> PatternTree:
    """Set the number of one kind of children. A new kind comes last, and 0 removes a kind."""
    parts = {name: number for number, name in tree.by_name[parent].parts} | {child: copies}
    return changed(tree, parent, parts=tuple(Part(n, name) for name, n in parts.items()))


def with_swap(
    tree: PatternTree, parent: str, child: str, other: str, copies: int, *new: Pattern
) -> PatternTree:
    """Put `other` in place of the first `copies` of `child`."""
    parts = [
        part
        for old in tree.by_name[parent].parts
        for part in (
            (Part(copies, other), Part(old.copies - copies, child)) if old.name == child else (old,)
        )
    ]
    return changed(tree, parent, *new, parts=tuple(parts))


def with_own_copy(tree: PatternTree, parent: str, child: str, name: str) -> PatternTree:
    """Give the first copy of `child` a pattern of its own, which can then be edited alone."""
    twin = replace(tree.by_name[child], name=name)
    if child == LEAF:
        twin = replace(twin, final=False)  # it stops being final when it gets children
    return with_swap(tree, parent, child, name, 1, twin)


def with_layer(tree: PatternTree, below: str, copies: int, name: str) -> PatternTree:
    """Wherever `below` stands, put a new node that has `copies` of it for children."""
    layer = Pattern(name, (Part(copies, below),))
    others = [_using(pattern, {below: name}) for pattern in tree.patterns]
    return PatternTree.of([*others, layer] if below == tree.top else [layer, *others])


def renamed(tree: PatternTree, names: Mapping[str, str]) -> PatternTree:
    """The tree with new names for some patterns."""
    return PatternTree.of(
        replace(_using(pattern, names), name=names.get(pattern.name, pattern.name))
        for pattern in tree.patterns
    )


def with_plain_leaves(tree: PatternTree) -> PatternTree:
    """The tree with `leaf` in place of each pattern that has lost all its children."""
    bare = {p.name: LEAF for p in tree.patterns[:-1] if not (p.parts or p.is_chain)}
    return PatternTree.of(_using(p, bare) for p in tree.patterns if p.name not in bare)


def lettered(tree: PatternTree) -> PatternTree:
    """The tree with its patterns named A, B, C, … in their order."""
    return renamed(
        tree, {p.name: name for p, name in zip(tree.patterns, fresh_names(), strict=False)}
    )


def without(tree: PatternTree, name: str) -> PatternTree:
    """The tree with no copy of one pattern, and without its definition."""
    if name == tree.top:
        raise InputError(f"{name} is the whole tree. Delete its children, or type other patterns.")
    return PatternTree.of(
        replace(
            pattern,
            parts=tuple(part for part in pattern.parts if part.name != name),
            end=None if pattern.end == name else pattern.end,
        )
        for pattern in tree.patterns
        if pattern.name != name
    )


def pruned(tree: PatternTree, top: str | None = None) -> PatternTree:
    """Only the patterns that occur in the top, or in a pattern that is to be the top."""
    used = tree.within(top or tree.top)
    return PatternTree(tuple(pattern for pattern in tree.patterns if pattern.name in used))


def _using(pattern: Pattern, names: Mapping[str, str]) -> Pattern:
    parts = tuple(Part(copies, names.get(name, name)) for copies, name in pattern.parts)
    return replace(pattern, parts=parts, end=pattern.end and names.get(pattern.end, pattern.end))
