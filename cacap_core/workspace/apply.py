"""The one function that changes a document.

>>> after = apply(Document.first(), Pick(3, 0, ("g", "h")))
>>> after.settings.picks, apply(after, Choose({"seed": 1})).settings.picks
(((0, ('g', 'h')),), ())
"""

import json
from collections.abc import Mapping
from dataclasses import replace
from difflib import SequenceMatcher
from typing import Any, assert_never
from urllib.parse import parse_qsl, urlencode

from cacap_core.lab import pattern_edits
from cacap_core.lab.tree import own_pattern, rooted_study
from cacap_core.model.errors import CacapError, InputError
from cacap_core.model.instance import Instance, Pair
from cacap_core.model.patterns.text import read_patterns
from cacap_core.study import Settings, Study
from cacap_core.study.settings import Before
from cacap_core.workspace.actions import (
    Action,
    Choose,
    Edit,
    EditPatterns,
    Load,
    LoadLesson,
    Pick,
    PickInLesson,
    Reopen,
    Repeat,
    Restore,
    Show,
    TypePatterns,
    Visit,
    WhatIf,
)
from cacap_core.workspace.address import Address
from cacap_core.workspace.document import Document, LessonPick, version_of
from cacap_core.workspace.view import OWN_LESSON

_FEW = 3  # nodes and lines that an edit may always remove
_ALIKE = 0.5  # the share of their text that edited patterns keep
_ABOUT_THE_STRUCTURE = ("preview", "runs", "ks", "draft patterns", "refusal")


def apply(document: Document, action: Action) -> Document:
    """The document after the action. One that cannot be carried out raises a `CacapError`."""
    match action:
        case Load(instance, settings):
            return _loaded(document, instance, settings)
        case Edit(instance, marks):
            return _edited(document, instance, marks)
        case WhatIf(instance):
            return _what_if(document, instance)
        case Choose(settings):
            return _chosen(document, settings)
        case Pick(k, iteration, component):
            picks = document.settings.picking(iteration, component).picks
            return _with_settings(document, {"k": k, "picks": picks})
        case TypePatterns() | EditPatterns():
            return _with_patterns_edited(document, action)
        case Repeat(tree, node):
            drawn = _edited(document, tree, ())
            witness = rooted_study(Study(tree, drawn.settings), tree).own_witness()
            outcome = pattern_edits.repeated(witness, node)
            return _with_outcome(document, outcome).showing({"tool": "families"})
        case LoadLesson(text):
            others = tuple(pick for pick in document.lesson_picks if pick.lesson != OWN_LESSON)
            uploaded = replace(document, lesson=text, lesson_picks=others)
            return uploaded.showing({"lesson": OWN_LESSON})
        case PickInLesson(pick):
            return _with_lesson_pick(document, pick)
        case Show(view):
            return document.showing(view)
        case Visit(address, page):
            return address.with_view(
                _opened(document.showing({"page": page or document.page}), address)
            )
        case Reopen(address, name):
            return _reopened(document, address, name)
        case Restore(query, origin):
            return _restored(document, Address(query), origin)
        case _:
            assert_never(action)


def _with_settings(document: Document, changes: Mapping[str, Any]) -> Document:
    """The many runs of the deletion chapter are long, and have to be asked for again."""
    settings, before = replace(document.settings, **changes), document.settings.before
    is_same = before and before.instance.fingerprint == document.instance.fingerprint
    if before and is_same and "before" not in changes:  # nodes have only moved, so both sides agree
        shared = replace(before.settings, **changes)
        settings = replace(settings, before=Before(before.instance, shared))
    return replace(document, settings=settings).showing({"runs": ""})


def _chosen(document: Document, changes: Mapping[str, Any]) -> Document:
    """Picks lapse with another k or seed, which holds on both sides of a what-if."""
    follows: dict[str, Any] = {}
    if of_the_run := {name: changes[name] for name in ("k", "seed") if name in changes}:
        follows["picks"] = ()
        if before := document.settings.before:
            settings = replace(before.settings, picks=(), **of_the_run)
            follows["before"] = Before(before.instance, settings)
    return _with_settings(document, {**follows, **changes})


def _loaded(document: Document, instance: Instance, settings: Settings | None = None) -> Document:
    """Its stories start at their first steps. The user's weight stays, to be tried on it too."""
    settings, origin = settings or Settings(seed=document.settings.seed), version_of(instance)
    settings = replace(settings, weight=document.settings.weight)
    loaded = replace(document, instance=instance, settings=settings, marks=(), origin=origin)
    places = [key for key in document.view if key.startswith(f"place {origin} ")]
    return _without_lapsed_choices(document, loaded).showing(dict.fromkeys(places, ""))


def _edited(document: Document, instance: Instance, marks: tuple[Pair, ...]) -> Document:
    if not grows_from(document.instance, instance):
        document = _loaded(document, instance)
    return _with_instance(replace(document, marks=marks), instance, None)


def _what_if(document: Document, instance: Instance) -> Document:
    """All edits of one what-if are compared with what there was before the first."""
    before = document.settings.before or Before(document.instance, document.settings)
    edges = set(map(frozenset, instance.edges))
    marks = tuple(mark for mark in document.marks if frozenset(mark) in edges)
    compared = _with_settings(replace(document, marks=marks), {"before": before})
    return _with_instance(compared, instance, before).showing({"flip": ""})


def _with_instance(document: Document, instance: Instance, before: Before | None) -> Document:
    """Settings that name parts of the old structure lapse."""
    edited = replace(document, instance=instance)
    if instance.fingerprint != document.instance.fingerprint:
        lapsed = {"picks": (), "root": None, "order": (), "tree": None}
        edited = _with_settings(edited, {**lapsed, "before": before})
    return _without_lapsed_choices(document, edited)


def grows_from(before: Instance, after: Instance) -> bool:
    """Whether it is still the same piece of work. If not, My work keeps both."""
    if before.pattern and after.pattern:
        return SequenceMatcher(None, str(before.pattern), str(after.pattern)).ratio() >= _ALIKE
    if not after.nodes or after.pattern:
        return False
    parts = {*before.nodes, *before.edges, *before.links}
    lost = parts - {*after.nodes, *after.edges, *after.links}
    if before.problem != after.problem:
        return not lost
    return len(lost) <= max(_FEW, len(parts) // 2)


def _opened(document: Document, address: Address) -> Document:
    given = address.with_content(document)
    if given.instance == document.instance:
        return given
    loaded = _loaded(document, given.instance, given.settings)
    return replace(given, origin=loaded.origin, view=loaded.view)


def _restored(document: Document, address: Address, origin: str) -> Document:
    """What has lapsed with a structure comes back with it."""
    restored = address.with_content(replace(document, lesson="", lesson_picks=(), origin=origin))
    if restored.lesson and restored.lesson != document.lesson:
        restored = restored.showing({"lesson": OWN_LESSON})
    if restored.instance.fingerprint == document.instance.fingerprint:
        return restored
    restored, key = _without_lapsed_choices(document, restored), _lapsed_key(restored)
    return restored.showing({**json.loads(restored.view.get(key, "{}")), key: ""})


def _reopened(document: Document, address: Address, name: str) -> Document:
    if not address.given.keys() & {"s", "example", "own"}:
        raise InputError("This piece of My work is damaged: it holds no instance and no lesson.")
    document = _opened(document, address)
    if "own" in address.given:
        return document.showing({"page": "lessons", "lesson": OWN_LESSON})
    instance = document.instance
    if name := Instance.of((), name=name).name:
        document = replace(document, instance=replace(instance, name=name))
    if instance.pattern:
        return document.showing({"page": "lab", "tool": "families"})
    if document.page == "lab" and instance.problem == "witness":
        return document.showing({"tool": "hand"})
    is_unseen = document.page in ("start", "lessons", "lab")
    return document.showing({"page": "build"}) if is_unseen else document


def _with_patterns_edited(document: Document, action: TypePatterns | EditPatterns) -> Document:
    """A refusal is kept in the view, and so is typed text that has a mistake."""
    try:
        if isinstance(action, TypePatterns):
            outcome = pattern_edits.Outcome(read_patterns(action.text))
        else:
            outcome = _pressed(document, action)
        return _with_outcome(document, outcome)
    except CacapError as error:
        draft = {"draft patterns": action.text} if isinstance(action, TypePatterns) else {}
        return document.showing({"refusal": str(error), **draft})


def _pressed(document: Document, action: EditPatterns) -> pattern_edits.Outcome:
    selected = action.clicked
    if action.follows and "selected" in document.view:
        selected = json.loads(document.view["selected"])
    tree = own_pattern(document.instance, document.settings) or read_patterns(action.shown)
    parent, name = selected["parent"], selected["name"]
    return pattern_edits.act(tree, action.button, parent, name, *action.values)


def _with_outcome(document: Document, outcome: pattern_edits.Outcome) -> Document:
    selected = outcome.name and json.dumps({"parent": outcome.parent, "name": outcome.name})
    edited = _edited(document, outcome.instance(document.settings.weight), ())
    return edited.showing({"selected": selected or "", "refusal": "", "draft patterns": ""})


def _with_lesson_pick(document: Document, pick: LessonPick) -> Document:
    """Later picks of that step lapse, since they were made among other components."""
    kept = (
        old
        for old in document.lesson_picks
        if (old.lesson, old.step) != (pick.lesson, pick.step) or old.iteration < pick.iteration
    )
    return replace(document, lesson_picks=(*kept, pick))


def _lapsed_key(document: Document) -> str:
    return f"place lapsed {document.instance.fingerprint}"


def _without_lapsed_choices(before: Document, after: Document) -> Document:
    """Clicks name nodes and links by their numbers, so they lapse with the structure.

    They are put aside for an Undo.
    """
    if before.instance.fingerprint == after.instance.fingerprint:
        return after
    changes = dict.fromkeys(_ABOUT_THE_STRUCTURE, "")
    for key, place in after.view.items():
        if before.origin == after.origin and key.startswith(f"place {after.origin} "):
            changes[key] = urlencode([part for part in parse_qsl(place) if part[0] != "clicks"])
    changes = {key: value for key, value in changes.items() if after.view.get(key, "") != value}
    lapsed = {_lapsed_key(before): json.dumps({key: after.view[key] for key in changes})}
    return after.showing(changes | lapsed) if changes else after
