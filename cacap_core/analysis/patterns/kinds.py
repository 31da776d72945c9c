"""Any witness tree as patterns. Two subtrees are of a kind if they agree in shape, and in each w.

>>> from cacap_core.model.patterns.text import read_patterns
>>> root = star_of(read_patterns("A = 4 leaf; B = 3 A"))
>>> sorted(root.tally.nodes_with.items())
[(2, 12), (4, 3), (12, 1), (13, 1)]
"""

import re
from collections import Counter
from collections.abc import Hashable
from typing import NamedTuple

from cacap_core.algorithms.witness.witness_tree import Witness
from cacap_core.analysis.best import Scored
from cacap_core.analysis.patterns.tally import Tally
from cacap_core.model.errors import LimitError
from cacap_core.model.patterns.tree import LEAF, PatternTree, fresh_names

_LONGEST_CHAIN = 1_000


class Branch(NamedTuple):
    """Some children of one kind, and whether the edges to them are contracted."""

    copies: int
    kind: "Kind"
    is_contracted: bool


class Kind:
    """A subtree. `name` stands for its shape, and `w` is that of its top node."""

    def __init__(self, name: str, final: bool, w: int, branches: list[Branch]) -> None:
        self.name, self.final, self.w, self.branches = name, final, w, branches
        below = ((branch.copies, branch.kind.tally) for branch in branches)
        self.tally: Tally = Tally.of([(1, Tally({w: 1})), *below])


def kinds_in(witness: Witness, scored: Scored, named_by_pattern: bool) -> Kind:
    """The root's kind, for another witness tree on the same tree.

    If the nodes are `named_by_pattern`, as A1, A2, …, each shape takes its name from those.
    """
    rooted, contracted = witness.rooted, set(map(frozenset, scored.contracted))
    letters, shapes = fresh_names(), dict[Hashable, str]()
    known: dict[Hashable, Kind] = {}
    kind: dict[str, Kind] = {}
    for u in reversed(rooted.order):
        children, final = rooted.children[u], u in witness.rank
        shape = final, tuple(sorted(kind[child].name for child in children))
        if not children:
            name = LEAF
        elif named_by_pattern:
            name = re.sub(r"\.?\d+$", "", u)
        else:
            name = shapes[shape] = shapes.get(shape) or next(letters)
        copies = Counter((kind[child], frozenset((u, child)) in contracted) for child in children)
        if (key := (name, scored.w[u], frozenset(copies.items()))) not in known:
            branches = [Branch(n, *branch) for branch, n in copies.items()]
            known[key] = Kind(name, final, scored.w[u], branches)
        kind[u] = known[key]
    return kind[rooted.root]


def star_of(tree: PatternTree) -> Kind:
    """The root's kind if each final node is joined to it. That needs no writing out."""
    used = [tree.by_name[name] for name in tree.by_name if name in tree.within(tree.top)]
    if sum(pattern.length for pattern in used) > _LONGEST_CHAIN:
        raise LimitError("In a star, each node of a chain has another w. Shorten the chains.")
    is_contraction = not any(p.final and (p.last_parts or p.length > 1) for p in used)

    def above(name: str, final: bool, children: list[tuple[int, Kind]], sends: bool) -> Kind:
        """A node that `sends` starts one more witness edge."""
        edges = sum(copies * (child.w - child.final) for copies, child in children)
        branches = [Branch(n, child, is_contraction and not child.final) for n, child in children]
        return Kind(name, final, edges + sends + final, branches)

    kinds: dict[str, Kind] = {}
    for pattern in used:
        children = [(copies, kinds[name]) for copies, name in pattern.last_parts]
        for _ in range(pattern.length):
            final = pattern.final or not children
            kinds[pattern.name] = above(pattern.name, final, children, sends=final)
            children = [*((n, kinds[name]) for n, name in pattern.parts), (1, kinds[pattern.name])]
    return above("root", True, [(1, kinds[tree.top])], sends=False)
