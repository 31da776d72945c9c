"""The keys of a document's view. Each value is a text, so that an address can hold it as it is.

| Key | Value |
|---|---|
| `page` | one of `PAGES` |
| those of `CHOICES` | a choice within one page |
| `tidy`, `tables` | "on" or "off", once the user has touched that switch, or the box of tables |
| `depth` | "steps", or nothing for the whole story |
| `present`, `edit` | "on" while presenting, and while editing |
| `flip` | "on" while the player shows what there was before a what-if |
| `place …` | where the user is in one story or lesson: a query with the keys of `PLACE` |
| `place lapsed …` | the clicks on an earlier structure, until an Undo brings it back |
| `form` | the tab beside the canvas |
| `draft …` | what has been typed into one field, and is not yet applied or was refused |
| `selected`, `refusal` | in the Patterns view: what the last edit selected, or why it failed |
"""

import re
from collections.abc import Callable, Collection
from fractions import Fraction

from cacap_core.hunt.challenges import challenges
from cacap_core.lab.rivals import RIVALS
from cacap_core.scene.text.prose import entry
from cacap_core.story.index import CHAPTERS, STORIES
from cacap_core.story.proof.limits import length_for
from cacap_core.teaching.lessons import lesson_files
from cacap_core.workspace.document import Document, version_of

PAGES = {
    "start": "Start",
    "build": "Build",
    "reduce": "Reduce",
    "lp": "LP",
    "round": "Round",
    "witness": "Witness",
    "proof": "Proof",
    "lessons": "Lessons",
    "paper": "Paper",
    "lab": "Lab",
    "compare": "Compare",
}
PAGES_WITH_STORIES = ("start", *STORIES, "proof")
PLACE = ("step", "why", "clicks", "frame", "answer", "practice")  # the last three in a lesson
OWN_LESSON = "own"
LONGEST_PATH = length_for(Fraction(1, 100))
SEED_COUNTS = ("10", "30", "100", "300")
Check = Callable[[str, Document], bool]


def _one_of(values: Collection[str]) -> Check:
    return lambda text, _: text in values


def _is_lesson(text: str, document: Document) -> bool:
    return text in lesson_files() or (text == OWN_LESSON and bool(document.lesson))


CHOICES: dict[str, dict[str, Check]] = {
    "start": {"play": _one_of(("own",))},
    "build": {"shares": _one_of(("on",))},
    "reduce": {"physics": _one_of(("network", "steiner"))},
    "witness": {"preview": _one_of(("on",))},
    "proof": {
        "chapter": _one_of(CHAPTERS),
        "t": _one_of([str(t) for t in range(2, LONGEST_PATH + 1)]),
        "runs": _one_of(("own",)),
    },
    "compare": {
        "view": _one_of(("seeds", "k", "ratios")),
        "ks": lambda text, _: bool(re.fullmatch(r"none|\d{1,4}(-\d{1,4})*", text)),
        "seeds": _one_of(SEED_COUNTS),
    },
    "lab": {
        "tool": _one_of(("hand", "families", "search")),
        "aid": _one_of(("next", "why", "edits", "sweep", "rivals", "sizes")),
        "rival": _one_of(RIVALS),
        "target": lambda text, _: any(challenge.title == text for challenge in challenges()),
        "dial": lambda text, _: len(text) < 200,
    },
    "lessons": {"lesson": _is_lesson},
    "paper": {"entry": lambda text, _: text in entry("paper")},
}


def story_on(page: str, document: Document) -> str | None:
    """The story that a page tells, if any."""
    view = document.view
    if page not in PAGES_WITH_STORIES:
        return None
    if page == "witness" and "preview" in view:
        return "preview"
    return view.get("chapter", "chain") if page == "proof" else page


def lesson_in(document: Document) -> str | None:
    """The id of the lesson in view, if one has been chosen."""
    chosen = document.view.get("lesson", "")
    return chosen if _is_lesson(chosen, document) else None


def place_key(page: str, document: Document) -> str | None:
    """Where the view keeps the user's place on a page.

    The key of a story holds the origin. So each loaded instance has places of its own, which
    outlast edits and come back with Undo, and a step that is reported late moves no other story.
    """
    if page == "lessons":
        lesson = lesson_in(document) or next(iter(lesson_files()))
        return f"place lesson {version_of(document.lesson) if lesson == OWN_LESSON else lesson}"
    story = story_on(page, document)
    return story and f"place {document.origin} {story}"


def opening(story: str) -> dict[str, str]:
    """The view that has this story or page on screen."""
    return {"page": "proof", "chapter": story} if story in CHAPTERS else {"page": story}


def running(document: Document) -> dict[str, str]:
    """The view at the start of the steps. A tree that is given by itself needs only Algorithm 2."""
    places = {f"place {document.origin} {story}": "" for story in STORIES}
    page = "witness" if document.instance.problem == "witness" else "reduce"
    return places | {"page": page, "depth": "steps", "preview": "", "edit": "", "flip": ""}
