"""The problem itself: what it is called, what can fail, and what a solution looks like."""

from cacap_core.errors import Cut
from cacap_core.instance import Instance
from cacap_core.reduction.definition import uncrossed_cut
from cacap_core.story.frames import Story
from cacap_core.story.network_picture import NetworkPicture
from cacap_core.story.stage import Stage
from cacap_core.study import Study
from cacap_core.words import braces, count, dash, listing, natural

KIND_NAMES = {
    "block-tap": "Block-TAP",
    "1-node-cap": "1-Node-CAP",
    "tap": "TAP",
    "cacap": "CacAP",
    "edge-cap": "Edge-CAP",
    "steiner": "Steiner instance",
    "witness": "Steiner tree",
}


def goal(instance: Instance) -> str:
    """What the bought links must achieve, as the end of a sentence."""
    if instance.problem == "node":
        return "no single node's failure disconnects the network"
    return "every minimum cut is crossed, so it takes one more edge failure to split the network"


def failure(cut: Cut) -> str:
    """'If b fails, {a} is cut off'."""
    names = cut.node or listing(map(dash, cut.edges), 4)
    verb = "fail" if len(cut.edges) > 1 else "fails"
    return f"If {names} {verb}, {braces(natural(cut.side), 4)} is cut off"


def unit(instance: Instance) -> str:
    """What is bought in this problem."""
    return "link" if instance.has_links else "Steiner node"


def problem_story(study: Study) -> Story:
    """One frame: a failure that splits the network, beside the cheapest cure."""
    instance, best = study.instance, study.optimum()
    before = NetworkPicture(instance, "One failure splits the network")
    after = NetworkPicture(instance, f"{count(best.cost, 'bought link')} prevent that", copy="'")
    cut = uncrossed_cut(instance, ())
    assert cut
    stage = Stage()
    stage.panels, stage.chapter = (before.panel, after.panel), "The problem"
    stage.put(before.items("link") | after.items("link-idle"))
    stage.flash({**before.cut(cut), **after.links_as(best.nodes, "link-bought")})
    stage.snap(
        f"{failure(cut)}. With {best.cost} of the {len(instance.links)} candidate links, "
        f"{goal(instance)}."
    )
    return Story("The problem", (), stage.frames)
