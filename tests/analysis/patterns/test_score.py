"""The score of patterns, against Algorithm 2 on the tree that is written out."""

from collections import Counter
from fractions import Fraction
from random import Random

import pytest

from cacap_core import Instance, LimitError, witness_tree
from cacap_core.algorithms.witness.algorithm2 import build_witness
from cacap_core.algorithms.witness.score import harmonic
from cacap_core.algorithms.witness.tree import tree_as_given
from cacap_core.analysis.patterns.finding import patterns_in
from cacap_core.analysis.patterns.score import PatternScore
from cacap_core.analysis.patterns.sweep import Dial, dials, limit_of, sweep
from cacap_core.analysis.patterns.tally import Tally
from cacap_core.instances.families import final_path, layered
from cacap_core.model.budget import Budget
from cacap_core.model.patterns.text import read_patterns
from cacap_core.study import Study
from tests.brute import case, random_patterns, random_tree


def whole(text):
    return PatternScore(read_patterns(text)).whole


@pytest.mark.parametrize("batch", range(10))
def test_patterns_score_as_the_tree_written_out(batch):
    for seed in range(100 * batch, 100 * batch + 100):
        tree = random_patterns(seed)
        witness, scored = Study(Instance.of_pattern(tree)).witness(), PatternScore(tree)
        assert scored.whole.nodes_with == Counter(witness.w.values()), str(tree)
        assert scored.whole.average == witness.average
        assert scored.whole.rounded == pytest.approx(witness.average, abs=1e-13)
        [top] = witness.rooted.children["r"]
        path = [stop.w for stop in scored.marked_path(tree.top) for _ in range(stop.times)]
        assert path == [witness.w[v] for v in witness.path(top)]
        assert scored.weight[tree.top] == witness.path_weight[top]


def test_a_tie_goes_to_the_child_that_is_written_first():
    both = "A = 3 leaf; F = final 9 leaf; B = 3 F; "  # the paths of A and B both weigh 1/4 + 1
    averages = [whole(f"{both}C = {children}").average for children in ("A + B", "B + A")]
    assert averages[0] > averages[1]
    for children, average in zip(("A + B", "B + A"), averages, strict=True):
        written = Instance.of_pattern(read_patterns(f"{both}C = {children}"))
        assert witness_tree(written).average == average


@pytest.mark.parametrize("length", range(1, 16))
def test_a_path_that_follows_a_chain_and_then_leaves_it(length):
    tree = read_patterns(f"S = chain 7; P = chain {length} of 2 S then leaf; T = P + S")
    written = witness_tree(Instance.of_pattern(tree))
    assert PatternScore(tree).whole.nodes_with == Counter(written.w.values())


def test_huge_trees_match_their_formulas():
    t = 10**12
    assert whole(f"P = chain {t - 1} final").average == harmonic(3) - Fraction(2, 3 * t)
    assert whole("A = 1000000 leaf").nodes_with == {2: 10**6, 10**6: 1, 10**6 + 1: 1}
    assert whole("A = 100 leaf; B = 100 A; C = 100 B").size == 1_010_102


def test_nested_chains_do_not_multiply_the_work():
    lines = ["P0 = 2 leaf"] + [f"P{i + 1} = chain 2 of P{i}" for i in range(45)]
    assert whole("; ".join(lines)).size == read_patterns("; ".join(lines)).size


def test_a_huge_w_is_rounded_and_says_so():
    assert Tally({6000: 1}).is_exact
    assert not Tally({6001: 1}).is_exact
    assert abs(Tally({6001: 1}).average - harmonic(6001)) < 1e-14


def test_a_path_with_too_many_values_is_refused():
    with pytest.raises(LimitError, match="Shorten the chain"):
        whole("S = chain 100000; P = chain 100000 of S then leaf")


@pytest.mark.parametrize("seed", range(60))
def test_the_patterns_found_in_a_tree_keep_its_w_values(seed):
    instance = Instance.of_pattern(random_patterns(seed)) if seed % 2 else random_tree(seed, 40)
    tree, rng = tree_as_given(instance), Random(seed)
    order = rng.sample(list(tree.final), len(tree.final))
    witness = build_witness(tree, rng.choice(tree.leaves()), order)
    apart = rng.choice(witness.rooted.order[1:])
    found = patterns_in(witness, apart)
    assert PatternScore(found.tree).whole.nodes_with == Counter(witness.w.values())
    assert found.tree.sizes[found.pattern_of[apart]] == len(witness.rooted.below(apart))
    assert read_patterns(str(found.tree)) == found.tree


@pytest.mark.parametrize(
    ("instance", "patterns"),
    [
        (case("witness-section-6-2"), 5),
        (case("witness-caterpillar"), 2),
        (layered((4, 4, 4, 4)), 7),
        (final_path(500), 1),
    ],
)
def test_the_families_are_a_few_patterns(instance, patterns):
    witness = Study(instance).witness()
    found = patterns_in(witness).tree
    assert len(found.patterns) <= patterns
    assert PatternScore(found).whole.average == witness.average


@pytest.mark.parametrize("seed", range(40))
def test_a_limit_is_where_the_average_goes(seed):
    tree = random_patterns(seed, 100)
    for dial in dials(tree):
        if (limit := limit_of(tree, dial)) is not None:
            far = PatternScore(dial.turned(tree, 10**11)).whole.rounded
            assert far == pytest.approx(limit.average, abs=1e-7), (str(tree), dial)


def test_the_limits_that_are_known_and_one_that_is_not_derived():
    assert limit_of(read_patterns("P = chain 3 final"), Dial("P")).average == harmonic(3)
    assert limit_of(read_patterns("A = 4 leaf"), Dial("A", "leaf")).average == harmonic(2)
    assert limit_of(read_patterns("P = chain 3"), Dial("P")) is None


def test_a_sweep_has_the_present_number_and_stops_at_the_limits():
    tree = read_patterns("P = chain 777 final; T = 1000000000000 P")
    averages = sweep(tree, Dial("P"), Budget())
    assert averages[777] == PatternScore(tree).whole.rounded
    assert max(averages) == 777
