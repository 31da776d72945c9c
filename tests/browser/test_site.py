"""The static site, from disk and from a folder of a plain web server."""

import json
import re
import sys
from types import SimpleNamespace

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from benchmarks.harness import Server
from cacap_core import dumps, loads
from cacap_core.cli import main, site
from cacap_core.export.site.build import gallery_exhibits
from cacap_core.story.index import LECTURE
from cacap_core.teaching.lessons import lesson_files
from tests.browser.driven import ARROW_RIGHT
from tests.browser.firefox import firefox
from tests.browser.lecturer import FULL, cross, there_and_back
from tests.browser.reader import Reader
from tests.brute import nasty_instance
from tests.released.record import VERSION_2, recorded

BELOW = "courses/my graphs/site"
STORY = "stories/every-stage"


@pytest.fixture(scope="module")
def host(tmp_path_factory, server):
    """A web server, and under it a site with two examples, an instance and a lesson of its own."""
    top = tmp_path_factory.mktemp("host")
    step = {"example": "section-6-2", "story": "limits", "text": "Beat it.", "about": 300}
    lesson = {"title": "Old", "steps": [step | {"check": "layers-above-h3"}]}
    (top / "old.json").write_text(json.dumps(lesson))
    (top / "mine.json").write_text(dumps(nasty_instance()), encoding="utf-8")
    some = [e for e in gallery_exhibits() if e.example in ("every-stage", "infeasible")]
    files = [str(top / name) for name in ("old.json", "mine.json")]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(site, "gallery_exhibits", lambda: some)
        assert main(["site", "-o", str(top / BELOW), *files, "--app-url", server.url]) == 0
    plain = sys.executable, "-m", "http.server", "--bind", "127.0.0.1"
    with Server(plain, top, flag="--") as running:
        yield SimpleNamespace(top=top, url=running.url, folder=top / BELOW)


@pytest.fixture(params=["file", "http"])
def browse(request, visit, host):
    base = host.folder.as_uri() if request.param == "file" else f"{host.url}/{BELOW}"

    def open_page(page, **options):
        user = visit("about:blank", at=host, **options)
        user.page.goto(f"{base}/{page}")
        return user

    return open_page


@pytest.fixture
def from_disk(visit, host):
    return lambda page, **options: visit(f"{host.folder.as_uri()}/{page}", **options)


@pytest.mark.parametrize(("browse", "first"), [("file", 1), ("http", 6)], indirect=["browse"])
def test_the_course_with_its_tasks_and_its_memory(browse, first):
    """The files are the same either way, so a server's reader takes only the last lesson."""
    reader = Reader(browse("index.html"))
    reader.next.click()
    reader.press("f")
    reader.press("Check")
    expect(reader.verdict).to_contain_class("hint")
    reader.menu.select_option(index=first - 1)
    expect(reader.step).to_contain_text("2 /" if first == 1 else "1 /")
    for number in range(first + 1, len(lesson_files()) + 2):
        assert reader.finish() >= 6
        reader.user.press("Next lesson")
        expect(reader.menu).to_have_value(re.compile(rf"^{number}\."))
    expect(reader.passage).to_contain_text("Checking this answer needs the solver")
    reader.user.press("Gallery", "link")
    reader.user.press("Course", "link")
    expect(reader.menu).to_have_value(re.compile(r"^7\. Old"))
    assert all(
        "✓" in title for title in reader.menu.locator("option").all_inner_texts()[first - 1 : 6]
    )


def test_the_first_page_loads_less_than_a_megabyte_and_a_story_shares_its_scripts(visit, host):
    user, sizes = visit("about:blank", at=host), {}

    def note(response):
        if response.url.startswith("http"):
            sizes[response.url] = int(response.headers["content-length"])

    user.page.on("response", note)
    user.page.goto(f"{host.url}/{BELOW}/")
    Reader(user)
    assert 100_000 < sum(sizes.values()) < 1_000_000
    known = set(sizes)
    user.page.goto(f"{host.url}/{BELOW}/{STORY}/chain.html")
    user.expect_step("reduce")
    assert {url.rsplit("/")[-1] for url in set(sizes) - known} == {"chain.html", "chain.js"}


def test_the_gallery_leads_to_a_lecture_with_a_clicker(browse):
    user = browse("gallery.html")
    user.page.locator("article", has_text="A small network").get_by_role("link").first.click()
    expect(user.counter).to_contain_text("1 /")
    assert len(set(there_and_back(user))) == len(LECTURE)
    cross(user, "PageDown")
    user.page.keyboard.press("PageDown")
    user.page.keyboard.press("f")
    expect(user.page).to_have_url(re.compile(r"/reduce\.html\?step=cut-nodes$"))
    expect(user.counter).to_contain_text("2 /")


@pytest.mark.parametrize("story", LECTURE)
def test_each_story_fits_the_screen(from_disk, story):
    user = from_disk(f"{STORY}/{story}.html")
    expect(user.counter).to_contain_text("1 /")
    assert not [frame["caption"] for frame in user.walk() if frame["clipped"]]


def test_a_range_of_steps_is_embedded_in_another_page(browse, host):
    user = browse(f"{STORY}/deletion.html?step=mark")
    expect(user.counter).to_contain_text("3 /")
    first, drawn = user.caption.text_content(), user.names()
    user.press("Embed")
    user.page.get_by_label("to", exact=True).fill("5")
    (host.folder / "mine.html").write_text(user.page.get_by_label("HTML to copy").input_value())
    user.page.goto(user.page.url.split("stories/")[0] + "mine.html")
    frame = user.page.frame_locator("iframe")
    expect(frame.get_by_test_id("counter")).to_have_text("1 / 3")
    expect(frame.get_by_test_id("caption")).to_have_text(first)
    expect(frame.locator(".nodes path")).to_have_count(len(drawn))
    expect(frame.locator("header")).to_be_hidden()
    frame.get_by_role("button", name="Present").click()
    user.page.wait_for_function(FULL)
    for _ in range(4):
        user.page.keyboard.press("PageDown")
    expect(frame.get_by_test_id("counter")).to_have_text("3 / 3")


def test_the_released_addresses_of_a_story(from_disk):
    def captions(page):
        user = from_disk(page)
        expect(user.counter).to_contain_text("/")
        return user.caption.text_content(), user.counter.inner_text()

    site, page = recorded("site", VERSION_2), f"{STORY}/deletion.html"
    assert captions(f"{page}?step=4") == captions(f"{page}?step=mark")
    assert captions(site["range"]) == captions(f"{page}?from=draw-2&to=draw")
    assert captions(site["step in a range"]) == captions(f"{page}?from=draw&to=draw-2&step=mark")
    assert captions(f"{page}?from=98&to=99") == captions(f"{page}?from=lifetimes")
    expect(from_disk(f"{page}?step=nothing").page.get_by_role("status")).to_contain_text(
        "“nothing”"
    )


def test_the_released_addresses_of_a_lesson(from_disk):
    user = from_disk(recorded("site", VERSION_2)["lesson"])
    expect(user.page).to_have_url(re.compile(r"step=reduce-terminals$"))
    user = from_disk("index.html?lesson=3-lp&part=2")
    expect(user.page).to_have_url(re.compile(r"lesson=3-lp&step=lp-cuts$"))


def test_what_needs_the_solver_leads_to_the_same_instance_in_the_app(from_disk):
    user = from_disk(f"{STORY}/round.html")
    user.step_to("average")
    user.page.get_by_role("button", name="pick").first.click()
    expect(user.page.get_by_role("status")).to_contain_text("needs the solver")
    user = from_disk("stories/mine/round.html")
    user.press("Edit")
    user.go(user.page.get_by_role("dialog").get_by_role("link").get_attribute("href"))
    user.press("Save", "tab")
    saved = loads(user.download(lambda: user.press("JSON")).path().read_bytes())
    assert (saved.edges, saved.links) == (nasty_instance().edges, nasty_instance().links)


def test_the_instances_to_practise_on_come_round_and_say_so(from_disk):
    reader, notes = Reader(from_disk("index.html?lesson=1-problem&part=4")), 0
    for _ in range(10):
        reader.show_me.click()
        reader.user.press("Another instance")
        notes += reader.passage.get_by_text("needs the solver").count()
    assert 0 < notes <= 2


def test_a_story_that_cannot_be_told_says_why(from_disk):
    expect(from_disk("stories/infeasible/lp.html").caption).to_contain_text("No solution")


def test_a_missing_file_is_named(from_disk, host):
    page = (host.folder / STORY / "lp.html").read_text(encoding="utf-8")
    (host.folder / STORY / "lost.html").write_text(page.replace('story="lp"', 'story="lost"'))
    user = from_disk(f"{STORY}/lost.html")
    expect(user.page.get_by_role("alert")).to_contain_text("lost.js could not be loaded")
    assert "ERR_FILE_NOT_FOUND" in user.problems.pop()


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_axe_finds_nothing_on_the_site(visit, host, theme):
    pages = {"index.html": ".passage", "gallery.html": "article", f"{STORY}/lp.html": ".nodes path"}
    for page, part in pages.items():
        user = visit("about:blank", at=host, color_scheme=theme)
        user.page.goto(f"{host.url}/{BELOW}/{page}")
        user.page.locator(part).first.wait_for()
        found = Axe().run(user.page).response["violations"]
        assert not [(v["id"], v["nodes"][0]["html"]) for v in found]


def test_firefox_opens_the_site_from_disk(host, tmp_path):
    with firefox(tmp_path, host.folder.as_uri()) as user:
        user.go("/index.html?lesson=4-rounding")
        user.wait_for("step", "1 /")
        user.press(ARROW_RIGHT)
        user.wait_for("step", "2 /")
        user.go(f"/{STORY}/chain.html?step=7")
        user.wait_for("figure", "1.8917")
        user.go("/index.html")
        user.wait_for("step", "2 /")
        assert not user.problems


def test_the_steps_run_through_the_four_stages_and_stay_the_depth(browse):
    user = browse(f"{STORY}/reduce.html?depth=steps")
    for page, steps in (("lp", 2), ("round", 6), ("witness", 10)):
        expect(user.caption).not_to_be_empty()
        for key in ("End", "ArrowRight"):
            user.page.keyboard.press(key)
        user.page.wait_for_url(f"**/{page}.html?*depth=steps*")
        expect(user.counter).to_have_text(f"1 / {steps}")
    user.press("Round", "link")
    expect(user.counter).to_have_text("1 / 6")


def test_the_index_of_the_paper_opens_a_step_which_leads_back(browse):
    user = browse("paper.html")
    user.page.get_by_label("Search the paper").fill("lemma 5")
    user.page.locator("a[data-paper=lemma-5]").click()
    user.expect_step("lemma-5")
    user.why.get_by_role("link", name="Lemma 5").click()
    expect(user.page.locator("a[data-paper=lemma-5]")).to_be_focused()
