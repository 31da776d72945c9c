"""How many nodes have each w. That is all that the average of H(w) depends on.

A node's *surplus* over a target is H(w) minus the target. The average beats the target exactly if
the surpluses add up to more than 0.

>>> tally = Tally({2: 3, 4: 1})
>>> tally.average, round(tally.surplus(1.75), 4)
(Fraction(79, 48), -0.4167)
"""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache
from math import fsum

from numpy import euler_gamma
from scipy.special import digamma

from cacap_core.algorithms.witness.score import harmonic_sum

MOST_EXACT = 6_000  # H(6000) is a fraction of two numbers with 2,600 digits


@lru_cache(maxsize=1 << 12)
def rounded_harmonic(w: int) -> float:
    """H(w) to fifteen digits, however large w is."""
    return float(digamma(w + 1.0) + euler_gamma)


@dataclass(frozen=True)
class Tally:
    """`nodes_with[w]` is the number of nodes with that w."""

    nodes_with: Mapping[int, int]

    @classmethod
    def of(cls, tallies: Iterable[tuple[int, "Tally"]]) -> "Tally":
        """The sum of tallies, each taken some number of times."""
        total: Counter[int] = Counter()
        for times, tally in tallies:
            for w, nodes in tally.nodes_with.items():
                total[w] += times * nodes
        return cls(total)

    @property
    def size(self) -> int:
        """The number of nodes."""
        return sum(self.nodes_with.values())

    @property
    def is_exact(self) -> bool:
        """Whether `average` is exact. It is for every tree that can be written out."""
        return max(self.nodes_with) <= MOST_EXACT

    @cached_property
    def average(self) -> Fraction:
        """The average of H(w). Past `MOST_EXACT`, it is rounded to fifteen digits."""
        if not self.is_exact:
            return Fraction(self.rounded)
        return harmonic_sum(Counter(self.nodes_with)) / self.size

    @property
    def rounded(self) -> float:
        """The average in floating point, for charts and for ranking."""
        return self.surplus(0) / self.size

    def surplus(self, target: float) -> float:
        """Σ (H(w) − target) over the nodes."""
        return fsum(n * (rounded_harmonic(w) - target) for w, n in self.nodes_with.items())
