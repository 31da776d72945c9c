"""No text is cut, in any frame: on a projector of 1024×768, and on a phone."""

import pytest
from playwright.sync_api import expect

from cacap_core.story.index import CHAPTERS, LECTURE
from cacap_core.teaching.lessons import lesson_files
from tests.browser.reader import Reader

PROJECTOR, PHONE = (1024, 768), (390, 844)


def address(story, example):
    page = "proof?chapter=" + story + "&" if story in CHAPTERS else story.replace("start", "") + "?"
    return f"/{page}example={example}"


def cut_frames(user):
    return {frame["step"]: frame["clipped"] for frame in user.walk() if frame["clipped"]}


@pytest.mark.parametrize("example", ["every-stage", "rnp"])
@pytest.mark.parametrize("size", [PROJECTOR, PHONE], ids=["projector", "phone"])
def test_every_frame_fits(visit, size, example):
    user, cut = visit("/build", size=size), {}
    for story in LECTURE:
        user.go(address(story, example))
        if size == PROJECTOR:
            user.press("Present")
            expect(user.page.locator(".player.presenting")).to_be_visible()
        cut[story] = cut_frames(user)
    assert {story: frames for story, frames in cut.items() if frames} == {}


def test_the_measure_finds_text_that_is_cut(visit):
    user = visit("/proof?chapter=deletion&step=waits")
    user.player.evaluate("""(player) => player.append(Object.assign(document.createElement("style"),
      { textContent: ".piece > span { visibility: visible !important; padding: 0 300px }" }))""")
    assert "1/3" in cut_frames(user)["waits"]


@pytest.mark.parametrize("lesson", list(lesson_files())[3:])
def test_the_figures_of_a_lesson_fit_a_phone(visit, lesson):
    assert Reader(visit(f"/lessons?lesson={lesson}", size=PHONE)).finish()


@pytest.mark.parametrize("page", ["reduce", "build"])
def test_the_export_box_is_on_a_phone_screen(visit, page):
    box = visit(f"/{page}", size=PHONE).open_export()
    for part in box.locator("button, img, label:visible").all():
        expect(part).to_be_in_viewport(ratio=1)


def test_every_bought_link_has_its_tag(play):
    user = play("round", "rnp", "optimum", size=PROJECTOR)
    user.press("Present")
    bought = user.drawn("link-bought").evaluate_all("(all) => all.map((e) => e.dataset.id)")
    assert len(bought) > 4
    for id in bought:
        expect(user.page.locator(f'.labels [data-for="{id}"]')).to_have_count(1)
