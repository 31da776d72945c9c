r"""A lesson's own text. Whatever is none of these marks stays as it was written.

    $x \ge 1$, $$…$$    a formula; \$ is a dollar sign
    **terminal**        a word that the sentence defines
    {opt}               a value; in a formula, @opt
    {L3}, {a}           a link or a node of the step's instance

>>> str(paragraph(r"**Safe** costs \$1, or $x_1 \le @opt$ {opt} {nobody}", {"opt": 5}.get))
'Safe costs $1, or x_1 ≤ 5 5 {nobody}'
"""

import re
from collections.abc import Callable, Iterator

from cacap_core.formats import assets
from cacap_core.model.errors import InputError
from cacap_core.scene.text.mathml import VALUE, Tree, tree_of
from cacap_core.scene.text.pieces import Formula, Piece, Term, Text, Value

Lookup = Callable[[str], Value | None]
_MARK = re.compile(
    r"""(?P<dollar>\\\$) | \$\$(?P<display>[^$]+)\$\$ | \$(?P<inline>[^$]+)\$
      | \*\*(?P<new>[^*]+)\*\* | \{(?P<name>[^{}]+)\}""",
    re.VERBOSE,
)
_LONGEST_FORMULA = 400
_COMMANDS = re.compile(r"\\(?:lit|class|[a-z]?def|let|(?:re)?new[a-z]+|DeclareMath[A-Za-z]+)\b")
_TAG = re.compile(
    r"m(i|n|o|row|text|space|frac|sqrt|root|sub|sup|subsup|under|over|underover|style|table|tr|td)"
)
_ATTRIBUTE = re.compile(
    r"stretchy|[lr]space|width|form|fence|separator|movablelimits|accent|mathvariant|displaystyle"
    r"|scriptlevel|linethickness|(min|max)size|largeop|columnalign"
)


def paragraph(source: str, lookup: Lookup) -> Text:
    """The text of one paragraph. `lookup` gives a name's value, or None."""
    source, parts, done = " ".join(source.split()), list[Value](), 0
    for mark in _MARK.finditer(source):
        parts += [source[done : mark.start()], _piece(mark, lookup)]
        done = mark.end()
    return Text.of(*(part for part in [*parts, source[done:]] if part != ""))


def _piece(mark: re.Match[str], lookup: Lookup) -> Value:
    if tex := mark["display"] or mark["inline"]:
        return _formula(tex, bool(mark["display"]), lookup)
    if mark["new"]:
        return Term(mark["new"], "", new=True)
    if mark["dollar"]:
        return "$"
    value = lookup(mark["name"])
    return mark[0] if value is None else value


def _formula(tex: str, display: bool, lookup: Lookup) -> Formula:
    refusal = InputError(
        f"The formula “{tex[:60]}” cannot be set. Use plain TeX mathematics of at most "
        rf"{_LONGEST_FORMULA} characters, and write \$ for a dollar sign."
    )
    values = {name: lookup(name) for name in VALUE.findall(tex)}
    if len(tex) > _LONGEST_FORMULA or _COMMANDS.search(tex):
        raise refusal
    try:
        tree = tree_of(tex, display)
    except Exception as error:  # latex2mathml's errors have no common class
        raise refusal from error
    known = {name: Text.of(value) for name, value in values.items() if value is not None}
    if not _is_plain(tree, set(known)):
        raise refusal
    return Formula(tex, known, {}, display)


def _is_plain(tree: Tree, values: set[str]) -> bool:
    """Whether it is mathematics and no more: no link, style, image or unknown command."""
    if isinstance(tree, str):
        return not re.match(r"\\[A-Za-z]", tree)
    tag, attributes, *children = tree
    if tag == "value":
        return children[0] in values
    plain = bool(_TAG.fullmatch(tag)) and all(map(_ATTRIBUTE.fullmatch, attributes))
    return plain and all(_is_plain(child, values) for child in children)


class Glossary:
    """Gives each term of `assets/glossary.json` its meaning, where a lesson first uses it."""

    def __init__(self) -> None:
        self._terms = assets.data("glossary.json")
        patterns = "|".join(f"({term['pattern']})" for term in self._terms)
        self._pattern = re.compile(rf"(?<![\w–-])(?:{patterns})(?![\w–-])")
        self._used: set[int | None] = set()

    def explained(self, text: Text) -> Text:
        """The text with its new terms marked."""
        return Text(tuple(part for piece in text.pieces for part in self._split(piece)))

    def _split(self, piece: Piece) -> Iterator[Piece]:
        if isinstance(piece, Term) and (match := self._pattern.fullmatch(piece.text)):
            self._used.add(match.lastindex)
        if not isinstance(piece, str):
            yield piece
            return
        done = 0
        for match in self._pattern.finditer(piece):
            if match.lastindex and match.lastindex not in self._used:
                self._used.add(match.lastindex)
                yield piece[done : match.start()]
                yield Term(match[0], self._terms[match.lastindex - 1]["meaning"])
                done = match.end()
        yield piece[done:]
