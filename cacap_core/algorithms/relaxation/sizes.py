"""How large the k-DCR LP is, and so which values of k can be used.

The LP has a variable for each set of 2 to k terminals, with each choice of its sink.

Guarantee: a k that is past the limits is refused before any memory is spent on it.
In the paper: Theorem 7 takes k as a constant, for which this number is polynomial.

>>> count_components(terminals=4, k=3)  # 6 pairs with 2 sinks each, and 4 triples with 3
24
"""

from math import comb, isqrt

from cacap_core.algorithms.reduction.steiner import SteinerInstance
from cacap_core.model import limits
from cacap_core.model.connectivity.mincuts import minimum_cut
from cacap_core.model.errors import InputError, LimitError
from cacap_core.model.feasibility import require_network
from cacap_core.model.instance import Instance

_MAX_TABLE_CELLS = 60_000_000
_MAX_STEPS = 2 * 10**10
_INTERACTIVE_SETS = 32_000
_MAX_K = 12
_MOST_TERMINALS = isqrt(limits.MAX_COMPONENTS)  # with more, the pairs alone are too many
_WHAT_IS_LEFT = "The reduction and the witness tree do not need the LP."


def count_components(terminals: int, k: int) -> int:
    """How many variables the k-DCR LP has at most: one per set of terminals and sink."""
    return sum(m * comb(terminals, m) for m in range(2, min(k, terminals) + 1))


def largest_k(instance: SteinerInstance) -> int:
    """The largest k whose LP is within the limits, at most |R|; 1 if not even k = 2 is."""
    n, width = len(instance.terminals), len(instance.node_names)
    for k in range(2, n + 1):
        cells = width * sum(comb(n, m) for m in range(1, larger_group(k) + 1))
        steps = width * sum(comb(n, m) * 2 ** (m - 1) for m in range(2, k + 1))
        too_many = count_components(n, k) > limits.MAX_COMPONENTS
        if too_many or cells > _MAX_TABLE_CELLS or steps > _MAX_STEPS or k > _MAX_K:
            return k - 1
    return max(n, 2)


def default_k(instance: SteinerInstance) -> int:
    """4 while a whole run stays interactive, else 3."""
    return 4 if comb(len(instance.terminals), 4) <= _INTERACTIVE_SETS else 3


def require_pairs(k: int) -> None:
    """Refuse a k below 2."""
    if k < 2:
        raise InputError(f"k is {k}, but a component has at least two terminals. Use k ≥ 2.")


def require_fitting_k(instance: SteinerInstance, k: int) -> None:
    """Refuse a k below 2 or past the limits."""
    require_pairs(k)
    n, fits = len(instance.terminals), largest_k(instance)
    if min(k, n) > fits:
        size = f"up to {count_components(n, k):,}" if k <= _MAX_K else "too many"
        cure = f"The largest k that fits is {fits}." if fits > 1 else "Not even k = 2 fits."
        raise LimitError(
            f"With {n:,} terminals and k = {k} the LP has {size} components on "
            f"{len(instance.node_names):,} Steiner nodes, which is past the limit. {cure} "
            f"{_WHAT_IS_LEFT}"
        )


def refuse_if_plainly_too_large(instance: Instance) -> None:
    """Refuse a network that is past the limit at every k, before it is reduced.

    A node that is cut off by one failure, or by a minimum cut, all on its own is a terminal.
    """
    if not instance.has_links or len(instance.nodes) <= _MOST_TERMINALS:
        return
    graph = instance.graph()
    degrees = [d for _, d in graph.degree(weight="weight" if instance.problem == "edge" else None)]
    least = min(degrees)
    if (ends := degrees.count(least)) <= _MOST_TERMINALS:
        return
    require_network(instance)
    if least == (minimum_cut(graph)[0] if instance.problem == "edge" else 1):
        raise LimitError(
            f"This network has at least {ends:,} terminals. Even at k = 2 its LP has "
            f"{count_components(ends, 2):,} components or more, and the limit is "
            f"{limits.MAX_COMPONENTS:,}. Use a smaller network. {_WHAT_IS_LEFT}"
        )


def larger_group(m: int) -> int:
    """A tree with m leaves has a node that parts them into two groups of at most 2m/3."""
    return 2 * m // 3
