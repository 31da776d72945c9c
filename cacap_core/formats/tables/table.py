"""A table with a row for each edge: CSV, TSV, Markdown, or a sheet of a workbook."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence, Set
from functools import lru_cache, partial

from cacap_core.formats import vocabulary
from cacap_core.formats.draft import (
    TAG_KEY,
    WEIGHTS_IGNORED,
    Draft,
    described_pairs,
    needs_node_list,
)
from cacap_core.formats.fit import Guess
from cacap_core.formats.source import Source
from cacap_core.formats.tables import others
from cacap_core.formats.tables.columns import MISSING, Ends
from cacap_core.formats.tables.grid import Grid, Row
from cacap_core.formats.tables.layout import Layout, layouts
from cacap_core.formats.typed import fields
from cacap_core.formats.typed.lines import heading_of
from cacap_core.model.errors import InputError, LimitError
from cacap_core.model.instance import Instance, Pair
from cacap_core.model.words import listing

_SINGLES = {"node": "nodes", "terminal": "terminals", "final": "final", "order": "order"}
_PARENT = re.compile("parent|father|vater|eltern|padre|pere|manager|boss|supervisor|reportsto")
_NO_PARENT = MISSING | {"-1"}
_FORMULA = re.compile(r"'*[=+\-@]")


def guesses(source: Source) -> Iterator[Guess]:
    """The ways to read the text's table."""
    return guesses_in(source.grid, source)


def guesses_in(grid: Grid, source: Source) -> Iterator[Guess]:
    """The ways to read any table."""
    if not source.choices.columns and source.choices.header is not False:
        for guess in others.guesses(grid):
            yield guess
            return
    for fit, layout, ends in layouts(grid, source):
        yield Guess(fit, partial(_read, grid, layout, ends, source))


def _read(grid: Grid, layout: Layout, ends: Ends, source: Source) -> Draft:
    """The rows below the header. Whatever stands above it is the title."""
    numbered = all(column.is_numeric for i, column in enumerate(layout.columns) if i in ends)
    # Among numbers “NA” is a gap. Among words it may be a name.
    reader = _Reader(grid, layout, ends, MISSING if numbered and not source.own else {""})
    draft = reader.draft
    for row in layout.titles:
        if not reader.opens_a_section(row):
            draft.name = draft.name or " ".join(row.cells).strip(' #"')
    if layout.titles and not layout.header and draft.name:
        draft.note(f"Read line {layout.titles[0].line} as the title.")
    for row in layout.body:
        try:
            reader.add(row)
        except LimitError:
            raise
        except InputError as error:
            raise InputError(f"Line {row.line}: {error}") from error
    draft.connect_neighbours(reader.neighbours)
    if not draft.edges and not draft.links and not draft.lists["nodes"]:
        where = f"Line {layout.header.line} is a header with" if layout.header else "The table has"
        raise InputError(f"{where} no rows below it. Add the edges.")
    return draft


class _Reader:
    def __init__(self, grid: Grid, layout: Layout, ends: Ends, gaps: Set[str]) -> None:
        self._grid, self._layout, self._ends, self._section = grid, layout, ends, "edge"
        self._gaps = gaps
        headings = Row(0, layout.headings)
        names = {end + 1: headings.cell(end) or str(end + 1) for end in ends}
        self.draft = Draft(title=grid.title, header=bool(layout.header), columns=names)
        self.neighbours: list[Pair] = []
        words = [vocabulary.tidied(heading) for heading in layout.headings]
        self._place = {word: i for i, word in enumerate(words) if i not in ends}
        for name in ("kind", *(words[end] for end in ends if end < len(words))):
            if name in ("source", "target", "from", "to", "kind") and words.count(name) > 1:
                line = layout.header.line if layout.header else 1
                raise InputError(f"Line {line}: two columns are named {name}. Rename one.")
        rest = {i: column for i, column in enumerate(layout.columns) if i not in ends}
        self._kinds = [i for i, column in rest.items() if column.is_kind and len(column.values) > 1]
        said = {self._cell(row, "kind") for row in layout.body if not self._repeats_the_header(row)}
        strange = sorted(word for word in said if word and not _kind_named(word))
        # Beside “edge”, another word is rather a slip of the pen.
        self._has_own_kinds = bool(strange) and "edge" not in said
        if self._has_own_kinds:
            self.draft.note(
                f"Rows of the kind {listing((f'“{word[:30]}”' for word in strange), 3)} were read "
                "as edges. For a link, write “link” in the column kind."
            )
        self._flags = [i for word, i in self._place.items() if vocabulary.means(word, "linked")]
        self._lists = vocabulary.means(headings.cell(ends[1]), "neighbours")
        self._has_root = any(_PARENT.match(vocabulary.tidied(name)) for name in names.values())
        unnamed = (
            i > max(ends) and column.is_numeric and not layout.header for i, column in rest.items()
        )
        if any(unnamed) or any(vocabulary.means(word, "weight") for word in self._place):
            self.draft.note(WEIGHTS_IGNORED)

    def opens_a_section(self, row: Row) -> bool:
        """A row with the one word “links” makes links of the rows below it."""
        heading = heading_of("".join(row.cells)) if row.filled == 1 else None
        if not heading or heading.rest or heading.section not in ("edges", "links"):
            return False
        self._section = heading.section.removesuffix("s")
        return True

    def add(self, row: Row) -> None:
        """Add what a row holds."""
        draft, headings = self.draft, self._layout.headings
        if self.opens_a_section(row) or self._repeats_the_header(row):
            return
        if headings and any(row.cells[len(headings) :]):
            raise InputError(
                "it has more cells than the header. Put a name that holds "
                f"“{self._grid.delimiter}” in quotes."
            )
        u, v = (_unguarded(row.cell(end)) for end in self._ends)
        kind = self._kind(row)
        draft.problem = self._cell(row, "problem") or draft.problem
        draft.directed |= self._cell(row, "type") == "directed"
        if u.startswith("# ") and not v and kind == "edge":
            return
        if kind in _SINGLES and u:
            draft.lists[_SINGLES[kind]].append(u)
        elif kind == "root" and u:
            draft.root = u
        elif kind not in ("edge", "link"):
            kinds = listing(["edge", "link", *_SINGLES, "root"], 7)
            raise InputError(f"unknown kind “{kind[:30]}”. The kinds are {kinds}.")
        elif self._lists and u:
            draft.lists["nodes"].append(u)
            self.neighbours += ((u, w) for w in self._names_in(v))
        elif self._has_root and (u in _NO_PARENT) != (v in _NO_PARENT):
            draft.lists["nodes"].append(v if u in _NO_PARENT else u)
        elif u in self._gaps or v in self._gaps:
            first, second = draft.columns.values()
            raise InputError(
                f"an edge needs both ends, in the columns {first[:40]} and {second[:40]}. Fill in "
                "the empty cell, or close the quote that runs on."
            )
        else:
            draft.connect(u, v, kind, row.line, self._cell(row, TAG_KEY))

    def _cell(self, row: Row, heading: str) -> str:
        return row.cell(self._place[heading]).lower() if heading in self._place else ""

    def _repeats_the_header(self, row: Row) -> bool:
        headings = self._layout.headings
        if len(row.cells) != len(headings) or row.cells[0].lower() != headings[0].lower():
            return False
        return [*map(vocabulary.tidied, row.cells)] == [*map(vocabulary.tidied, headings)]

    def _kind(self, row: Row) -> str:
        said = self._cell(row, "kind")
        kind = _kind_named(said)
        is_a_pair = self._has_own_kinds and (not kind or row.cell(self._ends[1]))
        if said and kind not in ("edge", "link") and not is_a_pair:
            return said
        words = [kind, self._cell(row, "type"), *(row.cell(i) for i in self._kinds)]
        flagged = any(row.cell(i).lower() in ("1", "true", "yes", "x") for i in self._flags)
        if flagged or any(vocabulary.means(word, "link") for word in words if word):
            return "link"
        return "edge" if said else self._section

    def _names_in(self, cell: str) -> list[str]:
        """The entries of a cell such as “b, c” or “['b', 'c']”."""
        words, separator = fields.split(cell.strip("[]{} "))
        if separator == "space" and not all(map(vocabulary.is_short, words)):
            words = [cell.strip("[]{} ")]
        return [fields.unquoted(word) for word in words if word not in MISSING]


@lru_cache(maxsize=64)
def _kind_named(word: str) -> str:
    """One of cacap's kinds, or nothing."""
    for kind in ("edge", "link"):
        if word.removesuffix("s") == kind or vocabulary.means(word, kind):
            return kind
    return word if word in (*_SINGLES, "root") else ""


def _unguarded(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell


def as_csv(rows: Iterable[Sequence[object]]) -> str:
    """CSV in which no text is a formula: an apostrophe goes before a leading =, +, - or @."""
    output = io.StringIO()
    csv.writer(output, lineterminator="\n").writerows(
        ["'" + cell if isinstance(cell, str) and _FORMULA.match(cell) else cell for cell in row]
        for row in rows
    )
    return output.getvalue()


def write(instance: Instance) -> str:
    """All but the positions, the name and the credit."""
    rows = [(v, "", {"kind": "node"}) for v in instance.nodes] if needs_node_list(instance) else []
    rows += described_pairs(instance)
    for kind, name in list(_SINGLES.items())[1:]:
        rows += [(v, "", {"kind": kind}) for v in getattr(instance, name)]
    if instance.root is not None:
        rows.append((instance.root, "", {"kind": "root"}))
    defaults = {"kind": ""}  # the columns after the two ends
    if instance.problem != "node" or instance.terminals + instance.final:
        defaults["problem"] = instance.problem
    if instance.tags:
        defaults[TAG_KEY] = ""
    body = ([u, v, *(defaults | about).values()] for u, v, about in rows)
    return as_csv([["source", "target", *defaults], *body])
