"""The tree that the Lab works on: as a drawing, as patterns, and with its best edits."""

from collections import Counter
from contextlib import suppress
from dataclasses import replace
from functools import partial

from cacap_core.analysis.patterns.finding import patterns_in
from cacap_core.analysis.patterns.score import PatternScore
from cacap_core.analysis.patterns.tally import Tally
from cacap_core.hunt.drawn_edits import best_drawn_edits
from cacap_core.hunt.edits import Advice, best_edits
from cacap_core.model.errors import CacapError, InputError
from cacap_core.model.instance import Instance
from cacap_core.model.patterns.tree import PatternTree
from cacap_core.study import Settings, Study
from cacap_core.study.settings import RULE, TREE, uses


@uses(*TREE)
def tree_instance(study: Study) -> Instance:
    """The instance if it is a tree already; else the tree of its optimum, or an empty one."""
    instance = study.instance
    if instance.problem == "witness":
        return instance
    with suppress(CacapError):
        tree = study.tree()
        inner = sorted(set(tree.final) - set(tree.leaves()))
        name = f"The optimal tree of {instance.name or 'your drawing'}"
        return Instance.of(
            tree.edges,
            problem="witness",
            nodes=tree.nodes,
            final=inner,
            root=study.witness().rooted.root if study.settings.root is None else None,
            name=name,
            credit=instance.credit,
        )
    return Instance("witness")


def rooted_study(study: Study, instance: Instance) -> Study:
    """A study of the lab's tree. A root that is no longer a leaf gives way to the first leaf."""
    with suppress(InputError):
        if (
            not instance.pattern
            and instance.root not in study.with_instance(instance).tree().leaves()
        ):
            instance = replace(instance, root=None)
    settings = Settings(weight=study.settings.weight)
    if study.instance.problem == "witness":
        settings = replace(settings, root=study.settings.root, order=study.settings.order)
    return study.with_instance(instance, settings)


def own_pattern(instance: Instance, settings: Settings) -> PatternTree | None:
    """The instance's patterns, unless another root or leaf order has been chosen for it."""
    is_rerooted = settings.root not in (None, instance.root) or settings.order
    return None if is_rerooted and instance.nodes else instance.pattern


@uses(*RULE)
def patterns_of(study: Study) -> PatternTree:
    """The tree's own patterns, or else those that are found in it."""
    return own_pattern(study.instance, study.settings) or patterns_in(study.own_witness()).tree


@uses(*RULE)
def tally_of(study: Study) -> Tally:
    """The w-values under Algorithm 2."""
    if pattern := own_pattern(study.instance, study.settings):
        return PatternScore(pattern, study.settings.weight).whole
    return Tally(Counter(study.own_witness().w.values()))


@uses(*RULE)
def advice_for(study: Study, as_patterns: bool) -> list[Advice]:
    """The best single edits of the patterns, or of the drawing."""
    rule = study.settings.weight
    if as_patterns:
        tree = patterns_of(study)
        return study.remember(("edits", tree, rule), partial(best_edits, tree, rule=rule))
    drawn = replace(study.instance, order=study.settings.order or study.instance.order)
    witness = study.own_witness()
    key = "edits", drawn, witness.rooted.root, rule
    return study.remember(key, partial(best_drawn_edits, drawn, witness, rule=rule))
