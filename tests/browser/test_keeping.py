"""Nothing that a user does is lost, and what is on screen is what is shared and exported."""

import json
import re
from html import unescape
from random import Random

import pytest
from playwright.sync_api import expect

from benchmarks.harness import Server
from cacap_core import Instance, dumps
from tests.browser.lecturer import FULL, cross
from tests.browser.reader import Reader
from tests.browser.test_build import upload

ROLES = "(all) => all.map((item) => `${item.dataset.id} ${item.dataset.role}`).sort()"
OWN_LESSON = {
    "version": 2,
    "title": "Mine",
    "steps": [{"story": "start"}, {"story": "lp", "text": "My own words."}, {"task": "cut-nodes"}],
}
# The pause between two writings of the address lasts until the test is over.
LONG_PAUSES = """() => {
  const wait = setTimeout;
  window.setTimeout = (call, time, ...more) => wait(call, time === 150 ? 1e6 : time, ...more);
}"""


def screen(user):
    """The step, the caption, and the role of all that is drawn."""
    roles = user.page.locator(".surface [data-role]").evaluate_all(ROLES)
    return user.player.get_attribute("data-step"), user.caption.text_content(), roles


def draw_a_link(user):
    user.drag("f", "k")
    user.saved()


def pieces(user):
    user.press("My work")
    return user.page.get_by_test_id("piece")


def restarted(server, user):
    session = user.page.evaluate("performance.timeOrigin")
    server.__exit__()
    app = user.page.get_by_test_id("stApp")
    expect(app).not_to_have_attribute("data-test-connection-state", "CONNECTED")
    server.__enter__()
    expect(app).to_have_attribute("data-test-connection-state", "CONNECTED")
    user.page.wait_for_timeout(300)  # it asks for a run once it is connected
    user.settle()
    assert user.page.evaluate("performance.timeOrigin") == session


CLICKS = {
    "Start": ("look", ["a"]),
    "Reduce": ("pick", ["L1", "L2"]),
    "LP": ("served", ["j"]),
    "Round": ("draw-1", []),
    "Witness": ("average", ["L1"]),
    "Proof": ("rent", []),
}


def test_a_drawing_a_place_and_a_click_survive_a_reload_a_new_tab_and_a_restart(visit):
    with Server() as server:
        user, screens = visit("/build?example=first-tree&k=3&seed=5", at=server), {}
        draw_a_link(user)
        for title, (step, names) in CLICKS.items():
            user.switch(title)
            user.step_to(step)
            unclicked = screen(user)
            for name in names:
                user.click(user.page.locator(f'.nodes [data-name="{name}"]').last)
                user.settle()
            screens[title] = screen(user)
            assert (screens[title] != unclicked) == bool(names), title

        def expect_all(user):
            assert screen(user) == screens["Proof"]
            for title in CLICKS:
                user.switch(title)
                assert screen(user) == screens[title], title

        expect_all(user.reload())
        expect(user.undo_button).to_have_text("Undo adding link f–k")
        restarted(server, user)
        expect_all(user)
        expect_all(user.new_tab("/proof"))


def test_edits_made_while_the_server_is_away_arrive_and_a_cleared_pick_stays_cleared(visit):
    with Server() as server:
        user = visit("/round?example=first-tree&step=2", at=server)
        user.page.get_by_role("button", name=re.compile("^pick")).nth(1).click()
        expect(user.caption).to_contain_text("You picked")
        user.press("Reseed")
        expect(user.caption).not_to_contain_text("You picked")
        user.settle()
        before, other = screen(user), user.new_tab("/build")
    other.page.keyboard.press("Escape")
    other.drag("l", "h")
    with server:
        expect(other.status).to_contain_text("The 8 links")
        app = user.page.get_by_test_id("stApp")
        expect(app).to_have_attribute("data-test-connection-state", "CONNECTED")
        assert "picked" not in user.export("SVG").path().read_text(encoding="utf-8")
        user.settle()
        assert screen(user) == before


def words_in(svg):
    return "".join(unescape("".join(re.findall(r">([^<]*)</text>", svg))).split())


@pytest.mark.parametrize(
    ("address", "names"),
    [
        ("/?example=every-stage", ["a"]),
        ("/reduce?step=pick", ["L1", "L2"]),
        ("/witness?step=average", ["L1"]),
        ("/proof?chapter=induction&step=theorem-8", ["L6"]),
    ],
)
def test_a_click_is_shared_and_exported(visit, tmp_path, address, names):
    user = visit(address)
    plain = user.export("SVG").path().read_text(encoding="utf-8")
    for name in names:
        user.click(user.page.locator(f'.nodes [data-name="{name}"]').last)
    clicked = user.export("SVG").path().read_text(encoding="utf-8")
    opening = "".join(user.caption.evaluate("(p) => p.textContent").split())[:12]
    assert (opening in words_in(clicked), clicked != plain) == (True, True)
    user.export("Offline player").save_as(tmp_path / "player.html")
    offline = visit((tmp_path / "player.html").as_uri())
    expect(offline.caption).not_to_be_empty()
    assert screen(offline) == screen(user) == screen(visit(user.link()))


def test_tidy_is_shared_and_exported(visit, tmp_path):
    user = visit("/reduce?example=renater")
    user.press("Tidy")
    user.export("Offline player").save_as(tmp_path / "player.html")
    for other in (visit(user.link()), visit((tmp_path / "player.html").as_uri())):
        expect(other.page.get_by_role("button", name="Tidy", pressed=True)).to_be_visible()


def test_a_drawing_outlasts_a_gallery_card_and_a_reload(visit):
    user = visit("/build?example=first-tree")
    draw_a_link(user)
    user.switch("Start")
    user.press("A cactus")
    expect(user.page).to_have_title("Reduce")
    user.settle()
    user.reload()
    expect(pieces(user)).to_contain_text(["12 nodes, 11 edges, 8 links"])
    user.page.keyboard.press("Escape")
    expect(user.undo_button).to_have_text("Undo opening “A cactus”")
    user.page.keyboard.press("Control+z")
    expect(user.page.get_by_test_id("undone")).to_have_text("Undid opening “A cactus”.")
    expect(user.caption).to_contain_text("12 nodes")


def test_a_link_of_the_top_bar_opens_this_tabs_drawing_and_two_tabs_keep_both(visit):
    user = visit("/build?example=first-tree")
    draw_a_link(user)
    idle, other = user.new_tab("/lp?example=cactus"), user.new_tab("/build?example=first-tree")
    draw_a_link(other)
    idle.page.close()
    expect(user.new_tab("/build").status).to_contain_text("The 8 links")
    other.drag("l", "h")
    other.saved()
    user.drag("g", "h")
    user.saved()
    other.choose("Instance", "A cactus")
    link = user.page.get_by_test_id("stHeader").get_by_role("link", name="Round")
    with user.context.expect_page() as opened:
        link.click(modifiers=["Control"])
    menu = opened.value.get_by_role("combobox", name="Instance")
    expect(menu).to_have_value("A first tree (edited)")
    expect(user.page).to_have_title("Build")
    expect(pieces(user)).to_contain_text(["9 links", "9 links"])
    expect(user.page.get_by_test_id("piece")).to_have_count(2)


def test_a_page_that_is_left_in_a_hurry_keeps_its_last_step_in_the_history(visit):
    """After a reload, Back may load that entry anew, with nothing but its address."""
    user = visit("/witness")
    user.press("Present")
    user.settle()
    user.page.evaluate(LONG_PAUSES)
    user.page.keyboard.press("PageDown")
    cross(user, "PageDown")
    expect(user.page).to_have_title("Proof")
    *_, left, _ = user.page.evaluate("navigation.entries().map((entry) => entry.url)")
    assert left.endswith("step=average")


def test_a_presentation_outlasts_a_reload_and_back_returns_to_the_step(visit):
    user = visit("/lp?step=duals")
    user.switch("Witness")
    user.press("Present")
    cross(user, "PageDown")
    user.page.keyboard.press("PageDown")
    user.reload()
    user.expect_step("draws")
    expect(user.player).to_contain_class("presenting")
    user.page.keyboard.press("PageDown")
    user.page.wait_for_function(FULL)
    user.page.keyboard.press("f")
    expect(user.page).to_have_title("Proof")
    user.expect_step("restriction")
    for title, step in (("Witness", "average"), ("LP", "duals")):
        user.settle()
        user.page.go_back()
        expect(user.page).to_have_title(title)
        user.expect_step(step)


def test_the_keys_step_after_a_choice(visit):
    user = visit("/proof?example=first-tree")
    keyboard = user.page.keyboard

    def expect_steps():
        user.settle()
        at = int(user.counter.inner_text().split("/")[0])
        keyboard.press(next(keys))
        expect(user.counter).to_contain_text(f"{at + 1} /")

    keys = iter(["ArrowRight", "PageDown"] * 5)
    for k in (3, 4):
        user.choose("k, the most", f"k = {k}")
        expect_steps()
    for seed in "12":
        user.page.get_by_label("Seed", exact=True).fill(seed)
        keyboard.press("Enter")
        expect_steps()
    for chapter in ("Deletion", "Induction"):
        user.press(chapter, "radio")
        expect_steps()
        expect(user.page.get_by_role("radio", name=chapter)).to_be_checked()
    user.switch("Witness")
    user.page.get_by_role("combobox", name="Root").click()
    user.page.get_by_role("option").last.click()
    expect_steps()


def test_a_lesson_keeps_its_place_and_its_solved_tasks(visit):
    user = visit("/lessons?lesson=1-problem")
    reader = Reader(user)
    reader.next.click()
    for name in "abcde":
        reader.press(name)
    user.reload()
    reader.press("Check")
    expect(reader.verdict).to_contain_text("Right.")
    for _ in range(4):
        reader.next.click()
        if reader.show_me.is_visible():
            reader.show_me.click()
    step, verdicts = reader.step.inner_text(), user.page.locator(".verdict b")
    said = verdicts.all_inner_texts()
    assert {"Right.", "Here it is."} <= {words.strip() for words in said}
    user.switch("Build")
    user.switch("Lessons")
    expect(reader.step).to_have_text(step)
    expect(verdicts).to_have_text(said)


def test_a_practice_is_shared_with_its_instance(visit):
    user = visit("/lessons?lesson=1-problem&step=99")
    reader = Reader(user)
    for _ in range(6):
        reader.show_me.click()
        user.press("Another instance")
        user.settle()
    picture = reader.picture()
    assert Reader(visit(user.link())).picture() == picture
    assert Reader(user.reload()).picture() == picture


def test_an_uploaded_lesson_is_shared_and_kept_and_leaves_the_course_alone(visit):
    user = visit("/lessons?lesson=1-problem&step=4")
    upload(user, "mine.json", json.dumps(OWN_LESSON).encode())
    reader = Reader(user)
    expect(reader.menu).to_have_value("7. Mine")
    reader.next.click()
    for other in (visit(user.link()), user.reload()):
        expect(Reader(other).passage).to_contain_text("My own words.")
    reader.menu.select_option(index=0)
    expect(reader.step).to_contain_text("4 /")
    pieces(user).get_by_role("button", name="Open Mine").click()
    expect(reader.passage).to_contain_text("My own words.")


def test_my_work_is_named_sorted_deleted_and_moved_to_another_browser(visit, tmp_path):
    user = visit("/build")
    for name, content in (("small.txt", b"a b"), ("<b>large.txt", b"a b\nb c\nc d")):
        upload(user, name, content)
        expect(user.undo_button).to_contain_text(name.removesuffix(".txt"))
    cards = pieces(user)
    expect(cards).to_contain_text(["4 nodes", "2 nodes"])
    cards.last.get_by_label("Name").fill("A pair")
    cards.last.get_by_label("Note").fill("Ask about <i>this</i>.")
    user.page.get_by_label("Order").select_option("By name")
    cards.filter(has_text="2 nodes").get_by_role("button", name="Star").click()
    user.page.get_by_label("Order").select_option("Largest first")
    expect(cards).to_contain_text(["2 nodes", "4 nodes"])
    cards.last.get_by_role("button", name="Delete").click()
    expect(cards).to_have_count(1)
    user.page.keyboard.press("Control+z")
    expect(cards).to_have_count(2)
    saved = user.download(lambda: user.press("Save all to a file")).path()

    other = visit("/lp")
    cards = pieces(other)
    with other.page.expect_file_chooser() as chooser:
        other.press("Add from a file…")
    chooser.value.set_files(saved)
    expect(cards.first.get_by_label("Note")).to_have_value("Ask about <i>this</i>.")
    other.press("Open <b>large")
    expect(other.page.get_by_role("combobox", name="Instance")).to_have_value("<b>large")
    pieces(other).get_by_role("button", name="Open A pair").click()
    expect(other.page.get_by_role("combobox", name="Instance")).to_have_value("A pair")
    expect(pieces(other)).to_have_count(2)


def test_an_instance_too_large_for_a_link_outlasts_a_reload_and_a_new_tab(visit):
    rng, user = Random(0), visit("/build")
    large = Instance.of([("hub", rng.randbytes(50).hex()) for _ in range(1500)], name="Large")
    upload(user, "large.json", dumps(large).encode())
    expect(user.page).to_have_url(re.compile("kept="))
    address = user.page.url
    user.press("Share")
    expect(user.page.get_by_text("too large for a link")).to_be_visible()
    expect(user.reload().page.get_by_role("combobox", name="Instance")).to_have_value("Large")
    user.choose("Instance", "A cactus")
    expect(user.new_tab(address).page.get_by_role("combobox", name="Instance")).to_have_value(
        "Large"
    )


@pytest.mark.parametrize(
    ("script", "words"),
    [
        ("Storage.prototype.setItem = () => { throw new Error('no room'); }", "storage is full"),
        (
            """for (const name of ["localStorage", "sessionStorage"])
              Object.defineProperty(window, name, { get() { throw new Error("refused"); } })""",
            "refuses to store",
        ),
    ],
    ids=["full", "refused"],
)
def test_without_storage_the_app_says_so_and_goes_on(visit, script, words):
    user = visit("about:blank")
    user.context.add_init_script(script)
    user.go("/build?example=first-tree")
    draw_a_link(user)
    expect(user.page.get_by_role("alert").filter(has_text=words)).to_be_visible()
    expect(pieces(user)).to_contain_text(["not stored"])
    expect(user.page).to_have_url(re.compile(r"\?s="))
    expect(user.reload().status).to_contain_text("The 8 links")
