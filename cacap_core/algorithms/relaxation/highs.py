"""Linear programs in HiGHS: minimise cost·x subject to A x ≥ b and x ≥ 0, for a 0/1 matrix A.

Guarantee: `solve` gives an optimal solution or raises, and never a number from an unfinished run.
In the paper: Theorem 7 takes a solver for linear programs as given.

Three variables, of which each two must add up to 1:

>>> program = LinearProgram()
>>> program.add_columns(np.ones(3), np.zeros((3, 0), bool))
>>> program.add_rows(~np.eye(3, dtype=bool))
>>> value, x, duals = program.solve(Budget())
>>> value, x.tolist()
(1.5, [0.5, 0.5, 0.5])
"""

import highspy
import numpy as np
from numpy.typing import NDArray

from cacap_core.algorithms.reduction.steiner import Bools
from cacap_core.model.budget import Budget
from cacap_core.model.errors import SolverError

Floats = NDArray[np.float64]
_DUAL_SIMPLEX, _PRIMAL_SIMPLEX = 1, 4  # HiGHS's numbers for them


def _sparse(matrix: Bools) -> tuple[int, NDArray[np.int32], NDArray[np.int32], Floats]:
    lines, places = np.nonzero(matrix)
    starts = np.searchsorted(lines, np.arange(len(matrix)))
    return len(places), starts.astype(np.int32), places.astype(np.int32), np.ones(len(places))


class LinearProgram:
    """One warm model that gains rows and columns between solves."""

    def __init__(self) -> None:
        self._highs = highspy.Highs()
        self._highs.setOptionValue("output_flag", False)
        self._highs.setOptionValue("threads", 1)

    def add_rows(self, rows: Bools, least: int = 1) -> None:
        """Add constraints, each a mask over the present columns whose x must sum to `least`."""
        n = len(rows)
        self._highs.addRows(n, np.full(n, float(least)), np.full(n, np.inf), *_sparse(rows))

    def add_columns(self, costs: Floats, columns: Bools) -> None:
        """Add variables, each a mask over the present rows."""
        n = len(costs)
        self._highs.addCols(n, costs, np.zeros(n), np.full(n, np.inf), *_sparse(columns))

    def solve(self, budget: Budget, primal: bool = False) -> tuple[float, Floats, Floats]:
        """The optimal value, x and the duals. Primal simplex suits a model with new columns."""
        self._highs.setOptionValue("presolve", "off")
        self._highs.setOptionValue("simplex_strategy", _PRIMAL_SIMPLEX if primal else _DUAL_SIMPLEX)
        self._highs.setOptionValue("time_limit", self._highs.getRunTime() + budget.remaining)
        self._run()
        budget.tick()
        self._require(highspy.HighsModelStatus.kOptimal)
        solution = self._highs.getSolution()
        value = self._highs.getObjectiveValue()
        return value, np.array(solution.col_value), np.array(solution.row_dual)

    def solve_in_integers(self, seconds: float, budget: Budget) -> tuple[float, Bools | None]:
        """With x in {0, 1}: a proved lower bound, and the best x found in time, if any."""
        n = self._highs.getNumCol()
        every = np.arange(n, dtype=np.int32)
        self._highs.changeColsBounds(n, every, np.zeros(n), np.ones(n))
        self._highs.changeColsIntegrality(n, every, np.ones(n, np.uint8))
        self._highs.setOptionValue("mip_rel_gap", 0.0)
        self._highs.setOptionValue("time_limit", min(seconds, budget.remaining))
        stops: list[BaseException] = []

        def listen(event: highspy.HighsCallbackEvent) -> None:
            try:
                budget.tick()
            except BaseException as stop:  # it must not unwind through the solver's C++
                stops.append(stop)
                event.interrupt()

        self._highs.cbMipInterrupt.subscribe(listen)
        self._run()
        self._highs.cbMipInterrupt.unsubscribe(listen)
        if stops:
            raise stops[0]
        self._require(highspy.HighsModelStatus.kOptimal, highspy.HighsModelStatus.kTimeLimit)
        solution = self._highs.getSolution()
        chosen = np.array(solution.col_value) > 0.5 if solution.value_valid else None
        return max(0.0, self._highs.getInfo().mip_dual_bound), chosen

    def _run(self) -> None:
        """HiGHS fixes the number of its threads at the first solve in each of ours, and refuses
        models that ask for another. So that is undone around our solves, for the caller's own."""
        highspy.Highs.resetGlobalScheduler(True)
        try:
            self._highs.run()
        finally:
            highspy.Highs.resetGlobalScheduler(True)

    def _require(self, *accepted: highspy.HighsModelStatus) -> None:
        status = self._highs.getModelStatus()
        if status not in accepted:
            raise SolverError(
                f"The solver HiGHS stopped with “{self._highs.modelStatusToString(status)}”, so "
                "there is no answer. Try again with a smaller k or a smaller instance."
            )
