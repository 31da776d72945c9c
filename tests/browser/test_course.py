"""The course in the app: its column, its tasks, its memory, and a lecturer's own lessons."""

import json

import pytest
from playwright.sync_api import expect

from cacap_core.teaching.lessons import course_lessons, lesson_files
from cacap_core.teaching.practice import STAGES
from tests.browser.reader import Reader
from tests.brute import NASTY


@pytest.fixture
def read(visit):
    def open_lesson(lesson, step=1, **options):
        return Reader(visit(f"/lessons?lesson={lesson}&step={step}", **options))

    return open_lesson


@pytest.fixture
def upload(visit, tmp_path):
    def load(lesson):
        user, path = visit("/lessons"), tmp_path / "lesson.json"
        path.write_text(json.dumps(lesson))
        user.page.locator("input[type=file]").set_input_files(path)
        return Reader(user)

    return load


def step_of(lesson, **keys):
    """The id of the first such step. A number would count the steps of the last release."""
    written = json.loads(lesson_files()[lesson])["steps"]
    place = next(i for i, step in enumerate(written) if keys.items() <= step.items())
    step = course_lessons()[lesson].steps[place]
    return lesson, f"practice-{STAGES[step.practice].tasks[0]}" if step.practice else step.shows


def test_the_lessons_run_on_from_one_to_the_next(visit):
    reader = Reader(visit("/lessons"))
    for number, id in enumerate(lesson_files(), start=1):
        expect(reader.menu).to_have_value(f"{number}. {json.loads(lesson_files()[id])['title']}")
        expect(reader.user.counter.first).to_be_hidden()
        assert reader.finish() >= 6
        assert reader.menu.input_value().endswith("✓")
        if number < 6:
            reader.user.press("Next lesson")
    expect(reader.passage).to_contain_text("1.8917")
    expect(reader.next).to_be_disabled()


def test_each_mistake_has_its_own_hint_on_the_picture(read):
    reader = read(*step_of("1-problem", task="cut-nodes"))
    user, hints = reader.user, set()
    for clicked, subject in ("f", "f"), ("fabcd", "e"):
        for name in clicked:
            user.click(user.node(name))
        before = reader.picture()
        reader.press("Check")
        expect(reader.verdict.locator("[data-keys]").first).to_have_text(subject)
        expect(reader.next).to_be_disabled()
        assert reader.picture() != before
        hints.add(reader.verdict.inner_text())
    assert len(hints) == 2
    reader.press("e")
    reader.press("Check")
    expect(reader.verdict).to_contain_text("Right.")
    expect(reader.next).to_be_enabled()


def test_a_typed_answer(read):
    reader, hints = read(*step_of("4-rounding", task="draw-cost")), set()
    for wrong in ("many", "14/3", "9"):
        reader.answer(wrong)
        expect(reader.next).to_be_disabled()
        hints.add(reader.verdict.inner_text())
    assert len(hints) == 3
    reader.answer("3,5")
    expect(reader.verdict).to_contain_text("Right.")
    reader.page.keyboard.press("PageDown")
    expect(reader.passage).to_contain_text("That is no coincidence")


def test_buying_links_shows_the_failure_that_is_left(read):
    reader = read(*step_of("1-problem", task="fewest-links"))
    reader.press("L1")
    reader.press("Check")
    expect(reader.user.drawn("failed")).to_have_count(1)
    for link in ("L2", "L3", "L4", "L5", "L6"):
        reader.press(link)
    expect(reader.next).to_be_disabled()
    reader.press("L4")
    expect(reader.verdict).to_contain_text("Right.")


def test_a_violated_cut_is_judged_at_every_click(read):
    reader = read(*step_of("3-lp", task="violated"))
    reader.user.click(reader.user.node("g"))
    expect(reader.verdict).not_to_be_empty()
    expect(reader.next).to_be_disabled()
    reader.show_me.click()
    expect(reader.user.drawn("cut")).to_have_count(1)
    expect(reader.next).to_be_enabled()


def test_the_reader_must_find_delta(read):
    reader = read(*step_of("6-limits", at="delta"))
    slider = reader.page.locator(".sweep input")
    for _ in range(30):
        if reader.next.is_enabled():
            break
        slider.press("ArrowRight")
    expect(reader.verdict).to_contain_text("7/120")


def test_the_picture_follows_the_column(read):
    reader = read("2-reduction", 10)
    before = reader.picture()
    reader.passage.hover()
    reader.page.mouse.wheel(0, -20_000)
    expect(reader.step).to_contain_text("1 /")
    assert reader.picture() != before
    reader.page.get_by_test_id("passage").nth(1).click(position={"x": 8, "y": 8})
    expect(reader.step).to_contain_text("2 /")


def test_progress_outlasts_the_session_and_a_link_overrides_it(read):
    reader = read("2-reduction")
    reader.next.click()
    reader.show_me.click()
    reader.next.click()
    reader.user.go("/lessons")
    expect(reader.menu).to_have_value("2. The reduction")
    expect(reader.step).to_contain_text("3 /")
    reader.user.press("Back")
    expect(reader.show_me).to_be_hidden()
    reader.user.go("/lessons?lesson=2-reduction&step=6")
    expect(reader.step).to_contain_text("6 /")


def test_progress_outlasts_a_rewording_and_a_new_step(upload, tmp_path):
    steps = [{"story": "start"}, {"task": "cut-nodes"}, {"task": "pieces", "text": "Old words."}]
    reader = upload({"version": 2, "title": "Mine", "steps": steps})
    expect(reader.menu).to_have_value("7. Mine")
    reader.next.click()
    reader.show_me.click()
    reader.next.click()
    expect(reader.passage).to_contain_text("Old words.")
    steps = [{"story": "lp"}, *steps[:2], steps[2] | {"text": "New words."}]
    (path := tmp_path / "new.json").write_text(
        json.dumps({"version": 2, "title": "New", "steps": steps})
    )
    reader.user.go("/lessons").page.locator("input[type=file]").set_input_files(path)
    expect(reader.passage).to_contain_text("New words.")
    reader.user.press("Back")
    expect(reader.step).to_have_text("3 / 4")
    expect(reader.show_me).to_be_hidden()


def test_there_is_always_another_instance(read):
    reader, seen = read(*step_of("1-problem", practice="problem")), set()
    for _ in range(11):
        expect(reader.show_me).to_be_visible()
        reader.user.settle()
        seen.add(reader.page.locator(".bare .surface").inner_html())
        reader.show_me.click()
        reader.user.press("Another instance")
    assert len(seen) > 8


def test_a_lecturers_lesson_has_tasks_marks_and_the_whole_player(upload):
    edges, links = [["hub", NASTY[0]], ["hub", "b"]], [[NASTY[0], "b"]]
    steps = [
        {"text": ["<img src=x> costs ${opt}", "$x_1$ and {hub}"], "task": "cut-nodes"},
        {"example": "first-tree", "k": 3, "story": "round", "at": 3, "player": True},
        {"task": "lightest"},
        {"practice": "witness"},
    ]
    lesson = {"version": 2, "title": "<b>Mine", "instance": {"edges": edges, "links": links}}
    reader = upload(lesson | {"steps": steps})
    expect(reader.menu).to_have_value("7. <b>Mine")
    expect(reader.passage).to_contain_text("<img src=x> costs $1")
    expect(reader.passage.locator("msub")).to_have_count(1)
    reader.show_me.click()
    reader.next.click()
    user, caption = reader.user, reader.user.caption.last
    reader.page.get_by_role("button", name="pick").last.click()
    reader.page.get_by_test_id("next").last.click()
    expect(caption).to_contain_text("picked")
    user.reload()
    expect(caption).to_contain_text("picked")
    saved = user.export("SVG")
    assert "picked" in saved.path().read_text(encoding="utf-8")
    reader.next.click()
    expect(reader.passage.get_by_role("alert")).to_contain_text("Step 3: This task needs")
    reader.next.click()
    assert reader.finish() == 5


def test_a_line_of_the_chain_leads_from_a_lesson_to_its_page(upload):
    step = {"example": "cactus", "story": "chain", "at": "draws", "player": True}
    user = upload({"version": 2, "title": "Mine", "steps": [step]}).user
    user.page.get_by_title("Open its chapter").last.click()
    expect(user.page).to_have_title("Round")
    expect(user.page.get_by_role("combobox", name="Instance")).to_have_value("A cactus")


def test_a_lesson_of_version_1_keeps_its_typed_exercise(upload):
    step = {"example": "fractional-lp", "k": 3, "story": "lp", "check": "lp-value"}
    reader = upload({"version": 1, "title": "Old", "steps": [step | {"text": "Pay $1 or $2."}]})
    expect(reader.passage).to_contain_text("Pay $1 or $2.")
    reader.page.get_by_test_id("next").last.click()
    expect(reader.user.counter.last).to_contain_text("2 /")
    reader.answer("4")
    expect(reader.verdict).to_contain_class("hint")
    reader.answer("7/2")
    expect(reader.verdict).to_contain_text("Right.")
    reader.user.reload()
    expect(reader.verdict).to_contain_text("Right.")


def test_a_bad_lesson_is_refused_and_the_course_stays(upload):
    reader = upload({"version": 2, "title": "Bad", "steps": [{"task": "dance"}]})
    expect(reader.page.get_by_test_id("stAlert")).to_contain_text("“dance” is unknown")
    expect(reader.step).to_contain_text("1 /")


def test_a_phone_has_the_picture_and_the_step_in_view(read):
    reader = read("5-witness-trees", 2, size=(390, 844), has_touch=True, is_mobile=True)
    for part in reader.page.locator(".bare .panel"), reader.question, reader.show_me:
        expect(part).to_be_in_viewport(ratio=0.9)


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_axe_finds_nothing_in_the_course(read, theme):
    reader = read("6-limits", 10, color_scheme=theme)
    reader.show_me.click()
    assert not reader.user.axe_findings()


def test_an_author_sees_each_fault_beside_the_uploader(visit):
    user = visit("/lessons")
    steps = [{"story": "lp", "text": "{L99}"}, {"task": "covers", "example": "cactus"}]
    lesson = json.dumps({"version": 2, "title": "Mine", "steps": steps}).encode()
    file = {"name": "mine.json", "mimeType": "application/json", "buffer": lesson}
    uploader = user.page.get_by_test_id("stFileUploader")
    uploader.locator("input").set_input_files(file)
    warnings = user.page.get_by_test_id("stAlertContentWarning")
    expect(warnings).to_contain_text(["Step 1: {L99} is unknown", "Step 2: This task needs"])
    assert 0 < warnings.first.bounding_box()["y"] - uploader.bounding_box()["y"] < 250
