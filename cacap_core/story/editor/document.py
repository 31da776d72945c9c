"""An instance as the document that the editor holds, and back."""

from collections.abc import Mapping, Sequence
from typing import Any

from cacap_core.model.instance import Instance, Pair
from cacap_core.story.editor.overlay import Overlay


def document_of(overlay: Overlay, marks: Sequence[Pair] = ()) -> dict[str, Any]:
    """The editor's document, with a place for every node."""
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
    return {**{part: getattr(instance, part) for part in parts}, "places": places, "marks": marks}


def instance_of(document: Mapping[str, Any]) -> Instance:
    """The instance in the editor's document."""
    parts = {part: value for part, value in document.items() if part not in ("places", "marks")}
    if sum(document["root"] in edge for edge in document["edges"]) > 1:
        parts["root"] = None  # it has stopped being a leaf
    places = dict(zip(document["nodes"], document["places"], strict=True))
    return Instance.of(**parts, positions=places)


def marks_of(document: Mapping[str, Any]) -> tuple[Pair, ...]:
    """The tree edges that the user has marked in the Lab."""
    return tuple((u, v) for u, v in document["marks"])
