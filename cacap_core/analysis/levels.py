"""Why small components cost little, on a perfect binary tree: cut it at every m-th level.

Nodes are numbered as in a heap: 1 is the top, and v has the children 2v and 2v + 1. The last level
holds the terminals. A piece that ends at a cut node must still reach a terminal, and takes that
node's detour: right once, then always left. No two detours share a node below their start.

Guarantee: each piece has at most 2^m terminals, and together they connect all terminals. Over the
m ways to cut, a node is paid for at most twice more than in the tree itself.
In the paper: the idea of Theorem 6, after Borchers and Du. Its proof is in the missing appendix.

>>> [sum(len(piece.nodes) for piece in pieces(4, 2, shift)) for shift in (0, 1)]
[23, 29]
"""

from dataclasses import dataclass


@dataclass(frozen=True)
class Piece:
    """A component: its Steiner nodes from the top down, and its terminals."""

    nodes: tuple[int, ...]
    terminals: tuple[int, ...]


def level(v: int) -> int:
    """The top has level 0."""
    return v.bit_length() - 1


def detour(v: int, height: int) -> list[int]:
    """The nodes below v on its own way to a terminal, which is the last of them."""
    return [(2 * v + 1) << down for down in range(height - level(v))]


def pieces(height: int, m: int, shift: int) -> list[Piece]:
    """The tree with its terminals on level `height`, cut at the levels shift, shift + m, …"""
    found, tops = [], [1]
    for top in tops:
        reached, nodes = [top], [top]
        for v in reached:
            if level(v) == height:
                continue
            if v != top and level(v) % m == shift:
                tops.append(v)
                nodes += detour(v, height)
            else:
                reached += (2 * v, 2 * v + 1)
                nodes += (2 * v, 2 * v + 1)
        terminals = tuple(v for v in nodes if level(v) == height)
        found.append(Piece(tuple(v for v in nodes if level(v) < height), terminals))
    return found
