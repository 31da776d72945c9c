"""The LP without directions, on pairs of terminals. It shows why the paper's LP has them.

Every set U must be joined to the rest by pairs with a total x of at least 1. All sets are listed,
so this is for a few terminals only.

>>> from cacap_core import Instance
>>> from cacap_core.algorithms.reduction import reduce
>>> star = Instance.of([("hub", v) for v in "abc"], map(tuple, "ab bc ac".split()))
>>> list(undirected_lp(Components(reduce(star).steiner, k=2)).values())
[0.5, 0.5, 0.5]
"""

from itertools import combinations

from scipy.optimize import linprog

from cacap_core.algorithms.reduction.steiner import Component
from cacap_core.algorithms.relaxation.components import Components


def undirected_lp(components: Components) -> dict[Component, float]:
    """An optimal x. Each pair is given with its first terminal as the sink."""
    pairs = [c for c in components.useful_components() if c.terminals == (c.sink, c.sources[0])]
    others = components.instance.terminals[1:]
    cuts = [set(cut) for size in range(len(others)) for cut in combinations(others, size + 1)]
    crossing = [[-(len(cut.intersection(c.terminals)) == 1) for c in pairs] for cut in cuts]
    x = linprog([c.cost for c in pairs], crossing, [-1] * len(cuts)).x
    return dict(zip(pairs, x.tolist(), strict=True))
