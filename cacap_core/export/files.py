"""A story as a file, in each format that the Export box and the command line offer."""

import re
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import TypeVar

from cacap_core.export.layout import COLUMN, SCREEN, SHEET, SLIDE, Layout, lay_out
from cacap_core.export.page import story_page
from cacap_core.export.printing import Printing, panel_titles
from cacap_core.export.seen import Seen, as_seen
from cacap_core.export.svg import frame_svg
from cacap_core.export.tex import frame_document, frame_fragment, story_beamer
from cacap_core.model.errors import InputError
from cacap_core.scene.depth import at_depth
from cacap_core.scene.frames import Story
from cacap_core.study import Study

T = TypeVar("T")
_TEX = "application/x-tex"
_PAGES = {"tikz": SHEET, "fragment": COLUMN, "beamer": SLIDE}


@dataclass(frozen=True)
class File:
    """Something to download."""

    name: str
    mime: str
    content: str


def file_stem(name: str) -> str:
    """A name that is safe for a file."""
    return re.sub(r"\W+", "-", name).strip("-").lower()[:60] or "instance"


@dataclass(frozen=True)
class Preview:
    """What a file will look like, as SVG or HTML, and the `panels` that can be picked."""

    content: str
    panels: Sequence[str] = ()


def told(
    study: Study,
    tell: Callable[..., Story],
    arguments: tuple[Hashable, ...],
    make: Callable[..., T],
    *choices: Hashable,
) -> T:
    """`story_file` or `story_preview` of `tell(study, *arguments)`."""
    return make(study.derive(tell, *arguments), study.instance.name, *choices)


def story_file(
    whole: Story, name: str, format: str, seen: Seen, printing: Printing | None = None
) -> File:
    """`html` and `beamer` hold all frames; `svg`, `png`, `tikz` and `fragment` the one in view.

    The content of a `png` is SVG, which the browser turns into pixels.
    """
    stem = file_stem(f"{name} {whole.title}")
    if format == "html":  # its player has both depths, and makes the clicks again
        return File(f"{stem}.html", "text/html", story_page(whole, name, seen))
    if format == "beamer":
        story = at_depth(as_seen(whole, seen), seen.depth)
        return File(f"{stem}.tex", _TEX, story_beamer(story, seen.tidy, printing))
    number, layout = _in_view(whole, format, seen, printing)
    stem += f"-{number}" * (len(whole.frames) > 1)
    if format in ("tikz", "fragment"):
        write = frame_document if format == "tikz" else frame_fragment
        return File(f"{stem}.tex", _TEX, write(layout))
    return File(f"{stem}.{format}", "image/svg+xml", frame_svg(layout))


def story_preview(whole: Story, _name: str, format: str, seen: Seen, printing: Printing) -> Preview:
    """The frame in view, laid out as in a file of this format."""
    _, layout = _in_view(whole, format, seen, printing)
    return Preview(frame_svg(layout), panel_titles(whole.frames[seen.index]))


def _in_view(
    whole: Story, format: str, seen: Seen, printing: Printing | None
) -> tuple[int, Layout]:
    """The frame's number at the user's depth, and its layout."""
    if not 0 <= seen.index < len(whole.frames):
        last = len(whole.frames)
        raise InputError(f"There is no step {seen.index + 1}. Choose one from 1 to {last}.")
    in_view = whole.frames[seen.index]
    story = at_depth(as_seen(whole, seen), seen.depth if in_view.kind == "step" else "reasons")
    index = [frame.id for frame in story.frames].index(in_view.id)
    frame, scene = next(islice(story.scenes(), index, None))
    return index + 1, lay_out(story, frame, scene, _PAGES.get(format, SCREEN), printing, seen.tidy)
