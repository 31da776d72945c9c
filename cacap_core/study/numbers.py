"""The numbers that sum an instance up. They follow each edit, so only the quick ones are computed.

>>> from cacap_core.instances.gallery import example
>>> numbers_of(Study(example("star-node").instance)).opt
3
"""

from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction

from cacap_core.model import limits
from cacap_core.model.errors import LimitError
from cacap_core.study.study import Study

MOST_TERMINALS_TO_RUN = 45


@dataclass(frozen=True)
class Numbers:
    """OPT, the first LP at `k`, the cost of the run, and Algorithm 2's average of H(w).

    The LP and the run are None if they would take long.
    Unless `is_proved`, `opt` is only the best found.
    """

    k: int
    terminals: int
    opt: int
    is_proved: bool = True
    lp: float | None = None
    cost: int | None = None
    average: Fraction | None = None


def is_quick_to_run(study: Study) -> bool:
    """Whether Algorithm 1 is worth the wait after each edit."""
    is_drawn = study.instance.size <= limits.MAX_DRAWN
    return is_drawn and len(study.steiner.terminals) <= MOST_TERMINALS_TO_RUN


def numbers_of(study: Study, must_run: bool = False) -> Numbers:
    """Raises as the stages do, if the instance is unfinished or has no solution."""
    k, terminals, lp, cost = study.k, len(study.steiner.terminals), None, None
    if terminals < 2:
        return Numbers(k, terminals, opt=0, lp=0.0, cost=0)
    if must_run or is_quick_to_run(study):
        with suppress(LimitError):
            lp, cost = study.run().lp_value, len(study.run().nodes)
    if study.instance.problem == "witness":  # no node of a tree can be spared
        opt, is_proved = study.instance.size, True
    else:
        opt, is_proved = study.optimum().cost, study.optimum().proved
    return Numbers(k, terminals, opt, is_proved, lp, cost, study.own_witness().average)
