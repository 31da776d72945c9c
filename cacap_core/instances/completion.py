"""The rule `auto`: few, short links that make any connected network's instance feasible."""

import heapq
from collections import Counter
from collections.abc import Mapping

from cacap_core.instances.nearby import priced_pairs
from cacap_core.model import limits
from cacap_core.model.connectivity.open_cuts import OpenCuts, open_cuts
from cacap_core.model.instance import Instance, Pair

_DEAREST_SPARE = 1.5  # times the price of the link that it stands in for


def missing_links(instance: Instance) -> list[Pair]:
    """What the instance's links lack for a solution, with none to spare.

    A network with no links gets spares too, or the algorithms would have nothing to choose.
    """
    bare = open_cuts(instance)
    cuts = bare.after(instance.links)
    if not cuts.left:
        return []
    prices = priced_pairs(instance, bare.ends)
    needed = _needed(cuts, _greedy(cuts, prices))
    if instance.links:
        return needed
    return (needed + _spares(bare, needed, prices))[: limits.MAX_LINKS]


def _greedy(cuts: OpenCuts, prices: Mapping[Pair, float]) -> list[Pair]:
    """Again and again, the link with the lowest price for its gain."""
    gains = ((pair, cuts.gain(pair)) for pair in prices)
    queue = sorted((prices[pair] / gain, i, pair) for i, (pair, gain) in enumerate(gains) if gain)
    taken = []
    while cuts.left:
        _, i, pair = heapq.heappop(queue)
        if not (gain := cuts.gain(pair)):
            continue
        if queue and prices[pair] / gain > queue[0][0]:  # it has lost worth while it waited
            heapq.heappush(queue, (prices[pair] / gain, i, pair))
        else:
            taken.append(pair)
            cuts = cuts.after([pair])
    return taken


def _needed(cuts: OpenCuts, links: list[Pair]) -> list[Pair]:
    """Of links that suffice, some that still do and of which none can go. Later ones go first."""
    if not cuts.left or len(links) == 1:
        return links if cuts.left else []
    early, late = links[: len(links) // 2], links[len(links) // 2 :]
    late = _needed(cuts.after(early), late)
    return _needed(cuts.after(late), early) + late


def _spares(bare: OpenCuts, needed: list[Pair], prices: Mapping[Pair, float]) -> list[Pair]:
    """A second link for each end of the network, where there is a cheap one."""
    end_of = {v: i for i, group in enumerate(bare.ends) for v in group}
    links_at = Counter(end_of.get(v) for link in needed for v in link)
    paid = {end_of.get(v): prices[link] for link in needed for v in link}
    taken, spares = set(needed), []

    def lonely(pair: Pair) -> list[int]:
        return [end_of[v] for v in pair if v in end_of and links_at[end_of[v]] == 1]

    for pair in sorted(prices, key=lambda pair: prices[pair] / max(1, len(lonely(pair)))):
        cheap = any(prices[pair] <= _DEAREST_SPARE * paid[end] for end in lonely(pair))
        if cheap and pair not in taken and bare.gain(pair):
            spares.append(pair)
            links_at.update(end_of.get(v) for v in pair)
    return spares
