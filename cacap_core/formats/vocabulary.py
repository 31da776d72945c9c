"""The words by which people name the parts of a graph, in the languages of `vocabulary.toml`."""

import re
import tomllib
import unicodedata
from functools import cache

from cacap_core.formats import assets

_PAIRS = (("u", "v"), ("i", "j"), ("vater", "kind"), ("eltern", "kind"))
_NUMBERED = (("1", "2"), ("0", "1"), ("a", "b"), ("u", "v"), ("i", "j"), ("a", "z"), ("x", "y"))
_SHORT = re.compile(r"-?\d+|[^\W\d]_?\d*['′]?")


def tidied(word: str) -> str:
    """A word without its case, accents, spaces and signs: “Node_1” is “node1”."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKD", word[:60].lower()))


@cache
def _lists() -> dict[str, frozenset[str]]:
    entries = tomllib.loads(assets.text("vocabulary.toml"))
    return {meaning: frozenset(map(tidied, words.split())) for meaning, words in entries.items()}


def means(word: str, meaning: str) -> bool:
    """Whether a word stands in one list of the vocabulary.

    >>> means("Gewicht", "weight"), means("Köln", "weight")
    (True, False)
    """
    return tidied(word) in _lists()[meaning]


def part_named(word: str) -> str | None:
    """The part of an instance that a heading, a variable or a sheet is named after."""
    parts = ("edges", "links", "nodes", "terminals", "positions")
    tidy = tidied(word)
    return next((part for part in parts if tidy in _lists()[part]), None)


def name_two_ends(first: str, second: str) -> bool:
    """Whether two words are headings for the two ends of an edge.

    >>> [name_two_ends(*pair) for pair in [("Von", "Nach"), ("city_a", "city_b"), ("a", "b")]]
    [True, True, False]
    """
    one, other = tidied(first), tidied(second)
    if (one, other) in _PAIRS:
        return True
    if means(one, "node") and (means(other, "neighbours") or means(other, "node")):
        return True
    numbered = any(
        one.endswith(a) and other.endswith(b) and one[:-1] == other[:-1] for a, b in _NUMBERED
    )
    return (numbered and len(one) > 1 and not one.isdigit()) or (
        _has(first, "source") and _has(second, "target")
    )


def _has(heading: str, meaning: str) -> bool:
    """“from”, but also “from_id”, “SourceNode” and “Startknoten”."""
    word = tidied(heading)
    splits = ((word[:i], word[i:]) for i in range(2, len(word) - 1))
    return means(word, meaning) or any(
        (means(a, meaning) and means(b, "node")) or (means(a, "node") and means(b, meaning))
        for a, b in splits
    )


def is_short(name: str) -> bool:
    """A number, a letter, or the like of v12. Two of these side by side are hardly one name."""
    return bool(_SHORT.fullmatch(name))
