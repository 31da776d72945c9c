"""A frame as a TikZ picture, and a story as Beamer slides. Both compile with pdflatex."""

import textwrap
from collections.abc import Iterable, Iterator, Mapping

from cacap_core.export.shapes import Dot, Label, Shape, Stroke
from cacap_core.export.sheet import legend, pictures_of, shown_in
from cacap_core.export.tex_letters import DEFINITIONS
from cacap_core.export.tex_text import boxed, is_long, tex, typeset
from cacap_core.formats import assets
from cacap_core.model.instance import Point
from cacap_core.scene.frames import Frame, Story, Table
from cacap_core.scene.items import Item
from cacap_core.scene.text.pieces import Wording

_PAGE, _SLIDE = (980, 520), (610, 395)  # for the pictures with their legend
_POINTS_PER_PIXEL = 0.46
_MOST_ROWS = 10
_MOST_LINES = 9  # of a board
_LONGEST_UNWRAPPED = 32  # characters in the first cell of a row
_LONGEST_SOURCE_LINE = 4000  # TeX stops at a line that does not fit into its buffer
_SHRINK_TO_FIT = r"\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}"


def _point(at: Point) -> str:
    return f"({at[0]:.1f},{at[1]:.1f})"


def _length(pixels: float) -> str:
    return f"{pixels * _POINTS_PER_PIXEL:.2f}pt"


def _command(shape: Shape) -> str:
    if isinstance(shape, Stroke):
        dash = " ".join(f"{('on', 'off')[i % 2]} {_length(d)}" for i, d in enumerate(shape.dash))
        options = f"cacap{shape.colour},line width={_length(shape.width)},opacity={shape.opacity}"
        if dash:
            options += f",dash pattern={dash}"
        pieces = []
        for a, b, c in shape.curves:
            first, second = (((p[0] + 2 * b[0]) / 3, (p[1] + 2 * b[1]) / 3) for p in (a, c))
            pieces.append(f"{_point(a)}..controls{_point(first)}and{_point(second)}..{_point(c)}")
        return f"\\draw[{options}]" + "\n  ".join(pieces) + ";"
    if isinstance(shape, Dot):
        outline = "--".join(map(_point, shape.corners)) + "--cycle"
        circle = f"{_point(shape.at)}circle[radius={_length(shape.radius)}]"
        paint = f"draw=cacap{shape.colour},fill=cacap{shape.fill},line width={_length(shape.width)}"
        return f"\\path[{paint}]{outline if shape.corners else circle};"
    options = (
        f"text=cacap{shape.colour},scale={shape.size * _POINTS_PER_PIXEL / 10:.2f},inner sep=2pt"
    )
    if shape.left:
        options += ",anchor=west"
    if shape.boxed:
        options += ",draw=cacapline,fill=white,rounded corners=2pt"
    elif shape.backed:
        options += ",fill=white,fill opacity=0.8,text opacity=1,inner sep=0.5pt"
    return f"\\node[{options}]at{_point(shape.at)}{{{boxed(shape.source or shape.text)}}};"


def _tikz(shapes: Iterable[Shape]) -> str:
    unit = _length(1)
    return "\n".join(
        [
            f"\\begin{{tikzpicture}}[x={unit},y=-{unit},line cap=round,line join=round,"
            r"font=\sffamily\fontsize{10}{10}\selectfont]",
            *map(_command, shapes),
            r"\end{tikzpicture}",
        ]
    )


def _folded(line: str) -> str:
    if len(line) <= _LONGEST_SOURCE_LINE:
        return line
    return textwrap.fill(line, _LONGEST_SOURCE_LINE, break_long_words=False, break_on_hyphens=False)


def _document(head: str, body: Iterable[str]) -> str:
    palette = assets.data("look.json")["palette"].items()
    colours = (
        f"\\definecolor{{cacap{name}}}{{HTML}}{{{pair[0][1:].upper()}}}" for name, pair in palette
    )
    packages = r"\usepackage[T1]{fontenc}\usepackage{lmodern,amsmath,amssymb,tikz}"
    parts = [head, packages, DEFINITIONS, *colours, r"\begin{document}", *body, r"\end{document}"]
    return "".join(f"{_folded(line)}\n" for part in parts for line in part.split("\n"))


def _figure(
    story: Story, frame: Frame, scene: Mapping[str, Item], size: Point, tidy: bool | None
) -> str:
    panels = shown_in(frame, scene, tidy)
    width, names = size[0], story.legend_of(frame)
    rows = (row.at[1] for row in legend(panels, names, (12, 16), width) if isinstance(row, Label))
    height = size[1] - max([32, *rows])
    return _tikz(
        [
            *pictures_of(frame, panels, (width, height)),
            *legend(panels, names, (12, height + 8), width),
        ]
    )


def frame_tikz(
    story: Story, frame: Frame, scene: Mapping[str, Item], tidy: bool | None = None
) -> str:
    """A one-page document whose picture can be copied into another."""
    head = (
        "\\documentclass{article}\n\\usepackage[paperwidth=17.5cm,paperheight=12cm,margin=6mm]{geometry}\n"
        r"\pagestyle{empty}\setlength{\parindent}{0pt}"
    )
    caption, credit = typeset(frame.caption), tex(story.credit)
    words = rf"\par\medskip\sffamily\raggedright {caption}\par{{\tiny {credit}\par}}"
    return _document(head, [_figure(story, frame, scene, _PAGE, tidy), words])


def _tabular(table: Table, most: int) -> str:
    rows = [row.cells for row in table.rows[:most]]
    if table.head:
        rows.insert(0, table.head)
    if len(table.rows) > most:
        rows.append(["…"])
    lines = "".join(" & ".join(map(boxed, cells)) + " \\\\\n" for cells in rows)
    wraps = any(len(str(cells[0])) > _LONGEST_UNWRAPPED for cells in rows)
    wraps = wraps and not any(is_long(cells[0]) for cells in rows)
    columns = ("p{20mm}" if wraps else "l") + "r" * (max(map(len, rows), default=1) - 1)
    opening = f"\\setlength{{\\tabcolsep}}{{3pt}}\\begin{{tabular}}{{@{{}}{columns}@{{}}}}"
    return f"{_SHRINK_TO_FIT}{{{opening}\n{lines}\\end{{tabular}}}}"


def _paragraphs(texts: Iterable[Wording]) -> str:
    return "".join(f"{typeset(text)}\\par\\smallskip\n" for text in texts)


def _beside(story: Story, frame: Frame) -> Iterator[str]:
    """The reason, the pseudocode and the table. A reason that was given before is left out."""
    reason = frame.reason if frame.reason and not frame.reason.again else None
    if reason:
        yield f"\\textcolor{{cacapblue}}{{\\bfseries {typeset(reason.title)}}}\\par\\smallskip"
        yield _paragraphs(reason.paragraphs)
    if frame.line is not None or not frame.reason:
        for i, line in enumerate(story.code):
            colour = "red" if i == frame.line else "muted"
            yield f"\\textcolor{{cacap{colour}}}{{{i + 1} {typeset(line)}}}\\par"
    if frame.table:
        yield r"\smallskip" + _tabular(frame.table, _MOST_ROWS // 2 if reason else _MOST_ROWS)


def story_beamer(story: Story, tidy: bool | None = None) -> str:
    """One slide for each frame. A board takes the place of the picture."""
    slides = []
    for frame, scene in story.scenes():
        lines: list[Wording] = [*frame.board]
        if len(lines) > _MOST_LINES:
            lines[_MOST_LINES - 2 : -1] = ["…"]
        board = f"\\tiny\\raggedright {_paragraphs(lines)}"
        slides += [
            f"\\begin{{frame}}[t]{{{tex(': '.join(dict.fromkeys([story.title, frame.chapter])))}}}",
            r"\begin{columns}[T]\begin{column}{100mm}",
            board if frame.board else _figure(story, frame, scene, _SLIDE, tidy),
            f"\\par\\smallskip{{\\scriptsize {typeset(frame.caption)}\\par}}",
            f"{_SHRINK_TO_FIT}{{\\tiny {boxed(story.credit)}}}" if story.credit else "",
            r"\end{column}\begin{column}{53mm}\tiny\raggedright",
            r"\abovedisplayskip=0pt\abovedisplayshortskip=-4pt\belowdisplayshortskip=0pt",
            *_beside(story, frame),
            r"\end{column}\end{columns}",
            r"\end{frame}",
        ]
    head = (
        "\\documentclass[aspectratio=169]{beamer}\n\\setbeamertemplate{navigation symbols}{}\n"
        r"\setbeamerfont{frametitle}{size=\small}\setbeamersize{text margin left=4mm,text margin"
        r" right=4mm}"
    )
    return _document(head, slides)
