"""The instances that come with the app. `assets/gallery/index.json` lists them."""

from dataclasses import dataclass
from functools import cache

from cacap_core.formats import assets, loads
from cacap_core.model.errors import InputError
from cacap_core.model.instance import Instance
from cacap_core.model.words import listing

FIRST = "every-stage"


@dataclass(frozen=True)
class Example:
    """A gallery card. It opens on `page`.

    A lesson that names no k takes `k`. The app takes it only if the example needs it: `keeps_k`.
    """

    id: str
    shelf: str
    teaches: str
    page: str
    k: int | None = None
    chapter: str = "chain"
    keeps_k: bool = False

    @property
    def k_in_app(self) -> int | None:
        """The k that the card opens with. None leaves it to the app."""
        return self.k if self.keeps_k else None

    @property
    def instance(self) -> Instance:
        """The instance."""
        return _instance(self.id)


@cache
def _instance(id: str) -> Instance:
    return loads(assets.text(f"gallery/{id}.json"))


@cache
def examples() -> dict[str, Example]:
    """All examples by id, in the order of the cards."""
    return {entry["id"]: Example(**entry) for entry in assets.data("gallery/index.json")}


def id_of(instance: Instance) -> str | None:
    """The id of the example that this instance is, unchanged."""
    return _ids().get(instance)


@cache
def _ids() -> dict[Instance, str]:
    return {entry.instance: id for id, entry in examples().items()}


@cache
def names() -> dict[str, str]:
    """Each example's name, by id."""
    return {id: entry.instance.name for id, entry in examples().items()}


def example(id: str) -> Example:
    """One example."""
    if id not in examples():
        raise InputError(f"The gallery has no “{id[:60]}”. It has {listing(examples(), 40)}.")
    return examples()[id]
