"""Which lines of a Steiner graph are drawn. Ids are those of `SteinerPicture`.

All links over one block form a clique, so a real network gives far more lines than can be read.
There are three degrees of detail:

- *whole*: every line.
- *hubs*: a clique is one dot, with a line to each member. The links at a terminal form a clique
  too, and there the terminal serves as the dot.
- *piles*: the circles are folded away as well. What is left is the tree that the reduction lays
  the links onto, with a count of the links at each cut node or cycle.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np
from networkx.utils import UnionFind

from cacap_core.algorithms.reduction import Reduction
from cacap_core.algorithms.reduction.blocks import Blocks
from cacap_core.algorithms.reduction.steiner import Bools, SteinerInstance
from cacap_core.model.words import braces, dash

Line = tuple[str, str]
ALWAYS_WHOLE = 48  # lines
_WHOLE_UP_TO = 2.6  # lines a node
_HUBS_UP_TO = 1.9  # lines a node, beyond those that keep the picture in one piece
_MOST_NODES = 80  # terminals and circles; past this, the circles are piled
_MOST_USELESS = 3  # that are drawn one by one


@dataclass(frozen=True)
class Bunch:
    """The links at a hub or in a pile, and what they have in common."""

    links: Bools
    doing: str  # completes "Links that …"
    around: str | None = None  # the cut node, if they go around one


@dataclass
class Outline:
    """`lines` has no line twice, and is left empty for a picture that is `whole`."""

    useless: list[int]  # that are folded into a count
    whole: bool = False
    lines: list[Line] = field(default_factory=list)
    hubs: dict[str, Bunch] = field(default_factory=dict)
    piles: dict[str, Bunch] = field(default_factory=dict)

    def lines_of(self, now: SteinerInstance) -> list[Line]:
        """The lines that contractions have left. What was bought is now part of a terminal."""
        gone = {f"s{v}" for v in np.flatnonzero(~now.unbought)}
        bunches = {id: bunch.links & now.unbought for id, bunch in (self.hubs | self.piles).items()}
        gone.update(id for id, links in bunches.items() if not links.any())
        owner = {f"t{t}": f"t{now.owner[t]}" for t in range(len(now.owner))}
        lines = [(owner.get(u, u), v) for u, v in self.lines if u not in gone and v not in gone]
        if now.unbought.all():
            return lines
        if not self.piles:
            for hub in self.hubs.keys() - gone:
                inside = now.touches[:, bunches[hub]].all(1)
                lines += [(f"t{now.terminals[row]}", hub) for row in np.flatnonzero(inside)]
            lines.sort()
            lines += joining(lines, all_lines(now))
        return sorted(set(lines))


def all_lines(instance: SteinerInstance) -> list[Line]:
    """Every edge of a Steiner graph."""
    numbers, unbought = instance.terminals, instance.unbought
    among = np.triu(instance.adjacent & unbought & unbought[:, None])
    return [
        *((f"t{numbers[i]}", f"s{v}") for i, v in np.argwhere(instance.touches)),
        *((f"t{numbers[i]}", f"t{numbers[j]}") for i, j in np.argwhere(np.triu(instance.joined))),
        *((f"s{u}", f"s{v}") for u, v in np.argwhere(among)),
    ]


def line_count(instance: SteinerInstance) -> int:
    """The length of `all_lines`."""
    among = instance.adjacent[np.ix_(instance.unbought, instance.unbought)]
    return int(instance.touches.sum() + (instance.joined.sum() + among.sum()) // 2)


def useless_links(reduction: Reduction) -> list[int]:
    """The links that help against no failure, if they are too many to draw."""
    if not reduction.structure:
        return []
    useless: list[int] = np.flatnonzero(~reduction.structure.paths.passes.any(1)).tolist()
    return useless if len(useless) > _MOST_USELESS else []


def outline_of(reduction: Reduction) -> Outline:
    """The most detail that can be read."""
    steiner, outline = reduction.steiner, Outline(useless_links(reduction))
    nodes = len(steiner.terminals) + len(steiner.node_names) - len(outline.useless)
    if line_count(steiner) <= max(ALWAYS_WHOLE, _WHOLE_UP_TO * nodes):
        outline.whole = True
    elif reduction.structure and nodes > _MOST_NODES:
        _pile(outline, reduction)
    else:
        _draw_hubs(outline, reduction, _HUBS_UP_TO * nodes)
    return outline


def _cliques(reduction: Reduction) -> list[Bunch]:
    """The links over each block, or at each cactus node."""
    structure = reduction.structure
    if not structure:
        return []
    if isinstance(structure, Blocks):
        doing = [
            f"cover the edge {dash((nodes[0], nodes[1]))}"
            if len(nodes) == 2
            else f"cover the block {braces(nodes, 4)}"
            for nodes in structure.tree.blocks
        ]
    else:
        doing = [
            f"stop at {structure.cactus.name(i)}" for i in range(len(structure.cactus.members))
        ]
    return [Bunch(*pair) for pair in zip(structure.paths.passes.T, doing, strict=True)]


def _draw_hubs(outline: Outline, reduction: Reduction, most: float) -> None:
    """Greedily, the clique that stands for most of the pairs which nothing shows yet."""
    steiner, cliques = reduction.steiner, _cliques(reduction)
    outline.lines += [(f"t{t}", f"s{v}") for t, v in np.argwhere(steiner.touches)]
    unseen = steiner.adjacent.copy()
    for links in steiner.touches:
        unseen[np.ix_(links, links)] = False
    while cliques:
        clique = max(cliques, key=lambda bunch: unseen[np.ix_(bunch.links, bunch.links)].sum())
        members, among = np.flatnonzero(clique.links), np.ix_(clique.links, clique.links)
        if unseen[among].sum() // 2 <= len(members):
            break  # the lines themselves are no more
        if outline.hubs and len(outline.lines) + len(members) > most:
            break
        hub = f"q{len(outline.hubs)}"
        outline.hubs[hub] = clique
        outline.lines += [(f"s{v}", hub) for v in members]
        unseen[among] = False
    rest = [(f"s{u}", f"s{v}") for u, v in np.argwhere(np.triu(unseen))]
    fits = len(outline.lines) + len(rest) <= most * _WHOLE_UP_TO / _HUBS_UP_TO
    outline.lines += rest if fits else list(joining(outline.lines, rest))


def _pile(outline: Outline, reduction: Reduction) -> None:
    structure, cliques = reduction.structure, _cliques(reduction)
    assert structure
    forks: list[tuple[list[int], str, str | None]]
    if isinstance(structure, Blocks):
        leaves, tree = structure.tree.leaves, structure.tree
        forks = [(tree.blocks_at[v], f"go around {v}", v) for v in tree.cut_nodes]
    else:
        leaves = structure.cactus.leaves
        forks = [(list(cycle), "pass one cycle", None) for cycle in structure.cactus.cycles]
    ids = {b: f"t{t}" for t, b in enumerate(leaves)}
    for b, clique in enumerate(cliques):
        if b not in ids and clique.links.any():
            ids[b] = f"q{b}"
            outline.hubs[ids[b]] = clique
    for i, (around, doing, cut_node) in enumerate(forks):
        passes = structure.paths.passes[:, around]
        if (links := passes.sum(1) == 2).any():
            outline.piles[f"P{i}"] = Bunch(links, doing, cut_node)
            reached = zip(around, passes[links].any(0), strict=True)
            outline.lines += [(ids[b], f"P{i}") for b, by_some in reached if by_some]


def joining(drawn: list[Line], offered: list[Line]) -> Iterator[Line]:
    """Those of the offered lines, in their order, whose ends nothing connects yet."""
    pieces = UnionFind()
    for line in drawn:
        pieces.union(*line)
    for u, v in offered:
        if pieces[u] != pieces[v]:
            pieces.union(u, v)
            yield u, v
