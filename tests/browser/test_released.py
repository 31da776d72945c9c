"""The released page addresses, and links that the release's Share button gave.

The tests read controls and pictures, and no prose, so that a story may be retold.
"""

import json
import re

import pytest
from playwright.sync_api import expect

from cacap_core import load
from tests.browser.reader import Reader
from tests.released.record import VERSION_1, VERSION_2, differences, recorded

LINKS = recorded("links")
PAGES = ["", "build", "reduce", "lp", "round", "witness", "proof", "compare", "lab", "lessons"]
VIEWS = {
    "proof?chapter": ["chain", "deletion", "induction", "restriction", "leaf-adjacent", "limits"],
    "compare?view": ["seeds", "k", "ratios"],
    "lab?tool": ["hand", "families", "search"],
}


def opened(visit, address):
    user = visit(address)
    expect(user.page.get_by_test_id("stAlert")).to_have_count(0)
    return user


def chosen(user, label):
    return user.page.get_by_role("combobox", name=label)


@pytest.mark.parametrize("page", PAGES)
def test_every_page_takes_an_example(served, page):
    shown = served(f"/{page}?example=fractional-lp")
    state = json.loads(shown.components["cacap_workspace"])["state"]
    assert state["present"]["query"].startswith("example=fractional-lp")
    assert (state["view"]["page"], shown.alerts) == (page or "start", [])
    assert len(shown.components) > 2


@pytest.mark.parametrize(
    ("key", "view"), [(key, view) for key, views in VIEWS.items() for view in views]
)
def test_every_view_of_a_page(served, key, view):
    shown = served(f"/{key}={view}")
    assert (shown.chosen[0], shown.alerts) == (VIEWS[key].index(view), [])


@pytest.mark.parametrize(
    ("address", "title", "shown"),
    [("/compare?view=try", "Start", "caption"), ("/lab?tool=network", "Build", "status")],
)
def test_a_view_that_was_folded_into_another_page(visit, address, title, shown):
    user = opened(visit, address)
    expect(user.page).to_have_title(re.compile(title))
    expect(getattr(user, shown)).to_be_visible()


def test_a_shared_instance_arrives_whole(visit):
    """`tests/workspace/test_address.py` opens the other released links."""
    user = opened(visit, LINKS["node"])
    user.press("Save", "tab")
    saved = load(user.download(lambda: user.press("JSON")).path())
    assert not differences(saved, "node.json")


def test_the_length_of_theorem_11s_path(visit):
    user = opened(visit, "/proof?chapter=limits&t=9")
    assert len(user.names()) == 9


def test_a_lesson_and_its_part(visit):
    user = opened(visit, "/lessons?lesson=3-lp&part=4")
    expect(chosen(user, "Lesson")).to_have_value(re.compile(r"^3\."))
    expect(user.page.locator(".passage[aria-current]").get_by_label("Your answer")).to_be_visible()


def test_a_lesson_file(visit):
    user, path = opened(visit, "/lessons"), VERSION_1 / "lessons" / "every-key.json"
    user.page.locator("input[type=file]").set_input_files(path)
    text = json.loads(path.read_bytes())["steps"][0]["text"]
    expect(user.page.get_by_text(text)).to_be_visible()
    expect(user.node("hub")).to_be_visible()


def test_a_link_with_k_seed_picks_and_step(visit):
    user = opened(visit, LINKS["picks"])
    expect(chosen(user, "k, the most")).to_have_value("k = 3")
    expect(user.page.get_by_label("Seed", exact=True)).to_have_value("5")
    expect(user.page.get_by_role("button", name="Clear picks")).to_be_visible()
    expect(user.page).to_have_url(re.compile(r"step=average$"))


def test_a_link_with_root_and_order(visit):
    user = opened(visit, LINKS["root and order"])
    expect(chosen(user, "Root")).to_have_value("root of T: k")
    expect(user.page.get_by_role("group", name="Selected values")).to_have_text("d")


def test_a_link_with_marks(visit):
    expect(opened(visit, LINKS["marks"]).status).to_contain_text("119/72")


def test_a_students_progress(visit):
    user = visit("/build")
    saved = (VERSION_2 / "progress.json").read_text()
    user.page.evaluate("(saved) => localStorage.setItem('cacap-course', saved)", saved)
    reader = Reader(user.go("/lessons"))
    expect(user.page).to_have_url(re.compile(r"lesson=2-reduction&step=reduce-terminals$"))
    expect(reader.menu.locator("option").first).to_contain_text("✓")
    user.press("Back")
    expect(reader.question).to_be_visible()
    expect(reader.show_me).to_be_hidden()
