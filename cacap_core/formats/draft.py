"""What a reader has found so far. Every format ends here, so all follow the same rules."""

import itertools
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import Any

from cacap_core.model import limits
from cacap_core.model.errors import InputError, LimitError
from cacap_core.model.instance import Instance, Pair, name_of
from cacap_core.model.patterns.tree import PatternTree
from cacap_core.model.words import count, dash

LISTS = ("nodes", "terminals", "final", "order")
SETTINGS = ("problem", "name", "credit", "root")
TAG_KEY = "cacaptag"  # as a column or an attribute, since other programs have a “tag” of their own
WEIGHTS_IGNORED = "Weights are ignored: every link costs 1."
DIRECTIONS_IGNORED = "Directions are ignored: arcs both ways between two nodes are one edge."
PATTERN_IGNORED = (
    'The tree differs from "pattern", so it is kept node by node. To use the pattern alone, delete '
    '"edges", "root", "final" and "order".'
)
_WHOLE = re.compile(r"-?[0-9]{1,15}(?P<fraction>[.,]0*|(?:\.[0-9]+)?[eE]\+[01][0-9])?")


@dataclass
class Draft:
    """The parts of an instance, with the limits checked as they arrive.

    `title` names the format, where a reader knows better than the catalogue. `columns` has the
    heading of each of a table's two end columns, by its number from 1. `tags` has the number in a
    link's tag, by the link's place, where the content gives one.
    """

    edges: list[Pair] = field(default_factory=list)
    links: list[Pair] = field(default_factory=list)
    lists: dict[str, list[Any]] = field(default_factory=lambda: {name: [] for name in LISTS})
    positions: dict[Any, Any] = field(default_factory=dict)
    problem: str | None = None
    name: str = ""
    credit: str = ""
    root: Any = None
    directed: bool = False
    notes: dict[str, None] = field(default_factory=dict)
    link_lines: dict[Pair, int] = field(default_factory=dict)
    title: str = ""
    header: bool | None = None
    columns: dict[int, str] = field(default_factory=dict)
    pattern: PatternTree | None = None
    tags: dict[int, int] = field(default_factory=dict)

    def connect(self, u: Any, v: Any, kind: str = "edge", line: int = 0, tag: str = "") -> None:
        """Add an edge or a link. Only a link keeps its `tag`, such as L7."""
        pair = name_of(u), name_of(v)
        pairs = self.links if kind == "link" else self.edges
        pairs.append(pair)
        if kind == "link" and line:
            self.link_lines.setdefault(pair, line)
        if kind == "link" and tag:
            self.tags[len(pairs) - 1] = _number_in(tag, pair)
        if len(pairs) > limits.MAX_EDGES:
            most = limits.MAX_LINKS if kind == "link" else limits.MAX_EDGES
            raise LimitError(
                f"The input has more than {most:,} {kind}s, which is the limit. "
                "Use a smaller instance."
            )

    def connect_neighbours(self, arcs: Iterable[Pair], kind: str = "edge") -> None:
        """Add the edges of a listing in which each may appear from both of its ends."""
        for u, v in undirected(arcs):
            self.connect(u, v, kind)

    def number_nodes(self, size: int, first: int = 1) -> None:
        """Give the network `size` numbered nodes."""
        limits.require_at_most(size, limits.MAX_NODES, "nodes")
        self.lists["nodes"] = [str(v) for v in range(first, first + size)]

    def names(self) -> list[str]:
        """The ends of all edges and links, each once."""
        return list(dict.fromkeys(v for pair in self.edges + self.links for v in pair))

    def mend_whole_numbers(self) -> None:
        """If all names are whole numbers, 2.0 is 2: tables save a column with gaps like that."""
        found = [_WHOLE.fullmatch(name) for name in self.names()]
        values = {m[0]: float(m[0].replace(",", ".")) for m in found if m and m["fraction"]}
        if not values or not all(found) or not all(v.is_integer() for v in values.values()):
            return
        whole = {name: str(int(value)) for name, value in values.items()}

        def mended(pair: Pair) -> Pair:
            return whole.get(pair[0], pair[0]), whole.get(pair[1], pair[1])

        self.edges, self.links = list(map(mended, self.edges)), list(map(mended, self.links))
        self.link_lines = {mended(link): line for link, line in self.link_lines.items()}
        self.lists = {key: [whole.get(v, v) for v in names] for key, names in self.lists.items()}
        self.positions = {whole.get(v, v): at for v, at in self.positions.items()}
        self.root = whole.get(self.root, self.root)
        self.note("Read {} as {}, and so on for all whole numbers.".format(*min(whole.items())))

    def note_other_graphs(self, number: int) -> None:
        """Say that a file with `number` graphs was read up to the end of the first."""
        if number > 1:
            self.note(
                f"The file holds {count(number, 'graph')}, and only the first was read. To read "
                "the second, put it into a file of its own."
            )

    def note(self, text: str) -> None:
        """Tell the user about something that was ignored or mended."""
        self.notes[text] = None

    def instance(self, problem: str | None = None) -> Instance:
        """The finished instance. Without a stated problem, its parts suggest one."""
        if self.directed:
            self.note(DIRECTIONS_IGNORED)
            self.edges = list(undirected(self.edges))
        known = {*map(name_of, self.lists["nodes"]), *(v for edge in self.edges for v in edge)}
        if self.link_lines and not known:
            raise InputError(
                "The input has links, but no network. Add the edges, or load the network first "
                "and then this as its links."
            )
        for link, line in self.link_lines.items():
            for end in (end for end in link if end not in known):
                raise InputError(
                    f"Line {line}: the link {dash(link)} names “{end}”, which is not in the "
                    "network. Check the spelling, or give that node an edge."
                )
        is_tree = self.lists["final"] or self.root is not None or self.pattern
        suggested = "witness" if is_tree else "node"
        stated = self.problem and self.problem.strip().lower()
        if self.pattern and not self.edges and (problem or stated or suggested) != "witness":
            Instance.of_pattern(self.pattern).require_written_out()
        made = Instance.of(
            self.edges,
            self.links,
            problem=problem or stated or ("steiner" if self.lists["terminals"] else suggested),
            root=self.root,
            positions=self.positions,
            name=self.name,
            credit=self.credit,
            notes=self.notes,
            pattern=self.pattern,
            tags=self._tag_numbers() if self.tags else (),
            **self.lists,
        )
        if self.pattern and not made.pattern and made.problem == "witness":
            return replace(made, notes=(*made.notes, PATTERN_IGNORED))
        return made

    def _tag_numbers(self) -> Iterator[int]:
        """A link without a tag gets the next free number. So does a repeat, which is dropped."""
        given = {frozenset(self.links[i]): tag for i, tag in reversed(self.tags.items())}
        fresh = itertools.count(max(given.values()) + 1)
        for ends in map(frozenset, self.links):
            yield given.pop(ends) if ends in given else next(fresh)

    def as_links_of(self, network: Instance) -> Instance:
        """The network with more links: those of the draft, or its edges if it has no links."""
        if self.pattern and not self.links:
            raise InputError("The input holds patterns, and no links. Open it as a new network.")
        if self.links and self.edges:
            self.note(f"Took the file's links, and left out its {count(len(self.edges), 'edge')}.")
        return Instance.of(
            network.edges,
            [*network.links, *(self.links or self.edges)],
            problem=network.problem,
            root=network.root,
            positions=dict(network.positions),
            name=network.name,
            credit=network.credit,
            notes=self.notes,
            pattern=network.pattern,
            **{name: getattr(network, name) for name in LISTS},
        ).tagged_like(network)


def _number_in(tag: str, link: Pair) -> int:
    if not (match := re.fullmatch(r"[Ll]?([0-9]{1,20})", tag)):
        raise InputError(
            f"“{tag[:40]}” cannot be the tag of the link {dash(link)}. Write it like L7, or leave "
            "it out."
        )
    return int(match[1])


def undirected(arcs: Iterable[Pair]) -> Iterator[Pair]:
    """The arcs, where one that returns along an earlier one is left out."""
    unmatched: Counter[Pair] = Counter()
    for u, v in arcs:
        if unmatched[v, u]:
            unmatched[v, u] -= 1
        else:
            unmatched[u, v] += 1
            yield u, v


def is_symmetric(arcs: Iterable[Pair]) -> bool:
    """Whether each arc has its reverse, as in a complete list of neighbours."""
    present = {(u, v) for u, v in arcs if u != v}
    return bool(present) and all((v, u) in present for u, v in present)


def settings_of(instance: Instance) -> dict[str, str]:
    """The single values that a writer has to keep."""
    return {name: value for name in SETTINGS if (value := getattr(instance, name))}


def pairs_of(instance: Instance) -> list[tuple[str, str, str]]:
    """Each edge and link as (u, v, kind)."""
    return [(*e, "edge") for e in instance.edges] + [(*e, "link") for e in instance.links]


def described_pairs(instance: Instance) -> list[tuple[str, str, dict[str, str]]]:
    """Each edge and link with its attributes: the kind, and a tag unless those are L1, L2, …."""
    pairs = [(u, v, {"kind": "edge"}) for u, v in instance.edges]
    for i, (u, v) in enumerate(instance.links):
        tag = {TAG_KEY: instance.tag(i)} if instance.tags else {}
        pairs.append((u, v, {"kind": "link", **tag}))
    return pairs


def needs_node_list(instance: Instance) -> bool:
    """Whether the edges alone would lose a node, or the order of the nodes."""
    return instance.nodes != tuple(dict.fromkeys(v for edge in instance.edges for v in edge))
