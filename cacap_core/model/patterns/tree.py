"""A pattern is a named subtree: one node, and the patterns of its children.

The last pattern of a `PatternTree` is its top. It hangs from one more node, the root, because
Algorithm 2 needs a leaf to start from. Where two paths weigh the same, the earlier child wins.

>>> fan = Pattern("A", (Part(4, "leaf"),))
>>> tree = PatternTree.of([fan, Pattern("B", (Part(4, "A"),))])
>>> str(tree), tree.size
('A = 4 leaf; B = 4 A', 22)
"""

from collections import Counter
from collections.abc import Container, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import count
from string import ascii_uppercase
from typing import NamedTuple

from cacap_core.model import limits
from cacap_core.model.errors import InputError, LimitError
from cacap_core.model.words import listing

LEAF = "leaf"


class Part(NamedTuple):
    """Some children of a node, all copies of one pattern."""

    copies: int
    name: str

    def __str__(self) -> str:
        return self.name if self.copies == 1 else f"{self.copies} {self.name}"


@dataclass(frozen=True)
class Pattern:
    """A node with `parts` for children. A node without children is a leaf, and so final.

    A chain has `length` such nodes, each the last child of the one before. Its last node has the
    pattern `end` in that place, or nothing.
    """

    name: str
    parts: tuple[Part, ...] = ()
    final: bool = False
    length: int = 1
    end: str | None = None

    @property
    def is_chain(self) -> bool:
        """Whether it is written as a chain."""
        return self.length > 1 or self.end is not None

    @property
    def last_parts(self) -> tuple[Part, ...]:
        """The children of its last node, or of its only one."""
        return self.parts if self.end is None else (*self.parts, Part(1, self.end))

    def __str__(self) -> str:
        children = " + ".join(map(str, self.parts))
        words = [
            f"chain {self.length}" if self.is_chain else "",
            "final" if self.final or not (self.is_chain or children) else "",
            "of" if self.is_chain and children else "",
            children,
            f"then {self.end}" if self.end else "",
        ]
        return " ".join([self.name, "=", *filter(None, words)])


@dataclass(frozen=True)
class PatternTree:
    """Patterns, each after those that it uses. Make one with `of`, which checks and orders them."""

    patterns: tuple[Pattern, ...]

    @classmethod
    def of(cls, patterns: Iterable[Pattern]) -> "PatternTree":
        """The top is the last of `patterns` that no other uses."""
        by_name: dict[str, Pattern] = {}
        for pattern in patterns:
            if pattern.name in by_name:
                raise InputError(f"{pattern.name} is defined twice. Rename one of the two.")
            by_name[pattern.name] = _with_equal_parts_merged(pattern)
        if len(by_name) > limits.MAX_PATTERNS:
            raise LimitError(
                f"The tree has more than {limits.MAX_PATTERNS} different subtrees, which is the "
                "limit for patterns. Use a more regular tree."
            )
        tree = cls(tuple(_children_first(by_name)))
        if max(tree.sizes.values()) >= limits.MAX_PATTERN_NODES:
            raise LimitError(
                f"The tree would have more than {limits.MAX_PATTERN_NODES:,} nodes, which is the "
                "limit. Use smaller numbers."
            )
        return tree

    @property
    def top(self) -> str:
        """The name of the pattern below the root."""
        return self.patterns[-1].name

    @cached_property
    def by_name(self) -> dict[str, Pattern]:
        """All patterns in order, with the leaf before them."""
        return {pattern.name: pattern for pattern in (Pattern(LEAF, final=True), *self.patterns)}

    @cached_property
    def sizes(self) -> dict[str, int]:
        """The number of nodes in one copy of each pattern."""
        sizes: dict[str, int] = {}
        for name, pattern in self.by_name.items():
            below = sum(copies * sizes[child] for copies, child in pattern.parts)
            sizes[name] = pattern.length * (1 + below) + (sizes[pattern.end] if pattern.end else 0)
        return sizes

    @property
    def size(self) -> int:
        """The number of nodes, with the root."""
        return self.sizes[self.top] + 1

    def within(self, name: str) -> set[str]:
        """This pattern's name, and those of all that occur in it."""
        found = {name}
        for pattern in reversed(self.patterns):
            if pattern.name in found:
                found.update(part.name for part in pattern.last_parts)
        return found

    def __str__(self) -> str:
        return "; ".join(map(str, self.patterns))


def fresh_names(taken: Container[str] = ()) -> Iterator[str]:
    """A to Z, then A2 to Z2 and so on. H is left out, since it names the harmonic numbers."""
    letters = ascii_uppercase.replace("H", "")
    names = (letter + (str(lap) if lap > 1 else "") for lap in count(1) for letter in letters)
    return (name for name in names if name not in taken)


def _with_equal_parts_merged(pattern: Pattern) -> Pattern:
    """The first copy of a pattern wins all ties with the later ones, so they can join it."""
    copies: Counter[str] = Counter()
    for part in pattern.parts:
        copies[part.name] += part.copies
    parts = tuple(Part(number, name) for name, number in copies.items() if number)
    return pattern if parts == pattern.parts else replace(pattern, parts=parts)


def _children_first(by_name: dict[str, Pattern]) -> Iterator[Pattern]:
    """The patterns in their own order, except that each follows those that it uses."""
    done = {LEAF}
    for start in by_name:
        way_down = [] if start in done else [start]
        while way_down:
            pattern = by_name[way_down[-1]]
            child = next((name for _, name in pattern.last_parts if name not in done), None)
            if child is None:
                done.add(way_down.pop())
                yield pattern
            elif child in way_down:
                raise InputError(
                    f"{child} would contain itself, so the tree would never end. To repeat a "
                    "node along a path, make it a chain, as in “P = chain 10 of 3 leaf”."
                )
            elif child not in by_name:
                others = listing([LEAF, *(name for name in by_name if name != pattern.name)])
                raise InputError(
                    f"{pattern.name} uses “{child}”, which is not defined. Define it, as in "
                    f"“{child} = 4 leaf”, or use one of {others}."
                )
            else:
                way_down.append(child)
