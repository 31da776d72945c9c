"""JSON of any known shape. It may have comments, and commas before closing brackets."""

import re
from collections.abc import Iterator
from typing import Any

from cacap_core.formats import foreign, native
from cacap_core.formats.draft import Draft
from cacap_core.formats.fit import CERTAIN, GOOD, NONE, Guess
from cacap_core.formats.nested import parts
from cacap_core.formats.source import Source
from cacap_core.formats.typed import fields
from cacap_core.model.errors import InputError

_STRING = r'"(?:[^"\\\n]|\\.)*+"?'
_COMMENT = re.compile(rf"{_STRING}|((?://|#)[^\n]*+|/\*(?s:.*?)(?:\*/|\Z)|[^\x00-\x7f]++)")
_LAST_COMMA = re.compile(rf"{_STRING}|(,)(?=\s*+[\]}}])")


def guesses(source: Source) -> Iterator[Guess]:
    """An object is certain. A list may be a matrix, and broken JSON may be sound Python."""
    text = source.text
    if source.opening.startswith(("{", "[", "/", "#")):
        text = _strict(text)
    start = text.lstrip()[:1]
    try:
        data = native.parse(text)
    except InputError:
        meant = re.match(r'\s*+(\[\s*+)?\{\s*+["}]', text) or (
            source.suffix == "json" and start in "{["
        )
        yield Guess(GOOD if meant else NONE, lambda: _read(native.parse(text)))
    else:
        yield Guess({"{": CERTAIN, "[": GOOD}.get(start, NONE), lambda: _read(data))


def _strict(text: str) -> str:
    """Blanks in place of what JSON forbids, so that a fault keeps its line and column."""

    def blank(match: re.Match[str]) -> str:
        unseen = match[1] and (match[1][0] in "/#," or not fields.visible(match[1]).strip())
        return re.sub(r"[^\n]", " ", match[0]) if unseen else match[0]

    return _LAST_COMMA.sub(blank, _COMMENT.sub(blank, text))


def _read(data: Any) -> Draft:
    foreign.refuse_json(data)
    if isinstance(data, dict) and _is_native(data):
        return native.from_data(data)
    return parts.read_value(data)


def _is_native(data: dict[str, Any]) -> bool:
    """Whether the edges, and the links too, are neither objects, nor text, nor a dict."""
    pairs = (data.get(key) for key in ("edges", "links"))
    entries: list[Any] = [next(iter(part), []) for part in pairs if isinstance(part, list | dict)]
    if data.get("edges") is None:
        return native.has_pattern(data) and ("version" in data or "=" in data["pattern"])
    return all(isinstance(entry, list) for entry in entries)
