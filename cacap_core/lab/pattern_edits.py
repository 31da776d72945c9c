"""What the buttons of the Patterns view do. Each action says what is selected afterwards.

A selection is a pattern's name, with the name of the parent in which it was clicked.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

from cacap_core.algorithms.witness.witness_tree import Witness
from cacap_core.analysis.patterns.finding import patterns_in
from cacap_core.analysis.patterns.score import PatternScore
from cacap_core.model.errors import InputError
from cacap_core.model.instance import Instance
from cacap_core.model.patterns import editing
from cacap_core.model.patterns.text import checked_name
from cacap_core.model.patterns.tree import LEAF, Part, Pattern, PatternTree
from cacap_core.model.weight import Weight

REPEATS = 4


class Outcome(NamedTuple):
    """A tree, and the selection in it."""

    tree: PatternTree
    parent: str | None = None
    name: str | None = None

    def instance(self, rule: Weight) -> Instance:
        """The tree. Patterns that are past the limits of their score are refused."""
        PatternScore(self.tree, rule)
        return Instance.of_pattern(self.tree)


def act(tree: PatternTree, action: str, parent: str | None, name: str, *values: Any) -> Outcome:
    """Carry out an action on the selection."""
    if not {name, parent or name} <= tree.by_name.keys():
        raise InputError("That pattern is gone. Select another one.")
    return _ACTIONS[action](Outcome(tree, parent, name), name, *values)


def repeated(witness: Witness, node: str) -> Outcome:
    """A drawn tree as patterns, with more copies of the subtree of one node."""
    if node not in witness.rooted.parent:
        raise InputError("The root has no subtree of its own to repeat. Select another node.")
    tree, pattern_of = patterns_in(witness, apart=node)
    name, parent = pattern_of[node], pattern_of.get(witness.rooted.parent[node])
    if parent is None:
        return _layer(Outcome(tree), name)
    copies = editing.copies_in(tree, parent, name) + REPEATS - 1
    return Outcome(editing.with_copies(tree, parent, name, copies), parent, name)


def _whole_number(value: Any, least: int) -> int:
    if not isinstance(value, int | float) or value < least or value % 1:
        raise InputError(f"Give a whole number of {least} or more.")
    return int(value)


def _copies(now: Outcome, name: str, copies: Any) -> Outcome:
    copies = _whole_number(copies, 0)
    tree = editing.with_copies(now.tree, str(now.parent), name, copies)
    return now._replace(tree=tree) if copies else Outcome(tree, None, now.parent)


def _more(now: Outcome, name: str, more: int) -> Outcome:
    return _copies(now, name, max(1, editing.copies_in(now.tree, str(now.parent), name) + more))


def _length(now: Outcome, name: str, length: Any) -> Outcome:
    return now._replace(tree=editing.changed(now.tree, name, length=_whole_number(length, 1)))


def _final(now: Outcome, name: str) -> Outcome:
    final = not now.tree.by_name[name].final
    return now._replace(tree=editing.changed(now.tree, name, final=final))


def _rename(now: Outcome, name: str, typed: str) -> Outcome:
    if (new := checked_name(typed)) != name and new in now.tree.by_name:
        raise InputError(f"Another pattern is called {new}. Choose a different name.")
    return Outcome(editing.renamed(now.tree, {name: new}), now.parent, new)


def _add(now: Outcome, name: str, child: str) -> Outcome:
    """One more child. Leaves that get one become a new pattern."""
    tree, parent = now.tree, str(now.parent)
    if name != LEAF:
        copies = editing.copies_in(tree, name, child) + 1
        return Outcome(editing.with_copies(tree, name, child, copies), name, child)
    new, leaves = editing.fresh_name(tree), editing.copies_in(tree, parent, LEAF)
    grown = editing.with_swap(tree, parent, LEAF, new, leaves, Pattern(new, (Part(1, child),)))
    return Outcome(grown, new, child)


def _layer(now: Outcome, name: str) -> Outcome:
    new = editing.fresh_name(now.tree)
    return Outcome(editing.with_layer(now.tree, name, REPEATS, new), new, name)


def _apart(now: Outcome, name: str) -> Outcome:
    new = editing.fresh_name(now.tree)
    return Outcome(editing.with_own_copy(now.tree, str(now.parent), name, new), now.parent, new)


def _delete(now: Outcome, name: str) -> Outcome:
    return (
        _copies(now, name, 0) if now.parent else now._replace(tree=editing.without(now.tree, name))
    )


_ACTIONS: dict[str, Callable[..., Outcome]] = {
    "copies": _copies,
    "more": _more,
    "length": _length,
    "final": _final,
    "rename": _rename,
    "add": _add,
    "layer": _layer,
    "apart": _apart,
    "delete": _delete,
}
