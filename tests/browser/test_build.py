"""The canvas, files in and out, and links."""

import json
import re

import pytest
from playwright.sync_api import expect

from benchmarks.harness import Server
from cacap_core import dumps, generate, load
from cacap_core.formats import share
from cacap_core.instances import gallery
from tests.browser.slow_line import SlowLine
from tests.brute import NASTY, nasty_instance


def upload(user, name, content):
    file = {"name": name, "mimeType": "text/plain", "buffer": content}
    user.page.locator("input[type=file]").set_input_files(file)


def test_no_fast_click_is_lost_even_when_leaving_at_once(visit):
    user = visit("/build")
    user.press("Clear")
    user.place([(60 + 65 * i, 80 + 150 * j) for i in range(12) for j in range(2)])
    user.switch("Start")
    user.switch("Build")
    expect(user.status).to_contain_text("24 separate parts")
    user.press("Undo (Ctrl+Z)")
    expect(user.status).to_contain_text("23 separate parts")


@pytest.mark.parametrize(
    "start",
    ["example=first-tree", f"s={share.pack(generate('tree', 5, 4))}"],
    ids=["gallery", "own"],
)
def test_an_edit_may_overtake_the_menus_new_name_for_the_drawing(visit, start):
    user = visit("/build")
    line = SlowLine(user)
    user.go(f"/build?{start}")
    line.hold()
    user.press("Clear")
    line.wait_for("The canvas is empty")
    line.wait_for_the_end_of_the_run()
    user.place([(100, 100)])  # the browser's menu still has the old name
    user.page.evaluate("new Promise((sent) => setTimeout(sent))")
    line.release()
    user.saved()
    assert user.names() == ["a"]
    expect(user.page.get_by_role("combobox", name="Instance")).to_have_value("Your drawing")


def chosen_but_not_shown(visit):
    """The user has turned from the first tree to a cactus, and the answer is still on its way."""
    user = visit("/build")
    line = SlowLine(user)
    user.go("/build?example=first-tree")
    line.hold()
    user.choose_without_waiting("Instance", "A cactus")
    line.wait_for("example=cactus")
    line.wait_for_the_end_of_the_run()
    return user, line


def test_a_choice_may_be_taken_back_before_the_page_shows_it(visit):
    user, line = chosen_but_not_shown(visit)
    user.choose_without_waiting("Instance", "A first tree")
    line.wait_for_the_end_of_the_run(runs=2)
    line.release()
    expect(user.page.get_by_role("button", name="Undo load")).to_be_visible()
    user.settle()
    expect(user.page.get_by_role("combobox", name="Instance")).to_have_value("A first tree")


def test_a_late_click_on_the_old_canvas_neither_undoes_nor_repeats_a_choice(visit):
    user, line = chosen_but_not_shown(visit)
    user.place([(40, 40)])
    line.wait_for_the_end_of_the_run(runs=2)
    line.release()
    user.saved()
    menu = user.page.get_by_role("combobox", name="Instance")
    expect(menu).to_have_value("A cactus")
    assert user.names() == list(gallery.example("cactus").instance.nodes)
    user.press("Undo load")
    expect(menu).to_have_value("A first tree")


def test_move_rename_delete_undo_redo(visit):
    user = visit("/build?example=first-tree")
    x, y = user.middle(user.node("k"))
    user.drag("k", (x + 30, y + 70))
    assert [round(v) for v in user.middle(user.node("k"))] == [round(x + 30), round(y + 70)]
    user.page.mouse.dblclick(*user.middle(user.node("k")))
    user.page.keyboard.type("New York\n")
    user.click(user.node("l"))
    user.page.keyboard.press("Delete")
    assert "l" not in user.names()
    user.page.keyboard.press("Control+z")
    assert "l" in user.names()
    user.page.keyboard.press("Control+y")
    user.saved()
    user.press("Save", "tab")
    saved = load(user.download(lambda: user.press("JSON")).path())
    assert ("c", "New York") in saved.links
    assert "l" not in saved.nodes


def test_the_keyboard_alone_can_draw(visit):
    user = visit("/build")
    user.page.get_by_role("button", name="Clear").press("Enter")
    user.canvas.focus()
    for key in ["n", "Shift+N", "Shift+N", "c", "ArrowLeft", "ArrowLeft", "c"]:
        user.page.keyboard.press(key)
    expect(user.status).to_contain_text("The 1 link can mend that")


def test_drawing_by_touch(visit):
    user = visit("/build", has_touch=True, size=(1024, 768))
    user.page.get_by_role("button", name="Clear").tap()
    box, session = user.canvas.bounding_box(), user.context.new_cdp_session(user.page)
    points = [{"x": box["x"] + 100 * i, "y": box["y"] + 200} for i in (1, 2, 3)]
    for point in points:
        user.page.touchscreen.tap(**point)
    for start, end in [(0, 1), (1, 2), (0, 2)]:
        for kind, touches in [("Start", [points[start]]), ("Move", [points[end]]), ("End", [])]:
            session.send(
                "Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": touches}
            )
    expect(user.status).to_contain_text("The 1 link can mend that")


def test_loading_fails_safely_and_can_be_undone(visit):
    user = visit("/build")
    before = user.names()
    upload(user, "bad.txt", b"a b\nNew York Boston")
    expect(user.page.get_by_test_id("stAlert")).to_contain_text("Line 2")
    assert user.names() == before
    user.page.get_by_label("Or paste").fill("1,2\n2,3\n3,4\n8,9")
    user.press("Load")
    user.press("Keep the largest of the 2 parts")
    expect(user.status).to_contain_text("No solution")
    user.press("Links", "tab")
    user.press("Add links")
    expect(user.status).to_contain_text("links can mend that")
    for words in ("No solution", "separate parts", "The 7 links"):
        user.press("Undo load")
        expect(user.status).to_contain_text(words)
    assert sorted(user.names()) == sorted(before)


def test_the_text_and_the_canvas_edit_each_other(visit):
    user = visit("/build?example=infeasible")
    user.press("Text", "tab")
    text = user.page.get_by_label("The instance as text")
    user.drag("b", "e")
    expect(text).to_have_value(re.compile(r"links\n.*b e", re.DOTALL))
    text.fill(text.input_value().replace("edges\n", "edges\ne z\n"))
    user.press("Apply")
    expect(user.node("z")).to_be_visible()


def test_a_link_a_reload_and_a_restart_bring_everything_back(visit):
    with Server() as server:
        user = visit("/build?example=first-tree&k=2&seed=5", at=server)
        user.drag("f", "k")
        user.saved()
        user.switch("Round")
        for _ in range(3):
            user.page.keyboard.press("ArrowRight")
        user.press("Share")
        link, caption = (
            user.page.get_by_label("Link to this view").input_value(),
            user.caption.inner_text(),
        )
        place = user.offset("a", "k")
        other = visit(link, at=server)
        expect(other.caption).to_have_text(caption)
        expect(other.page.locator(".code h2")).to_have_text("Algorithm 1, seed 5")
        expect(other.page.get_by_role("combobox", name="k, the most")).to_have_value("k = 2")
        assert other.offset("a", "k") == place
        other.page.reload()
        expect(other.caption).to_have_text(caption)
        user.switch("Build")
    user.page.keyboard.press("Escape")
    user.drag("l", "h")
    with server:
        expect(user.status).to_contain_text("The 9 links")
        user.saved()
        user.page.reload()
        expect(user.status).to_contain_text("The 9 links")
        expect(other.page.get_by_test_id("stApp")).to_have_attribute(
            "data-test-connection-state", "CONNECTED"
        )
        other.settle()
        other.switch("Build")
        expect(other.status).to_contain_text("The 8 links")


def test_a_damaged_link_is_explained(visit):
    for query, words in [
        ("s=1.abc", "cut off or damaged"),
        ("example=nope", "gallery has no"),
        ("k=x", "not valid"),
    ]:
        user = visit(f"/reduce?{query}")
        expect(user.page.get_by_test_id("stAlert")).to_contain_text(words)
        expect(user.caption).to_be_visible()


def test_names_stay_text_on_every_page(visit):
    user = visit("/build")
    upload(user, "n.json", dumps(nasty_instance()).encode())
    expect(user.status).to_contain_text(NASTY[0])
    assert sorted(user.names()) == sorted(NASTY)
    for title in ("Start", "Reduce", "LP", "Round", "Witness", "Proof", "Compare", "Lab"):
        user.switch(title)
        assert not user.page.get_by_test_id("stMain").locator("b, i:not(td i), .katex").count()
    data = json.loads(dumps(nasty_instance())) | {"links": [NASTY[1:3]]}
    user.switch("Build")
    user.page.get_by_label("Or paste").fill(json.dumps(data))
    user.press("Load")
    expect(user.status).to_contain_text("No solution")
    user.switch("LP")
    assert NASTY[3] in user.page.get_by_test_id("stAlert").inner_text()


def test_exports_from_the_player(visit, tmp_path):
    user = visit(f"/round?s={share.pack(nasty_instance())}&step=4")
    caption = user.caption.inner_text()

    def export(label):
        user.page.locator("summary", has_text="Export").click()
        download = user.download(lambda: user.press(label))
        download.save_as(tmp_path / download.suggested_filename)
        return tmp_path / download.suggested_filename

    assert "drawn for certain" in export("This frame as SVG").read_text()
    assert export("This frame as PNG").read_bytes().startswith(b"\x89PNG")
    assert "tikzpicture" in export("This frame as TikZ").read_text()
    assert "{beamer}" in export("All frames as Beamer slides").read_text()
    assert "Answer key" in export("Worksheet with answer key").read_text()
    offline = visit(export("Offline player (HTML)").as_uri(), offline=True)
    for _ in range(3):
        offline.page.keyboard.press("PageDown")
    expect(offline.caption).to_have_text(caption)
    user.switch("Reduce")
    offline.go(export("Offline player (HTML)").as_uri())
    offline.press("Predict")
    offline.page.keyboard.press("PageDown")
    for name in (NASTY[0], NASTY[3]):
        offline.press(name)
    offline.press("Check")
    expect(offline.page.get_by_test_id("verdict")).to_contain_text("Right.")


def test_the_physics_view(visit):
    user = visit(f"/reduce?s={share.pack(nasty_instance())}")
    user.page.get_by_role("radio", name="Network").click()
    frame = user.page.frame_locator("iframe")
    expect(frame.locator("canvas")).to_be_visible()
    assert frame.locator("body").evaluate("nodes.get().map((node) => node.label)") == NASTY
