"""The proof of the ceiling: the whole check, what it must reject, and its claims on real trees."""

import ast
from bisect import bisect_right
from fractions import Fraction
from functools import cache
from itertools import combinations
from pathlib import Path

import networkx as nx
import pytest

from cacap_core import Instance
from cacap_core.algorithms.witness.algorithm2 import build_witness
from cacap_core.algorithms.witness.tree import tree_as_given
from cacap_core.analysis.ceiling import check
from cacap_core.analysis.ceiling.staircase import CEILING, find_staircase
from cacap_core.analysis.ceiling.subtrees import subtrees_in, subtrees_of
from cacap_core.analysis.patterns.score import PatternScore
from cacap_core.hunt.worst import worst_trees
from cacap_core.model.budget import Budget
from cacap_core.model.patterns.text import read_patterns
from cacap_core.model.weight import PAPERS
from tests.brute import h, on_paths, random_patterns, random_tree

STEPS = [(step.start, step.height) for step in find_staircase(CEILING)]
HALF = Fraction(1, 2)


def g(x):
    return -x - HALF if x >= check.HEAVY else STEPS[bisect_right(STEPS, (x, 0)) - 1][1]


def lowered(place, by=Fraction(1, 10**7)):
    return [(x, height - by * (i == place)) for i, (x, height) in enumerate(STEPS)]


@pytest.mark.slow
@pytest.mark.parametrize(("target", "steps"), [(CEILING, lowered(13)), (Fraction("1.8569"), STEPS)])
def test_the_whole_check_rejects(target, steps):
    """`tests/cli/test_bound.py` runs the one that passes."""
    assert "passes the staircase" in check.flaw_in(target, steps)


def test_no_step_can_be_lowered(monkeypatch):
    """A smaller limit leaves out cases, so what fails with it fails in the whole check too."""
    monkeypatch.setattr(check, "CROWDED", 20)
    monkeypatch.setattr(check, "_flaw_in_case_2", lambda _: None)
    assert check.flaw_in(CEILING, STEPS) is None
    assert all(check.flaw_in(CEILING, lowered(place)) for place in range(len(STEPS)))


@pytest.mark.parametrize(
    ("target", "steps", "flaw"),
    [
        (CEILING, [], "start at 0"),
        (CEILING, STEPS[1:], "start at 0"),
        (CEILING, [STEPS[0], (Fraction(1, 11), -1), STEPS[-1]], "multiples"),
        (CEILING, [*STEPS, (Fraction(4), -4)], "multiples"),
        (CEILING, [(0, -1), (1, -HALF), (2, -4)], "never rise"),
        (CEILING, [(0, Fraction(-1, 4)), (2, -4)], "between"),
        (CEILING, [(0, -1), (2, -5)], "between"),
        (CEILING, [(0, -1), (2, Fraction(-39, 10))], "above the line"),
        (Fraction("1.78"), STEPS, "heavy"),
        (Fraction(5), STEPS, "crowded"),
    ],
)
def test_each_premise_is_checked(target, steps, flaw):
    assert flaw in check.flaw_in(target, steps)


def test_too_small_a_limit_for_crowded_paths_is_noticed(monkeypatch):
    monkeypatch.setattr(check, "CROWDED", 1000)
    assert "crowded" in check.flaw_in(CEILING, STEPS)


def test_the_checker_shares_nothing_and_has_no_floats():
    nodes = list(ast.walk(ast.parse(Path(check.__file__).read_text("utf-8"))))
    assert not [n for n in nodes if isinstance(n, ast.ImportFrom) and "cacap" in n.module]
    assert not [n for n in nodes if isinstance(n, ast.Constant) and isinstance(n.value, float)]


def by_the_recurrence(witness):
    children = witness.rooted.children

    @cache
    def surplus(u, j):
        p, marked = len(children[u]), witness.marked.get(u)
        hanging = sum(surplus(child, 0) for child in children[u] if child != marked)
        if marked is None:
            return h(2 + p + j) - CEILING + hanging
        return h(p + j) - CEILING + surplus(marked, j + p - 1) + hanging

    return surplus


@pytest.mark.parametrize("seed", range(25))
def test_the_recurrence_against_algorithm_2_written_out(seed):
    instance = random_tree(seed, 3 + 2 * seed)
    witness, graph = build_witness(tree_as_given(instance)), instance.graph()
    surplus, subtrees = by_the_recurrence(witness), subtrees_of(witness)
    for u in witness.rooted.parent:
        below = set(witness.rooted.below(u))
        inner = [edge for edge in witness.edges if below.issuperset(edge)]
        entering = [edge for edge in witness.edges if len(below.intersection(edge)) == 1]
        for edges, j in ((entering, len(entering) - 1), (entering[:1], 0)):
            through = on_paths(graph, inner + edges)
            w = [through[v] + (v in witness.tree.final) for v in below]
            assert surplus(u, j) == sum(h(value) - CEILING for value in w)
        assert subtrees[u].surplus(CEILING) == pytest.approx(float(surplus(u, 0)))
        assert subtrees[u].weight == sum(Fraction(1, len(graph[v])) for v in witness.path(u)[:-1])


def small_trees():
    """Every tree of up to 8 nodes, with every choice of final nodes and of the root."""
    for graph in (tree for size in range(2, 9) for tree in nx.nonisomorphic_trees(size)):
        inner = [v for v in graph if len(graph[v]) > 1]
        for final in (some for n in range(len(inner) + 1) for some in combinations(inner, n)):
            tree = tree_as_given(Instance.of(graph.edges, problem="witness", final=final))
            yield from (build_witness(tree, root) for root in tree.leaves())


def test_every_subtree_of_many_trees_is_on_or_below_the_staircase():
    large = (
        build_witness(tree_as_given(random_tree(seed, 300, seed % 3 / 20))) for seed in range(40)
    )
    subtrees = [
        one for witness in (*small_trees(), *large) for one in subtrees_of(witness).values()
    ]
    patterns = [random_patterns(seed, 10**6) for seed in range(300)]
    patterns += [record.tree for record in worst_trees(PAPERS, Budget())]
    patterns += [
        read_patterns(f"A = 5 leaf; P = chain {n} of {k} A") for n in (9, 60) for k in (4, 1500)
    ]
    subtrees += [one for tree in patterns for one in subtrees_in(tree).values()]
    gaps = [float(g(one.weight)) - one.surplus(CEILING) for one in subtrees]
    assert min(gaps) == pytest.approx(0, abs=1e-8)
    assert max(one.weight for one in subtrees) > check.HEAVY


@pytest.mark.parametrize("target", ["1.8917", "1.86", "1.85692"])
def test_each_step_is_reached_by_its_subtree(target):
    *steps, _ = find_staircase(Fraction(target))
    for step in steps:
        lines = []
        for i, earlier in enumerate(steps[: steps.index(step) + 1]):
            for depth, stop in reversed(list(enumerate(earlier.path))):
                parts = [f"S{i}_{depth + 1}"] if depth + 1 < len(earlier.path) else []
                parts += [f"{stop.others} S{stop.other}_0"] * bool(stop.others)
                lines.append(f"S{i}_{depth} = {' + '.join(parts) or 'final'}")
        if len(lines) > 150:
            break
        tree = read_patterns("; ".join(lines))
        top = subtrees_in(tree)[tree.top]
        assert (top.size, top.weight) == (step.size, step.weight)
        assert top.surplus(Fraction(target)) == pytest.approx(float(step.height), abs=1e-6)
        drawn = [stop.w for stop in PatternScore(tree).marked_path(tree.top)]
        assert drawn == [stop.w for stop in step.path]


def test_the_ceiling_is_the_lowest_target_of_five_decimals():
    assert find_staircase(CEILING - Fraction(1, 10**5)) is None
