"""The stories from the problem to the proof, each with the way on, and with what-ifs."""

from collections.abc import Callable, Hashable
from contextlib import suppress
from dataclasses import asdict

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from cacap_core.export.page import story_json
from cacap_core.model.errors import CacapError, InfeasibleError, InputError
from cacap_core.model.instance import Instance
from cacap_core.scene.frames import Story
from cacap_core.scene.stage import text_only
from cacap_core.story.index import CHAPTERS, LECTURE, STORIES, TITLES, route_at
from cacap_core.story.proof.limits import DEFAULT_LENGTH
from cacap_core.story.what_if.difference import difference_of
from cacap_core.story.what_if.sketch import sketch_json
from cacap_core.study import Study
from cacap_core.study.fitting import choices_of_k, has_dearer_tree, without_before
from pages.shell import bridge, jobs, session
from pages.widgets.player import player


def path_length() -> int:
    """The t of Theorem 11's path."""
    return int(session.document().view.get("t", DEFAULT_LENGTH))


def with_optimal_tree(study: Study) -> Study:
    """The study itself, unless the user has picked links that are not optimal."""
    if study.settings.tree and study.derive(has_dearer_tree):
        return study.with_settings(tree=None, root=None, order=())
    return study


def above_the_player() -> DeltaGenerator:
    """One container for all that a page has there, so that the player keeps its place."""
    for _ in session.requests("keep"):
        session.choose(**jobs.study().derive(without_before))
    return st.container(key="above")


def lecture_player(story: str, tell: Callable[..., Story] | None = None) -> bool:
    """Play a story of the lecture, perhaps as `tell` has it.

    Returns False if the user's instance has no such story, and the player has said why.
    """
    study, tell = jobs.study(), tell or LECTURE[story]
    jobs.later(lambda own: prepare_stages(own, after=story))
    try:
        if story != "start" and study.before:
            return _play_what_if(story, tell, study, study.before)
        _play(story, tell, study, study)
    except CacapError as error:
        if "present" not in session.document().view:
            raise
        # An error on the page would end the presentation.
        more = {"route": route_at(story)}
        player(jobs.study(Instance()), _refusal, story, str(error), more=more)
        return False
    return True


def prepare_stages(study: Study, after: str = "") -> None:
    """Tell the stages ahead of time, the next one first."""
    stages = list(STORIES)
    first = stages.index(after) + 1 if after in stages else 0
    study.derive(sketch_json)
    for stage in stages[first:] + stages[:first]:
        with suppress(InputError, InfeasibleError):
            study.derive(story_json, STORIES[stage])


def _refusal(_: Study, story: str, message: str) -> Story:
    return text_only(TITLES[story], message)


def _play_what_if(story: str, tell: Callable[..., Story], study: Study, before: Study) -> bool:
    """After an edit that leaves no story, the one from before stands in until that is mended."""
    is_told = True
    try:
        if "flip" in session.document().view:
            _play(story, tell, before, before, side="before")
            is_told = False
        else:
            _ = study.steiner  # or Reduce would go on to tell of an instance with no solution
            _play(story, tell, study, study, side="after")
    except (InputError, InfeasibleError) as trouble:
        is_told = False
        try:
            _play(story, tell, before, study, side="after", trouble=str(trouble))
        except (InputError, InfeasibleError):
            raise trouble from None
    difference = study.derive(difference_of, story in ("lp", "round"))
    bridge.update(difference=difference and asdict(difference))
    return is_told


def _play(
    story: str, tell: Callable[..., Story], told: Study, drawn: Study, **more: object
) -> None:
    """The story of `told`, in which the instance of `drawn` can be edited."""
    told = with_optimal_tree(told) if story in CHAPTERS else told
    arguments: dict[str, tuple[Hashable, ...]] = {
        "limits": (path_length(),),
        "deletion": ("runs" in session.document().view,),
    }
    more |= {
        "route": route_at(story),
        "k": told.derive(choices_of_k)[1] if story == "round" else None,
        "stamp": session.stamp(),
        "sketch": None if story == "start" else drawn.derive(sketch_json),
    }
    is_the_users_run = more.get("side") != "before" and "trouble" not in more
    offered = ["open", "run", *["pick"] * is_the_users_run]
    player(told, tell, *arguments.get(story, ()), offered=offered, more=more)
