"""The four stories of the main path, by the names that pages and commands use."""

from collections.abc import Callable

from cacap_core.story.frames import Story
from cacap_core.story.lp import lp_story
from cacap_core.story.reduce import reduce_story
from cacap_core.story.round import round_story
from cacap_core.story.witness import witness_story
from cacap_core.study import Study

STORIES: dict[str, Callable[[Study], Story]] = {
    "reduce": reduce_story,
    "lp": lp_story,
    "round": round_story,
    "witness": witness_story,
}
