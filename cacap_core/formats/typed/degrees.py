"""A contest's adjacency list: the number of nodes, and then each node's degree and neighbours."""

from collections.abc import Iterator
from functools import partial

from cacap_core.formats.draft import Draft, is_symmetric
from cacap_core.formats.fit import CERTAIN, STRONG, Guess
from cacap_core.formats.typed.counted import counts_in
from cacap_core.formats.typed.lines import Line
from cacap_core.model.instance import Pair


def guesses(lines: list[Line]) -> Iterator[Guess]:
    """Each line must count its own entries. An edge list does so too if all start at node 1."""
    if len(lines) < 4 or counts_in(lines[0].text)[:1] != [len(lines) - 1]:
        return
    rows = [line.text.split() for line in lines[1:]]
    if any(row[0] != str(len(row) - 1) for row in rows):
        return
    first = 0 if any("0" in row[1:] for row in rows) else 1
    nodes = {str(v) for v in range(first, first + len(rows))}
    arcs = [(str(u), v) for u, row in enumerate(rows, first) for v in row[1:]]
    if all(v in nodes and u != v for u, v in arcs):
        if is_symmetric(arcs):
            yield Guess(CERTAIN, partial(_read, len(rows), first, arcs))
        elif len(set(map(len, rows))) > 1:
            yield Guess(STRONG, partial(_read, len(rows), first, arcs))


def _read(size: int, first: int, arcs: list[Pair]) -> Draft:
    draft = Draft(title="Adjacency list, each line with a degree first")
    draft.number_nodes(size, first)
    draft.connect_neighbours(arcs)
    return draft
