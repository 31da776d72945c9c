"""A document with its history, and what its changes leave for the user: notices and cards.

>>> from cacap_core.workspace.actions import Choose
>>> space = Workspace()
>>> space.do(Choose({"seed": 7}))
>>> space.history.present.label, space.document.settings.seed
('choosing seed 7', 7)
>>> space.undo()
>>> space.document.settings.seed
0
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

from cacap_core.workspace.actions import Action, Load, Reopen, Restore, Visit
from cacap_core.workspace.address import written
from cacap_core.workspace.apply import apply, grows_from
from cacap_core.workspace.cards import Card
from cacap_core.workspace.document import Document, version_of
from cacap_core.workspace.history import Entry, History
from cacap_core.workspace.labels import label_of

Scores = Mapping[str, Fraction]
_RECENT_CARDS, _MOST_REPLACED = 12, 60


class Workspace:
    """`revision` counts the changes, so that the browser can tell a late answer from a new one."""

    def __init__(self) -> None:
        self.document = Document.first()
        self.history = History(Entry(written(self.document), self.document.origin))
        self.revision = 0
        self.notices: list[tuple[str, str]] = []  # (kind, text), each to be shown once
        self.cards: list[Card] = []  # the latest ones for My work

    def do(self, action: Action, amend: bool = False, stamp: int | None = None) -> None:
        """Apply an action. With `amend`, Undo takes it back together with the one before."""
        before = self.document
        after = self.document = apply(before, action)
        self._leave_notices(action, before)
        if after == before:
            return
        self.revision += 1
        if replace(after, view=before.view) == before:
            return
        label = label_of(action, before, after)
        is_edited = version_of(after.instance) != after.origin
        entry = Entry(written(after), after.origin, label, stamp or -self.revision, is_edited)
        amend = amend or entry.query == self.history.present.query
        self.history = self.history.amended(entry) if amend else self.history.then(entry)
        self._make_cards(action, before, amend)

    def undo(self) -> None:
        """Take the last change back."""
        self._travel(self.history.undone())

    def redo(self) -> None:
        """Make the change again that was last taken back."""
        self._travel(self.history.redone())

    def restore(self, history: History, view: Mapping[str, str]) -> None:
        """Go on from what the browser has kept."""
        self.document = replace(self._document_of(history.present), view={}).showing(view)
        self.history = history

    def _document_of(self, entry: Entry) -> Document:
        return apply(self.document, Restore(entry.query, entry.origin))

    def _travel(self, history: History) -> None:
        is_undo = len(history.past) < len(self.history.past)
        before, crossed = self.document, (self.history if is_undo else history).present
        self.document, self.history = self._document_of(history.present), history
        self.revision += 1
        if self.document.instance == before.instance:
            self.keep_up_to_date()
        elif crossed.is_edited and self.document.origin == before.origin:
            self._keep_after_travel(before)

    def _keep_after_travel(self, before: Document) -> None:
        """My work follows the Undo of a slip. Undoing a whole drawing leaves it there whole."""
        now, latest = self.document, self._document_of(self.history.last_edit())
        is_slip = self.history.present.is_edited and grows_from(latest.instance, now.instance)
        versions = [version_of(before.instance), version_of(latest.instance)]
        self.keep(now if is_slip else latest, "drawing", versions)

    def _leave_notices(self, action: Action, before: Document) -> None:
        if isinstance(action, Visit | Reopen):
            self.notices += [("warning", note) for note in action.address.notes]
        if self.document.instance is not before.instance:
            self.notices += [("info", note) for note in self.document.instance.notes]

    def _make_cards(self, action: Action, before: Document, amend: bool) -> None:
        after, earlier = self.document, [version_of(before.instance)]
        if after.lesson != before.lesson:
            self.keep(after, "lesson")
        if after.example and after.settings.weight != before.settings.weight:
            self.keep(after, "weight")
        elif after.instance == before.instance:
            self.keep_up_to_date()
        elif isinstance(action, Load):
            self.keep(after, action.source, earlier if amend else ())
        elif isinstance(action, Visit):
            self.keep(after, "link")
        elif not isinstance(action, Reopen):
            self.keep(after, "drawing", earlier if after.origin == before.origin else ())
        elif version_of(after.instance) != action.version:
            self.keep(after, action.source, [action.version])

    def keep(
        self,
        document: Document,
        source: str,
        replaces: Sequence[str] = (),
        scores: Scores | None = None,
    ) -> None:
        """Put something into My work, perhaps in place of one of its earlier versions."""
        earlier = list(replaces)
        for old in self.cards:  # the browser may not have seen it, so the new card takes over
            if old.version in replaces and old.source == source:
                earlier += old.replaces
        versions = tuple(dict.fromkeys(earlier))[:_MOST_REPLACED]
        self._add(Card(document, source, self.revision + 1, versions, scores or {}))

    def keep_up_to_date(self, scores: Scores | None = None) -> None:
        """Give the present instance's card in My work its settings, and perhaps some scores."""
        self._add(Card(self.document, "", self.revision + 1, scores=scores or {}))

    def _add(self, card: Card) -> None:
        """An empty canvas needs no card, and an example only once a weight is typed on it."""
        document = card.document
        is_weighed = card.source in ("weight", "") and not document.settings.weight.is_papers
        is_own = is_weighed or not document.example
        if card.source == "lesson" or (document.instance.size and is_own):
            kept = (old for old in self.cards if not card.supersedes(old))
            self.cards = [*kept, card][-_RECENT_CARDS:]
            self.revision += 1
