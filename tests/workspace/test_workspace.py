"""Actions, the history behind Undo, and the cards of My work."""

from dataclasses import replace
from random import Random

import pytest

from cacap_core import Instance, generate, witness_tree
from cacap_core.instances import gallery
from cacap_core.model.patterns.text import read_patterns
from cacap_core.study import Settings, TreeChoice
from cacap_core.study.settings import Before
from cacap_core.teaching.lessons import lesson_files
from cacap_core.workspace import history
from cacap_core.workspace.actions import (
    Choose,
    Edit,
    EditPatterns,
    Load,
    LoadLesson,
    Pick,
    PickInLesson,
    Reopen,
    Repeat,
    Show,
    TypePatterns,
    Visit,
    WhatIf,
)
from cacap_core.workspace.address import Address
from cacap_core.workspace.document import LessonPick
from cacap_core.workspace.view import place_key
from cacap_core.workspace.workspace import Workspace
from tests.brute import NASTY, nasty_instance
from tests.workspace.drawings import path

LEAF_OF_A = {"parent": "A", "name": "leaf"}
TREE = Instance.of([("a", "b"), ("b", "c"), ("b", "d")], problem="witness")


def after(*actions):
    space = Workspace()
    for action in actions:
        space.do(action)
    return space


def chosen(space):
    return replace(space.document, view={})


def random_action(rng, document):
    instance = document.instance
    problem = rng.choice(["node", "edge", "steiner", "witness"])
    odd = replace(nasty_instance(), terminals=(NASTY[1],), final=(NASTY[0],), problem=problem)
    example = gallery.example(rng.choice(list(gallery.examples())))
    return rng.choice(
        [
            Load(generate("tree", rng.randint(3, 9), 3, rng.randrange(9))),
            Load(example.instance, Settings(rng.choice([None, 3]))),
            Load(odd),
            Edit(Instance(problem)),
            Edit(Instance.of([], nodes=["alone"], positions={"alone": (0.25, -1e-7)})),
            Edit(instance, instance.edges[:1]),
            Choose({"seed": rng.randrange(3), "k": rng.choice([2, 4])}),
            Choose({"root": NASTY[2], "order": tuple(NASTY), "tree": TreeChoice((0,), (), (0, 0))}),
            Pick(3, rng.randrange(3), tuple(rng.sample(NASTY, 2))),
            TypePatterns(f"A = {rng.choice([3, 9000])} leaf"),
            EditPatterns("A = 2 leaf", "more", LEAF_OF_A, values=(1,)),
            Repeat(TREE, "c"),
            LoadLesson(rng.choice(list(lesson_files().values()))),
            PickInLesson(LessonPick("own", 1, rng.randrange(2), ("a", "b"))),
            Show({"tidy": "on"}),
        ]
    )


@pytest.mark.parametrize("seed", range(25))
def test_undo_and_redo_bring_back_every_document_exactly(seed):
    rng, space = Random(seed), Workspace()
    documents = [chosen(space)]
    for _ in range(20):
        space.do(random_action(rng, space.document))
        documents[len(space.history.past) :] = [chosen(space)]
        assert space.history.present.label or not space.history.past
    for document in reversed(documents):
        assert chosen(space) == document
        space.undo()
    for document in documents:
        assert chosen(space) == document
        space.redo()


ABC = path("abc")
MOVED = replace(ABC, positions=(("a", (5.0, 5.0)), *ABC.positions[1:]))


@pytest.mark.parametrize(
    ("action", "label"),
    [
        (Load(gallery.example("cactus").instance), "opening “A cactus”"),
        (Edit(path("abcd")), "adding node d"),
        (Edit(path("ab")), "deleting node c"),
        (Edit(path("abz")), "renaming c"),
        (Edit(path("abc", [("a", "c")])), "adding link a–c"),
        (Edit(replace(ABC, edges=ABC.edges[:1], links=ABC.edges[1:])), "making b–c a link"),
        (Edit(MOVED), "moving node a"),
        (Edit(replace(ABC, problem="edge")), "changing the problem"),
        (Edit(ABC, ABC.edges[:1]), "marking an edge"),
        (Edit(Instance()), "clearing the canvas"),
        (Edit(path("abcd"), what="the suggested change"), "the suggested change"),
        (TypePatterns("A = 2 leaf"), "changing the tree to 4 nodes"),
        (Pick(3, 1, ("a", "c")), "the pick in iteration 2"),
        (Choose({"k": 3}), "choosing k = 3"),
        (Choose({"root": "c"}), "choosing root c"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_undo_says_what_it_takes_back(action, label):
    assert after(Load(ABC), action).history.present.label == label


def test_the_view_is_no_step_of_the_history_and_a_correction_is_part_of_the_last():
    space = after(Choose({"k": 3}), Show({"page": "lp"}))
    space.do(Choose({"seed": 1}), amend=True)
    assert [len(space.history.past), space.history.present.label] == [1, "choosing k = 3"]
    space.undo()
    assert (space.document.settings, space.document.page) == (Settings(), "lp")


def test_the_history_is_bounded_but_never_forgets_the_last_step(monkeypatch):
    space = after(*(Choose({"seed": seed}) for seed in range(1, history.MOST_STEPS + 9)))
    assert len(space.history.past) == history.MOST_STEPS
    monkeypatch.setattr(history, "MOST_CHARACTERS", 5)
    space.do(Load(ABC))
    space.do(Load(path("xy")))
    space.undo()
    assert (space.document.instance, space.history.past) == (ABC, ())


def test_a_move_keeps_the_choices_and_any_other_edit_drops_those_that_name_parts():
    choices = Load(ABC), Pick(2, 0, ("a", "c")), Choose({"root": "c"}), Show({"ks": "2"})
    moved, grown = (after(*choices, Edit(instance)).document for instance in (MOVED, path("abcd")))
    assert (moved.settings.root, len(moved.settings.picks), moved.view["ks"]) == ("c", 1, "2")
    assert (grown.settings, grown.view.get("ks")) == (Settings(k=2), None)


def test_a_place_outlasts_an_edit_and_comes_back_with_the_undo_of_a_load():
    space = after(Load(ABC))

    def place():
        return space.document.view.get(place_key("round", space.document))

    key = place_key("round", space.document)
    space.do(Show({key: "step=draw-1&clicks=%5B%22n0%22%5D"}))
    space.do(Edit(path("abcd")))
    assert place() == "step=draw-1"
    space.do(Load(path("xyz")))
    space.do(Show({key: "step=draw-2"}))  # reported late
    assert place() is None
    space.undo()
    assert place() == "step=draw-2"
    space.do(Load(ABC))
    assert place() is None


def test_refused_patterns_leave_the_tree_and_keep_the_text():
    space = after(TypePatterns("A = 2 leaf"), TypePatterns("A = 2 <i>"))
    assert str(space.document.instance.pattern) == "A = 2 leaf"
    assert space.document.view["draft patterns"] == "A = 2 <i>"
    assert "“<” does not fit" in space.document.view["refusal"]
    space.do(EditPatterns("", "copies", LEAF_OF_A, values=(5,)))
    assert str(space.document.instance.pattern) == "A = 5 leaf"
    assert not space.document.view.keys() & {"draft patterns", "refusal"}


def test_an_edit_of_patterns_that_follows_another_is_about_what_that_one_selected():
    rename = EditPatterns(
        "A = 2 leaf; B = 2 A", "rename", {"parent": "B", "name": "A"}, False, ("F",)
    )
    space = after(rename, replace(rename, button="more", follows=True, values=(1,)))
    assert str(space.document.instance.pattern) == "F = 2 leaf; B = 3 F"


def cards(space):
    return [(card.source, card.document.instance.nodes, len(card.replaces)) for card in space.cards]


def test_a_drawing_is_one_card_and_leaves_the_upload_that_it_grew_from():
    space = after(Load(ABC), Edit(path("abcd")), Edit(path("abcde")))
    assert cards(space) == [("upload", tuple("abc"), 0), ("drawing", tuple("abcde"), 2)]


@pytest.mark.parametrize(
    "other",
    [[Instance(), path("a")], [path("uvwxy")], [Instance.of_pattern(read_patterns("A = 2 leaf"))]],
    ids=["cleared", "typed", "patterns"],
)
def test_a_drawing_that_is_replaced_keeps_its_card(other):
    space = after(Edit(path("abcde")), *map(Edit, other))
    assert cards(space)[0][1] == tuple("abcde")
    assert space.cards[0].version not in space.cards[1].replaces


def test_my_work_follows_the_undo_of_a_slip_and_keeps_a_drawing_that_is_undone_whole():
    space, kept = after(Edit(Instance()), *(Edit(path("abcdefg"[:n])) for n in range(1, 8))), []
    for _ in range(8):
        space.undo()
        [card] = space.cards
        kept.append(len(card.document.instance.nodes))
    assert kept == [6, 5, 4, 7, 7, 7, 7, 7]


def test_undoing_through_two_drawings_leaves_both_whole():
    steps = [Instance(), *(path("abcdefg"[:n]) for n in range(1, 8)), Instance(), path("z")]
    space = after(*map(Edit, steps))
    for travel in (space.undo, space.redo):
        for _ in steps:
            travel()
        assert {len(card.document.instance.nodes) for card in space.cards} == {1, 7}


def test_clicks_and_choices_come_back_with_their_structure():
    space = after(Load(ABC), Show({"ks": "2"}))
    key, place = place_key("reduce", space.document), "step=pick&clicks=%5B%22l0%22%5D"
    for action in (Show({key: place}), Edit(path("abcd")), Show({"ks": "3"})):
        space.do(action)
    space.undo()
    assert (space.document.view["ks"], space.document.view[key]) == ("2", place)
    space.redo()
    assert (space.document.view["ks"], space.document.view[key]) == ("3", "step=pick")


def test_a_lessons_address_leaves_the_picks_in_the_others_and_redo_shows_an_upload_again():
    picks = [LessonPick(lesson, 1, 0, ("a", "b")) for lesson in ("3-lp", "4-rounding")]
    space = after(*map(PickInLesson, picks), Visit(Address("lesson=3-lp")))
    assert space.document.lesson_picks == (picks[1],)
    space.do(LoadLesson(lesson_files()["3-lp"]))
    space.undo()
    space.do(Show({"lesson": "1-problem"}))
    space.redo()
    assert space.document.view["lesson"] == "own"


def test_the_gallery_needs_no_card_and_a_card_opens_what_it_was_made_of():
    assert not after(Load(gallery.example("cactus").instance), Choose({"k": 2})).cards
    space = after(Edit(TREE, TREE.edges[1:2]), LoadLesson(lesson_files()["3-lp"]))
    tree, lesson = (card.data for card in space.cards if card.source)
    assert (tree["numbers"], tree["scores"]["average of H(w)"][0]) == (
        "4 nodes, 3 edges",
        float(witness_tree(TREE).average),
    )
    again = after(Reopen(Address(tree["query"])))
    assert (again.document.marks, again.document.page) == (TREE.edges[1:2], "build")
    again.do(Reopen(Address(lesson["query"])))
    assert (again.document.instance, again.document.page) == (TREE, "lessons")
    assert again.document.lesson == space.document.lesson


@pytest.mark.parametrize("size", [1, 2, 500])
def test_a_picture_is_small_and_within_its_box(size):
    picture = after(Load(path([f"v{i}" for i in range(size)]))).cards[0].data["picture"]
    points = [point.split() for point in picture["nodes"].replace("h0", "").split("M")[1:]]
    assert 0 < len(points) <= min(size, 120)
    assert all(0 <= int(x) <= 160 and 0 <= int(y) <= 100 for x, y in points)


def test_the_edits_of_a_what_if_are_compared_with_what_there_was_before_the_first():
    space = after(Load(ABC), Pick(2, 0, ("a", "c")))
    first = space.document
    for instance in (path("abcd"), path("z")):
        space.do(WhatIf(instance))
        document = space.document
        assert document.settings == Settings(k=2, before=Before(ABC, first.settings))
        assert (document.instance, document.origin) == (instance, first.origin)
    space.do(Choose({"seed": 3}))
    assert space.document.settings.before == Before(ABC, Settings(k=2, seed=3))
    for _ in range(3):
        space.undo()
    assert (space.document.instance, space.document.settings) == (ABC, first.settings)


@pytest.mark.parametrize(
    "action", [Edit(path("abcde")), Load(path("xy")), Choose({"before": None})]
)
def test_a_what_if_ends_with_an_edit_elsewhere_and_comes_back_with_its_undo(action):
    space = after(Load(ABC), WhatIf(path("abcd")), action)
    assert space.document.settings.before is None
    space.undo()
    assert space.document.settings.before.instance == ABC


def test_after_a_mere_move_a_choice_holds_on_both_sides():
    moved = replace(ABC, positions=tuple((v, (x, y + 1)) for v, (x, y) in ABC.positions))
    space = after(Load(ABC), WhatIf(moved), Pick(2, 0, ("a", "c")))
    assert space.document.settings.before.settings.picks == ((0, ("a", "c")),)
    space.do(Choose({"picks": ()}))
    assert space.document.settings.before == Before(ABC, Settings(k=2))
