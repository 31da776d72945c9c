"""Opening files on the Build page: what was understood, choosing a reading, and missing links."""

import pytest
from playwright.sync_api import expect

from tests.browser.test_build import upload
from tests.formats.graphs import workbook

RAIL = "Linie;Von;Nach\nS1;Köln;Bonn\nS1;Bonn;Trier\nS2;Köln;Essen".encode("cp1252")
UNCLEAR = b"p q\na b\nb c\nc d"


def understood(user):
    return user.page.locator(".st-key-understood")


def expect_nodes(user, names):
    expect(user.page.locator(".nodes path")).to_have_count(len(names.split()))
    for name in names.split():
        expect(user.node(name)).to_be_visible()


def test_the_line_says_what_was_read_and_lets_the_user_change_it(visit):
    user = visit("/build")
    before = user.names()
    upload(user, "rail.csv", RAIL)
    line = understood(user)
    expect(line).to_contain_text("CSV with a header; columns Von → Nach; 4 nodes, 3 edges, 0 links")
    user.press("Change")
    user.choose("From column", "1: Linie")
    expect(line).to_contain_text("columns Linie → Nach; 5 nodes")
    expect_nodes(user, "S1 S2 Bonn Trier Essen")
    user.page.get_by_text("The first line is a header").click()
    expect(line).to_contain_text("CSV without a header; columns 1 → 3; 7 nodes")
    user.choose("Format", "METIS")
    expect(user.page.get_by_test_id("stAlert")).to_contain_text("METIS starts with")
    expect(line).to_contain_text("Not read")
    user.choose("Format", "Find out")
    expect_nodes(user, "Köln Bonn Trier Essen")
    user.page.keyboard.press("Escape")
    user.undo()  # one step, however often the reading changed
    expect_nodes(user, " ".join(before))
    expect(line).to_have_count(0)


@pytest.mark.parametrize(("title", "nodes"), [("Table", "a b c d"), ("Edge list", "p q a b c d")])
def test_two_readings_are_shown_as_pictures_to_choose_from(visit, title, nodes):
    user = visit("/build")
    upload(user, "pairs.txt", UNCLEAR)
    dialog = user.page.get_by_role("dialog")
    expect(dialog.locator("img")).to_have_count(2)
    expect(dialog).to_contain_text("p–q")
    expect(dialog).not_to_contain_text("--")
    card = dialog.get_by_test_id("stColumn").filter(has_text=title)
    expect(card.get_by_role("button", name="Use this one")).to_be_in_viewport(ratio=1)
    card.get_by_role("button", name="Use this one").press("Enter")
    expect(dialog).to_have_count(0)
    expect_nodes(user, nodes)
    expect(understood(user)).to_contain_text(title)


def test_choosing_no_reading_keeps_the_instance(visit):
    user = visit("/build")
    before = user.names()
    upload(user, "pairs.txt", UNCLEAR)
    user.page.get_by_role("dialog").get_by_role("button", name="Close").click()
    expect(user.page.get_by_test_id("stAlert")).to_contain_text("Your instance is unchanged")
    user.settle()
    expect(user.page.get_by_role("dialog")).to_have_count(0)
    assert user.names() == before
    user.press("Show the pictures again")
    expect(user.page.get_by_role("dialog").locator("img")).to_have_count(2)


def test_a_second_file_holds_the_links(visit):
    user = visit("/build")
    upload(user, "rail.csv", RAIL)
    expect(user.status).to_contain_text("No solution")
    user.page.get_by_text("Links for this one", exact=True).click()
    user.settle()
    upload(user, "links.xlsx", workbook(Plan=[("Stadt", "Partner"), ("Trier", "Essen")]))
    expect(understood(user)).to_contain_text("columns Stadt → Partner; 1 new link")
    expect(user.status).to_contain_text("The 1 link can mend that")


def test_the_choices_for_one_file_do_not_touch_the_next(visit):
    user = visit("/build")
    upload(user, "rail.csv", RAIL)
    user.press("Change")
    expect(user.page.get_by_role("checkbox", name="The first line is a header")).to_be_checked()
    user.page.keyboard.press("Escape")
    upload(user, "path.txt", b"a b\nb c\nc d")
    expect(understood(user)).to_contain_text("Edge list; 4 nodes")
    user.press("Add the missing links")
    expect(user.status).to_contain_text("can mend that")
    expect_nodes(user, "a b c d")


@pytest.mark.parametrize("page", ["build", "round"])
def test_one_button_adds_what_an_infeasible_instance_lacks(visit, page):
    user = visit(f"/{page}?example=infeasible")
    user.press("Add the missing links")
    expect(user.page.get_by_text("Added 1 link")).to_be_visible()
    expect(user.page.get_by_role("button", name="Add the missing links")).to_have_count(0)
    expect(user.caption if page == "round" else user.status).not_to_contain_text("No solution")
    user.undo()
    expect(user.page.get_by_role("button", name="Add the missing links")).to_be_visible()


def test_load_after_an_upload_leaves_the_file_open(visit):
    user = visit("/build")
    user.page.get_by_label("Or paste").fill("x y\ny z")
    upload(user, "rail.csv", RAIL)
    expect(user.page.get_by_label("Or paste")).to_be_empty()
    user.press("Load")
    expect(user.page.get_by_text("The box is empty")).to_be_visible()
    expect(understood(user)).to_contain_text("Read as")
    expect_nodes(user, "Köln Bonn Trier Essen")


def test_a_new_network_is_not_taken_for_links(visit):
    user = visit("/build")
    upload(user, "path.txt", b"a b\nb c\nc d")
    expect_nodes(user, "a b c d")
    for content, size in ((b"a d", "1 new link"), (b"a c\nc b\nlinks\na b", "3 nodes")):
        user.page.get_by_text("Links for this one", exact=True).click()
        user.settle()
        upload(user, "next.txt", content)
        expect(understood(user)).to_contain_text(size)
        expect(user.page.get_by_role("radio", name="A new network")).to_be_checked()
    expect(user.page.get_by_test_id("stAlert")).to_contain_text("opened as a new network")
