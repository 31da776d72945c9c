"""How a run of Algorithm 1 ends: its answer, pruned, and beside the optimum."""

from collections.abc import Sequence

from cacap_core.algorithms.rounding.guarantee import GAMMA, guarantee, restriction_factor
from cacap_core.model.words import count
from cacap_core.scene.pictures.network import NetworkPicture
from cacap_core.scene.pictures.steiner import SteinerPicture
from cacap_core.scene.stage import Stage
from cacap_core.scene.text.pieces import Text, decimal
from cacap_core.scene.text.prose import Prose
from cacap_core.story.problem.phrases import optimum_name
from cacap_core.study import Study


def tell_result(
    stage: Stage, prose: Prose, study: Study, left: NetworkPicture | None, right: SteinerPicture
) -> None:
    """The last frames, on the instance as it was before any contraction."""
    run, best, size = study.run(), study.optimum(), len(study.steiner.terminals)

    def show(kept: Sequence[int], spare: Sequence[int] = ()) -> None:
        stage.layer("instance", right.solved(kept) | right.steiner_nodes(spare, "deleted"))
        if left:
            stage.put(left.with_terminals(study.reduction, "link-idle"))
            stage.flash(left.behind_a_solution())
            stage.flash(left.links_as(kept, "link-bought") | left.links_as(spare, "link-spare"))

    stage.chapter = "Result"
    stage.layer("fused", {})
    alone = left is not None and left.needs_the_stage
    if left and alone:
        stage.panels = (left.panel,)
    show(run.nodes)
    network = prose.say("answer.network") if left else Text()
    stage.snap(
        prose.step("answer", bought=len(run.nodes), network=network), 3, id="answer", kind="step"
    )
    if spare := sorted(set(run.nodes) - set(run.pruned)):
        show(run.pruned, spare)
        stage.snap(
            prose.step("pruned", spare=right.names.links(spare), kept=len(run.pruned)), id="pruned"
        )
    show(run.nodes)
    if left:
        title = f"{optimum_name(study).capitalize()}: {count(best.cost, 'link')}"
        other = NetworkPicture(study.instance, title, copy="'").thinned(study.reduction, best.nodes)
        stage.put(other.with_terminals(study.reduction, "link-idle"))
        stage.flash(other.behind_a_solution() | other.links_as(best.nodes, "link-bought"))
        own = left.panel.titled(f"Algorithm 1: {count(len(run.nodes), 'link')}")
        stage.panels = (other.panel,) if alone else (own, other.panel)
    promise = prose.say(
        "optimum.whole" if run.k >= size else "optimum.restricted",
        gamma=decimal(GAMMA),
        k=run.k,
        size=size,
        factor=restriction_factor(run.k, size),
        product=decimal(guarantee(run.k, size), 2),
    )
    is_steered = any(step.draw is None for step in run.iterations)
    words = prose.step(
        "optimum",
        bought=len(run.nodes),
        best=prose.say("optimum.proved" if best.proved else "optimum.unproved", cost=best.cost),
        ratio=decimal(len(run.nodes) / best.cost, 2),
        promise=promise,
        steered=prose.say("optimum.steered") if is_steered else Text(),
    )
    stage.snap(words, id="optimum", kind="step")
