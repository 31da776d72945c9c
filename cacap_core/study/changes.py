"""What a suggestion changes, in sentences."""

from collections import Counter
from collections.abc import Iterator, Sequence

from cacap_core.algorithms.reduction.direct import final_nodes
from cacap_core.model.instance import Instance
from cacap_core.model.words import dash, listing

_MOST_LISTED = 8


def changes_in_words(before: Instance, after: Instance) -> tuple[str, ...]:
    """`after` has the nodes and edges of `before` first. Links go by their ends.

    >>> path = Instance.of([("a", "b"), ("b", "c")], [("a", "c")])
    >>> changes_in_words(path, Instance.of([*path.edges, ("c", "d")], [("a", "c"), ("b", "d")]))
    ('Add the node d, with the edge c–d.', 'Add the link b–d.')
    """
    rest = _of_links(before, after) if before.has_links else _of_tree(before, after)
    return (*_of_network(before, after), *rest)


def _the(noun: str, names: Sequence[str]) -> str:
    if len(names) > _MOST_LISTED:
        return f"the {len(names):,} {noun}s {listing(names, _MOST_LISTED)}"
    return f"the {noun}{'s' if len(names) > 1 else ''} {listing(names, _MOST_LISTED)}"


def _of_network(before: Instance, after: Instance) -> Iterator[str]:
    nodes, copies = after.nodes[len(before.nodes) :], Counter(after.edges[len(before.edges) :])
    if nodes:
        edges = [dash(e) if n == 1 else f"{dash(e)} ({n} copies)" for e, n in copies.items()]
        yield f"Add {_the('node', nodes)}, with {_the('edge', edges)}."
        if max(copies.values()) > 1:
            yield "The parallel edges keep the network's edge connectivity as it is."


def _of_links(before: Instance, after: Instance) -> Iterator[str]:
    old = {frozenset(link): i for i, link in enumerate(before.links)}
    new = {frozenset(link): i for i, link in enumerate(after.links)}
    if removed := [dash(before.links[i]) for ends, i in old.items() if ends not in new]:
        yield f"Remove {_the('link', removed)}."
    if added := [dash(after.links[i]) for ends, i in new.items() if ends not in old]:
        yield f"Add {_the('link', added)}."
    kept = [(i, new[ends]) for ends, i in old.items() if ends in new]
    if turned := [dash(after.links[j]) for i, j in kept if before.links[i] != after.links[j]]:
        yield f"Swap the two ends in the name of {_the('link', turned)}, as names choose the root."


def _of_tree(before: Instance, after: Instance) -> Iterator[str]:
    still_final = set(final_nodes(after))
    if inner := [v for v in final_nodes(before) if v not in still_final]:
        stop = "is no longer a final leaf" if len(inner) == 1 else "are no longer final leaves"
        yield f"Then {_the('node', inner)} {stop}."
    if after.root != before.root:
        yield f"Make {after.root} the root."
