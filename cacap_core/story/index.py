"""The stories of the main path and the chapters of the proof, by name."""

from collections.abc import Callable

from cacap_core.scene.frames import Story
from cacap_core.story.lp.story import lp_story
from cacap_core.story.problem.story import problem_story
from cacap_core.story.proof.chain import chain_story
from cacap_core.story.proof.deletion import deletion_story
from cacap_core.story.proof.induction import induction_story
from cacap_core.story.proof.leaf_adjacent import leaf_adjacent_story
from cacap_core.story.proof.limits import limits_story
from cacap_core.story.proof.restriction import restriction_story
from cacap_core.story.reduce.story import reduce_story
from cacap_core.story.round.story import round_story
from cacap_core.story.witness.story import witness_story
from cacap_core.study import Study

STORIES: dict[str, Callable[[Study], Story]] = {
    "reduce": reduce_story,
    "lp": lp_story,
    "round": round_story,
    "witness": witness_story,
}
CHAPTERS: dict[str, Callable[..., Story]] = {
    "chain": chain_story,
    "deletion": deletion_story,
    "induction": induction_story,
    "restriction": restriction_story,
    "leaf-adjacent": leaf_adjacent_story,
    "limits": limits_story,
}
LECTURE: dict[str, Callable[..., Story]] = {"start": problem_story, **STORIES, **CHAPTERS}
TITLES = {
    "start": "The problem",
    "reduce": "Reduce",
    "lp": "LP",
    "round": "Round",
    "witness": "Witness",
    "chain": "Chain",
    "deletion": "Deletion",
    "induction": "Induction",
    "restriction": "k-restriction",
    "leaf-adjacent": "Leaf-adjacent",
    "limits": "Limits",
}


def route_at(stop: str) -> dict[str, object]:
    """Where a clicker leads from a story of the lecture, as the browser takes it.

    From stage to stage it leads at the depth Steps too, and to the others only while presenting.
    """
    names = list(LECTURE)

    def neighbour(place: int) -> dict[str, object] | None:
        if not 0 <= place < len(names):
            return None
        name = names[place]
        return {"name": name, "title": TITLES[name], "isStage": name in STORIES}

    here = names.index(stop)
    return {"isStage": stop in STORIES, "before": neighbour(here - 1), "after": neighbour(here + 1)}
