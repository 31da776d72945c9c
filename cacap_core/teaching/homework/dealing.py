"""A different instance for each student, all of one size and with the same features.

Each starts from a tree T on which paths compete. Its network is glued together from one path for
each node of T, so that T is in the Steiner graph, and then gets two links that are not needed.

>>> first, second = deal(2, seed=0)
>>> first.instance.counts == second.instance.counts == {"node": 13, "edge": 12, "link": 10}
True
"""

from collections.abc import Iterable, Iterator
from functools import cache
from itertools import combinations, count, pairwise
from random import Random

import networkx as nx
import numpy as np

from cacap_core.algorithms.relaxation.solution import TOLERANCE
from cacap_core.algorithms.witness.algorithm2 import build_witness
from cacap_core.algorithms.witness.tree import tree_as_given
from cacap_core.algorithms.witness.witness_tree import Witness
from cacap_core.analysis.competition import competing_nodes
from cacap_core.model.budget import Budget
from cacap_core.model.errors import SolverError
from cacap_core.model.instance import Instance
from cacap_core.scene.layout.graphs import SPACING
from cacap_core.scene.layout.stress import relax
from cacap_core.study import Settings, Study
from cacap_core.teaching.homework.iteration import cheapest_choices

K = 3
_OPTIMUM, _SPARE_LINKS, _TERMINALS, _COMPONENTS = 8, 2, 5, 4
_ADJACENT_PAIRS = range(12, 16)
_LETTERS = "abcefgijmnost"  # none is a variable on the sheet
_LINK_LENGTH = 1.7  # in the picture, where an edge has 1
_SIZE = 8, 3.6  # of the picture, in edges
_MOST_TRIES = 5000  # for one student; about 30 are needed


def deal(students: int, seed: int, budget: Budget | None = None) -> Iterator[Study]:
    """No two are isomorphic. A larger class with the same seed starts with the same instances."""
    budget = budget or Budget()
    dealt: list[nx.Graph[str]] = []
    for student in range(students):
        budget.report(f"Sheet {student + 1} of {students}", student / students)
        rng = Random(f"homework {seed} {student}")
        for _ in range(_MOST_TRIES):
            budget.tick()
            study = Study(_network(rng), Settings(K))
            graph = _marked_graph(study.instance)
            if _suits(study) and not any(nx.vf2pp_is_isomorphic(graph, g, "kind") for g in dealt):
                break
        else:
            raise SolverError("No instance for a sheet was found. Upgrade highspy, and try again.")
        dealt.append(graph)
        yield _with_a_large_draw(study.with_instance(_laid_out(study.instance), Settings(K)), rng)


def _has_a_real_choice(witness: Witness) -> bool:
    """Two forks, and paths that compete at one where no child is a leaf, which would always win.

    Only the leaves are final, so that T is a single final-component.
    """
    long = (u for u in competing_nodes(witness) if len(witness.path(u)) > 2)
    return len(witness.components) == 1 and len(witness.forks) == 2 and any(long)


@cache
def _trees() -> list[tuple["nx.Graph[int]", int]]:
    """Each T that may be used, with its root."""
    found = []
    for tree in nx.nonisomorphic_trees(_OPTIMUM):
        leaves = [v for v in tree if len(tree[v]) == 1]
        given = tree_as_given(Instance.of(tree.edges, problem="witness"))
        if _TERMINALS - 1 <= len(leaves) <= _TERMINALS:
            found += [(tree, v) for v in leaves if _has_a_real_choice(build_witness(given, str(v)))]
    return found


def _glued_paths(rng: Random, tree: "nx.Graph[int]") -> dict[int, list[int]]:
    """For each node of T, a path of the network, which at a leaf of T ends in a terminal.

    It has an edge for each neighbour in T, shared with that one's path, and one for each terminal.
    """
    edges_for: dict[int, list[int | None]] = {v: rng.sample([*tree[v]], len(tree[v])) for v in tree}
    leaves = [v for v in tree if len(tree[v]) == 1]
    with_two_terminals = rng.sample(leaves, _TERMINALS - len(leaves))
    for v in leaves:
        edges_for[v] = [*[None] * (v in with_two_terminals), *edges_for[v], None]
    numbers = count()
    path = {v: [next(numbers) for _ in range(len(edges_for[v]) + 1)] for v in tree}
    ends = {nodes[i] for nodes in path.values() for i in (0, -1)}
    same = nx.utils.UnionFind()
    for u, v in tree.edges:
        i, j = edges_for[u].index(v), edges_for[v].index(u)
        own, other = path[u][i : i + 2], path[v][j : j + 2]
        ways = [list(zip(own, turned, strict=True)) for turned in (other, other[::-1])]
        # Two ends on each other would make a leaf that is not meant to be one.
        for pair in rng.choice([way for way in ways if not any(map(ends.issuperset, way))]):
            same.union(*pair)
    least = {node: min(glued) for glued in same.to_sets() for node in glued}
    return {v: [least.get(node, node) for node in path[v]] for v in tree}


def _network(rng: Random) -> Instance:
    tree, root = rng.choice(_trees())
    path = _glued_paths(rng, tree)
    network = nx.Graph([pair for nodes in path.values() for pair in pairwise(nodes)])
    links = [{nodes[0], nodes[-1]} for nodes in path.values()]
    hops = dict(nx.all_pairs_shortest_path_length(network))
    near = [{u, v} for u, v in combinations(network, 2) if hops[u][v] in (2, 3)]
    links += rng.sample([pair for pair in near if pair not in links], _SPARE_LINKS)
    # The commands root T at its first leaf, so that one gets the first letter.
    others = [v for v in network if v != path[root][-1]]
    name = dict(zip([path[root][-1], *rng.sample(others, len(others))], _LETTERS, strict=True))

    def named(pairs: Iterable[Iterable[int]]) -> list[list[str]]:
        return sorted(sorted(name[v] for v in pair) for pair in pairs)

    return Instance.of(named(network.edges), named(links), nodes=_LETTERS)


def _laid_out(instance: Instance) -> Instance:
    """With the ends of each link near each other, and lying on its long side."""
    graph = nx.Graph()
    graph.add_edges_from(instance.links, length=_LINK_LENGTH)
    graph.add_edges_from(instance.edges, length=1)
    at = relax(nx.to_numpy_array(graph, instance.nodes, weight="length"))
    at -= at.mean(0)
    at = at @ np.linalg.svd(at)[2].T
    at *= SPACING * np.array(_SIZE) / np.ptp(at, axis=0)
    places = dict(zip(instance.nodes, at.round().tolist(), strict=True))
    return Instance.of(instance.edges, instance.links, nodes=instance.nodes, positions=places)


def _with_a_large_draw(study: Study, rng: Random) -> Study:
    """With a seed whose first iteration samples k terminals, since a pair would be too easy."""
    seeded = (study.with_settings(seed=rng.randrange(1000)) for _ in count())
    return next(own for own in seeded if len(own.run().iterations[0].component.terminals) == K)


def _suits(study: Study) -> bool:
    """The cheap tests come first."""
    steiner = study.steiner
    if steiner.adjacent.sum() // 2 not in _ADJACENT_PAIRS:
        return False
    solution = study.lp()
    amounts = solution.x.values()
    return (
        len(amounts) == _COMPONENTS
        and max(amounts) - min(amounts) > TOLERANCE
        and any(len(component.terminals) == K for component in solution.x)
        and study.optimum().cost == _OPTIMUM
        and _has_a_real_choice(study.witness())
        and all(len(cheapest_choices(steiner, component)) == 1 for component in solution.x)
    )


def _marked_graph(instance: Instance) -> "nx.Graph[str]":
    """The network, with a node of another kind in the middle of each link."""
    graph: nx.Graph[str] = nx.Graph(instance.edges)
    nx.set_node_attributes(graph, "node", "kind")
    for i, (u, v) in enumerate(instance.links):
        graph.add_node(instance.tag(i), kind="link")
        nx.add_path(graph, (u, instance.tag(i), v))
    return graph
