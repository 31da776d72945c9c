"""Algorithm 2 as frames: final-components, weights, lightest paths, and contraction."""

from cacap_core.algorithms.witness.witness_tree import FinalComponent
from cacap_core.analysis.competition import competing_nodes
from cacap_core.instances import gallery
from cacap_core.model.words import natural
from cacap_core.scene.items import Change, Changes, position, tint
from cacap_core.scene.pictures.copies import View
from cacap_core.scene.pictures.tree import TreePicture
from cacap_core.scene.stage import Stage
from cacap_core.scene.text.pieces import Text, joined
from cacap_core.scene.text.prose import Prose, Words
from cacap_core.story.problem.phrases import unit
from cacap_core.story.witness.choice import Contest, tell_choice
from cacap_core.story.witness.setting import Setting
from cacap_core.study import Study


def why_nothing_competes(study: Study) -> Text:
    """The sentence for a witness tree without competing paths."""
    witness = study.witness()
    forks = any(len(witness.rooted.children[u]) > 1 for u in witness.marked)
    case = "ties" if forks else "no_fork" if witness.marked else "all_final"
    return Prose("witness").say(f"no_contest.{case}", unit=unit(study.instance))


class AlgorithmTeller:
    """The frames leave T on the stage, with its marked edges and its witness edges."""

    def __init__(self, stage: Stage, setting: Setting) -> None:
        self.stage, self.setting, self.prose = stage, setting, setting.prose
        self.witness, self.picture, self.names = setting.witness, setting.picture, setting.names

    def tell(self) -> None:
        """All final-components, and then on another tree what this one cannot show."""
        stage, picture, witness = self.stage, self.picture, self.witness
        # Before there are witness edges, subtrees of one shape are all alike.
        bare = TreePicture(witness.tree, picture.root, self.names) if picture.folded else picture
        stage.panels, stage.chapter = self.setting.beside_network(bare.panel), "Algorithm 2"
        stage.put(bare.items())
        folded = Text()
        if bare.folded:
            most = max(size for _, size in bare.folded.copies.values())
            folded = self.prose.say("final.folded", copies=most)
        words = self.prose.step("final", final=len(witness.tree.final), folded=folded)
        stage.snap(words, id="final", kind="step")
        stage.panels = self.setting.beside_network(picture.panel)
        stage.put(picture.items())
        if witness.components:
            self._split()
        for place, part in enumerate(witness.components):
            if not part.is_single_edge:
                self._algorithm(place, part)
        self._on_another_tree()

    def _split(self) -> None:
        stage, picture, parts = self.stage, self.picture, self.witness.components
        for i, part in enumerate(parts):
            stage.flash({f"T{i}": picture.shade([part.root, *part.nodes], tint(i))})
        stage.snap(
            self.prose.step("split" if len(parts) > 1 else "whole", parts=len(parts)),
            id="components",
            kind="step" if len(parts) > 1 else None,
        )
        if edges := [part.edges[0] for part in parts if part.is_single_edge]:
            stage.put(picture.arcs(edges))
            stage.flash(picture.arcs(edges, "witness-active"))
            stage.snap(
                self.prose.step("single", edges=len(edges)),
                id="single",
                kind="step",
                legend={"witness-active": "witness edge"},
            )

    def _algorithm(self, place: int, part: FinalComponent) -> None:
        stage, picture, witness = self.stage, self.picture, self.witness
        leaves = sorted(
            (v for v in part.nodes if v not in witness.marked), key=witness.rank.__getitem__
        )
        inner = [u for u in reversed(part.nodes) if u in witness.marked]
        repeat = stage.is_repeat(tuple(sorted(witness.degree(u) for u in inner)))
        if len(witness.components) > 1:
            stage.put({"part": picture.shade([part.root, *part.nodes], tint(place))})
        if not picture.crowded:
            stage.flash(picture.badges({v: f"#{i + 1}" for i, v in enumerate(leaves)}))
        words = self.prose.step(
            "order", top=self.names.link(part.root), leaves=self.names.links(leaves)
        )
        stage.snap(words, 0, id="order", repeat=repeat, kind="lead-up")
        weighed = inner if picture.crowded else part.nodes
        for v in weighed:
            stage.change(picture.id(v), badge=str(witness.weight[v]))
        stage.snap(
            _weights(self.setting, max(inner, key=witness.degree)),
            1,
            repeat=repeat,
            id="weights",
            kind="step",
        )
        for u in sorted(natural(inner), key=lambda u: -witness.rooted.depth[u]):
            tell_choice(stage, self.setting, u)
        stage.layer("close-up", {})
        stage.remove("part")
        stage.panels = self.setting.beside_network(picture.panel)
        for v in weighed:
            stage.change(picture.id(v), badge=None)
        self._contract(part, inner, repeat)

    def _contract(self, part: FinalComponent, inner: list[str], repeat: bool) -> None:
        stage, picture, witness = self.stage, self.picture, self.witness
        for u in inner:
            at = position(picture.place[witness.leaf[u]])
            stage.flash({picture.id(u): {**at, "role": "gone", "label": ""}})
        arcs = picture.arcs(part.edges)
        for u in part.nodes:
            above = witness.rooted.parent[u]
            if witness.marked.get(above) != u:
                bend = arcs[picture.arc(witness.leaf[above], witness.leaf[u])]["bend"]
                change = Change(u=picture.id(above), v=picture.id(u), role="witness", bend=bend)
                stage.flash({picture.edge(above, u): change})
        stage.show_instead(
            *(
                View(panel, {})
                for panel in self.setting.beside_network(picture.panel.titled("T, contracted"))
            )
        )
        stage.snap(
            self.prose.step("contract", edges=len(part.edges)),
            3,
            repeat=repeat,
            id="contract",
            kind="step",
            legend={"marked": "", "witness": "unmarked edge, now a witness edge"},
        )
        stage.put(arcs)
        edges = [joined(" to ", self.names.links(pair)) for pair in part.edges]
        stage.snap(self.prose.step("edges", edges=edges), 3, repeat=repeat, id="edges", kind="step")

    def _on_another_tree(self) -> None:
        """Unless a longer path has won here, the gallery's tree shows one that does."""
        stage, witness, study = self.stage, self.witness, self.setting.study
        contested = competing_nodes(witness)
        if any(Contest(self.setting, u).shorter for u in contested):
            return
        stage.chapter = "Lightest, not shortest"
        if not contested:
            sentence = why_nothing_competes(study)
            stage.snap(
                self.prose.step("no_contest", sentence=sentence), id="no-contest", kind="example"
            )
        other = Setting(study.with_instance(gallery.example("lightest-path").instance))
        picture, weight = other.picture, other.witness.weight
        contest = next(c for u in other.witness.marked if (c := Contest(other, u)).shorter)
        view = View(picture.panel, picture.items()).with_changes(
            picture.badges(
                {
                    v: weight[v]
                    for v in (*other.witness.marked, *(path[-1] for path in contest.paths.values()))
                }
            )
        )
        if not contested:
            stage.show_instead(view.copy("aside-", "Another tree"))
            stage.snap(
                _weights(other, contest.winner, aside=True), 1, id="aside-weights", kind="example"
            )
            stage.show_instead(
                view.with_changes(contest.on(picture, False, sums=False)).copy(
                    "aside-", "Another tree"
                )
            )
            words = other.prose.step(
                "compare", node=Text.of(other.names.link(contest.u)), paths=len(contest.children)
            )
            stage.snap(words, 2, id="aside-compare", kind="example", table=contest.table(False))
        stage.show_instead(
            view.with_changes(contest.on(picture, True)).copy("aside-", "Another tree")
        )
        stage.snap(
            contest.verdict(aside=True), 2, table=contest.table(True), id="lightest", kind="example"
        )
        if not witness.marked:
            marked: Changes = {
                picture.edge(*pair): {"role": "marked"} for pair in other.witness.marked.items()
            }
            done = View(picture.panel, picture.items()).with_changes(
                marked, picture.arcs(other.witness.edges)
            )
            stage.show_instead(done.copy("aside-", "Another tree"))
            stage.snap(self.prose.step("contracted_aside"), 3, id="aside-contract", kind="example")


def _weights(setting: Setting, u: str, aside: bool = False) -> Words:
    witness, node = setting.witness, setting.names.introduced(u)
    return setting.prose.step(
        "weights", aside=aside, node=node, degree=witness.degree(u), weight=witness.weight[u]
    )
