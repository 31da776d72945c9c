"""What the rules for candidate links make of the Topology Zoo networks that need a link."""

from dataclasses import replace
from statistics import mean

import networkx as nx

from benchmarks.timing import head, row
from benchmarks.zoo import zoo_graphs
from cacap_core import Instance, LimitError, add_links, from_networkx, is_feasible


def _row(title: str, rule: str, networks: list[Instance]) -> None:
    failed, per_node, hops = 0, [], []
    for network in networks:
        try:
            links = add_links(network, rule).links
        except LimitError:
            links = ()
        if not is_feasible(network, links):
            failed += 1
            continue
        graph = network.graph()
        per_node.append(len(links) / len(graph))
        hops.append(mean(nx.shortest_path_length(graph, u, v) for u, v in links))
    row(title, failed, f"{mean(per_node):.2f}", f"{max(per_node):.2f}", f"{mean(hops):.1f}")


def main() -> None:
    """Print one table, for both problems together."""
    graphs = zoo_graphs()
    both = (from_networkx(g, problem=problem) for problem in ("node", "edge") for g in graphs)
    networks = [network for network in both if not is_feasible(network, [])]
    head(f"{len(networks)} runs", "no solution", "links a node: mean", "most", "hops a link: mean")
    for rule in ("nearest:2", "hops:2", "leaves", "auto"):
        _row(f"`{rule}`", rule, networks)
    _row("`auto`, without positions", "auto", [replace(n, positions=()) for n in networks])
