"""The edges on one typed line: a pair, a chain, or a list of either."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from cacap_core.formats.draft import WEIGHTS_IGNORED, Draft
from cacap_core.formats.typed import fields
from cacap_core.formats.vocabulary import is_short
from cacap_core.model.errors import InputError

_SIMPLE = re.compile(r"([\w.]++)( ++|\t|[,;] ?)([\w.]++)(?:\2(\d++(?:\.\d++)?))?")


def hyphenated(text: str) -> list[str]:
    """The names in “a-b”, “1-2-3” or “New York–Saint-Denis”. Else nothing."""
    if re.search(r'[",;\t]', text):
        return []
    long = re.split("[–—―−]", text)
    names = long if len(long) > 1 else re.split("[-‐‑]", text)
    if len(names) < 2 or not all(name and name == name.strip() for name in names):
        return []
    if " " in text:  # “a–b c” is rather two names
        return names if len(long) == 2 and not all(map(is_short, " ".join(names).split())) else []
    chain = all(map(is_short, names)) and not any(map(counts_up, pairwise(names)))
    return names if len(long) > 1 or len(names) == 2 or chain else []


def is_pair(words: list[str]) -> bool:
    """Two names, and then at most weights, a kind or attributes."""
    extra = (fields.is_number(word) or word.lower() in ("edge", "link") for word in words[2:])
    return len(words) >= 2 and (all(extra) or words[2].startswith("{"))


def with_tag(line: str) -> list[str]:
    """The two ends and the tag in “a b L7”. Else nothing: in “a -- b -- L7”, L7 is a node."""
    words, separator = fields.split(line)
    is_tagged = len(words) == 3 and re.fullmatch("[Ll][0-9]+", words[2])
    return (
        [*map(fields.unquoted, words)] if is_tagged and separator not in ("arrow", "dash") else []
    )


def add_line(draft: Draft, kind: str, line: str, number: int = 0, listed: bool = False) -> None:
    """Add a line's edges. It is `listed` if it is known to be a list, as after “edges:”."""
    if simple := _SIMPLE.fullmatch(line):  # nearly every line of a large file
        _add_pair(draft, kind, [word for word in simple.group(1, 3, 4) if word], number)
        return
    if attributes := re.search(r"\s\{('[^{}]*+(\{.*)?)?\}$", line[-2000:]):  # as from networkx
        kind = "link" if "'kind': 'link'" in attributes[0] else kind
        if "weight" in attributes[0]:
            draft.note(WEIGHTS_IGNORED)
        line = line.removesuffix(attributes[0])
    if attributes := re.search(r"\s?\[\w+ ?=[^\[\]]*+\]$", line[-300:]):  # as in DOT
        kind = "link" if "dashed" in attributes[0] else kind
        line = line.removesuffix(attributes[0])
    for part in _parts(line, listed):
        words, separator = fields.split(part)
        if any(word.count('"') == 1 and word.startswith('"') for word in words):
            raise InputError("a quote is never closed. Close it.")
        if separator in ("arrow", "dash"):
            draft.directed |= bool(re.search("(?<!<)->|→", part)) and '"' not in part
        elif chain := hyphenated(part):
            words = chain
        else:
            _require_a_pair(words, part)
            _add_pair(draft, kind, words, number)
            continue
        for ends in pairwise(words):
            _add_pair(draft, kind, list(ends), number)


def _parts(line: str, listed: bool) -> Iterator[str]:
    """The line, or its parts if each is an edge: “1-2, 1-3”, “a b; a c” or “1,2 1,3”."""
    words, separator = fields.split(line)
    if separator in ("arrow", "dash", "semicolon", "comma"):
        for sign in (";", ",", r"\s"):
            cut = re.findall(rf"(?:{fields.QUOTED}|{fields.TUPLE}|[^{sign}])++", line)
            parts = [part.strip() for part in cut if part.strip()]
            if len(parts) > 1 and _are_edges(parts, listed):
                yield from parts
                return
    elif len(words) > 1 and _are_edges(words, listed):
        yield from words
        return
    yield line


def _are_edges(parts: list[str], listed: bool) -> bool:
    """Two parts are rather the ends of one edge: New York and Saint-Denis are names."""
    ends, joined = list[list[str]](), True
    for part in parts:
        words, separator = fields.split(part)
        ends.append(hyphenated(part) or words)
        chained = separator in ("arrow", "dash")
        if not all(words) or not (chained or hyphenated(part) or is_pair(words)):
            return False
        joined &= chained
    short = all(is_short(name) for names in ends for name in names)
    return joined or len(parts) > 2 or listed or (short and not all(map(counts_up, ends)))


def counts_up(words: Sequence[str]) -> bool:
    """Whether words look like one name with a number, as “r-1” and “a 2” do."""
    return bool(words) and not words[0].isdigit() and words[-1].isdigit()


def _require_a_pair(quoted: list[str], text: str) -> None:
    words = [fields.unquoted(word) for word in quoted]
    if len(words) == 1:
        raise InputError(
            f"“{words[0][:40]}” is one name, and an edge needs two. Add the other end, or list a "
            "lone node below a line “nodes”."
        )
    if not is_pair(words) or sum(map(fields.is_number, words[2:])) > 1:
        raise InputError(
            f"“{text[:60]}” has {len(words):,} parts, so the two ends are unclear. Give one pair a "
            "line, as in “a b” or “New York, Boston”."
        )


def _add_pair(draft: Draft, kind: str, words: list[str], number: int) -> None:
    words = [fields.unquoted(word) for word in words]
    extra = [word.lower() for word in words[2:]]
    if any(fields.is_number(word) or "weight" in word for word in extra):
        draft.note(WEIGHTS_IGNORED)
    kind = next((word for word in extra if word in ("edge", "link")), kind)
    draft.connect(words[0], words[1], kind, number)
