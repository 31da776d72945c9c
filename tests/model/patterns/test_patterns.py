"""Typing, editing and writing out patterns."""

from dataclasses import replace

import networkx as nx
import pytest

from cacap_core import InputError, Instance, LimitError, witness_tree
from cacap_core.model.patterns import editing
from cacap_core.model.patterns.text import read_patterns
from tests.brute import random_patterns


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("A=4 leaf;B=4A;", "A = 4 leaf; B = 4 A"),
        ("A = 4 Leaves  # a fan\n\nB = 4 × A", "A = 4 leaf; B = 4 A"),
        ("A = leaf x 4; B = 4x A", "A = 4 leaf; B = 4 A"),
        ("A = 4*leaf; B = A * 4", "A = 4 leaf; B = 4 A"),
        ("B = 4 A; A = 4 leaf", "A = 4 leaf; B = 4 A"),
        ("x = 4 leaf; B = 4 x + 2 x x", "x = 4 leaf; B = 6 x"),
        ("A = 1,000,000 leaf", "A = 1000000 leaf"),
        ("A = 2 leaf; B = A, 3 leaf, A + 0 A", "A = 2 leaf; B = 2 A + 3 leaf"),
        ("P = final chain of 5", "P = chain 5 final"),
        ("P = chain 5 of 3 leaf then leaf", "P = chain 5 of 3 leaf then leaf"),
        ("Öl = final 2 leaf", "Öl = final 2 leaf"),
    ],
)
def test_the_ways_to_type_it(typed, meant):
    assert str(read_patterns(typed)) == meant


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        (" ; ", "There is no pattern yet"),
        ("4 leaf", "the name is missing"),
        ("A =", "nothing follows"),
        ("A = 4", "missing at the end"),
        ("A = 4 leaf +", "missing at the end"),
        ("A = 4 leaf B = 4 A", "“;” between two patterns"),
        ("A = 2.5 leaf", "a whole number and a name"),
        ("A = -1 leaf", "a whole number and a name"),
        ("A = 4 (4 leaf)", "a name of its own"),
        ("A = 4 leaf then leaf", "Only a chain"),
        ("A = 4 B", "“B”, which is not defined"),
        ("A = 2 A", "make it a chain"),
        ("A = B; B = A", "would contain itself"),
        ("A = leaf; A = 2 leaf", "defined twice"),
        ("leaf = 2 leaf", "a meaning of its own"),
        ("<b> = 2 leaf", "cannot name a pattern"),
        ("A = \x1b[32m leaf", "“\ufffd” does not fit"),
        ("P = chain 0", "a length of 1 or more"),
        ("A = " + "9" * 5000 + " leaf", "a number is too large"),
        ("A = 100000000 leaf; B = 100000000 A", "Use smaller numbers"),
        ("".join(f"P{i} = leaf;" for i in range(301)), "more than 300"),
        ("#" * 40_000, "Shorten them"),
    ],
    ids=lambda text: text[:25],
)
def test_a_mistake_is_named(typed, message):
    with pytest.raises(InputError, match=message):
        read_patterns(typed)


@pytest.mark.parametrize("seed", range(50))
def test_patterns_read_back_and_write_out_as_a_tree_of_their_size(seed):
    tree = random_patterns(seed)
    assert str(read_patterns(str(tree))) == str(tree)
    instance = Instance.of_pattern(tree)
    assert nx.is_tree(instance.graph())
    assert len(instance.nodes) == len(instance.graph()) == tree.size


def test_names_that_could_collide_when_numbered():
    tree = read_patterns("z = final 2 leaf; A = 11 z; A1 = 11 A; r = A1 + z")
    assert len(set(Instance.of_pattern(tree).nodes)) == tree.size


def test_a_pattern_stays_only_while_it_describes_the_tree():
    instance = Instance.of_pattern(read_patterns("A = 2 leaf"))
    assert replace(instance, name="Fan", positions=(("r", (0, 0)),)).pattern
    for change in ({"root": "z1"}, {"final": ("A1",)}, {"problem": "node"}, {"order": ("z2",)}):
        assert replace(instance, **change).pattern is None


def test_a_tree_too_large_to_write_out_says_so():
    huge = Instance.of_pattern(read_patterns("A = 4999 leaf"))
    assert (huge.nodes, huge.size) == ((), 5001)
    with pytest.raises(LimitError, match="5,001 nodes"):
        witness_tree(huge)
    assert len(witness_tree(Instance.of_pattern(read_patterns("A = 4998 leaf"))).w) == 5000


def test_edits_change_all_copies_and_keep_the_top():
    tree = read_patterns("A = 2 leaf; B = 2 A; C = B + A")
    assert str(editing.with_layer(tree, "A", 3, "N")) == "A = 2 leaf; N = 3 A; B = 2 N; C = B + N"
    assert editing.with_layer(tree, "C", 3, "N").top == "N"
    assert str(editing.without(tree, "A")) == "B = final; C = B"
    assert str(editing.with_plain_leaves(editing.without(tree, "A"))) == "C = leaf"
    assert str(editing.with_copies(tree, "C", "B", 0)) == "A = 2 leaf; B = 2 A; C = A"
    assert str(editing.pruned(editing.with_copies(tree, "C", "B", 0))) == "A = 2 leaf; C = A"
    assert editing.with_own_copy(tree, "B", "A", "N").size == tree.size
