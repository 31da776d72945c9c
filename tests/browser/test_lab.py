"""The Lab: drawings, patterns, the search and networks."""

import re

import pytest
from playwright.sync_api import expect

from cacap_core import load

MILLION = "A = 100 leaf; B = 100 A; C = 100 B"


def line(user):
    return user.page.get_by_label("Patterns", exact=True).and_(user.page.locator("textarea"))


def typed(user, text):
    line(user).fill(text)
    line(user).press("Enter")
    user.saved()


def select(user, name, parent):
    user.page.locator(f'.mark[data-name="{name}"][data-parent="{parent}"]').first.click()


def side(user):
    return user.page.locator(".st-key-lab-side")


def score(user):
    return user.page.get_by_test_id("score")


def test_a_tree_by_hand_and_its_score(visit):
    user = visit("/lab")
    user.press("Clear")
    user.place([(400, 40), (400, 140), (250, 240), (550, 240), (170, 350), (330, 350)])
    for u, v in ["ab", "bc", "bd", "ce", "cf"]:
        user.drag(u, v)
    expect(user.status).to_contain_text("Algorithm 2: the average of H(w) over 6 nodes is 29/18")
    user.press("Rivals", "radio")
    expect(side(user)).to_contain_text("Optimal, of all trees")
    user.click(user.page.locator('[data-id=\'edges:["b","c"]:1\']'))
    user.press("Mark this child")
    expect(user.status).to_contain_text(
        "With your marks, the average of H(w) over 6 nodes is 119/72"
    )
    expect(user.status).to_contain_text("tests Algorithm 2's own choices")
    expect(score(user)).to_contain_text("1.611111")
    user.press("Mark this child")
    for u, v in ["ad", "de", "ef"]:
        user.drag(u, v)
    expect(user.status).to_contain_text(
        "With your witness tree, the average of H(w) over 6 nodes is 29/18"
    )
    for _ in range(3):
        user.page.keyboard.press("Control+z")
    user.click(user.node("c"))
    user.press("Copy subtree")
    user.press("Final")
    user.click(user.node("d"))
    user.press("Paste below d")
    expect(user.status).to_contain_text("over 8 nodes")
    user.saved()
    for _ in range(3):
        user.undo()
    expect(user.status).to_contain_text("119/72")
    user.press("Open as Block-TAP")
    expect(user.caption).to_contain_text("6 links that we may buy")


def test_undo_has_every_edit_of_those_that_arrive_together(visit):
    user = visit("/lab")
    user.press("Clear")
    user.saved()
    # Within one task of the browser, Streamlit sends only the last value.
    user.canvas.evaluate("""(canvas) => {
      for (const key of "nNNN") {
        const init = { key, shiftKey: key === "N", bubbles: true, composed: true };
        canvas.dispatchEvent(new KeyboardEvent("keydown", init));
      }
    }""")
    for node, average in (("d", "5/4"), ("c", "4/3"), ("b", "3/2")):
        expect(user.undo_button).to_have_text(f"Undo adding node {node}")
        expect(user.status).to_contain_text(average)
        user.undo()


def test_a_drawn_subtree_is_repeated_named_and_used_in_another(visit):
    user = visit("/lab")
    user.press("Clear")
    user.place([(400, 40), (400, 140), (250, 240), (550, 240), (170, 350), (330, 350)])
    for u, v in ["ab", "bc", "bd", "ce", "cf"]:
        user.drag(u, v)
    user.saved()
    user.click(user.node("c"))
    expect(user.status).to_contain_text("Its subtree has 3 nodes, surplus −0.42")
    fills = {name: user.node(name).evaluate("(node) => node.style.fill") for name in "ae"}
    assert ("--blue" in fills["a"], "--red" in fills["e"]) == (True, True)
    user.press("Repeat × 4")
    expect(line(user)).to_have_value("A = 2 leaf; B = leaf + 4 A")
    expect(user.page.get_by_label("Copies")).to_have_value("4")
    expect(user.undo_button).to_have_text("Undo repeating c")
    user.page.get_by_label("Name").fill("fan")
    user.page.keyboard.press("Enter")
    expect(line(user)).to_have_value("fan = 2 leaf; B = leaf + 4 fan")
    select(user, "leaf", "fan")
    for _ in range(3):
        user.press("One more copy")
    expect(user.status).to_contain_text("over 27 nodes")
    select(user, "leaf", "B")
    user.page.get_by_label("Add a child").select_option("fan")
    expect(line(user)).to_have_value("fan = 5 leaf; A = fan; B = A + 4 fan")
    user.saved()
    user.undo()
    expect(line(user)).to_have_value("fan = 5 leaf; B = leaf + 4 fan")
    user.saved()
    user.press("Drawing", "radio")
    expect(user.node("fan4")).to_be_visible()
    for _ in range(5):  # three copies, the name and the repeat
        user.page.keyboard.press("Control+z")
    expect(user.status).to_contain_text("over 6 nodes")


def test_actions_that_arrive_together_are_all_made(visit):
    user = visit("/lab?tool=families")
    typed(user, "A = 2 leaf")
    select(user, "leaf", "A")
    user.page.get_by_role("button", name="New layer").evaluate("(b) => [b.click(), b.click()]")
    expect(user.status).to_contain_text("over 44 nodes")


def test_a_field_that_is_left_by_a_click_elsewhere(visit):
    user = visit("/lab?tool=families")
    typed(user, "A = 2 leaf; B = 2 A")
    select(user, "A", "B")
    user.page.get_by_label("Name").fill("fan")
    user.press("One more copy")
    expect(line(user)).to_have_value("fan = 2 leaf; B = 3 fan")
    user.saved()
    user.page.get_by_label("Copies").fill("5")
    select(user, "leaf", "fan")
    expect(line(user)).to_have_value("fan = 2 leaf; B = 5 fan")
    user.saved()
    expect(user.page.get_by_label("Name")).to_have_value("leaf")


def test_actions_keep_their_order_and_undo_takes_back_one(visit):
    user = visit("/lab?tool=families")
    typed(user, "A = 2 leaf; B = 3 A")
    select(user, "A", "B")
    copies = user.page.get_by_label("Copies")

    def then(text):
        user.saved()
        expect(line(user)).to_have_value(text)

    line(user).fill("A = 2 leaf; B = 30 A")
    user.press("One more copy")
    then("A = 2 leaf; B = 31 A")
    copies.fill("9")
    user.undo()
    then("A = 2 leaf; B = 31 A")
    user.page.get_by_test_id("redo").click()
    then("A = 2 leaf; B = 9 A")
    copies.fill("77")
    copies.press("Escape")
    user.press("Delete")
    then("A = 2 leaf; B = final")
    user.page.keyboard.press("Control+z")
    then("A = 2 leaf; B = 9 A")
    select(user, "A", "B")
    copies.fill("2.5")
    copies.press("Enter")
    expect(user.status).to_contain_text("Give a whole number")


def test_a_mistake_keeps_the_text_and_the_tree(visit):
    user = visit("/lab?tool=families")
    typed(user, "A = 7 leaf")
    typed(user, "A = 4 leaf; B = 4 <i>")
    expect(user.status).to_contain_text("In “B = 4 <i>”, “<” does not fit")
    user.press("Drawing", "radio")
    expect(user.status).to_contain_text("over 9 nodes")
    user.press("Patterns", "radio")
    expect(line(user)).to_have_value("A = 4 leaf; B = 4 <i>")
    line(user).press("Escape")
    expect(line(user)).to_have_value("A = 7 leaf")
    expect(user.status).to_contain_text("over 9 nodes")


def test_patterns_travel_by_link_and_by_file_and_open_on_other_pages(visit):
    user = visit("/lab?tool=families")
    typed(user, "A = 3 leaf; B = 3 A")
    other = visit(user.link())
    expect(line(other)).to_have_value("A = 3 leaf; B = 3 A")
    saved = load(other.download(lambda: other.press("Download")).path())
    assert str(saved.pattern) == "A = 3 leaf; B = 3 A"
    average = re.search(r"\d+/\d+", other.status.text_content())[0]
    other.switch("Witness")
    assert any(average in frame["caption"] for frame in other.walk())
    other.switch("Proof")
    expect(other.caption).not_to_be_empty()


def test_past_the_pictures_limit_the_witness_page_shows_its_tables_at_once(visit):
    user = visit("/lab?tool=families")
    typed(user, "A = 30 leaf; B = 30 A")
    user.switch("Witness")
    expect(user.caption).to_contain_text("Pictures stop")
    expect(user.page.get_by_role("heading", name="Witness edges")).to_be_in_viewport()


def test_typed_patterns_survive_a_reload_and_a_click_on_another_page(visit):
    user = visit("/lab?tool=families")
    line(user).fill("fan = 3 leaf")
    user.reload()
    expect(line(user)).to_have_value("fan = 3 leaf")
    line(user).focus()
    user.switch("Build")
    expect(user.node("fan1")).to_be_visible()


def test_a_million_nodes_are_scored_and_every_page_says_why_it_cannot_show_them(visit):
    user = visit("/lab?tool=families")
    typed(user, MILLION)
    expect(user.status).to_contain_text("over 1,010,102 nodes")
    user.press("Drawing", "radio")
    expect(user.page.get_by_test_id("stAlert").first).to_contain_text("1,010,102 nodes")
    for title in ("Build", "Reduce", "LP", "Round", "Witness", "Proof", "Compare"):
        user.switch(title)
        expect(user.page.get_by_test_id("stAlert").first).to_contain_text("1,010,102 nodes")
    user.switch("Start")
    user.switch("Lab")
    user.press("Show its patterns")
    expect(line(user)).to_have_value(MILLION)


def test_the_challenges_are_beaten_by_the_listed_edits(visit):
    user = visit("/lab")
    user.press("Hints")
    expect(user.page.get_by_text("so it loses")).to_be_visible()
    user.page.keyboard.press("Escape")
    user.press("Edits", "radio")
    best = user.page.locator('[class*="st-key-edit-0-"] button').first
    promised = re.search(r"on (\d+) nodes", best.text_content())[1]
    best.click()
    expect(user.status).to_contain_text(f"over {promised} nodes")
    user.press("Patterns", "radio")
    while "beats the paper's" not in score(user).text_content():
        user.settle()
        before = line(user).input_value()
        best.click()
        expect(line(user)).not_to_have_value(before)
        user.settle()
    user.press("Next", "radio")
    expect(side(user)).to_contain_text("Type another weight")


def test_a_sweep_has_its_limit_and_a_click_takes_a_point(visit):
    user = visit("/lab?tool=families")
    user.page.get_by_label("Start from").select_option("The path of Theorem 11")
    user.saved()
    user.press("Sweep", "radio")
    expect(side(user)).to_contain_text("The limit is H(3) = 11/6")
    chart = side(user).locator(".js-plotly-plot")
    expect(chart).to_contain_text(re.compile(r"H\(3\).*1\.8504.*1\.8917"))
    box = chart.locator(".trace").first.locator(".point").last.bounding_box()
    user.page.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2, steps=3)
    expect(chart.locator(".hovertext")).to_contain_text("1,000")
    user.page.mouse.down()
    user.page.mouse.up()
    expect(line(user)).to_have_value("P = chain 1000 final")


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_the_patterns_view_by_keyboard_and_for_axe(visit, theme):
    user = visit("/lab?example=record-patterns", color_scheme=theme)
    user.page.get_by_role("group", name="The tree").focus()
    for key in ("Tab", "Tab", "Enter"):
        user.page.keyboard.press(key)
    expect(user.page.get_by_label("Name")).to_have_value("E")
    assert not user.axe_findings()
    user.page.keyboard.press("Delete")
    expect(line(user)).to_have_value(re.compile("F = C$"))


def test_the_search_returns_patterns(visit):
    user = visit("/lab?tool=search")
    user.press("Search")
    expect(user.page.get_by_text(re.compile(r"best so far.*1\.8546"))).to_be_visible()
    user.press("Stop searching")
    expect(user.page.get_by_text("The best find")).to_be_visible()
    user.page.get_by_label("Keep at least").fill("1.84")
    user.press("Shrink")
    value = re.search(r"\d\.\d+", user.page.get_by_text("The smallest:").inner_text())[0]
    expect(user.page.locator(".card").first).to_contain_text("The whole tree")
    user.press("Open it")
    expect(user.status).to_contain_text(value)
    expect(line(user)).to_have_value(re.compile(r"^A = \d leaf"))
    user.press("My work")
    expect(user.page.get_by_test_id("piece")).to_contain_text([value, "1.8546"])


def test_a_rival_is_drawn_beside_algorithm_2_and_outlasts_a_reload(visit):
    user = visit("/lab?example=record-patterns&aid=rivals")
    user.page.get_by_role("button", name="A star").click()
    star = user.page.get_by_role("group", name="A star: 1.738582")
    expect(star).to_contain_text("341")
    expect(user.page.get_by_role("group", name="Algorithm 2: 1.854694")).to_be_visible()
    assert not user.axe_findings()
    user.reload()
    expect(star).to_be_visible()
    user.choose("Instance", "Figure 3: Algorithm 2")
    expect(user.page.locator(".comparison .panel-title").last).to_contain_text("A star: 1.714868")
    expect(user.page.locator('.comparison [data-role="witness"]')).to_have_count(16)
    user.press("Back to your tree")
    expect(user.status).to_contain_text("over 15 nodes")


def test_a_point_of_the_plot_by_size_opens_its_tree(visit):
    user = visit("/lab?example=record-patterns&aid=sizes")
    chart = side(user).locator(".js-plotly-plot")
    box = chart.locator(".trace").first.locator(".point").last.bounding_box()
    user.page.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2, steps=3)
    expect(chart.locator(".hovertext")).to_contain_text("nodes: 1.85691")
    user.page.mouse.down()
    user.page.mouse.up()
    expect(score(user)).to_contain_text("1.85691")


def test_an_unused_pattern_is_named(visit):
    user = visit("/lab?tool=families&target=our+record")
    expect(side(user)).to_contain_text("Type another weight")
    typed(user, "A = 4 leaf; B = 7 leaf")
    expect(user.status).to_contain_text("A is not in the tree")
