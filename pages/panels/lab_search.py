"""The Lab's search. A stopped hunt can go on until a reload, and its finds stay in My work."""

import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import Any

import streamlit as st

from cacap_core import formats
from cacap_core.export.svg import thumbnail
from cacap_core.hunt.challenges import challenge_for
from cacap_core.hunt.networks import MOST_LEAVES
from cacap_core.hunt.objectives import OBJECTIVES, contraction_verdict, objective_at
from cacap_core.hunt.search import Hunt, confirmed
from cacap_core.hunt.tasks import Find, Result, for_a_moment, one_step_smaller
from cacap_core.lab.pattern_view import pattern_view
from cacap_core.model import limits
from cacap_core.model.budget import Budget
from cacap_core.model.feasibility import kind_of
from cacap_core.model.instance import Instance
from cacap_core.model.weight import PAPERS
from cacap_core.model.words import count, exactly
from cacap_core.story.problem.phrases import KINDS_IN_WORDS
from cacap_core.study import Settings
from cacap_core.workspace.actions import Load
from cacap_core.workspace.cards import score_name
from cacap_core.workspace.document import Document, version_of
from pages.panels.lab_patterns import pattern_cards
from pages.shell import bridge, jobs, session
from pages.shell.messages import plain
from pages.widgets import results
from pages.widgets.weight import weight_refusal

_SOUGHT = {
    "algorithm2": "a high average",
    "best": "a high best average",
    "contraction-gap": "a best witness tree that is no contraction",
    "lp-gap": "a large gap",
    "rounding": "costly rounding",
}
_USUAL_K = 4
_USUAL_NODES = {"algorithm2": 450, "best": 150, "contraction-gap": 20, "lp-gap": 10, "rounding": 10}
_USUALLY_ENUMERATED = {
    "algorithm2": 10,
    "best": 10,
    "contraction-gap": 10,
    "lp-gap": 6,
    "rounding": 6,
}


def _describe(find: Find) -> str:
    return f"**{exactly(find.value, 6)}** on {count(find.instance.size, 'node')}"


def _open(hunt: Hunt, find: Find) -> None:
    settings = Settings(hunt.k, session.document().settings.seed)
    session.do(Load(_named(hunt, find), settings, "search"))
    if not find.instance.pattern:
        session.show(page="build", shares="on")
    else:
        session.show(tool="families")
    if hunt.objective in ("best", "contraction-gap"):
        session.show(aid="rivals")


def _named(hunt: Hunt, find: Find) -> Instance:
    return replace(find.instance, name=f"Search for {_SOUGHT[hunt.objective]}")


def _keep(hunt: Hunt, find: Find, earlier: Find | None = None) -> None:
    """Put a find into My work, in place of the one that it has beaten."""
    document = Document(_named(hunt, find), Settings(hunt.k, weight=hunt.weight))
    replaced = [version_of(_named(hunt, earlier))] if earlier else []
    scores = {score_name(hunt.objective, hunt.k, hunt.weight): find.value}
    with session.workspace() as space:
        space.keep(document, "search", replaced, scores)
    bridge.update()


def _search(hunt: Hunt, seconds: int, slot: Any) -> None:
    """Any click reruns the page, which ends this loop at its next drawing."""
    began, running = time.monotonic(), replace(hunt)

    def show(*_: object) -> None:
        best = f" The best so far: {_describe(running.best)}." if running.best else ""
        done = min(1.0, (time.monotonic() - began) / seconds)
        slot.progress(done, f"{running.tried:,} tried.{best}")

    def in_worker(perform: Callable[[Any], Result], tasks: list[Any]) -> Iterator[Result]:
        while tasks:  # a moment's worth at a time, so that other users get their turns
            show()
            done = jobs.in_worker(partial(for_a_moment, perform, tasks), show)
            session.current()  # here Streamlit ends a run that the user has stopped
            yield from done
            tasks = tasks[len(done) :]

    for _ in running.run(seconds, in_worker):
        if running.has_found_something and running.best and running.best != hunt.best:
            _keep(hunt, running.best, hunt.best)
        vars(hunt).update(vars(running))
    slot.empty()


def _shrink(hunt: Hunt, find: Find, threshold: float, slot: Any) -> None:
    least, whole = Fraction(str(threshold)), find

    def show(*_: object) -> None:
        slot.markdown(f"Shrinking: {_describe(find)}.")

    clock = Budget(jobs.JOBS.allowance.seconds, show)
    while smaller := jobs.in_worker(partial(one_step_smaller, hunt.goal, find, least), show):
        _keep(hunt, smaller, None if find is whole else find)
        st.session_state.shrunk = find = smaller
        clock.tick()
    slot.empty()


def _show(title: str, hunt: Hunt, find: Find) -> None:
    objective, k, rule = hunt.objective, hunt.k, hunt.weight
    exact = jobs.study(find.instance).remember(
        ("confirmed", objective, k, rule), lambda _: confirmed(hunt, find)
    )
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(f"{title}: {_describe(exact)}, in exact arithmetic.", width="stretch")
        st.button("Open it", on_click=_open, args=(hunt, exact), type="primary")
        results.download("Download", formats.dumps(exact.instance), f"find-{objective}.json")
    if pattern := exact.instance.pattern:
        st.code(str(pattern), language=None, wrap_lines=True)
        if objective == "algorithm2":
            paper = challenge_for(exact.value, "the paper's tree").target
            pattern_cards("editor-still", {"view": pattern_view(pattern, paper, rule)})
            st.markdown(
                f"Beside each node stands its surplus: H(*w*) minus {float(paper):.6f}, the average"
                " of the paper's worst tree. Open the find to see why these add up as they do."
            )
    else:
        picture = jobs.study(find.instance).remember(
            "thumbnail", lambda _: thumbnail(exact.instance)
        )
        st.image(picture, width=400)
        st.markdown(f"{KINDS_IN_WORDS[kind_of(exact.instance)]}. The dashed lines are the links.")


def _chosen_hunt() -> tuple[Hunt, int]:
    """The hunt that the controls name, and its seconds. Each keeps its progress."""
    titles = {name: OBJECTIVES[name].title for name in OBJECTIVES}
    titles["algorithm2"] = plain(
        objective_at("algorithm2", rule=session.document().settings.weight).title
    )
    titles["contraction-gap"] = "How far the best contraction is from optimal"
    titles["rounding"] = "The expected cost over OPT"
    objective = st.radio("Maximise", titles, format_func=titles.__getitem__)
    row = st.container(horizontal=True)
    exhaustive = st.toggle("Try every tree up to that size")
    usual = (_USUALLY_ENUMERATED if exhaustive else _USUAL_NODES)[objective]
    largest = OBJECTIVES[objective].most_nodes if objective == "algorithm2" else limits.MAX_DRAWN
    most = row.number_input("Most nodes", 3, largest, usual, width=110)
    seconds = row.number_input("Seconds", 1, max(jobs.JOBS.allowance.seconds, 20), 20, width=110)
    seed = row.number_input("Seed", 0, value=0, width=110)
    k = (
        row.number_input("k", 2, MOST_LEAVES, _USUAL_K, width=110)
        if objective == "rounding"
        else None
    )
    wanted, hunts = (objective, most, seed, exhaustive), st.session_state.setdefault("hunts", {})
    weight = session.document().settings.weight if OBJECTIVES[objective].rule else PAPERS
    return hunts.setdefault((*wanted, k, weight), Hunt(*wanted, k=k, weight=weight)), seconds


def render() -> None:
    """Draw the tool."""
    state = st.session_state
    controls, found = st.columns([1, 2], gap="large")
    with controls:
        if refusal := weight_refusal():
            st.markdown(refusal)
        hunt, seconds = _chosen_hunt()
        with st.container(horizontal=True):
            searching = st.button("Search", type="primary", disabled=hunt.complete)
            st.button("Stop searching")
        shrinking = st.container(horizontal=True, vertical_alignment="bottom")
        results.definition("search")
    with found, st.container(key="lab-side"):
        slot = st.empty()
        if searching:
            state.shrunk = None
            _search(hunt, seconds, slot)
        if hunt.best is None:
            st.markdown(
                "Nothing found yet. Press **Search**; pressing it again goes on from where it"
                " stopped."
            )
            return
        complete = " The enumeration is complete." if hunt.complete else ""
        slot.markdown(f"{hunt.tried:,} tried.{complete}")
        if hunt.objective == "contraction-gap":
            st.markdown(contraction_verdict(hunt.best.value))
        if not hunt.has_found_something:
            return
        if state.get("shrunk_from") != hunt.best:
            state.shrunk_from, state.shrunk = hunt.best, None
        value = float(hunt.best.value)
        least = shrinking.number_input(
            "Keep at least", 0.0, value, int(value * 100) / 100, 0.001, "%.4f", width=150
        )
        if shrinking.button(
            "Shrink", help="Drop parts of the find while its value stays this high"
        ):
            state.shrunk = hunt.best
            _shrink(hunt, hunt.best, least, slot)
        title = "The smallest" if state.shrunk else "The best find"
        _show(title, hunt, state.shrunk or hunt.best)
