"""The LP on the drawing: an optimum, and how much of each link the LP buys."""

from collections import defaultdict
from fractions import Fraction

from cacap_core.algorithms.relaxation.certificate import certified_x
from cacap_core.model.errors import LimitError
from cacap_core.model.words import count, exactly
from cacap_core.story.build.overlay import Overlay
from cacap_core.story.build.remarks import build_overlay
from cacap_core.study import Study
from cacap_core.study.settings import TREE, uses


def shares_of(study: Study) -> dict[int, Fraction]:
    """For each Steiner node in use, the total x of its components. They add up to the LP value."""
    solution, shares = study.lp(), defaultdict[int, Fraction](Fraction)
    for component, amount in certified_x(solution).items():
        for v in solution.nodes[component]:
            shares[v] += amount
    return dict(shares)


@uses("k", *TREE)
def shares_overlay(study: Study) -> Overlay:
    """Build's remarks. If there is something to buy, also an optimum and the LP's shares."""
    overlay, instance = build_overlay(study), study.instance
    if overlay.trouble or not instance.nodes or len(study.steiner.terminals) < 2:
        return overlay
    try:
        shares, best = shares_of(study), study.optimum()
    except LimitError as error:
        overlay.status, overlay.trouble = str(error), True
        return overlay
    solution = "an optimum" if best.proved else "the best solution found"
    if instance.has_links:
        overlay.legend = {**overlay.legend, "link-bought": f"in {solution}"}
        for v, link in overlay.links.items():
            link["label"] = f"{instance.tag(v)}: {shares.get(v, 0)}"
        for v in best.nodes:
            overlay.links[v]["role"] = "link-bought"
    else:
        names = study.steiner.node_names
        overlay.nodes = {names[v]: {"badge": str(share)} for v, share in shares.items()}
    thing, value = instance.unit, sum(shares.values(), Fraction(0))
    overlay.status = overlay.caption = (
        f"{solution.capitalize()} buys {count(best.cost, thing)}. The number at each {thing} is "
        f"how much of it the LP buys, and these add up to {exactly(value)}."
    )
    if value == best.cost and set(shares) != set(best.nodes):
        overlay.status += " The LP has found another way that is just as cheap."
    return overlay
