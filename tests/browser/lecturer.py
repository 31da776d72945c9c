"""Someone with a clicker, in the app or on a static site."""

from playwright.sync_api import expect

from cacap_core.story.index import LECTURE

FULL = "Boolean(document.fullscreenElement)"


def cross(user, key):
    """Skip to the story's end in the key's direction, and click on into the next story."""
    user.page.keyboard.press("End" if key == "PageDown" else "Home")
    before = user.caption.text_content()
    user.page.keyboard.press(key)
    expect(user.caption).not_to_have_text(before)
    at, size = user.counter.inner_text().split(" / ")
    assert at == ("1" if key == "PageDown" else size)
    assert user.page.evaluate(FULL)


def there_and_back(user):
    """From the problem to the last chapter and back again. Returns each story's first caption."""
    user.page.keyboard.press("f")
    user.page.wait_for_function(FULL)
    captions = [user.caption.text_content()]
    for _ in range(len(LECTURE) - 1):
        cross(user, "PageDown")
        captions.append(user.caption.text_content())
    for key in "End", "PageDown":
        user.page.keyboard.press(key)
    expect(user.page.get_by_role("button", name="Next:")).to_be_hidden()
    for caption in reversed(captions[:-1]):
        cross(user, "PageUp")
        user.page.keyboard.press("Home")
        assert user.caption.text_content() == caption
    return captions


def through_the_stages(user, key):
    """Press one key until it leads no further. Returns the id of each step on the way."""
    button = user.page.get_by_test_id("next" if key == "ArrowRight" else "back")
    seen = [user.player.get_attribute("data-step")]
    while button.is_enabled():
        before = user.caption.text_content()
        user.page.keyboard.press(key)
        expect(user.caption).not_to_have_text(before)
        seen.append(user.player.get_attribute("data-step"))
    return seen
