"""What the paper proves about a run of Algorithm 1 with a given k.

Two factors multiply: γ ≤ 1.8917 for the rounding, and a loss for using only small components.

Guarantee: the expected cost is at most `guarantee(k, |R|)` times OPT. That is below 1.892 only if
k ≥ |R| or k is huge: the paper takes k = 2^26667.
In the paper: Theorems 6, 8 and 9, which give Theorems 1 and 2.

>>> [float(guarantee(k, terminals=20)) for k in (3, 16, 20)]
[9.4585, 3.7834, 1.8917]
"""

from fractions import Fraction

GAMMA = Fraction(18917, 10000)  # Theorem 8
PAPERS_LOG_K = 26667  # log₂ of the k with which Theorems 1 and 2 reach 1.892


def theorem_6_factor(k: int) -> Fraction:
    """The most that components of k terminals can cost on any instance, as a multiple of OPT."""
    log2_k = k.bit_length() - 1  # rounded down
    return 1 + Fraction(4, log2_k)


def restriction_factor(k: int, terminals: int) -> Fraction:
    """`theorem_6_factor`, but 1 if a single component can hold all terminals."""
    return Fraction(1) if k >= terminals else theorem_6_factor(k)


def guarantee(k: int, terminals: int) -> Fraction:
    """What the paper proves for this k: the expected cost is at most this multiple of OPT."""
    return GAMMA * restriction_factor(k, terminals)
