"""A document as the query of a page address, and back.

It is the one written form: links, the history and My work all hold such queries.

>>> written(replace(Document.first(), settings=Settings(k=3, picks=((0, ("a", "b")),))))
'example=every-stage&k=3&picks=%5B%5B0%2C%5B%22a%22%2C%22b%22%5D%5D%5D'
"""

import json
import re
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any
from urllib.parse import parse_qsl, urlencode

from cacap_core.algorithms.rounding.sampling import Pick
from cacap_core.formats import native, share
from cacap_core.instances import gallery
from cacap_core.model.errors import InputError
from cacap_core.model.instance import Instance, Pair, name_of
from cacap_core.model.weight import Weight
from cacap_core.scene.depth import DEPTHS
from cacap_core.study import Settings, TreeChoice
from cacap_core.study.settings import Before
from cacap_core.teaching.lessons import lesson_files, read_lesson
from cacap_core.workspace.document import Document, LessonPick, fact, version_of
from cacap_core.workspace.moved import followed
from cacap_core.workspace.view import CHOICES, OWN_LESSON, PAGES, PLACE, lesson_in, place_key

LARGEST_SEED = 10**9
_NOT_VALID = (ValueError, TypeError, OverflowError)
_NOT_KEPT_HERE = (
    "This address names work that is too large for a link, and this browser does not have it. "
    "Ask its author for the file."
)


def _whole(text: str, least: int, most: int) -> int:
    if not least <= int(text) <= most:
        raise ValueError(text)
    return int(text)


def _names(names: Any) -> tuple[str, ...]:
    if not isinstance(names, list):
        raise TypeError(names)
    return tuple(map(name_of, names))


def _pick(which: Any) -> Pick:
    return _names(which) if isinstance(which, list) else int(which)


def _marks(text: str, instance: Instance) -> tuple[Pair, ...]:
    marks = tuple((name_of(u), name_of(v)) for u, v in native.parse(text))
    if not set(map(frozenset, marks)) <= set(map(frozenset, instance.edges)):
        raise ValueError(text)
    return marks


def _lesson_picks(text: str) -> tuple[LessonPick, ...]:
    return tuple(
        LessonPick(name_of(lesson), int(step), int(iteration), _names(component))
        for lesson, step, iteration, component in native.parse(text)
    )


_SETTINGS: dict[str, Callable[[str], Any]] = {
    "k": lambda text: _whole(text, 2, 5000),
    "seed": lambda text: _whole(text, 0, LARGEST_SEED),
    "picks": lambda text: tuple((int(i), _pick(which)) for i, which in native.parse(text)),
    "root": name_of,
    "order": lambda text: _names(native.parse(text)),
    "tree": lambda text: TreeChoice.from_list(native.parse(text)),
    "weight": Weight,
}
_INSTANCE_KEYS = {"s", "example", "marks", "before", *_SETTINGS}
_PLACE_CHECKS: dict[str, Callable[[str], object]] = {
    "step": lambda text: text[:1].isalpha() or _whole(text, 1, 10**6),
    "clicks": lambda text: _names(native.parse(text)),
    "practice": lambda text: _whole(text, 0, LARGEST_SEED),
}


def _query(parts: Mapping[str, object]) -> str:
    """Without the empty parts. What is no text is written as JSON."""
    as_json = json.JSONEncoder(separators=(",", ":"), ensure_ascii=False).encode
    texts = {key: v if isinstance(v, str) else as_json(v) for key, v in parts.items() if v}
    return urlencode(texts)


def _joined(*queries: str) -> str:
    return "&".join(filter(None, queries))


def instance_query(document: Document) -> str:
    """The instance, the settings and the marks. What was before a what-if is a query within it."""
    settings, example = document.settings, document.example
    if example and (settings.k or not gallery.example(example).k_in_app):
        instance = f"example={example}"
    else:
        instance = f"s={fact(share.pack, document.instance)}"
    parts = {key: getattr(settings, key) for key in _SETTINGS}
    parts |= {"tree": settings.tree and settings.tree.as_list(), "marks": document.marks}
    parts["weight"] = "" if settings.weight.is_papers else str(settings.weight)
    if before := settings.before:
        parts["before"] = instance_query(Document(before.instance, before.settings))
    return _joined(instance, _query(parts))


def lesson_query(document: Document) -> str:
    """The uploaded lesson."""
    return document.lesson and f"own={share.pack_text(document.lesson)}"


def written(document: Document) -> str:
    """All that Undo brings back."""
    picks = _query({"lesson_picks": document.lesson_picks})
    return _joined(instance_query(document), lesson_query(document), picks)


def page_addresses(document: Document) -> dict[str, Any]:
    """The parts of each page's address: those that all share, its own, and the key of its place.

    What is too long for a link is only named, as `kept=`. The browser finds it in My work.
    """
    shared = instance_query(document)
    if len(shared) > share.LONGEST:
        shared = f"kept={version_of(document.instance)}"
    own = {
        page: _query({key: document.view.get(key) for key in CHOICES.get(page, ())})
        for page in PAGES
    }
    lesson = lesson_in(document)
    upload = lesson_query(document) if lesson == OWN_LESSON else ""
    if upload and len(shared) + len(upload) > share.LONGEST:
        upload = f"kept={version_of(document.lesson)}"
    picks = [pick for pick in document.lesson_picks if pick.lesson == lesson]
    own["lessons"] = _joined(upload, _query({"lesson_picks": picks, "lesson": lesson}))
    pages = {page: {"query": own[page], "place": place_key(page, document)} for page in PAGES}
    return {"shared": shared, "pages": pages}


def _before(query: str) -> Before:
    address = Address(query)
    if "before" in address.given or not address.given.keys() & {"s", "example"}:
        raise ValueError(query)
    document = address.with_content(Document.first())
    return Before(document.instance, document.settings)


class Address:
    """A query, to be laid over a document. What cannot be read is left out, and gets a note."""

    def __init__(self, query: str) -> None:
        self.given = dict(parse_qsl(query))
        self.notes: list[str] = []

    def _read(self, key: str, read: Callable[[str], Any]) -> Any:
        """None if the key is missing or not valid."""
        if key not in self.given:
            return None
        try:
            return read(self.given[key])
        except _NOT_VALID:
            self._ignore(key)
            return None

    def _ignore(self, key: str) -> None:
        self.notes.append(
            f"Ignored the link's {key}, “{self.given[key][:40]}”, which is not valid."
        )

    def with_content(self, document: Document) -> Document:
        """With what the address has of the instance and the lessons. Raises if that is damaged."""
        if "kept" in self.given:
            raise InputError(_NOT_KEPT_HERE)
        if self.given.keys() & _INSTANCE_KEYS:
            document = self._with_instance(document)
        renewed = {self.given.get("lesson")}  # the lessons whose picks the address gives
        lesson = share.unpack_text(self.given["own"]) if "own" in self.given else document.lesson
        if lesson != document.lesson:
            read_lesson(lesson)
            document = replace(document, lesson=lesson)
            renewed.add(OWN_LESSON)
        given = self._read("lesson_picks", _lesson_picks) or ()
        kept = (old for old in document.lesson_picks if old.lesson not in renewed or old in given)
        return replace(document, lesson_picks=tuple(dict.fromkeys((*kept, *given))))

    def _with_instance(self, document: Document) -> Document:
        if "s" in self.given:
            instance, settings = share.unpack(self.given["s"]), Settings()
        else:
            example = gallery.example(self.given.get("example", gallery.FIRST))
            instance, settings = example.instance, Settings(example.k_in_app)
        for key, read in _SETTINGS.items():
            if (value := self._read(key, read)) is not None:
                settings = replace(settings, **{key: value})
        settings = replace(settings, before=self._read("before", _before))
        marks = self._read("marks", lambda text: _marks(text, instance)) or ()
        return replace(document, instance=instance, settings=settings, marks=marks)

    def with_view(self, document: Document) -> Document:
        """With the page's choices and place as the address has them. A bare one changes neither."""
        page, self.given = followed(document.page, self.given)
        present = self._allowed("present", self.given.get("present") == "on")
        is_steps = self._allowed("depth", self.given.get("depth") in DEPTHS) == "steps"
        switches = {"present": present, "depth": "steps" * is_steps, "edit": "", "flip": ""}
        document = document.showing({"page": page, **switches})
        if not self.given:
            return document
        view = dict.fromkeys(CHOICES.get(document.page, ()), "")
        view["tidy"] = self._allowed("tidy", self.given.get("tidy") in ("on", "off"))
        for checks in CHOICES.values():
            for key in checks.keys() & self.given.keys():
                view[key] = self._allowed(key, checks[key](self.given[key], document))
        place = self._place()
        if any(key in self.given and not view[key] for key in ("lesson", "chapter")):
            place = ""  # it is a place in what was not found
        if document.page == "lessons" and not view["lesson"] and (place or self.notes):
            view["lesson"] = next(iter(lesson_files()))
        document = document.showing(view)
        story = place_key(document.page, document)
        return document.showing({story: place}) if story else document

    def _allowed(self, key: str, is_valid: bool) -> str:
        if is_valid or key not in self.given:
            return self.given.get(key, "")
        if key == "lesson" and self.given[key] == OWN_LESSON:
            self.notes.append(
                "This link does not include its lesson, so the first lesson is shown instead. "
                "Ask the sender for the file, and load it under “For lecturers”, below the lesson."
            )
        else:
            self._ignore(key)
        return ""

    def _place(self) -> str:
        valid = (key for key in PLACE if self._read(key, _PLACE_CHECKS.get(key, str)) is not None)
        place = {key: self.given[key] for key in valid}
        if "part" in self.given and "step" not in place:
            part = self._allowed("part", bool(re.fullmatch(r"\d{1,6}", self.given["part"])))
            place["step"] = part and f"part-{part}"
        return _query(place)


def next_seed(seed: int) -> int:
    """The one that Reseed takes. An address can hold it."""
    return (seed + 1) % LARGEST_SEED
