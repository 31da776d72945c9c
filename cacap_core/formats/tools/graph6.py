"""graph6 and sparse6, through networkx. They hold a bare network on the nodes 0, 1, 2, …"""

import re

import networkx as nx

from cacap_core.formats.draft import Draft
from cacap_core.formats.fit import CERTAIN, NONE, STRONG
from cacap_core.formats.source import Source
from cacap_core.model import limits
from cacap_core.model.errors import InputError
from cacap_core.model.instance import Instance

MOST_DENSE = 500  # graph6 grows with the square of the nodes; past this only sparse6 is written
_HEADER = re.compile(r"^>>(graph|sparse)6<<")


def _size(code: str) -> tuple[int, str]:
    """The number of nodes that a code announces, and the rest of the code."""
    start, end = (2, 8) if code.startswith("~~") else (1, 4) if code.startswith("~") else (0, 1)
    digits = (ord(c) - 63 for c in code[start:end][::-1])
    return sum(digit << 6 * i for i, digit in enumerate(digits)), code[end:]


def _fits_graph6(code: str) -> bool:
    n, rest = _size(code)
    return n > 1 and len(rest) == (n * (n - 1) // 2 + 5) // 6


def fit(source: Source) -> int:
    """By its suffix, its header, or a first line that is a whole code."""
    text = source.text.lstrip()
    if source.suffix in ("g6", "s6", "graph6", "sparse6") or _HEADER.match(text):
        return CERTAIN
    codes = text.split(None, 2)[:2]
    alone = text.partition("\n")[0].strip() == codes[0]
    whole = (re.fullmatch(r":?[?-~]+", c) and (c[0] == ":" or _fits_graph6(c)) for c in codes)
    return STRONG if alone and all(whole) else NONE


def read(source: Source) -> Draft:
    """The one graph in the text."""
    codes = _HEADER.sub("", source.text.strip()).split()
    if len(codes) != 1:
        raise InputError(f"The input holds {len(codes):,} graph6 codes. Give exactly one line.")
    code, sparse = codes[0], codes[0].startswith(":")
    if not re.fullmatch(r":?[?-~]+", code):
        raise InputError("Line 1 has characters that graph6 and sparse6 lack. Copy it again.")
    n, rest = _size(code.lstrip(":"))
    limits.require_at_most(n, limits.MAX_NODES, "nodes")
    if sparse:  # an entry has 1 + log n bits, and at most n entries are not edges
        edges = 6 * len(rest) // (1 + max(1, (n - 1).bit_length())) - n
    else:
        edges = sum(rest.count(chr(63 + bits)) * bits.bit_count() for bits in range(64))
    limits.require_at_most(edges, limits.MAX_EDGES, "edges or more")
    try:
        graph = (nx.from_sparse6_bytes if sparse else nx.from_graph6_bytes)(code.encode())
    except (nx.NetworkXError, ValueError, IndexError) as error:
        raise InputError("Line 1 is a cut-off or damaged graph6 code. Copy it again.") from error
    draft = Draft(title="sparse6" if sparse else "graph6")
    draft.lists["nodes"] = list(graph)
    for u, v in graph.edges():
        draft.connect(u, v)
    return draft


def _numbered(instance: Instance) -> "nx.MultiGraph[int]":
    number = {v: i for i, v in enumerate(instance.nodes)}
    graph: nx.MultiGraph[int] = nx.MultiGraph()
    graph.add_nodes_from(number.values())
    graph.add_edges_from((number[u], number[v]) for u, v in instance.edges)
    return graph


def write_dense(instance: Instance) -> str:
    """graph6."""
    return str(nx.to_graph6_bytes(nx.Graph(_numbered(instance))), "ascii")


def write_sparse(instance: Instance) -> str:
    """sparse6, which keeps parallel edges."""
    return str(nx.to_sparse6_bytes(_numbered(instance)), "ascii")
