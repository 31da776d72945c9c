"""All that a user has chosen, as one frozen value. Everything on screen is derived from it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from hashlib import blake2b
from types import MappingProxyType
from typing import Any, NamedTuple, TypeVar
from weakref import WeakKeyDictionary

from cacap_core.formats import share
from cacap_core.instances import gallery
from cacap_core.model.instance import Instance, Pair
from cacap_core.study import Settings

T = TypeVar("T")
_MOST_PLACES = 60
_FACTS: WeakKeyDictionary[Instance, dict[object, Any]] = WeakKeyDictionary()


class LessonPick(NamedTuple):
    """A component that the reader has picked in the player of a lesson's step."""

    lesson: str
    step: int
    iteration: int
    component: tuple[str, ...]


@dataclass(frozen=True)
class Document:
    """Undo takes back a change to any field but the `view`.

    `origin` names the instance that the present one has grown from, by edits. `lesson` is the
    text of an uploaded lesson. `view.py` lists the keys of the view.
    """

    instance: Instance
    settings: Settings = field(default_factory=Settings)
    marks: tuple[Pair, ...] = ()
    lesson: str = ""
    lesson_picks: tuple[LessonPick, ...] = ()
    origin: str = ""
    view: Mapping[str, str] = field(default_factory=dict)

    @classmethod
    def first(cls) -> "Document":
        """What a new user starts with."""
        example = gallery.example(gallery.FIRST)
        instance = example.instance
        return cls(instance, Settings(example.k_in_app), origin=version_of(instance))

    @property
    def page(self) -> str:
        """The page in view."""
        return self.view.get("page", "start")

    @property
    def example(self) -> str | None:
        """The gallery's id for the instance, while it is unchanged."""
        return fact(gallery.id_of, self.instance)

    def showing(self, changes: Mapping[str, str]) -> "Document":
        """With these keys of the view set. An empty text removes one, and old places lapse."""
        kept = {key: value for key, value in self.view.items() if key not in changes}
        view = kept | {key: value for key, value in changes.items() if value}
        places = [key for key in view if key.startswith("place ")]
        for key in places[:-_MOST_PLACES]:
            del view[key]
        return replace(self, view=MappingProxyType(view))


def fact(about: Callable[[Instance], T], instance: Instance) -> T:
    """`about(instance)`, worked out once for as long as anybody holds the instance."""
    known = _FACTS.setdefault(instance, {})
    if about not in known:
        known[about] = about(instance)
    found: T = known[about]
    return found


def version_of(content: Instance | str) -> str:
    """A short name for exactly this instance, positions and all, or for this lesson's text."""
    text = content if isinstance(content, str) else fact(share.pack, content)
    return blake2b(text.encode(errors="replace"), digest_size=8).hexdigest()
