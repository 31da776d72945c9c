"""Reading typed patterns. `str` writes them.

    NAME = [chain LENGTH] [final] [of] [PART + PART + …] [then NAME]
    PART:  [COPIES] NAME

Semicolons or line ends stand between the patterns.

>>> print(read_patterns("A = 4 leaves; top = 2 × A + leaf"))
A = 4 leaf; top = 2 A + leaf
>>> read_patterns("P = chain 7 final").size
8
"""

import re
import unicodedata
from collections import deque
from typing import NoReturn

from cacap_core.model import limits
from cacap_core.model.errors import InputError
from cacap_core.model.patterns.tree import LEAF, Part, Pattern, PatternTree

EXAMPLE = "A = 4 leaf; B = 4 A"
LONGEST_NAME = 16
_LONGEST_TEXT = 100 * limits.MAX_PATTERNS
_LEAVES = (LEAF, "leaves", "leafs")
_WORDS = (*_LEAVES, "chain", "final", "of", "then")
_NAME = r"[^\W\d_]\w*"
_NUMBER = r"[0-9]{1,3}(?:[,_][0-9]{3})+(?![0-9])|[0-9]+"
_TOKEN = re.compile(rf"{_NUMBER}|(?<=[0-9])x(?=\s)|{_NAME}|\S")
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f\x7f-\x9f\ud800-\udfff]")
_TIMES = ("×", "*", "·")


def read_patterns(text: str) -> PatternTree:
    """The tree that the text describes."""
    if len(text) > _LONGEST_TEXT:
        raise InputError(f"The patterns have over {_LONGEST_TEXT:,} characters. Shorten them.")
    text = _CONTROL.sub("\ufffd", unicodedata.normalize("NFC", text))  # messages quote the text
    lines = (line.partition("#")[0] for line in text.splitlines())
    statements = [part.strip() for line in lines for part in line.split(";") if part.strip()]
    if not statements:
        raise InputError(f"There is no pattern yet. Type one, such as “{EXAMPLE}”.")
    return PatternTree.of(_Statement(statement).pattern() for statement in statements)


def checked_name(name: str) -> str:
    """A name that a pattern may have."""
    name = unicodedata.normalize("NFC", name.strip())
    if name.lower() in _WORDS:
        raise InputError(f"“{name}” has a meaning of its own in patterns. Choose another name.")
    if not re.fullmatch(_NAME, name) or len(name) > LONGEST_NAME:
        raise InputError(
            f"“{name[:40]}” cannot name a pattern. Use one word of up to {LONGEST_NAME} letters "
            "and digits that starts with a letter."
        )
    return name


class _Statement:
    """One definition, whose words are taken from left to right."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.left: deque[str] = deque()

    def pattern(self) -> Pattern:
        name, equals, body = self.text.partition("=")
        if not equals or not name.strip():
            self._refuse("the name is missing", "Start with a name and “=”, as in “A = 4 leaf”.")
        self.left += _TOKEN.findall(body)
        if not self.left:
            self._refuse("nothing follows the “=”", "List the children, as in “A = 4 leaf”.")
        final = self._take("final")
        is_chain = self._take("chain")
        length = self._length() if is_chain else 1
        final = self._take("final") or final
        self._take("of")
        parts = self._parts() if self.left and self.left[0].lower() != "then" else []
        end = self._name() if is_chain and self._take("then") else None
        if self.left:
            self._unexpected("Put “+” between two kinds of children, and “;” between two patterns.")
        return Pattern(checked_name(name), tuple(parts), final, length, end)

    def _length(self) -> int:
        self._take("of")
        if not (length := self._number()):
            self._refuse("the chain needs a length of 1 or more", "Write “chain 10 of 3 leaf”.")
        return length

    def _parts(self) -> list[Part]:
        parts = [self._part()]
        while self._take("+", ","):
            parts.append(self._part())
        return parts

    def _part(self) -> Part:
        """`4 A`, `4 × A`, `A × 4` or `A`."""
        copies = self._number()
        if copies is not None:
            is_cross = len(self.left) > 1 and re.fullmatch(_NAME, self.left[1])
            self._take(*_TIMES, *["x"] * bool(is_cross and self.left[1].lower() != "then"))
        name = self._name()
        if copies is None and self._take(*_TIMES, "x") and (copies := self._number()) is None:
            self._unexpected("Give the number of copies, as in “4 leaf”.")
        return Part(1 if copies is None else copies, name)

    def _name(self) -> str:
        if self._take(*_LEAVES):
            return LEAF
        if not self.left or self.left[0].lower() in _WORDS or not re.fullmatch(_NAME, self.left[0]):
            self._unexpected("Write children as a whole number and a name, as in “4 leaf + 2 A”.")
        return self.left.popleft()[:40]

    def _number(self) -> int | None:
        if not self.left or not re.fullmatch(_NUMBER, self.left[0]):
            return None
        digits = re.sub("[,_]", "", self.left.popleft())
        if len(digits) >= len(str(limits.MAX_PATTERN_NODES)):
            self._refuse("a number is too large", f"Stay below {limits.MAX_PATTERN_NODES:,}.")
        return int(digits)

    def _take(self, *words: str) -> bool:
        """Pass over the next word, if it is one of these."""
        if found := bool(self.left) and self.left[0].lower() in words:
            self.left.popleft()
        return found

    def _unexpected(self, cure: str) -> NoReturn:
        if not self.left:
            self._refuse("something is missing at the end", cure)
        if self.left[0] in ("(", "[", "{"):
            cure = f"Give the inner subtree a name of its own, as in “{EXAMPLE}”."
        elif self.left[0].lower() == "then":
            cure = "Only a chain goes on with “then”, as in “P = chain 10 of 3 leaf then A”."
        self._refuse(f"“{self.left[0][:20]}” does not fit", cure)

    def _refuse(self, fault: str, cure: str) -> NoReturn:
        shown = self.text if len(self.text) <= 50 else self.text[:49] + "…"
        raise InputError(f"In “{shown}”, {fault}. {cure}")
