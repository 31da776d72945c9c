"""The exercise on the Steiner graph. No other part of a sheet may show that graph."""

from collections.abc import Mapping, Sequence

import networkx as nx

from cacap_core.scene.frames import Row, Table
from cacap_core.scene.names import Names
from cacap_core.scene.pictures.copies import View
from cacap_core.scene.pictures.steiner import SteinerPicture
from cacap_core.scene.text.pieces import Text, joined
from cacap_core.study import Study
from cacap_core.teaching.homework.exercise import BY_HAND, Exercise, Question, Side, address_of
from cacap_core.teaching.homework.shared import GRAPH_LEGEND, in_a_row, network_prose
from cacap_core.teaching.tasks import network
from cacap_core.teaching.tasks.task import Task, require


def steiner_graph(study: Study) -> Exercise:
    """Draw the whole Steiner graph; of a large one, the lines at its first links and terminals."""
    prose, steiner, names = network_prose(study), study.steiner, Names(study.reduction)
    require(study.instance.has_links and len(steiner.terminals) > 1, "links to buy")
    links, terminals = range(len(steiner.node_names))[:BY_HAND], steiner.terminals[:BY_HAND]

    def neighbours(task: Task) -> list[int]:
        return [int(choice.id.removeprefix("s")) for choice in task.right]

    near = {v: neighbours(network.adjacent(study, names.label(v))) for v in links}
    ends = {t: neighbours(network.terminals(study, steiner.terminal_names[t])) for t in terminals}
    pairs = [(u, v) for u in links for v in near[u] if u < v]
    at_terminals = [Text.of(names.terminal(t), ": ", in_a_row(names.links(ends[t]))) for t in ends]
    is_part = len(links) < len(steiner.node_names) or len(terminals) < len(steiner.terminals)
    given = prose.paragraphs(
        "graph.given",
        rule=prose.say(f"graph.rule.{_rule_of(study)}"),
        part=prose.say(
            "graph.part",
            last=names.link(links[-1]),
            terminals=in_a_row(names.terminals(terminals)),
        )
        if is_part
        else "",
    )
    questions = [
        Question(
            prose.say("graph.links"),
            "adjacent links",
            in_a_row([joined("–", names.links(pair)) for pair in pairs]),
            has_a_line=False,
        ),
        Question(
            prose.say("graph.terminals"), "terminals", joined("; ", at_terminals), has_a_line=False
        ),
    ]
    picture = SteinerPicture(study.reduction)
    key = Side(View(picture.panel, picture.whole()), _covering(study, near), GRAPH_LEGEND)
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
        cells = names.link(v), joined("–", map(names.node, way)), in_a_row(names.links(others))
        rows.append(Row([Text.of(cell) for cell in cells]))
    return Table(("link", "path" if _rule_of(study) == "tree" else "ends", "adjacent to"), rows)
