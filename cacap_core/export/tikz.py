"""A layout as a TikZ picture that a person can edit. It needs no library of TikZ.

Each role is a style. A node has its own name and the only coordinates, so that its edges, its
shading and its labels follow when it is moved.
"""

import math
import re
import unicodedata
from collections.abc import Iterable, Sequence

from cacap_core.export.layout import Layout
from cacap_core.export.shapes import Curve, Dot, Label, Shape, Stroke, point_on
from cacap_core.export.tex_text import boxed
from cacap_core.formats import assets
from cacap_core.model.instance import Point
from cacap_core.model.words import with_counts

Options = dict[str, str]
_POINTS_PER_CM = 28.453
_OWN_SHAPES = {"circle": "circle", "square": "rectangle"}
_SETTINGS = r"line cap=round, line join=round, font=\fontsize{10}{12}\usefont{T1}{lmss}{m}{n}"
# A polygon is twice the size of the circle at which its edges end, so that none stops short of it.
_POLYGON = r"""\pgfdeclareshape{cacap %s}{\inheritsavedanchors[from=circle]
  \inheritanchor[from=circle]{center}\inheritanchorborder[from=circle]
  \backgroundpath{%s\pgfpathclose}}"""


class TikZ:
    """The commands for a layout, at a `scale` in points per pixel."""

    def __init__(self, layout: Layout, scale: float) -> None:
        self._box, self._scale = layout.box, scale
        self._styles: dict[str, Options] = {}
        self._names: dict[str, str] = {}  # by id: of nodes, and of the middles of labelled edges
        self._at: dict[str, Point] = {}
        self._polygons: set[str] = set()
        shapes = layout.shapes
        self._labelled = {shape.of for shape in shapes if not isinstance(shape, Dot)}
        nodes = [shape for shape in shapes if isinstance(shape, Dot) and shape.id]
        lines = [shape for shape in shapes if isinstance(shape, Stroke) and shape.ends]
        tied = {id(shape) for shape in (*nodes, *lines)}
        self._nodes = [self._dot(node) for node in nodes]
        self._lines = [self._stroke(line) for line in lines]
        self._others = [self._command(shape) for shape in shapes if id(shape) not in tied]

    def write_below(self, words: str, credit: str) -> None:
        """Add paragraphs that are TeX already."""
        left, _, right, bottom = self._box
        at = self._point((left, bottom + 6))
        for role, text, size in (("caption", words, 9), ("credit", credit, 6)):
            if text:
                options = {"anchor": "north west", "inner xsep": "0pt", "align": "flush left"}
                options["text width"] = self._length(right - left)
                options["node font"] = rf"\fontsize{{{size}}}{{{size + 2}}}"
                options["font"] = r"\usefont{T1}{lmss}{m}{n}"
                self._others.append(
                    rf"\node{self._styled(role, options)} ({role}) at {at} {{{text}}};"
                )
                at = f"({role}.south west)"

    def source(self, definitions: Iterable[str] = ()) -> str:
        """The whole picture. The `definitions` hold within it."""
        styles = (f"  {role}/.style={{{_listed(own)}}}," for role, own in self._styles.items())
        lines = [
            rf"\begin{{tikzpicture}}[{_SETTINGS}]",
            *definitions,
            *map(_polygon, sorted(self._polygons)),
            *([r"\tikzset{", *styles, "}"] if self._styles else []),
            *self._nodes,
        ]
        if self._lines:
            lines.append(r"\pgfdeclarelayer{lines}\pgfsetlayers{lines,main}")
            lines += [r"\begin{pgfonlayer}{lines}", *self._lines, r"\end{pgfonlayer}"]
        return "\n".join([*lines, *self._others, r"\end{tikzpicture}"])

    def _command(self, shape: Shape) -> str:
        if isinstance(shape, Dot):
            return self._dot(shape)
        return self._stroke(shape) if isinstance(shape, Stroke) else self._label(shape)

    def _styled(self, role: str, options: Options) -> str:
        """The first of a role sets its style, and the others state only what differs."""
        style = self._styles.setdefault(role, options) if role else {}
        differing = {key: value for key, value in options.items() if style.get(key) != value}
        return f"[{', '.join(filter(None, [role, _listed(differing)]))}]"

    def _name(self, id: str, wanted: str, at: Point) -> str:
        plain = unicodedata.normalize("NFKD", wanted).encode("ascii", "ignore").decode()
        stem = "-".join(re.findall("[A-Za-z0-9]+", plain))[:40].strip("-") or "v"
        taken = {*self._names.values(), "caption", "credit"}
        self._names[id] = next(name for name in with_counts(stem) if name not in taken)
        self._at[id] = at
        return self._names[id]

    def _dot(self, dot: Dot) -> str:
        paint = {"draw": f"cacap{dot.colour}", "fill": f"cacap{dot.fill}"}
        paint["line width"] = self._length(dot.width)
        if dot.corners and not dot.shape:
            outline = " -- ".join(map(self._point, dot.corners))
            return rf"\path[{_listed(paint)}] {outline} -- cycle;"
        own = _OWN_SHAPES.get(dot.shape or "circle")
        if not own:
            self._polygons.add(dot.shape)
        options = {"shape": own or f"cacap {dot.shape}", **paint, "inner sep": "0pt"}
        options |= {
            "outer sep": "0pt",
            "minimum size": self._length(dot.radius * (2 if own else 1)),
        }
        name = f" ({self._name(dot.id, dot.name, dot.at)})" if dot.id else ""
        return rf"\node{self._styled(dot.role, options)}{name} at {self._point(dot.at)} {{}};"

    def _stroke(self, stroke: Stroke) -> str:
        options = {"draw": f"cacap{stroke.colour}", "line width": self._length(stroke.width)}
        if stroke.dash:
            lengths = enumerate(map(self._length, stroke.dash))
            options["dash pattern"] = " ".join(f"{('on', 'off')[i % 2]} {d}" for i, d in lengths)
        if stroke.opacity != 1:
            options["opacity"] = str(stroke.opacity)
        if stroke.arrow:
            options["arrows"] = "-stealth"
        if stroke.id:
            path = self._edge(stroke)
        elif stroke.ends:
            path = "\n  ".join(map(self._shaded, stroke.curves, stroke.ends))
        else:
            path = " ".join(self._beside(stroke.of, [a, b]) for a, _, b in stroke.curves)
        return rf"\draw{self._styled(stroke.role, options)} {path};"

    def _edge(self, edge: Stroke) -> str:
        (curve,), ((u, v),), middle = edge.curves, edge.ends, ""
        if edge.id in self._labelled:
            wanted = f"{self._names.get(u, '')}-{self._names.get(v, '')}"
            middle = f" coordinate[midway] ({self._name(edge.id, wanted, point_on(curve, 0.5))})"
        return f"{self._node(u, curve[0])} {self._way(curve)}{middle} {self._node(v, curve[2])}"

    def _shaded(self, curve: Curve, ends: tuple[str, str]) -> str:
        start, end = (
            self._node(ends[0], curve[0], ".center"),
            self._node(ends[1], curve[2], ".center"),
        )
        return f"{start} -- +(0.001,0)" if start == end else f"{start} {self._way(curve)} {end}"

    def _way(self, curve: Curve) -> str:
        """From one end of a quadratic curve to the other."""
        start, control, end = (complex(x, -y) for x, y in curve)
        if start == end or abs((bend := (control - start) / (end - start)).imag) < 0.004:
            return "--"
        if abs(bend.real - 0.5) < 0.03:
            angle = math.atan(2 * abs(bend.imag))
            side = "left" if bend.imag > 0 else "right"
            looseness = 0.851 / math.cos(angle)  # at 1, TikZ's controls lie 0.3915 chords away
            return f"to[bend {side}={math.degrees(angle):.0f}, looseness={looseness:.2f}]"
        first, second = (self._offset(curve[1], point, 2 / 3) for point in curve[::2])
        return f".. controls {first} and {second} .."

    def _label(self, label: Label) -> str:
        options = {"text": f"cacap{label.colour}", "scale": f"{label.size * self._scale / 10:.2f}"}
        options |= {"inner sep": "2pt", "anchor": "west" if label.left else "center"}
        if label.boxed:
            options |= {"draw": "cacapline", "fill": "white", "rounded corners": "2pt"}
        elif label.backed:
            options |= {"fill": "white", "fill opacity": "0.8", "text opacity": "1"}
            options["inner sep"] = "0.5pt"
        place, text = self._beside(label.of, [label.at]), boxed(label.source or label.text)
        return rf"\path {place} node{self._styled(label.role, options)} {{{text}}};"

    def _node(self, id: str, at: Point, anchor: str = "") -> str:
        """A node that has gone from the picture has only its place."""
        return f"({self._names[id]}{anchor})" if id in self._names else self._point(at)

    def _beside(self, id: str, points: Sequence[Point]) -> str:
        """A line through the points, which moves with the item `id` if that has a name."""
        if id not in self._names:
            return " -- ".join(map(self._point, points))
        offsets = " -- ".join(self._offset(point, self._at[id]) for point in points)
        return f"({self._names[id]}) {offsets}".removesuffix(" +(0.00,0.00)")

    def _offset(self, point: Point, origin: Point, share: float = 1) -> str:
        unit = share * self._scale / _POINTS_PER_CM
        return f"+({(point[0] - origin[0]) * unit:z.2f},{(origin[1] - point[1]) * unit:z.2f})"

    def _point(self, at: Point) -> str:
        """In centimetres from the lower left corner."""
        return self._offset(at, (self._box[0], self._box[3])).removeprefix("+")

    def _length(self, pixels: float) -> str:
        return f"{pixels * self._scale:.2f}pt"


def _listed(options: Options) -> str:
    return ", ".join(f"{key}={value}" for key, value in options.items())


def _polygon(shape: str) -> str:
    corners = assets.data("look.json")["shapes"][shape]
    first, *rest = (
        rf"{{\pgfpoint{{{2 * x:g}*\radius}}{{{-2 * y:zg}*\radius}}}}" for x, y in corners
    )
    return _POLYGON % (shape, "\n    \\pgfpathlineto".join([rf"\pgfpathmoveto{first}", *rest]))
