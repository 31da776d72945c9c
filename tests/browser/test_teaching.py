"""Predict mode, the projector, and everyone's access."""

import pytest
from playwright.sync_api import expect

from cacap_core.instances import gallery
from cacap_core.story.problem.story import obstacle_to_telling
from cacap_core.study import Study


def ask(user, id):
    """Step on, passing other questions, until the one of this frame is asked."""
    user.step_to(id)
    user.page.keyboard.press("PageUp")
    user.press("Predict")
    user.page.keyboard.press("PageDown")


@pytest.mark.parametrize(
    ("story", "frame", "answer", "verdict"),
    [
        ("round", "average", "1/5", "Right."),
        ("round", "average", "20 %", "Right."),
        ("round", "average", "0.5", "Not quite. The answer is 0.2."),
        ("lp", "cost", "4", "Right."),
        ("witness", "w", "3", "Right."),
        ("witness", "mark-a–i", ["L6"], "Right."),
        ("witness", "mark-a–i", ["L7"], "Right."),
        ("witness", "mark-b–g", ["L1"], "Not quite. The answer is L5."),
        ("reduce", "neighbours", ["L2", "L4", "L6", "L7"], "Right."),
        ("reduce", "neighbours", ["L2"], "Not quite."),
        ("lp", "violated", ["f", "j"], "Right."),
        ("lp", "violated", ["f", "j", "l"], "Right."),
        ("lp", "violated", ["k"], "Not quite."),
    ],
)
def test_predictions(play, story, frame, answer, verdict):
    user = play(story, "first-tree")
    ask(user, frame)
    if isinstance(answer, str):
        user.page.keyboard.type(answer + "\n")
    else:
        for name in answer:
            user.click(user.page.locator(f'.nodes [data-name="{name}"]').last)
        if story != "witness":
            user.press("Check")
    expect(user.page.get_by_test_id("verdict")).to_contain_text(verdict)


@pytest.mark.parametrize("size", [(1024, 768), (1920, 1080)])
def test_the_presenter(visit, size):
    user = visit("/lp?example=renater", size=size)
    user.press("Present")
    expect(user.page.locator(".player")).to_have_css("width", f"{size[0]}px")
    assert float(user.caption.evaluate("(e) => getComputedStyle(e).fontSize")[:-2]) > size[1] / 36
    user.page.keyboard.press("PageDown")
    expect(user.counter).to_contain_text("2 /")
    user.page.mouse.move(300, 300)
    expect(user.page.locator(".spot")).to_be_visible()
    assert not [frame["caption"] for frame in user.walk() if frame["clipped"]]


@pytest.mark.parametrize("size", [(390, 844), (820, 1180)])
def test_a_phone_and_a_tablet_follow_a_link(visit, size):
    user = visit("/round?example=fractional-lp&step=3", size=size, has_touch=True, is_mobile=True)
    user.page.get_by_test_id("next").tap()
    user.expect_step("draw-1")
    for panel in user.page.locator(".panel").all():
        box = panel.bounding_box()
        assert box["x"] + box["width"] <= size[0]
        assert min(box["width"], box["height"]) > 200


@pytest.mark.parametrize(("motion", "glides"), [("reduce", False), ("no-preference", True)])
def test_reduced_motion(play, motion, glides):
    user = play("round", step="draw-1", reduced_motion=motion)
    expect(user.caption).to_have_attribute("aria-live", "polite")
    on_their_way = user.page.locator(".player").evaluate("""(player) => {
      player.querySelector("[data-testid=next]").click();
      return player.querySelectorAll("[data-role=gone]").length;
    }""")
    assert bool(on_their_way) == glides
    expect(user.drawn("gone")).to_have_count(0)


@pytest.mark.parametrize(
    "address",
    ["/reduce", "/lp", "/round", "/witness", "/proof"]
    + [f"/proof?chapter={c}" for c in ("deletion", "induction", "restriction", "leaf-adjacent")],
)
def test_every_example_fits_the_screen(visit, address):
    user, is_chapter = visit(address), "chapter" in address
    for id in ("renater", "section-6-2") if is_chapter else gallery.examples():
        user.choose("Instance", gallery.names()[id])
        if user.player.count():
            frames = user.walk()
            is_drawn = all(frame["nodes"] for frame in frames)
            assert is_drawn or "Pictures stop" in frames[0]["caption"] or is_chapter, id
            assert not [frame["caption"] for frame in frames if frame["clipped"]], id
        else:
            alert = user.page.get_by_test_id("stAlert").inner_text()
            assert ("No solution" if id == "infeasible" else "past the limit") in alert
        assert not user.page.get_by_text("failed unexpectedly").count(), id


def test_every_example_fits_the_start_page(visit):
    user = visit("/build")
    for id, example in gallery.examples().items():
        user.choose("Instance", example.instance.name)
        assert len(user.names()) == len(example.instance.nodes)
        if not obstacle_to_telling(Study(example.instance)) or id == "infeasible":
            user.switch("Start")
            frames = user.walk()
            assert all(frame["nodes"] and not frame["clipped"] for frame in frames), id
            user.switch("Build")


def test_every_example_has_its_tree_in_the_lab(visit):
    user = visit("/lab?tool=hand")
    for id, name in gallery.names().items():
        user.choose("Instance", name)
        expect(user.status).to_contain_text(
            "empty" if id == "infeasible" else "the average of H(w)"
        )


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_axe_finds_nothing_in_our_components(visit, play, theme):
    user = visit("/round?step=3", color_scheme=theme)
    user.open_export()
    assert not user.axe_findings()
    user.page.keyboard.press("Escape")
    user.press("Share")
    assert not user.axe_findings()
    user.page.keyboard.press("Escape")
    user.switch("Lab")
    user.click(user.node("a–e"))
    assert not user.axe_findings()
    user.switch("Build")
    user.place([(30, 30)])
    user.saved()
    user.press("My work")
    assert not user.axe_findings()
    for story, step in (("start", "mend"), ("lp", "written"), ("reduce", "adjacent")):
        assert not play(story, step=step, color_scheme=theme).axe_findings()
    user = play("witness", color_scheme=theme)
    ask(user, "mark-d–g")
    assert not user.axe_findings()
    user.page.keyboard.press("End")
    assert not user.axe_findings()
