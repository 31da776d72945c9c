from dataclasses import replace
from fractions import Fraction

from cacap_core import Instance
from cacap_core.instances.families import final_path
from cacap_core.story.editor.history import REMEMBERED, History
from cacap_core.study import Study

TREE = Instance.of(map(tuple, ["ab", "bc", "bd", "ce", "cf"]), problem="witness")


def test_each_tree_is_listed_once_with_the_score_on_the_canvas():
    history, own = History(), replace(TREE, links=(("a", "d"), ("a", "e"), ("a", "f")))
    moved = replace(TREE, positions=(("a", (1.0, 2.0)),))
    for instance, marks in [(TREE, ()), (TREE, (("b", "c"),)), (moved, ()), (own, ())]:
        history.add(Study(instance), marks)
    assert [(entry.number, entry.average) for entry in history.newest_first()] == [
        (3, Fraction(119, 72)),
        (2, Fraction(119, 72)),
        (1, Fraction(29, 18)),
    ]
    assert str(history.add(Study(TREE), ())) == "Tree 1: 6 nodes, 1.611111"


def test_a_drawing_that_is_no_tree_takes_no_number():
    history = History()
    assert history.add(Study(Instance("witness")), ()) is None
    assert history.add(Study(replace(TREE, edges=TREE.edges[1:])), ()) is None
    assert history.add(Study(TREE), ()).number == 1


def test_the_oldest_trees_are_forgotten():
    history = History()
    for length in range(1, REMEMBERED + 3):
        history.add(Study(final_path(length)), ())
    assert [entry.number for entry in history.newest_first()] == [*range(REMEMBERED + 2, 2, -1)]
