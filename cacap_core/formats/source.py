"""The content to be read, with what the user has said about it."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from cacap_core.formats.decoding import MOST_LINES, decode, require_few_rows
from cacap_core.formats.draft import TAG_KEY
from cacap_core.formats.fit import Guess
from cacap_core.formats.tables.grid import Grid, grid_of
from cacap_core.formats.typed import fields
from cacap_core.formats.typed.lines import Line, Typed, lines_and_pairs, typed_lines, unframed
from cacap_core.model import limits
from cacap_core.model.arguments import listed
from cacap_core.model.errors import InputError

_OWN_TEXT = re.compile(r"problem: \w+\n(?:(?:name|credit|root): .*\n){0,3}(?:\n[a-z]+\n|\Z)")
_OWN_TABLE = re.compile(rf"source,target,kind(,problem)?(,{TAG_KEY})?\n")
_OWN_KIND = re.compile(r",(?:edge|link|node|terminal|final|order|root|)(?:,\w+)?$", re.I | re.M)
_OWN_JSON = re.compile(r'\{\s*+"version": ?\d++,')
ANSWERS = {"yes": True, "true": True, "1": True, "no": False, "false": False, "0": False}
_FENCE = re.compile(r"^[ \t]*```[\w+-]*[ \t]*$", re.MULTILINE)


@dataclass(frozen=True)
class Choices:
    """What the user has decided. A column is its name, or its number from 1."""

    format: str | None = None
    header: bool | None = None
    columns: tuple[str | int, ...] | None = None

    @classmethod
    def of(
        cls,
        format: str | None,
        header: bool | str | None,
        columns: str | Sequence[str | int] | None,
    ) -> "Choices":
        """Choices as flags and keywords give them: the header may be “yes”, the columns “a,b”."""
        answer = ANSWERS.get(str(header).lower())
        if header is not None and answer is None:
            raise InputError(f"Say “yes” or “no” for the header, not “{str(header)[:40]}”.")
        if isinstance(columns, str):
            columns = [fields.unquoted(column) for column in fields.split(columns)[0]]
        return cls(format, answer, None if columns is None else tuple(listed(columns, "columns")))


@dataclass(frozen=True)
class Source:
    """If the content holds links for a network, `known` has that network's nodes."""

    content: str | bytes
    filename: str = ""
    choices: Choices = Choices()
    known: frozenset[str] = frozenset()

    @property
    def suffix(self) -> str:
        """The end of the file's name, without the dot."""
        return Path(self.filename).suffix.lower().removeprefix(".")

    @property
    def is_archive(self) -> bool:
        """Whether it is zipped, as a workbook is. Then it has no `text`."""
        return isinstance(self.content, bytes) and self.content.startswith(b"PK\x03\x04")

    @cached_property
    def text(self) -> str:
        """The decoded content. Of a page with one block of code, only the block."""
        text = decode(self.content)
        fences = list(_FENCE.finditer(text))
        if len(fences) != 2:
            return text
        start, end = fences[0].end(), fences[1].start()
        return decode("\n" * text.count("\n", 0, start) + text[start:end])

    @cached_property
    def opening(self) -> str:
        """The start of the text, where a format's signature stands."""
        return self.text.lstrip()[: 100 * limits.MAX_NAME]

    @cached_property
    def own(self) -> str | None:
        """`txt` or `csv`, if it starts as cacap writes these. Then no name is tidied or doubted."""
        if self.is_archive:
            return None
        if _OWN_TEXT.match(self.opening):
            return "txt"
        header = _OWN_TABLE.match(self.opening)
        return "csv" if header and _OWN_KIND.search(self.opening, header.end()) else None

    @property
    def is_own_json(self) -> bool:
        """Whether it starts as cacap writes JSON."""
        return not self.is_archive and bool(_OWN_JSON.match(self.opening))

    @cached_property
    def quoted_names(self) -> set[str]:
        """What stands in quotes, and so is meant as it is."""
        text = "" if self.is_archive else self.text
        quoted = re.findall(rf"{fields.QUOTED}|(?<!\w)'[^'\n]*+'", text)
        return {fields.unquoted(name).strip() for name in quoted}

    @cached_property
    def typed(self) -> Typed:
        """The text without its comments and bullets."""
        self._require_few_lines()
        return typed_lines(self.text) if self.own else unframed(typed_lines(self.text))

    @cached_property
    def grid(self) -> Grid:
        """The text as a table."""
        self._require_few_lines()
        return grid_of(self.text, self.own == "csv")

    def _require_few_lines(self) -> None:
        lines, pairs = self._lines_and_pairs
        require_few_rows(lines, MOST_LINES)
        require_few_rows(pairs)

    @cached_property
    def _lines_and_pairs(self) -> tuple[int, int]:
        return lines_and_pairs(self.text)

    @property
    def lines(self) -> list[Line]:
        """The lines that say something, except one that the user has called a header."""
        lines = self.typed.lines
        if not self.choices.header:
            return lines
        header = next((line for line in lines if not line.is_marker), None)
        return [line for line in lines if line is not header]

    def choosing(self, header: bool) -> "Source":
        """The same content, with or without a header."""
        return replace(self, choices=replace(self.choices, header=header))


Guesser = Callable[[Source], Iterable[Guess]]
