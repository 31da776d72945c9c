"""What a hunt maximises. Each value comes from the same code that the pages use."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import partial

from cacap_core.algorithms.exact.optimum import optimum_of
from cacap_core.algorithms.reduction import Reduction, reduce
from cacap_core.algorithms.relaxation.certificate import certified_x, fractional_x
from cacap_core.algorithms.relaxation.dcr import solve_dcr
from cacap_core.algorithms.relaxation.sizes import default_k, require_pairs
from cacap_core.algorithms.witness.algorithm2 import build_witness
from cacap_core.algorithms.witness.tree import tree_as_given
from cacap_core.analysis.best import best_by_contraction
from cacap_core.analysis.expectation import expected_cost
from cacap_core.analysis.patterns.score import PatternScore
from cacap_core.model import limits
from cacap_core.model.errors import InputError
from cacap_core.model.instance import Instance


@dataclass(frozen=True)
class Objective:
    """`value(instance, certify)`; with `certify`, the value is confirmed the slow way.

    That checks each LP in exact arithmetic, and runs Algorithm 2 on a tree that is written out.
    """

    title: str
    on_trees: bool
    value: Callable[[Instance, bool], Fraction]
    most_nodes: int = limits.MAX_NODES


def _algorithm2(instance: Instance, certify: bool) -> Fraction:
    if instance.pattern and not (certify and instance.nodes):
        return PatternScore(instance.pattern).whole.average
    return build_witness(tree_as_given(instance), instance.root, instance.order).average


def _best(instance: Instance, _: bool) -> Fraction:
    return best_by_contraction(tree_as_given(instance)).average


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
    "algorithm2": Objective("Algorithm 2's average", True, _algorithm2, 10**7),
    "best": Objective("The best average by contraction", True, _best),
    "lp-gap": Objective("OPT over the LP value at k = |R|", False, _lp_gap),
    "rounding": Objective("The expected cost at k = 4 over OPT", False, _rounding),
}


def objective_at(name: str, k: int | None) -> Objective:
    """The objective with this k in its title and its value, or with its own k if none is given."""
    if k is None:
        return OBJECTIVES[name]
    if OBJECTIVES[name].on_trees:
        raise InputError(
            f"The objective {name} scores trees and solves no LP, so it has no k. Leave out --k, "
            "or choose lp-gap or rounding."
        )
    require_pairs(k)
    if name == "lp-gap":
        return Objective(f"OPT over the LP value at k = {k}", False, partial(_lp_gap, k=k))
    return Objective(f"The expected cost at k = {k} over OPT", False, partial(_rounding, k=k))
