"""The pieces of a text. A user's name is a piece of its own, and is never read for markup.

>>> str(Text.of("Buy ", listed([Name("$a$", "node"), Name("b", "node")]), "."))
'Buy $a$ and b.'
"""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import accumulate

from cacap_core.model import words
from cacap_core.scene.text.mathml import Tree, as_line, tree_of

_LETTERS_IN_A_LIST = 50


@dataclass(frozen=True)
class Name:
    """What an item is called. It is set upright, with the `shape` that it has in the pictures."""

    text: str
    shape: str  # node, terminal, link, steiner, final, bare, or end for either end of a line
    keys: Sequence[str] = ()
    tip: str = ""


@dataclass(frozen=True)
class Number:
    """A number as it is written, such as 3, 20/3 or 1.8917."""

    text: str


@dataclass(frozen=True)
class Term:
    """A word of the glossary. Where it is `new`, the sentence around it defines it."""

    text: str
    meaning: str
    new: bool = False


@dataclass(frozen=True)
class Target:
    """A part of the picture: the items with these keys or ids, and its colour in the palette."""

    keys: Sequence[str]
    colour: str = ""
    tip: str = ""


@dataclass(frozen=True)
class Mention:
    """A phrase and its part of the picture, which light each other."""

    phrase: "Text"
    target: Target


@dataclass(frozen=True)
class Formula:
    r"""TeX from the prose. `@name` stands for a value, and `\lit{name}{…}` mentions a target."""

    tex: str
    values: Mapping[str, "Text"] = field(default_factory=dict)
    targets: Mapping[str, Target] = field(default_factory=dict)
    display: bool = False

    @property
    def tree(self) -> Tree:
        """The MathML, with the places of the values still open."""
        return tree_of(self.tex, self.display)


@dataclass(frozen=True)
class Blank:
    """A place that the browser fills. With `forms` it takes the first for 1, else the second."""

    name: str
    forms: tuple[str, ...] = ()
    counted: bool = False  # whether the number stands before the form


@dataclass(frozen=True)
class Direction:
    """Words such as "Click a node", and what slides and figures say in their place."""

    on_screen: "Text"
    on_paper: str


Piece = str | Name | Number | Term | Mention | Formula | Blank | Direction


@dataclass(frozen=True)
class Text:
    """Pieces in reading order. `str` gives them as one plain line."""

    pieces: tuple[Piece, ...] = ()

    @classmethod
    def of(cls, *values: "Value") -> "Text":
        """The values one after the other. A list reads 'a, b and c'."""
        return cls(tuple(piece for value in values for piece in _pieces_of(value)))

    def __bool__(self) -> bool:
        return any(piece.strip() if isinstance(piece, str) else True for piece in self.pieces)

    def __str__(self) -> str:
        return re.sub(" +", " ", "".join(map(_plain, self.pieces))).strip()

    @property
    def keys(self) -> list[str]:
        """The keys of all names in it, also inside phrases and formulas."""
        keys: list[str] = []
        for piece in self.pieces:
            if isinstance(piece, Name | Mention):
                keys += piece.keys if isinstance(piece, Name) else piece.phrase.keys
            elif isinstance(piece, Formula):
                keys += (key for value in piece.values.values() for key in value.keys)
        return keys


Value = Piece | Text | int | float | Fraction | Sequence["Value"]
Wording = str | Text  # a plain string is words alone


def _pieces_of(value: Value) -> Iterator[Piece]:
    if isinstance(value, Text):
        yield from value.pieces
    elif isinstance(value, Piece):
        yield value
    elif isinstance(value, int):
        yield Number(f"{value:,}")
    elif isinstance(value, float | Fraction):
        yield Number(words.number(value))
    else:
        yield from listed(value).pieces


def _plain(piece: Piece) -> str:
    if isinstance(piece, str):
        return piece
    if isinstance(piece, Mention):
        return str(piece.phrase)
    if isinstance(piece, Direction):
        return str(piece.on_screen)
    if isinstance(piece, Formula):
        return as_line(piece.tree, {name: str(value) for name, value in piece.values.items()})
    return "…" if isinstance(piece, Blank) else piece.text


def joined(between: str, values: Iterable[Value]) -> Text:
    """The values with the same words between each two."""
    return Text.of(*[part for value in values for part in (between, value)][1:])


def _fitting(values: Sequence[Value], most: int) -> int:
    letters = accumulate(len(value.text) if isinstance(value, Name) else 0 for value in values)
    fitting = sum(total <= _LETTERS_IN_A_LIST for total in letters)
    return most if fitting == len(values) else min(most, max(2, fitting + 1))


def listed(values: Sequence[Value], most: int = 5) -> Text:
    """'a, b and c', cut short after `most` values, or sooner if they are long names."""
    most = _fitting(values, most)
    if len(values) > most:
        return Text.of(joined(", ", values[: most - 1]), " and ", len(values) - most + 1, " more")
    if len(values) > 1:
        return Text.of(joined(", ", values[:-1]), " and ", values[-1])
    return Text.of(*values)


def in_braces(values: Sequence[Value], most: int = 6) -> Text:
    """'{a, b, c}', cut short like `listed`."""
    most = _fitting(values, most)
    if len(values) > most:
        values = [*values[: most - 1], Text.of("… ", len(values) - most + 1, " more")]
    return Text.of("{", joined(", ", values), "}")


def added_up(terms: Sequence[Value], most: int = 6) -> Text:
    """'a + b + c', with dots in place of the middle of a long sum. A line may break at any plus."""
    return joined(" + ", terms if len(terms) <= most else [*terms[: most - 2], "⋯", terms[-1]])


def decimal(value: float | Fraction, places: int = 4) -> Number:
    """The value rounded, without zeros at the end."""
    return Number(f"{float(value):.{places}f}".rstrip("0").rstrip("."))


def fixed(value: float | Fraction, places: int = 2) -> Number:
    """The value rounded, with all its places, for a column of numbers."""
    return Number(f"{float(value):.{places}f}")


def exact(value: float | Fraction) -> Text:
    """'7/4 = 1.75': the fraction, if it is short enough to read, and its decimal value."""
    parts = words.exactly(value).split(" ")
    return joined("\u00a0", [part if part in "=≈" else Number(part) for part in parts])
