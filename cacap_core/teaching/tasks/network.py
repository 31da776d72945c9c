"""Tasks on the problem and its reduction."""

from dataclasses import replace
from itertools import pairwise

import networkx as nx

from cacap_core.analysis.failures import failures, pieces_left
from cacap_core.model.errors import Cut, InputError
from cacap_core.model.words import listing, natural
from cacap_core.scene.items import TINTS, Changes, tint
from cacap_core.scene.names import Names
from cacap_core.scene.pictures.copies import View
from cacap_core.scene.pictures.network import NetworkPicture
from cacap_core.scene.pictures.steiner import SteinerPicture
from cacap_core.scene.text.pieces import Text
from cacap_core.story.problem.activity import can_be_played, network_data
from cacap_core.story.reduce.story import reduce_story
from cacap_core.study import Study
from cacap_core.teaching.tasks.steiner import lines_at
from cacap_core.teaching.tasks.task import (
    Choice,
    Remark,
    Task,
    choosing,
    one_of,
    prose_for,
    require,
    typing,
)

_LEGEND = {tint(i): "piece" for i in range(TINTS)} | {"node": ""}
_PLAYABLE = "a small network with a cut node"
_BLANKS = ("failed", "pieces", "bought", "open")


class _Network:
    def __init__(self, study: Study) -> None:
        require(study.instance.problem == "node", "a network in which nodes fail")
        self.instance, self.names = study.instance, Names(study.reduction)
        self.picture, self.say = NetworkPicture(study.instance), prose_for(study).say
        self.graph, items = study.instance.graph(), self.picture.items()
        links = set(map(self.picture.link, range(len(self.instance.links))))
        self.bare = View(self.picture.panel, {id: items[id] for id in items if id not in links})

    def pieces(self, v: str) -> list[set[str]]:
        return pieces_left(self.instance, Cut(frozenset(), v))

    def failing(self, v: str) -> Changes:
        return self.picture.fallen_apart(Cut(frozenset(), v), self.pieces(v))

    def path(self, link: int) -> list[str]:
        path: list[str] = nx.shortest_path(self.graph, *self.instance.links[link])
        return path

    def covered(self, link: int) -> set[int]:
        steps = set(map(frozenset, pairwise(self.path(link))))
        return {i for i, pair in enumerate(self.instance.edges) if frozenset(pair) in steps}

    def edges_as(self, edges: set[int], role: str) -> Changes:
        return {self.picture.edge(i): {"role": role} for i in edges}


def _is_a_small_tree(study: Study) -> bool:
    return study.reduction.kind == "block-tap" and can_be_played(study.reduction)


def cut_nodes(study: Study, _: str) -> Task:
    """Click all cut nodes."""
    net, choices, can_play = _Network(study), [], can_be_played(study.reduction)
    splitting = set(nx.articulation_points(net.graph))
    for v in natural(net.instance.nodes):
        id, name = net.picture.node(v), net.names.node(v)
        hint = Remark(Text())
        if can_play:  # each hint takes a search of the whole network
            key = "cut_nodes.missed" if v in splitting else "cut_nodes.wrong"
            hint = Remark(net.say(key, node=name, pieces=len(net.pieces(v))), net.failing(v))
        choices.append(Choice(id, Text.of(name), v in splitting, hint, {id: {"role": "cut-node"}}))
    activity = choosing(choices, Remark(net.say("cut_nodes.solved")))
    lacks = "" if can_play else _PLAYABLE
    return Task(net.say("cut_nodes.question"), [net.bare], activity, _LEGEND, lacks=lacks)


def pieces(study: Study, about: str) -> Task:
    """How many links does one cut node need?"""
    net = _Network(study)
    require(can_be_played(study.reduction), _PLAYABLE)
    nodes = [v for v in natural(net.instance.nodes) if len(net.pieces(v)) > 1]
    if about and about not in nodes:
        raise InputError(f"“{about[:40]}” is no cut node. Choose from {listing(nodes, 12)}.")
    v = about or max(nodes, key=lambda v: len(net.pieces(v)))
    size = len(net.pieces(v))

    def remark(key: str) -> Remark:
        words = net.say(f"pieces.{key}", node=net.names.node(v), pieces=size, links=size - 1)
        return Remark(words, net.failing(v))

    view = net.bare.with_changes({net.picture.node(v): {"role": "cut-node"}})
    activity = typing(size - 1, remark("solved"), remark("otherwise"), [(size, remark("each"))])
    return Task(remark("question").caption, [view], activity, _LEGEND)


def fewest_links(study: Study, _: str) -> Task:
    """Buy an optimal solution."""
    prose, best = prose_for(study), study.optimum()
    question, answer = prose.say("buy.question"), {"kind": "buy", "optimum": best.cost}
    if not (study.instance.has_links and can_be_played(study.reduction)):
        return Task(question, [], answer, lacks="a network that can fail")
    picture = NetworkPicture(study.instance)
    problem = study.instance.problem
    words = {
        key: prose.for_browser(f"buy.{key}", *_BLANKS) for key in ("safe", "fewest", "harmless")
    }
    words |= {
        key: prose.for_browser(f"buy.{problem}.{key}", *_BLANKS)
        for key in ("open", "splits", "holds")
    }
    activity = network_data(study.reduction, picture, words)
    activity |= answer | {"best": [*map(picture.link, best.nodes)]}
    role = "cut-node" if problem == "node" else "weak-edge"
    weak: Changes = {
        id: {"role": role} for cut in failures(study.reduction) for id in picture.failure(cut)
    }
    view = View(picture.panel, picture.items()).with_changes(weak)
    return Task(question, [view], activity, _LEGEND)


def _longest_first(study: Study, net: _Network) -> list[str]:
    names = study.steiner.node_names
    return sorted(names, key=lambda name: -len(net.covered(names.index(name))))


def covers(study: Study, about: str) -> Task:
    """Click the edges that a link covers."""
    net, choices = _Network(study), []
    require(_is_a_small_tree(study), "a small network that is a tree")
    link = net.names.number[one_of(study, about, _longest_first(study, net))]
    covered, name, arc = net.covered(link), net.names.link(link), net.picture.link(link)
    cycle: Changes = {"cycle": net.picture.shade(net.path(link), "focus")}
    for i, pair in enumerate(net.instance.edges):
        key, edge = "covers.missed" if i in covered else "covers.wrong", net.names.edge(pair)
        hint = Remark(net.say(key, edge=edge, link=name), cycle)
        choices.append(
            Choice(net.picture.edge(i), edge, i in covered, hint, net.edges_as({i}, "shared"))
        )
    view = net.bare.with_changes({arc: net.picture.items("link-active")[arc]})
    activity = choosing(choices, Remark(net.say("covers.solved", link=name), cycle))
    legend = {"shared": "your choice", "focus": "its path", "link-active": "", "node": ""}
    return Task(
        net.say("covers.question", link=net.names.introduced(link)), [view], activity, legend
    )


def adjacent(study: Study, about: str) -> Task:
    """Draw the lines of the Steiner graph at one circle."""
    steiner, number = study.reduction.steiner, Names(study.reduction).number
    require(number, "an instance with a link")
    others = len(number) - 1
    balanced = sorted(number, key=lambda v: abs(2 * steiner.adjacent[number[v]].sum() - others))
    link = number[one_of(study, about, balanced)]
    if not _is_a_small_tree(study):
        return lines_at(study, f"s{link}")
    net, right, choices = _Network(study), SteinerPicture(study.reduction), []
    for other in (i for i in range(others + 1) if i != link):
        common = net.covered(link) & net.covered(other)
        meeting = sorted(set(net.path(link)) & set(net.path(other)))
        both: Changes = {
            "own": net.picture.shade(net.path(link), "side-1"),
            "other": net.picture.shade(net.path(other), "side-0"),
            **net.picture.links_as([other], "link-0"),
            **net.edges_as(common, "shared"),
        }
        hint = net.say(
            "adjacent." + ("missed" if common else "meeting" if meeting else "apart"),
            link=net.names.link(link),
            other=net.names.link(other),
            edges=[net.names.edge(net.instance.edges[i]) for i in sorted(common)],
            node=net.names.nodes(meeting),
        )
        line: Changes = {**right.lines([right.ordered(f"s{link}", f"s{other}")], "joined")}
        name, twin = Text.of(net.names.link(other)), net.picture.link(other)
        choices.append(Choice(f"s{other}", name, bool(common), Remark(hint, both), line, twin))
    circles = right.steiner_nodes(range(others + 1), "steiner") | right.steiner_nodes(
        [link], "active"
    )
    network = View(net.picture.panel, net.picture.items())
    views = [
        network.with_changes(net.picture.links_as([link], "link-1")),
        View(right.panel, circles),
    ]
    solved = Remark(
        net.say(
            "adjacent.solved" if steiner.adjacent[link].any() else "adjacent.none",
            link=net.names.link(link),
        )
    )
    legend = dict.fromkeys(("node", "active", "link-0", "link-1", "steiner"), "")
    legend |= {"joined": "", "side-1": f"path of {net.names.label(link)}"}
    legend |= {"side-0": "path of the other link", "link": "link"}
    question = net.say("adjacent.question", link=net.names.introduced(link))
    return Task(question, views, choosing(choices, solved), legend)


def terminals(study: Study, about: str) -> Task:
    """Click the links that are joined to one terminal."""
    steiner = study.steiner
    require(steiner.terminals, "an instance with a terminal")
    if about and about not in steiner.terminal_names:
        raise InputError(
            f"“{about[:40]}” is no terminal. Choose from {listing(steiner.terminal_names, 12)}."
        )
    t = steiner.terminal_names.index(about) if about else int(steiner.touches.sum(1).argmax())
    if not _is_a_small_tree(study):
        return lines_at(study, f"t{t}")
    net = _Network(study)
    right, leaf, choices = SteinerPicture(study.reduction), net.names.terminal(t), []
    for link in range(len(steiner.node_names)):
        touches, name = bool(steiner.touches[t, link]), net.names.link(link)
        path: Changes = {"own": net.picture.shade(net.path(link), "side-0")}
        hint = net.say("terminals.missed" if touches else "terminals.wrong", link=name, leaf=leaf)
        line: Changes = {**right.lines([(f"t{t}", f"s{link}")], "joined")}
        remark = Remark(hint, path | net.picture.links_as([link], "link-0"))
        choices.append(
            Choice(f"s{link}", Text.of(name), touches, remark, line, net.picture.link(link))
        )
    whole = right.whole()
    graph = {id: item for id, item in whole.items() if not id.startswith(f"a:t{t}:")}
    views = [
        View(net.picture.panel, net.picture.with_terminals(study.reduction, "link")),
        View(right.panel, graph),
    ]
    activity = choosing(choices, Remark(net.say("terminals.solved", leaf=leaf)))
    legend = {"node": "", "link-0": "", "joined": "your line", "side-0": "its path", "link": "link"}
    return Task(net.say("terminals.question", leaf=leaf), views, activity, legend)


def connect(study: Study, _: str) -> Task:
    """Buy circles until all terminals are connected."""
    prose, story = prose_for(study), reduce_story(study)
    require("colouring" in story.activities, "a small network with a solution")
    frame, scene = next(pair for pair in story.scenes() if pair[0].activity == "colouring")
    views = [
        View(panel, {id: item for id, item in scene.items() if item["panel"] == panel.id})
        for panel in frame.panels
    ]
    activity = dict(story.activities["colouring"])
    activity["words"] = {
        key: replace(words, reason=None) for key, words in activity["words"].items()
    }
    activity |= {"kind": "connect", "best": [f"l{link}" for link in study.optimum().nodes]}
    return Task(prose.say("connect.question"), views, activity, story.legend_of(frame))
