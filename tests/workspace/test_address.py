"""Addresses: what they hold, and what is said of one that cannot be read."""

import json
from dataclasses import replace
from random import Random
from urllib.parse import quote, urlsplit

import pytest

from cacap_core import Instance
from cacap_core.formats import share
from cacap_core.instances import gallery
from cacap_core.study import Settings, Study
from cacap_core.study.fitting import fitted_picks, fitted_tree
from cacap_core.teaching.lessons import lesson_files
from cacap_core.workspace.actions import Load, LoadLesson, Show
from cacap_core.workspace.address import page_addresses
from cacap_core.workspace.channel import Channel
from cacap_core.workspace.view import place_key
from tests.released.record import VERSION_1, VERSION_2, differences, recorded


def opened(address, state=None):
    channel, parts = Channel(), urlsplit(address)
    channel.arrive(parts.path.strip("/") or "start")
    channel.start(parts.query, state)
    return channel


def space_at(address):
    return opened(address).workspace


def address_of(document):
    """As `assets/js/workspace/address.js` puts it together."""
    addresses = page_addresses(document)
    own = addresses["pages"][document.page]
    parts = addresses["shared"], own["query"], document.view.get(own["place"])
    return f"/{document.page}?{'&'.join(filter(None, parts))}"


def place(document):
    return document.view.get(place_key(document.page, document))


@pytest.mark.parametrize(
    "address",
    [
        "/round?example=first-tree&k=3&seed=5&picks=%5B%5B0%2C1%5D%5D&step=draw-1",
        "/start?example=cactus&step=look&clicks=%5B%22n1%22%5D",
        "/witness?example=lightest-path&k=3&root=k&order=%5B%22d%22%5D&preview=on",
        "/proof?example=every-stage&chapter=limits&t=9&runs=own&step=3",
        "/compare?example=star-node&view=k&ks=2-3&seeds=100",
        "/lab?example=lightest-path&k=3&tool=hand&aid=rivals&target=H%283%29",
        "/round?example=cactus&before=example%3Dstar-node%26seed%3D2&step=draw-1&why=on",
        "/reduce?example=cactus&physics=steiner",
        "/lessons?example=cactus&lesson=3-lp&step=lp-cuts&practice=7",
    ],
)
def test_an_address_is_written_as_it_was_read(address):
    space = space_at(address)
    assert (address_of(space.document), space.notices, space.history.past) == (address, [], ())


@pytest.mark.parametrize(
    ("page", "key", "value"),
    [
        ("lessons", "lesson", "nope"),
        ("lessons", "part", "x"),
        ("lessons", "practice", "-1"),
        ("lessons", "lesson_picks", "[[1]]"),
        ("proof", "chapter", "nope"),
        ("proof", "t", "1"),
        ("compare", "view", "nope"),
        ("build", "shares", "x"),
        ("round", "depth", "deep"),
        ("round", "before", "k=3"),
        ("round", "before", "s=1.abc"),
        ("round", "before", "example=cactus&before=example%3Dcactus"),
        ("compare", "ks", "x"),
        ("lab", "tool", "nope"),
        ("lab", "marks", "7"),
        ("lab", "marks", '[["a","zz"]]'),
        ("witness", "order", '"abc"'),
        ("witness", "tree", "7"),
        ("round", "k", "x"),
        ("round", "seed", "-1"),
        ("round", "picks", "[1e999]"),
        ("round", "step", "0"),
        ("round", "clicks", "n1"),
        ("round", "tidy", "yes"),
        ("round", "present", "nope"),
    ],
)
def test_a_value_that_is_not_valid_gets_a_note_and_changes_nothing(page, key, value):
    space = space_at(f"/{page}?{key}={quote(value)}")
    [(kind, note)] = space.notices
    assert (kind, f"link's {key}, “{value[:40]}”" in note) == ("warning", True)
    assert space.document.showing({"lesson": ""}) == space_at(f"/{page}").document


@pytest.mark.parametrize(
    ("query", "words"),
    [
        ("s=1.abc", "cut off or damaged"),
        ("s=9.abc", "newer cacap"),
        ("example=nope", "gallery has no"),
        ("kept=abc", "too large for a link"),
        (f"own={share.pack_text('{}')}", "lesson needs"),
    ],
)
def test_a_link_that_cannot_be_opened_leaves_what_the_user_had(query, words):
    space = opened(f"/reduce?{query}", opened("/?example=cactus").answer()["state"]).workspace
    assert words in space.notices[0][1]
    assert space.document.example == "cactus"


@pytest.mark.parametrize(
    ("query", "example", "step"),
    [
        ("", "cactus", "step=draw-1"),
        ("example=cactus", "cactus", None),
        ("step=2", "cactus", "step=2"),
        ("k=2", gallery.FIRST, None),
    ],
)
def test_only_an_address_that_names_no_instance_and_no_setting_goes_on_with_the_last(
    query, example, step
):
    kept = opened("/round?example=cactus&step=draw-1").answer()["state"]
    document = opened(f"/round?{query}", kept).workspace.document
    assert (document.example, place(document)) == (example, step)


@pytest.mark.parametrize("address", ["/lessons?lesson=own&step=4", "/proof?chapter=nope&step=4"])
def test_the_step_of_what_is_not_found_opens_nothing_else(address):
    space = space_at(address)
    assert (len(space.notices), place(space.document)) == (1, None)


def test_an_uploaded_lesson_travels_in_its_link():
    space = space_at("/lessons")
    space.do(LoadLesson(lesson_files()["2-reduction"]))
    other = space_at(address_of(space.document))
    assert (other.document.lesson, other.document.view["lesson"]) == (space.document.lesson, "own")
    assert [card.source for card in other.cards] == ["lesson"]


def test_what_is_too_large_for_a_link_is_named_in_it_and_kept_whole():
    rng, channel = Random(0), opened("/lessons")
    edges = [["hub", rng.randbytes(50).hex()] for _ in range(1500)]
    lesson = {"version": 2, "title": "", "instance": {"edges": edges}, "steps": [{"story": "lp"}]}
    for action in (Load(Instance.of(edges)), LoadLesson(json.dumps(lesson))):
        channel.workspace.do(action)
    instance, lesson = (card.version for card in channel.workspace.cards if card.source)
    address = address_of(channel.workspace.document)
    assert address == f"/lessons?kept={instance}&kept={lesson}&lesson=own"
    reloaded = Channel()
    reloaded.arrive("lessons")
    reloaded.start(None, channel.answer()["state"])
    assert reloaded.workspace.document == channel.workspace.document


def test_a_presentation_outlasts_only_the_turns_that_it_makes_itself():
    channel = opened("/witness?present=on")
    channel.workspace.do(Show({"page": "proof"}))
    channel.arrive("proof")
    assert channel.workspace.document.view["present"] == "on"
    channel.arrive("build")
    assert "present" not in channel.workspace.document.view


def test_an_address_with_no_depth_opens_in_full_whatever_the_tab_had():
    state = opened("/lp?depth=steps").answer()["state"]
    assert state["view"]["depth"] == "steps"
    for address in ("/lp", "/lp?example=cactus&step=3", "/lp?depth=reasons"):
        assert "depth" not in opened(address, state).workspace.document.view


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (
            "/lab?example=record-rounding&tool=network",
            "/build?example=record-rounding&k=4&shares=on",
        ),
        ("/compare?example=cactus&view=try", "/start?example=cactus&play=own&step=mend"),
        (
            "/compare?example=cactus&attempt=l0",
            "/start?example=cactus&play=own&step=mend&clicks=%5B%22l0%22%5D",
        ),
    ],
)
def test_a_view_that_was_folded_into_another_keeps_its_address(old, new):
    space = space_at(old)
    assert (address_of(space.document), space.notices) == (new, [])


@pytest.mark.parametrize(
    ("release", "name"),
    [(VERSION_1, problem) for problem in ("node", "edge", "steiner", "witness")]
    + [(VERSION_2, name) for name in recorded("links", VERSION_2)],
)
def test_a_released_link_arrives_whole(release, name):
    space = space_at(recorded("links", release)[name])
    assert not space.notices
    assert not differences(space.document.instance, f"{name}.json", release)


def guided(instance, **settings):
    return Study(instance, Settings(guided=True, **settings))


def test_picks_get_their_names_and_with_no_k_the_commands_k():
    instance = gallery.example(gallery.FIRST).instance
    changes, notes = fitted_picks(guided(instance, picks=((0, 0), (1, 99))))
    [(iteration, names)] = changes["picks"]
    assert changes["k"] == Study(instance).k != guided(instance).k
    assert (iteration, len(names) > 1, "in iteration 2" in notes[0]) == (0, True, True)


def test_a_root_or_an_order_that_the_tree_lacks_gives_way_with_a_note():
    tree = gallery.example("lightest-path").instance
    for study in (guided(replace(tree, root="q")), guided(tree, root="zz")):
        changes, [note] = fitted_tree(study)
        assert study.with_settings(**changes).witness().rooted.root == changes["root"]
        assert "must be a leaf" in note
    changes, [note] = fitted_tree(guided(tree, order=("zz", "d")))
    assert (changes, "zz" in note) == ({"order": ("d",)}, True)
    assert fitted_tree(guided(tree, root="k", order=("d",))) == ({}, [])
