"""`cacap site`: what it writes, and what it refuses before it writes anything."""

import json
import re
from urllib.parse import unquote

import pytest

from cacap_core.cli import main, site
from cacap_core.instances import gallery
from cacap_core.story.index import LECTURE
from cacap_core.teaching.lessons import course_lessons

STAR = "edges\nhub a\nhub b\nhub c\nlinks\na b\nb c\n"


@pytest.fixture
def write(tmp_path, capsys, monkeypatch):
    """Runs the command in an empty folder, on the given files, without the gallery."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(site, "gallery_exhibits", list)
    monkeypatch.setattr(site, "course_lessons", dict)

    def run(files, *flags, code=0):
        for name, content in files.items():
            (tmp_path / name).write_text(content, encoding="utf-8")
        assert main(["site", "-o", "out", *files, *flags, "--json"]) == code
        output = capsys.readouterr()
        return output.err if code else json.loads(output.out)

    return run


@pytest.mark.slow
def test_the_whole_site_has_every_story_and_refers_only_to_itself(tmp_path, capsys):
    assert main(["site", "-o", str(tmp_path), "--json"]) == 0
    files = [path for path in tmp_path.rglob("*") if path.is_file()]
    assert json.loads(capsys.readouterr().out) == {
        "output": str(tmp_path),
        "files": len(files),
        "warnings": [],
    }
    wanted = [f"stories/{id}/{story}.html" for id in gallery.examples() for story in LECTURE]
    wanted += ["index.html", *(f"lessons/{id}.js" for id in course_lessons())]
    assert not [name for name in wanted if not (tmp_path / name).exists()]
    for page in tmp_path.rglob("*.html"):
        addresses = re.findall(r'(?:href|src)="(?!data:)([^"]*)"', page.read_text(encoding="utf-8"))
        assert addresses
        assert all((page.parent / unquote(address)).resolve() in files for address in addresses)


def test_files_get_folders_of_their_own_and_names_stay_text(write, tmp_path):
    named = json.dumps({"name": "</title><script>$x", "edges": [["a", "b"]], "problem": "edge"})
    write({"a b.txt": STAR, "a-b.json": named, "网.txt": STAR}, "--add-links", "all")
    assert len(list((tmp_path / "out" / "stories").glob("*/round.js"))) == 3
    for page in tmp_path.rglob("*.html"):
        assert page.read_text(encoding="utf-8").count("<script") == 1
    assert "&lt;script&gt;$x" in (tmp_path / "out" / "gallery.html").read_text(encoding="utf-8")


def test_k_and_the_seed_reach_the_stories_and_the_way_to_the_app(write, tmp_path):
    write({"star.txt": STAR}, "--k", "2", "--seed", "7")
    folder = tmp_path / "out" / "stories" / "star"
    assert "seed 7" in (folder / "round.js").read_text(encoding="utf-8")
    assert "&amp;k=2&amp;seed=7" in (folder / "round.html").read_text(encoding="utf-8")


def test_writing_again_keeps_other_files(write, tmp_path):
    first = write({})
    (tmp_path / "out" / "notes.html").write_text("mine")
    assert write({}) == first
    assert (tmp_path / "out" / "notes.html").read_text() == "mine"


def test_another_sites_index_is_not_overwritten(write, tmp_path):
    (tmp_path / "out").mkdir()
    (tmp_path / "out" / "index.html").write_text("mine")
    assert "Choose another folder" in write({}, code=2)
    assert (tmp_path / "out" / "index.html").read_text() == "mine"


@pytest.mark.parametrize(
    ("files", "flags", "words"),
    [
        ({}, ["--app-url", "javascript:alert(1)"], "not the address of an app"),
        ({}, ["--app-url", "http://[x"], "not the address of an app"),
        ({}, ["absent.txt"], "absent.txt"),
        ({"bad.json": "{"}, [], "bad.json: "),
        ({"bad.json": '{"title": "T", "steps": [1]}'}, [], "bad.json: Step 1"),
        ({"star.txt": STAR}, ["--k", "1"], "Use k ≥ 2"),
    ],
)
def test_bad_input_is_refused_before_anything_is_written(write, tmp_path, files, flags, words):
    assert words in write(files, *flags, code=2)
    assert not (tmp_path / "out").exists()


def test_a_file_in_the_folders_place_is_refused(write, tmp_path):
    (tmp_path / "out").write_text("")
    assert "Choose another path" in write({}, code=2)


def test_an_input_inside_the_folder_is_not_overwritten(write, tmp_path):
    (tmp_path / "out").mkdir()
    assert "also an input" in write({"out/gallery.html": STAR}, "--format", "txt", code=2)
    assert (tmp_path / "out" / "gallery.html").read_text() == STAR


def test_no_name_on_a_site_is_one_that_github_pages_drops(write, tmp_path):
    lesson = json.dumps({"version": 2, "title": "T", "steps": [{"story": "lp"}]})
    write({"Сеть_1.txt": STAR, "_1.txt": STAR, "#.txt": STAR, "Урок_2.json": lesson})
    names = {path.name for path in (tmp_path / "out").rglob("*")}
    assert {"file_1", "file_1-2", "file_2.js"} <= names
    assert not [name for name in names if re.search(r"^[_.#]|~$", name)]


def test_an_author_hears_of_every_fault_and_a_student_is_asked_to_mend_none(
    tmp_path, capsys, write
):
    steps = [{"task": "covers", "example": "cactus"}, {"story": "lp", "text": "{L99}"}]
    (tmp_path / "a.json").write_text(json.dumps({"version": 2, "title": "T", "steps": steps}))
    assert main(["site", "-o", "out", "a.json", "--json"]) == 0
    output = capsys.readouterr()
    first, second = json.loads(output.out)["warnings"]
    assert re.match("a.json: Step 1: .*Choose another instance", first)
    assert second.startswith("a.json: Step 2: {L99} is unknown")
    assert output.err.splitlines() == [first, second]
    published = (tmp_path / "out/lessons/a.js").read_text()
    assert "needs a network in which nodes fail" in published
    assert "lesson file" not in published
