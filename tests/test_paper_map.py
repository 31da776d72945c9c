"""Each row of the table in docs/mathematics.md names a test that notices a fault in its code."""

import inspect
import pkgutil
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.brute import ROOT

MANUAL = (ROOT / "docs" / "mathematics.md").read_text(encoding="utf-8")
TEST_OF = dict(re.findall(r"`([\w.]+)` \| `(test_\w+)`", MANUAL))
# A plausible slip for each function: its name, a piece of its source, and what replaces that.
FAULTS = [
    ("is_feasible", "(instance, pairs) is None", "(instance, instance.links) is None"),
    ("check_definition_3", "sum(0) > 2", "sum(0) > 3"),
    ("guarantee", "GAMMA *", "Fraction(473, 250) *"),
    ("leaf_adjacent_witness", "len(forest[v]) + 1", "len(forest[v])"),
    ("cactus_of", "_uncrossed(cuts, len(order))", "_uncrossed(cuts, len(order))[1:]"),
    ("reduce_by_projections", "_join_interleaving(adjacent, cactus, paths)", "pass"),
    ("reduce_by_blocks", "paths.meeting()", "paths.meeting() | True"),
    ("Components", "np.minimum(unsplit, split)", "unsplit"),
    ("solve_dcr", "not cuts and not cheaper", "not cuts"),
    ("solve_dcr", "not cuts and not cheaper", "not cheaper"),
    ("cheapest_restricted", "if not violated:", "if True:"),
    ("round_iteratively", "solution.nodes[component])", "())"),
    ("round_iteratively", "terminals) > 1", "terminals) > 2"),
    ("by_chance", "component_at(solution.x,", "component_at(dict.fromkeys(solution.x, 1),"),
    ("marking", "least >= 1 - 1e-7", "least >= 0"),
    ("Futures", "left, 1 / solution.mass", "left, 1"),
    ("delete", "1 / step.solution.mass", "1"),
    ("delete", "tree.mark(marked)", "tree.mark(marked)[1:]"),
    ("tree_of_solution", "row.argmax()", "row.argmin()"),
    ("build_witness", "(tree, children, rule)", "(tree, children, Weight('1'))"),
    ("build_witness", "_order_leaves(tree, order)", "_order_leaves(tree, ())"),
    ("merges", "root: 1}", "root: 0}"),
    ("lemma_4", "j - 2", "j - 3"),
    ("ledger", "u).values(), Fraction(0))", "u).values(), Fraction(1))"),
    ("psi", "(p - 1)", "p"),
    ("average_harmonic", "len(values)", "(len(values) + 1)"),
    ("final_path", "final=path", "final=()"),
    ("layered", "range(fan_out)", "range(1, fan_out)"),
]
FULL_NAME = {function.rpartition(".")[2]: function for function in TEST_OF}


def address_of(test):
    files = (ROOT / "tests").rglob("test_*.py")
    [file] = (path for path in files if f"def {test}(" in path.read_text(encoding="utf-8"))
    return f"{file.relative_to(ROOT).as_posix()}::{test}"


@pytest.fixture
def copy(tmp_path):
    """With the compiled files. Python compiles a source again once it has changed."""
    for folder in ("cacap_core", "tests", "assets"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    shutil.copy(ROOT / "pyproject.toml", tmp_path)
    return tmp_path


def run_in(copy, test):
    command = [sys.executable, "-m", "pytest", "-x", "--tb=line", address_of(test)]
    return subprocess.run(command, cwd=copy, capture_output=True, text=True)


def test_every_row_has_a_function_a_test_and_a_fault():
    assert len(TEST_OF) == MANUAL.count("| `/") > 20
    assert {name for name, *_ in FAULTS} == set(FULL_NAME)
    for function, test in TEST_OF.items():
        assert callable(pkgutil.resolve_name(f"cacap_core.{function}"))
        assert address_of(test)


@pytest.mark.slow
def test_a_copy_with_no_fault_passes(copy):
    result = run_in(copy, "test_algorithm_1_against_its_definition")
    assert result.returncode == pytest.ExitCode.OK, result.stdout


@pytest.mark.slow
@pytest.mark.parametrize(("name", "right", "wrong"), FAULTS, ids=[name for name, *_ in FAULTS])
def test_a_fault_is_noticed(name, right, wrong, copy):
    function = pkgutil.resolve_name(f"cacap_core.{FULL_NAME[name]}")
    source, file = inspect.getsource(function), Path(inspect.getfile(function))
    assert source.count(right) == 1, "the function has changed, so its fault needs rewriting"
    broken = file.read_text(encoding="utf-8").replace(source, source.replace(right, wrong))
    (copy / file.relative_to(ROOT)).write_text(broken, encoding="utf-8")
    result = run_in(copy, TEST_OF[FULL_NAME[name]])
    assert result.returncode == pytest.ExitCode.TESTS_FAILED, result.stdout
    # A wrong result must be noticed. A crash would fail any test that only calls the function.
    noticed = r"^E +(assert|AssertionError|Failed|.*could not be confirmed exactly)"
    assert re.search(noticed, result.stdout, re.MULTILINE), result.stdout
