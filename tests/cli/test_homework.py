"""`cacap homework`: its folders, its JSON, and what it refuses."""

import json
from pathlib import Path

import pytest

from cacap_core.cli import main


@pytest.fixture
def homework(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(*flags, code=0):
        assert main(["homework", "-o", "out", "--stages", "paths", *flags, "--json"]) == code
        output = capsys.readouterr()
        return (output.out and json.loads(output.out)), output.err

    return run


def test_a_count_or_a_file_of_names_gives_the_same_instances(homework):
    counted, _ = homework("--students", "2", "--seed", "3")
    Path("class.csv").write_text("Name,Mail\nAnn Lee,a\n../Bo,b\n", encoding="utf-8")
    named, warning = homework("--students", "class.csv", "--seed", "3")
    assert "sheets/01.html" in warning
    paths = [Path(student["sheet"]).as_posix() for student in named["students"]]
    assert paths == ["out/sheets/01-ann-lee.html", "out/sheets/02-bo.html"]
    for one, other in zip(counted["students"], named["students"], strict=True):
        assert (one["instance"], one["k"], one["answers"]) == (
            other["instance"],
            3,
            other["answers"],
        )
        assert {"optimum", "lp_value", "w"} <= one["answers"].keys()
        sheet, key = (Path(other[part]).read_text(encoding="utf-8") for part in ("sheet", "key"))
        assert sheet.count("<section>") == key.count("<section>") == 1
        assert "http://localhost:8501/witness?" in key


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--students", "0"], "cannot have 0"),
        (["--students", "class.txt"], "class.txt"),
        (["--students", "2", "--stages", "paths,lp"], "“lp” is no stage"),
        (["--students", "2", "--app-url", "javascript:x"], "not the address"),
    ],
)
def test_bad_input_writes_nothing(homework, flags, message):
    assert message in homework(*flags, code=2)[1]
    assert not Path("out").exists()
