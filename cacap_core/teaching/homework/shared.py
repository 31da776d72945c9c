"""What the exercises on the reduction, the LP and Algorithm 1 share."""

from collections.abc import Mapping, Sequence

from cacap_core.algorithms.reduction.steiner import Component
from cacap_core.algorithms.rounding.sampling import pick_of
from cacap_core.model import limits
from cacap_core.scene.names import Names
from cacap_core.scene.pictures.steiner import steiner_size
from cacap_core.scene.text.pieces import Text, Value, joined, listed
from cacap_core.scene.text.prose import Prose
from cacap_core.study import Study
from cacap_core.teaching.homework.exercise import BY_HAND
from cacap_core.teaching.tasks.task import require

GRAPH_LEGEND = {"steiner": "link", "adjacent": ""}


def network_prose(study: Study) -> Prose:
    """The words. Refuses an instance that has no network or Steiner graph to draw."""
    require(study.instance.problem != "witness", "terminals of its own")
    require(steiner_size(study.reduction) <= limits.MAX_DRAWN, "a smaller instance")
    return Prose("homework", unit=study.instance.unit)


def in_a_row(values: Sequence[Value]) -> Text:
    """All the values, with commas."""
    return joined(", ", values) if values else Text.of("none")


def about_the_lp(study: Study, prose: Prose) -> list[Text]:
    """The terminals, and what a component is."""
    names, steiner = Names(study.reduction), study.steiner
    terminals = listed(names.terminals(steiner.terminals), BY_HAND)
    return prose.paragraphs("lp.given", terminals=terminals, root=names.terminal(steiner.root))


def x_as_data(study: Study, x: Mapping[Component, float]) -> list[dict[str, object]]:
    """Each component with its amount, for JSON."""
    named = ((pick_of(study.lp(), component), component) for component in x)
    return [
        {"sources": names[:-1], "sink": names[-1], "cost": c.cost, "x": round(x[c], 9)}
        for names, c in named
    ]
