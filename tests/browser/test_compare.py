"""The Compare page."""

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
