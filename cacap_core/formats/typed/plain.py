"""Edge lists as people type them, with optional sections such as `edges` and `links`."""

import re
from collections.abc import Iterator
from functools import cache, partial
from typing import Any

from cacap_core.formats import headers
from cacap_core.formats.decoding import require_shallow_brackets
from cacap_core.formats.draft import (
    LISTS,
    SETTINGS,
    Draft,
    needs_node_list,
    settings_of,
)
from cacap_core.formats.fit import FAIR, GOOD, Guess
from cacap_core.formats.nested import brackets, lists, parts
from cacap_core.formats.source import Source
from cacap_core.formats.typed import fields, habits, pairs
from cacap_core.formats.typed.lines import SECTIONS, Line, setting_in
from cacap_core.model.errors import InputError, LimitError
from cacap_core.model.instance import Instance


def guesses(source: Source) -> Iterator[Guess]:
    """Any pairs are a fair edge list. The first may be a header, if nothing else touches it."""
    whole = cache(partial(read, source))
    yield Guess(FAIR, whole)
    if source.choices.header is None and not source.own and _may_have_a_header(source.lines):
        draft = whole()
        if len(draft.edges) > 1 and not draft.name:
            fit = headers.fit(draft.edges[0], draft.edges[1:], source, draft.links)
            # A table knows more about its header, and so goes first.
            yield Guess(min(fit, GOOD), lambda: read(source.choosing(header=True)))


def _may_have_a_header(lines: list[Line]) -> bool:
    """Whether the first line is a pair, and its header is not left to the reader of tables."""
    if len(lines) < 2 or lines[0].is_marker:
        return False
    words, separator = fields.split(lines[0].text)
    is_a_table = (
        separator in ("comma", "semicolon", "tab") and fields.split(lines[-1].text)[1] == separator
    )
    return not is_a_table and pairs.is_pair(pairs.hyphenated(lines[0].text) or words)


def read(source: Source) -> Draft:
    """Each line is a heading, a setting such as `problem: edge`, or entries of its section."""
    draft = Draft(header=bool(source.choices.header), notes=dict.fromkeys(source.typed.notes))
    lines = source.lines
    if not source.own:
        lines = habits.in_signs(habits.as_plain_text(lines), draft)
    if nodes := habits.listed_nodes(lines):
        draft.lists["nodes"], lines = nodes, lines[len(nodes) :]
    elif source.choices.header is None and lines and not lines[0].is_marker:
        _require_both_ends(lines[0])
        lines = habits.without_title(lines, draft)
        if len(lines) < len(source.lines):
            draft.header = None  # “no header” would make an edge of the title
    add_lines(draft, lines)
    if not draft.edges and not draft.lists["nodes"] and not draft.problem and not draft.links:
        raise InputError("The input has no edges. Give one edge a line, such as “a b”.")
    return draft


def add_lines(draft: Draft, lines: list[Line], section: str = "edges") -> None:
    """Add typed lines, the first of which belong to `section`."""
    headed = any(line.heading and line.heading.section == "edges" for line in lines)
    for number, text, _, heading in habits.without_weights(habits.with_quoted_names(lines), draft):
        if setting := setting_in(text):
            setattr(draft, *setting)
            continue
        here = section
        # In a list of nodes, a lone word such as “tree” is a node.
        if heading and (section not in LISTS or heading.marked or heading.word in SECTIONS):
            here, text = heading.section, heading.rest
            # With no heading of their own, the edges go on after a line like “terminals: a b”.
            section = section if text and here in LISTS and not headed else here
        try:
            _add(draft, here, text, number, listed=bool(heading))
        except LimitError:
            raise
        except InputError as error:
            reason = re.sub(r"^Line \d+: ", "", str(error))
            raise InputError(f"Line {number}: {reason}") from error


def _require_both_ends(line: Line) -> None:
    words = fields.split(line.text)[0]
    if "kind" in words and len({"source", "target"} & set(words)) == 1:
        raise InputError(
            f"Line {line.number}: the header needs both a source and a target column. Add the "
            "other."
        )


def _add(draft: Draft, section: str, line: str, number: int, listed: bool) -> None:
    if not line.strip("[](){}, "):
        require_shallow_brackets(line)
    elif section == "positions":
        name, *at = fields.split(line)[0]
        if len(at) != 2 or not all(map(fields.is_number, at)):
            raise InputError("a position is a name and two numbers. Write it as “a 10 25”.")
        draft.positions[fields.unquoted(name)] = at
    elif section in LISTS:
        if line[0] in "[{" and (groups := _groups(line)):
            draft.lists[section] += parts.names_in(entry for group in groups for entry in group)
        else:
            draft.lists[section] += (fields.unquoted(w) for w in fields.split(line)[0] if w)
    elif groups := _groups(line):
        for group in groups:
            is_list = any(isinstance(entry, lists.SEQUENCE) for entry in group) or len(group) > 3
            lists.add_pairs(draft, section[:-1], group if is_list else [group], number)
    elif section == "links" and (tagged := pairs.with_tag(line)):
        u, v, tag = tagged
        draft.connect(u, v, "link", number, tag)
    else:
        pairs.add_line(draft, section[:-1], line, number, listed)


def _groups(line: str) -> list[Any]:
    """The values on a line that has nothing outside brackets. A list may run over more lines."""
    if line[0] not in "[({" or line[-1] not in "])}":
        return []
    require_shallow_brackets(line)
    signs = re.sub(r""""[^"]*+"|'[^']*+'""", "", line)
    surplus = sum(map(signs.count, "[({")) - sum(map(signs.count, "])}"))
    inner = line[surplus:] if surplus >= 0 else line[:surplus]
    if inner == line and re.search(rf"[)\]}}]\s*+({fields.ARROW}|[-–—])", signs):
        return []
    values = [statement.value for statement in brackets.parse(inner)]
    return values if all(isinstance(value, lists.SEQUENCE) for value in values) else []


def write(instance: Instance, positions: bool = True) -> str:
    """Settings, then one section after another."""

    def name(v: str) -> str:
        return f'"{v}"' if v.lower() in (*SECTIONS, *SETTINGS) else fields.quoted(v)

    def tag(link: int) -> str:
        return f" {instance.tag(link)}" if instance.tags else ""

    sections = {
        "nodes": [name(v) for v in instance.nodes] if needs_node_list(instance) else [],
        "edges": [f"{name(u)} {name(v)}" for u, v in instance.edges],
        "links": [f"{name(u)} {name(v)}{tag(i)}" for i, (u, v) in enumerate(instance.links)],
        **{key: [name(v) for v in getattr(instance, key)] for key in LISTS[1:]},
        "positions": [f"{name(v)} {x} {y}" for v, (x, y) in instance.positions if positions],
    }
    lines = [f"{key}: {fields.quoted(value)}" for key, value in settings_of(instance).items()]
    for heading, entries in sections.items():
        lines += ["", heading, *entries] if entries else []
    return "\n".join(lines) + "\n"
