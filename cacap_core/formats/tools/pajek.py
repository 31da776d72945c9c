"""Pajek. networkx's reader merges nodes with the same label, and misreads lists of edges."""

import re
from collections.abc import Iterator
from typing import Any

from cacap_core.formats.attributed import Edge, assemble
from cacap_core.formats.draft import DIRECTIONS_IGNORED, Draft, undirected
from cacap_core.formats.fit import CERTAIN, NONE
from cacap_core.formats.source import Source
from cacap_core.formats.typed import fields
from cacap_core.model import limits
from cacap_core.model.errors import InputError

_VERTICES = re.compile(r"^[ \t]*+\*vertices[ \t]++([0-9]{1,9})", re.MULTILINE | re.IGNORECASE)
_NETWORK = re.compile(r"^\*network(.*)", re.MULTILINE | re.IGNORECASE)
_PIXELS = 600  # Pajek draws in the unit square


def fit(source: Source) -> int:
    """It has a line “*Vertices n”."""
    return CERTAIN if _VERTICES.search(source.opening) else NONE


def read(source: Source) -> Draft:
    """The first network: its edges and arcs, as pairs, as lists or as a matrix."""
    size = _VERTICES.search(source.text)
    if not size:
        raise InputError("Pajek starts with the number of nodes, as in “*Vertices 5”. Add it.")
    limits.require_at_most(int(size[1]), limits.MAX_NODES, "nodes")
    nodes, edges, arcs = dict[str, dict[str, Any]](), list[Edge](), list[Edge]()
    for section, row, words in _rows(source.text, size.end()):
        if section == "*vertices":
            nodes[words[0]] = _described(words)
        else:
            (edges if section.startswith("*edges") else arcs).extend(_edges(section, row, words))
            most = limits.MAX_EDGES + limits.MAX_LINKS
            limits.require_at_most(len(edges) + len(arcs) // 2, most, "edges or more")
    if len(nodes) < int(size[1]):
        nodes = {str(v): {} for v in range(1, int(size[1]) + 1)} | nodes
    about = {(str(u), str(v)): more for u, v, more in arcs}
    edges += [(*arc, about[arc]) for arc in undirected((str(u), str(v)) for u, v, _ in arcs)]
    names = _NETWORK.findall(source.text)
    draft = assemble({"name": "".join(names[:1]).strip('" ')}, nodes, edges, False)
    draft.note_other_graphs(len(names))
    if arcs:
        draft.note(DIRECTIONS_IGNORED)
    places = draft.positions
    scale = _PIXELS if all(0 <= c <= 1 for at in places.values() for c in at) else 1
    scaled = {v: (round(x * scale, 2), round(y * scale, 2)) for v, (x, y) in places.items()}
    draft.positions = scaled if len(set(scaled.values())) > 1 else {}
    return draft


def _rows(text: str, start: int) -> Iterator[tuple[str, int, list[str]]]:
    """Each line's section, its place in that from 1, and its words."""
    section, row = "*vertices", 0
    for line in text[start:].split("\n")[1:]:
        words = [fields.unquoted(word) for word in re.findall(r'"[^"]*+"|\S++', line)]
        if words and words[0].startswith("*"):
            section, row = words[0].lower(), 0
            if section not in ("*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix"):
                return
        elif words and not words[0].startswith("%"):
            row += 1
            yield section, row, words


def _described(words: list[str]) -> dict[str, Any]:
    return dict(zip(("label", "x", "y"), words[1:], strict=False))


def _edges(section: str, row: int, words: list[str]) -> Iterator[Edge]:
    if section == "*matrix":
        filled = (v for v, entry in enumerate(words, start=1) if entry.strip("0."))
        yield from ((str(row), str(v), {}) for v in filled)
    elif section.endswith("list"):
        yield from ((words[0], v, {}) for v in words[1:])
    elif len(words) < 2:
        raise InputError(f"Pajek's edge number {row} has only one end. Add the other.")
    else:
        about = dict(zip(words[3::2], words[4::2], strict=False))
        if words[2:3] not in ([], ["1"], ["1.0"]):
            about["weight"] = words[2]
        yield words[0], words[1], about
