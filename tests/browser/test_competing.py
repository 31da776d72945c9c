"""Algorithm 2 on one's own drawing: other trees, one's own links, and the offered change."""

import re
from urllib.parse import quote

import pytest
from playwright.sync_api import expect

from cacap_core import Instance, generate, witness_tree
from cacap_core.analysis.competition import competing_nodes
from cacap_core.formats import share
from cacap_core.study import Settings, Study

EDGES = [tuple(pair) for pair in ("ab", "ac", "ad", "be", "bf", "dg", "dh")]
LINKS = [tuple(pair) for pair in ("ec", "fg", "ch", "gh", "ef")]


def own_contest(user):
    """Whether paths compete on the user's own tree, and one of them wins."""
    return any(
        frame["step"].startswith("mark-") and " wins with " in frame["caption"]
        for frame in user.walk()
    )


def average(user):
    user.page.get_by_role("button", name="Result").click()
    return user.walk()[-1]["caption"]


@pytest.mark.parametrize("problem", ["node", "edge"])
def test_the_offer_is_previewed_applied_and_undone(visit, problem):
    user = visit(f"/witness?s={share.pack(Instance.of(EDGES, LINKS, problem=problem))}")
    offer = user.page.get_by_role("button", name="Make paths compete")
    expect(user.page.get_by_text("has no paths to compare here").first).to_be_visible()
    offer.click()
    expect(user.why).to_contain_text("What would change")
    assert user.drawn("edge", "network").count() == len(EDGES)
    expect(user.undo_button).to_be_disabled()
    user.press("Cancel")
    offer.click()
    user.press("Apply")
    user.expect_step("optimum")
    expect(offer).to_have_count(0)
    assert own_contest(user)
    user.undo()
    expect(offer).to_be_visible()


def test_another_tree_and_ones_own_links_are_kept_in_the_address(visit):
    user = visit("/witness")
    user.choose("Tree", "tree 2 of 8")
    user.choose("Leaf order", "L2")
    user.page.keyboard.press("Escape")
    shown = user.caption.inner_text(), average(user)
    again = visit(re.sub(r"&step=[^&]+", "", user.link()))
    expect(again.page.get_by_role("combobox", name="Tree")).to_have_value("tree 2 of 8")
    assert (again.caption.inner_text(), average(again)) == shown

    user.undo()
    user.undo()
    user.page.keyboard.press("Home")
    user.page.get_by_test_id("stPopoverButton").click()
    user.choose("Pick a solution", "L7 d–i")
    user.page.get_by_text("Pick a solution").click()
    user.press("Show its tree")
    expect(user.page.get_by_test_id("stAlert")).to_contain_text("redundant")
    user.page.get_by_role("button", name="Remove L6").click()
    user.press("Show its tree")
    expect(user.caption).to_contain_text("L1, L2, L3, L5 and L7")
    expect(visit(user.link()).caption).to_contain_text("L1, L2, L3, L5 and L7")


def test_a_root_alone_opens_the_tree_of_the_commands(visit):
    def only_another_tree_competes(instance):
        guided = Study(instance, Settings(guided=True))
        return competing_nodes(guided.witness()) and guided.tree() != Study(instance).tree()

    instance = next(
        filter(only_another_tree_competes, (generate("tree", 14, 12, seed) for seed in range(400)))
    )
    root, token = Study(instance).tree().leaves()[-1], share.pack(instance)
    user = visit(f"/witness?s={token}&root={quote(root)}")
    assert str(witness_tree(instance, root).average) in average(user)
    user.press("Use a tree where paths compete")
    expect(user.page.get_by_role("button", name="Use a tree where")).to_have_count(0)
    user.settle()
    user.page.keyboard.press("Home")
    assert own_contest(user)


def test_random_gives_competing_paths(visit):
    user = visit("/build")
    user.press("Random", "tab")
    user.press("Generate")
    expect(user.page.locator(".nodes path")).to_have_count(14)
    user.switch("Witness")
    assert own_contest(user)
