"""Shapes as SVG."""

import math
import textwrap
from collections.abc import Iterable, Mapping
from html import escape

from cacap_core.algorithms.reduction.direct import final_nodes
from cacap_core.export.layout import Layout
from cacap_core.export.palette import palette_css, printed_palette
from cacap_core.export.shapes import (
    Curve,
    Dot,
    Label,
    Shape,
    Stroke,
    point_on,
    straight,
    text_width,
)
from cacap_core.export.sheet import Shown, picture
from cacap_core.formats import assets
from cacap_core.model.instance import Instance, Point
from cacap_core.scene.pictures.network import NetworkPicture

_BORDER = 8  # pixels around a picture that has no words


def _point(at: Point) -> str:
    return f"{at[0]:.1f} {at[1]:.1f}"


def _arrowhead(curve: Curve, size: float) -> list[Curve]:
    """Just past the middle, so that arrows into one node stay apart."""
    (x, y), (back_x, back_y) = point_on(curve, 0.6), point_on(curve, 0.55)
    angles = (math.atan2(back_y - y, back_x - x) + turn for turn in (0.5, -0.5))
    return [straight((x, y), (x + size * math.cos(a), y + size * math.sin(a))) for a in angles]


def _fill(colour: str, colours: Mapping[str, str]) -> str:
    name, _, percent = colour.partition("!")
    if not percent:
        return colours[name]
    channels = bytes.fromhex(colours[name][1:])
    return "#" + bytes(round(255 - (255 - c) * int(percent) / 100) for c in channels).hex()


def _element(shape: Shape, colours: Mapping[str, str]) -> str:
    if isinstance(shape, Stroke):
        head = _arrowhead(shape.curves[0], 6 + shape.width) if shape.arrow else []
        curves = [*shape.curves, *head]
        path = "".join(f"M{_point(a)}Q{_point(b)} {_point(c)}" for a, b, c in curves)
        dash = " ".join(f"{length:.1f}" for length in shape.dash) or "none"
        return (
            f'<path d="{path}" fill="none" stroke="{colours[shape.colour]}"'
            f' stroke-width="{shape.width:.1f}" stroke-dasharray="{dash}"'
            f' opacity="{shape.opacity}"/>'
        )
    x, y = shape.at
    if isinstance(shape, Dot):
        paint = (
            f'fill="{_fill(shape.fill, colours)}" stroke="{colours[shape.colour]}"'
            f' stroke-width="{shape.width:.1f}"'
        )
        if shape.corners:
            return f'<polygon points="{" ".join(map(_point, shape.corners))}" {paint}/>'
        return f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{shape.radius:.1f}" {paint}/>'
    half = text_width(shape.text, shape.size) / 2 + 3
    box = (
        f'<rect x="{x - half:.1f}" y="{y - 0.65 * shape.size:.1f}" width="{2 * half:.1f}"'
        f' height="{1.3 * shape.size:.1f}" rx="5" fill="{colours["paper"]}"'
        f' stroke="{colours["line"]}"/>'
    )
    halo = f'stroke="{colours["paper"]}" stroke-width="3.5" paint-order="stroke" '
    return (
        f'{box if shape.boxed else ""}<text x="{x:.1f}" y="{y + 0.35 * shape.size:.1f}" '
        f"{halo if shape.backed and not shape.boxed else ''}"
        f'font-size="{shape.size:.1f}" fill="{colours[shape.colour]}" '
        f'text-anchor="{"start" if shape.left else "middle"}">{escape(shape.text)}</text>'
    )


def drawing(
    shapes: Iterable[Shape], box: tuple[float, ...], colours: Mapping[str, str] | None = None
) -> str:
    """An SVG document of the box, in these colours or else in the theme of its page.

    It always has a background, since not every browser tells an image its page's theme.
    """
    style = "" if colours else f"<style>{palette_css('*')}</style>"
    colours = colours or {name: f"var(--{name})" for name in assets.data("look.json")["palette"]}
    left, top, right, bottom = map(round, box)
    size = f'width="{right - left}" height="{bottom - top}"'
    return "\n".join(
        [
            (
                f'<svg xmlns="http://www.w3.org/2000/svg" {size} '
                f'viewBox="{left} {top} {right - left} {bottom - top}" '
                'font-family="Helvetica, Arial, sans-serif" '
                f'stroke-linecap="round" stroke-linejoin="round">{style}'
            ),
            f'<rect x="{left}" y="{top}" {size} fill="{colours["paper"]}"/>',
            *(_element(shape, colours) for shape in shapes),
            "</svg>\n",
        ]
    )


def thumbnail(instance: Instance) -> str:
    """A small picture of an instance, with no words."""
    network, size = NetworkPicture(instance), (330, 190)
    items = network.items("link" if len(instance.links) < 12 else "link-idle")
    if not instance.has_links:
        role = "terminal" if instance.terminals else "final"
        for v in instance.terminals or final_nodes(instance):
            items[network.node(v)]["role"] = role
    return drawing(picture(Shown(network.panel, items), size, words=False), (0, 0, *size))


def frame_svg(layout: Layout) -> str:
    """The pictures, with the words and the credit below."""
    shapes, (left, top, right, bottom) = [*layout.shapes], layout.box
    if not layout.words:
        left, top, right = left - _BORDER, top - _BORDER, right + _BORDER
    bottom += _BORDER
    paragraphs = [(str(text), 16, "ink") for text in layout.words]
    for text, size, colour in [*paragraphs, (layout.credit, 11, "muted")]:
        for line in textwrap.wrap(text, max(1, int((right - left - 12) / size / 0.52))):
            shapes.append(Label((left + 12, bottom + size / 2), line, size, colour, left=True))
            bottom += size + 7
    return drawing(shapes, (left, top, right, bottom), printed_palette(layout.in_colour))
