"""The formats that can be read. Each says how well some content fits it."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import Protocol

from cacap_core.formats.draft import Draft
from cacap_core.formats.fit import Guess
from cacap_core.formats.nested import json_text, literals
from cacap_core.formats.source import Guesser, Source
from cacap_core.formats.tables import matrix, table, workbook
from cacap_core.formats.tools import (
    dimacs,
    dot,
    gexf,
    gml,
    graph6,
    graphml,
    matrix_market,
    mermaid,
    metis,
    newick_tree,
    pajek,
    tgf,
)
from cacap_core.formats.typed import adjacency, counted, outline, patterns, plain
from cacap_core.formats.typed.sections import among_sections
from cacap_core.model.errors import InputError


@dataclass(frozen=True)
class Format:
    """`aliases` are other names for the key, and `suffixes` are those that speak for the format.

    A `loose` format has no signature, so any text may be misread as it, and doubts count.
    """

    key: str
    title: str
    guesses: Guesser
    suffixes: str = ""
    aliases: str = ""
    loose: bool = False


class _Reader(Protocol):
    """A module for a format that can be read in only one way."""

    def fit(self, source: Source) -> int: ...

    def read(self, source: Source) -> Draft: ...


def _only_way(reader: _Reader) -> Guesser:
    def guesses(source: Source) -> Iterator[Guess]:
        yield Guess(reader.fit(source), partial(reader.read, source))

    return guesses


# The first that is certain ends the search. Of two that give the same graph, the first names it.
_FORMATS = (
    Format("json", "JSON", json_text.guesses, "json cyjs jsonc json5", "cytoscape vis nodelink"),
    Format("graphml", "GraphML", _only_way(graphml), "graphml xml", "yed"),
    Format("gexf", "GEXF", _only_way(gexf), "gexf", "gephi"),
    Format("pattern", "Patterns", _only_way(patterns), "pattern patterns"),
    Format("mermaid", "Mermaid", _only_way(mermaid), "mmd mermaid"),
    Format("dot", "DOT", _only_way(dot), "dot gv", "graphviz"),
    Format("gml", "GML", _only_way(gml), "gml"),
    Format("pajek", "Pajek", _only_way(pajek), "net paj"),
    Format("mtx", "Matrix Market", _only_way(matrix_market), "mtx", "matrixmarket"),
    Format(
        "dimacs", "DIMACS, PACE or SteinLib", _only_way(dimacs), "col clq gr stp", "pace steinlib"
    ),
    Format("g6", "graph6 or sparse6", _only_way(graph6), "g6 s6 graph6 sparse6"),
    Format("newick", "Newick", _only_way(newick_tree), "nwk newick tre tree nhx"),
    Format("tgf", "Trivial Graph Format", _only_way(tgf), "tgf"),
    Format("metis", "METIS", metis.guesses, "graph metis", "chaco"),
    Format("matrix", "Matrix", among_sections(matrix.guesses), "adjmat", "adjacencymatrix"),
    Format(
        "literal", "Sets or a Python literal", literals.guesses, "py sage js", "python sets", True
    ),
    Format(
        "counted",
        "Edge list whose first line holds counts",
        among_sections(counted.guesses),
        "",
        "counts contest",
        True,
    ),
    Format(
        "csv",
        "CSV or another table",
        among_sections(table.guesses, has_links=True),
        "",
        "tsv table markdown md",
        True,
    ),
    Format(
        "adjacency",
        "Adjacency list",
        among_sections(adjacency.guesses),
        "adjlist adj",
        "adjacencylist",
        True,
    ),
    Format("outline", "Indented outline", among_sections(outline.guesses), "", "", True),
    Format("txt", "Edge list", plain.guesses, "edgelist edges el", "text pairs", True),
    Format("xlsx", "Excel workbook", workbook.guesses, "", "excel workbook", True),
)
FORMATS = {format.key: format for format in _FORMATS}


def format_named(name: str) -> Format:
    """A format by its key, an alias or a suffix, in any letter case."""
    wanted = "".join(filter(str.isalnum, str(name).lower()))
    for format in FORMATS.values():
        if wanted in (format.key, *format.aliases.split(), *format.suffixes.split()):
            return format
    raise InputError(f"“{str(name)[:40]}” is no format. Choose from {', '.join(sorted(FORMATS))}.")
