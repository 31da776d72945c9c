"""GML. networkx's reader refuses repeated labels and edges, which real files are full of."""

import html
import re
from typing import Any

from cacap_core.formats.attributed import assemble, node_attributes
from cacap_core.formats.decoding import line_at, require_shallow
from cacap_core.formats.draft import Draft, described_pairs, settings_of
from cacap_core.formats.fit import CERTAIN, NONE
from cacap_core.formats.source import Source
from cacap_core.model.errors import InputError
from cacap_core.model.instance import Instance

_TOKEN = re.compile(r'#[^\n]*|"[^"]*"?|[\[\]]|[^\s\[\]"]+')
_GRAPH = re.compile(r"^[ \t]*+graph\s*+\[", re.MULTILINE)
_GRAPH_AFTER_KEYS = re.compile(
    r'(?:\s*+(?:#[^\n]*+|\w++\s*+"[^"]*+"|\w++\s++[-+.\d]++))*+\s*+graph\s*+\[\s*+\w++\s++["\w\[]',
    re.IGNORECASE,
)
_KEY = re.compile(r"[^\W\d][\w.-]*")
Block = list[tuple[str, Any]]


def _parse(text: str) -> Block:
    stack: list[Block] = [[]]
    key = None
    for match in _TOKEN.finditer(text):
        token = match[0]
        if token[0] == "#":
            continue
        if key is None and token == "]" and len(stack) > 1:
            stack.pop()
        elif key is None and _KEY.fullmatch(token):
            key = token.lower()
        elif key is None or token == "]" or token.count('"') == 1:
            raise InputError(
                f"Line {line_at(text, match.start())}: GML needs a key and its value here, not "
                f"{token[:30].split()[0]}. Look for a missing quote, bracket or value."
            )
        else:
            value: Any = [] if token == "[" else html.unescape(token.strip('"'))
            stack[-1].append((key, value))
            key = None
            if token == "[":
                stack.append(value)
                require_shallow(len(stack))
    if len(stack) > 1 or key:
        raise InputError("The GML ends before its last “]”. The file may be cut off: get it again.")
    return stack[0]


def _blocks(block: Block, key: str) -> list[Block]:
    return [value for name, value in block if name == key and isinstance(value, list)]


def _values(block: Block) -> dict[str, str]:
    return {key: value for key, value in block if isinstance(value, str)}


def fit(source: Source) -> int:
    """“graph [” starts a line, or follows keys such as Creator. DOT has it too, and goes first."""
    return CERTAIN if _GRAPH.search(source.text) or _GRAPH_AFTER_KEYS.match(source.text) else NONE


def read(source: Source) -> Draft:
    """The first graph of a GML file."""
    graphs = _blocks(_parse(source.text), "graph")
    if not graphs:
        raise InputError("The GML has no “graph [ … ]”. Put its nodes and edges into one.")
    nodes: dict[str, dict[str, str]] = {}
    for block in _blocks(graphs[0], "node"):
        drawn = {k: v for part in _blocks(block, "graphics") for k, v in _values(part).items()}
        attributes = drawn | _values(block)
        id = attributes.get("id", attributes.get("label"))
        if id is None or id in nodes:
            raise InputError(f"GML node number {len(nodes) + 1} needs an id of its own. Add one.")
        nodes[id] = attributes
    described = map(_values, _blocks(graphs[0], "edge"))
    edges = ((edge.get("source"), edge.get("target"), edge) for edge in described)
    about = _values(graphs[0])
    draft = assemble(about, nodes, edges, about.get("directed") == "1")
    draft.note_other_graphs(len(graphs))
    return draft


def _written(attributes: dict[str, Any]) -> str:
    def value(part: Any) -> str:
        if isinstance(part, str):
            return '"' + re.sub(r'[^ -~]|["&]', lambda c: f"&#{ord(c[0])};", part) + '"'
        return re.sub(r"^(-?\d+)e", r"\1.0e", repr(part))

    return " ".join(f"{key} {value(part)}" for key, part in attributes.items())


def write(instance: Instance) -> str:
    """ASCII GML, marked as a multigraph so that networkx reads it too."""
    number = {v: i for i, v in enumerate(instance.nodes)}
    lines = ["graph [", f"  multigraph 1 {_written(settings_of(instance))}"]
    for v, more in node_attributes(instance).items():
        lines.append(f"  node [ {_written({'id': number[v], 'label': v, **more})} ]")
    for u, v, about in described_pairs(instance):
        lines.append(f"  edge [ source {number[u]} target {number[v]} {_written(about)} ]")
    return "\n".join([*lines, "]", ""])
