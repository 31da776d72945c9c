"""Mermaid flowcharts. A dotted line is a link."""

import html
import re
from collections.abc import Iterator
from itertools import product
from typing import Any

from cacap_core.formats.attributed import Edge, assemble
from cacap_core.formats.decoding import line_at
from cacap_core.formats.draft import Draft
from cacap_core.formats.fit import CERTAIN, NONE
from cacap_core.formats.source import Source
from cacap_core.formats.typed import fields
from cacap_core.model import limits
from cacap_core.model.errors import InputError

_HEAD = re.compile(
    r"\s*+(?:---\n(?P<front>(?:[^\n]*+\n){0,40}?)---\s*+)?(?:%%[^\n]*+\s*+)*+"
    r"(?:graph|flowchart(?:-elk)?)(?:[ \t]++(?P<way>T[BD]|BT|LR|RL))?[ \t]*+(?=[;\n]|$)"
)
_STATEMENT = re.compile(r'%%.*|((?:"[^"]*+"|\[[^\[\]]*+\]|[^;])++)')
_OTHER = re.compile(r"(style|classDef|class|click|linkStyle|direction|accTitle|accDescr)[ :]|end$")
_NODE = re.compile(
    r"\s*+(?P<id>\w++(?:[-./]\w++)*+)"
    r'(?:\s?[\[({>]++[/\\]?(?:"(?P<quoted>[^"]*+)"|(?P<label>[^\[\](){}]*+))[/\\]?[\])}]++'
    r"|@\{(?P<data>[^{}]*+)\})?(?::::\w++)?\s*+(?P<more>&)?"
)
_LINE = re.compile(
    r"(?:\w++@)?[<xo]?(?P<line>(?:--|==|-\.)[^-=.>].{0,200}?(?:-{2,}+|={2,}+|\.-)"
    r"|-\.++-|-{2,}+|={2,}+|~{3,}+)"
    r"(?P<arrow>>|[xo](?=\s))?\s*+(?:\|[^|]*+\|)?"
)


def fit(source: Source) -> int:
    """It starts with “graph TD” or “flowchart LR”."""
    head = _HEAD.match(source.opening)
    if not head or source.opening[head.end() :].lstrip().startswith(("{", "[")):
        return NONE
    return CERTAIN if head["way"] or re.search(r"--[->]|-\.|==", source.opening) else NONE


def read(source: Source) -> Draft:
    """The nodes by their labels, and the lines between them. Subgraphs only group nodes."""
    head = _HEAD.match(source.text)
    start = head.end() if head else 0
    nodes, edges = dict[str, dict[str, Any]](), list[Edge]()
    first = line_at(source.text, start)
    for number, line in enumerate(fields.visible(source.text[start:]).split("\n"), first):
        for statement in filter(None, map(str.strip, _STATEMENT.findall(line.strip()))):
            if not _OTHER.match(statement) and not statement.startswith("subgraph "):
                edges += _chain(statement, number, nodes, len(edges))
    draft = assemble({}, nodes, edges, any(more["directed"] for *_, more in edges))
    if head and (title := re.search(r"^title:(.*)", head["front"] or "", re.MULTILINE)):
        draft.name = fields.unquoted(title[1].strip())
    return draft


def _chain(
    statement: str, number: int, nodes: dict[str, dict[str, Any]], so_far: int
) -> Iterator[Edge]:
    """The edges of “a --- b & c -.- d”."""
    at, tails, heads, line = 0, list[str](), list[str](), None
    while node := _NODE.match(statement, at):
        nodes.setdefault(node["id"], {}).update(_label(node))
        heads.append(node["id"])
        at = node.end()
        if node["more"]:
            continue
        if line and not line["line"].startswith("~"):  # ~~~ is invisible
            so_far += len(tails) * len(heads)
            limits.require_at_most(so_far, limits.MAX_EDGES + limits.MAX_LINKS, "edges or more")
            kind = "link" if line["line"].startswith("-.") else "edge"
            about = {"kind": kind, "directed": line["arrow"] == ">"}
            yield from ((u, v, about) for u, v in product(tails, heads))
        if at == len(statement):
            return
        if not (line := _LINE.match(statement, at)):
            break
        at, tails, heads = line.end(), heads, []
    place = statement[at:][:30] or statement[-30:]
    raise InputError(
        f"Line {number}: Mermaid needs a node or a line at “{place}”. Write an edge as a --- b, "
        'and a name with spaces or signs as a["New York"].'
    )


def _label(node: re.Match[str]) -> dict[str, str]:
    given = re.search(r'label: *+"([^"]*+)"', node["data"] or "")
    label = given[1] if given else node["quoted"] or (node["label"] or "").rstrip("/\\")
    label = re.sub(r"<br ?/?>", " ", label)
    label = re.sub(
        r"#(\w+);", lambda m: html.unescape(f"&{'#' * m[1].isdigit()}{m[1][:9]};"), label
    )
    return {"label": label} if label else {}
