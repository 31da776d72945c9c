"""An instance from values with names, such as E = …, L = … and V = …"""

from collections.abc import Sequence
from typing import Any

from cacap_core.formats import vocabulary
from cacap_core.formats.draft import LISTS, SETTINGS, Draft
from cacap_core.formats.nested import lists, objects
from cacap_core.formats.nested.brackets import name_in
from cacap_core.formats.nested.lists import SEQUENCE
from cacap_core.model import limits
from cacap_core.model.errors import InputError
from cacap_core.model.words import listing

Named = tuple[str, Any]


def read_value(value: Any) -> Draft:
    """A value that is the whole graph."""
    if draft := objects.read(value):
        return draft
    if isinstance(value, dict) and (rows := lists.rows_in(value)):
        return read_named([("edges", rows)])
    if isinstance(value, dict) and not _is_neighbours(value):
        return read_named(list(value.items()))
    return read_named([("edges", value)])


def _is_neighbours(entries: dict[str, Any]) -> bool:
    """A key “edges” is a part of the graph, unless it is a node among others."""
    if not lists.is_adjacency(entries):
        return False
    named = (key for key in entries if vocabulary.part_named(key) in ("edges", "links"))
    return lists.mention_keys(entries) or not any(_holds_edges(entries[key]) for key in named)


def read_named(named: Sequence[Named]) -> Draft:
    """Each value is the part that its name says. If none is the edges, one other value may be."""
    draft, found, others = Draft(), dict[str, list[Any]](), dict[str, Any]()
    for name, value in named:
        if name in SETTINGS and isinstance(value, str | int):
            setattr(draft, name, name_in(value))
        elif not isinstance(value, (*SEQUENCE, dict)):
            continue
        elif part := (name if name in LISTS else vocabulary.part_named(name)):
            found.setdefault(part, []).append(value)
        else:
            others[name] = value
    graphs = [name for name, value in others.items() if _holds_edges(value)]
    if "edges" not in found and len(graphs) == 1:
        found["edges"] = [others.pop(graphs.pop())]
    if graphs and not ("edges" in found and "links" in found):
        raise InputError(
            f"It is unclear what {listing(f'“{name[:30]}”' for name in graphs)} should be. Name "
            "the network “edges”, and the other list “links”."
        )
    if "edges" not in found and "links" not in found:
        raise InputError(
            'The input has no "edges" in a known shape. Write them as {"edges": [["a", "b"], …]}.'
        )
    if objects.are_objects(found.get("nodes", [None])[0]):
        return read_value({part: values[0] for part, values in found.items()})
    _fill(draft, found)
    if others:
        draft.note(f"Ignored {listing(name[:40] for name in others)}.")
    return draft


def _fill(draft: Draft, found: dict[str, list[Any]]) -> None:
    for part in LISTS:
        draft.lists[part] = names_in(entry for value in found.get(part, ()) for entry in value)
    for value in found.get("positions", ()):
        draft.positions |= value if isinstance(value, dict) else {}
    for kind in ("edge", "link"):
        for value in found.get(kind + "s", ()):
            lists.add_value(draft, kind, value)


def _holds_edges(value: Any) -> bool:
    if isinstance(value, dict):
        return lists.is_adjacency(value) and any(value.values())
    return isinstance(value, SEQUENCE) and any(isinstance(v, (*SEQUENCE, dict)) for v in value)


def names_in(value: Any) -> list[str]:
    """The names in a list, where 1, …, 5 is five of them. networkx adds attributes to each."""
    entries, names = list(value), list[str]()
    for i, entry in enumerate(entries):
        around = entries[i - 1 : i + 2 : 2] if entry in ("...", "…", "..") else []
        if len(around) == 2 and all(type(end) is int for end in around):
            between = range(around[0] + 1, around[1])
            limits.require_at_most(len(names) + len(between), limits.MAX_NODES, "nodes or more")
            names += map(str, between)
        else:
            described = isinstance(entry, tuple) and len(entry) == 2 and isinstance(entry[1], dict)
            names.append(name_in(entry[0] if described else entry))
    return names
