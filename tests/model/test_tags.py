"""A link keeps its tag when other links come and go."""

from dataclasses import replace

import pytest

from cacap_core import InputError, Instance, add_links
from cacap_core.model import limits

STAR = [("h", v) for v in "abcd"]


def star(*links, tags=()):
    return Instance.of(STAR, map(tuple, links), tags=tags)


def test_tags_that_count_from_1_are_not_stored():
    counted = star("ab", "bc", tags=[1, 2])
    assert (counted.tags, list(counted.tag_numbers), counted.tag(1)) == ((), [1, 2], "L2")
    assert (counted, counted.fingerprint) == (star("ab", "bc"), star("ab", "bc").fingerprint)


def test_other_tags_make_another_instance():
    swapped = star("ab", "bc", tags=[2, 1])
    assert (swapped.tags, swapped.tag(0)) == ((2, 1), "L2")
    assert swapped != star("ab", "bc")
    assert swapped.fingerprint != star("ab", "bc").fingerprint


def test_a_link_that_is_ignored_takes_its_tag_along():
    assert star("ab", "cc", "ba", "cd", tags=[5, 6, 7, 8]).tags == (5, 8)


@pytest.mark.parametrize(
    ("tags", "cause"),
    [
        ([3], "1 tag for 2 links"),
        ([3, 3], "Two links"),
        *(([3, tag], "whole number") for tag in (0, -1, 1.5, "4", True, limits.MAX_TAG + 1)),
    ],
)
def test_bad_tags(tags, cause):
    with pytest.raises(InputError, match=f"{cause}.*Give each link"):
        star("ab", "bc", tags=tags)


def test_tagged_like_goes_by_the_ends_and_counts_on_from_the_highest():
    earlier = star("ab", "bc", "cd", tags=[4, 9, 2])
    assert star("dc", "ac", "ab", "bd").tagged_like(earlier).tags == (2, 10, 4, 11)
    assert star("ab", "cd").tagged_like(star("ab", "bc", "cd")).tags == (1, 3)
    assert star("ab", "cd", tags=[7, 8]).tagged_like(star()).tags == ()
    assert replace(earlier, links=()).tagged_like(earlier) == star()


def test_a_part_keeps_its_tags():
    assert star("ab", "bc", "cd").restricted_to(set("hbcd")).tags == (2, 3)
    assert star("ab", "bc", "cd", tags=[4, 9, 2]).restricted_to(set("habc")).tags == (4, 9)


@pytest.mark.parametrize("rule", ["auto", "all", "leaves", "hops:2", "random:2"])
def test_added_links_get_the_next_numbers(rule):
    more = add_links(star("ab", "bc", tags=[7, 2]), rule)
    assert len(more.links) > 2
    assert more.tags == (7, 2, *range(8, 6 + len(more.links)))
