"""Tables in which no two columns are the ends of the edges."""

from collections.abc import Iterator
from functools import partial

from cacap_core.formats import vocabulary
from cacap_core.formats.draft import WEIGHTS_IGNORED, Draft
from cacap_core.formats.fit import CERTAIN, STRONG, Guess
from cacap_core.formats.tables.grid import Grid
from cacap_core.formats.tables.layout import Layout, layout_of
from cacap_core.formats.typed import pairs
from cacap_core.model.errors import InputError


def guesses(grid: Grid) -> Iterator[Guess]:
    """A table of nodes is refused. One with edges such as a-b beside their weights is read."""
    layout = layout_of(grid, header=True)
    if len(layout.columns) < 2 or not layout.body:
        return
    if lists_nodes(layout):
        yield Guess(CERTAIN, partial(_refuse, layout))
    elif layout.columns[1].is_numeric and _holds_whole_edges(layout):
        yield Guess(STRONG, partial(_joined, grid, layout))


def _holds_whole_edges(layout: Layout) -> bool:
    named = vocabulary.means(layout.columns[0].heading, "edge")
    return named and all(len(pairs.hyphenated(row.cells[0])) == 2 for row in layout.body)


def lists_nodes(layout: Layout) -> bool:
    """Whether each row is one node, with its label or its position."""
    if len(layout.columns) < 2:
        return False
    first, *others = layout.columns
    described = all(vocabulary.means(column.heading, "description") for column in others)
    apart = len(others) > 1 or first.values.isdisjoint(others[0].values)
    return vocabulary.means(first.heading, "node") and described and apart and not first.has_repeats


def _refuse(layout: Layout) -> Draft:
    one, other = (heading[:30] for heading in layout.headings[:2])
    raise InputError(
        f"With the columns {one} and {other}, this is a table of nodes. Give the table of edges, "
        "or name the two columns that hold their ends."
    )


def _joined(grid: Grid, layout: Layout) -> Draft:
    draft = Draft(title=f"{grid.title} with a whole edge in each row's first cell", header=True)
    for row in layout.body:
        u, v = pairs.hyphenated(row.cells[0])
        draft.connect(u, v)
    draft.note(WEIGHTS_IGNORED)
    return draft
