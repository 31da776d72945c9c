"""The index of the paper: it is whole, and each entry opens a step that is there."""

from functools import cache

import pytest

from cacap_core import Instance
from cacap_core.instances import gallery
from cacap_core.scene.text.prose import entry
from cacap_core.story.index import LECTURE
from cacap_core.study import Settings, Study
from cacap_core.teaching.paper import paper_index
from tests.brute import random_instance, random_tree
from tests.story.test_claims import ODD

IN_THE_PAPERS_ORDER = """
definition-1 definition-2 theorem-1 corollary-1 theorem-2 theorem-3 definition-3 theorem-4 theorem-5
theorem-6 figure-1 theorem-7 algorithm-1 lemma-1 lemma-2 theorem-8 theorem-9 figure-2 lemma-3
algorithm-2 figure-3 figure-4 figure-5 lemma-4 lemma-5 lemma-6 theorem-10 theorem-11 corollary-2
figure-6 figure-7
"""
INSTANCES = {
    **ODD,
    **{id: gallery.example(id).instance for id in (gallery.FIRST, "infeasible", "section-6-2")},
    **{f"random {seed}": random_instance(seed) for seed in range(5)},
    "tree": random_tree(1, 12),
    "empty": Instance(),
    "one node": Instance.of([], nodes="a", problem="witness"),
}


@cache
def example(id):
    own = gallery.example(id)
    return Study(own.instance, Settings(own.k_in_app, guided=True))


@cache
def told(study, story):
    return LECTURE[story](study)


def test_every_numbered_item_is_listed_in_order():
    numbered = [found.id for found in paper_index(None) if found.id[-1].isdigit()]
    assert numbered == IN_THE_PAPERS_ORDER.split()
    sections = [found.section for found in paper_index(None)]
    assert sections == sorted(sections)


@pytest.mark.parametrize("name", [None, *INSTANCES])
def test_each_entry_opens_a_step_that_is_there(name):
    own = name and Study(INSTANCES[name], Settings(guided=True))
    for found in paper_index(own):
        story = told(example(found.example) if found.example else own, found.story)
        assert found.step in [frame.id for frame in story.frames], found.id
        assert all(found.step in story.details[id].chapters for id in found.clicks)


def test_the_users_instance_is_taken_where_it_has_something_to_show():
    where = {found.id: found.example for found in paper_index(example("cactus"))}
    assert [where[id] for id in ("theorem-4", "algorithm-1", "lemma-1")] == [None] * 3
    assert where["theorem-5"] == where["lemma-4"] == gallery.FIRST


def test_a_step_that_cites_an_entry_calls_it_by_its_name():
    frames = (frame for story in LECTURE for frame in told(example(gallery.FIRST), story).frames)
    cited = {place.entry: place.title for frame in frames for place in frame.reason.source}
    assert cited.keys() <= entry("paper").keys()
    assert (cited["lemma-5"], cited["subtree"]) == ("Lemma 5", "§4.3")


def test_the_figures_make_the_points_of_their_captions():
    second, third, fourth, fifth = (example(f"figure-{n}").witness() for n in (2, 3, 4, 5))
    assert (len(second.tree.final), len(second.components)) == (5, 3)
    assert {len(held) for held in second.tree.terminals_at.values()} == {1, 2}
    assert len(third.path("N1")) > min(map(len, map(third.path, third.rooted.children["N1"]))) + 1
    assert len(fourth.path("N3")) == 3
    assert fourth.anchor("N3") != fourth.rooted.parent["N3"]
    assert [len(fifth.rooted.children[u]) for u in ("N1", "N2", "N3", "N4", "N5")] == [
        4,
        2,
        2,
        2,
        2,
    ]
    assert all("rebuilt" in found.where for found in paper_index(None) if "figure" in found.id)
