"""A tree as an outline: one name a line, indented below its parent, with or without bullets."""

import re
from collections.abc import Iterator

from cacap_core.formats.decoding import require_shallow
from cacap_core.formats.draft import Draft
from cacap_core.formats.fit import FAIR, GOOD, NONE, WEAK, Guess
from cacap_core.formats.source import Source
from cacap_core.formats.typed import fields, pairs
from cacap_core.formats.typed.lines import Line
from cacap_core.formats.vocabulary import is_short
from cacap_core.model.instance import Pair

_NESTED_BULLET = re.compile(r"^(?:[ \t]++[-*+•◦]|[├└])", re.MULTILINE)
_BRANCHES = re.compile(r"[\s│|]*+(?:[├└╰┣┗][─━]*+|[`+\\]?-{2,}+)\s*+")


def guesses(source: Source) -> Iterator[Guess]:
    """Good if the lines are indented, and are names rather than pairs."""
    items = [_item(line) for line in source.lines]
    yield Guess(_fit(items, bool(_NESTED_BULLET.search(source.text))), lambda: _read(items))


def _item(line: Line) -> Line:
    drawn = _BRANCHES.match(line.text)
    start = drawn.end() if drawn else 0
    return line._replace(text=line.text[start:].removesuffix(":"), indent=line.indent + start)


def _fit(items: list[Line], bulleted: bool) -> int:
    depths = {item.indent for item in items}
    if len(depths) < 2 or items[0].indent > min(depths) or items[0].is_marker:
        return NONE
    several = 0
    for item in items:
        words, separator = fields.split(item.text)
        words = pairs.hyphenated(item.text) or words
        short = len(words) > 1 and all(map(is_short, words)) and not pairs.counts_up(words)
        if separator != "space" or short or not item.text or item.text[0] in "[({":
            return NONE
        several += len(words) > 1 or "-" in item.text
    if several >= len(items) - 1:  # these may be indented pairs
        return FAIR if bulleted and len(depths) > 2 else NONE
    return GOOD if bulleted or not several else WEAK


def _read(items: list[Line]) -> Draft:
    draft = Draft()
    draft.connect_neighbours(_arcs(items))
    draft.lists["nodes"] = [fields.unquoted(item.text) for item in items]
    return draft


def _arcs(items: list[Line]) -> Iterator[Pair]:
    above: list[Line] = []
    for item in items:
        while above and above[-1].indent >= item.indent:
            above.pop()
        if above:
            yield fields.unquoted(above[-1].text), fields.unquoted(item.text)
        above.append(item)
        require_shallow(len(above))
