"""What Undo and Redo call a change.

>>> before = Document(Instance.of([("a", "b"), ("b", "c")]))
>>> edit = Edit(Instance.of(before.instance.edges, [("a", "c")]))
>>> label_of(edit, before, Document(edit.instance))
'adding link a–c'
"""

from collections import Counter
from collections.abc import Sequence

from cacap_core.model.instance import Instance, Pair
from cacap_core.model.words import count, dash
from cacap_core.study import Settings
from cacap_core.teaching.lessons import read_lesson
from cacap_core.workspace.actions import Action, Edit, Load, Reopen, Repeat, Visit
from cacap_core.workspace.document import Document

TYPING_A_WEIGHT = "typing a weight"
_LONGEST_NAME = 40


def label_of(action: Action, before: Document, after: Document) -> str:
    """Words to follow "Undo"."""
    if isinstance(action, Edit) and action.what:
        return action.what
    if isinstance(action, Repeat):
        return f"repeating {_short(action.node)}"
    if after.instance != before.instance:
        if isinstance(action, Load | Reopen | Visit):
            return f"opening “{_short(title_of(after.instance))}”"
        return _edit(before.instance, after.instance)
    if after.lesson and after.lesson != before.lesson:
        return f"opening the lesson “{_short(read_lesson(after.lesson).title)}”"
    if after.lesson_picks != before.lesson_picks:
        return "the pick in the lesson"
    if after.marks != before.marks:
        return "marking an edge" if len(after.marks) > len(before.marks) else "removing a mark"
    return _choice(before.settings, after.settings)


def title_of(instance: Instance) -> str:
    """Its name, or what stands for one."""
    return instance.name or ("Your patterns" if instance.pattern else "Your drawing")


def _short(name: str) -> str:
    return name if len(name) <= _LONGEST_NAME else f"{name[:_LONGEST_NAME]}…"


def _edit(before: Instance, after: Instance) -> str:
    if after.pattern and after.pattern != before.pattern:
        return f"changing the tree to {count(after.size, 'node')}"
    if not after.nodes:
        return "clearing the canvas"
    if after.problem != before.problem:
        return "changing the problem" if after.nodes == before.nodes else "editing the tree"
    nodes = _added_and_deleted(before.nodes, after.nodes)
    if [len(names) for names in nodes] == [1, 1]:
        return f"renaming {_short(nodes[1][0])}"
    edges = _added_and_deleted(_names(before.edges), _names(after.edges))
    links = _added_and_deleted(_names(before.links), _names(after.links))
    if edges[0] and edges[0] == links[1]:
        return f"making {_short(edges[0][0])} an edge"
    if links[0] and links[0] == edges[1]:
        return f"making {_short(links[0][0])} a link"
    for noun, (added, deleted) in {"node": nodes, "edge": edges, "link": links}.items():
        if added or deleted:
            return f"{'adding' if added else 'deleting'} {_some(added or deleted, noun)}"
    return _adjustment(before, after)


def _adjustment(before: Instance, after: Instance) -> str:
    """An edit that keeps all nodes and lines."""
    if after.root and after.root != before.root:
        return f"making {_short(after.root)} the root"
    if changed := {*before.terminals, *before.final} ^ {*after.terminals, *after.final}:
        return f"changing {_some(sorted(changed), 'node')}"
    moved = [v for v, _ in set(after.positions) - set(before.positions)]
    return f"moving {_some(moved, 'node')}" if moved else "the edit"


def _names(pairs: Sequence[Pair]) -> list[str]:
    return [dash(pair) for pair in pairs]


def _added_and_deleted(before: Sequence[str], after: Sequence[str]) -> tuple[list[str], list[str]]:
    old, new = Counter(before), Counter(after)
    return list((new - old).elements()), list((old - new).elements())


def _some(names: Sequence[str], noun: str) -> str:
    return f"{noun} {_short(names[0])}" if len(names) == 1 else count(len(names), noun)


def _choice(before: Settings, after: Settings) -> str:
    if before.before and not after.before:
        return "keeping the edit"
    if after.weight != before.weight:
        return TYPING_A_WEIGHT
    if after.picks and after.picks != before.picks:
        return f"the pick in iteration {after.picks[-1][0] + 1}"
    if after.seed != before.seed:
        return f"choosing seed {after.seed}"
    if after.k != before.k:
        return f"choosing k = {after.k}" if after.k else "resetting k"
    if after.picks != before.picks:
        return "clearing the picks"
    if after.order and after.order != before.order:
        return "ordering the leaves"
    if after.root and after.root != before.root:
        return f"choosing root {_short(after.root)}"
    return "choosing another tree" if after.tree != before.tree else "resetting the leaves"
