"""The lab's search. The hunt lives in the session, so stopping it loses nothing."""

import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import Any

import streamlit as st

from cacap_core import formats
from cacap_core.export.svg import thumbnail
from cacap_core.hunt.objectives import OBJECTIVES
from cacap_core.hunt.search import Hunt, confirmed
from cacap_core.hunt.tasks import Find, Result, for_a_moment, one_step_smaller
from cacap_core.model import limits
from cacap_core.model.budget import Budget
from cacap_core.model.words import count, exactly
from cacap_core.study import Settings, Study
from pages.widgets import below, work, workspace
from pages.widgets.lab_hand import open_in_lab


def _describe(find: Find) -> str:
    return f"**{exactly(find.value)}** on {count(len(find.instance.nodes), 'node')}"


def _open(objective: str, find: Find) -> None:
    space = workspace.current()
    if OBJECTIVES[objective].on_trees:
        open_in_lab(find.instance)
    else:
        terminals = len(Study(find.instance).steiner.terminals)
        space.load(find.instance, Settings(terminals if objective == "lp-gap" else None))
        space.views["view"], space.destination = (
            "k" if objective == "lp-gap" else "seeds",
            "compare",
        )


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
            results = work.in_worker(partial(for_a_moment, perform, tasks), show)
            workspace.current()  # here Streamlit ends a run that the user has stopped
            yield from results
            tasks = tasks[len(results) :]

    for _ in running.run(seconds, in_worker):
        vars(hunt).update(vars(running))
    slot.empty()


def _shrink(objective: str, find: Find, threshold: float, slot: Any) -> None:
    least = Fraction(str(threshold))

    def show(*_: object) -> None:
        slot.markdown(f"Shrinking: {_describe(find)}.")

    clock = Budget(work.JOBS.allowance.seconds, show)
    while smaller := work.in_worker(partial(one_step_smaller, objective, find, least), show):
        st.session_state.shrunk = find = smaller
        clock.tick()
    slot.empty()


def _show(title: str, objective: str, find: Find) -> None:
    exact = work.study(find.instance).remember(
        ("confirmed", objective), lambda _: confirmed(objective, find)
    )
    st.markdown(f"{title}: {_describe(exact)}, confirmed in exact arithmetic.")
    if len(exact.instance.nodes) <= limits.MAX_DRAWN:
        picture = work.study(find.instance).remember(
            "thumbnail", lambda _: thumbnail(exact.instance)
        )
        st.image(picture, width=400)
    with st.container(horizontal=True):
        st.button(
            "Open it", on_click=_open, args=(objective, exact), key=f"open-{title}", type="primary"
        )
        below.download(
            "Download", formats.dumps(exact.instance), f"{title.lower().replace(' ', '-')}.json"
        )


def render() -> None:
    """Draw the tool."""
    state = st.session_state
    controls, results = st.columns([1, 2], gap="large")
    with controls:
        objective = st.radio(
            "Maximise", OBJECTIVES, format_func=lambda name: OBJECTIVES[name].title
        )
        exhaustive = st.toggle("Try every tree up to that size")
        usual = (
            (10 if exhaustive else 450 if objective == "algorithm2" else 150)
            if OBJECTIVES[objective].on_trees
            else 6
            if exhaustive
            else 10
        )
        longest = work.JOBS.allowance.seconds
        with st.container(horizontal=True):
            most = st.number_input("Most nodes", 3, limits.MAX_DRAWN, usual, width=110)
            seconds = st.number_input("Seconds", 1, max(longest, 20), 20, width=110)
            seed = st.number_input("Seed", 0, value=0, width=110)
        hunts = state.setdefault("hunts", {})
        hunt = hunts.setdefault(
            (objective, most, seed, exhaustive), Hunt(objective, most, seed, exhaustive)
        )
        with st.container(horizontal=True):
            searching = st.button("Search", type="primary", disabled=hunt.complete)
            st.button("Stop searching")
        below.definition("search")
    with results:
        slot = st.empty()
        if searching:
            _search(hunt, seconds, slot)
        if hunt.best is None:
            st.markdown(
                "Nothing found yet. Press **Search**; pressing it again goes on from where it"
                " stopped."
            )
            return
        complete = " The enumeration is complete." if hunt.complete else ""
        st.markdown(f"{hunt.tried:,} tried.{complete}")
        if state.get("shrunk_from") != hunt.best:
            state.shrunk_from, state.shrunk = hunt.best, None
        left, right = st.columns(2)
        with left:
            _show("The best find", objective, hunt.best)
        with right:
            value = float(hunt.best.value)
            with st.container(horizontal=True, vertical_alignment="bottom"):
                least = st.number_input(
                    "Keep at least", 0.0, value, int(value * 100) / 100, 0.001, "%.4f", width=150
                )
                if st.button("Shrink"):
                    state.shrunk = None
                    _shrink(objective, hunt.best, least, slot)
                    state.shrunk = state.shrunk or hunt.best
            if state.shrunk:
                _show("The smallest", objective, state.shrunk)
