"""The trees that one user has had in the Lab, each with its score."""

import itertools
from collections.abc import Hashable
from dataclasses import dataclass, replace
from fractions import Fraction

from cacap_core.model.errors import InputError
from cacap_core.model.instance import Instance, Pair
from cacap_core.model.words import count
from cacap_core.story.editor.lab import own_average
from cacap_core.study import Settings, Study

REMEMBERED = 100


@dataclass(frozen=True)
class Entry:
    """All that is needed to go back to a tree."""

    number: int
    instance: Instance
    settings: Settings
    marks: tuple[Pair, ...]
    average: Fraction

    def __str__(self) -> str:
        size = count(self.instance.size, "node")
        return f"Tree {self.number}: {size}, {float(self.average):.6f}"


class History:
    """Each tree is listed once, wherever its nodes are drawn. The oldest are forgotten first."""

    def __init__(self) -> None:
        self._entries: dict[Hashable, Entry] = {}
        self._numbers = itertools.count(1)

    def add(self, study: Study, marks: tuple[Pair, ...]) -> Entry | None:
        """This tree's entry, which is made if it is new. A drawing that is no tree has none."""
        key = replace(study.instance, positions=()), study.settings, marks
        if key not in self._entries:
            try:
                average = own_average(study, marks)
            except InputError:
                return None
            number = next(self._numbers)
            self._entries[key] = Entry(number, study.instance, study.settings, marks, average)
            if len(self._entries) > REMEMBERED:
                del self._entries[next(iter(self._entries))]
        return self._entries[key]

    def newest_first(self) -> list[Entry]:
        """The entries."""
        return list(reversed(self._entries.values()))
