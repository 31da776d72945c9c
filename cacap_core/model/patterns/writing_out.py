"""A tree of patterns, node by node.

The root is r, and the leaves are z1, z2, … The copies of a pattern A are A1, A2, … All are numbered
depth first, which is also the order that breaks ties.

>>> from cacap_core.model.patterns.text import read_patterns
>>> written_out(read_patterns("A = 2 leaf")).edges
(('r', 'A1'), ('A1', 'z1'), ('A1', 'z2'))
"""

from collections import Counter
from functools import lru_cache
from typing import NamedTuple

from cacap_core.model import limits
from cacap_core.model.patterns.tree import LEAF, PatternTree


class WrittenOut(NamedTuple):
    """The fields of an `Instance` that the patterns decide."""

    nodes: tuple[str, ...] = ()
    edges: tuple[tuple[str, str], ...] = ()
    final: tuple[str, ...] = ()
    root: str | None = None
    order: tuple[str, ...] = ()


@lru_cache(maxsize=16)
def written_out(tree: PatternTree) -> WrittenOut:
    """The whole tree, or nothing if it has more nodes than an instance may."""
    if tree.size > limits.MAX_NODES:
        return WrittenOut()
    nodes, edges, inner_final, order = ["r"], [], [], ["r"]
    numbered: Counter[str] = Counter()
    top = tree.by_name[tree.top]
    waiting = [("r", top, top.length)]
    while waiting:
        parent, pattern, length = waiting.pop()
        parts = pattern.parts if length > 1 else pattern.last_parts
        stem = "z" if pattern.name == LEAF else pattern.name + "." * pattern.name[-1].isdigit()
        numbered[stem] += 1
        nodes.append(node := f"{stem}{numbered[stem]}")
        edges.append((parent, node))
        has_children = length > 1 or bool(parts)
        if pattern.final or not has_children:
            order.append(node)
        if pattern.final and has_children:
            inner_final.append(node)
        if length > 1:
            waiting.append((node, pattern, length - 1))
        for copies, name in reversed(parts):
            waiting += [(node, tree.by_name[name], tree.by_name[name].length)] * copies
    is_natural = len(order) == numbered["z"] + 1 and not inner_final and "z" not in tree.by_name
    return WrittenOut(
        tuple(nodes), tuple(edges), tuple(inner_final), "r", () if is_natural else tuple(order)
    )
