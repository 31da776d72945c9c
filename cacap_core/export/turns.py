"""The order in which labels choose. `assets/js/labelling/turns.js` has the same rule.

One terminal's name can take the only spot of another's. Then those that went without choose first
in another try. One that still has none may take any leader.
"""

from collections.abc import Callable, Iterable, Sequence

from cacap_core.export.board import Board
from cacap_core.export.shapes import Label
from cacap_core.export.wishes import ANY_REACH, TERMINAL, Wish

_TRIES = 4


def take_turns(
    wishes: Sequence[Wish], board: Board, place: Callable[[Wish], Label | None]
) -> dict[Wish, Label]:
    """The label of each wish that finds room. `wishes` go by rank, and `place` fills the board."""

    def place_all(some: Iterable[Wish]) -> dict[Wish, Label]:
        return {wish: label for wish in some if (label := place(wish))}

    first = place_all(wish for wish in wishes if wish.rank < TERMINAL)
    start = board.cells.copy()
    order = [wish for wish in wishes if wish.rank == TERMINAL]
    best = found = place_all(order)
    best_cells = board.cells
    for _ in range(1, _TRIES):
        if len(found) == len(order):
            break
        order.sort(key=found.__contains__)
        board.cells = start.copy()
        found = place_all(order)
        if len(found) > len(best):
            best, best_cells = found, board.cells
    board.cells = best_cells
    nameless = [wish._replace(reach=ANY_REACH) for wish in order if wish not in best]
    return first | best | place_all(nameless + [wish for wish in wishes if wish.rank > TERMINAL])
