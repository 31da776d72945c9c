"""The Lab's challenges and its trees to start from, as `assets/lab.toml` gives them."""

import tomllib
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from typing import Any

from cacap_core.analysis.ceiling.staircase import CEILING
from cacap_core.analysis.patterns.score import PatternScore
from cacap_core.formats import assets
from cacap_core.model.instance import Instance
from cacap_core.model.patterns.text import read_patterns


@dataclass(frozen=True)
class Challenge:
    """Something to try. Each hint gives away more than the one before.

    `success` is said of a tree above the `target`. The last challenge has none, and its target is
    the ceiling.
    """

    title: str
    task: str
    target: Fraction
    first_move: str
    success: str
    hints: tuple[str, ...]


@cache
def _content() -> dict[str, Any]:
    return tomllib.loads(assets.text("lab.toml"))


@cache
def starters() -> dict[str, Instance]:
    """Trees to start from, by name."""
    return {
        name: Instance.of_pattern(read_patterns(text), name)
        for name, text in _content()["starters"].items()
    }


@cache
def challenges() -> tuple[Challenge, ...]:
    """From the lowest target up. A target is a number, a starter's average, or the ceiling."""

    def target(entry: dict[str, Any]) -> Fraction:
        if "starter" not in entry:
            return Fraction(entry.get("target", CEILING))
        return PatternScore(read_patterns(_content()["starters"][entry["starter"]])).whole.average

    return tuple(
        Challenge(
            entry["title"],
            entry["task"],
            target(entry),
            entry["first_move"],
            entry.get("success", ""),
            tuple(entry["hints"]),
        )
        for entry in _content()["challenges"]
    )


def challenge_for(average: Fraction, chosen: str | None = None) -> Challenge:
    """The one with the `chosen` title, or else the first that is not beaten, or else the last."""
    in_order = challenges()
    named = (challenge for challenge in in_order if challenge.title == chosen)
    unbeaten = (challenge for challenge in in_order if average <= challenge.target)
    return next(named, None) or next(unbeaten, in_order[-1])


def best_beaten(average: Fraction) -> Challenge | None:
    """The highest challenge whose target the average is above."""
    return next((one for one in reversed(challenges()[:-1]) if average > one.target), None)
