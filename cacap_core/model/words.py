"""Ordering names, and writing names and numbers into sentences."""

import itertools
import re
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import lru_cache


@lru_cache(maxsize=1 << 14)
def natural_key(name: str) -> tuple[tuple[str | int, ...], str]:
    """Sort key that puts v2 before v10."""
    parts = re.split(r"([0-9]+)", name)
    return tuple(int(part) if i % 2 else part for i, part in enumerate(parts)), name


def natural(names: Iterable[str]) -> list[str]:
    """The names in natural order."""
    return sorted(names, key=natural_key)


def distinct(names: Iterable[str]) -> tuple[str, ...]:
    """The names in order, with ' (2)', ' (3)', … after each one that came before."""
    wanted = list(names)
    taken, copies = set(wanted), dict.fromkeys(wanted, 0)
    for i, name in enumerate(wanted):
        copies[name] += 1
        if copies[name] > 1:
            while f"{name} ({copies[name]})" in taken:
                copies[name] += 1
            wanted[i] = f"{name} ({copies[name]})"
            taken.add(wanted[i])
    return tuple(wanted)


def with_counts(name: str) -> Iterator[str]:
    """a, a-2, a-3, …: the names to try until one is free."""
    yield name
    yield from (f"{name}-{n}" for n in itertools.count(2))


def dash(pair: tuple[str, str]) -> str:
    """The name of an edge or a link: a–c. Between two links it is a–c ↔ b–d."""
    return (" ↔ " if "–" in pair[0] + pair[1] else "–").join(pair)


def listing(names: Iterable[str], most: int = 6) -> str:
    """'a, b and c', cut short after `most` names."""
    items = list(names)
    if len(items) > most:
        return f"{', '.join(items[: most - 1])} and {len(items) - most + 1} more"
    if len(items) > 1:
        return f"{', '.join(items[:-1])} and {items[-1]}"
    return items[0] if items else "none"


def braces(names: Iterable[str], most: int = 6) -> str:
    """'{a, b, c}', cut short after `most` names."""
    items = list(names)
    if len(items) > most:
        items[most - 1 :] = [f"… {len(items) - most + 1} more"]
    return "{" + ", ".join(items) + "}"


def count(number: int, noun: str, plural: str | None = None) -> str:
    """'1 link', '3 links'."""
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


@lru_cache(maxsize=1 << 12)
def number(value: float | Fraction) -> str:
    """A short fraction when the value is one, else four decimals."""
    near = Fraction(value).limit_denominator(120)
    return str(near) if abs(near - Fraction(value)) < 1e-7 else f"{float(value):.4f}"


def exactly(value: float | Fraction, places: int = 4) -> str:
    """'7/4 = 1.75': the fraction, if it is short enough to read, and its decimal value."""
    text = str(value) if isinstance(value, Fraction) else number(value)
    decimal = f"{float(value):.{places}f}".rstrip("0").rstrip(".")
    if "/" not in text:
        return text
    if len(text) > 19:
        return f"{float(value):.6f}"
    return f"{text} {'=' if Fraction(decimal) == Fraction(text) else '≈'} {decimal}"


def percent(share: float) -> str:
    """'20 %', '33.3 %'."""
    return f"{round(100 * share, 1):g}\u00a0%"


def group_name(members: Sequence[str]) -> str:
    """A short name for several nodes that act as one: the first, and how many go with it."""
    return members[0] if len(members) == 1 else f"{members[0]} +{len(members) - 1}"


def short(value: Fraction) -> str:
    """For a label: the fraction if it is short, else four significant digits."""
    return str(value) if len(str(value)) <= 8 else f"{float(value):.4g}"
