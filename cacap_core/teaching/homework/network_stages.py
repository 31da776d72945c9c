"""Exercises on the reduction, the LP and Algorithm 1.

None shows the Steiner graph of a network, or the links of a component, since those are asked for.
"""

import math
from collections.abc import Iterable, Mapping, Sequence
from itertools import combinations, takewhile
from random import Random

import networkx as nx
import numpy as np

from cacap_core.algorithms.reduction.steiner import Component, SteinerInstance, TerminalSet
from cacap_core.algorithms.relaxation.solution import TOLERANCE
from cacap_core.algorithms.rounding.sampling import pick_of
from cacap_core.model import limits
from cacap_core.scene.frames import Row, Table
from cacap_core.scene.names import Names
from cacap_core.scene.pictures.copies import View
from cacap_core.scene.pictures.steiner import SteinerPicture, steiner_size
from cacap_core.scene.text.pieces import Text, Value, decimal, exact, joined, listed
from cacap_core.scene.text.prose import Prose, formula
from cacap_core.study import Study
from cacap_core.teaching.homework.exercise import BY_HAND, Exercise, Question, Side, address_of
from cacap_core.teaching.tasks import lp, network
from cacap_core.teaching.tasks.task import Task, require

_MOST_TRIED = 5000  # in the search for a near miss, or for other right answers
_ALL_SETS_UP_TO = 8  # terminals
_IN_ONE_LINE = 6  # components
_GRAPH = {"steiner": "link", "adjacent": ""}


def _prose(study: Study) -> Prose:
    require(study.instance.problem != "witness", "terminals of its own")
    require(steiner_size(study.reduction) <= limits.MAX_DRAWN, "a smaller instance")
    return Prose("homework", unit=study.instance.unit)


def _in_a_row(values: Sequence[Value]) -> Text:
    return joined(", ", values) if values else Text.of("none")


def steiner_graph(study: Study) -> Exercise:
    """Draw the whole Steiner graph; of a large one, the lines at its first links and terminals."""
    prose, steiner, names = _prose(study), study.steiner, Names(study.reduction)
    require(study.instance.has_links and len(steiner.terminals) > 1, "links to buy")
    links, terminals = range(len(steiner.node_names))[:BY_HAND], steiner.terminals[:BY_HAND]

    def neighbours(task: Task) -> list[int]:
        return [int(choice.id.removeprefix("s")) for choice in task.right]

    near = {v: neighbours(network.adjacent(study, names.label(v))) for v in links}
    ends = {t: neighbours(network.terminals(study, steiner.terminal_names[t])) for t in terminals}
    pairs = [(u, v) for u in links for v in near[u] if u < v]
    at_terminals = [Text.of(names.terminal(t), ": ", _in_a_row(names.links(ends[t]))) for t in ends]
    is_part = len(links) < len(steiner.node_names) or len(terminals) < len(steiner.terminals)
    given = prose.paragraphs(
        "graph.given",
        rule=prose.say(f"graph.rule.{_rule_of(study)}"),
        part=prose.say(
            "graph.part",
            last=names.link(links[-1]),
            terminals=_in_a_row(names.terminals(terminals)),
        )
        if is_part
        else "",
    )
    questions = [
        Question(
            prose.say("graph.links"),
            "adjacent links",
            _in_a_row([joined("–", names.links(pair)) for pair in pairs]),
            has_a_line=False,
        ),
        Question(
            prose.say("graph.terminals"), "terminals", joined("; ", at_terminals), has_a_line=False
        ),
    ]
    picture = SteinerPicture(study.reduction)
    key = Side(View(picture.panel, picture.whole()), _covering(study, near), _GRAPH)
    data = {
        "adjacent": [names.labels(pair) for pair in pairs],
        "terminals": {steiner.terminal_names[t]: names.labels(ends[t]) for t in ends},
    }
    return Exercise(given, questions, Side(), key, 82, address_of(study, "reduce"), data)


def _rule_of(study: Study) -> str:
    return "tree" if study.reduction.kind == "block-tap" else study.instance.problem


def _covering(study: Study, near: Mapping[int, Sequence[int]]) -> Table:
    """Each link's neighbours. In a tree, the path that it covers is the reason for them."""
    names, graph, rows = Names(study.reduction), study.instance.graph(), []
    for v, others in near.items():
        ends = study.instance.links[v]
        way = nx.shortest_path(graph, *ends) if _rule_of(study) == "tree" else ends
        cells = names.link(v), joined("–", map(names.node, way)), _in_a_row(names.links(others))
        rows.append(Row([Text.of(cell) for cell in cells]))
    return Table(("link", "path" if _rule_of(study) == "tree" else "ends", "adjacent to"), rows)


def _about_the_lp(study: Study, prose: Prose) -> list[Text]:
    names, steiner = Names(study.reduction), study.steiner
    terminals = listed(names.terminals(steiner.terminals), BY_HAND)
    return prose.paragraphs("lp.given", terminals=terminals, root=names.terminal(steiner.root))


def _exiting(x: Mapping[Component, float], cut: TerminalSet) -> float:
    return sum(amount for component, amount in x.items() if component.crosses(cut))


def _violated(x: Mapping[Component, float], sets: Iterable[TerminalSet]) -> list[TerminalSet]:
    return [cut for cut in sets if _exiting(x, cut) < 1 - TOLERANCE]


def _near_miss(study: Study, sets: Sequence[TerminalSet]) -> Mapping[Component, float] | None:
    """A random x that violates one or two of the sets, and neither a smallest nor the largest."""
    rng, size = Random(study.settings.seed), len(sets[-1])
    offered = takewhile(lambda c: len(c.sources) <= 2, study.components().useful_components())
    useful = [c for c in offered if study.steiner.root not in c.sources]
    for _ in range(_MOST_TRIED if len(useful) > size else 0):
        chosen = sorted(rng.sample(useful, size + 1), key=lambda c: (c.sources, c.sink))
        x = {component: rng.choice((0.5, 0.5, 1)) for component in chosen}
        if not _violated(x, [*sets[:size], sets[-1]]) and len(_violated(x, sets)) in (1, 2):
            return x
    return None


def constraint(study: Study) -> Exercise:
    """Find a set U whose constraint is violated: by a near miss, or by the solver's first x."""
    prose, steiner, names = _prose(study), study.steiner, Names(study.reduction)
    others = [t for t in steiner.terminals if t != steiner.root]
    if is_complete := 0 < len(others) <= _ALL_SETS_UP_TO:
        sets = [frozenset(u) for n in range(len(others)) for u in combinations(others, n + 1)]
        x = _near_miss(study, sets) or lp.first_attempt(study).x
    else:
        first = lp.first_attempt(study)
        sets, x = list(first.cuts), first.x
    violated = _violated(x, sets)
    working = [
        prose.say(
            "constraint.working",
            cut=names.cut(cut, BY_HAND),
            leaving=[names.component(c) for c in x if c.crosses(cut)],
            none=not _exiting(x, cut),
            total=_exiting(x, cut),
        )
        for cut in violated[:BY_HAND]
    ]
    verdict = "only" if len(violated) == 1 else "several"
    working.append(
        prose.say(f"constraint.{verdict if is_complete else 'more'}", sets=len(violated))
    )
    answers = [
        Text.of(names.cut(cut, BY_HAND), ": ", _exiting(x, cut)) for cut in violated[:BY_HAND]
    ]
    question = Question(
        prose.say("constraint.find"), "violated U", joined(" or ", answers), working
    )
    given = [*_about_the_lp(study, prose), *prose.paragraphs("constraint.given")]
    cells = [(Text.of("component"), Text.of(formula("x")))]
    cells += [(names.brief(c), Text.of(amount)) for c, amount in x.items()]
    head, *rows = zip(*cells, strict=True) if len(x) <= _IN_ONE_LINE else cells
    table = Table(head, [Row(row) for row in rows])
    data = {
        "root": steiner.terminal_names[steiner.root],
        "attempt": _x_data(study, x),
        "violated": [[steiner.terminal_names[t] for t in sorted(cut)] for cut in violated],
    }
    address = address_of(study, "lp", step="cuts")
    return Exercise(given, [question], Side(table=table), Side(table=table), 0, address, data)


def _x_data(study: Study, x: Mapping[Component, float]) -> list[dict[str, object]]:
    named = ((pick_of(study.lp(), component), component) for component in x)
    return [
        {"sources": names[:-1], "sink": names[-1], "cost": c.cost, "x": round(x[c], 9)}
        for names, c in named
    ]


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


def iteration(study: Study) -> Exercise:
    """From the optimal x to the contracted instance."""
    prose, names, solution = _prose(study), Names(study.reduction), study.lp()
    require(solution.x, "two terminals or more")
    step, asked = study.run().iterations[0], list(solution.x)[:BY_HAND]
    after = study.steiner.contract(step.component, step.nodes)
    value, mean = lp.lp_value(study, ""), lp.draw_cost(study, "")
    chances = {c: lp.chance(study, "", c).number for c in asked}
    unpaid = {c: step.costs_left[c] for c in asked}
    draw, (low, high) = _draw_for(solution.x, step.component, step.draw)
    bought = {c: _in_a_row(names.links(sorted(solution.nodes[c]))) for c in solution.x}
    left = _in_a_row(names.terminals(after.terminals, after))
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
            _in_a_row(list(chances.values())),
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
            _in_a_row(list(unpaid.values())),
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
    key = Side(view, table({c: (chances[c], bought[c], unpaid[c]) for c in asked}), _GRAPH)
    part = prose.say("iteration.part", rows=BY_HAND) if len(asked) < len(solution.x) else ""
    given = [
        *_about_the_lp(study, prose),
        *prose.paragraphs("iteration.given", k=study.k, part=part),
    ]
    data = {
        "x": _x_data(study, solution.x),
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
        if others := [_in_a_row(names.links(nodes)) for nodes in choices if nodes != own]:
            also = joined(" or ", others[:4] + [Text.of("…")] * (len(others) > 4))
            remarks.append(prose.say("iteration.also", name=names.component(component), also=also))
    return [*remarks, prose.say("iteration.depends" if remarks else "iteration.unique")]
