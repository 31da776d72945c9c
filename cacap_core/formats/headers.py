"""Whether the first pair of a list is a header, or an edge like the others."""

from collections.abc import Sequence

import networkx as nx

from cacap_core.formats import vocabulary
from cacap_core.formats.fit import FAIR, GOOD, NONE, STRONG
from cacap_core.formats.source import Source
from cacap_core.formats.tables.grid import usual_ends
from cacap_core.formats.typed import fields
from cacap_core.model.instance import Pair

_MANY_ROWS = 8


def fit(first: Pair, edges: Sequence[Pair], source: Source, links: Sequence[Pair] = ()) -> int:
    """As an edge, a header would be a part of its own. Its words or their type may betray it.

    >>> below = [("a", "b"), ("b", "c")]
    >>> [fit(top, below, Source("")) for top in [("Von", "Nach"), ("p", "q"), ("c", "d")]]
    [8, 4, 0]
    """
    if usual_ends(list(first)):
        return STRONG
    names = {v for pair in (*edges, *links) for v in pair}
    if not names or not (names | source.known).isdisjoint(first):
        return NONE
    shapes = set(map(_shape, names))
    unlike = shapes.isdisjoint(map(_shape, first))
    # v1 and v2 are headings above names or numbers, but not above v3 and v4.
    alike = _shape(first[0]).endswith("#") and not unlike
    named = vocabulary.name_two_ends(*first) or vocabulary.name_two_ends(*reversed(first))
    if source.known or (named and not alike):
        return STRONG
    if unlike and shapes == {"number"}:
        return STRONG
    if len(edges) < 2:
        return NONE
    if not nx.is_connected(nx.Graph(list(edges))):
        return FAIR if unlike else NONE
    if unlike:
        return STRONG
    is_sheet = source.suffix in ("csv", "tsv", "xlsx")
    return GOOD if is_sheet and len(edges) >= _MANY_ROWS and "number" not in shapes else FAIR


def _shape(name: str) -> str:
    """What names of one kind share: Köln and Bonn, FRA and JFK, or r1 and r2."""
    if fields.is_number(name):
        return "number"
    if (stem := name.rstrip("0123456789")) != name:
        return stem + "#"
    case = "upper" if name.isupper() else "lower" if name.islower() else "mixed"
    return f"{case} {'letter' if len(name) == 1 else 'word'}"
