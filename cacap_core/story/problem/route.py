"""The way ahead on one screen: a picture for each page of the main path."""

from cacap_core.algorithms.rounding.guarantee import GAMMA
from cacap_core.formats import assets
from cacap_core.scene.names import Names
from cacap_core.scene.pictures.copies import View
from cacap_core.scene.pictures.network import NetworkPicture
from cacap_core.scene.pictures.solution import SolutionPicture
from cacap_core.scene.pictures.steiner import SteinerPicture
from cacap_core.scene.pictures.tree import TreePicture
from cacap_core.scene.stage import Stage
from cacap_core.scene.text.pieces import Target, decimal
from cacap_core.scene.text.prose import Prose
from cacap_core.study import Study


def tell_route(stage: Stage, study: Study) -> None:
    """One frame of four panels."""
    steiner, network = SteinerPicture(study.reduction), NetworkPicture(study.instance)
    solution, witness = SolutionPicture(steiner, study.lp()), study.witness()
    tree = TreePicture(witness.tree, witness.rooted.root, Names(study.reduction), witness.edges)
    bought = network.links_as(study.run().nodes, "link-bought")
    views = {
        "reduce": View(steiner.panel, steiner.whole()).copy(
            "1-", "1. Reduce: connect given points"
        ),
        "lp": View(solution.panel, solution.terminals() | solution.solution(study.lp().x)).copy(
            "2-", "2. LP: do it in fractions"
        ),
        "round": View(network.panel, network.items("link-idle"))
        .with_changes(bought)
        .copy("3-", "3. Round: buy links at random"),
        "witness": View(tree.panel, {**tree.items(), **tree.arcs(witness.edges)}).copy(
            "4-", "4. Witness: bound the cost"
        ),
    }
    targets = {
        page: Target([id for id, item in view.items.items() if item["type"] == "node"])
        for page, view in views.items()
    }
    stage.chapter = "The way ahead"
    stage.show_instead(*views.values())
    words = Prose("start").step(
        "route", example=study.instance.name, gamma=decimal(GAMMA), **targets
    )
    stage.snap(words, id="route", legend=dict.fromkeys(assets.data("look.json")["roles"], ""))
