"""An instance as the drawing that the editor holds, and back."""

from collections.abc import Callable, Hashable, Mapping
from typing import Any, NamedTuple

from cacap_core.model import limits
from cacap_core.model.instance import Instance, Pair
from cacap_core.scene.layout.stress import Points
from cacap_core.scene.pictures.network import network_size
from cacap_core.story.build.overlay import Overlay
from cacap_core.study import Study

_AS_THEY_ARE = (
    "problem",
    "name",
    "credit",
    "root",
    "nodes",
    "edges",
    "terminals",
    "final",
    "order",
)


class Canvas(NamedTuple):
    """What a page shows of an overlay. An instance that is too large to draw has no `parts`."""

    status: str
    has_open_cut: bool
    parts: dict[str, Any] | None


def canvas_of(study: Study, lay: Callable[..., Overlay], *arguments: Hashable) -> Canvas:
    """The editor's drawing and overlay for `lay(study, *arguments)`."""
    overlay, parts = lay(study, *arguments), None
    if network_size(overlay.instance) <= limits.MAX_DRAWN:
        parts = {
            "drawing": drawing_of(overlay.instance, overlay.places()),
            "overlay": overlay.data(),
        }
    return Canvas(overlay.status, bool(overlay.side), parts)


def drawing_of(
    instance: Instance, places: Points, before: Instance | None = None
) -> dict[str, Any]:
    """The editor's drawing. A link has the number of its tag after its ends.

    A new link is numbered on from `lastTag`, so it gets no tag that a link of `before` has.
    """
    tags = instance.tag_numbers
    return {
        **{part: getattr(instance, part) for part in _AS_THEY_ARE},
        "links": [(*ends, tags[i]) for i, ends in enumerate(instance.links)],
        "lastTag": max([0, *tags, *(before.tag_numbers if before else ())]),
        "places": places.round(2).tolist(),
        "pattern": instance.pattern and str(instance.pattern),
    }


def instance_of(drawing: Mapping[str, Any]) -> Instance:
    """The instance in the editor's drawing. Its pattern lapses with the first real edit."""
    parts = {part: drawing[part] for part in _AS_THEY_ARE}
    if sum(drawing["root"] in edge for edge in drawing["edges"]) > 1:
        parts["root"] = None  # it has stopped being a leaf
    return Instance.of(
        **parts,
        links=[link[:2] for link in drawing["links"]],
        tags=[tag for link in drawing["links"] for tag in link[2:]],
        positions=dict(zip(drawing["nodes"], drawing["places"], strict=True)),
        pattern=drawing["pattern"] if drawing["edges"] else None,  # or it is written out again
    )


def marks_of(drawing: Mapping[str, Any]) -> tuple[Pair, ...]:
    """The tree edges that the user has marked in the Lab, as far as they are still there."""
    edges = set(map(frozenset, drawing["edges"]))
    return tuple((u, v) for u, v in drawing["marks"] if frozenset((u, v)) in edges)
