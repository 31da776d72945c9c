"""Reasons, formulas, text that lights the picture, and what the reader can do on a frame."""

import re
from random import Random

import pytest
from playwright.sync_api import expect

from cacap_core import is_feasible
from cacap_core.export.files import story_file
from cacap_core.export.seen import Seen
from cacap_core.instances import gallery
from cacap_core.story.index import STORIES
from cacap_core.study import Settings, Study
from tests.brute import NASTY, nasty_instance

FIRST = gallery.example(gallery.FIRST).instance


def chip(user, name):
    user.page.locator(".choices").get_by_role("button", name=name, exact=True).click()


def test_text_and_picture_light_each_other(play):
    user = play("reduce", step="adjacent")
    tag = user.caption.locator(".name.link").first
    tag.hover()
    expect(user.page.locator(".surface .lit")).to_have_count(2)
    expect(user.page.locator(".nodes .lit")).to_have_attribute("data-name", "L1")
    expect(user.page.locator(".tooltip")).to_have_text("L1: link a–e")
    user.why.locator(".mention").first.focus()
    expect(user.page.locator(".surface .lit")).to_have_attribute("data-role", "side-0")
    user.page.mouse.move(*user.middle(user.node("L2")))
    expect(user.caption.locator(".mentioned")).to_have_text("L2")


def test_a_term_of_a_formula_and_a_row_light_their_component(play):
    user = play("lp", step="program")
    user.why.locator("math .mention").first.hover()
    expect(user.page.locator(".surface .lit")).to_have_attribute("data-role", "cut")
    user.step_to("optimum")
    expect(user.page.locator(".panel")).to_have_count(4)
    user.page.locator(".player tbody tr").nth(2).focus()
    expect(user.page.locator(".panel").nth(2).locator(".lit")).to_have_count(1)
    expect(user.page.locator(".lit")).to_have_count(1)


def test_a_repeated_reason_is_one_click_away(play):
    user = play("round", step="contract-2")
    expect(user.why.locator("p").first).to_be_hidden()
    user.why.locator("summary").click()
    expect(user.why.locator("p").first).to_be_visible()


def test_the_offline_player_typesets_and_lets_the_reader_act(visit, tmp_path):
    story = STORIES["lp"](Study(FIRST, Settings(5)))
    path = tmp_path / "lp.html"
    path.write_text(story_file(story, "", "html", Seen(0)).content, encoding="utf-8")
    user = visit(path.as_uri())
    user.step_to("program")
    formula = user.why.locator("math[display=block]").first
    assert formula.evaluate("(math) => math instanceof MathMLElement")
    assert formula.bounding_box()["height"] > 30
    assert user.page.evaluate("[...document.fonts].map((f) => f.status)") == ["loaded"]
    user.page.keyboard.press("ArrowRight")
    user.click(user.node("j"))
    expect(user.caption).to_contain_text("{j}")


def test_names_stay_text_beside_formulas(play):
    user = play("reduce", nasty_instance(), "terminals")
    assert set(user.caption.locator(".name").all_inner_texts()) <= set(NASTY)
    expect(user.caption.locator("b, math")).to_have_count(0)
    expect(user.caption).to_contain_text("$a_1$")


def test_failing_nodes_and_buying_links_needs_no_server(visit):
    user = visit("/")
    user.page.evaluate("() => { WebSocket.prototype.send = () => (window.sent = true); }")
    for name, pieces in (("a", 3), ("e", 2), ("j", 0)):
        user.click(user.node(name))
        expect(user.page.locator(".groups path")).to_have_count(pieces)
    user.step_to("mend")
    user.click(user.page.locator('[data-id="l0"]'))
    expect(user.caption).to_contain_text("1\u00a0link, and 4\u00a0cut nodes are left")
    for tag in ("L2", "L3", "L5", "L6"):
        chip(user, tag)
    expect(user.caption).to_contain_text("nobody can do with fewer")
    chip(user, "L7")
    expect(user.caption).to_contain_text("can be done with fewer")
    user.click(user.node("a"))
    expect(user.caption).to_contain_text("hold its 3\u00a0pieces together")
    chip(user, "Start again")
    expect(user.drawn("cut-node")).to_have_count(5)
    assert not user.page.evaluate("window.sent")


def test_failing_edges_on_the_start_page(play):
    user = play("start", "cactus")
    user.click(user.page.locator('[data-id="e0"]'))
    expect(user.caption).to_contain_text("fail, the network falls into 2\u00a0pieces")
    expect(user.drawn("cut-edge")).to_have_count(2)


@pytest.mark.parametrize("id", ["every-stage", "blocks", "cactus", "prism"])
def test_the_readers_links_are_coloured_exactly_when_they_are_unsafe(play, id):
    instance, user, rng = gallery.example(id).instance, play("reduce", id, "pick"), Random(1)
    bought, verdicts = [], set()
    for i in rng.sample(range(len(instance.links)), len(instance.links)):
        chip(user, f"L{i + 1}")
        bought.append(instance.links[i])
        verdicts.add(safe := is_feasible(instance, bought))
        assert ("splits the network" in user.caption.inner_text()) != safe
        coloured = user.drawn("bought-0").count() + user.drawn("bought-1").count()
        assert coloured == (0 if safe else len(bought))
    assert verdicts == {True, False}


def test_any_set_gets_its_constraint(play):
    user = play("lp", step="written")
    board = user.page.locator(".board p")
    for name in "jg":
        user.click(user.node(name))
    expect(board).to_contain_text(["{g, j}"])
    terms = re.findall(r"x\((.*?)→(.*?)\)", board.text_content())
    assert terms
    assert all(set(sources) & set("gj") and not set(sink) & set("gj") for sources, sink in terms)
    user.click(user.node("f"))
    expect(user.caption).to_contain_text("The root terminal cannot be in")
    user.step_to("served")
    for name in "gi":
        chip(user, name)
    x = Study(FIRST, Settings(5)).lp().x
    leaving = sum(component.crosses(frozenset({1, 3})) for component in x)
    expect(user.caption).to_contain_text(f"by {leaving}\u00a0components in use")
