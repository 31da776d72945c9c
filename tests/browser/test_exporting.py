"""The Export box, and homework from the app to the printer."""

import re
import zipfile
from html import unescape
from urllib.parse import unquote

import pytest
from playwright.sync_api import expect

from cacap_core.export.homework import homework
from cacap_core.model.budget import Budget
from cacap_core.teaching.homework import STAGES


def previewed(box):
    return unquote(box.get_by_alt_text("Preview").get_attribute("src").partition(",")[2])


def test_the_file_is_what_the_preview_shows_and_keys_stay_in_the_box(visit):
    user = visit("/reduce?step=terminals")
    box = user.open_export("Steiner graph", "Caption", "Black and white")
    expect(box.get_by_label("Network")).to_be_disabled()
    shown = previewed(box)
    assert not re.search("Steiner graph|Each leaf|#0068a8", shown)
    user.page.keyboard.press("PageDown")
    saved = user.download(box.get_by_role("button", name="Download").click)
    assert saved.path().read_text(encoding="utf-8") == shown
    expect(user.player).to_have_attribute("data-step", "terminals")
    assert r"\node[terminal] (f)" in user.export("TikZ fragment").path().read_text()
    assert "Answer key" not in user.export("Worksheet", "Answer key").path().read_text("utf-8")


@pytest.mark.parametrize(
    ("path", "words"),
    [
        ("/build?example=renater", "Paris|24 nodes, 23 edges and 16 links|Topology Zoo"),
        ("/lab?example=figure-3", "root of T|gains|the average of H"),
        ("/lab?example=record-patterns", "The whole tree|An unmarked|450 nodes"),
        ("/lab?example=figure-3&aid=rivals&rival=star", "Algorithm 2: 1.648492|witness edge"),
        ("/lab?example=record-patterns&aid=rivals&rival=star", "Algorithm 2: 1.85|The whole tree"),
    ],
)
def test_build_and_the_lab_export_their_pictures(visit, path, words):
    user = visit(path)
    box = user.open_export()
    expect(box.get_by_label("Beamer slides")).to_be_hidden()
    shown = previewed(box).replace("\u00a0", " ")
    assert [word for word in words.split("|") if word not in shown] == []
    assert not re.search("[Cc]lick|press", shown)


def test_an_empty_canvas_says_so_in_the_box(visit):
    user = visit("/build")
    user.press("Clear")
    box = user.open_export()
    expect(box.get_by_role("alert")).to_contain_text("The canvas is empty")
    expect(box.get_by_role("button", name="Download")).to_be_disabled()


def test_homework_is_one_download_and_its_keys_lead_back_to_the_app(visit):
    user = visit("/lessons")
    students = user.page.get_by_label("The number of students")
    students.fill("0")
    user.press("Download the homework")
    expect(user.page.get_by_test_id("stAlert")).to_contain_text("cannot have 0 students")
    students.fill("Ann\nBo")
    user.page.get_by_text("Find a violated constraint").click()
    with zipfile.ZipFile(
        user.download(lambda: user.press("Download the homework")).path()
    ) as files:
        sheet, key = (files.read(f"{part}/02-bo.html").decode() for part in ("sheets", "keys"))
    assert sheet.count("<section>") == 4
    links = [unescape(link) for link in re.findall(f'href="{user.url}(.*?)"', key)]
    _, iteration, paths, lemma = links
    sampled = re.search("stretch of (.*?)\\.</p>", key)[1]
    user.go(iteration)
    expect(user.caption).to_contain_text(re.sub("<.*?>", "", sampled))
    user.go(paths)
    expect(user.player).to_have_attribute("data-step", "paths")
    user.go(lemma)
    u = re.search(r'Take.*?class="name steiner">(\w)', sheet)[1]
    expect(user.caption).to_contain_text(re.compile(rf"=\s*{u}\b"))


@pytest.mark.parametrize("paper", ["A4", "Letter"])
def test_each_sheet_prints_on_four_pages_and_nothing_sticks_out(visit, tmp_path, paper):
    made = homework(["Maximiliane von Hohenzollern-Sigmaringen", "", "Bo"], 1, STAGES, "", Budget())
    for name in ("keys/all.html", "sheets/all.html"):
        (tmp_path / "all.html").write_text(made.files[name], encoding="utf-8")
        page = visit((tmp_path / "all.html").as_uri(), offline=True).page
        assert page.evaluate("document.body.scrollWidth <= document.body.clientWidth")
    assert len(re.findall(rb"/Type /Page\b", page.pdf(format=paper))) == 4 * 3
