"""The story of the reduction, for each kind of instance."""

from cacap_core.algorithms.reduction.blocks import Blocks
from cacap_core.algorithms.reduction.projections import Projections
from cacap_core.model.words import count
from cacap_core.scene.frames import Story
from cacap_core.scene.pictures.steiner import steiner_size
from cacap_core.scene.stage import too_large
from cacap_core.story.reduce.blocks import BlocksTeller
from cacap_core.story.reduce.cactus import CactusTeller
from cacap_core.story.reduce.shared import ReduceTeller
from cacap_core.study import Study
from cacap_core.study.settings import uses


@uses()
def reduce_story(study: Study) -> Story:
    """From the network to its Steiner instance. An infeasible one ends on its uncrossed cut."""
    reduction = study.reduction
    steiner = reduction.steiner
    result = (
        f"The Steiner instance has {count(len(steiner.terminals), 'terminal')} and "
        f"{count(len(steiner.node_names), 'Steiner node')}."
    )
    if in_words := too_large("Reduce", steiner_size(reduction), result):
        return in_words
    if isinstance(reduction.structure, Blocks):
        return BlocksTeller(reduction, reduction.structure).story()
    if isinstance(reduction.structure, Projections):
        return CactusTeller(reduction, reduction.structure).story()
    return ReduceTeller(reduction).story()
