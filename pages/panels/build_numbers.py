"""The numbers beside the canvas, which follow each edit."""

from contextlib import suppress
from fractions import Fraction

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from cacap_core.formats import assets
from cacap_core.model import limits
from cacap_core.model.errors import InfeasibleError, InputError
from cacap_core.model.words import number
from cacap_core.study import Study
from cacap_core.study.experiments import exact_mean_if_quick
from cacap_core.study.numbers import Numbers, numbers_of
from cacap_core.workspace.cards import score_name
from pages.shell import jobs, session
from pages.widgets.bound import bound

_NAMES = ("OPT", "LP", "Run’s cost", "Expected cost", "Average of H(w)")
_NOT_COMPUTED = "too large"


def place() -> DeltaGenerator:
    """Where the table will stand. Until then it keeps its last numbers, so that nothing moves."""
    with st.container(key="numbers"):
        slot = st.container()
        is_on = "shares" in session.document().view
        st.toggle(
            "Show the LP on the drawing",
            is_on,
            help=assets.text("notes/numbers.md"),
            **bound("shares", is_on, lambda on: session.show(shares="on" * on)),
        )
    return slot


def fill(slot: DeltaGenerator) -> None:
    """Compute the numbers. The expected cost takes longest, so the others do not wait for it."""
    study, numbers = jobs.study(), None
    if study.instance.size <= limits.MAX_DRAWN:
        with suppress(InputError, InfeasibleError):  # the canvas says what is wrong
            numbers = study.derive(numbers_of)
    table = slot.empty()
    if not numbers or not numbers.opt:
        table.markdown(
            _table(dict.fromkeys(_NAMES, ("–", "")) | ({"OPT": ("0", "")} if numbers else {}))
        )
        return
    table.markdown(_table(_rows(numbers, "…", "")))
    expected = study.derive(exact_mean_if_quick)
    if expected is None:
        table.markdown(_table(_rows(numbers, _NOT_COMPUTED, "")))
    else:
        ratio = f"ratio **{number(expected / numbers.opt)}**"
        table.markdown(_table(_rows(numbers, number(expected), ratio)))
    if "shares" in session.document().view:  # or any drawing would leave its best versions behind
        _keep_scores(study, numbers, expected)


def _rows(numbers: Numbers, expected: str, ratio: str) -> dict[str, tuple[str, str]]:
    lp = cost = _NOT_COMPUTED, ""
    if numbers.lp and numbers.cost:
        is_a_bound = numbers.k >= numbers.terminals
        gap = f"gap **{number(numbers.opt / numbers.lp)}**" if is_a_bound else "no lower bound"
        lp, cost = (number(numbers.lp), gap), (str(numbers.cost), "")
    opt = str(numbers.opt), "" if numbers.is_proved else "not proved"
    average = f"{float(numbers.average or 0):.4f}", ""
    return dict(zip(_NAMES, (opt, lp, cost, (expected, ratio), average), strict=True))


def _table(rows: dict[str, tuple[str, str]]) -> str:
    lines = (f"| {name} | {value} | {remark} |" for name, (value, remark) in rows.items())
    return "\n".join(["| Number | Value | Remark |", "|---|--:|--:|", *lines])


def _keep_scores(study: Study, numbers: Numbers, expected: Fraction | None) -> None:
    """My work shows them, and keeps the version of a drawing that had the highest."""
    if not (numbers.is_proved and numbers.lp and study.instance.problem != "witness"):
        return
    k, scores = numbers.k if numbers.k < numbers.terminals else None, {}
    if k is None:
        scores[score_name("lp-gap")] = Fraction(numbers.opt / numbers.lp).limit_denominator(10**5)
    if expected is not None:
        scores[score_name("rounding", k)] = expected / numbers.opt
    with session.workspace() as space:
        if space.document.instance == study.given:
            space.keep_up_to_date(scores)
