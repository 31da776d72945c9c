"""Imports point one way: a module may use its own layer and those above it in this list."""

import ast

import pytest

from tests.brute import ROOT

LAYERS = [
    "model",
    "formats",
    "instances",
    "algorithms",
    "analysis",
    "hunt",
    "study",
    "scene",
    "story",
    "lab teaching",
    "workspace",
    "export charts",
    "api",
    "cli",
    "__init__ __main__",
]
RANK = {name: rank for rank, layer in enumerate(LAYERS) for name in layer.split()}
CORE = ROOT / "cacap_core"
TAUGHT = [
    *sorted(CORE.glob("algorithms/*/[!_]*.py")),
    *(
        CORE / "analysis" / f"{name}.py"
        for name in ("deletion", "induction", "marking", "restriction")
    ),
]


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}".split(".") for alias in node.names)
        elif isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)


def test_the_core_flows_one_way_and_knows_no_streamlit():
    for path in CORE.rglob("*.py"):
        own = path.relative_to(CORE).parts[0].removesuffix(".py")
        for top, *rest in imports(path):
            assert top not in ("streamlit", "pages"), path
            if top == "cacap_core" and own != "__main__":
                assert rest[0] == own or RANK[rest[0]] < RANK[own], (path, rest[0])


def test_the_core_has_no_loose_modules_and_the_tests_mirror_it():
    assert {path.stem for path in CORE.glob("*.py")} == {"__init__", "__main__", "api"}
    assert [path.name for path in (CORE / "story").glob("[!_]*.py")] == ["index.py"]
    for test in (ROOT / "tests").rglob("test_*.py"):
        folder = test.parent.relative_to(ROOT / "tests")
        assert (CORE / folder).is_dir() or folder.name in ("assets", "browser", "released"), test


@pytest.mark.parametrize("path", TAUGHT, ids=lambda path: path.relative_to(CORE).as_posix())
def test_an_algorithm_opens_with_its_guarantee_its_place_and_an_example(path):
    opening = ast.get_docstring(ast.parse(path.read_text(encoding="utf-8")))
    assert [part for part in ("Guarantee: ", "In the paper: ", ">>> ") if part not in opening] == []


def test_each_file_that_streamlit_runs_starts_by_importing_the_whole_app():
    for path in (ROOT / "app.py", *ROOT.glob("pages/[!_]*.py")):
        own = (name for name in imports(path) if name[0] in ("cacap_core", "pages"))
        assert next(own) == ["pages", "shell", "startup"], path
