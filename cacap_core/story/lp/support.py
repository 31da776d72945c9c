"""Showing the components that an x uses, so that none hides another."""

from collections.abc import Collection, Mapping

from cacap_core.algorithms.reduction.steiner import Component, SteinerInstance
from cacap_core.algorithms.relaxation.solution import Solution
from cacap_core.model.words import number
from cacap_core.scene.frames import Row, Table
from cacap_core.scene.items import Items, changed
from cacap_core.scene.pictures.copies import View
from cacap_core.scene.pictures.solution import SolutionPicture
from cacap_core.scene.pictures.steiner import SteinerPicture, component_key
from cacap_core.scene.text.pieces import Text
from cacap_core.scene.text.prose import formula

_MOST_PANELS = 6
_MOST_NODES = 26  # of a Steiner graph that can be read in a small panel


def small_view(picture: SteinerPicture, instance: SteinerInstance, component: Items) -> View:
    """One component on the faded graph, whose other Steiner nodes go unnamed."""
    backdrop = {
        id: changed(item, {"label": ""}) if item["role"] == "idle" else item
        for id, item in picture.backdrop(instance).items()
    }
    return View(picture.panel, backdrop | component)


def support_views(picture: SteinerPicture, solution: Solution) -> list[View]:
    """A panel for each component. Too many for that become dots between the terminals."""
    instance, views = solution.instance, []
    if len(solution.x) > 1 and (len(solution.x) > _MOST_PANELS or len(picture.at) > _MOST_NODES):
        dots = SolutionPicture(picture, instance)
        return [
            View(picture.panel, picture.backdrop(instance)).copy("all-", picture.panel.title),
            View(dots.panel, dots.terminals() | dots.solution(solution.x)).copy(
                "all-", dots.panel.title
            ),
        ]
    for i, (component, x) in enumerate(solution.x.items()):
        items = picture.component(instance, component, solution.nodes[component], "group-0")
        name = picture.names.component(component, instance)
        title = f"{name}: cost {component.cost}, x = {number(x)}"
        views.append(small_view(picture, instance, items).copy(f"C{i}-", title))
    return views


def component_keys(solution: Solution, component: Component) -> list[str]:
    """What lights a component in `support_views`: its own panel, or else its nodes."""
    keys = [component_key(component)]
    keys += [f"all-t{t}" for t in component.terminals]
    return keys + [f"all-s{v}" for v in solution.nodes[component]]


def support_table(
    picture: SteinerPicture, x: Mapping[Component, float], on: Collection[Component] = ()
) -> Table:
    """Each component of the first LP with its cost and its x."""
    rows = (
        Row(
            (picture.names.component(c), Text.of(c.cost), Text.of(amount)),
            [component_key(c)],
            c in on,
        )
        for c, amount in x.items()
    )
    return Table.of(("component", "cost", Text.of("amount ", formula("x"))), rows)
