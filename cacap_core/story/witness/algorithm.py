"""Algorithm 2 as frames: final-components, weights, lightest paths, and contraction."""

from cacap_core.model.words import natural, short
from cacap_core.scene.addresses import Ids
from cacap_core.scene.items import Items, changed, tint
from cacap_core.scene.pictures.copies import View
from cacap_core.scene.pictures.tree import TreePicture
from cacap_core.scene.stage import Stage
from cacap_core.scene.text.pieces import Number, Text
from cacap_core.scene.text.prose import Words
from cacap_core.story.witness.choice import tell_choice
from cacap_core.story.witness.details import edge_in_tree
from cacap_core.story.witness.setting import REGIONS, Setting


def weights_of(setting: Setting, aside: bool = False) -> tuple[View, Words]:
    """T with its weights, and the words for the node with the most neighbours."""
    witness, picture = setting.witness, setting.picture
    weighed = witness.marked if picture.crowded else witness.rooted.parent
    view = View(picture.panel, picture.items())
    view = view.with_changes({picture.id(v): {"badge": short(witness.weight[v])} for v in weighed})
    u = max(natural(witness.marked), key=witness.degree)
    node, degree = setting.names.link(u), witness.degree(u)
    key, weight = setting.entry("weights"), Number(short(witness.weight[u]))
    return view, setting.prose.step(key, aside=aside, node=node, degree=degree, weight=weight)


class AlgorithmTeller:
    """All final-components go through each line of Algorithm 2 together."""

    def __init__(self, stage: Stage, setting: Setting) -> None:
        self.stage, self.setting, self.prose = stage, setting, setting.prose
        self.witness, self.picture, self.names = setting.witness, setting.picture, setting.names

    def tell(self) -> None:
        """The frames leave T on the stage, with its marked edges."""
        stage, picture = self.stage, self.picture
        self._final()
        stage.panels = (picture.panel,)
        stage.layer("T", picture.items())
        self._split()
        if self.witness.marked:
            view, words = weights_of(self.setting)
            stage.show_instead(view)
            stage.snap(words, 1, id="weights", numbered=False, kind="step")
            self._mark()
            self._contract()
            self._edges()

    def _final(self) -> None:
        # Before there are witness edges, subtrees of one shape are all alike.
        stage, picture, tree = self.stage, self.picture, self.witness.tree
        bare = TreePicture(tree, picture.root, self.names) if picture.folded else picture
        stage.panels, stage.chapter = (bare.panel,), "Algorithm 2"
        stage.layer("T", bare.items())
        folded = Text()
        if bare.folded:
            most = max(size for _, size in bare.folded.copies.values())
            folded = self.prose.say("final.folded", copies=most)
        root = self.names.link(picture.root)
        words = self.prose.step("final", final=len(tree.final), root=root, folded=folded)
        stage.snap(words, id="final", kind="step")

    def _split(self) -> None:
        stage, picture, parts = self.stage, self.picture, self.witness.components
        if len(parts) == 1:
            stage.retire("components", "final")
        elif parts:
            for i, part in enumerate(parts):
                stage.flash({f"T{i}": picture.shade([part.root, *part.nodes], tint(i))})
            stage.snap(self.prose.step("split", parts=len(parts)), id="components", kind="step")
        if edges := [part.edges[0] for part in parts if part.is_single_edge]:
            stage.flash(picture.arcs(edges))
            stage.snap(self.prose.step("single", edges=len(edges)), id="single", kind="step")

    def _mark(self) -> None:
        """Release 45fed78 weighed and contracted each final-component in frames of its own."""
        stage, witness, released = self.stage, self.witness, Ids()
        for part in (part for part in witness.components if not part.is_single_edge):
            for id in ("order", "weights"):
                stage.retire(released.new(id), "weights")
            inner = natural(u for u in part.nodes if u in witness.marked)
            for u in sorted(inner, key=lambda u: -witness.rooted.depth[u]):
                tell_choice(stage, self.setting, u)
            for id in ("contract", "edges"):
                stage.retire(released.new(id), id)
        stage.layer("close-up", {})
        stage.panels = (self.picture.panel,)

    def _contract(self) -> None:
        stage, edges = self.stage, len(self.witness.edges)
        stage.flash(self.setting.marked_paths())
        stage.snap(
            self.prose.step("paths"),
            3,
            id="paths",
            numbered=False,
            kind="step",
            legend={"marked": ""},
        )
        stage.layer("T", self._contracted())
        stage.flash(self.setting.marked_paths())
        stage.show_instead(
            View(self.setting.contracted.panel.titled("T, contracted: the witness tree W"), {})
        )
        legend = dict.fromkeys(REGIONS, "was a marked path") | {"marked": ""}
        stage.snap(
            self.prose.step("contract", edges=edges),
            3,
            id="contract",
            numbered=False,
            kind="step",
            legend=legend,
        )
        stage.layer("T", self.setting.marked().items)

    def _contracted(self) -> Items:
        """T with each node at its leaf's place in the witness tree, so that it glides there."""
        witness, picture, places = self.witness, self.picture, self.setting.contracted.items()
        items: Items = {}
        for v in witness.tree.nodes:
            items[picture.id(v)] = places[picture.id(witness.leaf[v])]
            if v in witness.marked:
                items[picture.id(v)] = changed(items[picture.id(v)], {"role": "gone", "label": ""})
                items[picture.id(v)].pop("copies", None)
        whole = picture.items()
        for v, parent in witness.rooted.parent.items():
            role = "marked" if witness.marked.get(parent) == v else "witness"
            items[picture.edge(parent, v)] = changed(whole[picture.edge(parent, v)], {"role": role})
        return items

    def _edges(self) -> None:
        """The witness edge with the longest path."""
        stage, setting = self.stage, self.setting
        pair = max(self.witness.edges, key=lambda pair: len(self.witness.rooted.path(*pair)))
        if setting.has_room_for_both:
            stage.show_instead(setting.witness_tree(), View(self.picture.panel, {}))
        stage.flash(edge_in_tree(setting, pair))
        first, second = self.names.links(pair)
        words = self.prose.step("edges", first=first, second=second)
        stage.snap(words, 3, id="edges", numbered=False, kind="step")
