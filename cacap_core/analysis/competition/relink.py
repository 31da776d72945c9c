"""Other links for a network, so that paths compete on the plain tree of its optimum.

If no single change is enough, the search starts from a target. Offered alone, its links are the
only optimum, so that always works. From there as many changes as possible are undone: own links
come back, and new ones go, while paths still compete.

>>> star = Instance.of([("hub", v) for v in "abcdef"], map(tuple, "ad be cf".split()))
>>> links = relinked(star, Budget())
>>> links[:3] == star.links, len(links)
(True, 5)
"""

from collections import Counter, deque
from collections.abc import Iterable, Sequence
from itertools import islice, permutations
from random import Random

from cacap_core.analysis.competition.pool import Pool
from cacap_core.analysis.competition.room import candidate_links
from cacap_core.analysis.competition.targets import Target, find_targets
from cacap_core.model.bitsets import bits, members
from cacap_core.model.budget import Budget
from cacap_core.model.instance import Instance, Pair

_SEARCH_WORK = 150_000
_SEARCH_WORK_PER_NODE = 12_000
_MOST_PAID = 80  # nodes
_SINGLE_WORK = 150_000
_MOST_FOR_SINGLE_CHANGES = 40  # links
_UNDO_WORK = 400_000
_UNDO_WORK_PER_LINK = 12_000
_MOST_TARGETS = 60
_TARGETS_PER_RIVALS = 4


def relinked(
    instance: Instance, budget: Budget, optimum: Iterable[int] = (), effort: float = 1.0
) -> tuple[Pair, ...] | None:
    """The list of links, with few removed and then few added; None if none was found.

    The search starts from the instance's `optimum`, if it has one.
    """
    pool = Pool(instance, candidate_links(instance), budget)

    def size(nodes: tuple[int, ...]) -> tuple[int, int]:
        return changes(instance.links, pool.pairs(nodes))

    single = _single_change(pool, int(effort * _SINGLE_WORK), surely=True)
    if single and not size(single)[0]:
        return pool.pairs(single)
    work = effort * (_SEARCH_WORK + _SEARCH_WORK_PER_NODE * min(len(instance.nodes), _MOST_PAID))
    targets = find_targets(pool, Random(0), int(work), bits(optimum))
    work = effort * (_UNDO_WORK + _UNDO_WORK_PER_LINK * len(instance.links))
    until = pool.graph.work + int(work)
    results = [single] if single else []
    for target in _easy_first(pool, targets, until - int(0.6 * work)):
        results.append(_with_changes_undone(pool, target, until))
        if pool.graph.work >= until:
            break
    if not results:
        return None
    best = min(results, key=size)
    if size(best)[0] >= 2:  # to save that many links, it may depend on the solver's optimum
        best = _single_change(pool, int(effort * _SINGLE_WORK), surely=False) or best
    return pool.pairs(_in_vacant_places(pool, best))


def changes(before: Sequence[Pair], after: Sequence[Pair]) -> tuple[int, int]:
    """How many links are removed, and how many are added."""
    old, new = set(map(frozenset, before)), set(map(frozenset, after))
    return len(old - new), len(new - old)


def _single_change(pool: Pool, work: int, surely: bool) -> tuple[int, ...] | None:
    """The own links with one more, or else with one less, if that is enough."""
    own, until = tuple(members(pool.own)), pool.graph.work + work
    if len(own) > _MOST_FOR_SINGLE_CHANGES:
        return None
    candidates = sorted(members(pool.graph.everything ^ pool.own), key=lambda v: pool.hops[v] == 1)
    more = ((*own, v) for v in candidates)
    fewer = (own[:i] + own[i + 1 :] for i in reversed(own))
    for lists, limit in ((more, until), (fewer, until + work // 2)):
        for nodes in lists:
            if pool.graph.work >= limit:
                break
            if pool.competes(nodes, surely):
                return nodes
    return None


def _easy_first(pool: Pool, targets: list[Target], until: int) -> list[Target]:
    """A few targets for each set of rivals. Those move up that need no other link removed."""
    cost: dict[Target, float] = {}
    turns: Counter[int] = Counter()
    for target in targets:
        turns[target.rivals] += 1
        if turns[target.rivals] <= _TARGETS_PER_RIVALS or not target.rivals:
            offered = pool.own & ~target.rivals | bits(target.nodes)
            enough = pool.competes(pool.in_order(offered, target.nodes))
            cost[target] = target.least if enough else 1.3 * target.cost + 2
        if len(cost) == _MOST_TARGETS or pool.graph.work >= until:
            break
    return sorted(cost, key=cost.__getitem__)


def _with_changes_undone(pool: Pool, target: Target, until: int) -> tuple[int, ...]:
    """Undo whole groups of changes, and halve each group that spoils the competition."""
    near, offered = pool.graph.near, bits(target.nodes)
    new = [v for v in target.nodes if not pool.own >> v & 1]
    u, v = target.core
    beside_core = (near[u] | near[v]) & offered
    missing = list(members(pool.own & ~offered & ~target.rivals))
    missing.sort(key=lambda w: (near[w] & beside_core).bit_count())  # the harmless ones first
    new_in_turn = sorted(new, key=lambda w: beside_core >> w & 1)
    groups = deque([missing, list(members(target.rivals)), new_in_turn])
    while groups:
        group = groups.popleft()
        if group and pool.competes(pool.in_order(offered ^ bits(group), new)):
            offered ^= bits(group)
        elif len(group) > 1:
            halves = [group[: len(group) // 2], group[len(group) // 2 :]]
            if group[0] in missing:
                groups.extendleft(halves[::-1])
            else:
                groups.extend(halves)
        if pool.graph.work >= until:
            break
    return pool.in_order(offered, new)


def _in_vacant_places(pool: Pool, nodes: tuple[int, ...]) -> tuple[int, ...]:
    """New links in the places of removed ones, if that works, so that more tags stay."""
    vacant = list(members(pool.own & ~bits(nodes)))
    new = [v for v in nodes if not pool.own >> v & 1]
    tries = 24 if len(nodes) <= 30 else 1
    for order in islice(permutations(new), tries if vacant else 0):
        place = dict(zip(order, vacant, strict=False))
        rest = order[len(vacant) :]
        filled = (*sorted(set(nodes) - set(rest), key=lambda v: place.get(v, v)), *rest)
        if pool.competes(filled):
            return filled
    return nodes
