"""The whole argument: each step with this instance's numbers, leading to its chapter."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from cacap_core.algorithms.rounding.guarantee import GAMMA, restriction_factor
from cacap_core.algorithms.witness.leaf_adjacent import leaf_adjacent_witness, without_terminal
from cacap_core.algorithms.witness.score import harmonic, harmonic_sum
from cacap_core.model.errors import LimitError
from cacap_core.model.words import count, number
from cacap_core.scene.frames import Panel, Row, Story, Table
from cacap_core.scene.items import edge, node
from cacap_core.scene.stage import Stage
from cacap_core.story.problem.phrases import guarantee_remark, optimum_name, unit
from cacap_core.story.proof.claims import claim, decimal
from cacap_core.study import Study
from cacap_core.study.experiments import restricted

_ACROSS = 4


@dataclass(frozen=True)
class _Step:
    name: str
    value: str
    caption: str
    leads_to: str  # a chapter, or else a page


def _lp_steps(study: Study, best: int) -> Iterator[_Step]:
    k, factor = study.k, restriction_factor(study.k, len(study.steiner.terminals))
    allowed = f"at most {number(factor)} · OPT at k = {k}"
    try:
        cost = restricted(study).cost
        yield _Step(
            "k-restricted tree",
            str(cost),
            f"Theorem 6: built from small components, the tree costs {allowed}:"
            f" {claim(cost, factor * best)}.",
            "restriction",
        )
    except LimitError:
        yield _Step(
            "k-restricted tree",
            "too large",
            f"Theorem 6: built from small components, the tree costs {allowed}. Here it is too"
            " large to compute.",
            "restriction",
        )
    try:
        value = study.lp().value
        yield _Step(
            "LP",
            number(value),
            f"Theorem 7: the LP can buy that tree, so it too costs {allowed}:"
            f" {claim(value, factor * best)}.",
            "restriction",
        )
    except LimitError as error:
        yield _Step(
            "LP", "too large", f"Theorem 7: the LP too costs {allowed}. {error}", "restriction"
        )


def _steps(study: Study) -> Iterator[_Step]:
    steiner, witness, best = study.steiner, study.witness(), len(study.chosen())
    k, size = study.k, len(steiner.terminals)
    factor, total = restriction_factor(k, size), harmonic_sum(witness.terminal_w().values())
    yield _Step(
        "Reduction",
        f"OPT = {best}",
        f"Theorems 4 and 5: {count(len(steiner.node_names), unit(study.instance))} and {size}"
        f" terminals form a Steiner instance with the same {optimum_name(study)}, {best}. Click any"
        " step to open its chapter.",
        "reduce",
    )
    yield from _lp_steps(study, best)
    yield _Step(
        "Deletion process",
        f"Σ H(w) = {decimal(total)}",
        "Lemmas 1 and 2: each iteration pays for what is left of the optimal tree, and a node"
        f" lasts H(w) on average. So the expected cost is at most {number(factor)} ·"
        f" {decimal(total)} = {decimal(factor * total)}.",
        "deletion",
    )
    yield _Step(
        "Witness tree",
        f"average {decimal(witness.average)}",
        f"Theorem 8: Algorithm 2 keeps the average of H(w) below {float(GAMMA)} on every tree."
        f" Here: {claim(witness.average, GAMMA, strict=True)}.",
        "induction",
    )
    yield _Step(
        "Theorems 9, 1 and 2",
        f"≤ {decimal(GAMMA * factor)} · OPT",
        "Theorem 9 multiplies the two factors. With a large enough k that gives 1.892 for CacAP"
        f" and 1-Node-CAP (Theorems 1 and 2). {guarantee_remark(k, size)}",
        "restriction",
    )
    applies = not without_terminal(steiner, study.chosen())
    average = leaf_adjacent_witness(steiner, study.chosen()).average if applies else None
    yield _Step(
        "Leaf-adjacent case",
        f"average {decimal(average)}" if average else "does not apply",
        "Theorems 3 and 10: if every Steiner node has a terminal, the average is at most H(3) ="
        " 11/6. "
        + (
            f"Here: {claim(average, harmonic(3))}."
            if average
            else "Here some node of the optimum has none."
        ),
        "leaf-adjacent",
    )
    yield _Step(
        "The limits",
        f"H(3) = {decimal(harmonic(3))}",
        "Theorem 11: witness trees can never prove a ratio below H(3). And §6.2 shows that"
        " Algorithm 2's own trees cannot get there.",
        "limits",
    )


def chain_story(study: Study) -> Story:
    """One frame for each step."""
    steps, stage = list(_steps(study)), Stage()
    row, column = np.divmod(np.arange(len(steps)), _ACROSS)
    at = np.column_stack([np.where(row % 2, _ACROSS - 1 - column, column) * 1.8, row * 1.2])
    stage.panels = (
        Panel("chain", "From links to a ratio", (-0.4, -0.3, at[:, 0].max() + 0.4, 1.5), 1.0, 1.5),
    )
    stage.chapter = "The chain"
    for i, step in enumerate(steps):
        action = ("open", step.leads_to)
        stage.put(
            {f"c{i}": node("chain", at[i], "steiner", step.name, badge=step.value, action=action)}
        )
        if i:
            stage.put(
                {
                    f"c{i}in": edge(
                        "chain", f"c{i - 1}", f"c{i}", "flow" if i < len(steps) - 2 else "covers"
                    )
                }
            )
    for i, step in enumerate(steps):
        stage.flash({f"c{i}": {"role": "active"}})
        rows = [
            Row((s.name,), [f"c{j}"], i == j, action=("open", s.leads_to))
            for j, s in enumerate(steps)
        ]
        stage.snap(step.caption, table=Table((), rows, "The steps"), tag=step.leads_to)
    legend = {"steiner": "step", "flow": "leads to", "covers": "goes further"}
    return Story("The chain", (), stage.frames, legend, credit=study.instance.credit)
