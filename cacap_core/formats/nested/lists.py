"""Edges in plain values: a list of pairs, or each node's neighbours in a dict or a list."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from typing import Any

from cacap_core.formats import vocabulary
from cacap_core.formats.draft import WEIGHTS_IGNORED, Draft, is_symmetric
from cacap_core.formats.nested.brackets import Word, name_in, parse
from cacap_core.formats.typed import fields, pairs
from cacap_core.model import limits
from cacap_core.model.errors import InputError
from cacap_core.model.instance import Pair

SEQUENCE = (list, tuple)


def end_keys(entry: Mapping[Any, Any]) -> tuple[str, str] | None:
    """The keys of the two ends, in an edge such as {"from": 1, "to": 2}."""
    for keys in (("source", "target"), ("from", "to")):
        if keys[0] in entry and keys[1] in entry:
            return keys
    some = [str(key) for key in entry][:8]
    found = (keys for keys in product(some, some) if keys[0] != keys[1])
    return next((keys for keys in found if vocabulary.name_two_ends(*keys)), None)


def add_value(draft: Draft, kind: str, value: Any, line: int = 0) -> None:
    """Add the edges or links in a value of any of the shapes."""
    if isinstance(value, dict) and (rows := rows_in(value)):
        add_pairs(draft, kind, rows, line)
    elif isinstance(value, dict):
        _add_dict(draft, kind, value)
    elif (first := _first_index(value)) is not None:
        draft.title = f"List of each node's neighbours, from node {first}"
        _add_dict(draft, kind, dict(enumerate(value, first)))
    elif _is_two_rows(value):
        add_pairs(draft, kind, list(zip(*value, strict=True)), line)
    else:
        add_pairs(draft, kind, value, line)


def rows_in(entries: Mapping[Any, Any]) -> list[Any]:
    """The edges of a dict that lists no neighbours: a pandas table, weights by edge, or parents."""
    columns, data = entries.get("columns"), entries.get("data")
    if isinstance(columns, list) and isinstance(data, list):
        headings = [*map(str, columns)]
        named = end_keys(dict.fromkeys(headings)) and all(isinstance(row, list) for row in data)
        return [dict(zip(headings, row, strict=False)) for row in data] if named else data
    if any(isinstance(value, (*SEQUENCE, dict, bool)) for value in entries.values()):
        return []
    if all(str(key).startswith("(") for key in entries):
        return [(*parse(key)[0].value, weight) for key, weight in entries.items()]
    parents = {key: v for key, v in entries.items() if v is not None and v != -1}
    are_nodes = any(str(parent) in entries for parent in parents.values())
    return list(parents.items()) if are_nodes else []


def add_pairs(draft: Draft, kind: str, entries: Sequence[Any], line: int = 0) -> None:
    """Add entries such as (1, 2), (1, 2, None), {"from": 1, "to": 2}, 1-2 and ab."""
    limits.require_at_most(len(entries), limits.MAX_EDGES, kind + "s")
    if all(map(_has_its_weight_first, entries)):
        entries = [(u, v, weight) for weight, u, v in entries]
    keys = None
    for i, entry in enumerate(entries):
        if isinstance(entry, dict):
            keys = keys if keys and keys[0] in entry and keys[1] in entry else end_keys(entry)
            entry = (entry[keys[0]], entry[keys[1]], entry) if keys else entry
        elif isinstance(entry, str | int) and len(str(entry)) == 2 and str(entry).isalnum():
            entry = tuple(str(entry)) if _may_be_joined(entry, draft) else entry
        elif isinstance(entry, str) and (
            pairs.hyphenated(entry) or fields.split(entry)[1] != "space"
        ):
            pairs.add_line(draft, kind, entry, line)
            continue
        if not isinstance(entry, SEQUENCE) or not _is_pair(entry):
            raise InputError(
                f"{kind.title()} number {i + 1}, {str(entry)[:60]}, is not two nodes. Write it as "
                "(a, b)."
            )
        extra = entry[-1:] if len(entry) > 2 else ()
        draft.connect(name_in(entry[0]), name_in(entry[1]), _kind(draft, kind, extra), line)


def _has_its_weight_first(entry: Any) -> bool:
    """As in (3, "a", "b"), which sorts by weight."""
    if not isinstance(entry, SEQUENCE) or len(entry) != 3:
        return False
    are_words = all(isinstance(v, str) and not fields.is_number(v) for v in entry[1:])
    return fields.is_number(str(entry[0])) and are_words and entry[2] not in ("edge", "link")


def _may_be_joined(entry: str | int, draft: Draft) -> bool:
    """“ab” is the edge from a to b, as in books. “12” is one only if 1 and 2 are listed nodes."""
    listed = draft.lists["nodes"][:10]
    return (isinstance(entry, Word) and entry.isalpha()) or all(v in listed for v in str(entry))


def _is_pair(entry: Sequence[Any]) -> bool:
    """A third part is a weight, a label or attributes. networkx puts a key before those."""
    return len(entry) in (2, 3) or (len(entry) == 4 and isinstance(entry[3], dict))


def _kind(draft: Draft, kind: str, extra: Sequence[Any]) -> str:
    for part in extra:
        about = part if isinstance(part, dict) else {}
        said = str(about.get("kind", part)).lower()
        if said in ("edge", "link"):
            kind = said
        if "weight" in about or (not about and fields.is_number(said)):
            draft.note(WEIGHTS_IGNORED)
        elif isinstance(part, str) and said != kind:
            draft.note("The third part of an edge is taken for its label, and ignored.")
    return kind


def _first_index(rows: Sequence[Any]) -> int | None:
    """0 or 1, if row i lists the numbers of node i's neighbours."""
    numbers = all(isinstance(row, list) and all(type(v) is int for v in row) for row in rows)
    if not numbers or not 3 <= len(rows) <= limits.MAX_NODES:
        return None
    for first in (0, 1):
        arcs = [(str(u), str(v)) for u, row in enumerate(rows, first) for v in row]
        if is_symmetric(arcs) and all(u != v for u, v in arcs):
            return first
    within = all(0 <= v < len(rows) for row in rows for v in row)
    return 0 if within and [] in rows else None


def _is_two_rows(rows: Sequence[Any]) -> bool:
    """All first ends, and then all second ends, as in PyTorch Geometric."""
    flat = all(
        isinstance(row, list) and not any(isinstance(v, SEQUENCE) for v in row) for row in rows
    )
    return len(rows) == 2 and flat and len(rows[0]) == len(rows[1]) > 3


def is_adjacency(entries: Mapping[Any, Any]) -> bool:
    """Whether a dict can be each node's neighbours, or else the columns of a table."""
    values = [value for value in entries.values() if value is not None]
    if not values or not all(isinstance(value, (*SEQUENCE, dict)) for value in values):
        return False
    if end_keys(entries):
        return True
    try:
        arcs = list(_arcs(Draft(), entries))
    except InputError:
        return False
    nested = any(isinstance(v, (*SEQUENCE, dict)) for value in values for v in _parts_of(value))
    return not nested or len(entries) > 2 or any(v in entries or u[:1] == "(" for u, v in arcs)


def _parts_of(value: Any) -> Any:
    return value.values() if isinstance(value, dict) else value


def _add_dict(draft: Draft, kind: str, entries: Mapping[Any, Any]) -> None:
    if not is_adjacency(entries):
        raise InputError("This dict does not list neighbours. Write it like {1: [2, 3], 2: [4]}.")
    keys = end_keys(entries)
    columns = [list(_parts_of(entries[key] or ())) for key in keys or ()]
    if keys and len(columns[0]) == len(columns[1]) and not mention_keys(entries):
        kinds = list(_parts_of(entries.get("kind") or ())) or [None] * len(columns[0])
        add_pairs(draft, kind, list(zip(*columns, kinds, strict=False)))
        return
    draft.title = draft.title or "Dict of each node's neighbours"
    if kind == "edge":
        draft.lists["nodes"] += map(name_in, entries)
    draft.connect_neighbours(_arcs(draft, entries), kind)


def mention_keys(entries: Mapping[Any, Any]) -> bool:
    """Whether the keys are nodes, whatever else they look like: u and v, or E and L."""
    mentioned = (v for value in entries.values() for v in value or ())
    return any(isinstance(v, str) and v in entries for v in mentioned)


def _arcs(draft: Draft, entries: Mapping[Any, Any]) -> Iterator[Pair]:
    for node, neighbours in entries.items():
        u = name_in(node)
        if isinstance(neighbours, dict) and any(neighbours.values()):
            draft.note(WEIGHTS_IGNORED)
        for v in neighbours or ():
            if isinstance(v, SEQUENCE) and len(v) == 2 and not u.startswith("("):
                draft.note(WEIGHTS_IGNORED)
                v = v[0]
            yield u, name_in(v)
