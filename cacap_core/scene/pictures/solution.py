"""An LP solution on the terminals alone: each component is a dot between its sources and sink."""

from collections.abc import Collection, Mapping

import numpy as np

from cacap_core.algorithms.reduction.steiner import Component, SteinerInstance, TerminalSet
from cacap_core.algorithms.relaxation.solution import TOLERANCE
from cacap_core.analysis.flows import Sent
from cacap_core.model.words import number
from cacap_core.scene.frames import Panel
from cacap_core.scene.items import Changes, Items, edge, group, node
from cacap_core.scene.layout.stress import Points, separate
from cacap_core.scene.pictures.steiner import SteinerPicture, component_key, component_name

_MOST_IN_A_ROW = 10
_ROW = 100.0  # the distance between the rows


class SolutionPicture:
    """Terminal t has the id `h{t}`.

    A few terminals stand in a row, above a row of components, above the root. Many keep their
    places.
    """

    def __init__(self, picture: SteinerPicture, now: SteinerInstance | None = None) -> None:
        """`now` is the instance after some contractions."""
        self._picture, self.steiner = picture, now or picture.steiner
        self.at = picture.at[: len(picture.steiner.terminals)].copy()
        self.in_rows = len(self.steiner.terminals) <= _MOST_IN_A_ROW
        title = "The terminals, and the components in use"
        self.panel = Panel.around("solution", title, self.at, stretch=1.3)
        if self.in_rows:
            others = [t for t in self.steiner.terminals if t != self.steiner.root]
            self.at[others] = self._row(len(others), 0.0, 1.0)
            self.at[self.steiner.root] = 0, 2 * _ROW
            self.panel = Panel("solution", title, (-1.5 * _ROW, 0, 1.5 * _ROW, 2 * _ROW), 40.0, 1.5)

    @staticmethod
    def _row(size: int, y: float, width: float) -> Points:
        across = np.linspace(-1, 1, size) if size > 1 else np.zeros(1)
        return np.column_stack([1.5 * _ROW * width * across, np.full(size, y)])

    def _places(self, x: Collection[Component]) -> Points:
        if self.in_rows:
            return self._row(len(x), 1.1 * _ROW, 0.8)
        wanted = np.array([self.at[list(component.terminals)].mean(0) for component in x])
        points = separate(np.vstack([self.at, wanted]), 0.55 * self.panel.gap, len(self.at))
        return points[len(self.at) :]

    def terminals(self) -> Items:
        """The terminals, as they look in the Steiner picture."""
        drawn = zip(
            self.steiner.terminals, self._picture.terminals(self.steiner).values(), strict=True
        )
        return {
            f"h{t}": node("solution", self.at[t], item["role"], item["label"], keys=item["keys"])
            for t, item in drawn
        }

    def solution(self, x: Mapping[Component, float]) -> Items:
        """A dot with its x for each component, and arrows from the sources on to the sink."""
        if not x:
            return {}
        places = self._places(x)
        items: Items = {}
        for (component, amount), at in zip(x.items(), places, strict=True):
            key = component_key(component)
            tip = f"{component_name(self.steiner, component)}, cost {component.cost}"
            items[f"h{key}"] = node(
                "solution", at, "component", badge=number(amount), keys=[key], tip=tip
            )
            for t in component.terminals:
                ends = (f"h{key}", f"h{t}") if t == component.sink else (f"h{t}", f"h{key}")
                items[f"h{key}:{t}"] = edge("solution", *ends, "flow", keys=[key], tip=tip)
        return items

    def flow(self, x: Mapping[Component, float], sent: Sent) -> Changes:
        """Changes that stress the arrows which a flow uses, and say how full each component is."""
        changes: Changes = {}
        for component, amount in x.items():
            key, carried = component_key(component), sent.through.get(component)
            if carried:
                changes[f"h{key}"] = {
                    "badge": _load(carried, amount),
                    "pinned": True,
                }
            for t in component.terminals:
                used = carried and (t == component.sink or (t, component) in sent.entering)
                changes[f"h{key}:{t}"] = {"role": "flow-active" if used else "flow-idle"}
        return changes

    def shade(self, cut: TerminalSet, x: Collection[Component]) -> Items:
        """The set U, with the components that lie inside it."""
        within = [c for c in x if cut.issuperset(c.terminals)]
        arrows = [f"h{component_key(c)}:{t}" for c in within for t in c.terminals]
        nodes = [f"h{t}" for t in sorted(cut)] + [f"h{component_key(c)}" for c in within]
        return {"cut": group("solution", nodes, "cut", arrows)}


def _load(carried: float, amount: float) -> str:
    if amount - carried < TOLERANCE:
        return f"{number(amount)}, full"
    return f"{number(amount)}, carrying {number(carried)}"
