"""An LP solution on the terminals alone: each component is a dot between its sources and sink."""

from collections.abc import Collection, Mapping, Sequence

import numpy as np

from cacap_core.algorithms.reduction.steiner import Component, TerminalSet
from cacap_core.algorithms.relaxation.solution import TOLERANCE, Solution
from cacap_core.analysis.flows import Sent
from cacap_core.model.words import number
from cacap_core.scene.frames import Panel
from cacap_core.scene.items import Changes, Items, edge, group, node
from cacap_core.scene.layout.graphs import SPACING, spread_like
from cacap_core.scene.layout.stress import Points, separate
from cacap_core.scene.pictures.steiner import SteinerPicture, component_key, component_name

_MOST_IN_A_ROW = 10
_ROW = 100.0  # the distance between the rows
_TANGLED = 2.3  # arrows a terminal; a tree of components has fewer than 2


class SolutionPicture:
    """Terminal t has the id `h{t}`.

    A few terminals stand in a row, above a row of components, above the root. Many keep their
    places, unless the arrows would then run all across each other.
    """

    def __init__(self, picture: SteinerPicture, solution: Solution) -> None:
        """The layout suits this solution, and can show any other x of its instance."""
        self._picture, self.steiner = picture, solution.instance
        self.at = picture.at[: len(picture.steiner.terminals)].copy()
        self.in_rows = len(self.steiner.terminals) <= _MOST_IN_A_ROW
        arrows = sum(len(component.terminals) for component in solution.x)
        self._tangled = not self.in_rows and arrows > _TANGLED * len(self.steiner.terminals)
        self._own: dict[Component, Points] = {}
        if self._tangled:
            self._untangle(list(solution.x))
        title = "The terminals, and the components in use"
        points = self.at
        if self._tangled:
            points = np.vstack([self.at[list(self.steiner.terminals)], *self._own.values()])
        self.panel = Panel.around("solution", title, points, stretch=1.7 if self._tangled else 1.3)
        if self.in_rows:
            others = [t for t in self.steiner.terminals if t != self.steiner.root]
            self.at[others] = self._row(len(others), 0.0, 1.0)
            self.at[self.steiner.root] = 0, 2 * _ROW
            self.panel = Panel("solution", title, (-1.5 * _ROW, 0, 1.5 * _ROW, 2 * _ROW), 40.0, 1.5)

    def _untangle(self, components: Sequence[Component]) -> None:
        terminals = list(self.steiner.terminals)
        start = np.vstack([self.at[terminals], *(self._amid(c) for c in components)])
        edges = np.zeros((len(start), len(start)))
        for row, component in enumerate(components, len(terminals)):
            edges[row, [terminals.index(t) for t in component.terminals]] = 1
        at = SPACING * spread_like(start, edges + edges.T)
        self.at[terminals] = at[: len(terminals)]
        self._own = dict(zip(components, at[len(terminals) :], strict=True))

    def _amid(self, component: Component) -> Points:
        middle: Points = self.at[list(component.terminals)].mean(0)
        return self._own.get(component, middle)

    @staticmethod
    def _row(size: int, y: float, width: float) -> Points:
        across = np.linspace(-1, 1, size) if size > 1 else np.zeros(1)
        return np.column_stack([1.5 * _ROW * width * across, np.full(size, y)])

    def _places(self, x: Collection[Component]) -> Points:
        if self.in_rows:
            return self._row(len(x), 1.1 * _ROW, 0.8)
        fixed = self.at[list(self.steiner.terminals)]
        gap = self.panel.gap * (0.9 if self._tangled else 0.55)
        return separate(np.vstack([fixed, *map(self._amid, x)]), gap, len(fixed))[len(fixed) :]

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
                role = "flow-source" if self._tangled and t != component.sink else "flow"
                ends = (f"h{key}", f"h{t}") if t == component.sink else (f"h{t}", f"h{key}")
                items[f"h{key}:{t}"] = edge("solution", *ends, role, keys=[key], tip=tip)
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
