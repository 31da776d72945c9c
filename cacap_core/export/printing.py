"""What a user chooses for slides and figures, and a frame as it is printed under those choices."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace

from cacap_core.formats import assets
from cacap_core.model.errors import InputError
from cacap_core.model.words import listing
from cacap_core.scene.figures import Bars
from cacap_core.scene.frames import Frame, Story
from cacap_core.scene.items import Item, Items, changed
from cacap_core.scene.text.pieces import Direction, Mention, Piece, Text

_IN_GREY = {"an orange": "a dark", "orange": "dark", "purple": "dark", "blue": "pale"}
_IN_GREY |= {"green": "grey"}
_COLOUR = re.compile(rf"\b({'|'.join(_IN_GREY)})\b")


@dataclass(frozen=True)
class Printing:
    """`panels` counts from 1, as in `panel_titles`, and None is all of them.

    A single panel's title goes with the `caption`. `numbers` are the values in boxes, such as w.
    """

    panels: tuple[int, ...] | None = None
    caption: bool = True
    legend: bool = True
    numbers: bool = True
    in_colour: bool = True


def panel_titles(frame: Frame) -> list[str]:
    """What there is to pick: the pictures, and then the bars or the plot."""
    titles = [panel.title for panel in frame.panels]
    if frame.figure:
        titles.append("The bars" if isinstance(frame.figure, Bars) else "The plot")
    return titles


def printed_frame(
    story: Story, frame: Frame, scene: Mapping[str, Item], printing: Printing
) -> tuple[Frame, Items]:
    """The frame with what has been chosen of it, in words for paper. Its legend has every role."""
    picked, roles = _picked(frame, printing), assets.data("look.json")["roles"]
    panels = [panel for i, panel in enumerate(frame.panels, 1) if i in picked]
    names = {name: role.get("legend", "") for name, role in roles.items()}
    names |= story.legend_of(frame)
    if reason := frame.reason:
        paragraphs = (on_paper(text, printing.in_colour) for text in reason.paragraphs)
        reason = replace(reason, paragraphs=list(filter(None, paragraphs)))
    caption = frame.caption  # a plain string may hold a user's names, and stays as it is
    if isinstance(caption, Text):
        caption = on_paper(caption, printing.in_colour)
    printed = replace(
        frame,
        caption=caption,
        reason=reason,
        panels=panels,
        figure=frame.figure if len(frame.panels) + 1 in picked else None,
        legend=names if printing.in_colour else {n: _in_grey(words) for n, words in names.items()},
    )
    # A hint invites a click.
    items = {id: _item(item, printing) for id, item in scene.items() if item["role"] != "hint"}
    if not printing.in_colour and any(item["role"] == "link-bought" for item in items.values()):
        # Both are solid, so without colour the bought links would be lost among black edges.
        edges = [id for id, item in items.items() if item["role"] == "edge"]
        items |= {id: changed(items[id], {"role": "faded-edge"}) for id in edges}
    return printed, items


def on_paper(text: Text, in_colour: bool = True) -> Text:
    """Without what only a screen can do. In black and white, no colour is named either.

    >>> print(on_paper(Text.of("It is an orange path. ", Direction(Text.of("Click."), "")), False))
    It is a dark path.
    """

    def printed(piece: Piece) -> Piece:
        if isinstance(piece, Mention):
            return replace(piece, phrase=on_paper(piece.phrase, in_colour))
        words = piece.on_paper if isinstance(piece, Direction) else piece
        return _in_grey(words) if isinstance(words, str) and not in_colour else words

    return Text(tuple(map(printed, text.pieces)))


def _in_grey(words: str) -> str:
    return _COLOUR.sub(lambda colour: _IN_GREY[colour[0]], words)


def _picked(frame: Frame, printing: Printing) -> set[int]:
    titles = dict(enumerate(panel_titles(frame), 1))
    picked = set(titles if printing.panels is None else printing.panels)
    if unknown := picked - titles.keys():
        offered = listing((f"{i} ({title})" for i, title in titles.items()), 8)
        cure = f"Choose from {offered}." if titles else "It is only text, so pick none."
        raise InputError(f"This step has no panel {min(unknown)}. {cure}")
    return picked


def _item(item: Item, printing: Printing) -> Item:
    if not printing.numbers and item["type"] != "group":  # a group's badge is a name or a symbol
        item = changed(item, {"badge": None})
    if not printing.in_colour and item.get("tint", 0) < 0:  # two pale greys would look alike
        item = changed(item, {"tint": 0})
    return item
