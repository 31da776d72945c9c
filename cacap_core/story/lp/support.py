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
from cacap_core.scene.stage import Stage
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


def fits_side_by_side(picture: SteinerPicture, solution: Solution) -> bool:
    """Whether each component can have a panel of its own."""
    size = len(solution.x)
    return size == 1 or (size <= _MOST_PANELS and len(picture.at) <= _MOST_NODES)


def show_support(stage: Stage, picture: SteinerPicture, solution: Solution) -> None:
    """For the next frame, a panel for each component, or else dots beside the stage's graph."""
    instance, views = solution.instance, []
    if not fits_side_by_side(picture, solution):
        # The dots stay on the stage unseen, so that the next ones are sent as a difference.
        dots = SolutionPicture(picture, solution)
        stage.layer("x", dots.terminals() | dots.solution(solution.x))
        stage.show_instead(View(picture.panel, {}), View(dots.panel, {}))
        return
    for i, (component, x) in enumerate(solution.x.items()):
        items = picture.component(instance, component, solution.nodes[component], "group-0")
        name = picture.names.brief(component, instance)
        title = f"{name}: cost {component.cost}, x = {number(x)}"
        views.append(small_view(picture, instance, items).copy(f"C{i}-", title))
    stage.show_instead(*views)


def component_keys(picture: SteinerPicture, solution: Solution, component: Component) -> list[str]:
    """What lights a component after `show_support`: its own panel, or else its dot and nodes."""
    nodes = () if fits_side_by_side(picture, solution) else solution.nodes[component]
    return [component_key(component), *(f"s{v}" for v in nodes)]


def support_table(
    picture: SteinerPicture, x: Mapping[Component, float], on: Collection[Component] = ()
) -> Table:
    """Each component of the first LP with its cost and its x."""
    rows = (
        Row(
            (picture.names.brief(c), Text.of(c.cost), Text.of(amount)),
            [component_key(c)],
            c in on,
        )
        for c, amount in x.items()
    )
    return Table.of(("component", "cost", Text.of("amount ", formula("x"))), rows)
