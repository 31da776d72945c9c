"""The stories from the problem to the proof, each with the way on, and with what-ifs."""

from collections.abc import Callable, Hashable
from contextlib import suppress
from dataclasses import asdict

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from cacap_core.export.page import story_json
from cacap_core.model.errors import CacapError, InfeasibleError, InputError
from cacap_core.model.instance import Instance
from cacap_core.model.weight import PAPERS
from cacap_core.scene.frames import Story
from cacap_core.scene.stage import text_only
from cacap_core.story.index import CHAPTERS, LECTURE, STORIES, TITLES, route_at
from cacap_core.story.proof.limits import DEFAULT_LENGTH
from cacap_core.story.what_if.difference import difference_of
from cacap_core.story.what_if.sketch import sketch_json
from cacap_core.study import Study
from cacap_core.study.fitting import choices_of_k, has_dearer_tree, without_before
from cacap_core.workspace.address import next_seed
from pages.shell import bridge, jobs, session
from pages.widgets.player import player, story_data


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
    return st.container(key="above")


def lecture_player(story: str, tell: Callable[..., Story] | None = None) -> bool:
    """Play a story of the lecture, perhaps as `tell` has it.

    Returns False if the player shows something else than that story of the user's instance.
    """
    study, tell = jobs.study(), tell or LECTURE[story]
    jobs.later(lambda own: prepare_stages(own, after=story))
    tab = session.current()  # the browser drops what is about another entry of the history
    tab.sent_ahead = {sent for sent in tab.sent_ahead if sent[0] == session.stamp()}
    if story in CHAPTERS:
        study = study.with_settings(weight=PAPERS)
    if story == "start":
        study = study.with_settings(before=None)
    try:
        if study.before:
            is_told = _play_what_if(story, tell, study, study.before)
        else:
            is_told = True
            _play(story, tell, study, _around(story, study))
    except CacapError as error:
        if "present" not in session.document().view:
            raise
        # An error on the page would end the presentation.
        player(jobs.study(Instance()), _refusal, story, str(error), route=route_at(story))
        return False
    if is_told and story in STORIES:
        _send_ahead(story)
    return is_told


def prepare_stages(study: Study, after: str = "") -> None:
    """Tell the stages ahead of time, the next one first. On Round, the next seed comes too."""
    stages = list(STORIES)
    first = stages.index(after) + 1 if after in stages else 0
    wanted = [(stage, study) for stage in stages[first:] + stages[:first]]
    if after == "round" and not study.before:
        wanted.insert(
            0, (after, study.with_settings(seed=next_seed(study.settings.seed), picks=()))
        )
    for stage, own in wanted:
        with suppress(InputError, InfeasibleError):
            own.derive(story_json, STORIES[stage])
            _around(stage, own)


def _refusal(_: Study, story: str, message: str) -> Story:
    return text_only(TITLES[story], message)


def _around(story: str, study: Study, side: str | None = None) -> dict[str, object]:
    """What the player takes beside the frames. `side` is that of a what-if."""
    return {
        "route": route_at(story),
        "k": study.derive(choices_of_k)[1] if story == "round" else None,
        "weight": str(study.settings.weight) if story == "witness" else None,
        "sketch": None if story == "start" else study.derive(sketch_json),
        "side": side,
        "offered": ["export", "open", "run", *["pick"] * (side != "before")],
    }


def _arguments(story: str) -> tuple[Hashable, ...]:
    if story == "limits":
        return (path_length(),)
    return ("runs" in session.document().view,) if story == "deletion" else ()


def _play(story: str, tell: Callable[..., Story], study: Study, around: dict[str, object]) -> None:
    player(
        with_optimal_tree(study) if story in CHAPTERS else study, tell, *_arguments(story), **around
    )


def _play_what_if(story: str, tell: Callable[..., Story], study: Study, before: Study) -> bool:
    """After an edit that leaves no story, the one from before stands in until that is mended."""
    is_told = "flip" not in session.document().view
    try:
        if is_told:
            _ = study.steiner  # or Reduce would go on to tell of an instance with no solution
            _play(story, tell, study, _around(story, study, "after"))
        else:
            _play(story, tell, before, _around(story, before, "before"))
    except (InputError, InfeasibleError) as trouble:
        is_told = False
        own = {"side": "after", "sketch": study.derive(sketch_json), "trouble": str(trouble)}
        try:
            _play(story, tell, before, _around(story, before, "before") | own)
        except (InputError, InfeasibleError):
            raise trouble from None
    stamp, must_run = session.stamp(), story in ("lp", "round")
    line = study.derive(difference_of, must_run)
    session.current().channel.to_keep = {stamp: study.derive(without_before, must_run)}
    bridge.update(difference={"stamp": stamp, "line": line and asdict(line)})
    return is_told


def _send_ahead(story: str) -> None:
    """Send the stages that the user may turn or flip to, as far as they have been told."""
    study, stamp, tab = jobs.study_so_far(), session.stamp(), session.current()
    after = "after" if study.before else None
    wanted = [(stage, study, after) for stage in STORIES if stage != story]
    if study.before:
        wanted.append((story, study.before, "before"))
    stories = []
    for stage, own, side in wanted:
        if (stamp, stage, side) not in tab.sent_ahead:
            with suppress(jobs.NotComputedError, CacapError):
                if side == "after":
                    _ = own.steiner
                stories.append(story_data(stage, own, STORIES[stage], **_around(stage, own, side)))
                tab.sent_ahead.add((stamp, stage, side))
    if stories:
        bridge.let_it_paint()
        bridge.update(stories=stories)
