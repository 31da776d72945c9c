"""Editing the picture in the middle of a story."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.lecturer import FULL
from tests.browser.slow_line import SlowLine

PLACES = """(nodes) => Object.fromEntries(nodes.map((node) => [
  node.closest(".panel").dataset.panel + " " + node.dataset.name,
  [node.getScreenCTM().e, node.getScreenCTM().f].map(Math.round),
]))"""


def places(user):
    return user.page.locator(".nodes [data-name]").evaluate_all(PLACES)


def editing(visit, address, **options):
    user = visit(address, **options)
    user.edit()
    return user


def strike(user, tag, panel="network"):
    user.click_tag(tag, panel)
    user.page.keyboard.press("Delete")


def test_three_questions_without_leaving_the_step(visit):
    user = editing(visit, "/round?depth=steps&step=answer")
    before = places(user)

    def expect_line(*words):
        for some in words:
            expect(user.difference).to_contain_text(some)
        user.settle()
        user.expect_step("answer")
        now = places(user)
        assert {name: now[name] for name in before if name in now} == {
            name: at for name, at in before.items() if name in now
        }

    strike(user, "L4")
    expect_line("Without L4:", "OPT 5 → 5", "LP 14/3 → 5", "The run first differs in iteration 1.")
    assert {"steiner L5", "steiner no L4"} <= places(user).keys()
    user.drag("j", "i")
    expect_line("Without L4, with L8:", "OPT 5 → 3", "Run’s cost 5 → 3", "1.4667 → 1.6111")
    expect(user.caption).to_contain_text("3 links")
    user.page.keyboard.press("x")
    expect(user.caption).to_contain_text("5 links")
    user.page.keyboard.press("x")
    expect(user.caption).to_contain_text("3 links")
    strike(user, "L3")
    expect_line("OPT 5 → none")
    expect(user.caption).to_contain_text("No solution: if node b fails, {f} is cut off")
    assert (user.drawn("failed").count(), user.drawn("cut").count()) == (1, 1)
    assert not user.axe_findings()
    user.player.get_by_role("button", name="Undo").click()
    expect_line("OPT 5 → 3")


def test_a_what_if_is_kept_shared_exported_and_ended(visit):
    user = editing(visit, "/reduce?step=result")
    strike(user, "L4", "steiner")
    expect(user.difference).to_contain_text("Without L4")
    user.settle()
    for same in (visit(user.link()), user.reload()):
        expect(same.difference).to_contain_text("LP 14/3 → 5")
        same.expect_step("result")
    assert "no L4" in user.export("SVG").path().read_text(encoding="utf-8")
    user.press("Keep")
    expect(user.difference).to_be_hidden()
    user.settle()
    strike(user, "L7")
    expect(user.difference).to_contain_text("Without L7: OPT 5 → 5 LP 5 → 5")
    user.switch("Build")
    expect(user.page.locator(".labels .tag")).to_have_count(5)
    assert set(user.page.locator(".labels .tag").all_text_contents()) == {
        "L1",
        "L2",
        "L3",
        "L5",
        "L6",
    }


@pytest.mark.parametrize(
    "address", ["/lp?step=cuts", "/proof?step=3", "/proof?chapter=induction&step=delta"]
)
def test_a_frame_without_the_network_gets_it_while_editing(visit, address):
    user = editing(visit, address)
    step = user.player.get_attribute("data-step")
    strike(user, "L4", "steiner" if "lp" in address else "drawing")
    expect(user.difference).to_contain_text("Without L4")
    user.expect_step(step)
    user.edit()
    expect(user.page.locator("[data-panel=drawing]")).to_have_count(0)


def test_a_given_tree_is_edited_itself(visit):
    user = editing(visit, "/witness?example=lightest-path&depth=steps&step=mark-u")
    before, (x, y) = places(user), user.middle(user.node("a"))
    expect(user.caption).to_contain_text("the one to b")
    user.page.mouse.click(x - 60, y + 130)
    expect(user.caption).to_contain_text("no edge leaves {l}")
    user.drag("p", "l")
    expect(user.difference).to_contain_text("With node l: OPT 19 → 20")
    expect(user.caption).to_contain_text("the one to a")
    user.expect_step("mark-u")
    assert before.items() <= places(user).items()


def test_a_link_is_moved_by_its_end_and_keeps_its_tag(visit):
    user = editing(visit, "/reduce")
    start = (
        user.page.locator('.surface [data-id^="links"]')
        .nth(3)
        .evaluate("""(path) => {
      const at = path.getPointAtLength(0.75 * path.getTotalLength());
      const { x, y } = at.matrixTransform(path.getScreenCTM());
      return [x, y];
    }""")
    )
    user.page.mouse.move(*start)
    user.page.mouse.down()
    user.page.mouse.move(*user.middle(user.node("f")), steps=3)
    user.page.mouse.up()
    expect(user.difference).to_contain_text("With L4 moved")
    expect(user.page.get_by_role("row", name=re.compile("^L4"))).to_contain_text("f")


def test_by_keyboard_alone_while_presenting(visit):
    user = visit("/witness?depth=steps&step=weights", size=(1024, 768))
    user.page.keyboard.press("f")
    user.page.wait_for_function(FULL)
    for key in ("i", "ArrowDown", "c", "ArrowDown", "ArrowDown", "ArrowDown", "c"):
        user.page.keyboard.press(key)
    expect(user.difference).to_contain_text("With L8")
    user.page.keyboard.press("Control+z")
    expect(user.difference).to_be_hidden()
    user.expect_step("weights")
    user.page.keyboard.press("PageDown")
    expect(user.counter).to_have_text("4 / 10")
    assert user.page.evaluate(FULL)


def test_by_touch(visit):
    user = editing(visit, "/round", size=(820, 1100), has_touch=True)
    user.page.touchscreen.tap(*user.middle(user.page.locator('.surface [data-id^="links"]').nth(3)))
    user.page.get_by_role("button", name="Delete").tap()
    expect(user.difference).to_contain_text("Without L4")


def test_edits_are_painted_before_the_server_answers(visit):
    user = visit("about:blank")
    line = SlowLine(user)
    user.go("/round?step=answer").edit()
    line.hold()
    strike(user, "L4")
    user.drag("j", "i")
    strike(user, "L7")
    tags = user.page.locator("[data-panel=network] .labels .tag").all_text_contents()
    assert (sorted(tags), user.difference.is_visible()) == (
        ["L1", "L2", "L3", "L5", "L6", "L8"],
        False,
    )
    line.release()
    expect(user.difference).to_contain_text("Without L4 and L7, with L8")


def test_a_flip_and_a_turn_that_were_sent_ahead_need_no_answer(visit):
    user = visit("about:blank")
    line = SlowLine(user)
    for page in ("round", "lp"):
        user.go(f"/{page}?depth=steps&example=every-stage&step=optimum")
    line.hold()
    for _ in range(2):
        user.page.keyboard.press("ArrowRight")
    user.expect_step("contract-1")
    line.release()
    expect(user.page).to_have_title("Round")
    user.settle()
    user.expect_step("contract-1")
    user.edit()
    strike(user, "L4")
    expect(user.caption).to_contain_text("3 terminals")
    user.settle()
    line.hold()
    user.page.keyboard.press("x")
    expect(user.caption).to_contain_text("2 terminals")
    line.release()
