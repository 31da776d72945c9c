"""Exercises that the browser checks. Each is computed from an instance, with all of its hints."""

from collections.abc import Callable

from cacap_core.study import Study
from cacap_core.teaching.tasks import induction, lp, network, rent, witness
from cacap_core.teaching.tasks.task import Task

# A function takes the study, and the name of what the task is about or "" to have one chosen.
TASKS: dict[str, Callable[[Study, str], Task]] = {
    "cut-nodes": network.cut_nodes,
    "pieces": network.pieces,
    "fewest-links": network.fewest_links,
    "covers": network.covers,
    "adjacent": network.adjacent,
    "terminals": network.terminals,
    "connect": network.connect,
    "component-cost": lp.component_cost,
    "exits": lp.exits,
    "violated": lp.violated,
    "lp-value": lp.lp_value,
    "chance": lp.chance,
    "draw-cost": lp.draw_cost,
    "new-price": lp.new_price,
    "rent": rent.first_rent,
    "uses": rent.uses,
    "freed": rent.freed,
    "lifetime": rent.lifetime,
    "weight": witness.weight,
    "lightest": witness.lightest,
    "w": witness.w_value,
    "average": witness.average,
    "saving": induction.path_sum,
    "extra-rent": induction.rise,
    "own-rent": induction.own_term,
    "reason": induction.reason,
}
