"""What a hunt maximises. Each value comes from the same code that the pages use."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

from cacap_core.instance import Instance
from cacap_core.relaxation.certificate import certified_x, fractional_x
from cacap_core.rounding import expected_cost
from cacap_core.study import Study
from cacap_core.witness.best import best_by_contraction


@dataclass(frozen=True)
class Objective:
    """`value(instance, certify)`; with `certify`, each LP is confirmed in exact arithmetic."""

    title: str
    on_trees: bool
    value: Callable[[Instance, bool], Fraction]


def _algorithm2(instance: Instance, _: bool) -> Fraction:
    return Study(instance).witness().average


def _best(instance: Instance, _: bool) -> Fraction:
    return best_by_contraction(Study(instance).tree()).average


def _lp_gap(instance: Instance, certify: bool) -> Fraction:
    study = Study(instance)
    solution = study.but(k=max(2, len(study.steiner.terminals))).lp()
    x = (certified_x if certify else fractional_x)(solution)
    if all(amount == 1 for amount in x.values()):
        return Fraction(1)  # a whole x is a solution, and at k = |R| also a lower bound
    return study.optimum().cost / sum((c.cost * amount for c, amount in x.items()), Fraction(0))


def _rounding(instance: Instance, certify: bool) -> Fraction:
    study = Study(instance)
    mean = expected_cost(study.steiner, study.k, exact_x=certified_x if certify else fractional_x)
    return mean / study.optimum().cost if mean else Fraction(1)


OBJECTIVES = {
    "algorithm2": Objective("Algorithm 2's average", True, _algorithm2),
    "best": Objective("The best average by contraction", True, _best),
    "lp-gap": Objective("OPT over the LP value at k = |R|", False, _lp_gap),
    "rounding": Objective("The expected cost at k = 4 over OPT", False, _rounding),
}
