"""METIS and Chaco: a line “n m [format]”, and then line i lists the neighbours of node i."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from cacap_core.formats.draft import WEIGHTS_IGNORED, Draft
from cacap_core.formats.fit import CERTAIN, GOOD, NONE, STRONG, Guess
from cacap_core.formats.source import Source
from cacap_core.formats.typed import fields
from cacap_core.model import limits
from cacap_core.model.errors import InputError
from cacap_core.model.words import count

_HEAD = re.compile(r"([0-9]{1,9})\s++([0-9]{1,9})(?:\s++([01]{1,3})(?:\s++([0-9]{1,3}))?)?")


@dataclass
class _Lists:
    """`rows` holds each line's number and its neighbours, without the weights."""

    nodes: int
    edges: int
    weighted: bool
    rows: list[tuple[int, list[str]]]

    def __post_init__(self) -> None:
        self.first = 0 if any("0" in row for _, row in self.rows) else 1
        numbered = enumerate(self.rows, self.first)
        self.arcs = [(str(u), v) for u, (_, row) in numbered for v in row]
        present = set(self.arcs)
        self.one_way = [(u, v) for u, v in self.arcs if (v, u) not in present]


def guesses(source: Source) -> Iterator[Guess]:
    """Certain if the lists are symmetric and the counts add up. Nearly so, it is a damaged one."""
    found = _lists(source) if source.choices.header is not False else None
    yield Guess(_fit(found, source) if found else NONE, lambda: _read(found))


def _lists(source: Source) -> _Lists | None:
    stripped = enumerate(map(str.strip, fields.visible(source.text).split("\n")), start=1)
    lines = ((number, text) for number, text in stripped if not text.startswith(("%", "#")))
    head = _HEAD.fullmatch(next((text for _, text in lines if text), ""))
    if not head:
        return None
    nodes, (sized, node_weights, edge_weights) = int(head[1]), map(int, (head[3] or "").zfill(3))
    skipped, rows = sized + node_weights * int(head[4] or 1), list(lines)
    while rows and not rows[-1][1]:
        rows.pop()
    if len(rows) > nodes:  # otherwise an empty line is a node without neighbours
        rows = [row for row in rows if row[1]]
    if len(rows) > 2 * nodes:
        return None
    lists = [(number, text.split()[skipped :: 1 + edge_weights]) for number, text in rows]
    return _Lists(nodes, int(head[2]), bool(edge_weights), lists)


def _fit(found: _Lists, source: Source) -> int:
    proper = [arc for arc in found.arcs if arc[0] != arc[1]]
    if not proper:
        return NONE
    if not found.one_way and len(found.rows) <= found.nodes:
        if len(proper) == 2 * found.edges:
            return CERTAIN
        has_loops, lengths = len(proper) < len(found.arcs), {len(row) for _, row in found.rows}
        return NONE if has_loops and len(lengths) == 1 else GOOD
    present = {str(v) for v in range(found.first, found.first + len(found.rows))}
    checked = sum(v in present for _, v in proper)
    missed = sum(v in present for _, v in found.one_way)
    # Lines of three different lengths are no edge list.
    ragged = len({len(row) for _, row in found.rows}) > 2 and len(found.rows) == found.nodes
    counts_its_lines = found.edges == len(found.rows) != found.nodes  # as an edge list would
    nearly_symmetric = checked >= 6 and 4 * missed <= checked and not counts_its_lines
    named = source.suffix in ("graph", "metis")
    return STRONG if nearly_symmetric or (ragged and named) else NONE


def _read(found: _Lists | None) -> Draft:
    if not found:
        raise InputError("METIS starts with the numbers of nodes and edges, as in “5 4”. Add them.")
    draft = Draft(header=True)
    draft.number_nodes(found.nodes, found.first)
    names = set(draft.lists["nodes"])
    if len(found.rows) > found.nodes or any(
        int(v) >= found.first + len(found.rows) for _, v in found.one_way if v in names
    ):
        raise InputError(
            f"The METIS header counts {count(found.nodes, 'node')}, but there are lines for "
            f"{len(found.rows):,}. The file may be cut off: get it again, or correct the count."
        )
    for u, v in found.one_way[:1]:
        fault = f"{v} does not list {u}" if v in names else "that is no node"
        raise InputError(
            f"Line {found.rows[int(u) - found.first][0]}: in METIS this says that node {u} has the "
            f"neighbour {v[:30]}, but {fault}. Correct the line."
        )
    limits.require_at_most(len(found.arcs) // 2, limits.MAX_EDGES, "edges")
    draft.connect_neighbours(found.arcs)
    if (edges := sum(u != v for u, v in draft.edges)) != found.edges:
        draft.note(f"The header counts {count(found.edges, 'edge')}, but the lists hold {edges:,}.")
    if found.weighted:
        draft.note(WEIGHTS_IGNORED)
    return draft
