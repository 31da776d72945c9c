"""A cache of results that all users of one server share, with a bounded size.

An optimum that was not proved in time is a *doubt*. Whatever rests on one is kept for its own user
only, who goes on seeing the same solution. It lapses once anyone has proved that optimum.
"""

import pickle
import threading
from typing import Any, NamedTuple

from cachetools import LRUCache

from cacap_core.study.memory import Key

_OBJECT_OVERHEAD = 6  # bytes in memory for each byte of pickled objects; arrays count as they are
_EVERYONE = ""


class Packed(NamedTuple):
    """A pickled value. The stages that only workers need are never unpacked in the server."""

    content: bytes


class Result(NamedTuple):
    """A value, perhaps `Packed`, and the keys of the doubts that it may rest on."""

    value: Any
    doubts: frozenset[Key] = frozenset()

    def unpacked(self) -> "Result":
        """With the value as an object."""
        if isinstance(self.value, Packed):
            return Result(pickle.loads(self.value.content), self.doubts)
        return self


def _size(value: Any) -> int:
    if isinstance(value, str):
        return 2 * len(value)
    if isinstance(value, Packed):
        return len(value.content)
    arrays: list[pickle.PickleBuffer] = []
    objects = len(pickle.dumps(value, protocol=5, buffer_callback=arrays.append))
    return _OBJECT_OVERHEAD * objects + sum(memoryview(array).nbytes for array in arrays)


class SharedCache:
    """The least recently used results go first."""

    def __init__(self, most_bytes: int) -> None:
        self.most_bytes = most_bytes
        self._results: LRUCache[tuple[str, Key], tuple[Result, int]]
        self._results = LRUCache(most_bytes, lambda entry: entry[1])
        self._lock = threading.Lock()

    @property
    def size(self) -> float:
        """The estimated bytes held."""
        return self._results.currsize

    def get(self, key: Key, user: str) -> Result | None:
        """The result that this user should see, if one is kept."""
        with self._lock:
            entry = self._results.get((user, key))
            if not entry or any((_EVERYONE, doubt) in self._results for doubt in entry[0].doubts):
                entry = self._results.get((_EVERYONE, key))
        return entry[0] if entry else None

    def put(self, key: Key, result: Result, user: str) -> None:
        """Keep a result that was computed for this user, unless it is larger than the cache."""
        size = _size(key) + _size(result.value)
        with self._lock:
            if size <= self.most_bytes:
                self._results[user if result.doubts else _EVERYONE, key] = result, size
