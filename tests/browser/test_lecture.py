"""A whole lecture with a clicker, in one full screen."""

import pytest
from playwright.sync_api import expect

from cacap_core.story.index import LECTURE
from tests.browser.lecturer import FULL, cross, there_and_back


def presenting(user):
    user.press("Present")
    user.page.wait_for_function(FULL)
    return user


@pytest.mark.parametrize("path", ["/", "/?example=renater"])
def test_a_clicker_runs_through_everything_and_back(visit, path):
    assert len(set(there_and_back(visit(path)))) == len(LECTURE)


def test_the_whole_lecture_fits_an_old_projector(visit):
    user = presenting(visit("/", size=(1024, 768)))
    for stop in LECTURE:
        if stop != "start":
            cross(user, "PageDown")
        assert not [frame["caption"] for frame in user.walk() if frame["clipped"]]


def test_the_end_of_a_presentation_turns_to_the_page_that_was_reached(visit):
    user = presenting(visit("/witness?example=fractional-lp"))
    for _ in range(2):
        cross(user, "PageDown")
    user.page.keyboard.press("PageDown")
    caption = user.caption.text_content()
    user.page.keyboard.press("f")
    expect(user.page.get_by_role("radio", name="Deletion")).to_be_checked()
    user.settle()
    expect(user.caption).to_have_text(caption)
    user.switch("Witness")
    user.expect_step("average")


def test_outside_a_presentation_a_story_ends(visit):
    user = visit("/lp?step=999")
    last = user.counter.inner_text()
    user.page.keyboard.press("PageDown")
    user.settle()
    expect(user.counter).to_have_text(last)


def test_reasons_stay_hidden_from_story_to_story(visit):
    user = presenting(visit("/witness"))
    user.page.keyboard.press("r")
    expect(user.why).to_be_hidden()
    cross(user, "PageDown")
    expect(user.why).to_be_hidden()
    expect(user.page.locator(".bar-row .note")).to_be_hidden()
    user.press("Reasons")
    expect(user.why).to_be_visible()


@pytest.mark.parametrize("key", ["b", "."])
def test_a_blank_screen_comes_back_at_the_same_step(visit, key):
    user, whole = presenting(visit("/round?step=3")), {"x": 0, "y": 0, "width": 1366, "height": 768}
    user.page.keyboard.press(key)
    assert user.page.locator(".blank").bounding_box() == whole
    user.page.keyboard.press("PageDown")
    expect(user.page.locator(".blank")).to_be_hidden()
    expect(user.counter).to_contain_text("3 /")


def test_a_line_of_the_chain_and_a_pick_keep_the_full_screen(visit):
    user = presenting(visit("/proof?step=2"))
    user.page.get_by_title("Open its chapter").last.click()
    user.expect_step("start")
    user.step_to("average")
    user.page.get_by_role("button", name="pick").last.click()
    user.page.keyboard.press("PageDown")
    expect(user.caption).to_contain_text("picked")
    assert user.page.evaluate(FULL)


def test_a_story_that_cannot_be_told_says_why_and_leads_back(visit):
    user = presenting(visit("/reduce?example=infeasible"))
    for key in "End", "PageDown":
        user.page.keyboard.press(key)
    expect(user.caption).to_contain_text("No solution")
    cross(user, "PageUp")
