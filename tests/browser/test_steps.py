"""The depth Steps: Run, one key through four stages, and Why?"""

import re

from playwright.sync_api import expect

from cacap_core.cli import main
from cacap_core.formats import assets
from tests.browser.lecturer import through_the_stages

TREE = {
    "a": (480, 40),
    "b": (300, 130),
    "c": (660, 130),
    "d": (200, 230),
    "e": (380, 230),
    "f": (560, 230),
    "g": (760, 230),
    "h": (150, 350),
    "i": (260, 360),
    "j": (540, 350),
    "k": (640, 370),
}


def test_run_goes_through_the_four_stages_and_back_with_one_key(visit):
    user = visit("/build?example=every-stage")
    user.press("Run")
    expect(user.counter).to_have_text("1 / 5")
    seen = through_the_stages(user, "ArrowRight")
    assert (len(seen) <= 25, seen[0], seen[-1]) == (True, "network", "average")
    expect(user.page).to_have_title("Witness")
    expect(user.page).to_have_url(re.compile("/witness.*depth=steps"))
    assert through_the_stages(user, "PageUp") == seen[::-1]
    expect(user.page).to_have_title("Reduce")
    assert not user.page.evaluate("document.fullscreenElement")


def test_a_bare_tree_reaches_its_marked_paths(visit):
    user = visit("/build")
    user.press("Clear")
    user.place(TREE.values())
    for u, v in ["ab", "ac", "bd", "be", "cf", "cg", "dh", "di", "fj", "fk"]:
        user.drag(u, v)
    user.press("Run")
    expect(user.page.get_by_text("so Run has added")).to_be_visible()
    expect(user.counter).to_have_text("1 / 5")
    assert any(id.startswith("mark-") for id in through_the_stages(user, "ArrowRight"))


def test_why_opens_a_steps_reasons_and_returns_to_it(visit):
    user = visit("/round?depth=steps&step=draw-1")
    brief = user.caption.text_content()
    expect(user.why).to_be_hidden()
    user.press("Why?")
    expect(user.why).to_contain_text("How is it sampled?")
    expect(user.reload().why).to_contain_text("How is it sampled?")
    for id in ("start", "solve-1", "average", "draw-1"):
        user.page.keyboard.press("ArrowRight")
        user.expect_step(id)
    expect(user.caption).to_have_text(brief)
    for key in ("w", "ArrowRight", "Escape"):
        user.page.keyboard.press(key)
    expect(user.caption).to_have_text(brief)
    assert not user.axe_findings()


def test_a_side_example_is_only_offered(visit):
    user = visit("/witness?depth=steps&step=w")
    user.press("Side example")
    expect(user.page.locator(".panel-title")).to_have_text("Another tree")
    user.press("Back to the step")
    user.page.keyboard.press("ArrowRight")
    user.expect_step("average")


def test_the_depth_goes_with_the_user(visit, tmp_path):
    user = visit("/lp?step=violated")
    user.press("Steps only")
    user.expect_step("optimum")
    user.switch("Round")
    for same in (user, user.reload(), visit(user.link())):
        expect(same.counter).to_have_text("1 / 6")
    user.export("Offline player").save_as(tmp_path / "round.html")
    offline = visit((tmp_path / "round.html").as_uri())
    expect(offline.counter).to_have_text("1 / 6")
    offline.press("Why?")
    expect(offline.why).to_be_visible()
    expect(user.new_tab("/round?example=every-stage&step=4").counter).to_have_text("4 / 10")


def test_the_command_exports_the_steps(visit, tmp_path):
    file, output = assets.ASSETS / "gallery" / "every-stage.json", tmp_path / "steps.html"
    assert (
        main(["export", str(file), "--story", "witness", "--depth", "steps", "-o", str(output)])
        == 0
    )
    user = visit(output.as_uri())
    user.expect_step("tree")
    assert not [frame for frame in user.walk() if frame["clipped"]]
