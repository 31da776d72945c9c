"""The `bound` command: both ends of Algorithm 2's worst case, and the check of the upper one."""

import re
from argparse import Namespace
from fractions import Fraction
from functools import partial
from typing import Any

from cacap_core.algorithms.rounding.guarantee import GAMMA
from cacap_core.analysis.ceiling.check import flaw_in
from cacap_core.analysis.ceiling.staircase import CEILING, find_staircase
from cacap_core.cli.commands import Report
from cacap_core.hunt.worst import Record, first_to_beat, worst_trees
from cacap_core.model.budget import Budget
from cacap_core.model.errors import InputError, SolverError
from cacap_core.model.weight import PAPERS
from cacap_core.model.words import count

_STANDING = (
    "This is cacap's own computation, and it is not peer reviewed. "
    f"The paper proves {float(GAMMA)}.\n"
    "It bounds the paper's γ from above. It does not say how bad Algorithm 1 can be."
)
Steps = list[tuple[Fraction, Fraction]]


def bound(options: Namespace) -> Report:
    """find the worst case of Algorithm 2: a tree from below, and a proof from above"""
    target = None if options.target is None else _target(options.target)
    worst, steps = worst_trees(PAPERS, options.budget)[-1], _staircase(CEILING)
    data: dict[str, Any] = {
        "lower": str(worst.average),
        "pattern": str(worst.tree),
        "nodes": worst.tree.size,
        "upper": float(CEILING),
        "staircase": _written(steps),
        "checked": False,
    }
    if target is not None:
        return _attempt(target, data, options.budget)
    status = "--check runs the proof."
    if options.check:
        if flaw := _flaw(CEILING, steps, options.budget):
            raise SolverError(f"The proof of {float(CEILING)} fails: {flaw}. Please report this.")
        data["checked"], status = True, "Checked in exact integers: the proof holds."
    lines = [
        f"Algorithm 2's worst average of H(w) lies between {float(worst.average):.6f} and "
        f"{float(CEILING)}.",
        f"From below: {_tree(worst)}",
        f"From above: a staircase of {count(len(steps), 'step')}. {status}",
        _STANDING,
    ]
    return Report(data, "\n".join(lines))


def _attempt(target: Fraction, data: dict[str, Any], budget: Budget) -> Report:
    """A target that is proved takes the ceiling's place in the data."""
    data, name = data | {"target": float(target), "proved": False}, float(target)
    records = worst_trees(PAPERS, budget, places=12)
    if beating := first_to_beat(target, records):
        tree = {"average": str(beating.average), "pattern": str(beating.tree)}
        return Report(
            data | {"beaten_by": tree}, f"{name} is not proved, and false: {_tree(beating)}"
        )
    steps = _staircase(target)
    if flaw := _flaw(target, steps, budget) if steps else "the search finds no staircase":
        return Report(
            data,
            f"{name} is not proved: {flaw}. That is no disproof, as the worst tree found averages "
            f"{float(records[-1].average):.8f}.",
        )
    data |= {"upper": name, "staircase": _written(steps), "checked": True, "proved": True}
    verdict = f"{name} is proved by a staircase of {len(steps)} steps, checked in exact integers."
    return Report(data, f"{verdict}\n{_STANDING}")


def _target(text: str) -> Fraction:
    is_number = re.fullmatch(r"\d{1,15}(\.\d{1,15}|/[1-9]\d{0,14})?", text.strip())
    if not is_number or not 1 <= Fraction(text) <= 2:
        raise InputError(
            f"“{text[:40]}” is no target. Give a number from 1 to 2, such as 1.857 or 13/7."
        )
    return Fraction(text)


def _staircase(target: Fraction) -> Steps:
    """Empty if the search finds none."""
    return [(step.start, step.height) for step in find_staircase(target) or ()]


def _flaw(target: Fraction, steps: Steps, budget: Budget) -> str | None:
    return flaw_in(target, steps, partial(budget.report, f"Checking {float(target)}"))


def _written(steps: Steps) -> list[list[str]]:
    return [[str(x), str(height)] for x, height in steps]


def _tree(record: Record) -> str:
    average = f"{record.average} ≈ {float(record.average):.8f}"
    return f"this tree of {count(record.tree.size, 'node')} averages {average}.\n  {record.tree}"
