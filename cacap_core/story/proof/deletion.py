"""The story of the deletion process, on the same run as the Round page."""

from cacap_core.algorithms.witness.score import harmonic, harmonic_sum
from cacap_core.analysis.deletion import Deletion, delete
from cacap_core.model.words import count, dash, listing, number, percent
from cacap_core.scene.frames import Row, Story, Table
from cacap_core.scene.items import group
from cacap_core.scene.pictures.steiner import SteinerPicture, component_name, steiner_size
from cacap_core.scene.pictures.terminal_tree import with_terminals
from cacap_core.scene.pictures.tree import TreePicture
from cacap_core.scene.stage import Stage, too_large
from cacap_core.story.proof.claims import claim, decimal
from cacap_core.study import Study

CODE = (
    "Algorithm 1 draws a component C",
    "mark |C| − 1 witness edges that C replaces",
    "delete v from T once all of W(v) is marked",
    "T and the drawn components stay connected",
)


def deletion_story(study: Study) -> Story:
    """Lemmas 1 and 2."""
    witness, run = study.witness(), study.run()
    steps = study.remember(
        ("deletion", study.settings),
        lambda budget: list(delete(study.steiner, witness, run, budget)),
    )
    result = (
        f"Lemma 2 held in {sum(step.spanning for step in steps)} of"
        f" {count(len(steps), 'iteration')}."
    )
    return too_large("The deletion process", steiner_size(study.reduction), result) or _Teller(
        study
    ).story(steps)


class _Teller:
    def __init__(self, study: Study) -> None:
        self.study, self.witness = study, study.witness()
        self.pairs, self.w = self.witness.terminal_edges(), self.witness.terminal_w()
        self.left = SteinerPicture(study.reduction, "Algorithm 1", study.run().nodes)
        self.right = TreePicture(
            self.witness.tree, self.witness.rooted.root, self.left.names, panel="tree", fold=False
        )
        self.stage = Stage()
        self.lifetime: dict[str, float] = {}

    def story(self, steps: list[Deletion]) -> Story:
        stage, steiner = self.stage, self.study.steiner
        panel, items = with_terminals(self.right, steiner.terminal_names, self.pairs)
        stage.panels = (self.left.panel, panel.titled("The optimal tree T, with its witness tree"))
        stage.chapter = "Start"
        stage.put(items)
        for v, w in self.w.items():
            stage.change(self.right.id(v), badge=str(w))
        stage.layer("instance", self.left.backdrop(steiner))
        stage.snap(
            "Each LP costs about as much as what is left of the optimal tree T. So the analysis "
            "watches T wear away. A node stays while one of its w witness edges is unmarked.",
            tag="start",
        )
        stage.chapter = "Iterations"
        for place, step in enumerate(steps):
            self._iteration(place, step)
        self._lifetimes()
        legend = {
            "focus": "drawn component",
            "witness-active": "marked now",
            "witness-marked": "marked",
        }
        legend |= dict.fromkeys(("idle", "active", "flow-active", "tree"), "")
        return Story(
            "The deletion process", CODE, stage.frames, legend, credit=self.study.instance.credit
        )

    def _iteration(self, place: int, step: Deletion) -> None:
        stage, drawn, repeat = self.stage, step.iteration, place >= 4
        instance, mass = drawn.solution.instance, drawn.solution.mass
        name = component_name(instance, drawn.component)
        ends = [f"treet{t}" for t in drawn.component.terminals]

        def show() -> Table:
            stage.flash(self.left.component(instance, drawn.component, drawn.nodes, "focus"))
            stage.flash({"drawn": group("tree", ends, "focus")})
            rows = (
                Row((dash(self.pairs[e]), percent(p)), [f"W{e}"]) for e, p in step.chance.items()
            )
            return Table.of(("unmarked edge", "chance"), rows, f"1/M = {percent(1 / mass)}")

        stage.layer("instance", self.left.backdrop(instance))
        stage.snap(
            f"Iteration {place + 1} draws {name}. Before the draw, with M = Σx = {number(mass)},"
            " every unmarked edge had a chance of at least 1/M to be marked (Lemma 1):"
            f" {claim(1 / mass, min(step.chance.values()))}.",
            0,
            table=show(),
            repeat=repeat,
        )
        for e in step.marked:
            stage.change(f"W{e}", role="witness-marked")
            stage.flash({f"W{e}": {"role": "witness-active"}})
        show()
        options = (
            Row(
                (listing(dash(self.pairs[e]) for e in sorted(b)), percent(p)),
                [f"W{e}" for e in b],
                b == step.marked,
            )
            for b, p in step.options.items()
        )
        stage.snap(
            f"{name} joins its terminals, so {count(len(step.marked), 'witness edge')} can go: "
            f"{listing(dash(self.pairs[e]) for e in sorted(step.marked))}. Lemma 1's distribution "
            f"gave this set the chance {percent(step.options[step.marked])}.",
            1,
            table=Table.of(("edges to mark", "chance"), options),
            repeat=repeat,
            tag=None if place else "mark",
        )
        self._delete(step, repeat)

    def _delete(self, step: Deletion, repeat: bool) -> None:
        stage, gone = self.stage, {self.right.id(v) for v in step.deleted}
        self.lifetime |= dict.fromkeys(step.deleted, step.time)
        for id, item in stage.items().items():
            if id in gone:
                stage.change(id, role="deleted", badge=None)
            elif (
                item["type"] == "edge" and item["role"] == "tree" and gone & {item["u"], item["v"]}
            ):
                stage.change(id, role="faint")
        drawn = step.iteration
        stage.layer(
            "instance",
            self.left.backdrop(drawn.solution.instance.contract(drawn.component, drawn.nodes)),
        )
        outcome = (
            f"No unmarked edge needs {listing(self.left.names.labels(step.deleted), 4)} any more:"
            f" deleted at time Σ 1/M = {decimal(step.time)}."
            if step.deleted
            else "Every node of T is still needed by an unmarked edge."
        )
        verdict = "connect" if step.spanning else "FAIL to connect"
        left = len(self.w) - len(self.lifetime)
        rest = f"with {count(left, 'node')} of T" if left else "on their own"
        stage.snap(
            f"{outcome} Lemma 2, checked: the drawn components {verdict} all terminals {rest}.",
            2 if step.deleted else 3,
            repeat=repeat,
        )

    def _lifetimes(self) -> None:
        self.stage.chapter = "Lifetimes"
        rows = (
            Row(
                (self.left.names.label(v), decimal(time), decimal(harmonic(self.w[v]))),
                [self.right.key(v)],
            )
            for v, time in self.lifetime.items()
        )
        self.stage.snap(
            f"T is gone. In this run its nodes lived for {decimal(sum(self.lifetime.values()))} in "
            "all. Lemma 1 bounds only the mean over runs, by Σ H(w) = "
            f"{decimal(harmonic_sum(self.w.values()))}: the chart below tests that.",
            table=Table.of(("node", "lifetime", "H(w)"), rows),
            tag="lifetimes",
        )
