"""The story of Theorems 6 and 7: what it costs to build the tree from small components."""

from collections import Counter

from cacap_core.algorithms.rounding.guarantee import GAMMA, guarantee, restriction_factor
from cacap_core.instances import gallery
from cacap_core.model.words import count, listing, number
from cacap_core.scene.frames import Row, Story, Table
from cacap_core.scene.items import changed, tint
from cacap_core.scene.pictures.steiner import (
    SteinerPicture,
    component_key,
    steiner_size,
    terminal_set,
)
from cacap_core.scene.stage import Stage, too_large
from cacap_core.story.problem.phrases import guarantee_remark, lower_bound_remark, optimum_name
from cacap_core.story.proof.claims import claim, decimal, sides
from cacap_core.study import Settings, Study
from cacap_core.study.experiments import restricted

CODE = (
    "cover the terminals with components of ≤ k",
    "Theorem 6: at most (1 + 4/⌊log₂ k⌋) · OPT",
    "Theorem 7: the LP costs no more than that",
)


def _show_restricted(stage: Stage, study: Study) -> tuple[str, Table]:
    """Put the cheapest k-restricted tree on the stage. Returns a sentence on it, and its table."""
    steiner, tree = study.steiner, restricted(study)
    picture = SteinerPicture(study.reduction, featured=study.chosen())
    items, rows = picture.backdrop(steiner), []
    for i, (component, nodes) in enumerate(tree.components.items()):
        items |= picture.component(steiner, component, nodes, tint(i))
        cells = terminal_set(steiner, component.terminals), str(component.cost)
        rows.append(Row(cells, [component_key(component)], tint=tint(i)))
    shared = {
        v: n
        for v, n in Counter(v for nodes in tree.components.values() for v in nodes).items()
        if n > 1
    }
    for v, times in shared.items():
        items[f"s{v}"] = changed(items[f"s{v}"], {"role": "active", "badge": f"× {times}"})
    stage.panels = (picture.panel,)
    stage.layer("scene", items)
    twice = f"paying more than once for {listing(picture.names.labels(shared), 4)}"
    words = (
        f"At k = {study.k} the cheapest k-restricted tree has {count(len(rows), 'component')} and "
        f"costs {tree.cost}, {twice if shared else 'paying for no node twice'}."
    )
    return words, Table.of(("component", "cost"), rows)


def restriction_story(study: Study) -> Story:
    """On the user's instance at the user's k, then on a path with the costs of Fig. 1."""
    steiner, best, cost, k = study.steiner, len(study.chosen()), restricted(study).cost, study.k
    size, value = len(steiner.terminals), study.lp().value
    factor = restriction_factor(k, size)
    theorem_6 = f"Theorem 6 allows {number(factor)} · OPT here: {claim(cost, factor * best)}."
    if in_words := too_large("k-restriction", steiner_size(study.reduction), theorem_6):
        return in_words
    stage, picture = Stage(), SteinerPicture(study.reduction, featured=study.chosen())
    stage.panels, stage.chapter = (picture.panel,), "This instance"
    stage.layer("scene", picture.solved(study.chosen()))
    stage.snap(
        f"The {optimum_name(study)} is one tree of {count(best, 'Steiner node')}. The LP can only "
        f"use components of at most k = {k} terminals, and each pays for all of its own nodes.",
        tag="optimum",
    )
    words, table = _show_restricted(stage, study)
    stage.snap(words, 0, table=table, tag="restricted")
    table = sides(
        "Theorem 6", {"k-restricted tree": cost}, {f"≤ {number(factor)} · OPT": factor * best}
    )
    why = (
        "With k ≥ |R| the optimum is itself one component."
        if factor == 1
        else "The factor falls to 1 only slowly as k grows."
    )
    stage.snap(f"{theorem_6} {why}", 1, table=table)
    stage.snap(
        "That tree is a whole-number solution of the LP, so the LP value is no larger (Theorem 7):"
        f" {claim(value, cost)}. {lower_bound_remark(k, size)}",
        2,
        table=sides("Theorem 7", {"LP value": value}, {"≤ k-restricted tree": cost}),
    )
    facts = {
        "witness trees": decimal(GAMMA),
        "× k-restriction": number(factor),
        "guarantee": decimal(guarantee(k, size)),
    }
    stage.snap(guarantee_remark(k, size), table=Table.facts(f"At k = {k}", facts), tag="guarantee")
    stage.chapter = "Fig. 1"
    for small_k in (2, 3):
        path = study.with_instance(gallery.example("steiner-path").instance, Settings(small_k))
        words, table = _show_restricted(stage, path)
        stage.snap(
            f"A path with the costs of the paper's Fig. 1. {words}",
            0,
            table=table,
            tag=f"fig-1-{small_k}",
        )
    legend = {"active": "paid more than once"}
    return Story("k-restriction", CODE, stage.frames, legend, credit=study.instance.credit)
