"""The DOT language, in one pass. pydot's grammar backtracks, and is too slow for the limits.

graph     : [strict] (graph | digraph) [ID] '{' statement* '}'
statement : (graph | node | edge) attributes | ID '=' ID | end (('--' | '->') end)* [attributes]
end       : ID [':' ID [':' ID]] | [subgraph [ID]] '{' statement* '}'
"""

import html
import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from itertools import islice, pairwise, product
from typing import Any

from cacap_core.formats.attributed import USED
from cacap_core.formats.decoding import line_at, require_shallow
from cacap_core.model import limits
from cacap_core.model.errors import InputError

_TOKEN = re.compile(
    r'(?P<skip>//[^\n]*|/\*.*?(?:\*/|\Z)|#[^\n]*|[\u200b\u2060])|"(?P<quoted>(?:[^"\\]|\\.)*+)"'
    r"|<(?P<html>(?:[^<>]|<[^<>]*+>)*+)>|--|->|(?P<word>-?(?:[\w.]|[^\x00-\x7f\s])++)|\S",
    re.DOTALL,
)
_KEYWORDS = {"strict", "graph", "digraph", "subgraph", "node", "edge"}
_KEPT = USED | {"style", "shape"}
_NAMES = ("id", "string")
Attributes = dict[str, Any]


@dataclass
class Graph:
    """Nodes and edges, each with the attributes that hold for it."""

    strict: bool
    directed: bool
    attributes: Attributes = field(default_factory=dict)
    nodes: dict[str, Attributes] = field(default_factory=dict)
    edges: list[tuple[str, str, Attributes]] = field(default_factory=list)


@dataclass
class _Scope:
    """A graph or subgraph. One that is opened again keeps its nodes and its defaults."""

    parent: "_Scope | None" = None
    own: dict[str, Attributes] = field(
        default_factory=lambda: {"graph": {}, "node": {}, "edge": {}}
    )
    members: dict[str, None] = field(default_factory=dict)
    named: dict[str, "_Scope"] = field(default_factory=dict)

    def defaults(self, kind: str) -> Attributes:
        return (self.parent.defaults(kind) if self.parent else {}) | self.own[kind]

    def add(self, name: str) -> None:
        if name not in self.members:
            self.members[name] = None
            if self.parent:
                self.parent.add(name)


def opens_a_graph(text: str) -> bool:
    """Whether the first tokens are those of a graph."""
    kinds = " ".join(kind for kind, _, _ in islice(_tokens(text), 4))
    return bool(re.match(r"(strict )?(di)?graph ((id|string) )?\{", kinds))


def parse(text: str) -> tuple[Graph, int]:
    """The first graph, and how many there are."""
    parser = _Parser(text)
    return parser.first_graph(), 1 + parser.other_graphs()


def _tokens(text: str) -> Iterator[tuple[str, str, int]]:
    """(kind, text, offset). A name is an "id" or a "string"; any other token is its own kind."""
    for match in _TOKEN.finditer(text):
        if match["quoted"] is not None:
            unescaped = re.sub(r'\\(["\\])|\\\n', lambda m: m[1] or "", match["quoted"])
            yield "string", unescaped, match.start()
        elif match["html"] is not None:
            words = re.sub("<[^>]*>", " ", match["html"]).split()
            yield "id", html.unescape(" ".join(words)[:1000]), match.start()
        elif match["word"] and match[0].lower() not in _KEYWORDS:
            yield "id", match[0], match.start()
        elif not match["skip"]:
            yield match[0].lower(), match[0], match.start()
    while True:
        yield "end", "the end of the file", len(text)


class _Parser:
    def __init__(self, text: str) -> None:
        self._text, self._tokens = text, _tokens(text)
        self._kind, self._value, self._offset = next(self._tokens)
        self._graph = Graph(self._accept("strict"), self._kind == "digraph")
        self._between: dict[Collection[str], Attributes] = {}
        self._stated = 0

    def first_graph(self) -> Graph:
        self._expect("graph", "digraph")
        if self._kind in _NAMES:
            self._name()
        top = _Scope()
        self._block(top, 0)
        self._graph.attributes = top.own["graph"]
        return self._graph

    def other_graphs(self) -> int:
        self._accept(";")
        if self._kind not in ("strict", "graph", "digraph"):
            self._expect("end")
        depth = number = 0
        while self._kind != "end":
            number += self._kind == "{" and not depth
            depth += {"{": 1, "}": -1}.get(self._kind, 0)
            self._accept(self._kind)
        return number

    def _accept(self, *kinds: str) -> bool:
        found = self._kind in kinds
        if found:
            self._kind, self._value, self._offset = next(self._tokens)
        return found

    def _expect(self, *kinds: str) -> str:
        value = self._value
        if not self._accept(*kinds):
            names = {"id": "a name", "string": "text in quotes", "end": "nothing more"}
            raise InputError(
                f"Line {line_at(self._text, self._offset)}: DOT needs "
                f"{names.get(kinds[0], f'“{kinds[0]}”')} here, not “{value[:30]}”. Put names with "
                "spaces or signs in quotes, and close each bracket."
            )
        return value

    def _name(self) -> str:
        """A name. Quoted ones may be joined by +."""
        quoted, pieces = self._kind == "string", [self._expect(*_NAMES)]
        while quoted and self._accept("+"):
            pieces.append(self._expect("string"))
        return "".join(pieces)

    def _setting(self) -> str:
        """A value. Graphviz wants a keyword quoted here, but problem=edge is plain enough."""
        return self._expect(self._kind) if self._kind in _KEYWORDS else self._name()

    def _attributes(self) -> Attributes:
        found = {}
        while self._accept("["):
            while not self._accept("]"):
                key = self._name().lower()
                found[key] = self._setting() if self._accept("=") else "true"
                self._accept(",", ";")
        return {key: value[:1000] for key, value in found.items() if key in _KEPT}

    def _block(self, scope: _Scope, depth: int) -> None:
        require_shallow(depth)
        self._expect("{")
        while not self._accept("}"):
            kind = self._kind
            if self._accept("graph", "node", "edge"):
                scope.own[kind].update(self._attributes())
            elif not self._accept(";", ","):
                self._statement(scope, depth)

    def _statement(self, scope: _Scope, depth: int) -> None:
        chain: list[Collection[str]] = []
        while not chain or self._accept("--", "->"):
            if self._kind in ("subgraph", "{"):
                chain.append(self._subgraph(scope, depth).members)
                continue
            name = self._name()
            if not chain and self._accept("="):
                scope.own["graph"][name] = self._setting()
                return
            chain.append(self._nodes(name, scope))
        own = self._attributes()
        if len(chain) == 1 and isinstance(chain[0], list):
            for name in chain[0]:
                self._graph.nodes[name].update(own)
        for tails, heads in pairwise(chain):
            if tails and heads:
                self._connect(tails, heads, scope.defaults("edge"), own)

    def _subgraph(self, scope: _Scope, depth: int) -> _Scope:
        inner = _Scope(scope)
        if self._accept("subgraph") and self._kind in _NAMES:
            inner = scope.named.setdefault(self._name(), inner)
            if self._kind != "{":
                return inner
        self._block(inner, depth + 1)
        return inner

    def _nodes(self, first: str, scope: _Scope) -> list[str]:
        """Nodes between commas, without their ports."""
        names = [first]
        while self._kind in (":", ","):
            if self._accept(":"):
                self._name()
            elif self._accept(",") and self._kind in _NAMES:
                names.append(self._name())
        for name in names:
            if name not in self._graph.nodes:
                self._graph.nodes[name] = scope.defaults("node")
                limits.require_at_most(len(self._graph.nodes), limits.MAX_NODES, "nodes or more")
            scope.add(name)
        return names

    def _connect(
        self, tails: Collection[str], heads: Collection[str], defaults: Attributes, own: Attributes
    ) -> None:
        """In a strict graph, an edge that is stated again only gets more attributes."""
        graph = self._graph
        self._stated += len(tails) * len(heads)
        most = (limits.MAX_EDGES + limits.MAX_LINKS) * (2 if graph.strict or graph.directed else 1)
        limits.require_at_most(self._stated, most, "edges or more")
        for u, v in product(tails, heads):
            ends = (u, v) if graph.directed else frozenset((u, v))
            if graph.strict and ends in self._between:
                self._between[ends].update(own)
            else:
                self._between[ends] = defaults | own
                graph.edges.append((u, v, self._between[ends]))
