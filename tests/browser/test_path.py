"""The main path: draw or load, reduce, LP, round, witness."""

import re

import pytest
from playwright.sync_api import expect

from benchmarks.harness import Server
from cacap_core import lp_value, optimum, witness_tree
from cacap_core.instances import gallery
from cacap_core.model.words import exactly


def test_draw_a_tree_and_walk_every_page(visit):
    user = visit("/build")
    user.press("Clear")
    user.place([(450, 60), (250, 200), (450, 200), (650, 200), (560, 350), (740, 350)])
    for u, v in ["ab", "ac", "ad", "de", "df", "bc", "ce"]:
        user.drag(u, v)
    expect(user.status).to_contain_text(
        "(Block-TAP): 2 cut nodes (a and d). No solution: if node d fails, {f}"
    )
    expect(user.drawn("failed")).to_have_attribute("data-name", "d")
    user.drag("e", "f")
    expect(user.status).to_contain_text("The 3 links can mend that")
    assert (user.drawn("edge").count(), user.drawn("link").count()) == (5, 3)

    user.switch("Reduce")
    assert "connect all 4 terminals" in user.walk()[-1]["caption"]
    assert (user.drawn("terminal", "steiner").count(), user.drawn("steiner").count()) == (4, 3)
    user.page.mouse.move(*user.middle(user.node("L1")))
    expect(user.page.locator('[data-panel="network"] .lit')).to_have_attribute("data-id", "l0")
    user.switch("LP")
    assert "The LP value is 3, and" in user.walk()[-1]["caption"]
    user.switch("Round")
    assert "bought 3 links, and the optimum is 3" in user.walk()[-1]["caption"]
    assert user.drawn("link-bought", "network").count() == 3
    user.switch("Witness")
    assert "29/18" in user.walk()[-1]["caption"]
    assert user.drawn("witness", "steiner").count() == 2


def test_a_real_network_from_its_card(visit):
    example, user = gallery.example("renater"), visit("/")
    instance = example.instance
    user.press(instance.name)
    expect(user.caption).to_contain_text(f"network has {len(instance.nodes)} nodes")
    assert user.middle(user.node("Lille"))[1] < user.middle(user.node("Toulouse"))[1]
    expect(user.page.locator(".credit")).to_contain_text("Topology Zoo")
    assert any("cut-node" in frame["roles"] for frame in user.walk())
    user.switch("LP")
    assert exactly(lp_value(instance, example.k)) in user.walk()[-1]["caption"]
    user.switch("Round")
    user.walk()
    assert user.drawn("link-bought", "'network").count() == optimum(instance).cost
    user.switch("Witness")
    assert str(witness_tree(instance).average) in user.walk()[-1]["caption"]


@pytest.mark.parametrize(
    ("path", "words"),
    [("/lp?example=fractional-lp", "7/2"), ("/witness?example=section-6-2", "44773319/24195600")],
)
def test_a_deep_link_to_a_cold_server(visit, path, words):
    with Server() as cold:
        user = visit(path, at=cold)
        assert words in user.walk()[-1]["caption"]
        user.switch("Build")
        expect(user.canvas).to_be_visible()


def test_keys_play_zoom_and_fit(visit):
    user = visit("/round?example=first-tree")
    keyboard, sent = user.page.keyboard, []
    user.page.evaluate("() => { WebSocket.prototype.send = () => (window.sent = true); }")
    user.page.on("request", sent.append)
    for key, step in [("ArrowRight", 2), ("PageDown", 3), ("ArrowLeft", 2), ("Home", 1)]:
        keyboard.press(key)
        expect(user.counter).to_contain_text(f"{step} /")
    keyboard.press("Space")
    expect(user.page.locator(".code [aria-current]")).to_contain_text("solve the LP")
    keyboard.press("Space")
    expect(user.page.get_by_test_id("play")).to_have_attribute("aria-label", "Play (space)")
    # Parts below the fold may still be loading their files.
    assert not [request for request in sent if not re.search("/(media|static)/", request.url)]
    assert not user.page.evaluate("window.sent")
    keyboard.press("Home")
    before = user.middle(user.node("l"))
    user.page.get_by_role("button", name="Zoom in").first.click()
    assert user.middle(user.node("l")) != before
    user.page.get_by_role("button", name="Fit the picture").first.click()
    assert user.middle(user.node("l")) == before
    box = user.page.get_by_test_id("next").bounding_box()
    assert box["y"] + box["height"] <= 768


def test_picks_seeds_and_k_survive_page_switches(visit):
    user = visit("/round?example=first-tree&step=2")
    user.page.get_by_role("button", name=re.compile("^pick")).nth(1).click()
    expect(user.caption).to_contain_text("You picked")
    user.press("Reseed")
    expect(user.page.locator(".code h2")).to_have_text("Algorithm 1, seed 1")
    user.choose("k, the most", "k = 2")
    user.switch("Build")
    user.switch("Round")
    expect(user.page.get_by_role("combobox", name="k, the most")).to_have_value("k = 2")
    expect(user.page.get_by_label("Seed", exact=True)).to_have_value("1")


def test_the_instance_menu_goes_there_and_back(visit):
    user = visit("/reduce")
    for name, nodes in [("A cactus", 10), ("A first tree", 12), ("A cactus", 10)]:
        user.choose("Instance", name)
        expect(user.caption).to_contain_text(f"network has {nodes} nodes")


def test_root_order_and_details_on_the_witness_page(visit):
    user = visit("/witness?example=lightest-path")
    user.page.keyboard.press("End")
    user.click(user.node("q"))
    expect(user.caption).to_contain_text("marked path is q → s → b")
    assert user.drawn("lightest").count() == 2
    user.page.get_by_label("Click an item by name").focus()
    user.page.get_by_label("Click an item by name").select_option(label="witness edge b–f")
    expect(user.caption).to_contain_text("b → s → q → t → f")
    user.choose("Leaf order", "d")
    user.page.keyboard.press("Escape")
    user.choose("Root", "root of T: k")
    user.expect_step("average")
    user.click(user.node("s"))
    expect(user.caption).to_contain_text("marked path is s → d")
    user.click(user.node("k"))
    expect(user.caption).to_contain_text("k is used by 1 witness edge and is final")


def test_two_cactus_edges_show_their_cut(visit):
    user = visit("/reduce?example=ring-of-cliques&step=3")
    ring = user.page.locator('[data-panel="cactus"] [data-id$=":3"]').get_attribute("data-id")[:-1]
    for i in (0, 1):
        user.click(user.page.locator(f'[data-id="{ring}{i}"]'))
    expect(user.caption).to_contain_text("a minimum cut of size 4")
    assert user.drawn("cut-edge", "network").count() == 4
