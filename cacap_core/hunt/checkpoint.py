"""A hunt's state as a file. Nothing in such a file is trusted: its find is scored again.

Version 3 adds "k" or "weight". A hunt that was given neither is written as version 1.
"""

import json
import re
from contextlib import suppress
from typing import Any

from cacap_core.formats import native
from cacap_core.formats.decoding import decode
from cacap_core.hunt.search import Hunt
from cacap_core.hunt.tasks import Find, evaluate
from cacap_core.model.errors import InputError
from cacap_core.model.instance import Instance

VERSION = 3
_FLAGS = {"objective": str, "max_nodes": int, "seed": int, "exhaustive": bool, "grain": int}


class DamagedError(InputError):
    """A checkpoint that cannot be resumed. `find` is what could be read of its best find."""

    def __init__(self, cause: str, find: Find | None = None) -> None:
        super().__init__(cause)
        self.find = find


def checkpoint_of(hunt: Hunt) -> str:
    """The file's text."""
    best = hunt.best and native.to_data(hunt.best.instance)
    state = {key: getattr(hunt, key) for key in (*_FLAGS, "done", "tried")}
    added = _added(hunt)
    return json.dumps({"version": VERSION if added else 1, **state, "best": best, **added})


def _added(hunt: Hunt) -> dict[str, Any]:
    """What only version 3 has. No objective takes both."""
    if hunt.k:
        return {"k": hunt.k}
    return {} if hunt.weight.is_papers else {"weight": str(hunt.weight)}


def resume(hunt: Hunt, content: str | bytes) -> None:
    """Take over the progress in a checkpoint of the same hunt."""
    try:
        data = native.parse(decode(content))
    except InputError as error:
        raise DamagedError("it is cut off, or is not JSON", _patterns_in(content, hunt)) from error
    if not isinstance(data, dict) or "objective" not in data:
        raise InputError("This is not a hunt's checkpoint. Give --checkpoint another file.")
    if type(data.get("version")) is int and data["version"] > VERSION:
        raise InputError("The checkpoint is from a newer cacap. Upgrade cacap.")
    find = _scored(data.get("best"), hunt)
    new: dict[str, type] = {}
    if data.get("version") == VERSION:
        new = {"weight": str} if "weight" in data else {"k": int}
    kinds = {"version": int, **_FLAGS, "done": int, "tried": int, **new}
    for key, kind in kinds.items():
        if type(data.get(key)) is not kind or (kind is int and key != "seed" and data[key] < 0):
            raise DamagedError(f'"{key}" is missing or has a wrong value', find)
    added = {key: data[key] for key in new}
    if added != _added(hunt) or any(data[key] != getattr(hunt, key) for key in _FLAGS):
        flags = "--objective {objective:.20} --max-nodes {max_nodes} --seed {seed}".format(**data)
        flags += " --exhaustive" if data["exhaustive"] else ""
        flags += "".join(f" --{key} {value!r:.70}" for key, value in added.items())
        flags += "".join(f" and no --{key}" for key in _added(hunt) if key not in added)
        raise InputError(
            f"The checkpoint is from another hunt, with {flags}. Repeat those flags, or name "
            "another file."
        )
    if data.get("best") and not find:
        raise DamagedError("its find is no instance that this objective can score")
    if find and find.instance.size > hunt.max_nodes:
        size = find.instance.size
        raise DamagedError(f"its find has {size:,} nodes, which is past --max-nodes", find)
    if not hunt.has_tasks(data["done"]):
        raise DamagedError("it counts more work than this hunt has", find)
    hunt.done, hunt.tried, hunt.best = data["done"], data["tried"], find


def _scored(best: Any, hunt: Hunt) -> Find | None:
    with suppress(InputError):
        instance = native.from_data(best).instance()
        if instance.problem == "witness" if hunt.goal.on_trees else instance.links:
            return evaluate(hunt.goal, instance)
    return None


def _patterns_in(content: str | bytes, hunt: Hunt) -> Find | None:
    """The patterns stand before the edges, so a file that is cut off often still has them."""
    text = content if isinstance(content, str) else content.decode(errors="replace")
    if (match := re.search(r'"pattern": "([^"]+)"', text)) and hunt.goal.on_trees:
        with suppress(InputError):
            return evaluate(hunt.goal, Instance.of([], problem="witness", pattern=match[1]))
    return None
