"""Slow, plain solvers from the definitions, and the seeded instances that tests share."""

import json
from collections import Counter
from fractions import Fraction
from itertools import chain, combinations
from pathlib import Path
from random import Random

import networkx as nx
import numpy as np
from scipy.optimize import linprog

from cacap_core import Instance, generate, load
from cacap_core.algorithms.reduction import reduce
from cacap_core.model.patterns.text import read_patterns

ROOT = Path(__file__).parent.parent
CASES = ROOT / "tests" / "cases"
EXPECTED = json.loads((CASES / "expected.json").read_text())
NASTY = ["</script><b>x", "href", "$a_1$", "*x*", "50%", "=1+1"]


def case(name):
    return load(CASES / f"{name}.json")


def shared_cases(name):
    """Cases for a rule that Python and JavaScript both have."""
    return json.loads((ROOT / "tests/assets/cases" / f"{name}.json").read_text(encoding="utf-8"))


def nasty_instance():
    """A star with a tail, on names that mean something in HTML, Markdown, TeX or a spreadsheet."""
    a, b, c, d, e, f = NASTY
    edges = [(a, b), (a, c), (a, d), (d, e), (d, f)]
    return Instance.of(edges, [(b, c), (c, e), (e, f), (b, f)], name="<i>*n*</i> :smile: $x$")


def subsets(items, least=0):
    items = list(items)
    return chain.from_iterable(combinations(items, n) for n in range(least, len(items) + 1))


def cuts_of(instance, links=()):
    """The size of every cut, by its side without the first node."""
    pairs = [*instance.edges, *links]
    sides = map(frozenset, subsets(instance.nodes[1:], 1))
    return {side: sum((u in side) != (v in side) for u, v in pairs) for side in sides}


def feasibility(instance):
    """A function that says whether some links solve the instance."""
    if instance.problem == "node":

        def survives(links):
            graph = instance.graph(links)
            return all(nx.is_connected(graph.subgraph(set(graph) - {v})) for v in graph)

        return survives
    sizes = cuts_of(instance)
    least = min(sizes.values())
    weakest = [side for side, size in sizes.items() if size == least]
    return lambda links: all(any((u in s) != (v in s) for u, v in links) for s in weakest)


def random_multigraph(seed, nodes=7, links=0, problem="edge"):
    """Connected, with a mix of edge connectivities: a tree or some rings, and stray edges."""
    rng = Random(seed)
    edges = [] if seed % 3 else [(rng.randrange(v), v) for v in range(1, nodes)]
    for _ in range(seed % 3):
        ring = rng.sample(range(nodes), nodes) if rng.random() < 0.5 else list(range(nodes))
        edges += nx.utils.pairwise(ring, cyclic=True)
    edges += [rng.sample(range(nodes), 2) for _ in range(rng.randrange(5))]
    return Instance.of(edges, [rng.sample(range(nodes), 2) for _ in range(links)], problem=problem)


def random_instance(seed, nodes=9, links=8):
    """Feasible, and of each kind in turn."""
    kinds = [("tree", "node"), ("blocks", "node"), ("tree", "edge"), ("cactus", "edge")]
    family, problem = kinds[seed % 4]
    return generate(family, nodes, links, seed, problem)


def random_steiner(seed, nodes=9, links=8):
    return reduce(random_instance(seed, nodes, links)).steiner


def random_tree(seed, nodes, final_share=0.2):
    rng = Random(seed)
    reach = rng.choice([2, 4, nodes])
    edges = [(rng.randrange(max(0, v - reach), v), v) for v in range(1, nodes)]
    final = [v for v in range(nodes) if rng.random() < final_share]
    return Instance.of(edges, problem="witness", nodes=range(nodes), final=final)


def steiner_graph(steiner):
    """Terminal t is ("t", t), and Steiner node v is v."""
    graph = nx.from_numpy_array(steiner.adjacent, edge_attr=None)
    graph.add_nodes_from(("t", t) for t in steiner.terminals)
    graph.add_edges_from((("t", t), v) for t, v in np.argwhere(steiner.touches).tolist())
    return graph


def contracted(graph, component, nodes):
    """The graph with a component and its Steiner nodes merged into its sink."""
    for v in [*(("t", t) for t in component.sources), *nodes]:
        graph = nx.contracted_nodes(graph, ("t", component.sink), v, self_loops=False)
    return graph


def on_paths(graph, pairs):
    """For each node of a tree, how many of the pairs' paths hold it."""
    return Counter(v for p, q in pairs for v in nx.shortest_path(graph, p, q))


def h(t):
    return sum(Fraction(1, j) for j in range(1, t + 1))


def component_cost(graph, terminals):
    """The fewest Steiner nodes that connect these terminals on their own; None if none do."""
    wanted = [("t", t) for t in terminals]
    for nodes in subsets(v for v in graph if isinstance(v, int)):
        if nx.is_connected(graph.subgraph([*wanted, *nodes])):
            return len(nodes)
    return None


def full_lp(graph, root, k, whole=False):
    """The k-DCR LP with every component and every cut written out."""
    terminals = [v[1] for v in graph if isinstance(v, tuple)]
    sets = (s for s in subsets(terminals, 2) if len(s) <= k)
    priced = ((s, component_cost(graph, s)) for s in sets)
    columns = [(set(s), sink, cost) for s, cost in priced if cost is not None for sink in s]
    cuts = [set(u) for u in subsets((t for t in terminals if t != root), 1)]
    rows = [[-float(sink not in u and bool(s & u)) for s, sink, _ in columns] for u in cuts]
    return linprog([c for *_, c in columns], rows, [-1] * len(cuts), integrality=int(whole)).fun


def random_patterns(seed, most=400):
    """Patterns with many ties, chains of every kind, and final inner nodes."""
    rng = Random(seed)
    while True:
        names, lines = ["leaf"], []
        for name in "ABCDEF"[: rng.randint(1, 6)]:
            kinds = rng.sample(names, min(len(names), rng.choice([0, 1, 1, 2, 2, 3])))
            body = " + ".join(f"{rng.choice([1, 1, 1, 2, 3, 5])} {kind}" for kind in kinds)
            if rng.random() < 0.2:
                body = f"final {body}"
            if rng.random() < 0.4:
                end = rng.choice(["", f" then {rng.choice(names)}"])
                body = f"chain {rng.randint(1, 9)} {body}{end}"
            lines.append(f"{name} = {body or 'final'}")
            names.append(name)
        if (tree := read_patterns("; ".join(lines))).size <= most:
            return tree
