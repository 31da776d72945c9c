"""What an edit has added to an instance, and what it has struck.

>>> path = Instance.of([("a", "b"), ("b", "c")], [("a", "c")])
>>> longer = Instance.of([*path.edges, ("c", "d")], [("a", "c"), ("b", "d")])
>>> only_in(longer, path)
Parts(nodes=('d',), edges=(2,), links=(1,))
"""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from cacap_core.model.instance import Instance, Pair


class Parts(NamedTuple):
    """Nodes by their names, and edges and links by their places in the instance."""

    nodes: tuple[str, ...] = ()
    edges: tuple[int, ...] = ()
    links: tuple[int, ...] = ()


def only_in(instance: Instance, other: Instance) -> Parts:
    """The parts of `instance` that `other` lacks."""
    known = set(other.nodes)
    nodes = tuple(v for v in instance.nodes if v not in known)
    return Parts(
        nodes, _unmatched(instance.edges, other.edges), _unmatched(instance.links, other.links)
    )


def _unmatched(pairs: Sequence[Pair], others: Sequence[Pair]) -> tuple[int, ...]:
    copies, found = Counter(map(frozenset, others)), []
    for i, ends in enumerate(map(frozenset, pairs)):
        copies[ends] -= 1
        if copies[ends] < 0:
            found.append(i)
    return tuple(found)
