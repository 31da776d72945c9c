"""What the editor sends."""

from itertools import pairwise

from cacap_core import Instance
from cacap_core.story.build.canvas import drawing_of
from cacap_core.story.build.overlay import Overlay


def path(nodes, links=()):
    """A path on these nodes, each with a place."""
    places = {v: (10 * i, i % 2) for i, v in enumerate(nodes)}
    return Instance.of(pairwise(nodes), links, nodes=nodes, positions=places)


def drawn(instance, marks=()):
    drawing = drawing_of(Overlay(instance))
    return drawing | {"marks": marks, "places": [at for _, at in instance.positions]}
