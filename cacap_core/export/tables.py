"""Whole results as tables, which also serve instances too large to draw."""

from dataclasses import dataclass

import numpy as np

from cacap_core.algorithms.witness.score import harmonic_floats
from cacap_core.formats.tables.table import as_csv
from cacap_core.model.words import listing
from cacap_core.scene.names import Names, terminal_name
from cacap_core.study import Study
from cacap_core.study.settings import RULE, RUN, uses


@dataclass(frozen=True)
class DataTable:
    """A titled table."""

    title: str
    head: tuple[str, ...]
    rows: list[tuple[object, ...]]

    def csv(self) -> str:
        """As CSV, with no name as a formula. The byte-order mark tells spreadsheets it is UTF-8."""
        return "\ufeff" + as_csv([self.head, *self.rows])


def _with_tags(table: DataTable, study: Study) -> DataTable:
    """A table whose rows start with a link's name, with a last column for its tag."""
    names = Names(study.reduction)
    if not names.tagged:
        return table
    rows = [(*row, names.label(str(row[0]))) for row in table.rows]
    return DataTable(table.title, (*table.head, "tag"), [*rows])


@uses()
def reduce_tables(study: Study) -> list[DataTable]:
    """The Steiner nodes and the terminals."""
    steiner = study.reduction.steiner
    degrees, rows = steiner.adjacent.sum(1).tolist(), []
    for name, touched, degree in zip(steiner.node_names, steiner.touches.T, degrees, strict=True):
        terminals = ", ".join(steiner.terminal_names[t] for t in np.flatnonzero(touched))
        rows.append((name, terminals, degree))
    members = (listing(group, 12) for group in study.reduction.terminal_members())
    served = zip(steiner.terminal_names, members, steiner.touches.sum(1).tolist(), strict=True)
    unit = study.instance.unit
    bought = DataTable(f"{unit.capitalize()}s", (unit, "terminals", f"adjacent {unit}s"), [*rows])
    return [
        _with_tags(bought, study),
        DataTable("Terminals", ("terminal", "stands for", f"adjacent {unit}s"), [*served]),
    ]


@uses("k")
def lp_tables(study: Study) -> list[DataTable]:
    """The support, and the tight constraints of the solver's model."""
    solution, steiner = study.lp(), study.steiner

    def names(terminals: frozenset[int] | tuple[int, ...]) -> str:
        return ", ".join(steiner.terminal_names[t] for t in sorted(terminals))

    support = [
        (
            names(c.sources),
            names((c.sink,)),
            c.cost,
            round(x, 9),
            ", ".join(steiner.node_names[v] for v in solution.nodes[c]),
        )
        for c, x in solution.x.items()
    ]
    tight = [
        (names(cut), round(y, 9))
        for cut, y in solution.duals.items()
        if sum(x for c, x in solution.x.items() if c.crosses(cut)) < 1 + 1e-6
    ]
    return [
        DataTable(
            "Components in the solution",
            ("sources", "sink", "cost", "x", f"{study.instance.unit}s"),
            [*support],
        ),
        DataTable("Tight constraints", ("U", "dual value"), [*tight]),
    ]


@uses(*RUN)
def round_tables(study: Study) -> list[DataTable]:
    """The iterations, and the answer beside the optimum."""
    run, names = study.run(), study.steiner.node_names
    steps = [
        (
            i + 1,
            round(step.solution.value, 6),
            ", ".join(terminal_name(step.solution.instance, t) for t in step.component.terminals),
            round(step.probability, 6),
            ", ".join(names[v] for v in step.nodes),
        )
        for i, step in enumerate(run.iterations)
    ]
    best = study.optimum()
    sets = (set(run.nodes), set(run.pruned), set(best.nodes))
    bought = [(names[v], *(v in chosen for chosen in sets)) for v in sorted(set().union(*sets))]
    last = "optimum" if best.proved else "best found"
    head = (study.instance.unit, "Algorithm 1", "after pruning", last)
    return [
        DataTable(
            "Iterations", ("iteration", "LP value", "contracted", "chance", "bought"), [*steps]
        ),
        _with_tags(DataTable("Answer", head, [*bought]), study),
    ]


@uses(*RULE)
def witness_tables(study: Study) -> list[DataTable]:
    """Each node's values, and the witness edges."""
    witness = study.own_witness()
    real, harmonic = witness.terminal_w(), harmonic_floats(max(witness.w.values()))
    nodes = [
        (v, v in witness.tree.final, witness.leaf[v], w, round(float(harmonic[w]), 6), real[v])
        for v, w in witness.w.items()
    ]
    return [
        _with_tags(
            DataTable("Nodes", ("node", "final", "l(u)", "w", "H(w)", "w′"), [*nodes]),
            study,
        ),
        DataTable("Witness edges", ("from", "to"), [*witness.edges]),
    ]
