"""The index of the paper in the app, and the notation of §4.3 under the pointer."""

import re

from playwright.sync_api import expect

from cacap_core.scene.text.prose import entry


def row(user, id):
    return user.page.locator(f'a[data-paper="{id}"]')


def listed(user):
    return user.page.locator("a[data-paper]:visible").evaluate_all(
        "(all) => all.map((a) => a.dataset.paper)"
    )


def test_the_search_finds_numbers_symbols_and_words_and_outlasts_a_reload(visit):
    user = visit("/paper")
    assert listed(user) == list(entry("paper"))
    assert user.axe_findings() == []
    search = user.page.get_by_label("Search the paper")
    for typed, ids in {
        "theorem 1": ["theorem-1"],
        "Fig. 3": ["figure-3"],
        "Q_u": ["subtree", "marked-path"],
        "a(u)": ["anchor"],
        "δ": ["delta"],
        "§5": ["theorem-10"],
        "clique": ["definition-3"],
        "<b>": [],
    }.items():
        search.fill(typed)
        assert listed(user) == ids, typed
    expect(user.page.get_by_text("Nothing matches that")).to_be_visible()
    for typed, ids in {"delta": {"delta", "lemma-5"}, "cost": {"theorem-6", "costs"}}.items():
        search.fill(typed)
        assert set(listed(user)) >= ids, typed
    search.fill("Lemma 4")
    assert listed(user.reload())[-1] == "lemma-4"


def test_an_entry_opens_its_step_on_the_users_instance_and_the_step_leads_back(visit):
    user = visit("/paper?example=lightest-path&depth=steps")
    row(user, "lemma-4").click()
    user.expect_step("collect")
    expect(user.page).to_have_url(re.compile("/proof.*example=lightest-path.*chapter=induction"))
    expect(user.undo_button).to_be_disabled()
    user.why.get_by_role("link", name="Lemma 4").click()
    expect(row(user, "lemma-4")).to_be_focused()
    expect(row(user, "lemma-4")).to_be_in_viewport()
    user.settle()
    user.page.go_back()
    user.expect_step("collect")


def test_a_figure_opens_its_own_instance_which_can_be_undone(visit):
    user = visit("/paper?example=cactus")
    other = user.new_tab(row(user, "figure-4").get_attribute("href"))
    expect(other.caption).to_contain_text("N3")
    row(user, "figure-4").click()
    expect(user.caption).to_contain_text("N3")
    expect(user.player).to_contain_text("rebuilt from the paper's caption")
    user.undo()
    expect(user.page).to_have_url(re.compile("example=cactus"))


def test_a_term_of_the_lemmas_lights_its_bar_and_its_nodes(visit):
    user = visit("/proof?example=figure-4&chapter=induction&step=theorem-8")
    user.click(user.node("N3"))
    labels = user.page.locator(".labels text").all_text_contents()
    assert {"u", "l(u)", "a(u)", "P(u)", "Qᵤ", "eᵤ, in Wᵘ"} <= set(labels)
    for key, bar in (("path", "on P"), ("others", "other subtrees")):
        user.why.locator(f'.mention[data-keys="{key}"]').first.hover()
        expect(user.page.locator(".bar-row.mentioned")).to_have_count(1)
        expect(user.page.locator(".bar-row.mentioned")).to_contain_text(re.compile(bar))
        expect(user.page.locator(".surface .lit")).to_have_attribute("data-id", key)
