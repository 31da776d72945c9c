"""An instance as the user gave it: a network, its candidate links, and the problem to solve.

An instance may be unfinished (empty, disconnected, not yet a tree), because a drawing passes
through such states. The algorithms say what they miss when they are asked to run.
"""

import difflib
import itertools
import math
import re
import unicodedata
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from hashlib import blake2b
from os import PathLike
from typing import Any

import networkx as nx

from cacap_core.model import limits
from cacap_core.model.arguments import listed, wrong
from cacap_core.model.errors import InputError, LimitError
from cacap_core.model.patterns.text import read_patterns
from cacap_core.model.patterns.tree import PatternTree
from cacap_core.model.patterns.writing_out import WrittenOut, written_out
from cacap_core.model.words import count, dash, listing

Pair = tuple[str, str]
Point = tuple[float, float]
PROBLEMS = ("node", "edge", "steiner", "witness")
_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]+")


@dataclass(frozen=True)
class Instance:
    """Immutable and hashable. Make one with `Instance.of`, which checks and tidies its parts.

    A `pattern` stays for as long as it describes the tree. If it is too large to write out, the
    instance has no nodes. `tags` has the number in each link's tag, unless those are 1, 2, 3, ….

    `before` is the instance that a what-if has started from. Only a `Study` sets it, for pictures,
    which keep that instance's places and mark what differs.

    >>> Instance.of([("hub", "a"), ("hub", "b")], links=[("a", "b")]).nodes
    ('hub', 'a', 'b')
    """

    problem: str = "node"
    nodes: tuple[str, ...] = ()
    edges: tuple[Pair, ...] = ()
    links: tuple[Pair, ...] = ()
    terminals: tuple[str, ...] = ()
    final: tuple[str, ...] = ()
    root: str | None = None
    order: tuple[str, ...] = ()
    positions: tuple[tuple[str, Point], ...] = ()
    name: str = ""
    credit: str = ""
    notes: tuple[str, ...] = field(default=(), compare=False)
    pattern: PatternTree | None = None
    tags: tuple[int, ...] = ()
    before: "Instance | None" = field(default=None, compare=False, repr=False)

    def __post_init__(self) -> None:
        if len(self.tags) != len(self.links) or self.tags == tuple(range(1, len(self.tags) + 1)):
            object.__setattr__(self, "tags", ())
        if self.pattern is not None:
            own = WrittenOut(self.nodes, self.edges, self.final, self.root, self.order)
            if self.problem != "witness" or own != written_out(self.pattern):
                object.__setattr__(self, "pattern", None)

    @classmethod
    def of_pattern(cls, pattern: PatternTree, name: str = "") -> "Instance":
        """The tree that the patterns describe."""
        return cls("witness", **written_out(pattern)._asdict(), name=name, pattern=pattern)

    @classmethod
    def of(
        cls,
        edges: Iterable[Sequence[Any]],
        links: Iterable[Sequence[Any]] = (),
        *,
        problem: str = "node",
        nodes: Iterable[Any] = (),
        terminals: Iterable[Any] = (),
        final: Iterable[Any] = (),
        root: Any = None,
        order: Iterable[Any] = (),
        positions: Mapping[Any, Sequence[float]] | None = None,
        name: str = "",
        credit: str = "",
        notes: Iterable[str] = (),
        pattern: PatternTree | str | None = None,
        tags: Iterable[int] = (),
    ) -> "Instance":
        """Names become text; self-loops and repeated links are dropped, each with a note."""
        if problem not in PROBLEMS:
            raise InputError(f"Unknown problem “{problem}”. Choose from {listing(PROBLEMS)}.")
        remarks, edges = listed(notes, "notes"), listed(edges, "edges")
        nodes, terminals = listed(nodes, "nodes"), listed(terminals, "terminals")
        final, order = listed(final, "final"), listed(order, "order")
        if positions and not isinstance(positions, Mapping):
            raise wrong(positions, "positions", "a dict from nodes to points")
        if isinstance(pattern, str):
            pattern = read_patterns(pattern)
        if pattern and not edges:
            tree = written_out(pattern)
            nodes, edges, final = tree.nodes, tree.edges, (*tree.final, *final)
            root, order = tree.root if root is None else root, tuple(order) or tree.order
        all_edges = [_pair(edge, "edge") for edge in edges]
        all_links = [_pair(link, "link") for link in listed(links, "links")]
        known = dict.fromkeys([*map(name_of, nodes), *(v for edge in all_edges for v in edge)])
        limits.require_at_most(len(known), limits.MAX_NODES, "nodes")
        limits.require_at_most(len(all_edges), limits.MAX_EDGES, "edges")

        def existing(names: Iterable[Any], where: str) -> tuple[str, ...]:
            found = tuple(dict.fromkeys(map(name_of, names)))
            for node in found:
                if node not in known:
                    close = difflib.get_close_matches(node, known, n=1)
                    cure = f"Did you mean “{close[0]}”?" if close else "Give it an edge first."
                    raise InputError(f"{where} names “{node}”, which is not in the network. {cure}")
            return found

        distinct: dict[frozenset[str], int] = {}  # each with its place among all links
        for i, link in enumerate(all_links):
            existing(link, f"The link {dash(link)}")
            if link[0] != link[1]:
                distinct.setdefault(frozenset(link), i)
        numbers = _tag_numbers(listed(tags, "tags"), len(all_links))
        limits.require_at_most(len(distinct), limits.MAX_LINKS, "links")
        if loops := [u for u, v in all_edges + all_links if u == v]:
            remarks.append(f"Ignored {count(len(loops), 'self-loop')}, at {listing(loops)}.")
        if repeats := sum(u != v for u, v in all_links) - len(distinct):
            remarks.append(f"Ignored {count(repeats, 'repeated link')}.")
        points = {name_of(node): _point(node, at) for node, at in (positions or {}).items()}
        return cls(
            problem=problem,
            nodes=tuple(known),
            edges=tuple(edge for edge in all_edges if edge[0] != edge[1]),
            links=tuple(all_links[i] for i in distinct.values()),
            terminals=existing(terminals, "The list of terminals"),
            final=existing(final, "The list of final nodes"),
            root=None if root is None else existing([root], "The root")[0],
            order=existing(order, "The leaf order"),
            positions=tuple((node, points[node]) for node in known if node in points),
            name=_one_line(str(name))[: limits.MAX_NAME],
            credit=_one_line(str(credit))[: 2 * limits.MAX_NAME],
            notes=tuple(remarks),
            pattern=pattern,
            tags=tuple(numbers[i] for i in distinct.values()) if numbers else (),
        )

    @property
    def tag_numbers(self) -> Sequence[int]:
        """The number in each link's tag."""
        return self.tags or range(1, len(self.links) + 1)

    def tag(self, link: int) -> str:
        """What the link at this place is called in pictures and sentences."""
        return f"L{self.tag_numbers[link]}"

    def tagged_like(self, earlier: "Instance") -> "Instance":
        """With the tags that `earlier` has for the same links. Other links get the next numbers.

        >>> star = Instance.of(map(tuple, ("ha", "hb", "hc")), [("a", "b"), ("b", "c")])
        >>> replace(star, links=(("c", "b"), ("a", "c"))).tagged_like(star).tags
        (2, 3)
        """
        known = dict(zip(map(frozenset, earlier.links), earlier.tag_numbers, strict=True))
        fresh = itertools.count(max(known.values(), default=0) + 1)
        return replace(self, tags=tuple(known.get(frozenset(e)) or next(fresh) for e in self.links))

    @property
    def size(self) -> int:
        """The number of nodes, also of a pattern that is not written out."""
        return self.pattern.size if self.pattern else len(self.nodes)

    @property
    def counts(self) -> dict[str, int]:
        """How many there are of each: node, edge and link."""
        edges = self.size - 1 if self.pattern else len(self.edges)
        return {"node": self.size, "edge": edges, "link": len(self.links)}

    def require_written_out(self) -> None:
        """Refuse a pattern that is too large to have its nodes listed."""
        if self.size > len(self.nodes):
            raise LimitError(
                f"These patterns make a tree of {self.size:,} nodes, and only {limits.MAX_NODES:,} "
                "can be written out. The Lab's Patterns view scores it as it is. Use smaller "
                "numbers to see it node by node."
            )

    @property
    def unit(self) -> str:
        """The word for what is bought in this problem."""
        return "link" if self.has_links else "Steiner node"

    @property
    def has_links(self) -> bool:
        """Whether the problem is one of buying links for a network."""
        return self.problem in ("node", "edge")

    @property
    def is_small(self) -> bool:
        """Whether each single step on it takes a moment at most."""
        return len(self.nodes) + len(self.edges) + len(self.links) <= limits.SMALL

    @cached_property
    def fingerprint(self) -> str:
        """A short text for all but the name, the credit and the positions."""
        network = self.problem, self.nodes, self.edges, self.links
        parts = *network, self.terminals, self.final, self.root, self.order, str(self.pattern)
        return blake2b(ascii((*parts, *self.tags)).encode(), digest_size=16).hexdigest()

    @property
    def effective(self) -> "Instance":
        """The instance as its problem sees it. Where nodes fail, parallel edges are one edge."""
        has_copies = self.problem == "node" and len(self._distinct_edges) < len(self.edges)
        return replace(self, edges=self._distinct_edges) if has_copies else self

    @cached_property
    def _distinct_edges(self) -> tuple[Pair, ...]:
        distinct: dict[frozenset[str], Pair] = {}
        for edge in self.edges:
            distinct.setdefault(frozenset(edge), edge)
        return tuple(distinct.values())

    def graph(self, links: Iterable[Pair] = ()) -> "nx.Graph[str]":
        """The network plus `links`. An edge's `weight` counts its parallel copies."""
        graph: nx.Graph[str] = nx.Graph()
        graph.add_nodes_from(self.nodes)
        for u, v in (*self.edges, *links):
            graph.add_edge(u, v, weight=graph[u][v]["weight"] + 1 if graph.has_edge(u, v) else 1)
        return graph

    def largest_part(self) -> "Instance":
        """The instance cut down to the largest connected part of its network."""
        keep: set[str] = max(nx.connected_components(self.graph()), key=len, default=set())
        return self.restricted_to(keep)

    def restricted_to(self, keep: set[str]) -> "Instance":
        """The instance with only these nodes."""
        return replace(
            self,
            nodes=tuple(v for v in self.nodes if v in keep),
            edges=tuple(edge for edge in self.edges if keep.issuperset(edge)),
            links=tuple(link for link in self.links if keep.issuperset(link)),
            terminals=tuple(v for v in self.terminals if v in keep),
            final=tuple(v for v in self.final if v in keep),
            root=self.root if self.root in keep else None,
            order=tuple(v for v in self.order if v in keep),
            positions=tuple(entry for entry in self.positions if entry[0] in keep),
            notes=(),
        ).tagged_like(self)


def require_instance(value: object) -> None:
    """Refuse anything else, and name the function that makes an instance of it."""
    if not isinstance(value, Instance):
        cure = "Make one with load, loads or Instance.of."
        if isinstance(value, str | bytes | PathLike):
            cure = "Read a file with load(path), or a file's text with loads(text)."
        elif isinstance(value, nx.Graph):
            cure = "Make one with from_networkx(graph)."
        raise wrong(value, "instance", "an Instance", cure)


def named_links(links: Any) -> list[Pair]:
    """A caller's links, with their ends as names."""
    rows = listed(links, "links")
    twos = (tuple(row) if isinstance(row, Collection) and len(row) == 2 else row for row in rows)
    return [_pair(row, "link") for row in twos]


def name_of(value: Any) -> str:
    """A node's name as text, so that 1 and "1" are one node."""
    if isinstance(value, bool | list | dict) or value is None:
        raise InputError(f"{str(value)[:40]} cannot name a node. Use text or a number.")
    text = _one_line(str(value))
    if not text:
        raise InputError("A node has an empty name. Give every node a name.")
    if len(text) > limits.MAX_NAME:
        raise InputError(
            f"The name “{text[:30]}…” is longer than {limits.MAX_NAME} characters. Shorten it."
        )
    return text


def _one_line(text: str) -> str:
    return unicodedata.normalize("NFC", _UNPRINTABLE.sub(" ", text)).strip()


def _pair(ends: Any, what: str) -> Pair:
    if not isinstance(ends, list | tuple) or len(ends) != 2:
        raise InputError(f'The {what} {str(ends)[:60]} is not two nodes. Write it as ["a", "b"].')
    return name_of(ends[0]), name_of(ends[1])


def _tag_numbers(tags: Sequence[Any], links: int) -> Sequence[int]:
    cure = "Give each link a number of its own, or leave the tags out."
    if tags and len(tags) != links:
        raise InputError(f"There are {count(len(tags), 'tag')} for {count(links, 'link')}. {cure}")
    seen: set[int] = set()
    for tag in tags:
        if type(tag) is not int or not 0 < tag <= limits.MAX_TAG:
            span = f"whole number from 1 to {limits.MAX_TAG:,}"
            raise InputError(f"The tag “{str(tag)[:40]}” is no {span}. {cure}")
        if tag in seen:
            raise InputError(f"Two links have the tag {tag}. {cure}")
        seen.add(tag)
    return tags


def _point(node: Any, at: Any) -> Point:
    try:
        x, y = (float(value) for value in at)
    except (TypeError, ValueError, OverflowError):
        x = y = math.nan
    if isinstance(at, str) or not (abs(x) < 1e12 and abs(y) < 1e12):
        raise InputError(f"The position of “{node}” is not two numbers. Write it as [10, 25].")
    return x, y
