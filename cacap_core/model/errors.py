"""The errors a caller can expect. Each message names the cause and the cure."""

from dataclasses import dataclass
from typing import Any


class CacapError(Exception):
    """Base of every error whose message is meant for the user."""

    def __reduce__(self) -> tuple[Any, ...]:
        """Travel between processes with all attributes, whatever the constructor takes."""
        return type(self).__new__, (type(self), *self.args), vars(self)


class InputError(CacapError, ValueError):
    """A file, an instance or an argument cannot be used as it is."""


class LimitError(InputError):
    """The job is past one of the documented limits."""


class SolverError(CacapError):
    """The solver failed or ran out of time, so there is no number to report."""


@dataclass(frozen=True)
class Cut:
    """A weak spot: once `node` or `edges` fail, `side` is apart from the rest."""

    side: frozenset[str]
    node: str | None = None
    edges: tuple[tuple[str, str], ...] = ()

    @property
    def links_can_mend(self) -> bool:
        """In a Steiner instance nothing fails: `side` is apart already, and there are no links."""
        return self.node is not None or bool(self.edges)


class InfeasibleError(CacapError):
    """Even all links together leave `cut` uncrossed."""

    def __init__(self, message: str, cut: Cut) -> None:
        super().__init__(message)
        self.cut = cut
