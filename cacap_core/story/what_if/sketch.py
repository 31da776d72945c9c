"""The user's drawing as the player edits it. `assets/js/what-if/what-if.js` takes the data."""

import json
from contextlib import suppress

import numpy as np

from cacap_core.model import limits
from cacap_core.model.errors import InfeasibleError, InputError
from cacap_core.scene.frames import Panel, as_data
from cacap_core.scene.layout.stress import Points
from cacap_core.scene.pictures.copies import View
from cacap_core.scene.pictures.network import NetworkPicture, network_size
from cacap_core.scene.pictures.tree import tree_places
from cacap_core.story.build.canvas import drawing_of
from cacap_core.study import Study
from cacap_core.study.settings import TREE, uses


@uses(*TREE)
def sketch_json(study: Study) -> str | None:
    """The drawing, and a picture for the frames that do not show it. None if it is too large."""
    given, before = study.given, study.instance.before
    if max(network_size(given), given.size) > limits.MAX_DRAWN:
        return None
    places, view = _tree(study) if given.problem == "witness" else _network(study)
    drawing = drawing_of(given, places, before) | {"marks": ()}
    own = [instance.fingerprint for instance in (study.instance, before) if instance]
    sketch = {"drawing": drawing, "own": own, "panel": as_data(view.panel), "items": view.items}
    return json.dumps(sketch, separators=(",", ":"))


def _network(study: Study) -> tuple[Points, View]:
    """With the cut that leaves it without a solution, if there is one."""
    picture = NetworkPicture(study.instance, "Your drawing")
    with suppress(InputError):
        picture.thinned(study.reduction, ())
    view = View(picture.panel, picture.items())
    try:
        _ = study.steiner
    except InfeasibleError as error:
        view = view.with_changes(picture.cut(error.cut))
    except InputError:
        pass
    return picture.at, view


def _tree(study: Study) -> tuple[Points, View]:
    """The editor draws a plain tree by itself, so this has no items."""
    root = None
    with suppress(InputError):
        root = study.witness().rooted.root
    at = tree_places(study.instance, root)
    places = np.array([at[v] for v in study.instance.nodes], float).reshape(-1, 2)
    return places, View(Panel.around("", "Your tree", places, stretch=2.2), {})
