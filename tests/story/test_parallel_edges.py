"""Where nodes fail, parallel edges are one edge in every sentence and task."""

from dataclasses import replace

import pytest

from cacap_core.instances import gallery
from cacap_core.scene.frames import as_data
from cacap_core.story.build.remarks import build_overlay
from cacap_core.story.index import LECTURE
from cacap_core.study import Study
from cacap_core.study.suggestion import suggest
from cacap_core.teaching.tasks import TASKS

PLAIN = gallery.example("first-tree").instance
DOUBLED = replace(PLAIN, edges=(*PLAIN.edges, *((v, u) for u, v in PLAIN.edges)))


@pytest.mark.parametrize("story", ["start", "reduce", "round", "witness"])
def test_a_story_is_that_of_the_network_without_copies(story):
    assert as_data(LECTURE[story](Study(DOUBLED))) == as_data(LECTURE[story](Study(PLAIN)))


@pytest.mark.parametrize("task", ["cut-nodes", "pieces", "covers", "adjacent"])
def test_so_is_a_task(task):
    assert as_data(TASKS[task](Study(DOUBLED), "")) == as_data(TASKS[task](Study(PLAIN), ""))


def test_the_users_drawing_keeps_its_copies_and_says_why_they_do_not_count():
    plain = Study(PLAIN)
    assert "Parallel" not in plain.derive(build_overlay).status
    study = plain.with_instance(DOUBLED).with_settings(seed=1)
    overlay = study.derive(build_overlay)
    assert (overlay.instance, "Parallel edges count as one" in overlay.status) == (DOUBLED, True)
    assert study.derive(suggest).instance.edges[: len(DOUBLED.edges)] == DOUBLED.edges


def test_where_edges_fail_each_copy_counts():
    assert Study(replace(DOUBLED, problem="edge")).instance.edges == DOUBLED.edges
