"""The Trivial Graph Format of yEd: lines “id label”, a line “#”, and lines “id id label”."""

import re

from cacap_core.formats.attributed import assemble
from cacap_core.formats.draft import Draft
from cacap_core.formats.fit import NONE, STRONG
from cacap_core.formats.source import Source
from cacap_core.model.errors import InputError


def _halves(source: Source) -> list[list[list[str]]]:
    halves = re.split(r"(?m)^#[ \t]*+$", source.text, maxsplit=2)
    if len(halves) != 2:
        return []
    return [
        [line.split(None, n) for line in half.split("\n") if line.strip()]
        for n, half in enumerate(halves, 1)
    ]


def fit(source: Source) -> int:
    """Strong if the lines above the # list each id once, and those below it use no others."""
    nodes, edges = _halves(source) or ([], [])
    ids = {words[0] for words in nodes}
    known = all(len(words) > 1 and ids.issuperset(words[:2]) for words in edges)
    return STRONG if edges and known and len(ids) == len(nodes) else NONE


def read(source: Source) -> Draft:
    """The nodes by their labels. An edge with the label “link” is a link."""
    if not fit(source):
        raise InputError(
            "TGF has a line for each node, a line “#”, and then pairs of their ids. Check these."
        )
    nodes, edges = _halves(source)
    labels = {id: {"label": "".join(label)} for id, *label in nodes}
    return assemble({}, labels, [(u, v, {"kind": "".join(kind)}) for u, v, *kind in edges], False)
