"""One instance over many seeds, several k, and other methods. Results are kept small for caches."""

from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction

import networkx as nx

from cacap_core.algorithms.relaxation.sizes import count_components, largest_k
from cacap_core.algorithms.rounding.run import run_rounding
from cacap_core.analysis.expectation import expected_cost
from cacap_core.analysis.restriction import Restricted, cheapest_restricted
from cacap_core.model.budget import Budget
from cacap_core.model.connectivity.mincuts import minimum_cut
from cacap_core.model.errors import LimitError
from cacap_core.model.feasibility import uncrossed_cut
from cacap_core.study.settings import uses
from cacap_core.study.study import Study

MOST_TERMINALS_TO_WALK = 10
_QUICK_COMPONENTS = 150_000
_MOST_FOR_NETWORKX = 1_000  # nodes


@dataclass(frozen=True)
class Outcome:
    """The cost of one run, before and after pruning."""

    k: int
    seed: int
    cost: int
    pruned: int


@uses()
def quick_ks(study: Study) -> list[int]:
    """The values of k, up to |R|, whose LP takes a moment at most."""
    size = len(study.steiner.terminals)
    ks = range(2, largest_k(study.steiner) + 1)
    return [k for k in ks if k == 2 or (k <= 8 and count_components(size, k) <= _QUICK_COMPONENTS)]


@uses("k")
def sizes(study: Study) -> tuple[int, int]:
    """|R|, and the k in use."""
    return len(study.steiner.terminals), study.k


def outcomes(study: Study, k: int, seeds: int) -> list[Outcome]:
    """Algorithm 1 with the seeds 0, 1, …"""

    def compute(budget: Budget) -> list[Outcome]:
        runs = (
            run_rounding(
                study.steiner, k, seed, budget=budget.part(f"k = {k}, seed {seed}", seed / seeds)
            )
            for seed in range(seeds)
        )
        return [Outcome(k, run.seed, len(run.nodes), len(run.pruned)) for run in runs]

    return study.remember(("outcomes", k, seeds), compute)


def exact_mean(study: Study, k: int) -> Fraction:
    """The expected cost, by walking every outcome. Raises `LimitError` if they are too many."""
    return study.remember(
        ("mean", k), lambda budget: expected_cost(study.steiner, k, budget=budget)
    )


@uses("k")
def exact_mean_if_quick(study: Study) -> Fraction | None:
    """`exact_mean` at the study's k, or None if the outcomes are too many to walk."""
    if len(study.steiner.terminals) <= MOST_TERMINALS_TO_WALK:
        with suppress(LimitError):
            study.require_lp()
            return exact_mean(study, study.k)
    return None


def restricted(study: Study) -> Restricted:
    """The cheapest k-restricted tree at the study's k."""
    study.require_lp()
    return study.remember(
        ("restricted", study.k), lambda budget: cheapest_restricted(study.lp(), budget)
    )


@uses()
def reverse_delete(study: Study) -> int:
    """Buy everything, then drop each link that the others can do without, last first."""
    return len(study.steiner.prune(range(len(study.steiner.node_names))))


@uses()
def networkx_cost(study: Study) -> int | str:
    """What `k_edge_augmentation` buys, verified; or why it does not apply."""
    instance = study.instance
    graph = instance.graph()
    if instance.problem != "edge":
        return "it handles edge connectivity only"
    if len(graph) > _MOST_FOR_NETWORKX:
        return f"it can take minutes on more than {_MOST_FOR_NETWORKX:,} nodes"
    if graph.number_of_edges() < len(instance.edges):
        return "it takes no parallel edges"
    links = [link for link in instance.links if not graph.has_edge(*link)]
    if uncrossed_cut(instance, links):
        return "it takes no links parallel to edges, and here some are needed"
    number = {v: i for i, v in enumerate(instance.nodes)}  # the same result in every process
    plain, offered = nx.relabel_nodes(graph, number), [(number[u], number[v]) for u, v in links]
    try:
        bought = list(nx.k_edge_augmentation(plain, minimum_cut(graph)[0] + 1, offered))
    except nx.NetworkXUnfeasible:
        return "it found no solution"
    named = [(instance.nodes[u], instance.nodes[v]) for u, v in bought]
    return "its answer fails the definition" if uncrossed_cut(instance, named) else len(named)
