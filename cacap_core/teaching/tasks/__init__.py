"""Exercises that the browser checks. Each is computed from an instance, with all of its hints."""

from collections.abc import Callable

from cacap_core.model import limits
from cacap_core.scene.pictures.steiner import steiner_size
from cacap_core.study import Study
from cacap_core.teaching.tasks import induction, lp, network, rent, witness
from cacap_core.teaching.tasks.task import Task, require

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
    "lemma-5": induction.left_side,
    "reason": induction.reason,
}


def playable(study: Study, name: str, about: str = "") -> Task:
    """A task for the browser. Refuses an instance whose pictures cannot be worked on."""
    require(steiner_size(study.reduction) <= limits.MAX_IN_A_TASK, "a smaller instance")
    task = TASKS[name](study, about)
    require(not task.lacks, task.lacks)
    return task
