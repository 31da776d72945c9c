from fractions import Fraction

import pytest

from cacap_core import InputError, loads, witness_tree
from cacap_core.model.weight import PAPERS, Weight, weight_of


@pytest.mark.parametrize(
    ("text", "at_4"),
    [
        ("1", "1"),
        ("1/(d-1)", "1/3"),
        ("1 / d^2", "1/16"),
        ("d**-2", "1/16"),
        ("1/d²", "1/16"),
        ("1/(d − 1)", "1/3"),
        ("0.1*d + .2", "3/5"),
        ("0.12345678901234567890123", "0.12345678901234567890123"),
        ("1/(2d)", "1/8"),
        ("(1/2)d", "2"),
        ("1/(d(d-1))", "1/12"),
        ("2^-d", "1/16"),
        ("2^2^3 - d", "252"),
        ("-d^2 + 2d^2", "16"),
    ],
)
def test_a_formula_is_exact(text, at_4):
    assert Weight(text)(4) == Fraction(at_4)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("0", "is 0 at d = 2. It must be positive"),
        ("1-d", "is -1 at d = 2"),
        ("9-d", "is 0 at d = 9"),
        ("1/(d-2)", "divides by 0 at d = 2"),
        ("(d-2)^-1", "divides by 0"),
        ("1/(d", "not a whole formula"),
        ("()", "not a whole formula"),
        ("dd.d", "not a whole formula"),
        ("...", "not a whole formula"),
        ("1 2", "not a whole formula"),
        ("1/2d", "two ways"),
        ("1/d(d-1)", "two ways"),
        ("d^(1/2)", "whole powers"),
        ("1/sqrt(d)", "cannot have “sqrt”"),
        ("1/x", "cannot have “x”"),
        ("1e9", "cannot have “e”"),
        ("d//2", "cannot have “//”"),
        ("__import__('os')", "cannot have “_”"),
        ("1\x00", "cannot have"),
        ("9^9^9^9", "smaller numbers and powers"),
        ("d^d", "smaller numbers and powers"),
        ("1+" * 40 + "1", "over 60 characters"),
    ],
)
def test_a_refusal_names_the_cause(text, message):
    with pytest.raises(InputError, match=message):
        Weight(text)


def test_a_degree_past_those_tried_at_once_is_refused_when_a_tree_has_it():
    assert witness_tree(loads("A = 100 leaf"), weight="150-d").w["A1"] == 100
    with pytest.raises(InputError, match="at d = 201"):
        witness_tree(loads("A = 200 leaf"), weight="150-d")


def test_what_a_caller_may_give():
    assert weight_of(None) == weight_of(" ") == PAPERS
    assert weight_of(1)(5) == weight_of(Fraction(1))(5) == 1
    assert [Weight(text).is_papers for text in ("(1) / (d)", "1/d^2")] == [True, False]
    with pytest.raises(InputError, match="a formula in d"):
        weight_of(lambda d: 1 / d)
