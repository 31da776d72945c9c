"""The Lab's challenges and its trees to start from, as `assets/lab.toml` gives them."""

import tomllib
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from typing import Any

from cacap_core.analysis.patterns.score import PatternScore
from cacap_core.formats import assets
from cacap_core.model.instance import Instance
from cacap_core.model.patterns.text import read_patterns


@dataclass(frozen=True)
class Challenge:
    """An average to beat. Each hint gives away more than the one before."""

    title: str
    target: Fraction
    meaning: str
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
    """From the lowest target up. A target is a number, or the average of a starter."""

    def target(entry: dict[str, Any]) -> Fraction:
        if "starter" not in entry:
            return Fraction(entry["target"])
        return PatternScore(read_patterns(_content()["starters"][entry["starter"]])).whole.average

    return tuple(
        Challenge(entry["title"], target(entry), entry["meaning"], tuple(entry["hints"]))
        for entry in _content()["challenges"]
    )


def challenge_for(average: Fraction, chosen: str | None = None) -> Challenge:
    """The one with the `chosen` title, or else the first that is not beaten, or else the last."""
    in_order = challenges()
    named = (challenge for challenge in in_order if challenge.title == chosen)
    unbeaten = (challenge for challenge in in_order if average <= challenge.target)
    return next(named, None) or next(unbeaten, in_order[-1])
