"""The first chapter of the LP's story: what a component is, what it costs, and its direction."""

from cacap_core.algorithms.reduction.steiner import Component
from cacap_core.algorithms.relaxation.components import Components
from cacap_core.scene.frames import Question
from cacap_core.scene.items import Items, changed
from cacap_core.scene.pictures.steiner import SteinerPicture
from cacap_core.scene.stage import Stage
from cacap_core.scene.text.prose import Prose


def tell_components(
    stage: Stage, prose: Prose, picture: SteinerPicture, components: Components
) -> None:
    """The frames. They leave the faded graph on the stage."""
    steiner, names = components.instance, picture.names
    stage.panels, stage.chapter = (picture.panel,), "Components"
    stage.put(picture.backdrop(steiner))

    def undirected(component: Component) -> Items:
        items = picture.component(steiner, component, components.nodes(component), "focus")
        return picture.whole() | {
            id: changed(item, {"role": "new"}) if item["type"] == "edge" else item
            for id, item in items.items()
        }

    first, second = _examples(components)
    legend = {
        "focus": "component",
        "new": "",
        "active": "",
        "flow-active": "towards its sink",
    }
    stage.flash(undirected(first))
    members, links = names.terminals(first.terminals), names.links(components.nodes(first))
    words = prose.step("component", members=members, links=links, cost=first.cost, k=components.k)
    stage.snap(words, id="components", legend=legend, kind="step")
    members, links = names.terminals(second.terminals), names.links(components.nodes(second))
    posed = [f"t{t}" for t in second.terminals]
    stage.retire("pose", "cost")
    stage.flash(undirected(second))
    stage.snap(
        prose.step("cost", members=members, links=links, cost=second.cost),
        question=Question(
            prose.say("cost.question", members=members),
            prose.say("cost.answer"),
            second.cost,
            about=posed,
        ),
        id="cost",
        legend=legend,
    )
    stage.flash(picture.component(steiner, second, components.nodes(second), "focus"))
    stage.snap(prose.step("direction", name=names.component(second)), id="direction", legend=legend)


def _examples(components: Components) -> tuple[Component, Component]:
    """A cheap pair, and a dearer component of three terminals if there is one."""

    def example(size: int, cost: int) -> Component:
        rows = components.useful[size]
        row = rows[abs(components.costs[size][rows] - cost).argmin()]
        members = tuple(components.subsets.of_size[size][row].tolist())
        return components.component(members, members[0])

    return example(2, 2), example(3 if len(components.useful.get(3, ())) else 2, 4)
