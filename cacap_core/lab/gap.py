"""What the Lab says about a drawn network: OPT, the LP at k = |R|, and what rounding costs."""

from dataclasses import dataclass
from fractions import Fraction

from cacap_core.algorithms.relaxation.certificate import certified_x
from cacap_core.analysis.expectation import expected_cost
from cacap_core.model.errors import InfeasibleError, InputError, LimitError, SolverError
from cacap_core.model.words import count, exactly
from cacap_core.story.build.overlay import Overlay
from cacap_core.story.build.remarks import build_overlay
from cacap_core.story.problem.phrases import unit
from cacap_core.study import Study
from cacap_core.study.study import uses

MOST_TERMINALS = 10  # the LP at k = |R| has about |R| · 2^|R| components


@dataclass(frozen=True)
class Gap:
    """An optimum, and how much of each Steiner node the LP pays for. `shares` add up to `lp`."""

    k: int
    optimal: tuple[int, ...]
    shares: dict[int, Fraction]

    @property
    def opt(self) -> int:
        """OPT."""
        return len(self.optimal)

    @property
    def lp(self) -> Fraction:
        """The LP value, confirmed in exact arithmetic."""
        return sum(self.shares.values(), Fraction(0))

    @property
    def ratio(self) -> Fraction:
        """The integrality gap."""
        return self.opt / self.lp


@uses()
def gap_of(study: Study) -> Gap:
    """The gap of a network that has a solution, and something to buy."""
    k = len(study.steiner.terminals)
    if k < 2:
        raise InputError("Nothing needs to be bought here. Draw a network with a weak spot.")
    if k > MOST_TERMINALS:
        raise LimitError(
            f"This network has {k} terminals, and the LP at k = |R| doubles with each one. Use at "
            f"most {MOST_TERMINALS}. In a tree, the terminals are the leaves."
        )
    solution, optimum = study.with_settings(k=k).lp(), study.optimum()
    if not optimum.proved:
        raise SolverError("The optimum was not proved in time, so there is no gap to show.")
    shares: dict[int, Fraction] = {}
    for component, amount in certified_x(solution).items():
        for v in solution.nodes[component]:
            shares[v] = shares.get(v, Fraction(0)) + amount
    return Gap(k, optimum.nodes, shares)


@uses()
def expected_of(study: Study) -> Fraction | None:
    """The exact mean cost of Algorithm 1 at k = |R|, or None if it has too many outcomes."""
    steiner = study.steiner
    try:
        return study.remember(
            "expected at full k",
            lambda budget: expected_cost(steiner, len(steiner.terminals), budget=budget),
        )
    except LimitError:
        return None


@uses()
def gap_overlay(study: Study) -> Overlay:
    """Build's remarks. If there is a gap to show, also the optimum and the LP's shares."""
    overlay = build_overlay(study)
    if overlay.trouble or not study.instance.nodes:
        return overlay
    try:
        gap = study.derive(gap_of)
    except (InputError, InfeasibleError) as error:
        overlay.status, overlay.trouble = str(error), True
        return overlay
    if study.instance.has_links:
        overlay.legend = {**overlay.legend, "link-bought": "in an optimum"}
        for v, link in overlay.links.items():
            link["label"] = f"{study.instance.tag(v)}: {gap.shares.get(v, 0)}"
        for v in gap.optimal:
            overlay.links[v]["role"] = "link-bought"
    else:
        names = study.steiner.node_names
        overlay.nodes = {names[v]: {"badge": str(share)} for v, share in gap.shares.items()}
    thing = unit(study.instance)
    overlay.status = (
        f"An optimum buys {count(gap.opt, thing)}. The number at each {thing} is how much "
        f"of it the LP buys, and these add up to {exactly(gap.lp)}."
    )
    if gap.ratio == 1 and set(gap.shares) != set(gap.optimal):
        overlay.status += " The LP has found another way that is just as cheap."
    return overlay
