"""The Proof page's figures, as a reader works them."""

import re

import pytest
from playwright.sync_api import expect

from cacap_core import Instance
from cacap_core.formats import share
from cacap_core.story.index import CHAPTERS, TITLES


def rows(user):
    return user.page.locator(".bar-row")


def test_each_chapter_fits_the_screen_with_a_small_k(visit):
    user = visit("/proof?example=first-tree&k=3&step=guarantee")
    expect(user.player).to_contain_text("it says nothing")
    user.page.keyboard.press("Home")
    for chapter in CHAPTERS:
        user.press(TITLES[chapter], "radio")
        expect(user.counter).to_contain_text(re.compile("^1 /"))
        user.settle()
        frames = user.walk()
        assert len(frames) >= 4
        assert not [frame["caption"] for frame in frames if frame["clipped"]]


def test_the_chain_grows_and_each_line_opens_its_chapter(visit):
    user = visit("/proof")
    for lines in range(1, 8):
        expect(rows(user)).to_have_count(lines)
        expect(rows(user).last.get_by_title("Open its chapter")).to_be_visible()
        user.page.keyboard.press("ArrowRight")
    rows(user).last.get_by_title("Open its chapter").click()
    user.expect_step("start")
    expect(user.page.get_by_role("radio", name=TITLES["induction"])).to_be_checked()
    user.go("/proof?step=2")
    rows(user).last.get_by_title("Open its chapter").click()
    expect(user.page).to_have_title("Round")


def test_a_thousand_runs_settle_at_or_below_the_marks(play):
    user = play("deletion", step="runs")
    user.press("Run it 1,000 times")
    expect(user.caption).to_contain_text("After 1,000 runs")
    values = [text.split(" of ") for text in user.page.locator(".value").all_text_contents()[:5]]
    assert all(0.5 < float(mean) < float(mark) + 0.05 for mean, mark in values)


def test_a_large_instance_is_run_only_on_request(visit):
    star = Instance.of([("hub", leaf) for leaf in "abcde"], problem="witness")  # 10 terminals
    user = visit(f"/proof?s={share.pack(star)}&k=10&chapter=deletion")
    user.step_to("runs")
    expect(user.caption).to_contain_text("this small example")
    user.page.locator(".aside").get_by_role("button", name="run").click()
    expect(user.caption).to_contain_text(re.compile(r"run it [\d,]+ times"))


def test_the_slider_finds_delta(play):
    user = play("induction", step="delta")
    step, said = user.counter.inner_text(), []
    for _ in range(20):
        user.page.locator(".sweep input").press("ArrowRight")
        said.append(user.caption.text_content())
    [best] = [i for i, words in enumerate(said) if "lowest point" in words]
    assert all(number in said[best] for number in ("7/120", "1.8917"))
    assert "would lower that" in said[best - 1]
    assert "too large" in said[best + 1]
    expect(user.counter).to_have_text(step)


@pytest.mark.parametrize(("motion", "glides"), [("reduce", False), ("no-preference", True)])
def test_a_bar_glides_from_one_node_to_the_next(play, motion, glides):
    user = play("induction", step="lemma-5", reduced_motion=motion)
    moving = user.page.locator(".player").evaluate("""(player) => {
      player.querySelector("[data-testid=next]").click();
      return [...player.querySelectorAll(".piece[data-colour=blue]")]
        .flatMap((piece) => piece.getAnimations())
        .map((animation) => animation.effect.getKeyframes().map(({ width }) => parseFloat(width)))
        .some(([before, after]) => Math.abs(before - after) > 1);
    }""")
    assert moving == glides


def test_a_node_shows_lemma_5_and_the_path_its_length(visit):
    user = visit("/proof?chapter=induction&step=99")
    user.click(user.node("L6"))
    expect(user.page.get_by_test_id("figure")).to_contain_text("The terms of Lemma 5")
    user.press("Limits", "radio")
    user.press("Path length")
    user.page.get_by_role("slider", name="length t").press("ArrowRight")
    expect(user.page.locator(".nodes path")).to_have_count(7)
    expect(user.page.locator(".js-plotly-plot")).to_contain_text("closes in on H(3)")


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_axe_finds_nothing_in_the_figures(play, theme):
    for story, step in (
        ("chain", "induction"),
        ("deletion", "sharing"),
        ("induction", "delta"),
        ("limits", "ceiling"),
    ):
        assert not play(story, step=step, color_scheme=theme).axe_findings()


def test_a_figure_with_no_picture_is_as_wide_from_a_link_as_after_stepping(visit):
    user = visit("/proof?chapter=limits")
    figure = user.page.get_by_test_id("figure")
    user.step_to("average")
    width = figure.bounding_box()["width"]
    user.go("/proof?chapter=limits&step=average")
    assert figure.bounding_box()["width"] == pytest.approx(width, abs=1)


def test_nodes_that_are_drawn_without_names_can_be_chosen_by_name(play):
    user = play("limits", step="layers")
    chooser = user.page.locator("select", has_text="Click by name")
    chooser.focus()
    names = chooser.locator("option").all_text_contents()
    assert len(names) > 1
    assert all(names)


def test_a_click_on_a_step_shows_its_subtree_and_travels_in_a_link(visit):
    user = visit("/proof?chapter=limits&step=ceiling")
    user.page.locator('.corner[data-keys="ceiling-8"]').click()
    expect(user.caption).to_contain_text("490")
    expect(user.page.locator(".labels")).to_contain_text("108 nodes")
    other = visit(user.link())
    expect(other.caption).to_contain_text("490")
    expect(other.page.locator(".corner.picked")).to_have_attribute("data-keys", "ceiling-8")
    chooser = user.page.locator("select", has_text="Click by name")
    chooser.focus()
    chooser.select_option(label="Step 2")
    expect(user.page.locator(".labels")).to_contain_text("4 leaves")


def test_the_slider_lowers_the_target_until_a_tree_breaks_through(play):
    user = play("limits", step="target")
    user.page.locator(".sweep input").press("End")
    expect(user.caption).to_contain_text("a tree of")
    expect(user.page.get_by_test_id("figure")).to_contain_text("subtrees of that tree")
