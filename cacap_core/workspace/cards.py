"""The cards of My work: what the browser needs to keep, show and reopen a piece of work.

`assets/js/keeping/shelf.js` decides which kept card a new one takes the place of.
"""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from itertools import islice
from typing import Any

import networkx as nx
import numpy as np

from cacap_core.lab.tree import rooted_study, tally_of
from cacap_core.model.errors import CacapError
from cacap_core.model.instance import Instance, Pair
from cacap_core.model.weight import PAPERS, Weight
from cacap_core.model.words import count, exactly
from cacap_core.scene.layout.graphs import network_layout
from cacap_core.study import Study
from cacap_core.teaching.lessons import read_lesson
from cacap_core.workspace.address import instance_query, lesson_query
from cacap_core.workspace.document import Document, version_of
from cacap_core.workspace.labels import title_of

_SCORES = {
    "algorithm2": "average of H(w)",
    "best": "best average",
    "contraction-gap": "best contraction over the best",
    "lp-gap": "gap",
}
_OWN_RULE = "average by your rule"
_MOST_NODES, _MOST_LINES = 120, 200  # in a picture
_PICTURE, _MARGIN = np.array([160, 100]), 8


def score_name(objective: str, k: int | None = None, weight: Weight = PAPERS) -> str:
    """What a card calls the value of one of the search's objectives. No k stands for |R|."""
    if not weight.is_papers:
        return _OWN_RULE
    if objective == "rounding":
        return f"rounding at k = {k or '|R|'}"
    return f"OPT over the LP at k = {k}" if k else _SCORES[objective]


@dataclass(frozen=True)
class Card:
    """A document's instance, or for the `source` "lesson" its lesson.

    A card with no `source` only brings a kept one up to date. `replaces` has the earlier versions
    of the same piece of work, latest first. `revision` is the workspace's when the card was made.
    """

    document: Document
    source: str
    revision: int
    replaces: tuple[str, ...] = ()
    scores: Mapping[str, Fraction] = field(default_factory=dict)

    @cached_property
    def version(self) -> str:
        """The name of exactly this content."""
        is_lesson = self.source == "lesson"
        return version_of(self.document.lesson if is_lesson else self.document.instance)

    def supersedes(self, old: "Card") -> bool:
        """Whether the browser can do without an earlier card, once it has this one."""
        if old.source != self.source:
            return False
        is_newer = old.version == self.version and old.scores.keys() <= self.scores.keys()
        return old.version in self.replaces if self.source else is_newer

    @cached_property
    def data(self) -> dict[str, Any]:
        """The card as the browser takes it."""
        about = self._about_lesson() if self.source == "lesson" else self._about_instance()
        tracking = {"version": self.version, "replaces": self.replaces, "revision": self.revision}
        return {"source": self.source, **tracking, **about}

    def _about_lesson(self) -> dict[str, Any]:
        lesson = read_lesson(self.document.lesson)
        return {
            "title": lesson.title[:200] or "Your lesson",
            "query": lesson_query(self.document),
            "size": len(lesson.steps),
            "numbers": count(len(lesson.steps), "step"),
            "scores": {},
            "picture": picture_of(lesson.steps[0].instance),
        }

    def _about_instance(self) -> dict[str, Any]:
        instance = self.document.instance
        counts = {noun: n for noun, n in instance.counts.items() if n or instance.has_links}
        edited = " (edited)" if instance.name and self.source == "drawing" else ""
        scores = {**self.scores, **_average(self.document)}
        words = {name: exactly(value, 6) for name, value in scores.items()}
        if _OWN_RULE in words:
            words[_OWN_RULE] += f" with {self.document.settings.weight}"
        return {
            "title": title_of(instance) + edited,
            "query": instance_query(self.document),
            "structure": instance.fingerprint,
            "size": instance.size,
            "numbers": ", ".join(count(number, noun) for noun, number in counts.items()),
            "scores": {name: [float(value), words[name]] for name, value in scores.items()},
            "picture": picture_of(instance),
        }


def _average(document: Document) -> dict[str, Fraction]:
    instance, weight = document.instance, document.settings.weight
    if instance.problem == "witness":
        with suppress(CacapError):  # a drawing need not be a tree yet
            study = rooted_study(Study(instance, document.settings), instance)
            return {score_name("algorithm2", weight=weight): tally_of(study).average}
    return {}


def picture_of(instance: Instance) -> dict[str, str]:
    """SVG paths for the nodes, edges and links, in a box of 160 by 100. Of many, only a part.

    >>> picture_of(Instance.of([("a", "b")], positions={"a": (0, 0), "b": (1, 0)}))["edges"]
    'M8 50L152 50'
    """
    if not instance.nodes:
        return {"text": str(instance.pattern or "")[:200].replace("; ", "\n")}
    part = _part(instance)
    points = network_layout(part)
    low, high = points.min(0), points.max(0)
    scale = ((_PICTURE - 2 * _MARGIN) / (high - low + 1e-9)).min()
    placed = ((points - (low + high) / 2) * scale + _PICTURE / 2).round().astype(int)
    at = {v: f"{x} {y}" for v, (x, y) in zip(part.nodes, placed.tolist(), strict=True)}

    def lines(pairs: tuple[Pair, ...]) -> str:
        return "".join(f"M{at[u]}L{at[v]}" for u, v in pairs[:_MOST_LINES])

    nodes = "".join(f"M{point}h0" for point in at.values())
    return {"nodes": nodes, "edges": lines(part.edges), "links": lines(part.links)}


def _part(instance: Instance) -> Instance:
    """The instance, or as much as a picture takes around its first node."""
    if len(instance.nodes) <= _MOST_NODES:
        return instance
    start = instance.nodes[0]
    reached = (v for _, v in nx.bfs_edges(instance.graph(), start))
    near = {start, *islice(reached, _MOST_NODES - 1)}
    return replace(instance.restricted_to(near), pattern=None)
