"""The examples in the docs run, and what the docs point to exists."""

import doctest
import re
import shlex
from fractions import Fraction

import pytest

import cacap_core
from cacap_core import loads
from cacap_core.cli import main
from cacap_core.hunt.objectives import OBJECTIVES
from cacap_core.instances import gallery
from cacap_core.story.index import LECTURE
from cacap_core.study import Study
from cacap_core.teaching.course import tell_lesson
from cacap_core.teaching.exercises import CHECKS
from cacap_core.teaching.lessons import lesson_files, read_lesson
from cacap_core.teaching.practice import STAGES
from cacap_core.teaching.tasks import TASKS
from tests.brute import ROOT

PAGES = {path.name: path for path in sorted([*ROOT.glob("*.md"), *(ROOT / "docs").glob("*.md")])}


def text(name):
    return PAGES[name].read_text(encoding="utf-8")


def blocks(name, languages):
    return re.findall(rf"```(?:{languages})\n(.*?)```", text(name), re.DOTALL)


@pytest.fixture(autouse=True)
def in_the_checkout(monkeypatch):
    monkeypatch.chdir(ROOT)


@pytest.mark.parametrize("name", ["api.md", "architecture.md"])
def test_python_examples(name):
    result = doctest.testfile(str(PAGES[name]), module_relative=False, encoding="utf-8")
    assert result.attempted
    assert not result.failed


@pytest.mark.parametrize("name", ["api.md", "hunting.md", "ceiling.md"])
def test_command_examples(name, capsys):
    examples = "".join(blocks(name, "console")).split("$ cacap ")[1:]
    assert examples
    for example in examples:
        command, expected = example.split("\n", 1)
        main(shlex.split(command))
        output = capsys.readouterr()
        assert (output.out or output.err).startswith(expected.removesuffix("…\n"))


def test_file_examples():
    examples = blocks("formats.md", "json|text|csv|dot")
    assert [len(loads(example).links) for example in examples] == [2, 2, 1, 1]


def test_the_example_lesson_plays_and_the_tables_name_all_that_a_lesson_can_use():
    lesson = read_lesson(blocks("course.md", "json")[0])
    steps = tell_lesson(lesson, Study(lesson.steps[0].instance)).steps
    assert str(steps[0].passages[0].text[0]) == "Here OPT = 2, but the LP costs 4."
    assert not any(passage.trouble for step in steps for passage in step.passages)
    names = [*TASKS, *CHECKS, *STAGES, *LECTURE, *lesson_files()]
    assert not [name for name in names if f"`{name}`" not in text("course.md")]


def test_every_public_name_is_documented():
    assert not [name for name in cacap_core.__all__ if f"`{name}" not in text("api.md")]


@pytest.mark.parametrize("name", PAGES)
def test_links_and_examples_exist(name):
    for target in re.findall(r"\]\(([^)#:]+)[)#]", text(name)):
        assert (PAGES[name].parent / target).exists()
    assert set(re.findall(r"example=([a-z][\w-]+)", text(name))) <= set(gallery.examples())


RECORDS = re.findall(
    r"^\| `([\w-]+)` \| [\d,]+ \| ([\d,]+) \| (\d+/\d+).*? \| [`“](.*?)[`”]",
    text("hunting.md"),
    re.MULTILINE,
)


@pytest.mark.parametrize(("objective", "nodes", "value", "find"), RECORDS[:-1])
def test_the_records_hold_in_exact_arithmetic(objective, nodes, value, find):
    assert len(RECORDS) == 6  # the last depends on the version of HiGHS
    if find.startswith("?"):
        instance = gallery.example(find.removeprefix("?example=")).instance
    else:
        instance = loads(find)
    assert OBJECTIVES[objective].value(instance, True) == Fraction(value)
    assert f"{instance.size:,}" == nodes


def test_the_typed_patterns():
    examples = re.findall(r"^\| `(\w+ = .*?)` \|", text("hunting.md"), re.MULTILINE)
    assert [loads(example).size for example in examples] == [22, 15, 4, 121, 20, 43]
