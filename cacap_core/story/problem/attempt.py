"""Try it yourself: one frame with the links that the user has bought, and what they have failed."""

import re
from dataclasses import dataclass, replace

import networkx as nx

from cacap_core.model.feasibility import uncrossed_cut
from cacap_core.model.instance import Instance
from cacap_core.model.words import braces, count, dash, listing, natural
from cacap_core.scene.frames import Story, Table
from cacap_core.scene.items import tint
from cacap_core.scene.pictures.network import NetworkPicture
from cacap_core.scene.pictures.steiner import SteinerPicture, steiner_size
from cacap_core.scene.stage import Stage, too_large
from cacap_core.story.problem.phrases import failure, optimum_name, unit
from cacap_core.study import Study
from cacap_core.study.study import uses

_KINDS = {"l": "link", "n": "node", "e": "edge"}


@dataclass(frozen=True)
class Attempt:
    """Bought Steiner nodes, a failed node of the network, and failed edges, all by number.

    >>> str(Attempt.read("l2-e1").toggled("link", 0).toggled("node", 3))
    'l0-l2-n3'
    """

    bought: frozenset[int] = frozenset()
    node: int | None = None
    edges: frozenset[int] = frozenset()

    def __str__(self) -> str:
        numbers = {"l": self.bought, "n": [] if self.node is None else [self.node], "e": self.edges}
        return "-".join(f"{letter}{i}" for letter in numbers for i in sorted(numbers[letter]))

    @classmethod
    def read(cls, text: str) -> "Attempt":
        """The reverse of `str`."""
        attempt = cls()
        for letter, number in re.findall(r"([lne])(\d{1,6})", text):
            attempt = attempt.toggled(_KINDS[letter], int(number))
        return attempt

    @classmethod
    def fits(cls, text: str, instance: Instance) -> bool:
        """Whether the text is an attempt on this instance."""
        attempt = cls.read(text)
        terminals = len(instance.terminals) if instance.problem == "steiner" else 0
        for_sale = len(instance.links) if instance.has_links else len(instance.nodes) - terminals
        return (
            str(attempt) == text
            and all(i < for_sale for i in attempt.bought)
            and all(i < len(instance.effective.edges) for i in attempt.edges)
            and (attempt.node or 0) < len(instance.nodes)
        )

    def toggled(self, kind: str, i: int) -> "Attempt":
        """After a click on a `link`, a `node` or an `edge`."""
        if kind == "link":
            return replace(self, bought=self.bought ^ {i})
        if kind == "node":
            return replace(self, node=None if self.node == i else i, edges=frozenset())
        return replace(self, node=None, edges=self.edges ^ {i})


@uses()
def attempt_story(study: Study, attempt: Attempt) -> Story:
    """Every link, node and edge has an action that toggles it."""
    if in_words := too_large(
        "Try it yourself", steiner_size(study.reduction), "There is nothing to click."
    ):
        return in_words
    stage, best, cost = Stage(), study.optimum().cost, len(attempt.bought)
    stage.chapter = "Try it yourself"
    fault, test = (_on_network if study.instance.has_links else _on_steiner)(stage, study, attempt)
    verdict = fault or (
        f"Your {count(cost, unit(study.instance))} {'solves' if cost == 1 else 'solve'} it,"
        f" and the {optimum_name(study)} is"
        f" {best}. " + ("Well done." if cost <= best else "Can you do with fewer?")
    )
    facts = {"bought": cost, "solves it": "no" if fault else "yes", optimum_name(study): best}
    stage.snap(f"{test} {verdict}".strip(), id="attempt", table=Table.facts("Your solution", facts))
    legend = {tint(i): "connected part" for i in range(5)} | {"cut-edge": "failed edge"}
    return Story("Try it yourself", (), stage.frames, legend, credit=study.instance.credit)


def _on_steiner(stage: Stage, study: Study, attempt: Attempt) -> tuple[str, str]:
    steiner, picture = (
        study.steiner,
        SteinerPicture(study.reduction, "Click a Steiner node to buy it"),
    )
    stage.panels = (picture.panel,)
    stage.put(picture.whole() | picture.steiner_nodes(sorted(attempt.bought), "bought"))
    for v in range(len(steiner.node_names)):
        stage.change(f"s{v}", action=("toggle", "link", v))
    parts = len(list(steiner.pieces(steiner.mask(attempt.bought))))
    fault = f"The terminals are still in {parts} separate groups." if parts > 1 else ""
    return fault, ""


def _on_network(stage: Stage, study: Study, attempt: Attempt) -> tuple[str, str]:
    instance = study.instance
    picture = NetworkPicture(
        instance, "Click a link to buy it, and a node or an edge to make it fail"
    )
    stage.panels = (picture.panel,)
    stage.put(picture.items())
    for i in range(len(instance.links)):
        stage.change(picture.link(i), action=("toggle", "link", i))
    for i, v in enumerate(instance.nodes):
        stage.change(
            picture.node(v),
            action=("toggle", "node", i),
            role="failed" if i == attempt.node else "node",
        )
    for i in range(len(instance.edges)):
        stage.change(
            picture.edge(i),
            action=("toggle", "edge", i),
            role="cut-edge" if i in attempt.edges else "edge",
        )
    stage.flash(picture.links_as(attempt.bought, "link-bought"))
    links = study.links(tuple(attempt.bought))
    cut = uncrossed_cut(instance, links)
    fault = f"Not safe yet. {failure(cut)}." if cut else ""
    failed = [] if attempt.node is None else [instance.nodes[attempt.node]]
    if not failed and not attempt.edges:
        return fault, ""
    working = replace(
        instance, edges=tuple(e for i, e in enumerate(instance.edges) if i not in attempt.edges)
    )
    parts = sorted(
        nx.connected_components(nx.restricted_view(working.graph(links), failed, [])), key=len
    )
    for i, part in enumerate(parts):
        shade = picture.shade(part, tint(i))
        shade["edges"] += [
            picture.link(j) for j in attempt.bought if part.issuperset(instance.links[j])
        ]
        stage.flash({f"part{i}": shade})
    names = listing([*failed, *(dash(instance.edges[i]) for i in sorted(attempt.edges))], 4)
    if len(parts) == 1:
        return fault, f"Without {names} the network stays in one piece."
    return (
        fault,
        (
            f"Without {names} the network falls into {len(parts)} parts; the smallest is"
            f" {braces(natural(parts[0]), 4)}."
        ),
    )
