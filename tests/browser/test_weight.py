"""The user's own weight, on Witness and in the Lab."""

from playwright.sync_api import expect


def field(user):
    return user.page.get_by_label("Weight of a node of degree d")


def marked(user):
    edges = user.page.locator('.player [data-role="marked"]')
    return sorted(edge.get_attribute("data-id") for edge in edges.all())


def test_the_marked_paths_move_as_a_weight_is_typed(visit):
    user = visit("/witness?example=figure-3")
    field(user).press("1")
    expect(user.player).to_have_attribute("data-step", "paths")
    expect(user.page.get_by_text("1.875243")).to_be_visible()
    shortest = marked(user)
    field(user).press_sequentially("/(")
    expect(user.page.get_by_text("Meanwhile the weight stays 1.")).to_be_visible()
    user.page.keyboard.type("d-1)")
    expect(user.page.get_by_text("yours may be better")).to_be_visible()
    assert marked(user) != shortest
    user.settle()
    user.undo()
    expect(field(user)).to_have_value("")
    assert "weight" not in user.link()


def test_a_weight_is_kept_and_its_worst_tree_is_one_click_away(visit):
    user = visit("/witness?example=figure-3")
    field(user).fill("1/d^2")
    expect(user.page.get_by_text("1.855836")).to_be_visible()
    user.settle()
    expect(field(visit(user.link()))).to_have_value("1/d^2")
    user.press("Open it in the Lab")
    expect(user.page.get_by_test_id("score")).to_contain_text("1.855836")
    user.saved()
    user.go("/lab?example=figure-2")
    expect(field(user)).to_have_value("")
    user.press("My work")
    piece = user.page.get_by_test_id("piece").filter(has_text="An example with your weight")
    expect(piece).to_contain_text("with 1/d^2")
    piece.get_by_role("button").first.click()
    user.settle()  # until the run ends, the old field stands beside the new one
    expect(field(user)).to_have_value("1/d^2")


def test_the_proof_and_the_lessons_say_that_they_keep_the_papers_rule(visit):
    user = visit("/proof?example=figure-3&weight=1")
    expect(user.page.get_by_text("The proof keeps the paper's weight")).to_be_visible()
    user.switch("Lessons")
    expect(user.page.get_by_text("The lessons keep the paper's weight")).to_be_visible()


def test_a_link_with_a_bad_weight_opens_with_a_note(visit):
    user = visit("/lab?example=figure-3&weight=1-d")
    expect(user.page.get_by_test_id("stAlert")).to_contain_text("Ignored the link's weight")
    expect(user.status).to_contain_text("Algorithm 2: the average")
