"""The Compare page."""

import re

import pytest
from playwright.sync_api import expect


@pytest.mark.parametrize(
    ("example", "attempt", "words"),
    [
        ("star-node", "l0-l1-l2", "Your 3 links make the network safe"),
        ("star-node", "n0", "leaves 4 pieces"),
        (
            "steiner-path",
            "l0-l1",
            "2 Steiner nodes, and the terminals are still in 2 separate groups",
        ),
        ("steiner-path", "l0-l1-l2", "nobody can do with fewer"),
    ],
)
def test_the_address_of_an_attempt_opens_it_in_the_game_on_start(visit, example, attempt, words):
    user = visit(f"/compare?example={example}&view=try&attempt={attempt}")
    expect(user.page).to_have_title("Start")
    expect(user.caption).to_contain_text(words)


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
