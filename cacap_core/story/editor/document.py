"""An instance as the document that the editor holds, and back."""

from collections.abc import Callable, Hashable, Mapping
from typing import Any, NamedTuple

from cacap_core.model import limits
from cacap_core.model.instance import Instance, Pair
from cacap_core.scene.pictures.network import network_size
from cacap_core.story.editor.overlay import Overlay
from cacap_core.study import Study


class Canvas(NamedTuple):
    """What a page shows of an overlay. An instance that is too large to draw has no `parts`."""

    status: str
    has_open_cut: bool
    parts: dict[str, Any] | None


def canvas_of(study: Study, lay: Callable[..., Overlay], *arguments: Hashable) -> Canvas:
    """The editor's document and overlay for `lay(study, *arguments)`."""
    overlay, parts = lay(study, *arguments), None
    if network_size(overlay.instance) <= limits.MAX_DRAWN:
        parts = {"doc": document_of(overlay), "overlay": overlay.data()}
    return Canvas(overlay.status, bool(overlay.side), parts)


def document_of(overlay: Overlay) -> dict[str, Any]:
    """The editor's document, with a place for every node. The page adds the marks."""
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


def instance_of(document: Mapping[str, Any]) -> Instance:
    """The instance in the editor's document. Its pattern lapses with the first real edit."""
    beside = ("places", "marks", "repeat")
    parts = {part: value for part, value in document.items() if part not in beside}
    if not document["edges"]:
        parts["pattern"] = None  # it would be written out again
    if sum(document["root"] in edge for edge in document["edges"]) > 1:
        parts["root"] = None  # it has stopped being a leaf
    places = dict(zip(document["nodes"], document["places"], strict=True))
    return Instance.of(**parts, positions=places)


def marks_of(document: Mapping[str, Any]) -> tuple[Pair, ...]:
    """The tree edges that the user has marked in the Lab."""
    return tuple((u, v) for u, v in document["marks"])
