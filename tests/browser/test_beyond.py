"""The Compare and Lab pages."""

import re

from playwright.sync_api import expect


def test_try_it_yourself(visit):
    user = visit("/compare?example=star-node")
    user.click(user.node("a"))
    expect(user.caption).to_contain_text("falls into 4 parts")
    for i in range(3):
        user.click(user.page.locator(f'[data-id="l{i}"]'))
    expect(user.caption).to_contain_text("stays in one piece. Your 3 links solve it")


def test_a_bar_opens_its_run(visit):
    user = visit("/compare?example=first-tree&view=seeds")
    bar = (
        user.page.locator(".js-plotly-plot")
        .first.locator(".trace.bars")
        .first.locator(".point")
        .last
    )
    box = bar.bounding_box()
    user.page.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2, steps=3)
    cost, seed = re.search(
        r"cost (\d+)\. .* seed (\d+)", user.page.locator(".hovertext").text_content()
    ).groups()
    user.page.mouse.down()
    user.page.mouse.up()
    expect(user.page.get_by_role("combobox", name="k, the most")).to_have_value("k = 2")
    expect(user.page.get_by_label("Seed", exact=True)).to_have_value(seed)
    user.settle()
    assert f"bought {cost} links" in user.walk()[-1]["caption"]


def test_the_other_comparisons(visit):
    user = visit("/compare?example=first-tree&view=k")
    expect(user.page.locator(".js-plotly-plot")).to_contain_text("optimum: 6")
    user.press("Known ratios", "radio")
    expect(user.page.locator(".js-plotly-plot").first).to_contain_text("1.393")


def test_a_tree_by_hand_and_its_score(visit):
    user = visit("/lab")
    user.press("Clear")
    user.place([(400, 40), (400, 140), (250, 240), (550, 240), (170, 350), (330, 350)])
    for u, v in ["ab", "bc", "bd", "ce", "cf"]:
        user.drag(u, v)
    expect(user.status).to_contain_text("Algorithm 2: the average of H(w) over 6 nodes is 29/18")
    expect(user.page.locator(".js-plotly-plot").first).to_contain_text("Optimal, of all trees")
    user.click(user.page.locator('[data-id=\'edges:["b","c"]:1\']'))
    user.press("Mark this child")
    expect(user.status).to_contain_text(
        "With your marks: the average of H(w) over 6 nodes is 119/72"
    )
    user.press("Mark this child")
    for u, v in ["ad", "de", "ef"]:
        user.drag(u, v)
    expect(user.status).to_contain_text("Your witness tree: the average of H(w) is 29/18")
    for _ in range(3):
        user.page.keyboard.press("Control+z")
    user.click(user.node("c"))
    user.press("Copy subtree")
    user.press("Final")
    user.click(user.node("d"))
    user.press("Paste below d")
    expect(user.status).to_contain_text("over 8 nodes")
    user.saved()
    user.page.get_by_role("combobox", name="History").click()
    user.page.get_by_role("option", name="6 nodes, 1.6528").click()
    user.press("Go back")
    expect(user.status).to_contain_text("119/72")
    user.press("Open as Block-TAP")
    expect(user.caption).to_contain_text("6 links that we may buy")


def test_the_history_has_every_tree_of_edits_that_arrive_together(visit):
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
    user.saved()
    user.page.get_by_role("combobox", name="History (this is tree 5)").click()
    paths = ["5: 4 nodes, 1.2500", "4: 3 nodes, 1.3333", "3: 2 nodes, 1.5000", "2: 1 node, 1.0000"]
    expect(user.page.get_by_role("option")).to_have_text(
        [*(f"Tree {path}" for path in paths), re.compile("^Tree 1: ")]
    )
    user.page.get_by_role("option", name="3 nodes").click()
    user.press("Go back")
    expect(user.status).to_contain_text("over 3 nodes is 4/3")


def test_families_and_the_search(visit):
    user = visit("/lab?tool=families")
    user.press("Edit this tree by hand")
    expect(user.status).to_contain_text("over 85 nodes")
    user.press("By search", "radio")
    user.press("Search")
    expect(user.page.get_by_text(re.compile(r"best so far.*1\.8"))).to_be_visible()
    user.press("Stop searching")
    found = user.page.get_by_text("The best find")
    value = re.search(r"\d\.\d+", found.inner_text())[0]
    user.page.get_by_label("Keep at least").fill("1.7")
    user.press("Shrink")
    expect(user.page.get_by_text("The smallest")).to_be_visible()
    user.page.get_by_role("button", name="Open it").first.click()
    expect(user.status).to_contain_text(value)
