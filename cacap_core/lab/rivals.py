"""Other witness trees on the Lab's tree, and the picture of one beside Algorithm 2's."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import Any

from cacap_core.algorithms.witness.witness_tree import Witness
from cacap_core.analysis import rules
from cacap_core.analysis.best import (
    MOST_ENUMERATED,
    Scored,
    best_by_contraction,
    best_of_all,
    score,
)
from cacap_core.analysis.patterns.kinds import Kind, kinds_in, star_of
from cacap_core.analysis.patterns.score import PatternScore
from cacap_core.lab.kind_cards import kind_cards
from cacap_core.lab.pattern_view import pattern_view
from cacap_core.lab.surplus import algorithm_name
from cacap_core.lab.tree import own_pattern
from cacap_core.model.errors import InputError, LimitError
from cacap_core.model.instance import Pair
from cacap_core.model.patterns.editing import pruned
from cacap_core.model.weight import PAPERS, Weight
from cacap_core.scene.frames import as_data
from cacap_core.scene.items import Changes
from cacap_core.scene.names import Names
from cacap_core.scene.pictures.copies import View
from cacap_core.scene.pictures.tree import CROWDED, TreePicture
from cacap_core.study import Study
from cacap_core.study.settings import RULE, uses

BASE = "algorithm2"
RIVALS = {  # each with its title, and what it does
    "own": ("Your witness tree", "These are the witness edges that you have drawn."),
    "marks": ("Your marks", "Algorithm 2 takes your marked edges, and chooses the rest."),
    "papers": ("The paper's weight 1/d", "Algorithm 2 weighs a node 1/d in place of your rule."),
    "shortest": ("Shortest paths", "Each node marks the path with the fewest nodes."),
    "random": ("Random children", "Each node marks a child at random."),
    "star": (
        "A star",
        "Each final node is joined straight to the root of T. "
        "That is cheap on a shallow tree, where few nodes get a large w.",
    ),
    "contraction": (
        "Best by contraction",
        "Each non-final node is contracted into a final one, above or below it, in the best way.",
    ),
    "optimal": ("Optimal, of all trees", "This is the best of all trees on the final nodes."),
}


@dataclass(frozen=True)
class Rival:
    """A witness tree: `scored` node by node, from a `rule` on patterns, or as `kinds`."""

    average: Fraction
    scored: Scored | None = None
    rule: Weight | None = None
    kinds: Kind | None = None


@uses(*RULE)
def rivals_of(study: Study, marks: Sequence[Pair], seed: int) -> dict[str, Rival]:
    """Algorithm 2's under `BASE`, and those of `RIVALS` that apply."""
    weight = study.settings.weight
    by_rule = {BASE: weight, "papers": PAPERS, "shortest": rules.ALL_ALIKE}
    if weight.is_papers:
        del by_rule["papers"]
    if study.instance.pattern and not study.instance.nodes:
        found, pattern = {}, study.instance.pattern
        for name, rule in by_rule.items():
            with suppress(LimitError):
                found[name] = Rival(PatternScore(pattern, rule).whole.average, rule=rule)
        with suppress(LimitError):
            star = star_of(pattern)
            found["star"] = Rival(star.tally.average, kinds=star)
        return found
    trees = {name: _scored(study.witness(rule)) for name, rule in by_rule.items()}
    trees |= _other_trees(study, marks, seed)
    return {name: Rival(tree.average, tree, by_rule.get(name)) for name, tree in trees.items()}


def _scored(witness: Witness) -> Scored:
    return Scored(witness.edges, witness.w, tuple(witness.marked.items()))


def _other_trees(study: Study, marks: Sequence[Pair], seed: int) -> dict[str, Scored]:
    witness, found = study.own_witness(), {}
    tree = witness.tree
    with suppress(InputError):
        if study.instance.links:
            found["own"] = score(tree, study.instance.links)
    if (marked := rules.with_marks(witness, marks)).marked != witness.marked:
        found["marks"] = _scored(marked)
    found["random"] = _scored(rules.random_children(witness, seed))
    found["star"] = rules.star(witness)
    with suppress(LimitError):
        found["contraction"] = study.remember("best", partial(best_by_contraction, tree))
    if len(tree.final) <= MOST_ENUMERATED:
        found["optimal"] = best_of_all(tree)
    return found


@uses(*RULE)
def comparison(
    study: Study, marks: Sequence[Pair], seed: int, name: str, target: Fraction
) -> dict[str, Any]:
    """What `assets/js/patterns/comparison.js` takes."""
    found, (title, meaning) = study.derive(rivals_of, marks, seed), RIVALS[name]
    sides = {
        f"{heading}: {float(rival.average):.6f}": rival
        for heading, rival in (
            (algorithm_name(study.settings.weight), found[BASE]),
            (title, found[name]),
        )
    }
    if study.instance.size > CROWDED:
        cards = [
            {"title": key, "cards": _cards(study, rival, target)} for key, rival in sides.items()
        ]
        return {"meaning": meaning, "sides": cards}
    left, right = (
        _picture(study, rival).copy(f"{i}-", key) for i, (key, rival) in enumerate(sides.items())
    )
    panels = as_data([left.panel, right.panel])
    return {"meaning": meaning, "panels": panels, "items": left.items | right.items}


def _cards(study: Study, rival: Rival, target: Fraction) -> Any:
    pattern = own_pattern(study.instance, study.settings)
    if pattern and rival.rule:
        return pattern_view(pruned(pattern), target, rival.rule)["cards"]
    if rival.kinds:
        return kind_cards(rival.kinds, target)
    assert rival.scored
    return kind_cards(kinds_in(study.witness(), rival.scored, bool(pattern)), target)


def _picture(study: Study, rival: Rival) -> View:
    witness, scored = study.witness(), rival.scored
    assert scored
    picture = TreePicture(witness.tree, witness.rooted.root, Names(study.reduction), scored.edges)
    marked: Changes = {picture.edge(*ends): {"role": "marked"} for ends in scored.contracted}
    view = View(picture.panel, picture.items() | picture.arcs(scored.edges))
    return view.with_changes(marked, picture.counts("w", scored.w))
