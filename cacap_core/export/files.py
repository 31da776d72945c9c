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
    story, name = tell(study, *arguments), study.instance.name
    if format == "html":  # its player makes the clicks again
        stem = file_stem(f"{name} {story.title}")
        return File(f"{stem}.html", "text/html", story_page(story, name, seen))
    return story_file(as_seen(story, seen), name, format, seen.index, seen.tidy)


def story_file(story: Story, name: str, format: str, index: int, tidy: bool | None = None) -> File:
    """`html` and `beamer` hold all frames; `svg`, `png` and `tikz` the one at `index`.

    The content of a `png` is SVG, which the browser turns into pixels. `tidy` is the state
    of the player's switch, if the user has touched it.
    """
    stem = file_stem(f"{name} {story.title}")
    if format == "html":
        return File(f"{stem}.html", "text/html", story_page(story, name))
    if format == "beamer":
        return File(f"{stem}.tex", "application/x-tex", story_beamer(story, tidy))
    if not 0 <= index < len(story.frames):
        raise InputError(f"There is no step {index + 1}. Choose one from 1 to {len(story.frames)}.")
    frame, scene = next(islice(story.scenes(), index, None))
    if format == "tikz":
        tikz = frame_tikz(story, frame, scene, tidy)
        return File(f"{stem}-{index + 1}.tex", "application/x-tex", tikz)
    svg = frame_svg(story, frame, scene, tidy=tidy)
    return File(f"{stem}-{index + 1}.{format}", "image/svg+xml", svg)
