"""The canvas, files in and out, and links."""

import json
import re

import pytest
from playwright.sync_api import expect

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
    user.undo()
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
    line.wait_for_the_end_of_the_run()
    return user, line


def test_a_choice_may_be_taken_back_before_the_page_shows_it(visit):
    user, line = chosen_but_not_shown(visit)
    user.choose_without_waiting("Instance", "A first tree")
    line.wait_for_the_end_of_the_run(runs=2)
    line.release()
    expect(user.undo_button).to_have_text("Undo opening “A first tree”")
    user.settle()
    expect(user.page.get_by_role("combobox", name="Instance")).to_have_value("A first tree")


def test_a_late_click_on_the_old_canvas_loses_neither_it_nor_the_choice(visit):
    user, line = chosen_but_not_shown(visit)
    user.place([(40, 40)])
    line.wait_for_the_end_of_the_run(runs=2)
    line.release()
    user.saved()
    menu = user.page.get_by_role("combobox", name="Instance")
    expect(menu).to_have_value("A first tree (edited)")
    assert len(user.names()) == 13
    user.undo()
    expect(menu).to_have_value("A cactus")
    assert user.names() == list(gallery.example("cactus").instance.nodes)


def test_a_menu_that_is_out_of_date_does_not_disturb_fast_undos(visit):
    user = visit("/build")
    line = SlowLine(user)
    user.go("/round?example=first-tree")
    for k in (2, 3, 4):
        user.choose("k, the most", f"k = {k}")
    line.hold()
    for runs in (1, 2):
        user.page.keyboard.press("Control+z")
        line.wait_for_the_end_of_the_run(runs)
    line.release()
    user.settle()
    expect(user.page.get_by_role("combobox", name="k, the most")).to_have_value("k = 2")
    expect(user.page.get_by_test_id("redo")).to_have_accessible_name("Redo choosing k = 3")


def test_a_click_on_a_drawing_that_is_about_to_go_does_not_bring_it_back(visit):
    user = visit("/build?example=first-tree")
    user.drag("f", "k")
    line = SlowLine(user)
    user.reload()
    line.hold()
    user.page.keyboard.press("Control+z")
    user.place([(40, 40)])
    line.release()
    user.saved()
    expect(user.page.get_by_role("combobox", name="Instance")).to_have_value("A first tree")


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
        user.undo()
        expect(user.status).to_contain_text(words)
    assert sorted(user.names()) == sorted(before)


def test_the_text_and_the_canvas_edit_each_other(visit):
    user = visit("/build?example=infeasible")
    user.press("Text", "tab")
    text = user.page.get_by_label("The instance as text")
    user.drag("b", "e")
    expect(text).to_have_value(re.compile(r"links\n.*b e", re.DOTALL))
    text.fill(typed := text.input_value().replace("edges\n", "edges\ne z\n"))
    user.place([(30, 30)])
    user.saved()
    user.reload()
    expect(text).to_be_visible()
    expect(text).to_have_value(typed)
    user.press("Apply")
    expect(user.node("z")).to_be_visible()
    expect(user.page.get_by_role("button", name="Discard")).to_be_hidden()
    text.fill("nonsense")
    text.click()
    user.page.keyboard.press("Control+z")  # the field's own
    expect(user.undo_button).to_have_text("Undo applying the text")
    text.fill("nonsense")
    user.press("Discard")
    expect(text).to_have_value(re.compile("e z"))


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
        download = user.export(label)
        download.save_as(tmp_path / download.suggested_filename)
        return tmp_path / download.suggested_filename

    assert "<svg" in export("SVG").read_text()
    assert export("PNG").read_bytes().startswith(b"\x89PNG")
    assert "tikzpicture" in export("TikZ document").read_text()
    assert "{beamer}" in export("Beamer slides").read_text()
    assert "Answer key" in export("Worksheet").read_text()
    offline = visit(export("Offline player").as_uri(), offline=True)
    expect(offline.caption).to_have_text(caption)
    user.switch("Reduce")
    offline.go(export("Offline player").as_uri())
    offline.press("Predict")
    offline.page.keyboard.press("PageDown")
    for name in (NASTY[0], NASTY[3]):
        offline.press(name)
    offline.press("Check")
    expect(offline.page.get_by_test_id("verdict")).to_contain_text("Right.")


def test_the_physics_view(visit):
    user = visit(f"/reduce?s={share.pack(nasty_instance())}")
    user.open_tables()
    user.page.get_by_role("radio", name="Network").click()
    frame = user.page.frame_locator("iframe")
    expect(frame.locator("canvas")).to_be_visible()
    assert frame.locator("body").evaluate("nodes.get().map((node) => node.label)") == NASTY


def test_the_numbers_follow_each_edit_and_my_work_keeps_the_best_gap(visit):
    user = visit("/lab?tool=network&example=integrality-gap")
    rows = user.page.locator(".st-key-numbers tbody tr")
    expect(user.page).to_have_title("Build")
    expect(rows).to_contain_text(["OPT3", "8/3gap 9/8", "Run’s cost3", "Expected cost3", "Average"])
    expect(user.page.locator(".labels")).to_contain_text("L2: 2/3")
    x, y = user.middle(user.page.locator(".nodes path").first)
    user.drag(user.names()[0], (x + 25, y + 25))
    user.saved()
    user.click(user.drawn("link-bought").last)
    user.press("Delete")
    user.saved()
    expect(rows.nth(1)).not_to_contain_text("9/8")
    user.press("My work")
    best = user.page.get_by_test_id("piece").filter(has_text="gap: 9/8")
    best.get_by_role("button", name=re.compile("^Open Best of")).click()
    expect(rows.nth(1)).to_contain_text("9/8")


def test_the_numbers_are_at_the_chosen_k(visit):
    user = visit("/build?example=record-rounding")
    numbers = user.page.locator(".st-key-numbers")
    expect(numbers).to_contain_text(re.compile("no lower bound.*ratio 4/3", re.DOTALL))
    user.choose("k, the most", "k = 5")
    expect(numbers).to_contain_text(re.compile(r"gap .*ratio 1\D", re.DOTALL))
