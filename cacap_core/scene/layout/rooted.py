"""A tree with its root on top, as the Witness page and the Lab draw it.

In a large tree, equal subtrees under one parent can lie on each other like a *deck* of *cards*. The
picture then shows one card of each deck.
"""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass

import networkx as nx
import numpy as np

from cacap_core.model.instance import Point
from cacap_core.model.words import natural
from cacap_core.scene.layout import trees
from cacap_core.scene.layout.graphs import as_caterpillar

Children = Mapping[str, Sequence[str]]


def rooted_layout(tree: "nx.Graph[str]", root: str) -> dict[str, Point]:
    """Levels below the root. A long path winds downwards."""
    if caterpillar := as_caterpillar(tree, root):
        return _winding_from(root, tree, *caterpillar)
    at = trees.tidy(_children(tree, root), root)
    width, height = np.ptp(list(at.values()), axis=0)
    stretch = max(1.0, 0.55 * width / max(height, 1))
    return {v: (x, y * stretch) for v, (x, y) in at.items()}


def _children(tree: "nx.Graph[str]", root: str) -> dict[str, list[str]]:
    """Parents come before their children."""
    children = {root: list[str]()}
    for parent, below in nx.bfs_successors(tree, root):
        children[parent] = natural(below)
        children |= {child: [] for child in below}
    return children


def _winding_from(
    root: str, tree: "nx.Graph[str]", hanging: Children, spine: Sequence[str]
) -> dict[str, Point]:
    """The spine in two arms, which start side by side under the root."""
    away = nx.single_source_shortest_path_length(tree, root)
    top = min(range(len(spine)), key=lambda i: away[spine[i]])
    short, long = sorted((spine[:top][::-1], spine[top + 1 :]), key=len)
    at = {v: (x + 2.2, y) for v, (x, y) in trees.winding(hanging, long).items()}
    if short:
        at |= {v: (-x - 2.2, y) for v, (x, y) in trees.winding(hanging, short).items()}
    crown = tree.subgraph(set(tree) - set(at))
    above = trees.tidy(_children(crown, root), root)
    height, middle = max(y for _, y in above.values()) + 1, above[spine[top]][0]
    return at | {v: (x - middle, 1.4 * (y - height)) for v, (x, y) in above.items()}


@dataclass(frozen=True)
class Folded:
    """Each node's place, and its (deck, card) pairs from the outermost in.

    `copies` has the top node of each card, with its parent and the size of its deck.
    """

    at: dict[str, Point]
    decks: dict[str, list[tuple[int, int]]]
    copies: dict[str, tuple[str, int]]


def folded_layout(tree: "nx.Graph[str]", root: str, values: Mapping[str, Hashable]) -> Folded:
    """Two subtrees count as equal if they have the same shape and the same `values`.

    >>> star = nx.Graph([("r", "u"), ("u", "a"), ("u", "b"), ("u", "c")])
    >>> folded = folded_layout(star, "r", {"r": 0, "u": 0, "a": 1, "b": 2, "c": 2})
    >>> folded.copies, folded.at["b"] == folded.at["c"]
    ({'b': ('u', 2), 'c': ('u', 2)}, True)
    """
    children = _children(tree, root)
    kind: dict[str, int] = {}
    kinds: dict[Hashable, int] = {}
    for v in reversed(children):
        described = values[v], tuple(sorted(kind[child] for child in children[v]))
        kind[v] = kinds.setdefault(described, len(kinds))
    # A place is what a node shares with its twins on the other cards: the kinds on its way down.
    # It has the number of the first node there, so an inner deck has a higher number.
    places: dict[tuple[int, int], int] = {}
    place, decks, copies = {root: -1}, {root: list[tuple[int, int]]()}, {}
    for v, below in children.items():
        for child in below:
            deck = [other for other in below if kind[other] == kind[child]]
            place[child] = places.setdefault((place[v], kind[child]), len(place))
            decks[child] = decks[v]
            if len(deck) > 1:
                decks[child] = [*decks[v], (place[child], deck.index(child))]
                copies[child] = v, len(deck)
    shown = [v for v in children if not any(card for _, card in decks[v])]
    at = {place[v]: point for v, point in rooted_layout(tree.subgraph(shown), root).items()}
    return Folded({v: at[place[v]] for v in children}, decks, copies)
