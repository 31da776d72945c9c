"""What all stories of a reduction share: the task, Definition 3, and the result."""

from contextlib import suppress

import numpy as np

from cacap_core.algorithms.reduction import Reduction, reduce
from cacap_core.model.errors import InputError
from cacap_core.scene.frames import Story
from cacap_core.scene.items import Changes, group
from cacap_core.scene.pictures.network import is_crowded, shortest_first
from cacap_core.scene.pictures.steiner import SteinerPicture
from cacap_core.scene.stage import Stage
from cacap_core.scene.text.prose import Prose


def _safe_choice(reduction: Reduction) -> list[int]:
    """A solution with no link to spare, if there is one. In a crowd it is made of short links."""
    instance, steiner = reduction.instance, reduction.steiner
    size = len(steiner.node_names)
    has_a_crowd = instance.has_links and is_crowded(instance, size)
    liked = shortest_first(instance) if has_a_crowd else range(size)
    return sorted(steiner.prune(liked)) if steiner.connects(range(size)) else []


class ReduceTeller:
    """On its own, it tells of an instance that is a Steiner instance already."""

    def __init__(self, reduction: Reduction, prose: Prose | None = None) -> None:
        self.reduction, self.instance = reduction, reduction.instance
        self.steiner, self.size = reduction.steiner, len(reduction.steiner.node_names)
        self.feasible, self.safe = self.steiner.connects(range(self.size)), _safe_choice(reduction)
        safe_before: list[int] = []
        with suppress(InputError):
            safe_before = _safe_choice(reduce(self.instance.before)) if self.instance.before else []
        self.right = SteinerPicture(reduction, featured=self.safe, featured_before=safe_before)
        self.names, self.stage, self.prose = self.right.names, Stage(), prose or Prose("reduce")

    def story(self) -> Story:
        """The given instance, checked against Definition 3."""
        stage, prose, steiner = self.stage, self.prose, self.steiner
        stage.panels, stage.chapter = (self.right.panel,), "Steiner graph"
        stage.put(self.right.whole())
        given = prose.say(f"given.{self.instance.problem}")
        stage.snap(prose.step("given", given=given), id="network", kind="step")
        self.definition()
        stage.chapter = "Result"
        if not self.feasible:
            rows, nodes = min(steiner.pieces(steiner.unbought), key=lambda piece: piece[0].sum())
            apart = [f"t{t}" for t in np.flatnonzero(rows)] + [
                f"s{v}" for v in np.flatnonzero(nodes)
            ]
            stage.flash({"apart": group("steiner", apart, "cut")})
            first, second = self.names.terminals([int(rows.argmax()), int(rows.argmin())])
            words = prose.step(
                "infeasible", first=first, second=second, cure=prose.say("infeasible.given")
            )
        elif len(steiner.terminals) < 2:
            words = prose.step("nothing")
        else:
            words = prose.step("result_given", terminals=len(steiner.terminals))
        stage.snap(words, id="result", kind="step")
        return Story("Definition 3", (), stage.frames, credit=self.instance.credit)

    @property
    def clique_size(self) -> int:
        """The most links of a clique that a step joins by all their lines."""
        return 12 if self.right.outline.whole else 6

    def stress_links(self, links: list[int]) -> Changes:
        """Changes that stress these links wherever they are drawn."""
        return {f"s{v}": {"role": "active"} for v in links}

    def definition(self) -> None:
        """Definition 3, at the terminal with the most neighbours."""
        stage, prose, names, touches = self.stage, self.prose, self.names, self.steiner.touches
        if not touches.any():
            return
        stage.chapter = "Result"
        t = int(touches.sum(1).argmax())
        near, terminal = np.flatnonzero(touches[t]).tolist(), names.terminal(t)
        stage.flash(self.right.lines([(f"t{t}", f"s{v}") for v in near], "joined"))
        stage.flash(self.right.lines(self.right.among(near[: self.clique_size]), "new"))
        stage.flash(self.stress_links(near))
        cause = prose.say(
            f"definition.{self.instance.problem if names.tagged else 'given'}", terminal=terminal
        )
        words = prose.step(
            "definition",
            terminal=terminal,
            near=names.links(near),
            cause=cause,
            unit=self.instance.unit,
        )
        legend = {"joined": "", "active": "", "link-active": "", "new": "the clique"}
        stage.snap(words, id="definition", kind="lead-up", legend=legend)
        stage.retire("clique", "definition")
