"""The deletion process on a study's tree: along its run, over many runs, and on average."""

import time
from collections.abc import Sequence

from cacap_core.analysis.deletion import Deletion, delete
from cacap_core.analysis.futures import Account, Futures
from cacap_core.model.budget import Budget
from cacap_core.study.study import Study

RUNS = 1000
PATIENT_SECONDS = 40
_FEW_TERMINALS = 9  # past this, nearly every run needs LPs of its own
_QUICK_WORK = 300  # LPs


def deletions(study: Study) -> list[Deletion]:
    """Each iteration of the study's run, as the analysis sees it."""
    study.require_lp()
    steiner, witness, run = study.steiner, study.witness(), study.run()
    return study.remember(
        ("deletion", study.settings), lambda budget: list(delete(steiner, witness, run, budget))
    )


def this_run(study: Study) -> Account:
    """The account of the study's run."""
    steps = deletions(study)
    draws = sum(step.iteration.solution.value / step.iteration.solution.mass for step in steps)
    rent = {v: step.time for step in steps for v in step.deleted}
    return Account(len(study.run().nodes), draws, rent)


def average_run(study: Study) -> Account | None:
    """The exact average over all runs, if that takes only a moment."""
    if len(study.steiner.terminals) > _FEW_TERMINALS:
        return None
    steiner, witness, k = study.steiner, study.witness(), study.k
    return study.remember(
        ("average run", study.settings),
        lambda budget: Futures(steiner, witness, k, budget).average(_QUICK_WORK),
    )


def many_runs(study: Study) -> Sequence[Account]:
    """The runs with the seeds 0, 1, …: `RUNS` of them, or as many as `PATIENT_SECONDS` allow."""
    steiner, witness, k = study.steiner, study.witness(), study.k

    def compute(budget: Budget) -> list[Account]:
        futures, runs = Futures(steiner, witness, k, budget), list[Account]()
        start = time.monotonic()
        while len(runs) < RUNS and (used := (time.monotonic() - start) / PATIENT_SECONDS) < 1:
            budget.report(f"Run {len(runs) + 1:,}", max(used, len(runs) / RUNS))
            runs.append(futures.run(len(runs)))
        return runs

    return study.remember(("many runs", study.settings), compute)
