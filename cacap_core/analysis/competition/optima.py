"""Other solutions as cheap as a known one: by swapping single nodes, and by branching.

Swaps soon find solutions near the known one, on an instance of any size. Branching finds them all,
if it is given the work. Both stop once the graph's `work` has reached `until`.
"""

from collections.abc import Iterator
from heapq import heappop, heappush

from cacap_core.analysis.competition.bitgraph import BitGraph
from cacap_core.model.bitsets import members


def by_swaps(graph: BitGraph, start: int, until: int) -> Iterator[int]:
    """Solutions that swaps lead to. The search goes on from those with the most free nodes."""
    seen, waiting = {start}, [(0, 0, start)]
    while waiting:
        *_, solution = heappop(waiting)
        for v in members(solution):
            for other in members(graph.stand_ins(solution, v)):
                if graph.work >= until:
                    return
                swapped = solution ^ 1 << v | 1 << other
                if swapped not in seen:
                    seen.add(swapped)
                    heappush(waiting, (-graph.free(swapped).bit_count(), len(seen), swapped))
                    yield swapped
            if graph.work >= until:
                return


def by_branching(
    graph: BitGraph, allowed: int, size: int, until: int, spare: int = 0
) -> Iterator[int]:
    """Solutions of at most `size` allowed nodes, of which `spare` need hold no terminal.

    Each one without a redundant node comes at least once.
    """
    for cover, banned in _covers(graph, allowed, size - spare, until):
        # A spare node may be adjacent to a terminal, so the cover's bans must not hold for it.
        yield from _connections(graph, cover, allowed & ~(0 if spare else banned), size, until)


def _covers(graph: BitGraph, allowed: int, size: int, until: int) -> Iterator[tuple[int, int]]:
    """Sets with a neighbour of each terminal, each with the nodes that earlier branches tried."""
    waiting = [(0, 0)]
    while waiting and graph.work < until:
        chosen, banned = waiting.pop()
        graph.spend(len(graph.around) + 4)
        open_ = [around & allowed & ~banned for around in graph.around if not around & chosen]
        if not open_:
            yield chosen, banned
        elif chosen.bit_count() + (len(open_) + 1) // 2 <= size:  # a node holds two at most
            waiting += _branches(graph, chosen, banned, min(open_, key=int.bit_count))


def _connections(graph: BitGraph, cover: int, allowed: int, size: int, until: int) -> Iterator[int]:
    """The ways to join the pieces of a cover."""
    waiting = [(cover, 0)]
    while waiting and graph.work < until:
        chosen, banned = waiting.pop()
        gaps = [gap & allowed & ~banned for gap in graph.gaps(chosen)]
        if not gaps:
            yield chosen
        elif (left := size - chosen.bit_count()) > 0:
            options = min(gaps, key=int.bit_count)
            if left == 1:  # the last node must close every gap
                for gap in gaps:
                    options &= gap
            waiting += _branches(graph, chosen, banned, options)


def _branches(graph: BitGraph, chosen: int, banned: int, options: int) -> list[tuple[int, int]]:
    """Take each option in turn, and ban those before it. The first comes last, for a stack."""
    graph.spend(options.bit_count())
    return [(chosen | 1 << v, banned | options & (1 << v) - 1) for v in members(options)][::-1]
