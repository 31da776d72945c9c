"""Tasks on the lines of any Steiner graph. `network.py` has better hints where it is of a tree."""

from cacap_core.model import limits
from cacap_core.scene.items import Changes, Items
from cacap_core.scene.names import Names
from cacap_core.scene.pictures.copies import View
from cacap_core.scene.pictures.network import NetworkPicture
from cacap_core.scene.pictures.steiner import SteinerPicture, steiner_size
from cacap_core.scene.text.pieces import Text
from cacap_core.study import Study
from cacap_core.teaching.tasks.task import Choice, Remark, Task, choosing, prose_for


def lines_at(study: Study, id: str) -> Task:
    """Click the neighbours of the Steiner node `s0`, `s1`, … or of the terminal `t0`, `t1`, …."""
    say, steiner, names = prose_for(study).say, study.reduction.steiner, Names(study.reduction)
    is_terminal, number = id[0] == "t", int(id[1:])
    row = (steiner.touches if is_terminal else steiner.adjacent)[number]
    own, choices = names.terminal(number) if is_terminal else names.link(number), []
    for v in (v for v in range(len(row)) if f"s{v}" != id):
        hint = Remark(
            say("lines.missed" if row[v] else "lines.wrong", own=own, other=names.link(v))
        )
        look: Changes = {f"s{v}": {"role": "bought-0"}}
        choices.append(Choice(f"s{v}", Text.of(names.link(v)), bool(row[v]), hint, look))
    activity = choosing(choices, Remark(say("lines.solved", own=own)))
    question = say("lines.question", own=own)
    if steiner_size(study.reduction) > limits.MAX_IN_A_TASK:
        return Task(question, [], activity, lacks="a smaller instance")
    legend = {"bought-0": "your choice", "steiner": study.instance.unit}
    return Task(question, _views(study, id), activity, legend)


def _views(study: Study, id: str) -> list[View]:
    """A network beside the nodes of its Steiner graph, or a given graph, which is only read."""
    picture, network = SteinerPicture(study.reduction), NetworkPicture(study.instance)
    graph = View(picture.panel, picture.whole()).with_changes({id: {"pinned": True}})
    if not study.instance.has_links:
        return [graph]
    nodes: Items = {key: item for key, item in graph.items.items() if item["type"] == "node"}
    return [
        View(network.panel, network.with_terminals(study.reduction, "link")),
        View(picture.panel, nodes),
    ]
