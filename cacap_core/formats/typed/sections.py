"""A table, a matrix or a list holds a network. Settings and sections may stand around it."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from cacap_core.formats.draft import LISTS, Draft
from cacap_core.formats.fit import Guess
from cacap_core.formats.source import Guesser, Source
from cacap_core.formats.typed import plain
from cacap_core.formats.typed.lines import SECTIONS, Line, setting_in


def among_sections(guesses_of: Guesser, has_links: bool = False) -> Guesser:
    """The same format, which now gets the network's lines alone, and the links' if it `has_links`.

    The other lines, such as “problem: edge”, are read as in an edge list.
    """

    def guesses(source: Source) -> Iterator[Guess]:
        network, around = parted(source, has_links)
        for guess in guesses_of(network):
            yield Guess(guess.fit, partial(_completed, guess, around)) if around else guess

    return guesses


def parted(source: Source, has_links: bool) -> tuple[Source, list[Line]]:
    """The content with blanks for the lines around the network, and those lines."""
    lines = [] if source.own else source.typed.lines
    around = _around_the_network(lines, has_links)
    if len(around) in (0, len(lines)):
        return source, []
    text = source.text.split("\n")
    for line in around:
        text[line.number - 1] = ""
    return replace(source, content="\n".join(text)), around


def _around_the_network(lines: list[Line], has_links: bool) -> list[Line]:
    own = ("edges", "links") if has_links else ("edges",)
    around, inside, delimiters = list[Line](), True, None
    for line in lines:
        section, rest = _opened_by(line)
        if section and not (rest and section in LISTS):  # after “terminals: a b”, all goes on
            inside = section in own
        is_a_row = delimiters and not delimiters.isdisjoint(line.text)
        is_a_setting = not section and setting_in(line.text) and not is_a_row
        if not inside or is_a_setting or section in LISTS or (section, rest) == ("edges", ""):
            around.append(line)
        elif delimiters is None:
            delimiters = set(",;\t").intersection(line.text)
    return around


def _opened_by(line: Line) -> tuple[str, str]:
    """The section, and what follows on the line. “L: K M” is rather a node, “nodes: 5” a count."""
    heading = line.heading
    if not heading or (len(heading.word) == 1 and "=" not in line.text):
        return "", ""
    is_a_count = heading.rest.isdigit() and heading.section in ("nodes", "edges", "links")
    is_a_name = heading.section in LISTS and not heading.marked and heading.word not in SECTIONS
    return ("", "") if is_a_count or is_a_name else (heading.section, heading.rest)


def _completed(guess: Guess, lines: list[Line]) -> Draft:
    draft = guess.read()
    numbers = list(draft.lists["nodes"])
    plain.add_lines(draft, lines)
    names = draft.lists["nodes"][len(numbers) :]
    if draft.title.endswith("matrix") and not draft.header and len(names) == len(numbers):
        name = dict(zip(numbers, names, strict=True))  # a list of nodes labels a bare matrix
        draft.lists["nodes"], draft.edges = (
            names,
            [(name.get(u, u), name.get(v, v)) for u, v in draft.edges],
        )
    return draft
