"""A story as a file, in each format that the player's menu and the command line offer."""

import re
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from itertools import islice

from cacap_core.export.page import story_page
from cacap_core.export.seen import Seen, as_seen
from cacap_core.export.svg import frame_svg
from cacap_core.export.tex import frame_tikz, story_beamer
from cacap_core.model.errors import InputError
from cacap_core.scene.depth import at_depth
from cacap_core.scene.frames import Story
from cacap_core.study import Study


@dataclass(frozen=True)
class File:
    """Something to download."""

    name: str
    mime: str
    content: str


def file_stem(name: str) -> str:
    """A name that is safe for a file."""
    return re.sub(r"\W+", "-", name).strip("-").lower()[:60] or "instance"


def told_file(
    study: Study,
    tell: Callable[..., Story],
    arguments: tuple[Hashable, ...],
    format: str,
    seen: Seen,
) -> File:
    """The `story_file` of `tell(study, *arguments)` as the user sees it."""
    return story_file(tell(study, *arguments), study.instance.name, format, seen)


def story_file(whole: Story, name: str, format: str, seen: Seen) -> File:
    """`html` and `beamer` hold all frames; `svg`, `png` and `tikz` the one that is seen.

    The content of a `png` is SVG, which the browser turns into pixels.
    """
    stem, tidy = file_stem(f"{name} {whole.title}"), seen.tidy
    if format == "html":  # its player has both depths, and makes the clicks again
        return File(f"{stem}.html", "text/html", story_page(whole, name, seen))
    if not 0 <= seen.index < len(whole.frames):
        last = len(whole.frames)
        raise InputError(f"There is no step {seen.index + 1}. Choose one from 1 to {last}.")
    in_view = whole.frames[seen.index]
    depth = seen.depth if format == "beamer" or in_view.kind == "step" else "reasons"
    story = at_depth(as_seen(whole, seen), depth)
    if format == "beamer":
        return File(f"{stem}.tex", "application/x-tex", story_beamer(story, tidy))
    index = [frame.id for frame in story.frames].index(in_view.id)
    frame, scene = next(islice(story.scenes(), index, None))
    if format == "tikz":
        tikz = frame_tikz(story, frame, scene, tidy)
        return File(f"{stem}-{index + 1}.tex", "application/x-tex", tikz)
    svg = frame_svg(story, frame, scene, tidy=tidy)
    return File(f"{stem}-{index + 1}.{format}", "image/svg+xml", svg)
