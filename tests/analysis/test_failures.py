import networkx as nx
import pytest

from cacap_core import optimum
from cacap_core.algorithms.reduction import reduce
from cacap_core.analysis.failures import count_failures, failures, greedy, pieces_left
from cacap_core.analysis.pinching import pinched
from cacap_core.instances import gallery
from tests.brute import cuts_of, feasibility, random_instance, random_multigraph, subsets


@pytest.mark.parametrize("seed", range(12))
def test_links_are_safe_exactly_when_every_failure_leaves_one_piece(seed):
    instance = random_instance(seed, 7, 5)
    cuts, solves = failures(reduce(instance)), feasibility(instance)
    assert len(cuts) == count_failures(reduce(instance))
    for links in subsets(range(min(6, len(instance.links)))):
        whole = all(len(pieces_left(instance, cut, links)) == 1 for cut in cuts)
        assert whole == solves([instance.links[i] for i in links])


def test_a_cut_node_of_a_tree_leaves_a_piece_for_each_edge():
    instance = random_instance(0, 14, 9)
    for cut in failures(reduce(instance)):
        assert len(pieces_left(instance, cut)) == nx.degree(instance.graph(), cut.node)


def test_greed_falls_into_the_trap_without_a_tie():
    trap = gallery.example("greedy-trap").instance
    bought, cuts = [link for link, _ in greedy(reduce(trap))], failures(reduce(trap))
    assert len(bought) > optimum(trap).cost
    cured = sorted(sum(len(pieces_left(trap, c, [i])) == 1 for c in cuts) for i in bought)
    assert cured[-1] > cured[-2]


@pytest.mark.parametrize("seed", range(20))
def test_pinching_keeps_exactly_the_cuts_that_the_link_does_not_cross(seed):
    instance = random_multigraph(seed, 7, 4)
    structure, sizes = reduce(instance).structure, cuts_of(instance)
    smallest = [side for side, size in sizes.items() if size == min(sizes.values())]
    for u, v in instance.links:
        cactus, found = pinched(structure.cactus, (u, v)), set()
        for c, cycle in enumerate(cactus.cycles):
            for pair in (pair for pair in subsets(range(len(cycle))) if len(pair) == 2):
                side = {name for node in cactus.side(c, *pair) for name in cactus.members[node]}
                found.add(
                    frozenset(set(instance.nodes) - side if instance.nodes[0] in side else side)
                )
        assert found == {side for side in smallest if (u in side) == (v in side)}
