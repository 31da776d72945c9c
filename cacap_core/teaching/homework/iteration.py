"""The exercise on one iteration of Algorithm 1."""

import math
from collections.abc import Mapping, Sequence
from itertools import combinations

import networkx as nx
import numpy as np

from cacap_core.algorithms.reduction.steiner import Component, SteinerInstance
from cacap_core.algorithms.relaxation.solution import TOLERANCE
from cacap_core.scene.frames import Row, Table
from cacap_core.scene.names import Names
from cacap_core.scene.pictures.copies import View
from cacap_core.scene.pictures.steiner import SteinerPicture
from cacap_core.scene.text.pieces import Text, Value, decimal, exact, joined
from cacap_core.scene.text.prose import Prose, formula
from cacap_core.study import Study
from cacap_core.teaching.homework.exercise import BY_HAND, Exercise, Question, Side, address_of
from cacap_core.teaching.homework.shared import (
    GRAPH_LEGEND,
    about_the_lp,
    in_a_row,
    network_prose,
    x_as_data,
)
from cacap_core.teaching.tasks import lp
from cacap_core.teaching.tasks.task import require

_MOST_TRIED = 5000  # sets of links, in the search for other right answers


def iteration(study: Study) -> Exercise:
    """From the optimal x to the contracted instance."""
    prose, names, solution = network_prose(study), Names(study.reduction), study.lp()
    require(solution.x, "two terminals or more")
    step, asked = study.run().iterations[0], list(solution.x)[:BY_HAND]
    after = study.steiner.contract(step.component, step.nodes)
    value, mean = lp.lp_value(study, ""), lp.draw_cost(study, "")
    chances = {c: lp.chance(study, "", c).number for c in asked}
    unpaid = {c: step.costs_left[c] for c in asked}
    draw, (low, high) = _draw_for(solution.x, step.component, step.draw)
    bought = {c: in_a_row(names.links(sorted(solution.nodes[c]))) for c in solution.x}
    left = in_a_row(names.terminals(after.terminals, after))
    sampled = prose.say(
        "iteration.sampled",
        draw=decimal(draw),
        low=low,
        high=high,
        name=names.component(step.component),
    )
    questions = [
        Question(prose.say("iteration.value"), "LP value", exact(value.number), [value.solution]),
        Question(
            prose.say("iteration.chances"),
            "chances",
            in_a_row(list(chances.values())),
            [prose.say("iteration.mass", mass=solution.mass)],
            has_a_line=False,
        ),
        Question(prose.say("iteration.mean"), "mean cost", exact(mean.number), [mean.solution]),
        Question(
            prose.say("iteration.links"),
            f"{study.instance.unit}s",
            joined("; ", (bought[c] for c in asked)),
            _other_choices(study, prose, asked),
            has_a_line=False,
        ),
        Question(
            prose.say("iteration.sample", draw=decimal(draw)),
            "sampled",
            names.component(step.component),
            [sampled],
        ),
        Question(
            prose.say("iteration.to_pay"),
            "to pay",
            in_a_row(list(unpaid.values())),
            [prose.say("iteration.free", bought=bought[step.component])],
            has_a_line=False,
        ),
        Question(
            prose.say("iteration.contract"),
            "terminals left",
            left,
            [prose.say("iteration.contracted", sink=names.terminal(step.component.sink, after))],
            has_a_line=False,
        ),
    ]
    head = "component", "cost", Text.of(formula("x")), "chance", f"{study.instance.unit}s", "to pay"

    def table(answers: Mapping[Component, Sequence[Value]]) -> Table:
        rows = (
            (names.component(c), c.cost, x, *answers.get(c, ("",) * 3))
            for c, x in solution.x.items()
        )
        return Table(head, [Row([Text.of(cell) for cell in row]) for row in rows])

    picture = SteinerPicture(study.reduction)
    items = picture.terminals(after, root=False) | picture.piles(after)
    items |= picture.steiner_nodes(np.flatnonzero(after.unbought).tolist(), "steiner")
    view = View(picture.panel, items | picture.wiring(after, "adjacent"))
    key = Side(view, table({c: (chances[c], bought[c], unpaid[c]) for c in asked}), GRAPH_LEGEND)
    part = prose.say("iteration.part", rows=BY_HAND) if len(asked) < len(solution.x) else ""
    given = [
        *about_the_lp(study, prose),
        *prose.paragraphs("iteration.given", k=study.k, part=part),
    ]
    data = {
        "x": x_as_data(study, solution.x),
        "chances": [round(float(chance), 9) for chance in chances.values()],
        "mean_cost": round(float(mean.number), 9),
        "links": [names.labels(sorted(solution.nodes[c])) for c in asked],
        "draw": draw,
        "sampled": list(solution.x).index(step.component),
        "left": [after.terminal_names[t] for t in after.terminals],
        "to_pay": list(unpaid.values()),
    }
    address = address_of(study, "round", step="draw-1")
    return Exercise(given, questions, Side(table=table({})), key, 55, address, data)


def _draw_for(
    x: Mapping[Component, float], sampled: Component, drawn: float | None
) -> tuple[float, tuple[float, float]]:
    """A short number that plainly falls on the sampled component, and that component's stretch."""
    mass, before = sum(x.values()), list(x)[: list(x).index(sampled)]
    low = sum(x[c] for c in before) / mass
    high = low + x[sampled] / mass
    draw = round(drawn or 0, 2)
    is_plain = low + TOLERANCE < draw < high - TOLERANCE
    return draw if is_plain else round((low + high) / 2, 4), (low, high)


def _other_choices(study: Study, prose: Prose, asked: Sequence[Component]) -> list[Text]:
    names, remarks = Names(study.reduction), []
    for component in asked:
        choices = cheapest_choices(study.steiner, component)
        if not choices:
            return [prose.say("iteration.any")]
        own = tuple(sorted(study.lp().nodes[component]))
        if others := [in_a_row(names.links(nodes)) for nodes in choices if nodes != own]:
            also = joined(" or ", others[:4] + [Text.of("…")] * (len(others) > 4))
            remarks.append(prose.say("iteration.also", name=names.component(component), also=also))
    return [*remarks, prose.say("iteration.depends" if remarks else "iteration.unique")]


def cheapest_choices(steiner: SteinerInstance, component: Component) -> list[tuple[int, ...]]:
    """All sets of Steiner nodes that make the component. Empty if there are too many to try."""
    nodes, touches = range(len(steiner.node_names)), steiner.touches[list(component.terminals)]
    if math.comb(len(nodes), component.cost) > _MOST_TRIED:
        return []
    graph = nx.from_numpy_array(steiner.adjacent)
    return [
        chosen
        for chosen in combinations(nodes, component.cost)
        if touches[:, chosen].any(1).all() and nx.is_connected(graph.subgraph(chosen))
    ]
