"""Each failure that splits a network, with all of its pieces, and the greedy way to buy links.

>>> from cacap_core.algorithms.reduction import reduce
>>> from cacap_core.instances.gallery import example
>>> trap = reduce(example("greedy-trap").instance)
>>> [(link, [cut.node for cut in cured]) for link, cured in greedy(trap)]
[(1, ['c', 'd', 'e', 'f']), (0, ['b']), (2, ['g'])]
"""

from collections.abc import Iterable, Iterator
from itertools import combinations

import networkx as nx

from cacap_core.algorithms.reduction import Reduction
from cacap_core.algorithms.reduction.blocks import Blocks
from cacap_core.algorithms.reduction.projections import Projections
from cacap_core.model.errors import Cut
from cacap_core.model.feasibility import edge_cut
from cacap_core.model.instance import Instance


def pieces_left(instance: Instance, cut: Cut, links: Iterable[int] = ()) -> list[set[str]]:
    """The pieces of the network and these links, once the cut's node or edges have failed."""
    graph = instance.graph()
    graph.remove_edges_from(cut.edges)
    graph.add_edges_from(instance.links[i] for i in links)
    graph.remove_nodes_from([cut.node])
    return list(nx.connected_components(graph))


def count_failures(reduction: Reduction) -> int:
    """How many cut nodes or minimum cuts there are."""
    structure = reduction.structure
    if isinstance(structure, Projections):
        return structure.cactus.count_cuts()
    return len(structure.tree.cut_nodes) if structure else 0


def failures(reduction: Reduction) -> list[Cut]:
    """Every cut node, or every minimum cut."""
    instance, structure = reduction.instance, reduction.structure
    if isinstance(structure, Blocks):
        return [node_cut(instance, v) for v in structure.tree.cut_nodes]
    assert structure, "only a network can fail"
    cactus, found = structure.cactus, {}
    for c, cycle in enumerate(cactus.cycles):
        for pair in combinations(range(len(cycle)), 2):
            cut = edge_cut(instance, {v for i in cactus.side(c, *pair) for v in cactus.members[i]})
            found[cut.edges] = cut
    return list(found.values())


def node_cut(instance: Instance, node: str) -> Cut:
    """The failure of a cut node, with its smallest piece as the side."""
    pieces = pieces_left(instance, Cut(frozenset(), node))
    smallest = min(pieces, key=len)
    return Cut(frozenset(smallest), node)


def greedy(reduction: Reduction) -> Iterator[tuple[int, list[Cut]]]:
    """Again and again the link that joins the most pieces, with the failures that it cures."""
    instance, bought, cuts = reduction.instance, list[int](), failures(reduction)

    def pieces_with(link: int) -> int:
        return sum(len(pieces_left(instance, cut, [*bought, link])) for cut in cuts)

    while cuts and (left := [i for i in range(len(instance.links)) if i not in bought]):
        bought.append(min(left, key=pieces_with))
        cured = [cut for cut in cuts if len(pieces_left(instance, cut, bought)) == 1]
        cuts = [cut for cut in cuts if cut not in cured]
        yield bought[-1], cured
