"""Splitting one typed line into names."""

import re

from cacap_core.model.errors import LimitError

QUOTED = r'"(?:[^"]|"")*+"|“[^“”]*+”|„[^„“”]*+[“”]'
TUPLE = r"\([^()]*+\)"
ARROW = r"<[-=]++>|--++>?|->|(?<!=)=++>|[→↔⟶⟷⇒⇔]"
NUMBER = r"[-+]?(?:\d++[.,]?\d*+|\.\d++)(?:[eE][-+]?\d++)?"
# The first of these that occurs outside quotes and tuples separates the line's fields.
_SEPARATORS = {
    "arrow": ARROW,
    "tab": r"\t+",
    "semicolon": r";",
    "comma": r",",
    "dash": r"(?<=\s)[-‐‑–—―−|~](?=\s)",
    "space": r"\s+",
}
_SPLITTERS = {
    name: re.compile(rf"(?<!\w)(?:{QUOTED}|{TUPLE})|({pattern})")
    for name, pattern in _SEPARATORS.items()
}
_SIGNS = {name: re.compile(pattern) for name, pattern in _SEPARATORS.items()}
_LONGEST_LINE = 1_000_000
_WORDS = re.compile(r"[\w.]++(?: [\w.]++)*+")
_COMMENT = re.compile(rf"(?<!\w)(?:{QUOTED})|((?<=\s)(?:#|//)\s.*)")
_SPACES = re.compile("[\u00a0\u1680\u2000-\u200a\u202f\u205f\u2800\u3000]")
# Joiners belong to Persian words and to emoji, so they go only at the ends of a word.
_UNSEEN = re.compile(
    "[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060-\u2069]"
    r"|(?<![^\x00-\x7f])[\u200c\u200d]+|[\u200c\u200d](?![^\x00-\x7f])"
)
_WIDE = str.maketrans("，；：（）、", ",;:(),")


def visible(text: str) -> str:
    """Text as it looks: every space is a plain one, and characters without width are gone."""
    return text if text.isascii() else _UNSEEN.sub("", _SPACES.sub(" ", text))


def tidied_outside_quotes(line: str) -> str:
    """A line as it looks, and with the wide punctuation of Chinese and Japanese made narrow."""
    if line.isascii():
        return line
    parts = re.split(f"({QUOTED})", line)
    return "".join(p if i % 2 else visible(p).translate(_WIDE) for i, p in enumerate(parts))


def without_comment(line: str) -> str:
    """A comment after a name needs a space on each side of its #, since C# and #7 are names."""
    if "#" not in line and "//" not in line:
        return line
    return _COMMENT.sub(lambda match: "" if match[1] else match[0], line)


def split(line: str) -> tuple[list[str], str]:
    """The fields, still quoted, and the name of the separator between them."""
    if len(line) > _LONGEST_LINE:
        raise LimitError(
            f"A line has more than {_LONGEST_LINE:,} characters, which is the limit for an edge "
            "list. Give one pair a line."
        )
    if _WORDS.fullmatch(line):  # nearly every line of a large file
        return line.split(" "), "space"
    for name, splitter in _SPLITTERS.items():
        if not _SIGNS[name].search(line):
            continue
        cuts = [match for match in splitter.finditer(line) if match[1]]
        if cuts:
            starts, ends = [0, *(m.end() for m in cuts)], [*(m.start() for m in cuts), len(line)]
            return [line[a:b].strip() for a, b in zip(starts, ends, strict=True)], name
    return [line], "space"


def unquoted(field: str) -> str:
    """A field's text."""
    if field[:1].isalnum():
        return field
    if re.fullmatch(QUOTED, field):
        return field[1:-1].replace('""', '"')
    if re.fullmatch(r"'[^']+'|‘[^’]+’|`[^`]+`", field):
        return field[1:-1]
    return field


def quoted(name: str) -> str:
    """A name as it is if it is one plain word, else in quotes."""
    return name if re.fullmatch(r"\w[\w.]*", name) else '"' + name.replace('"', '""') + '"'


def is_balanced(field: str) -> bool:
    """Whether a field closes as many brackets as it opens."""
    return all(field.count(opener) == field.count(closer) for opener, closer in ("()", "[]", "{}"))


def is_number(field: str) -> bool:
    """Whether the field could be a weight."""
    return bool(re.fullmatch(NUMBER, unquoted(field)))
