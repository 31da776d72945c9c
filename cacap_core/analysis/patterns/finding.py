"""The patterns in a tree that is given node by node.

Equal subtrees get one name, and equal nodes in a row become a chain. The marked child is listed
first, or is lighter than all before it, so Algorithm 2 gives the same w-values on the result.

>>> from cacap_core.algorithms.witness.algorithm2 import build_witness
>>> from cacap_core.algorithms.witness.tree import tree_as_given
>>> from cacap_core.instances.families import final_path, layered
>>> print(patterns_in(build_witness(tree_as_given(layered((9, 5, 4))), "z222")).tree)
A = 4 leaf; B = 5 A; C = 8 B; D = 4 A + C; E = 3 leaf + D
>>> print(patterns_in(build_witness(tree_as_given(final_path(8)))).tree)
A = chain 7 final
"""

from collections import Counter
from dataclasses import replace
from typing import NamedTuple

from cacap_core.algorithms.witness.witness_tree import Witness
from cacap_core.model.errors import InputError
from cacap_core.model.patterns.editing import lettered, pruned
from cacap_core.model.patterns.tree import LEAF, Part, Pattern, PatternTree

_SHORTEST_CHAIN = 3


class Found(NamedTuple):
    """A tree of patterns, and the pattern of each node that starts one."""

    tree: PatternTree
    pattern_of: dict[str, str]


def patterns_in(witness: Witness, apart: str | None = None) -> Found:
    """The witness's tree as patterns. The node `apart` and its parent join no chain."""
    rooted = witness.rooted
    if len(rooted.order) < 2:
        raise InputError(
            "A pattern hangs from the root, and this tree has nothing else. Add a node."
        )
    known = {Pattern("", final=True): LEAF}
    name_of: dict[str, str] = {}
    for u in reversed(rooted.order[1:]):
        shape = Pattern("", _parts(witness, u, name_of), final=u in witness.rank)
        name_of[u] = known.setdefault(shape, str(len(known)))
    shapes = {name: replace(shape, name=name) for shape, name in known.items()}
    top = name_of[rooted.order[1]]
    if top == LEAF:
        return Found(PatternTree.of([Pattern("A", final=True)]), {rooted.order[1]: "A"})
    kept = {name_of.get(v) for v in (apart, rooted.parent.get(apart or "")) if v}
    tree = pruned(PatternTree(tuple(_with_chains(shapes, kept))), top)
    named = lettered(tree)
    names = dict(zip(tree.by_name, named.by_name, strict=True))
    return Found(named, {v: names[number] for v, number in name_of.items() if number in names})


def _parts(witness: Witness, u: str, name_of: dict[str, str]) -> tuple[Part, ...]:
    """The children of u by pattern: the marked one's first, and then the smaller patterns."""
    copies = Counter(name_of[child] for child in witness.rooted.children[u])
    first = name_of.get(witness.marked.get(u, ""))
    names = sorted(copies, key=lambda name: (name != first, name != LEAF, len(name), name))
    return tuple(Part(copies[name], name) for name in names)


def _with_chains(shapes: dict[str, Pattern], kept: set[str | None]) -> list[Pattern]:
    """Each pattern but the leaf, written as a chain if it starts one that is long enough."""
    chains: dict[str, Pattern] = {}  # the longest chain that each starts, perhaps of one node
    for name, shape in shapes.items():
        chains[name] = shape
        if name in kept or not shape.parts or shape.parts[-1].copies > 1:
            continue
        *parts, (_, below) = shape.parts
        link, lower = Pattern(name, tuple(parts), shape.final), chains[below]
        goes_on = below not in kept and (lower.parts, lower.final) == (link.parts, link.final)
        if goes_on:
            chains[name] = replace(link, length=lower.length + 1, end=lower.end)
        else:
            chains[name] = replace(link, end=below)
    return [
        chain if chain.length >= _SHORTEST_CHAIN else shapes[name]
        for name, chain in chains.items()
        if name != LEAF
    ]
