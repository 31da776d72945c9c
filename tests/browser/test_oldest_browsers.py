"""The oldest browsers that cacap names, played by a Chromium from which all newer APIs are removed.

ESLint keeps newer CSS out, which no script could remove.
"""

import re

import pytest
from playwright.sync_api import Error, expect

from cacap_core.cli import main, site
from cacap_core.export.site.build import gallery_exhibits
from cacap_core.formats import assets
from tests.browser.oldest import OLDEST, script_that_removes_newer_apis
from tests.browser.reader import Reader
from tests.brute import CASES, ROOT

PALETTE = assets.data("look.json")["palette"]

# What an older browser does with the rule that hides the notice.
IGNORE_THE_RULE = """() => {
  for (const sheet of document.styleSheets) {
    const index = [...sheet.cssRules].findIndex((rule) => rule.conditionText?.includes("1lh"));
    if (index >= 0) sheet.deleteRule(index);
  }
}"""


@pytest.fixture
def visit_in_the_past(visit):
    def open_path(path, **options):
        user = visit("about:blank", **options)
        user.context.add_init_script(script_that_removes_newer_apis())
        return user.go(path)

    return open_path


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    """The address of a folder with a small site, and an offline player."""
    folder = tmp_path_factory.mktemp("files")
    some = [exhibit for exhibit in gallery_exhibits() if exhibit.example == "every-stage"]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(site, "gallery_exhibits", lambda: some)
        assert main(["site", "-o", str(folder)]) == 0
    star, player = CASES / "star-node.json", folder / "player.html"
    assert main(["export", str(star), "--story", "round", "-o", str(player)]) == 0
    return folder.as_uri()


def test_the_readme_names_the_same_browsers_as_the_notice():
    readme = " ".join((ROOT / "README.md").read_text(encoding="utf-8").split())
    assert len(OLDEST) == 4
    assert [name for name, oldest in OLDEST.items() if f"{name} {oldest}" not in readme] == []


def test_no_colour_needs_light_dark():
    """ESLint sees neither the styles that Python writes, nor the values of custom properties."""
    patterns = ("cacap_core/**/*.py", "assets/css/*.css", "assets/html/*.html")
    sources = [path for pattern in patterns for path in ROOT.glob(pattern)]
    assert not [path for path in sources if re.search(rb"light-dark\([^)]", path.read_bytes())]


def test_newer_apis_are_gone(visit_in_the_past, files):
    page = visit_in_the_past(f"{files}/player.html").page
    newer = "Map.groupBy, document.body.showPopover, new Set().union, [].values().map, URL.canParse"
    assert page.evaluate(f"[{newer}].map((api) => typeof api)") == ["undefined"] * 5
    with pytest.raises(Error, match="Invalid flags"):
        page.evaluate("new RegExp('a', 'v')")


def test_the_app_runs_without_them(visit_in_the_past):
    user = visit_in_the_past("/")
    user.go("/build?example=first-tree")
    user.drag("f", "k")
    user.saved()
    for title in ("Reduce", "LP", "Round", "Witness", "Proof"):
        user.switch(title)
        assert len(user.walk()) > 1
    picture = user.export("PNG")
    assert picture.path().read_bytes().startswith(b"\x89PNG")
    user.press("Share")
    expect(user.page.get_by_label("Link to this view")).to_have_value(re.compile("/proof"))
    user.switch("LP")
    user.open_tables()
    expect(user.page.locator(".js-plotly-plot").first).to_be_visible()
    user.go("/lab?example=record-patterns")
    expect(user.page.locator(".card").first).to_be_visible()
    user.go("/lessons")
    assert Reader(user).finish()


def test_the_site_and_an_offline_player_run_without_them(visit_in_the_past, files):
    user = visit_in_the_past(f"{files}/player.html")
    assert len(user.walk()) > 1
    user.go(f"{files}/index.html?lesson=4-rounding")
    assert Reader(user).finish()


def test_a_box_opens_and_closes_without_them(visit_in_the_past, files):
    user = visit_in_the_past(f"{files}/stories/every-stage/round.html")
    expect(user.caption).not_to_be_empty()
    box = user.page.get_by_role("dialog", name="Embed")
    for close in (
        lambda: user.press("Embed"),
        lambda: user.page.keyboard.press("Escape"),
        user.caption.click,
    ):
        user.press("Embed")
        box.get_by_label("HTML to copy").click()
        expect(box).to_be_visible()
        close()
        expect(box).to_be_hidden()


def rgb(name, theme):
    colour = PALETTE[name][theme == "dark"]
    return "rgb({}, {}, {})".format(*bytes.fromhex(colour[1:]))


@pytest.mark.parametrize(("system", "chosen"), [("light", "dark"), ("dark", "light")])
def test_the_app_follows_the_system_until_a_theme_is_chosen(visit, system, chosen):
    user = visit("/round", color_scheme=system)
    player = user.page.locator(".player")
    expect(player).to_have_css("color", rgb("ink", system))
    user.page.get_by_test_id("stMainMenu").get_by_role("button").click()
    user.page.get_by_role("menuitemradio", name=chosen).click()
    expect(player).to_have_css("color", rgb("ink", chosen))


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_files_follow_the_system(visit, files, theme):
    user = visit(f"{files}/player.html", color_scheme=theme)
    expect(user.page.locator(".player")).to_have_css("color", rgb("ink", theme))
    expect(user.page.locator("html")).to_have_css("background-color", rgb("paper", theme))
    user.go(f"{files}/gallery.html")
    expect(user.page.locator("body")).to_have_css("background-color", rgb("paper", theme))
    user.go(user.page.locator("article img").evaluate("(image) => image.src"))
    expect(user.page.locator("rect").first).to_have_css("fill", rgb("paper", theme))


def before(locator, style):
    return locator.evaluate(f"(element) => getComputedStyle(element, '::before').{style}")


def test_only_an_older_browser_is_told_so(visit, server, files):
    page = visit("about:blank").page
    page.route("**/*.js", lambda script: script.fulfill(content_type="text/javascript"))
    page.goto(f"{server.url}/round")  # as in a browser that cannot start Streamlit
    app = page.locator("#root:empty")
    player, course = (
        visit(f"{files}/{name}.html").page.locator("main") for name in ("player", "index")
    )
    for top in (app, player, course):
        assert "too old for cacap" in before(top, "content")
        assert before(top, "display") == "none"
    for top in (app, player):  # a page from disk may not change the style sheet that it links
        top.page.evaluate(IGNORE_THE_RULE)
        assert before(top, "display") == "block"
