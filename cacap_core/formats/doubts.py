"""Signs that a reading is not what was meant. They count where a file does not name its format."""

import re
from collections import Counter

import networkx as nx

from cacap_core.formats.decoding import line_at
from cacap_core.formats.draft import Draft, is_symmetric
from cacap_core.formats.source import Source
from cacap_core.formats.typed import fields
from cacap_core.model.errors import InputError
from cacap_core.model.instance import Pair
from cacap_core.model.words import dash, listing

_SYNTAX = re.compile(rf"{fields.ARROW}|^[:=|]|[:=|]$|: |^[-–—:;,.=|&<>]+$|^(edge|link)s?[:=]")
_UNUSUAL = re.compile(r"[\[\]{}():]")


def odd_names(draft: Draft, source: Source, insist: bool) -> int:
    """Refuse names that are leftovers of some other syntax, unless the user `insist`s.

    Returns 1 if any name has a bracket, a colon or an arrow. A name in quotes is meant as it is.
    """
    names = dict.fromkeys([*draft.names(), *map(str, draft.lists["nodes"])])
    odd = [v for v in names if _SYNTAX.search(v) or _UNUSUAL.search(v)]
    if odd:
        quoted = re.findall(rf"{fields.QUOTED}|(?<!\w)'[^'\n]*+'", source.text)
        meant = {fields.unquoted(name).strip() for name in quoted}
        odd = [v for v in odd if v not in meant and not re.fullmatch(r"\([^()]+,[^()]*\)", v)]
    for name in odd:
        if not insist and (_SYNTAX.search(name) or not fields.is_balanced(name)):
            line = line_at(source.text, max(0, source.text.find(name)))
            raise InputError(
                f"Line {line}: “{name[:40]}” would be the name of a node, but looks like a part "
                "of some notation that was not understood. Give one pair a line, as in “a b”, or "
                "put the name in quotes if it is one."
            )
    if odd:
        some = listing((f"“{name[:30]}”" for name in odd), 3)
        draft.note(f"Check the names with brackets, colons or arrows, such as {some}.")
    return int(bool(odd))


def odd_shape(draft: Draft, source: Source) -> int:
    """A point each for loops, repeated edges and separate parts, which misreading makes."""
    edges = draft.edges
    loops = any(u == v for u, v in edges)
    repeats = max(Counter(map(frozenset, edges)).values(), default=0) > 1
    if source.known:  # links need not hang together
        return loops + repeats
    graph = nx.Graph(edges)
    graph.add_nodes_from(draft.lists["nodes"])
    apart = bool(graph) and not nx.is_connected(graph)
    if draft.header is False and source.choices.header is None:
        if len(edges) > 2 and _starts_with_a_lone_edge(graph, edges[0]):
            draft.note(f"The first edge, {dash(edges[0])}, touches no other. Is it a header?")
        if len(edges) > 4 and is_symmetric(edges):
            draft.note("Each edge is listed in both directions, and so is there twice.")
    return loops + repeats + apart


def _starts_with_a_lone_edge(graph: "nx.Graph[str]", first: Pair) -> bool:
    largest = max(map(len, nx.connected_components(graph)))
    return len(nx.node_connected_component(graph, first[0])) == 2 < largest


def note_twin_numbers(draft: Draft) -> None:
    """Where names are kept as they are, say if 2 and 2.0 both occur."""
    names = draft.names()
    twins = {name + ".0" for name in names if name.isdigit()}.intersection(names)
    if twin := min(twins, default=None):
        draft.note(
            f"{twin[:-2]} and {twin} are two nodes here. To make them one, write them alike."
        )
