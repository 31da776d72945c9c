"""How well some content fits a format, in points. `reading.py` takes the format that leads."""

from collections.abc import Callable
from typing import NamedTuple

from cacap_core.formats.draft import Draft

NONE = 0
WEAK = 2  # it can be read so, and nothing else speaks for that
FAIR = 4  # it is ordinary for the format, as pairs of words are for an edge list
GOOD = 6  # it has a shape that is typical of this format alone
STRONG = 8  # it passes a check that other content rarely would, such as symmetry
CERTAIN = 10  # it names its format, or passes several such checks

SUFFIX = 2  # what a fitting file name adds
LEAD = 2  # a winner is clear if it is this far ahead


class Guess(NamedTuple):
    """One way to read the content. `read` runs only if the fit leaves it a chance."""

    fit: int
    read: Callable[[], Draft]
