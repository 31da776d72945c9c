"""Which two columns of a table hold the ends of its edges, and which says what a row is."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

from cacap_core.formats import vocabulary
from cacap_core.formats.tables.grid import Row, usual_ends
from cacap_core.formats.typed import fields
from cacap_core.model.errors import InputError
from cacap_core.model.words import listing

_SHEET_ERRORS = ("#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?")
MISSING = frozenset(
    ("", "-", "NA", "N/A", "n/a", "NaN", "nan", "None", "null", "NULL", *_SHEET_ERRORS)
)
_CONSIDERED = 12
Ends = tuple[int, int]


@dataclass(frozen=True)
class Column:
    """A column's heading, which may be empty, and its cells below that."""

    heading: str
    cells: list[str]

    @cached_property
    def values(self) -> set[str]:
        """The different entries."""
        return set(self.cells) - MISSING

    @cached_property
    def is_numeric(self) -> bool:
        """Whether all entries are numbers."""
        return bool(self.values) and all(map(fields.is_number, self.values))

    @cached_property
    def is_kind(self) -> bool:
        """Whether all entries are words for “edge” and “link”."""
        kinds = (vocabulary.means(v, "edge") or vocabulary.means(v, "link") for v in self.values)
        return bool(self.values) and all(kinds)

    @property
    def is_between(self) -> bool:
        """Whether all entries are a word such as “to”."""
        return all(vocabulary.means(v, "between") for v in self.values)

    @cached_property
    def counts_up(self) -> bool:
        """Whether it numbers the rows from 0 or from 1."""
        size = len(self.cells)
        return any(self.cells == [str(i + first) for i in range(size)] for first in (0, 1))

    @property
    def has_repeats(self) -> bool:
        """Whether some entry occurs twice."""
        return len(self.values) < len(self.cells)


def columns_of(headings: list[str], rows: Sequence[Row], width: int) -> list[Column]:
    """The first columns. Rows with a single cell are headings of sections, or titles."""
    full = [row for row in rows if row.filled > 1]
    padded = [*headings, *[""] * _CONSIDERED]
    places = range(min(width, _CONSIDERED))
    return [Column(padded[i], [row.cell(i) for row in full]) for i in places]


def chosen_ends(wanted: Sequence[str | int], headings: list[str], width: int) -> Ends:
    """The places of the two columns that the user has named or numbered."""

    def place(column: str | int) -> int:
        if isinstance(column, str):
            for alike in (str.strip, vocabulary.tidied):
                if alike(column) and alike(column) in (known := [*map(alike, headings)]):
                    return known.index(alike(column))
        if str(column) in map(str, range(1, width + 1)):
            return int(column) - 1
        named = f"one of {listing(filter(None, headings), 8)}, or " if any(headings) else ""
        raise InputError(
            f"The table has no column “{str(column)[:40]}”. Give {named}a number from 1 to {width}."
        )

    first, second = map(place, wanted)
    if first == second:
        raise InputError("Both ends have the same column. Choose two different ones.")
    return first, second


def ranked_ends(columns: list[Column], headings: list[str]) -> list[tuple[int, Ends]]:
    """The likely pairs of columns, each with the points by which it trails the best."""
    if usual := usual_ends(headings):
        return [(0, usual)]
    index = bool(headings) and len(columns) > 2 and is_index(columns[0])
    index |= len(columns) > 2 and columns[0].counts_up and not columns[1].is_numeric
    usable = [
        i
        for i, column in enumerate(columns)
        if any(column.cells)
        and not column.is_kind
        and not (i == 1 < len(columns) - 1 and column.is_between)
        and not (i > 1 and vocabulary.means(column.heading, "weight"))
    ]
    leading = tuple(i for i in usable if i or not index)[:2]

    def points(ends: Ends) -> int:
        one, other = (columns[i] for i in ends)
        shared = not one.values.isdisjoint(other.values)
        named = vocabulary.name_two_ends(one.heading, other.heading)
        named |= vocabulary.name_two_ends(other.heading, one.heading)
        clues = {
            "headings name two ends": 12 * (named and (not index or 0 not in ends)),
            "they come first": 4 * (ends == leading),
            "they follow the row numbers": 2 * (columns[0].counts_up and ends == (1, 2)),
            "they share names": 6 * (shared and not one.is_numeric),
            "only one is numbers": -6 * (one.is_numeric != other.is_numeric and not shared),
        }
        return sum(clues.values())

    scored = sorted(((points(ends), ends) for ends in combinations(usable, 2)), key=lambda s: -s[0])
    return [(scored[0][0] - own, ends) for own, ends in scored[:3]] or [(0, (0, 1))]


def is_index(column: Column) -> bool:
    """Whether a first column is the row names that pandas and R add, or a running number."""
    if not column.heading.strip("#") or column.heading.startswith("Unnamed"):
        return True
    return (
        vocabulary.means(column.heading, "index") and column.is_numeric and not column.has_repeats
    )
