"""Pinching the stops of a link into one node. What is left is again a cactus.

Its minimum cuts are exactly those of the first cactus that the link does not cross. That is why a
set of links that crosses every minimum cut must connect the terminals (Theorem 4).

>>> square = Cactus(2, (("a",), ("b",), ("c",), ("d",)), ((0, 1, 2, 3),))
>>> pinched(square, ("a", "c"))
Cactus(connectivity=2, members=(('a', 'c'), ('b',), ('d',)), cycles=((0, 1), (0, 2)))
"""

import networkx as nx

from cacap_core.model.connectivity.cactus import Cactus
from cacap_core.model.instance import Pair
from cacap_core.model.words import natural


def pinched(cactus: Cactus, link: Pair) -> Cactus:
    """The stops become node 0, and each cycle with two of them falls into two smaller ones."""
    home = cactus.home()
    stops = nx.shortest_path(cactus.tree(), home[link[0]], home[link[1]])[::2]
    others = [v for v in range(len(cactus.members)) if v not in stops]
    number = dict.fromkeys(stops, 0) | {v: i + 1 for i, v in enumerate(others)}
    merged = tuple(natural(name for v in stops for name in cactus.members[v]))
    cycles = []
    for cycle in cactus.cycles:
        ring = tuple(number[v] for v in cycle)
        if ring.count(0) == 2:
            first, second = (i for i, v in enumerate(ring) if v == 0)
            cycles += [ring[first:second], ring[second:] + ring[:first]]
        else:
            cycles.append(ring)
    members = (merged, *(cactus.members[v] for v in others))
    return Cactus(cactus.connectivity, members, tuple(ring for ring in cycles if len(ring) > 1))
