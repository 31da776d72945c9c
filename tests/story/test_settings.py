"""A result is shared across the settings that it is said not to use. That must change nothing."""

import pytest

from cacap_core.export import tables
from cacap_core.export.page import story_json
from cacap_core.instances.gallery import example
from cacap_core.model.weight import PAPERS, Weight
from cacap_core.story.index import LECTURE
from cacap_core.story.witness.menus import menus
from cacap_core.study import Settings, Study


@pytest.fixture(scope="module", params=["every-stage", "leaf-adjacent", "lightest-path"])
def study(request):
    plain = Study(example(request.param).instance, Settings(guided=True))
    leaves = plain.tree().leaves()
    tree = plain.tree_choice() if plain.instance.has_links else None
    return plain.with_settings(
        k=2,
        seed=5,
        picks=((0, 1),),
        tree=tree,
        root=leaves[-1],
        order=tuple(leaves[::-1]),
        weight=Weight("d"),
    )


@pytest.mark.parametrize("story", LECTURE)
def test_a_story_names_all_settings_that_it_uses(study, story):
    assert study.derive(story_json, LECTURE[story]) == story_json(study, LECTURE[story])


def test_so_do_the_tables_and_menus(study):
    for make in (menus, *(getattr(tables, f"{page}_tables") for page in list(LECTURE)[1:5])):
        assert study.derive(make) == make(study)


def test_a_story_is_told_once_for_all_settings_that_it_does_not_use(study):
    for story, changes in (("reduce", {"k": 3}), ("lp", {"seed": 1}), ("witness", {"picks": ()})):
        told = study.derive(story_json, LECTURE[story])
        assert study.with_settings(**changes).derive(story_json, LECTURE[story]) is told


def test_only_the_witness_story_follows_a_weight_and_it_claims_no_bound(study):
    papers = study.with_settings(weight=PAPERS)
    differing = [
        n for n, tell in LECTURE.items() if story_json(study, tell) != story_json(papers, tell)
    ]
    assert differing == ["witness"]
    last = LECTURE["witness"](study).frames[-1]
    assert f"{float(study.own_witness().average):.3f}"[:-1] in str(last.caption)
    assert (last.meter, last.brief) == (None, None)
