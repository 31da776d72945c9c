"""A matrix or an adjacency list holds a bare network. A section of links may follow it."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from cacap_core.formats.draft import Draft
from cacap_core.formats.fit import Guess
from cacap_core.formats.source import Guesser, Source
from cacap_core.formats.typed import plain
from cacap_core.formats.typed.lines import Line


def with_links_below(guesses_of: Guesser) -> Guesser:
    """The same format, which now gets only the text between the headings “edges” and “links”."""

    def guesses(source: Source) -> Iterator[Guess]:
        lines, text = source.typed.lines, source.text.split("\n")
        top = lines[0].heading if lines else None
        start = int(bool(top and top.section == "edges" and not top.rest))
        end = next((i for i, line in enumerate(lines) if _opens_links(line)), len(lines))
        if end <= start or (start, end) == (0, len(lines)):
            yield from guesses_of(source)
            return
        first, last = lines[start].number - 1, lines[end - 1].number
        network = replace(source, content="\n" * first + "\n".join(text[first:last]))
        for guess in guesses_of(network):
            yield Guess(guess.fit, partial(_linked, guess, lines[end:]))

    return guesses


def _opens_links(line: Line) -> bool:
    """“L: K M” is rather a node with its neighbours."""
    heading = line.heading
    if not heading or heading.section != "links":
        return False
    return len(heading.word) > 1 or "=" in line.text


def _linked(guess: Guess, lines: list[Line]) -> Draft:
    draft = guess.read()
    plain.add_lines(draft, lines)
    return draft
