"""How time and memory grow with the size of the job."""

import tracemalloc
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import partial
from random import Random

import networkx as nx

from benchmarks.timing import head, row, timed
from cacap_core import (
    Instance,
    LimitError,
    add_links,
    dumps,
    from_networkx,
    generate,
    is_feasible,
    loads,
    optimum,
)
from cacap_core.algorithms.reduction import reduce
from cacap_core.algorithms.relaxation.sizes import largest_k
from cacap_core.algorithms.rounding.run import run_rounding
from cacap_core.algorithms.witness.algorithm2 import build_witness
from cacap_core.analysis.best import best_by_contraction
from cacap_core.analysis.patterns.score import PatternScore
from cacap_core.instances.families import final_path, layered
from cacap_core.model.patterns.text import read_patterns
from cacap_core.model.patterns.tree import PatternTree
from cacap_core.study import Study

_SIZES = (50, 500, 5000)
_WRITTEN_ELSEWHERE: dict[str, Callable[["nx.Graph[int]"], str]] = {
    "bare pairs": lambda g: "\n".join(nx.generate_edgelist(g, data=False)),
    "a table": lambda g: "Von;Nach\n" + "\n".join(nx.generate_edgelist(g, ";", data=False)),
    "a dict": lambda g: str(nx.to_dict_of_lists(g)),
    "METIS": lambda g: f"{len(g)} {g.size()}\n" + "\n".join(" ".join(map(str, g[v])) for v in g),
    "Pajek": lambda g: "\n".join(nx.generate_pajek(g)),
    "GEXF": lambda g: "\n".join(nx.generate_gexf(g)),
}


def _random_tree(size: int) -> Instance:
    rng = Random(0)
    return Instance.of([(rng.randrange(v), v) for v in range(1, size)], problem="witness")


def _witness_trees() -> None:
    shapes: dict[str, Callable[[int], Instance]] = {
        "path, all final": final_path,
        "path, ends final": lambda n: from_networkx(nx.path_graph(n), problem="witness"),
        "star": lambda n: layered([n - 1]),
        "random tree": _random_tree,
    }
    head("Algorithm 2 and w", "500 nodes s", "5,000 nodes s", "ratio")
    for name, make in shapes.items():
        small, large = (
            timed(partial(build_witness, Study(make(n)).tree()), 9)[0] for n in _SIZES[1:]
        )
        row(name, small, large, large / small)
    head("best by contraction", "seconds")
    for name, instance in {
        "§6.2, 235 nodes": layered((9, 5, 4)),
        "random, 250 nodes": _random_tree(250),
    }.items():
        row(name, timed(partial(best_by_contraction, Study(instance).tree()), 3)[0])


def _patterns() -> None:
    def average(tree: PatternTree) -> Fraction:
        return PatternScore(tree).whole.average

    head("the score of patterns", "100 nodes s", "a million nodes s", "ratio")
    for name, text, numbers in (
        ("three layers", "A = {0} leaf; B = {0} A; C = {0} B", (4, 100)),
        ("a caterpillar", "P = chain {0} of 3 leaf", (25, 250_000)),
        ("a star", "A = {0} leaf", (100, 1_000_000)),
    ):
        trees = (read_patterns(text.format(number)) for number in numbers)
        small, large = (timed(partial(average, tree), 99)[0] for tree in trees)
        row(name, small, large, large / small)


def _cost(work: Callable[[], object]) -> str:
    seconds, _ = timed(work)
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return f"{seconds:.2g} s, {peak / 2**20:.3g} MB"


def _reading_and_reducing() -> None:
    head("as many links as nodes", *(f"{n:,} nodes" for n in _SIZES))
    trees = [generate("tree", n, n) for n in _SIZES]
    for format in ("json", "txt", "csv", "graphml", "gml", "dot"):
        row(f"read {format}", *(_cost(partial(loads, dumps(tree, format))) for tree in trees))
    for name, write in _WRITTEN_ELSEWHERE.items():
        graphs = (nx.convert_node_labels_to_integers(tree.graph(), 1) for tree in trees)
        row(f"read {name}", *(_cost(partial(loads, write(graph))) for graph in graphs))
    bare = (replace(tree, links=()) for tree in trees)
    row("links by `auto`", *(_cost(partial(add_links, tree, "auto")) for tree in bare))
    row("reduce a tree", *(_cost(partial(reduce, tree)) for tree in trees))
    row("reduce a cactus", *(_cost(partial(reduce, generate("cactus", n, n))) for n in _SIZES))
    found = [timed(partial(optimum, tree)) for tree in trees]
    row(
        "exact optimum",
        *(f"{seconds:.2g} s{'' if best.proved else ', not proved'}" for seconds, best in found),
    )


def _cactus() -> None:
    head("reduce through the cactus", "20 nodes s", "200 nodes s")
    graphs: dict[str, Callable[[int], nx.Graph[int]]] = {
        "ring of cliques, λ = 2": lambda n: nx.ring_of_cliques(n // 4, 4),
        "circular ladder, λ = 3": lambda n: nx.circular_ladder_graph(n // 2),
        "random 4-regular, λ = 4": lambda n: nx.random_regular_graph(4, n, 0),
        "doubled ring, λ = 4": lambda n: nx.MultiGraph(2 * list(nx.cycle_graph(n).edges)),
    }
    for name, make in graphs.items():
        instances = (
            from_networkx(make(n), [(v, (v + n // 2) % n) for v in range(n)], problem="edge")
            for n in (20, 200)
        )
        row(name, *(timed(partial(reduce, instance))[0] for instance in instances))


def _thin_and_regular() -> None:
    """Each node has a link: to the next node but one, or across."""
    head(
        "edge failures", *(f"{n:,} nodes: feasible, reduce, prune, solve, s" for n in (1200, 4800))
    )
    graphs: dict[str, Callable[[int], nx.Graph[int]]] = {
        "path": nx.path_graph,
        "circular ladder": lambda n: nx.circular_ladder_graph(n // 2),
        "random 18-regular": lambda n: nx.random_regular_graph(18, n, 0),
    }

    def answered(instance: Instance) -> None:
        with suppress(LimitError):  # as `cacap solve --exact --seconds 2`
            study = Study(instance)
            study.run()
            study.optimum(2)

    def times(name: str, n: int) -> str:
        step = 2 if name == "path" else n // 2 + 1
        links = [(v, (v + step) % n) for v in range(n - 2 if name == "path" else n)]
        instance = from_networkx(graphs[name](n), links, problem="edge")
        reducing, reduction = timed(partial(reduce, instance))
        feasible, _ = timed(partial(is_feasible, instance, instance.links))
        pruning, _ = timed(partial(reduction.steiner.prune, range(len(links))))
        solving, _ = timed(partial(answered, instance))
        return ", ".join(f"{seconds:.2g}" for seconds in (feasible, reducing, pruning, solving))

    for name in graphs:
        row(name, times(name, 1200), times(name, 4800))


def _terminals_and_k() -> None:
    ks = (2, 3, 4, 5)
    head("a whole run: terminals", *(f"k = {k}, s" for k in ks), "largest k")
    for size in (20, 40, 80, 160):
        steiner = reduce(generate("tree", size, 2 * size)).steiner
        most = largest_k(steiner)
        times = (
            timed(partial(run_rounding, steiner, k, 0))[0] if k <= most else "refused" for k in ks
        )
        row(len(steiner.terminals), *times, most)


def main() -> None:
    """Print the tables."""
    _witness_trees()
    _patterns()
    _reading_and_reducing()
    _cactus()
    _thin_and_regular()
    _terminals_and_k()
