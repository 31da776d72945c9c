"""What a hunt maximises. Each value comes from the same code that the pages use."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial

from cacap_core.algorithms.exact.optimum import optimum_of
from cacap_core.algorithms.reduction import Reduction, reduce
from cacap_core.algorithms.relaxation.certificate import certified_x, fractional_x
from cacap_core.algorithms.relaxation.dcr import solve_dcr
from cacap_core.algorithms.relaxation.sizes import default_k, require_pairs
from cacap_core.algorithms.witness.algorithm2 import build_witness
from cacap_core.algorithms.witness.tree import tree_as_given
from cacap_core.analysis.best import MOST_ENUMERATED, best_by_contraction, best_of_all
from cacap_core.analysis.expectation import expected_cost
from cacap_core.analysis.patterns.score import PatternScore
from cacap_core.model import limits
from cacap_core.model.errors import InputError
from cacap_core.model.instance import Instance
from cacap_core.model.weight import PAPERS, Weight


@dataclass(frozen=True)
class Objective:
    """`value(instance, certify)`; with `certify`, the value is confirmed the slow way.

    That checks each LP in exact arithmetic, and runs Algorithm 2 on a tree that is written out.
    """

    title: str
    on_trees: bool
    value: Callable[[Instance, bool], Fraction]
    most_nodes: int = limits.MAX_NODES
    rule: Weight | None = None  # of Algorithm 2, if that is what is scored
    every_root: bool = True  # whether an enumeration tries a tree from each of its leaves


def _algorithm2(instance: Instance, certify: bool, rule: Weight = PAPERS) -> Fraction:
    if instance.pattern and not (certify and instance.nodes):
        return PatternScore(instance.pattern, rule).whole.average
    return build_witness(tree_as_given(instance), instance.root, instance.order, rule).average


def _best(instance: Instance, _: bool) -> Fraction:
    return best_by_contraction(tree_as_given(instance)).average


def _contraction_gap(instance: Instance, _: bool) -> Fraction:
    """Above 1 exactly if no contraction is a best witness tree."""
    tree = tree_as_given(instance)
    optimal = best_of_all(tree)  # first, since it refuses many trees at once
    return best_by_contraction(tree).average / optimal.average


def _feasible(instance: Instance) -> Reduction:
    reduction = reduce(instance)
    reduction.require_feasible()
    return reduction


def _lp_gap(instance: Instance, certify: bool, k: int | None = None) -> Fraction:
    reduction = _feasible(instance)
    full = max(2, len(reduction.steiner.terminals))
    k = min(k or full, full)
    solution = solve_dcr(reduction.steiner, k)
    x = certified_x(solution) if certify else fractional_x(solution)
    if k == full and all(amount == 1 for amount in x.values()):
        return Fraction(1)  # a whole x is a solution, and at k = |R| also a lower bound
    value = sum((c.cost * amount for c, amount in x.items()), Fraction(0))
    return optimum_of(reduction).cost / value


def _rounding(instance: Instance, certify: bool, k: int | None = None) -> Fraction:
    reduction = _feasible(instance)
    exact_x = certified_x if certify else fractional_x
    mean = expected_cost(reduction.steiner, k or default_k(reduction.steiner), exact_x=exact_x)
    return mean / optimum_of(reduction).cost if mean else Fraction(1)


OBJECTIVES = {
    "algorithm2": Objective("Algorithm 2's average", True, _algorithm2, 10**7, PAPERS),
    "best": Objective("The best average by contraction", True, _best),
    "contraction-gap": Objective(
        "The best contraction over the best witness tree", True, _contraction_gap, every_root=False
    ),
    "lp-gap": Objective("OPT over the LP value at k = |R|", False, _lp_gap),
    "rounding": Objective("The expected cost at k = 4 over OPT", False, _rounding),
}


def objective_at(name: str, k: int | None = None, rule: Weight = PAPERS) -> Objective:
    """The objective with this k or this rule in its title and its value."""
    objective = OBJECTIVES[name]
    if not rule.is_papers:
        if not objective.rule:
            raise InputError(
                f"The objective {name} does not run Algorithm 2, so it has no weight. Leave out "
                "--weight, or choose algorithm2."
            )
        title, value = f"{objective.title} with the weight {rule}", partial(_algorithm2, rule=rule)
        objective = replace(objective, title=title, value=value, rule=rule)
    if k is None:
        return objective
    if objective.on_trees:
        raise InputError(
            f"The objective {name} scores trees and solves no LP, so it has no k. Leave out --k, "
            "or choose lp-gap or rounding."
        )
    require_pairs(k)
    if name == "lp-gap":
        return Objective(f"OPT over the LP value at k = {k}", False, partial(_lp_gap, k=k))
    return Objective(f"The expected cost at k = {k} over OPT", False, partial(_rounding, k=k))


def contraction_verdict(gap: Fraction) -> str:
    """What the best value of `contraction-gap` means."""
    if gap > 1:
        return "On this tree, no contraction is a best witness tree."
    return (
        "On every tree tried, a contraction is a best witness tree. "
        f"Trees with over {MOST_ENUMERATED} final nodes are passed over."
    )
