"""Texts as TeX. Formulas are real maths, and users' names print as they are."""

import unicodedata

from pylatexenc.latexencode import unicode_to_latex

from cacap_core.scene.text.mathml import TARGET, VALUE, standard_tex
from cacap_core.scene.text.pieces import Formula, Mention, Name, Number, Piece, Term, Wording

_OWN = {
    "ᵤ": r"\textsubscript{u}",
    "ᵘ": r"\textsuperscript{u}",
    "ᵢ": r"\textsubscript{i}",
    "→": r"\ensuremath{\to}",
    "↔": r"\ensuremath{\leftrightarrow}",
    "⌊": r"\ensuremath{\lfloor}",
    "⌋": r"\ensuremath{\rfloor}",
    "₂": r"\textsubscript{2}",
    "′": r"\ensuremath{'}",
    "″": r"\ensuremath{''}",
    "∅": r"\ensuremath{\emptyset}",
    "∖": r"\ensuremath{\setminus}",
    "⋯": r"\ensuremath{\cdots}",
    "\u2060": "",
    "−": r"\ensuremath{-}",
    "·": r"\ensuremath{\cdot}",
    '"': r"\textquotedbl{}",
    "\u00a0": "~",
    **{c: c + "{}" for c in "-,`'!?"},  # no ligatures
    **{c: "{" + c + "}" for c in "[]*"},  # no optional arguments
}


def tex(text: str) -> str:
    """Text that TeX prints as it is. A letter that pdflatex has no font for shows its code."""

    def letter(c: str) -> str:
        if c in _OWN:
            return _OWN[c]
        coded = str(
            unicode_to_latex(
                c, replacement_latex_protection="braces-all", unknown_char_warning=False
            )
        )
        plain = (c < "\u0180" and c not in "ĦħĸĿŀŉŦŧſ") or c in "–—‘’“”…€"
        if coded.isascii() and (plain or coded.startswith(r"{\ensuremath")):
            return coded
        base = unicodedata.normalize("NFD", c)[0]
        return base if base.isascii() and base.isalpha() else f"{{[U+{ord(c):04X}]}}"

    return "".join(map(letter, text))


def typeset(text: Wording) -> str:
    """A text, for a paragraph or a cell."""
    return tex(text) if isinstance(text, str) else "".join(map(_in_words, text.pieces))


def _in_words(piece: Piece) -> str:
    match piece:
        case Name(shape="link"):
            return rf"\textcolor{{cacapblue}}{{\textbf{{{tex(piece.text)}}}}}"
        case Name() | Term(new=True):
            return rf"\textbf{{{tex(piece.text)}}}"
        case Number():
            return rf"\({_digits(piece.text)}\)"
        case Term():
            return tex(piece.text)
        case Mention():
            return typeset(piece.phrase)
        case Formula():
            return rf"\[{_maths(piece)}\]" if piece.display else rf"\({_maths(piece)}\)"
    return tex(str(piece))


def _maths(formula: Formula) -> str:
    source = TARGET.sub("", standard_tex(formula.tex))
    values = {name: "".join(map(_in_maths, text.pieces)) for name, text in formula.values.items()}
    return VALUE.sub(lambda match: f"{{{values[match[1]]}}}", source)


def _in_maths(piece: Piece) -> str:
    match piece:
        case Number() if "/" in piece.text:
            return r"\frac{{{}}}{{{}}}".format(*piece.text.split("/"))
        case Number():
            return _digits(piece.text)
        case Formula():
            return _maths(piece)
        case Mention():
            return "".join(map(_in_maths, piece.phrase.pieces))
    return rf"\text{{{_in_words(piece)}}}"


def _digits(number: str) -> str:
    return number.replace(",", "{,}").replace("\u00a0%", r"\,\%")
