"""An LP solution on the terminals alone: each component is a dot between its sources and sink."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from itertools import groupby
from statistics import fmean

import networkx as nx
import numpy as np

from cacap_core.algorithms.reduction.steiner import Component, TerminalSet
from cacap_core.algorithms.relaxation.solution import Solution
from cacap_core.analysis.flows import Sent
from cacap_core.model.instance import Point
from cacap_core.model.words import number
from cacap_core.scene.frames import Panel
from cacap_core.scene.items import Changes, Items, edge, group, node
from cacap_core.scene.layout.flow import flow_layout, spaced
from cacap_core.scene.pictures.steiner import SteinerPicture, component_key, component_name

_GAP = 50.0  # between two nodes of a column
_CROWD = 15  # terminals; among more, their names need the room that each "1" would take


def _is_crowd(picture: SteinerPicture) -> bool:
    return len(picture.steiner.terminals) > _CROWD


def dot_legend(picture: SteinerPicture) -> dict[str, str]:
    """What a dot stands for."""
    return {"component": "component, with its x" + " unless that is 1" * _is_crowd(picture)}


class SolutionPicture:
    """Terminal t has the id `h{t}`. The flow runs from left to right, to the root terminal.

    Columns of terminals take turns with columns of components, each just before its sink.
    """

    def __init__(self, picture: SteinerPicture, solution: Solution) -> None:
        """The layout suits this solution, and has room for the solver's earlier ones."""
        self._picture, self.steiner = picture, solution.instance
        graph: nx.DiGraph[int | Component] = nx.DiGraph()
        for component in solution.x:
            graph.add_edges_from((t, component) for t in component.sources)
            graph.add_edge(component, component.sink)
        self._at: dict[int | Component, Point] = flow_layout(graph, self.steiner.root)
        width, height = np.ptp(list(self._at.values()), axis=0)
        self._scale = _GAP * np.array([max(1.0, 1.2 * height / width), 1.0])
        every = [
            *self._at.values(),
            *(at for step in solution.rounds[:-1] for at in self._places(step.x).values()),
        ]
        points = np.array(every) * self._scale
        panel = Panel.around("solution", "The components in use", points, stretch=2.2)
        self.panel = replace(panel, gap=_GAP)

    def _places(self, x: Collection[Component]) -> dict[Component, Point]:
        """A component of an earlier x stands before its sink too, level with its terminals."""
        wanted = {
            c: self._at.get(c)
            or (self._at[c.sink][0] - 1, fmean(self._at[t][1] for t in c.terminals))
            for c in x
        }
        places: dict[Component, Point] = {}
        for across, same in groupby(sorted(x, key=wanted.__getitem__), lambda c: wanted[c][0]):
            column = list(same)
            heights = spaced([wanted[c][1] for c in column])
            places |= {c: (across, height) for c, height in zip(column, heights, strict=True)}
        return places

    def terminals(self) -> Items:
        """The terminals, as they look in the Steiner picture."""
        drawn = zip(
            self.steiner.terminals, self._picture.terminals(self.steiner).values(), strict=True
        )
        return {
            f"h{t}": node(
                "solution",
                self._at[t] * self._scale,
                item["role"],
                item["label"],
                keys=item["keys"],
            )
            for t, item in drawn
        }

    def solution(self, x: Mapping[Component, float]) -> Items:
        """A dot with its x for each component, and arrows from the sources on to the sink."""
        places, is_crowd = self._places(x), _is_crowd(self._picture)
        items: Items = {}
        for component, amount in x.items():
            at = places[component] * self._scale
            key = component_key(component)
            tip = f"{component_name(self.steiner, component)}, cost {component.cost}"
            badge = None if is_crowd and number(amount) == "1" else number(amount)
            items[f"h{key}"] = node("solution", at, "component", badge=badge, keys=[key], tip=tip)
            for t in component.terminals:
                role = "flow" if t == component.sink else "flow-source"
                ends = (f"h{key}", f"h{t}") if t == component.sink else (f"h{t}", f"h{key}")
                items[f"h{key}:{t}"] = edge("solution", *ends, role, keys=[key], tip=tip)
        return items

    def flow(self, x: Collection[Component], sent: Sent) -> Changes:
        """Changes that stress the arrows which a flow uses."""
        changes: Changes = {}
        for component in x:
            key, carried = component_key(component), sent.through.get(component)
            for t in component.terminals:
                used = carried and (t == component.sink or (t, component) in sent.entering)
                changes[f"h{key}:{t}"] = {"role": "flow-active" if used else "flow-idle"}
        return changes

    def exiting(self, cut: TerminalSet, x: Collection[Component]) -> Changes:
        """Changes that stress the arrows which lead out of U, and fade those that start outside."""
        changes: Changes = {}
        for component in x:
            if cut.isdisjoint(component.sources) or component.crosses(cut):
                for t in component.terminals:
                    leads_out = component.crosses(cut) and (t in cut or t == component.sink)
                    role = "flow-active" if leads_out else "flow-idle"
                    changes[f"h{component_key(component)}:{t}"] = {"role": role}
        return changes

    def shade(self, cut: TerminalSet, x: Collection[Component]) -> Items:
        """The set U, with the components that lie inside it."""
        within = [c for c in x if cut.issuperset(c.terminals)]
        arrows = [f"h{component_key(c)}:{t}" for c in within for t in c.terminals]
        nodes = [f"h{t}" for t in sorted(cut)] + [f"h{component_key(c)}" for c in within]
        return {"cut": group("solution", nodes, "cut", arrows)}
