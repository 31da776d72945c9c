"""A frame as a TeX document or a fragment, and a story as Beamer slides. All are for pdflatex."""

import textwrap
from collections.abc import Iterable, Iterator
from dataclasses import replace

from cacap_core.export.layout import SLIDE, Layout, lay_out
from cacap_core.export.palette import printed_palette
from cacap_core.export.printing import Printing
from cacap_core.export.tex_letters import DEFINITIONS
from cacap_core.export.tex_text import boxed, is_long, tex, typeset
from cacap_core.export.tikz import TikZ
from cacap_core.scene.frames import Frame, Story, Table
from cacap_core.scene.text.pieces import Wording

_POINTS_PER_PIXEL = 0.46
_IN_A_TEXT = 0.56  # points per pixel, at which a fragment is as wide as the text of an article
_MOST_ROWS = 10
_MOST_LINES = 9  # of a board
_LONGEST_UNWRAPPED = 32  # characters in the first cell of a row
_LONGEST_SOURCE_LINE = 4000  # TeX stops at a line that does not fit into its buffer
_SHRINK_TO_FIT = r"\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}"
_HOW_TO_USE = r"""% Put \usepackage{tikz} into your preamble, and \input this file.
% Rare mathematical signs in a name also need \usepackage{amssymb}."""
# What a fragment brings along if it uses the command, so that it needs no amsmath.
_IN_PLACE_OF_PACKAGES = {
    r"\cacapletter": DEFINITIONS,
    r"\cacapabove": DEFINITIONS,
    r"\text{": r"\providecommand{\text}{\mbox}",
    r"\operatorname": r"\providecommand{\operatorname}[1]{\mathop{\mathrm{#1}}\nolimits}",
}


def _folded(line: str) -> str:
    if len(line) <= _LONGEST_SOURCE_LINE:
        return line
    return textwrap.fill(line, _LONGEST_SOURCE_LINE, break_long_words=False, break_on_hyphens=False)


def _source(parts: Iterable[str]) -> str:
    return "".join(f"{_folded(line)}\n" for part in parts for line in part.split("\n"))


def _colours(in_colour: bool) -> dict[str, str]:
    return {
        f"cacap{name}": rf"\definecolor{{cacap{name}}}{{HTML}}{{{colour[1:].upper()}}}"
        for name, colour in printed_palette(in_colour).items()
    }


def _document(head: str, body: Iterable[str], in_colour: bool) -> str:
    packages = r"\usepackage[T1]{fontenc}\usepackage{lmodern,amsmath,amssymb,tikz}"
    preamble = [head, packages, DEFINITIONS, *_colours(in_colour).values()]
    return _source([*preamble, r"\begin{document}", *body, r"\end{document}"])


def frame_document(layout: Layout) -> str:
    """A document of one page, which has no room for both a picture and a board."""
    head = (
        "\\documentclass{article}\n\\usepackage[paperwidth=17.5cm,paperheight=12cm,margin=6mm]{geometry}\n"
        r"\pagestyle{empty}\setlength{\parindent}{0pt}"
    )
    words = _paragraphs(layout.words[-1:] if layout.shapes else layout.words)
    credit = tex(layout.credit)
    below = rf"\par\medskip\sffamily\raggedright {words}{{\tiny {credit}\par}}"
    picture = TikZ(layout, _POINTS_PER_PIXEL).source()
    return _document(head, [picture, below], layout.in_colour)


def frame_fragment(layout: Layout) -> str:
    r"""One picture for `\input`, which defines the colours and commands that it needs."""
    picture = TikZ(layout, _IN_A_TEXT)
    picture.write_below(r"\\".join(map(typeset, layout.words)), tex(layout.credit))
    plain, offered = picture.source(), _colours(layout.in_colour) | _IN_PLACE_OF_PACKAGES
    needed = dict.fromkeys(definition for name, definition in offered.items() if name in plain)
    return _source([_HOW_TO_USE, picture.source(needed) + "%"])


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


def story_beamer(story: Story, tidy: bool | None = None, printing: Printing | None = None) -> str:
    """One slide for each frame. A board takes the place of the picture."""
    slides, printing = [], replace(printing or Printing(), panels=None)
    for whole, scene in story.scenes():
        layout = lay_out(story, whole, scene, SLIDE, printing, tidy)
        frame = layout.frame
        lines: list[Wording] = [*frame.board]
        if len(lines) > _MOST_LINES:
            lines[_MOST_LINES - 2 : -1] = ["…"]
        board = f"\\tiny\\raggedright {_paragraphs(lines)}"
        slides += [
            f"\\begin{{frame}}[t]{{{tex(': '.join(dict.fromkeys([story.title, frame.chapter])))}}}",
            r"\begin{columns}[T]\begin{column}{100mm}",
            board if frame.board else TikZ(layout, _POINTS_PER_PIXEL).source(),
            f"\\par\\smallskip{{\\scriptsize {typeset(frame.caption)}\\par}}" * printing.caption,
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
    if not printing.in_colour:
        head += r"\setbeamercolor{structure}{fg=black}"
    return _document(head, slides, printing.in_colour)
