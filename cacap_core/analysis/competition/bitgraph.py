"""A Steiner instance for searches that try thousands of sets of Steiner nodes.

A set of nodes is one whole number, with bit v set for node v. Everything here relies on
Definition 3: the neighbours of a terminal form a clique, so no path needs to pass through one.
"""

from collections.abc import Iterator

from cacap_core.algorithms.reduction.steiner import SteinerInstance
from cacap_core.model.bitsets import members, rows_of
from cacap_core.model.budget import Budget

_WORK_PER_TICK = 5_000


class BitGraph:
    """`near[v]` holds the neighbours of node v, and `around[t]` those of terminal t.

    `work` counts the nodes and terminals visited. Searches stop by it and not by the clock, so they
    give the same answer on every computer.
    """

    def __init__(self, steiner: SteinerInstance, budget: Budget | None = None) -> None:
        self.steiner = steiner
        self.near = rows_of(steiner.adjacent)
        self.around = rows_of(steiner.touches)
        self.terminals_of = rows_of(steiner.touches.T)
        self.everything = (1 << len(self.near)) - 1
        self.work = 0
        self.budget, self._next_tick = budget or Budget(), 0

    def spend(self, work: int) -> None:
        """Count work, and let the budget's listener in now and then."""
        self.work += work
        if self.work >= self._next_tick:
            self._next_tick = self.work + _WORK_PER_TICK
            self.budget.tick()

    def gaps(self, chosen: int) -> list[int]:
        """The nodes around each piece that holds a terminal; nothing if there is just one piece.

        So `chosen` is a solution if it has no gaps, and a larger solution has a node in each gap.
        """
        self.spend(len(self.around) + 2 * chosen.bit_count() + 4)
        gaps, unseen = [], chosen
        for around in self.around:
            if not around & chosen:
                gaps.append(around)
            elif fresh := around & unseen:
                reached = 0
                while fresh:
                    unseen ^= fresh
                    for v in members(fresh):
                        reached |= self.near[v]
                    fresh = reached & unseen
                gaps.append(reached & ~chosen)
        return gaps if len(gaps) > 1 else []

    def stand_ins(self, solution: int, v: int) -> int:
        """The other nodes that can take the place of v."""
        found = self.everything & ~solution
        for gap in self.gaps(solution ^ 1 << v):
            found &= gap
        return found

    def free(self, solution: int) -> int:
        """The nodes that may be non-final, since no terminal has them as its only neighbour."""
        self.spend(len(self.around))
        free = solution
        for around in self.around:
            if (around & solution).bit_count() == 1:
                free &= ~around
        return free

    def redundant(self, solution: int) -> Iterator[int]:
        """The nodes that the others can do without."""
        return (v for v in members(self.free(solution)) if not self.gaps(solution ^ 1 << v))

    def forks(self, solution: int) -> Iterator[tuple[int, int]]:
        """Adjacent free nodes u and v, where u has three neighbours. Competition needs a pair."""
        free = self.free(solution)
        for u in members(free):
            if (self.near[u] & solution).bit_count() >= 3:
                yield from ((u, v) for v in members(self.near[u] & free))
