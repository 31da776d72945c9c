"""Typed patterns, such as `A = 4 leaf; B = 4 A`, as a format."""

import re

from cacap_core.formats.draft import Draft
from cacap_core.formats.fit import CERTAIN, NONE, STRONG
from cacap_core.formats.source import Source
from cacap_core.formats.typed import fields
from cacap_core.model.errors import InputError
from cacap_core.model.patterns.text import read_patterns

# All patterns end in leaves, so one of these words follows an equals sign somewhere.
_TELLING = re.compile(
    r"(?:^|;)[ \t]*+\w{1,40}+[ \t]*+=[ \t]*+"
    r"(?:[0-9][0-9,_]*+[ \t×*·x]*+(?:leaf|leaves|leafs)\b|chain\b[ \t]++(?:of )?[0-9])",
    re.IGNORECASE | re.MULTILINE,
)
_DEFINITION = re.compile(r"(?:\s*+#[^\n]*+)*+\s*+\w++[ \t]*+=")


def fit(source: Source) -> int:
    """Certain if it reads as patterns. With a fault, it must have counted leaves or a chain."""
    text = fields.visible(source.text[:100_000])
    if not _DEFINITION.match(text):
        return NONE
    try:
        read_patterns(text)
    except InputError:
        return STRONG if _TELLING.search(text) else NONE
    return CERTAIN


def read(source: Source) -> Draft:
    """A draft that holds nothing but the patterns."""
    return Draft(pattern=read_patterns(fields.visible(source.text)))
