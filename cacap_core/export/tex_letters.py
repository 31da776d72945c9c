"""One character as TeX, in the fonts of a small installation: Latin Modern and those of the AMS."""

import unicodedata
from functools import lru_cache
from string import ascii_letters, ascii_uppercase, digits

from pylatexenc.latexencode import get_builtin_uni2latex_dict

# These may stand in a picture too. \cacapfont takes a glyph from another font, in the text's size
# and weight. \cacapabove puts an accent on anything. \cacapletter tells the PDF which letter a
# drawing stands for, between two glyphs of no width that mark where it starts and ends.
DEFINITIONS = r"""\DeclareFontFamily{U}{cacapviet}{}
\DeclareFontShape{U}{cacapviet}{m}{n}{<->t5-lmss10}{}
\DeclareFontShape{U}{cacapviet}{b}{n}{<->t5-lmssbx10}{}
\DeclareFontShape{U}{cacapviet}{bx}{n}{<->t5-lmssbx10}{}
\DeclareFontFamily{U}{cacapcyr}{}
\DeclareFontShape{U}{cacapcyr}{m}{n}{<->wncyss10}{}
\DeclareFontShape{U}{cacapcyr}{b}{n}{<->wncyb10}{}
\DeclareFontShape{U}{cacapcyr}{bx}{n}{<->wncyb10}{}
\newcommand{\cacapfont}[2]{{#1\selectfont\symbol{#2}}}
\newcommand{\cacapgreek}{\cacapfont{\fontencoding{OML}\fontfamily{lmm}\fontshape{it}}}
\newcommand{\cacapGreek}{\cacapfont{\fontencoding{OT1}}}
\newcommand{\cacapcyrillic}{\cacapfont{\fontencoding{U}\fontfamily{cacapcyr}}}
\newcommand{\cacapvietnamese}{\cacapfont{\fontencoding{U}\fontfamily{cacapviet}}}
\newcommand{\cacapabove}[2]{{\leavevmode\setbox0\hbox{#2}\dimen0=\wd0
  \raise\dimexpr\ht0-1ex\hbox to\dimen0{\hss#1{}\hss}\kern-\dimen0\box0}}
\newcommand{\cacapletter}[2]{\leavevmode\special{pdf:page:/Span<</ActualText<FEFF#1>>>BDC}\relax
  \textcompwordmark#2\textcompwordmark\special{pdf:page:EMC}}"""

_GREEK_CAPITALS = "ΓΔΘΛΞΠΣΥΦΨΩ"
_GREEK = _GREEK_CAPITALS + "αβγδϵζηθικλμνξπρστυϕχψωεϑϖϱςφ"
_SHAPED_LIKE_LATIN = dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True))

# For each font, the runs of letters in it by their first slot.
_FONTS = {
    "greek": {0: _GREEK, ord("o"): "ο"},
    "Greek": {0: _GREEK_CAPITALS},  # upright, so they replace the italic ones
    "cyrillic": {
        0: "ЊЉЏЭІЄЂЋњљџэієђћЮЖЙЁѴѲЅЯюжйёѵѳѕя",
        65: "АБЦДЕФГХИЈКЛМНОПЧРСТУВЩШЫЗ",
        94: "ЬЪ",
        97: "абцдефгхијклмнопчрстувщшыз",
        126: "ьъ",
    },
    "vietnamese": {
        26: "ỶỷỴỵ",
        128: "ÀÁÃẢẠÂẦẤẪẨẬĂẰẮẴẲẶÈÉẼẺẸÊỀẾỄỂỆÌÍĨỈàáãảạâầấẫẩậăằắẵẳặèéẽẻẹêềếễểệìíĩỉ",
        192: "ỊÒÓÕỎỌÔỒỐỖỔỘƠỜỚỠỞỢÙÚŨỦỤƯỪỨỮỬỰỲÝỸịòóõỏọôồốỗổộơờớỡởợùúũủụưừứữửựỳýỹ",
    },
}
_IN_A_FONT = {
    letter: rf"\cacap{font}{{{slot}}}"
    for font, runs in _FONTS.items()
    for first, run in runs.items()
    for slot, letter in enumerate(run, first)
    if letter > "\u017f"  # the text font has those before
}

# The mathematical alphabets by the words in their Unicode names: a font, and what it has.
_UPRIGHT = ascii_letters + digits + _GREEK_CAPITALS
_ALPHABETS = {
    "SANS-SERIF BOLD ITALIC": ("{OT1}{lmss}{bx}{sl}", _UPRIGHT),
    "SANS-SERIF BOLD": ("{OT1}{lmss}{bx}{n}", _UPRIGHT),
    "SANS-SERIF ITALIC": ("{OT1}{lmss}{m}{sl}", _UPRIGHT),
    "SANS-SERIF": ("{OT1}{lmss}{m}{n}", _UPRIGHT),
    "BOLD ITALIC": ("{OML}{lmm}{b}{it}", ascii_letters + _GREEK),
    "BOLD SCRIPT": ("{OMS}{lmsy}{b}{n}", ascii_uppercase),
    "BOLD FRAKTUR": ("{U}{euf}{b}{n}", ascii_letters),
    "BOLD": ("{OT1}{lmr}{bx}{n}", _UPRIGHT),
    "DOUBLE-STRUCK ITALIC": ("", ""),
    "DOUBLE-STRUCK": ("{U}{msb}{m}{n}", ascii_uppercase),
    "ITALIC": ("{OML}{lmm}{m}{it}", ascii_letters + _GREEK),
    "SCRIPT": ("{OMS}{lmsy}{m}{n}", ascii_uppercase),
    "FRAKTUR": ("{U}{euf}{m}{n}", ascii_letters),
    "MONOSPACE": ("{OT1}{lmtt}{m}{n}", _UPRIGHT),
}

_ABOVE = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c",
        "`'^~=u.\"rHv",
        strict=True,
    )
)
_BELOW = {"\u0323": "d", "\u0326": "textcommabelow", "\u0327": "c", "\u0328": "k", "\u0331": "b"}
_DOTLESS = {"i": r"\i", "j": r"\j", "і": r"\i", "ј": r"\j"}  # Latin, then Cyrillic
_MOST_ACCENTS = 3

# pylatexenc's table names the other signs. For these it has another sign's glyph, or a command
# that the packages do not define.
_MISTAKEN = (
    "\u00adĦħĸĿŀŉŦŧƒƕƞəɛɸʔʞˆ˜ϒ‒―․‥⁎⁗₱ℊℯℴ⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞↜↝⇅⇵∊∍∕∟∯∰∱∻∾≆≋≌≙≛≭≸≹⊫⊶⊷⊹⊾⋰⌆⌕⌖⎰⎱▪▭♩⟿⦓⨏⨖⩮⩵"
)
_MATHS = {
    "→": r"\to",
    "←": r"\gets",
    "′": "{}'",
    "″": "{}''",
    "‴": "{}'''",
    "∅": r"\emptyset",
    "∖": r"\setminus",
    "·": r"\cdot",
    "•": r"\bullet",
    "◦": r"\circ",
    "≼": r"\preccurlyeq",
    "≽": r"\succcurlyeq",
    "⊧": r"\models",
    "⊨": r"\vDash",
    "⋘": r"\lll",
    "⋙": r"\ggg",
    "⋨": r"\precnsim",
    "★": r"\bigstar",
    "✓": r"\checkmark",
    "♠": r"\spadesuit",
    "♡": r"\heartsuit",
    "♢": r"\diamondsuit",
    "♣": r"\clubsuit",
    "♭": r"\flat",
    "♮": r"\natural",
    "♯": r"\sharp",
}
_SIGNS = {
    **{
        chr(point): f"{{{command}}}"
        for point, command in get_builtin_uni2latex_dict().items()
        if not 0x300 <= point < 0x530  # its accents, Greek and Cyrillic
        and unicodedata.category(chr(point))[0] in "LNPS"
        and chr(point) not in _MISTAKEN
    },
    **{sign: rf"\ensuremath{{{command}}}" for sign, command in _MATHS.items()},
    **{c: c + "{}" for c in "-,!?"},  # no ligatures
    **{c: "{" + c + "}" for c in "[]*"},  # no optional arguments
    '"': r"\textquotedbl{}",
    "'": r"\textquotesingle{}",
    "`": r"\textasciigrave{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "˙": r"\.{}",
    "ϰ": r"\ensuremath{\varkappa}",
    "ϝ": r"\ensuremath{\digamma}",
    "\u00a0": "~",
}


@lru_cache(4096)
def printed(letter: str) -> str | None:
    """The TeX for a character with any accents after it, or None if the fonts cannot show it."""
    glyph = _glyph(letter)
    if glyph and letter[0].isalpha() and max(letter) > "\u00ff":
        # A font's Α is its A, and an accent is a glyph of its own, which would mislead a search.
        return rf"\cacapletter{{{letter.encode('utf-16-be').hex().upper()}}}{{{glyph}}}"
    return glyph


def _glyph(letter: str) -> str | None:
    if letter in _IN_A_FONT:
        return _IN_A_FONT[letter]
    if letter in _SHAPED_LIKE_LATIN:
        return _SHAPED_LIKE_LATIN[letter]
    base, *accents = list(unicodedata.normalize("NFD", letter))
    if accents and base.isalpha():
        return _accented(base, accents)
    if len(letter) > 1:
        return None
    kind, *points = unicodedata.decomposition(letter).split() or [""]
    plain = "".join(chr(int(point, 16)) for point in points)
    if kind in ("<super>", "<sub>") and all(parts := [_glyph(c) for c in plain]):
        return rf"\text{kind[1:-1]}script{{{''.join(map(str, parts))}}}"
    if kind == "<font>" and (styled := _styled(letter, plain)):
        return styled
    if letter > "\uffff":  # pylatexenc takes it that each alphabet has every letter
        return None
    return _SIGNS.get(letter, letter if letter.isascii() else None)


def _styled(letter: str, plain: str) -> str | None:
    """A letter of a mathematical alphabet, such as ℒ for the plain L."""
    name = unicodedata.name(letter)
    font, has = next((found for style, found in _ALPHABETS.items() if style in name), ("", ""))
    plain = _SHAPED_LIKE_LATIN.get(plain, plain)
    slot = _GREEK.index(plain) if plain in _GREEK else ord(plain)
    return rf"{{\usefont{font}\symbol{{{slot}}}\/}}" if plain in has else None


def _accented(base: str, accents: list[str]) -> str | None:
    above = [_ABOVE[accent] for accent in accents if accent in _ABOVE]
    below = [_BELOW[accent] for accent in accents if accent in _BELOW]
    glyph = _DOTLESS[base] if above and base in _DOTLESS else _glyph(base)
    if (
        not glyph
        or len(above) + len(below) < len(accents)
        or len(accents) > _MOST_ACCENTS
        or len(below) > base.isascii()  # there is room for one, under a Latin letter
        or (base in _DOTLESS and above[:1] == ["."])  # it would look like the bare letter
    ):
        return None
    if base in "ΑΕΗΙΟΥΩ" and above in (["'"], ["`"]):  # these stand before a Greek capital
        return rf"\{above[0]}{{}}{glyph}"
    for i, accent in enumerate(above):
        # TeX's own accents take one letter of the text font, and nothing else.
        own = i == 0 and base.isascii()
        glyph = rf"\{accent}{{{glyph}}}" if own else rf"\cacapabove\{accent}{{{glyph}}}"
    return rf"\{below[0]}{{{glyph}}}" if below else glyph
