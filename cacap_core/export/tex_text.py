"""Texts as TeX. Formulas are real maths, and users' names print as they are."""

import re
import unicodedata
from collections.abc import Iterator

from cacap_core.export.tex_letters import printed
from cacap_core.scene.text.mathml import TARGET, VALUE, standard_tex
from cacap_core.scene.text.pieces import Formula, Mention, Name, Number, Piece, Term, Text, Wording

_LETTER = re.compile(r".[\u0300-\u036f]*", re.DOTALL)  # with its accents
_LONGEST_WORD = 24  # letters with no place to break the line
_LONGEST_LINE = 160  # letters in a place where TeX breaks no lines


def tex(text: str) -> str:
    """Text that TeX prints as it is. A character that pdflatex has no glyph for shows its code."""
    text = text.replace("\u2060–\u2060", "–")  # between the ends of an edge
    return "".join(map(_word, re.split("( +)", text)))


def _word(word: str) -> str:
    if word.startswith(" "):
        return " ".ljust(len(word), "~")  # TeX would take several spaces for one
    parts, unbroken = [], 0
    for letter, width in _letters(word):
        if unbroken + width > _LONGEST_WORD:
            parts.append(r"\allowbreak ")
            unbroken = 0
        parts.append(letter)
        unbroken += width
    return "".join(parts)


def _letters(text: str) -> Iterator[tuple[str, int]]:
    """The TeX for each letter, and the number of characters that it prints."""
    for letter in _LETTER.findall(unicodedata.normalize("NFC", text)):
        if glyph := printed(letter):
            yield glyph, 1
            continue
        for c in letter:
            code = f"[U+{ord(c):04X}]"
            yield (glyph, 1) if (glyph := printed(c)) else (f"{{{code}}}", len(code))


def is_long(text: Wording) -> bool:
    """Whether the text needs several lines. No box of TeX may be wider than 5.75 metres."""
    return sum(width for _, width in _letters(str(text))) > _LONGEST_LINE


def boxed(text: Wording) -> str:
    """A text, for a place where TeX breaks no lines. A long one brings its own paragraph."""
    source = typeset(text)
    return rf"\parbox[t]{{\linewidth}}{{\raggedright {source}}}" if is_long(text) else source


def typeset(text: Wording) -> str:
    """A text, for a paragraph."""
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
    return tex(str(piece).replace("'", "’"))  # the prose's apostrophes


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
    words = Text.of(piece)
    # \text sets its words in four sizes, which for long ones can fill TeX's memory.
    return boxed(words) if is_long(words) else rf"\text{{{typeset(words)}}}"


def _digits(number: str) -> str:
    return number.replace(",", "{,}").replace("\u00a0%", r"\,\%").replace("−", "-")
