"""An instance as the drawing that the editor holds, and back."""

from collections.abc import Callable, Hashable, Mapping
from typing import Any, NamedTuple

from cacap_core.model import limits
from cacap_core.model.instance import Instance, Pair
from cacap_core.scene.pictures.network import network_size
from cacap_core.story.build.overlay import Overlay
from cacap_core.study import Study


class Canvas(NamedTuple):
    """What a page shows of an overlay. An instance that is too large to draw has no `parts`."""

    status: str
    has_open_cut: bool
    parts: dict[str, Any] | None


def canvas_of(study: Study, lay: Callable[..., Overlay], *arguments: Hashable) -> Canvas:
    """The editor's drawing and overlay for `lay(study, *arguments)`."""
    overlay, parts = lay(study, *arguments), None
    if network_size(overlay.instance) <= limits.MAX_DRAWN:
        parts = {"drawing": drawing_of(overlay), "overlay": overlay.data()}
    return Canvas(overlay.status, bool(overlay.side), parts)


def drawing_of(overlay: Overlay) -> dict[str, Any]:
    """The editor's drawing, with a place for every node. The page adds the marks."""
    parts = (
        "problem",
        "name",
        "credit",
        "root",
        "nodes",
        "edges",
        "links",
        "terminals",
        "final",
        "order",
    )
    instance, places = overlay.instance, overlay.places().round(2).tolist()
    return {
        **{part: getattr(instance, part) for part in parts},
        "places": places,
        "pattern": instance.pattern and str(instance.pattern),
    }


def instance_of(drawing: Mapping[str, Any]) -> Instance:
    """The instance in the editor's drawing. Its pattern lapses with the first real edit."""
    beside = ("places", "marks")
    parts = {part: value for part, value in drawing.items() if part not in beside}
    if not drawing["edges"]:
        parts["pattern"] = None  # it would be written out again
    if sum(drawing["root"] in edge for edge in drawing["edges"]) > 1:
        parts["root"] = None  # it has stopped being a leaf
    places = dict(zip(drawing["nodes"], drawing["places"], strict=True))
    return Instance.of(**parts, positions=places)


def marks_of(drawing: Mapping[str, Any]) -> tuple[Pair, ...]:
    """The tree edges that the user has marked in the Lab, as far as they are still there."""
    edges = set(map(frozenset, drawing["edges"]))
    return tuple((u, v) for u, v in drawing["marks"] if frozenset((u, v)) in edges)
