"""Tasks on the lines of any Steiner graph. `network.py` has better hints where it is of a tree."""

from cacap_core.scene.items import Changes
from cacap_core.scene.pictures.copies import View
from cacap_core.scene.pictures.network import NetworkPicture
from cacap_core.scene.pictures.steiner import SteinerPicture
from cacap_core.scene.text.pieces import Text
from cacap_core.study import Study
from cacap_core.teaching.tasks.task import Choice, Remark, Task, choosing, prose_for


def lines_at(study: Study, id: str) -> Task:
    """Click the neighbours of the Steiner node `s0`, `s1`, … or of the terminal `t0`, `t1`, …."""
    say, picture, number = prose_for(study).say, SteinerPicture(study.reduction), int(id[1:])
    steiner, names, is_terminal = picture.steiner, picture.names, id[0] == "t"
    row = (steiner.touches if is_terminal else steiner.adjacent)[number]
    own, choices = names.terminal(number) if is_terminal else names.link(number), []
    for v in (v for v in range(len(row)) if f"s{v}" != id):
        hint = Remark(
            say("lines.missed" if row[v] else "lines.wrong", own=own, other=names.link(v))
        )
        look: Changes = {f"s{v}": {"role": "bought-0"}}
        choices.append(Choice(f"s{v}", Text.of(names.link(v)), bool(row[v]), hint, look))
    graph, views = picture.whole(), []
    if study.instance.has_links:  # or else the graph is given, and is only to be read
        graph = {key: item for key, item in graph.items() if item["type"] == "node"}
        network = NetworkPicture(study.instance)
        views.append(View(network.panel, network.with_terminals(study.reduction, "link")))
    views.append(View(picture.panel, graph).with_changes({id: {"pinned": True}}))
    activity = choosing(choices, Remark(say("lines.solved", own=own)))
    return Task(say("lines.question", own=own), views, activity, {"bought-0": "your choice"})
