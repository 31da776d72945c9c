"""Predict mode, the projector, and everyone's access."""

import pytest
from playwright.sync_api import expect

from cacap_core.instances import gallery


def ask(user, words):
    """Step on, passing other questions, until this one is asked."""
    user.press("Predict")
    for _ in range(60):
        if words in user.caption.inner_text():
            return
        user.page.keyboard.press("PageDown")
    raise AssertionError(f"never asked: {words}")


@pytest.mark.parametrize(
    ("path", "question", "answer", "verdict"),
    [
        ("/round", "How likely", "1/5", "Right."),
        ("/round", "How likely", "20 %", "Right."),
        ("/round", "How likely", "0.5", "Not quite. The answer is 0.2."),
        ("/lp", "What does the component", "4", "Right."),
        ("/witness", "A final node gets", "3", "Right."),
        ("/witness", "Which child of L1", ["L6"], "Right."),
        ("/witness", "Which child of L1", ["L7"], "Right."),
        ("/witness", "Which child of L2", ["L1"], "Not quite. The answer is L5."),
        ("/reduce", "adjacent to L1", ["L2", "L4", "L6", "L7"], "Right."),
        ("/reduce", "adjacent to L1", ["L2"], "Not quite."),
        ("/lp", "Which constraint is violated", ["f", "j"], "Right."),
        ("/lp", "Which constraint is violated", ["f", "j", "l"], "Right."),
        ("/lp", "Which constraint is violated", ["k"], "Not quite."),
    ],
)
def test_predictions(visit, path, question, answer, verdict):
    user = visit(f"{path}?example=first-tree")
    ask(user, question)
    if isinstance(answer, str):
        user.page.keyboard.type(answer + "\n")
    else:
        for name in answer:
            user.click(user.page.locator(f'.nodes [data-name="{name}"]').last)
        if "child" not in question:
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
    expect(user.caption).to_contain_text("The random number")
    for panel in user.page.locator(".panel").all():
        box = panel.bounding_box()
        assert box["x"] + box["width"] <= size[0]
        assert min(box["width"], box["height"]) > 200


@pytest.mark.parametrize(("motion", "glides"), [("reduce", False), ("no-preference", True)])
def test_reduced_motion(visit, motion, glides):
    user = visit("/round?step=4", reduced_motion=motion)
    expect(user.caption).to_have_attribute("aria-live", "polite")
    on_their_way = user.page.locator(".player").evaluate("""(player) => {
      player.querySelector("[data-testid=next]").click();
      return player.querySelectorAll("[data-role=gone]").length;
    }""")
    assert bool(on_their_way) == glides
    expect(user.drawn("gone")).to_have_count(0)


@pytest.mark.parametrize("id", gallery.examples())
def test_every_example_on_every_page(visit, id):
    user = visit(f"/build?example={id}")
    assert len(user.names()) == len(gallery.example(id).instance.nodes)
    views = [(title, None) for title in ("Start", "Reduce", "LP", "Round", "Witness", "Proof")]
    if id in ("renater", "section-6-2"):
        views += [(None, v) for v in ("Deletion", "Induction", "k-restriction", "Leaf-adjacent")]
    for title, view in [*views, ("Compare", None)]:
        user.switch(title) if title else user.press(view, "radio")
        user.settle()
        if user.page.locator(".player").count():
            frames = user.walk()
            assert (
                all(frame["nodes"] for frame in frames)
                or "Pictures stop" in frames[0]["caption"]
                or view
            )
            assert not [frame["caption"] for frame in frames if frame["clipped"]]
        else:
            alert = user.page.get_by_test_id("stAlert").inner_text()
            assert ("No solution" if id == "infeasible" else "past the limit") in alert
        assert not user.page.get_by_text("failed unexpectedly").count()
    user.switch("Lab")
    expect(user.status).to_contain_text("empty" if id == "infeasible" else "the average of H(w)")


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_axe_finds_nothing_in_our_components(visit, theme):
    user = visit("/round?step=3", color_scheme=theme)
    assert not user.axe_findings()
    user.page.locator("summary", has_text="Export").click()
    user.press("Share")
    assert not user.axe_findings()
    user.page.keyboard.press("Escape")
    for title, words in (
        ("Start", "Click dashed"),
        ("LP", "written out"),
        ("Reduce", "common edge"),
    ):
        user.switch(title)
        user.step_to(words)
        assert not user.axe_findings()
    user.switch("Witness")
    ask(user, "Which child")
    assert not user.axe_findings()
    user.page.keyboard.press("End")
    assert not user.axe_findings()
    user.switch("Lab")
    user.click(user.node("a–e"))
    assert not user.axe_findings()
