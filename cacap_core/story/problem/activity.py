"""A network as `assets/js/activities/network.js` needs it, to judge the reader's own links."""

from collections.abc import Mapping
from typing import Any

from cacap_core.algorithms.reduction import Reduction
from cacap_core.analysis.failures import count_failures, failures, pieces_left
from cacap_core.scene.names import Names
from cacap_core.scene.pictures.network import NetworkPicture
from cacap_core.scene.text.pieces import Text
from cacap_core.scene.text.prose import Words

_MOST_CELLS = 30_000  # failures times nodes


def can_be_played(reduction: Reduction, most_cells: int = _MOST_CELLS) -> bool:
    """Whether there is a failure, and the list of all of them is short enough to send."""
    return 0 < count_failures(reduction) * len(reduction.instance.nodes) <= most_cells


def network_data(
    reduction: Reduction, picture: NetworkPicture, words: Mapping[str, Words]
) -> dict[str, Any]:
    """The items by their ids in `picture`, and each failure with the piece of every node."""
    instance, names, place = reduction.instance, Names(reduction), picture.number
    listed = []
    for cut in failures(reduction):
        piece = {v: i for i, nodes in enumerate(pieces_left(instance, cut)) for v in nodes}
        listed.append(
            {
                "fails": list(picture.failure(cut)),
                "name": names.failing(cut),
                "piece": [piece.get(v, -1) for v in instance.nodes],
            }
        )
    return {
        "nodes": [{"id": picture.node(v), "name": Text.of(names.node(v))} for v in instance.nodes],
        "edges": [
            {"id": picture.edge(i), "ends": [place[u], place[v]]}
            for i, (u, v) in enumerate(instance.edges)
        ],
        "links": [
            {
                "id": picture.link(i),
                "ends": [place[u], place[v]],
                "name": Text.of(names.link(i)),
                "steiner": f"s{i}",
            }
            for i, (u, v) in enumerate(instance.links)
        ],
        "failures": listed,
        "nodesFail": instance.problem == "node",
        "words": words,
    }
