"""Small pictures of the rival readings of one file, with their differences marked."""

from collections import Counter
from collections.abc import Sequence
from functools import reduce
from operator import and_
from typing import NamedTuple

import networkx as nx

from cacap_core.export.sheet import Shown, picture
from cacap_core.export.svg import drawing
from cacap_core.formats.draft import pairs_of
from cacap_core.model.instance import Instance, Pair
from cacap_core.model.words import dash, listing
from cacap_core.scene.items import Change, changed
from cacap_core.scene.pictures.network import NetworkPicture

_SIZE = (330, 260)
_WHOLE = 24  # nodes, and lines, up to which a picture has all
_EXCERPT = 10  # lines
_Tally = Counter[tuple[frozenset[str], str]]


class Preview(NamedTuple):
    """A picture, and in words what sets it apart."""

    svg: str
    remark: str


class _Line(NamedTuple):
    pair: Pair
    kind: str
    differs: bool


def previews(rivals: Sequence[Instance]) -> list[Preview]:
    """One for each instance. Of a large one it is an excerpt, which starts with the differences."""
    shared = reduce(and_, map(_tally, rivals))
    return [_preview(instance, _lines(instance, shared)) for instance in rivals]


def _tally(instance: Instance) -> _Tally:
    return Counter((frozenset((u, v)), kind) for u, v, kind in pairs_of(instance))


def _lines(instance: Instance, shared: _Tally) -> list[_Line]:
    """The edges and links. One differs if some rival has fewer copies of it."""
    extra, lines = _tally(instance) - shared, []
    for u, v, kind in pairs_of(instance):
        key = frozenset((u, v)), kind
        lines.append(_Line((u, v), kind, extra[key] > 0))
        extra[key] -= 1
    return lines


def _preview(instance: Instance, lines: list[_Line]) -> Preview:
    own = [dash(line.pair) for line in lines if line.differs]
    thick = "line, {}, is" if len(own) == 1 else "lines, {}, are"
    remarks = [f"The thick {thick.format(listing(own, 3))} what differs."] if own else []
    if (parts := nx.number_connected_components(instance.graph())) > 1:
        remarks.append(f"The network is in {parts:,} parts.")
    nodes = list(instance.nodes)
    if max(len(nodes), len(lines)) > _WHOLE:
        lines = sorted(lines, key=lambda line: not line.differs)[:_EXCERPT]
        nodes = [v for line in lines for v in line.pair] or nodes[:_EXCERPT]
        remarks.append("The picture shows only some of it.")
    return Preview(_picture(nodes, lines), " ".join(remarks))


def _picture(nodes: list[str], lines: list[_Line]) -> str:
    edges, links = ([line for line in lines if line.kind == kind] for kind in ("edge", "link"))
    part = Instance.of([e.pair for e in edges], [link.pair for link in links], nodes=nodes)
    network = NetworkPicture(part, title="")
    items = network.items()
    for i, edge in enumerate(edges):
        items[network.edge(i)]["role"] = "added-edge" if edge.differs else "edge"
    for i, link in enumerate(links):
        look: Change = {"role": "link-spare" if link.differs else "link", "label": ""}
        items[network.link(i)] = changed(items[network.link(i)], look)
    return drawing(picture(Shown(network.panel, items), _SIZE), (0, 0, *_SIZE))
