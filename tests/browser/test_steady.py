"""Nothing jumps: the controls and the status line appear on the screen, and stay where they are."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.driven import until

LAPTOP, PHONE = (1366, 768), (390, 844)
TWO_WARNINGS = "k=x&seed=y"

# On every animation frame, notes where the step button or the status line is on the page.
WATCH = """{
  const PARTS = "[data-testid=continue], [data-testid=next], [data-testid=status]";
  window.places = [];
  const look = () => {
    const scrolled = document.querySelector("[data-testid=stMain]")?.scrollTop;
    for (const { shadowRoot } of document.querySelectorAll("[data-testid=stMain] *")) {
      const part = shadowRoot?.querySelector(PARTS);
      const box = part?.getBoundingClientRect();
      if (box) places.push([box.left, box.bottom + scrolled]);
    }
    requestAnimationFrame(look);
  };
  look();
}"""
TWO_FRAMES = "new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))"


def watched(visit, size=LAPTOP):
    user = visit("/build", size=size)
    user.page.add_init_script(WATCH)
    return user


def assert_steady(user):
    user.page.evaluate(TWO_FRAMES)
    lefts, bottoms = zip(*user.page.evaluate("places"), strict=True)
    assert max(lefts) - min(lefts) < 1
    assert max(bottoms) - min(bottoms) < 1
    assert max(bottoms) <= user.page.viewport_size["height"]


def assert_readable(user, *texts):
    alerts = user.page.get_by_test_id("stAlert")
    expect(alerts).to_contain_text(list(texts))
    expect(alerts).to_have_count(len(texts))
    for alert in alerts.all():
        expect(alert).to_be_in_viewport(ratio=0.99)


def upload(user, content):
    user.page.get_by_test_id("stFileUploader").scroll_into_view_if_needed()
    file = {"name": "network.txt", "mimeType": "text/plain", "buffer": content}
    user.page.locator("input[type=file]").set_input_files(file)


@pytest.mark.parametrize("path", ["/round", "/lessons", "/proof?chapter=limits"])
def test_the_controls_stay_when_the_rest_of_the_page_arrives_after_them(visit, path):
    user, held = watched(visit), []
    widgets = re.compile(
        r"/(Html|Selectbox|NumberInput|Slider|ButtonGroup|FileUploader)\.[\w-]+\.js$"
    )
    user.page.route(widgets, lambda request: held.append(request))
    user.page.goto(user.url + path)
    user.page.wait_for_function("places.length")
    # A widget below the player is asked for only when it arrives, and that can be a moment later.
    until(lambda: user.page.evaluate(TWO_FRAMES) or held, "a widget's script")
    user.page.unroute(widgets)  # lets the held requests go on
    expect(user.page.get_by_test_id("stSkeleton")).to_have_count(0)
    user.settle()
    assert_steady(user)


@pytest.mark.parametrize("page", ["round", "build", "lab"])
def test_notices_above_the_picture_come_and_go_at_its_cost(visit, page):
    user = watched(visit).go(f"/{page}?{TWO_WARNINGS}")
    assert_readable(user, "link's k", "link's seed")
    user.choose("Instance", "A first tree")
    expect(user.page.get_by_test_id("stAlert")).to_have_count(0)
    assert_steady(user)


@pytest.mark.parametrize("size", [LAPTOP, PHONE], ids=["laptop", "phone"])
def test_an_upload_is_answered_in_view_and_moves_no_status_line(visit, size):
    user = watched(visit, size).go("/build")
    for content, answers in [
        (b"a b\nb c", ["no links yet"]),
        (b"a b\nb b\nb c\nx y", ["loop", "no links yet"]),
        (b"a b\nNew York Boston", ["Line 2"]),
    ]:
        upload(user, content)
        assert_readable(user, *answers)
    assert_steady(user)


def test_an_answer_stays_until_the_instance_changes_and_leaves_the_canvas_alone(visit):
    user = visit("/build")
    canvas = user.canvas.bounding_box()
    upload(user, b"a b\nb c")
    assert_readable(user, "no links yet")
    assert user.canvas.bounding_box() == canvas
    user.press("Links", "tab")
    user.page.get_by_text("Within d hops").click()
    expect(user.page.get_by_role("spinbutton", name="d", exact=True)).to_be_visible()
    user.settle()
    assert_readable(user, "no links yet")
    user.drag("a", "c")
    expect(user.page.get_by_test_id("stAlert")).to_have_count(0)
    assert user.canvas.bounding_box() == canvas
