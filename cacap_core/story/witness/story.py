"""The story of the witness tree: what it is for, how Algorithm 2 builds it, and what it costs."""

from cacap_core.model.words import exactly
from cacap_core.scene.frames import Story
from cacap_core.scene.items import TINTS, tint
from cacap_core.scene.stage import Stage, too_large
from cacap_core.story.witness.algorithm import AlgorithmTeller
from cacap_core.story.witness.cost import tell_average, tell_count
from cacap_core.story.witness.details import witness_details
from cacap_core.story.witness.purpose import tell_purpose
from cacap_core.story.witness.setting import Setting
from cacap_core.story.witness.weights import WhyWeights
from cacap_core.study import Study
from cacap_core.study.settings import RULE, uses

_LEGEND = {tint(i): "final-component" for i in range(TINTS)} | {
    "focus": "its path in T",
    "lightest": "lightest path",
    "tree": "",
    "steiner": "node of T",
    "link-idle": "",
    "idle": "",
    "bought": "",
    "link-bought": "link of this solution",
    "active": "",
    "joined": "",
    "node": "",
    "edge": "",
}


@uses("k", *RULE)
def witness_story(study: Study) -> Story:
    """Algorithm 2 on the study's tree, with the study's weight."""
    witness = study.own_witness()
    result = f"Algorithm 2's witness tree has an average H(w) of {exactly(witness.average)}."
    if in_words := too_large("Algorithm 2", len(witness.tree.nodes), result):
        return in_words
    stage, setting = Stage(), Setting(study, study.settings.weight)
    why_weights = WhyWeights(stage, setting)
    tell_purpose(stage, setting)
    AlgorithmTeller(stage, setting).tell()
    why_weights.keep_released_places()
    tell_count(stage, setting)
    why_weights.tell()
    tell_average(stage, setting)
    details = witness_details(setting)
    code, credit = setting.prose.paragraphs(f"code.{setting.entry('lines')}"), study.instance.credit
    return Story("Algorithm 2", code, stage.frames, _LEGEND, details, credit=credit)
