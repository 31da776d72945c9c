"""The Proof, Compare, Lab and Lessons pages."""

import json
import re

import pytest
from playwright.sync_api import expect

from cacap_core.teaching.lessons import lesson_files


@pytest.mark.parametrize(
    ("chapter", "words", "role", "chart"),
    [
        ("chain", "Theorem 9 multiplies", "flow", None),
        ("deletion", "Lemma 2, checked", "witness-marked", "Mean lifetime"),
        ("induction", "proves Theorem 8", "lightest", "the peak: ψ(4)"),
        ("restriction", "Fig. 1. At k = 2", "active", "Theorem 6's bound"),
        ("leaf-adjacent", "at most H(3)", "witness", None),
        ("limits", "135·H(2) + 36·H(4)", "stressed", "closes in on H(3)"),
    ],
)
def test_each_chapter_of_the_proof(visit, chapter, words, role, chart):
    user = visit(f"/proof?example=first-tree&k=3&chapter={chapter}")
    frames = user.walk()
    assert any(words in frame["caption"] for frame in frames)
    assert any(role in frame["roles"] for frame in frames)
    if chart:
        expect(user.page.locator(".js-plotly-plot")).to_contain_text(chart)


def test_the_chain_leads_on_and_the_limits_respond(visit):
    user = visit("/proof?example=first-tree")
    user.click(user.node("Witness tree"))
    expect(user.caption).to_contain_text("Why is the average")
    user.click(user.node("L1"))
    expect(user.caption).to_contain_text("Lemma 4 at u = L1")
    user.press("Limits", "radio")
    user.page.get_by_role("slider", name="length t").press("ArrowRight")
    expect(user.caption).to_contain_text("t = 7")
    user.press("§6.2")
    user.page.locator(".player tbody tr", has_text="36·H(4)").hover()
    lit = user.page.locator(".nodes .lit")
    expect(lit).to_have_count(4)  # with their folded copies they are 4 + 1 + 3 + 7 · 4
    assert {node.get_attribute("data-name") for node in lit.all()} == {"y12", "y22", "y23", "y32"}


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


def test_a_lesson_to_its_exercise(visit):
    user = visit("/lessons?lesson=3-lp")
    for words in ("The component", "is violated", "The optimal"):
        expect(user.caption).to_contain_text(words)
        user.press("Continue")
    for answer, words in [("3", "Not yet"), ("8/2", "Right")]:
        user.page.get_by_label("Your answer").fill(answer)
        user.press("Check")
        expect(user.page.get_by_test_id("stForm")).to_contain_text(words)
    own = json.loads(lesson_files()["4-rounding"])
    own["steps"][0]["text"] = "<b>My</b> terminal"
    file = {"name": "mine.json", "mimeType": "application/json", "buffer": json.dumps(own).encode()}
    user.page.locator("input[type=file]").set_input_files(file)
    expect(user.page.locator(".lesson-text")).to_have_text("<b>My</b> terminal")
    expect(user.page.locator(".lesson-text abbr")).to_have_attribute(
        "data-meaning", re.compile("square")
    )
