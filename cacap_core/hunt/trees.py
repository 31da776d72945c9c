"""The space of `witness` instances. Its points are patterns, so a move changes all copies alike."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import combinations
from random import Random

import networkx as nx

from cacap_core.algorithms.witness.algorithm2 import build_witness
from cacap_core.algorithms.witness.tree import tree_as_given
from cacap_core.analysis.patterns.finding import patterns_in
from cacap_core.analysis.patterns.sweep import Dial, dials
from cacap_core.hunt.edits import KINDS
from cacap_core.model.errors import LimitError
from cacap_core.model.instance import Instance
from cacap_core.model.patterns import editing
from cacap_core.model.patterns.tree import LEAF, Part, Pattern, PatternTree
from cacap_core.model.weight import PAPERS, Weight


class Trees:
    """Starting points, moves and enumeration for trees of at most `most` nodes."""

    quick_size = 8  # enumerated before any other search
    steps = 120  # of one local search

    def __init__(self, most: int, rule: Weight = PAPERS, every_root: bool = True) -> None:
        self.most, self.rule, self.every_root = most, rule, every_root

    def start(self, rng: Random) -> PatternTree:
        """A small star."""
        return PatternTree.of([Pattern("A", (Part(min(rng.randint(1, 5), self.most - 2), LEAF),))])

    def move(self, tree: PatternTree, rng: Random) -> PatternTree | None:
        """A random edit, after which a chain may fill the room. None if nothing then fits."""
        with suppress(LimitError):
            if every := list(rng.choice(KINDS)(tree)):
                moved = editing.pruned(rng.choice(rng.choice(every)).make())
                chains = [dial for dial in dials(moved) if dial.child is None]
                if chains and (moved.size > self.most or rng.random() < 0.5):
                    moved = self._filled(moved, rng.choice(chains))
                fitting = [p.name for p in moved.patterns if moved.sizes[p.name] < self.most]
                if fitting:
                    return editing.pruned(moved, max(fitting, key=moved.sizes.__getitem__))
        return None

    def _filled(self, tree: PatternTree, chain: Dial) -> PatternTree:
        """The tree with that chain as long as it may be."""
        shortest = chain.turned(tree, 1).size
        step = chain.turned(tree, 2).size - shortest
        return chain.turned(tree, max(1, 1 + (self.most - shortest) // step))

    def smaller(self, tree: PatternTree) -> Iterator[PatternTree]:
        """Trees with something dropped: first in every copy of a pattern, then in a single one."""
        yield from (editing.pruned(tree, pattern.name) for pattern in tree.patterns[:-1])
        for pattern in reversed(tree.patterns):
            yield from map(editing.pruned, _with_less_in(tree, pattern))
        name = editing.fresh_name(tree)
        for parent, child in dials(tree):
            if child not in (None, LEAF):
                with suppress(LimitError):
                    apart = editing.with_own_copy(tree, parent, str(child), name)
                    yield from map(editing.pruned, _with_less_in(apart, apart.by_name[name]))

    def instance(self, tree: PatternTree) -> Instance:
        """The instance, with its patterns named in order."""
        return Instance.of_pattern(editing.lettered(editing.with_plain_leaves(tree)))

    def point(self, instance: Instance) -> PatternTree:
        """The patterns of an instance of two nodes or more, with the same ties won."""
        if instance.pattern:
            return editing.pruned(instance.pattern)
        witness = build_witness(tree_as_given(instance), instance.root, instance.order, self.rule)
        return patterns_in(witness).tree

    def variants(self, tree: "nx.Graph[int]") -> Iterator[Instance]:
        """One tree with each choice of inner final nodes and each root, in natural leaf order."""
        nodes = tuple(f"n{v}" for v in sorted(tree))
        edges = tuple((nodes[u], nodes[v]) for u, v in tree.edges)
        inner = [nodes[v] for v in sorted(tree) if len(tree[v]) > 1]
        leaves = [v for v in nodes if v not in inner]
        for final in (
            chosen for size in range(len(inner) + 1) for chosen in combinations(inner, size)
        ):
            order = tuple(v for v in nodes if v in final or v not in inner)
            for root in leaves if self.every_root else leaves[:1]:
                yield Instance("witness", nodes, edges, final=final, root=root, order=order)


def _with_less_in(tree: PatternTree, pattern: Pattern) -> Iterator[PatternTree]:
    """A shorter chain, fewer copies of a child, or a grandchild in a child's place."""
    name = pattern.name
    for length in sorted({pattern.length // 2, pattern.length - 1} - {0}):
        yield editing.changed(tree, name, length=length)
    if pattern.end:
        yield editing.changed(tree, name, end=None)
    for copies, child in pattern.parts:
        for fewer in sorted({copies // 2, copies - 1}):
            yield editing.with_copies(tree, name, child, fewer)
        for _, grandchild in tree.by_name[child].last_parts:
            yield editing.with_swap(tree, name, child, grandchild, copies)
