"""Drawing and stepping in Firefox and in WebKit, with real pointer and key actions."""

import pytest

from tests.browser.driven import ARROW_RIGHT, until
from tests.browser.firefox import firefox
from tests.browser.webkit import webkit

pytestmark = pytest.mark.slow

NEXT = "[data-testid=next]"


@pytest.fixture(params=[firefox, webkit])
def user(request, server, tmp_path):
    """Afterwards, the user may not have met an error or left the server."""
    with request.param(tmp_path, server.url) as visitor:
        yield visitor
        assert not visitor.each("[data-testid=stException], [data-testid=stAlertContentError]")
        assert not visitor.problems


def drawn(user):
    """The names of the nodes and the labels' texts. Both must be there, and nothing may be NaN."""
    seen = "(shape) => shape.getBoundingClientRect().width && "
    nodes = set(user.each(".nodes [data-id][data-name]", seen + "shape.dataset.name")) - {0}
    labels = set(user.each(".labels .name[data-for] text", seen + "shape.textContent")) - {0}
    assert nodes
    assert labels
    assert not any(user.each(".surface", "(picture) => picture.outerHTML.includes('NaN')"))
    return nodes, labels


def step_through(user):
    """Go to the story's end, by the button and by the arrow key in turn."""
    steps = int(user.text("counter").removeprefix("1 / "))
    assert steps > 2
    for step in range(2, steps + 1):
        caption = user.text("caption")
        if step % 2:
            user.press(ARROW_RIGHT)
        else:
            user.click(NEXT)
        user.wait_for("counter", f"{step} / {steps}")
        assert user.text("caption") not in ("", caption)
        drawn(user)
    assert user.each(NEXT, "(button) => button.disabled") == [True]


def test_a_network_is_drawn_and_then_reduced(user):
    user.go("/build")
    user.click("button[title^='Start an empty drawing']")
    user.wait_for("status", "The canvas is empty")
    x, y = user.middle("[data-testid=canvas]")
    places = {
        "a": (x - 300, y),
        "b": (x - 100, y - 150),
        "c": (x + 100, y - 150),
        "d": (x + 300, y),
    }
    for place in places.values():
        user.drag(place)
    user.wait_for("status", "4 separate parts")
    for start, end in ["ab", "bc", "cd", "ac", "bd"]:  # three edges, then two links
        user.drag(places[start], (x, y), places[end])
    user.wait_for("status", "The 2 links can mend that")
    nodes, labels = drawn(user)
    assert nodes == set(places) <= labels

    user.click("[data-testid=stHeader] a[href*='/reduce']")
    until(lambda: user.each(NEXT), "the player")
    assert drawn(user)[0] >= set(places)
    step_through(user)


def test_a_real_network_is_rounded(user):
    user.go("/round?example=renater")
    until(lambda: user.each(NEXT), "the player")
    nodes, labels = drawn(user)
    assert "Paris" in nodes
    assert nodes & labels
    step_through(user)


def test_a_script_error_would_be_noticed(user):
    user.go("/build")
    user.wait_for("status", "links")
    user.each("body", "() => setTimeout(() => { throw new Error('on purpose'); })")
    until(lambda: user.each("body") and user.problems, "the error")
    assert user.problems.pop().endswith("Error: on purpose")
