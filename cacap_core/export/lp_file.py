"""The k-DCR LP in the CPLEX LP format, which HiGHS, Gurobi, SCIP and GLPK read."""

import textwrap
from itertools import combinations

from cacap_core.algorithms.relaxation.components import Components
from cacap_core.algorithms.relaxation.solution import Solution
from cacap_core.model.errors import LimitError
from cacap_core.scene.pictures.steiner import component_name, terminal_set
from cacap_core.study.settings import uses
from cacap_core.study.study import Study

_ALL_CUTS_UP_TO = 9  # terminals
_MOST_ENTRIES = 20_000_000


@uses("k")
def study_lp_file(study: Study) -> str:
    """The file of a study's first LP."""
    return lp_file(study.lp(), study.components())


def require_writable(solution: Solution, components: Components) -> None:
    """Refuse an LP whose file would be huge."""
    if len(solution.duals) * components.size > _MOST_ENTRIES:
        raise LimitError("This LP is too large to download as a file. Choose a smaller k.")


@uses("k")
def obstacle_to_file(study: Study) -> str:
    """Why the study's LP cannot be written, if it cannot."""
    try:
        require_writable(study.lp(), study.components())
    except LimitError as error:
        return str(error)
    return ""


def lp_file(solution: Solution, components: Components) -> str:
    """All useful components, with all cuts or the solver's, which give the same value."""
    steiner = solution.instance
    others = [t for t in steiner.terminals if t != steiner.root]
    whole = len(steiner.terminals) <= _ALL_CUTS_UP_TO
    every = (frozenset(u) for size in range(len(others)) for u in combinations(others, size + 1))
    cuts = list(every if whole else solution.duals)
    columns = list(components.useful_components())

    def comment(text: str) -> str:
        return "\\ " + text.encode("ascii", "backslashreplace").decode()[:240]

    def wrapped(text: str) -> str:
        return textwrap.fill(text, 200, initial_indent=" ", subsequent_indent="  ")

    which = (
        "every constraint"
        if whole
        else "the constraints that the solver needed to prove the optimum"
    )
    lines = [comment(f"The {solution.k}-DCR LP, with all useful components and {which}.")]
    for j, component in enumerate(columns):
        lines.append(comment(f"x{j}: {component_name(steiner, component).replace('→', 'to')}"))
    costs = " + ".join(f"{component.cost} x{j}" for j, component in enumerate(columns))
    lines += ["Minimize", wrapped(f"cost: {costs}"), "Subject To"]
    for i, cut in enumerate(cuts):
        leaving = " + ".join(f"x{j}" for j, c in enumerate(columns) if c.crosses(cut))
        lines += [comment(f"U = {terminal_set(steiner, cut)}"), wrapped(f"cut{i}: {leaving} >= 1")]
    return "\n".join([*lines, "End\n"])
