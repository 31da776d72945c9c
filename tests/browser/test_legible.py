"""Pictures at real size: labels, folds, the camera and the tidy layout."""

import math
from itertools import combinations

import pytest
from playwright.sync_api import expect

from benchmarks.legibility import Legibility, read_story, zoo_network
from cacap_core.formats import share
from cacap_core.story.index import STORIES, TITLES
from cacap_core.study import Study

NIIF = zoo_network("Niif")
PLACES = """(all) => Object.fromEntries(
  all.map((node) => [node.dataset.name, node.getAttribute("transform")]))"""


def places(user, panel="network"):
    return user.page.locator(f"[data-panel={panel}] .nodes path").evaluate_all(PLACES)


def order(places):
    """The names from left to right."""
    return sorted(places, key=lambda name: float(places[name].split("(")[1].split()[0]))


def tag(user, text):
    box = user.page.locator(".labels .tag", has_text=text).first.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


@pytest.mark.parametrize(
    "query", ["example=renater", f"s={share.pack(NIIF)}"], ids=["renater", "Niif"]
)
def test_a_real_network_can_be_read_in_every_frame(visit, query):
    user, frames = visit(f"/reduce?{query}"), []
    for story in STORIES:
        user.switch(TITLES[story])
        frames += read_story(user.page)
    found = Legibility.of(frames)
    assert found.unclear <= 0.01
    assert found.missing <= 0.01
    assert found.nameless <= 0.02
    assert found.covering == found.dense == 0
    assert found.names >= 12


def test_the_measure_finds_a_name_that_is_misplaced(play):
    user = play("reduce", "renater")
    user.page.locator(".player").evaluate("""(player) => player.append(Object.assign(
      document.createElement("style"),
      { textContent: ".labels text { translate: 30px 20px }" }))""")
    found = Legibility.of(read_story(user.page))
    assert min(found.unclear, found.covering) > 0.01


def test_what_is_left_out_is_said_and_comes_on_pointing(play):
    user = play("reduce", NIIF, "result")
    expect(user.page.get_by_test_id("left-out")).to_contain_text("8 of the 51 links, which")
    steiner = Study(NIIF).steiner
    v = int(steiner.adjacent.sum(1).argmax())
    user.page.mouse.move(*user.middle(user.node(f"L{v + 1}")))
    neighbours = steiner.adjacent[v].sum() + steiner.touches[:, v].sum()
    expect(user.drawn("own")).to_have_count(int(neighbours))
    user.page.mouse.move(0, 0)
    expect(user.drawn("own")).to_have_count(0)


def test_the_links_that_a_step_draws_are_not_counted_as_left_out(play):
    crowded = zoo_network("Forthnet", "hops:2")
    user, counts = play("reduce", crowded), set()
    for step in ("network", "safe"):
        user.step_to(step)
        drawn = user.page.locator('[data-panel=network] .surface [data-role^="link"]').count()
        counts.add(drawn)
        said = f"Not drawn: {len(crowded.links) - drawn} of the {len(crowded.links)} links"
        expect(user.page.get_by_test_id("left-out")).to_contain_text(said)
    assert len(counts) == 2


def test_nodes_grow_for_a_projector_only_as_far_as_there_is_room(play):
    user = play("reduce", NIIF, size=(1920, 1080))
    user.press("Present")
    user.step_to("all-adjacent")
    circles = user.drawn("steiner", "steiner").evaluate_all("""(all) => all.map((node) => {
      const { x, y, width } = node.getBoundingClientRect();
      return [[x, y], width];
    })""")
    assert len(circles) > 40
    assert all(math.dist(a, b) > width for (a, width), (b, _) in combinations(circles, 2))


def test_the_rows_of_components_take_one_line(visit):
    user = visit("/round?example=renater&step=draw-1")
    rows = user.page.get_by_test_id("table").locator("tbody tr")
    heights = [row.bounding_box()["height"] for row in rows.all()]
    assert max(heights) < 1.2 * min(heights)


def test_equal_subtrees_open_on_a_click_and_fold_again(play):
    user = play("witness", "section-6-2", "final")
    before = user.names()
    user.page.mouse.click(*tag(user, "× 8"))
    assert {f"x{i}" for i in range(1, 10)} <= set(user.names())
    assert len(set(places(user, "steiner").values())) == len(user.names())
    user.page.mouse.click(*tag(user, "fold"))
    assert sorted(user.names()) == sorted(before)


def test_the_camera_follows_the_story_until_the_user_pans(play):
    user = play("witness", "record-best", "final")
    overview = user.page.locator("[data-panel=steiner] .overview")
    expect(overview).to_be_hidden()
    user.step_to("compare")
    expect(overview).to_be_visible()
    expect(user.drawn("active", "steiner")).to_be_in_viewport()
    followed = places(user, "steiner")
    x, y = user.middle(user.drawn("active", "steiner"))
    user.page.mouse.move(x, y)
    user.page.mouse.down()
    user.page.mouse.move(x + 400, y + 60, steps=3)
    user.page.mouse.up()
    panned = places(user, "steiner")["n0"]
    assert panned != followed["n0"]
    user.page.get_by_test_id("next").click()
    assert places(user, "steiner")["n0"] == panned
    user.press("Follow")
    assert places(user, "steiner")["n0"] != panned
    expect(user.page.get_by_role("button", name="Follow")).to_have_count(0)


def test_the_tidy_layout_glides_in_and_stays_from_page_to_page(visit):
    user = visit("/reduce?example=renater", reduced_motion="no-preference")
    given = places(user)
    seen = user.page.locator(".player").evaluate("""async (player) => {
      const node = player.querySelector("[data-name=Lille]");
      const seen = new Set();
      const now = performance.now.bind(performance);
      let time = now();
      performance.now = () => time;
      [...player.querySelectorAll("button")].find((b) => b.textContent === "Tidy").click();
      for (let frame = 0; frame < 8; frame++, time += 100) {
        await new Promise(requestAnimationFrame);
        seen.add(node.getAttribute("transform"));
      }
      performance.now = now;
      return [...seen];
    }""")
    assert len(seen) > 3
    assert places(user)["Lille"] == seen[-1] != given["Lille"]
    user.switch("Round")
    expect(user.page.get_by_role("button", name="Tidy")).to_have_attribute("aria-pressed", "true")


def test_tidying_a_drawing_is_an_edit_that_can_be_taken_back(visit):
    user = visit("/build?example=renater")
    given = places(user, "drawing")
    user.press("Tidy")
    user.saved()
    assert order(places(user, "drawing")) != order(given)
    user.press("Tidy")
    user.saved()
    assert order(places(user, "drawing")) == order(given)
    expect(user.page.get_by_role("button", name="Tidy")).to_have_attribute("aria-pressed", "false")


def test_the_legend_and_the_code_of_a_step_do_not_depend_on_the_way_there(play):
    there, back = (
        play("round", "renater")
        .page.locator(".player")
        .evaluate("""(player) => {
      const read = () => [...player.querySelectorAll(".legend, .code")].map((e) => e.outerHTML);
      return ["next", "back"].map((name) => {
        const [button, seen] = [player.querySelector(`[data-testid=${name}]`), [read()]];
        while (!button.disabled) {
          button.click();
          seen.push(read());
        }
        return seen;
      });
    }""")
    )
    assert there == back[::-1]
    assert len({frame[0] for frame in there}) > 2
    assert max(map(len, there)) == 2
