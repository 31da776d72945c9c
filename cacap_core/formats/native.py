"""The JSON format, which holds everything about an instance.

Version 2 adds "pattern" and version 3 adds "tags", and neither changes anything else. A file is
written in the lowest version that holds it.
"""

import json
from typing import Any

from cacap_core.formats.decoding import require_shallow_brackets
from cacap_core.formats.draft import (
    LISTS,
    SETTINGS,
    WEIGHTS_IGNORED,
    Draft,
    needs_node_list,
    settings_of,
)
from cacap_core.formats.nested import objects
from cacap_core.formats.nested.brackets import name_in
from cacap_core.model import limits
from cacap_core.model.errors import InputError
from cacap_core.model.instance import Instance
from cacap_core.model.patterns.text import read_patterns
from cacap_core.model.patterns.writing_out import WrittenOut
from cacap_core.model.words import count, listing

VERSION = 3
_KEYS = {"version", "edges", "links", "positions", *LISTS, *SETTINGS}


def parse(text: str) -> Any:
    """JSON data, or a message with the line of the mistake."""
    require_shallow_brackets(text)
    try:
        return json.loads(text, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        raise InputError(
            f"Line {error.lineno}, column {error.colno}: the JSON is broken ({error.msg}). "
            "Look there for a missing quote or bracket, or a stray comma."
        ) from error
    except InputError:
        raise
    except ValueError as error:
        raise InputError("A number in the JSON is too long. Shorten it, or quote it.") from error


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in pairs:
        if found.setdefault(key, value) != value:
            raise InputError(f"The JSON gives “{key[:60]}” twice. Keep one, or merge the two.")
    return found


def read(text: str) -> Draft:
    """A file of this format, or networkx's node-link JSON."""
    return from_data(parse(text))


def from_data(data: Any) -> Draft:
    """The parts of a file's object."""
    if graph := objects.read(data):
        return graph
    if not isinstance(data, dict) or (data.get("edges") is None and not has_pattern(data)):
        raise InputError('The JSON has no "edges". Write them as {"edges": [["a", "b"], …]}.')
    if data.get("version", VERSION) not in (1, 2, 3, "1", "2", "3"):
        raise InputError(
            f"The file has format version {str(data['version'])[:20]}, and this cacap reads "
            f"versions 1 to {VERSION}. Upgrade cacap."
        )
    draft = Draft()
    for kind in ("edge", "link"):
        for i, ends in enumerate(_part(data, kind + "s", list, '[["a", "b"], …]')):
            weighted = isinstance(ends, list) and len(ends) == 3 and _is_weight(ends[2])
            if not isinstance(ends, list) or (len(ends) != 2 and not weighted):
                raise InputError(
                    f"{kind.title()} number {i + 1}, {json.dumps(ends)[:60]}, is not two nodes. "
                    'Write it as ["a", "b"].'
                )
            if weighted and ends[2] is not None:
                draft.note(WEIGHTS_IGNORED)
            draft.connect(name_in(ends[0]), name_in(ends[1]), kind)
    draft.lists = {key: [*map(name_in, _part(data, key, list, '["a", "b"]'))] for key in LISTS}
    draft.positions = _part(data, "positions", dict, '{"a": [0, 0]}')
    draft.problem = _part(data, "problem", str, '"node"')
    draft.name, draft.credit = str(data.get("name") or ""), str(data.get("credit") or "")
    draft.root = data.get("root")
    known = set(_KEYS)
    if has_pattern(data):
        draft.pattern = read_patterns(data["pattern"])
        known.add("pattern")
    if _has_tags(data, len(draft.links)):
        draft.tags = dict(enumerate(_tags(data, len(draft.links))))
        known.add("tags")
    if unknown := sorted(data.keys() - known):
        draft.note(f"Ignored the unknown keys {listing(key[:40] for key in unknown)}.")
    return draft


def has_pattern(data: dict[str, Any]) -> bool:
    """Whether a file's object has patterns. Version 1 ignores that key, and is the default."""
    is_meant = str(data.get("version")) in ("2", "3") or data.get("edges") is None
    return is_meant and isinstance(data.get("pattern"), str)


def _has_tags(data: dict[str, Any], links: int) -> bool:
    """Versions 1 and 2 ignore that key. Without a version, it counts if it can tag the links."""
    if "version" in data:
        return data["version"] in (3, "3")
    tags = data.get("tags")
    if not isinstance(tags, list):
        return False
    usable = {tag for tag in tags if _is_whole(tag) and 0 < tag <= limits.MAX_TAG}
    return len(usable) == len(tags) == links


def _tags(data: dict[str, Any], links: int) -> list[int]:
    tags: list[Any] = _part(data, "tags", list, "[1, 3, 4]")
    cure = 'Give each link a number of its own, as in [1, 3, 4], or delete "tags".'
    if tags and len(tags) != links:
        raise InputError(
            f"The file has {count(len(tags), 'tag')} for {count(links, 'link')}. {cure}"
        )
    for tag in (tag for tag in tags if not _is_whole(tag)):
        raise InputError(f"The tag {json.dumps(tag)[:40]} is no whole number. {cure}")
    return [int(tag) for tag in tags]


def _is_whole(value: Any) -> bool:
    return type(value) is int or (type(value) is float and value.is_integer())


def _is_weight(value: Any) -> bool:
    return value is None or isinstance(value, int | float | dict)


def _part(data: dict[str, Any], key: str, kind: type, example: str) -> Any:
    value = data.get(key)
    if value is not None and not isinstance(value, kind):
        raise InputError(f'"{key}" has the wrong shape. Write it like {example}.')
    return value or kind()


def to_data(instance: Instance, brief: bool = False) -> dict[str, Any]:
    """A file's object, without the parts that are empty. If `brief`, a pattern stands alone."""
    optional = {
        "nodes": list(instance.nodes) if needs_node_list(instance) else [],
        "links": [list(link) for link in instance.links],
        "tags": list(instance.tags),
        **{name: list(getattr(instance, name)) for name in LISTS[1:]},
        "positions": {
            v: [int(c) if c.is_integer() else c for c in at] for v, at in instance.positions
        },
    }
    data = {
        "version": 3 if instance.tags else 2 if instance.pattern else 1,
        **settings_of(instance),
        **({"pattern": str(instance.pattern)} if instance.pattern else {}),
        "edges": [list(edge) for edge in instance.edges],
        **{key: value for key, value in optional.items() if value},
    }
    if instance.pattern and (brief or not instance.nodes):
        return {key: value for key, value in data.items() if key not in WrittenOut._fields}
    return data


def write(instance: Instance) -> str:
    """One key a line."""
    parts = to_data(instance).items()
    lines = (f' "{key}": {json.dumps(value, ensure_ascii=False)}' for key, value in parts)
    return "{\n" + ",\n".join(lines) + "\n}\n"
