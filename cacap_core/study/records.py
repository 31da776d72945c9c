"""The worst trees found for a weight. They belong to no instance, so all studies share them."""

from functools import partial

from cacap_core.hunt.worst import Record, worst_trees
from cacap_core.model.instance import Instance
from cacap_core.model.weight import PAPERS, Weight
from cacap_core.study.study import Study


def records_for(study: Study, rule: Weight = PAPERS) -> tuple[Record, ...]:
    """By size, with the worst last."""
    return study.with_instance(Instance()).remember(("worst", rule), partial(worst_trees, rule))
