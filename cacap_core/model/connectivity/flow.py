"""Augmenting paths from one node to a set of nodes, up to a given demand.

Both callers run thousands of these flows on one graph, each ending a few arcs from its source.
There a call into scipy.sparse.csgraph costs more than the whole search, and it takes only
whole-number capacities.
"""

from collections.abc import Container, Iterable, Mapping, Sequence

EPSILON = 1e-9
Capacities = Sequence[Mapping[int, float]]


class Flow:
    """A maximum flow from `source` into `sinks`, stopped early once it meets `demand`.

    `capacities[u][v]` must exist, if only as 0, whenever `capacities[v][u]` does.
    If `value` falls short of the demand, `source_side` is the smallest side of a minimum cut.

    A flow can start `after` another, whose source and sinks are all sinks now. What that one has
    sent adds up to 0 across every cut, so the answer is the same. But a long way round that it has
    found can be taken over, by one step against it.
    """

    def __init__(
        self,
        capacities: Capacities,
        source: int,
        sinks: Container[int],
        demand: float,
        after: "Flow | None" = None,
    ) -> None:
        self._capacities = capacities
        self._changed: dict[int, dict[int, float]] = after._changed if after else {}
        self.value = 0.0
        self.source_side: set[int] = set()
        while self.value < demand - EPSILON:
            end, came_from = self._search(source, sinks, ())
            if end is None:
                self.source_side = set(came_from)
                break
            path = []
            while end != source:
                path.append((came_from[end], end))
                end = came_from[end]
            amount = min(demand - self.value, *(self.residual(u)[v] for u, v in path))
            for u, v in path:
                self._writable(u)[v] -= amount
                self._writable(v)[u] += amount
            self.value += amount

    def residual(self, node: int) -> Mapping[int, float]:
        """The capacity left on each arc out of `node`."""
        return self._changed.get(node) or self._capacities[node]

    def reaching(self, sinks: Iterable[int]) -> set[int]:
        """The nodes that could still send flow into `sinks`: the smallest sink side."""
        queue = list(sinks)
        found = set(queue)
        for v in queue:
            for u in self._capacities[v]:
                if u not in found and self.residual(u)[v] > EPSILON:
                    found.add(u)
                    queue.append(u)
        return found

    def stranded(self, sinks: Container[int]) -> set[int]:
        """The nodes around `source_side` that cannot send flow into `sinks` either.

        Only they and their neighbours are searched, so a small cut costs little in a large graph.
        """
        queue, tried = list(self.source_side), set(self.source_side)
        closed = set(queue)
        for u in queue:
            for v in self._capacities[u]:
                if v not in tried and v not in closed and v not in sinks:
                    tried.add(v)
                    end, reached = self._search(v, sinks, closed)
                    if end is None:
                        closed.update(reached)
                        queue += reached
        return closed - self.source_side

    def _writable(self, node: int) -> dict[int, float]:
        if node not in self._changed:
            self._changed[node] = dict(self._capacities[node])
        return self._changed[node]

    def _search(
        self, source: int, sinks: Container[int], avoided: Container[int]
    ) -> tuple[int | None, dict[int, int]]:
        came_from, queue = {source: source}, [source]
        changed, capacities = self._changed, self._capacities
        for u in queue:
            for v, room in (changed.get(u) or capacities[u]).items():
                if room > EPSILON and v not in came_from and v not in avoided:
                    came_from[v] = u
                    if v in sinks:
                        return v, came_from
                    queue.append(v)
        return None, came_from
