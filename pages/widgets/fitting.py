"""Settings from a link or a file, made to fit the instance before a page uses them."""

from collections.abc import Callable
from contextlib import suppress

from cacap_core.model.errors import CacapError
from cacap_core.study import Study
from cacap_core.study.fitting import Fitted, fitted_picks, fitted_tree
from cacap_core.workspace.actions import Choose
from pages.shell import jobs, session


def fit_picks() -> None:
    """Keep the picks that the run follows, by name, and say if one does not fit."""
    if session.document().settings.picks:
        _fit(fitted_picks)


def fit_tree() -> None:
    """Replace a tree, a root or a leaf order that this instance does not have, and say so."""
    document = session.document()
    settings = document.settings
    if settings.tree or settings.root or settings.order or document.instance.root:
        _fit(fitted_tree)


def _fit(fitted: Callable[[Study], Fitted]) -> None:
    before = session.document()
    with suppress(CacapError):  # the story says what the instance lacks
        changes, notes = jobs.study().derive(fitted)
        is_new = any(getattr(before.settings, name) != value for name, value in changes.items())
        with session.workspace() as space:
            if is_new and space.document is before:
                space.do(Choose(changes), amend=True)
                space.notices += [("warning", note) for note in notes]
