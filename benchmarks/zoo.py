"""The ratio to the optimum on the Topology Zoo networks of the `topohub` package.

Each network gets the links within three hops, which always suffice. Algorithm 1 runs with five
seeds. Networks that need no link are left out, as are those past the limits at k = 4.
"""

from collections import Counter, defaultdict
from pathlib import Path
from statistics import mean

import networkx as nx
import topohub

from benchmarks.timing import head, row
from cacap_core import LimitError, add_links, from_networkx
from cacap_core.algorithms.relaxation.sizes import largest_k
from cacap_core.study import Study, experiments

_SEEDS = 5


def _ratios(study: Study) -> dict[str, list[float]]:
    costs: dict[str, list[int]] = {}
    for k in (3, 4):
        outcomes = experiments.outcomes(study, k, _SEEDS)
        costs[f"Algorithm 1, k = {k}"] = [outcome.cost for outcome in outcomes]
        costs[f"Algorithm 1, k = {k}, pruned"] = [outcome.pruned for outcome in outcomes]
    costs["reverse delete"] = [experiments.reverse_delete(study)]
    if isinstance(cost := experiments.networkx_cost(study), int):
        costs["networkx"] = [cost]
    return {
        method: [cost / study.optimum().cost for cost in some] for method, some in costs.items()
    }


def zoo_graphs() -> list["nx.Graph[str]"]:
    """All networks, with their positions."""
    paths = sorted((Path(topohub.__file__).parent / "data/topozoo").glob("*.json"))
    return [
        nx.node_link_graph(topohub.get(f"topozoo/{path.stem}"), edges="edges") for path in paths
    ]


def main() -> None:
    """Print a table for each problem."""
    for problem in ("node", "edge"):
        found, wins, trivial, large = defaultdict(list), Counter[str](), 0, 0
        for graph in zoo_graphs():
            try:
                network = from_networkx(graph, problem=problem)
                # Small or complete networks may need links beside their edges.
                study = Study(add_links(network, "hops:3" if nx.diameter(graph) > 2 else "all"))
            except LimitError:
                large += 1
                continue
            if len(study.steiner.terminals) < 2:
                trivial += 1
            elif (
                largest_k(study.steiner) < min(4, len(study.steiner.terminals))
                or not study.optimum().proved
            ):
                large += 1
            else:
                ratios = _ratios(study)
                for method, some in ratios.items():
                    found[method].append(some)
                    wins[method] += mean(some) < mean(ratios["Algorithm 1, k = 4"]) - 1e-9
        head(
            f"{problem} problem ({trivial} need nothing, {large} too large)",
            "networks",
            "mean",
            "worst",
            "beats k = 4 on",
        )
        for method, lists in found.items():
            row(
                method,
                len(lists),
                f"{mean(map(mean, lists)):.3f}",
                f"{max(map(max, lists)):.3f}",
                wins[method],
            )
