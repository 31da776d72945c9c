"""What the editor sends."""

from itertools import pairwise

import numpy as np

from cacap_core import Instance
from cacap_core.story.build.canvas import drawing_of


def path(nodes, links=()):
    """A path on these nodes, each with a place."""
    places = {v: (10 * i, i % 2) for i, v in enumerate(nodes)}
    return Instance.of(pairwise(nodes), links, nodes=nodes, positions=places)


def drawn(instance, marks=()):
    return drawing_of(instance, np.array([at for _, at in instance.positions])) | {"marks": marks}
