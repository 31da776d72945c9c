"""Splitting one typed line into names."""

import re

_QUOTED = r'"(?:[^"]|"")*+"|“[^”]*+”'
# The first of these that occurs outside quotes separates the line's fields.
_SEPARATORS = {
    "arrow": r"<->|--+>?|->|→|↔",
    "tab": r"\t+",
    "semicolon": r";",
    "comma": r",",
    "dash": r"(?<=\s)[-–—|](?=\s)",
    "space": r"\s+",
}
_SPLITTERS = {
    name: re.compile(rf"(?<!\w)(?:{_QUOTED})|({pattern})") for name, pattern in _SEPARATORS.items()
}
_COMMENT = re.compile(rf"(?<!\w)(?:{_QUOTED})|((?<=\s)(?:#|//)\s.*)")


def without_comment(line: str) -> str:
    """A comment after a name needs a space on each side of its #, since C# and #7 are names."""
    return _COMMENT.sub(lambda match: "" if match[1] else match[0], line)


def split(line: str) -> tuple[list[str], str]:
    """The fields, still quoted, and the name of the separator between them."""
    for name, splitter in _SPLITTERS.items():
        cuts = [match for match in splitter.finditer(line) if match[1]]
        if cuts:
            starts, ends = [0, *(m.end() for m in cuts)], [*(m.start() for m in cuts), len(line)]
            return [line[a:b].strip() for a, b in zip(starts, ends, strict=True)], name
    return [line], "space"


def unquoted(field: str) -> str:
    """A field's text."""
    if re.fullmatch(_QUOTED, field):
        return field[1:-1].replace('""', '"')
    return field


def quoted(name: str) -> str:
    """A name as it is if it is one plain word, else in quotes."""
    return name if re.fullmatch(r"\w[\w.]*", name) else '"' + name.replace('"', '""') + '"'


def is_number(field: str) -> bool:
    """Whether the field could be a weight."""
    return bool(re.fullmatch(r"[-+]?(\d+[.,]?\d*|\.\d+)([eE][-+]?\d+)?", unquoted(field)))
