"""What the chapters of the witness story share: T, the witness tree, and the words for them."""

from functools import cached_property

from cacap_core.algorithms.rounding.guarantee import restriction_factor
from cacap_core.algorithms.witness.tree import SteinerTree
from cacap_core.model.weight import PAPERS, Weight
from cacap_core.scene.items import Changes, Items, changed
from cacap_core.scene.names import Names
from cacap_core.scene.pictures.copies import View
from cacap_core.scene.pictures.tree import TreePicture
from cacap_core.scene.text.pieces import Target, Text
from cacap_core.scene.text.prose import Prose
from cacap_core.study import Study

BESIDE = "W-"  # before the ids of the witness tree, where it has a panel of its own
REGIONS = ("region-0", "region-1", "region-2", "region-3")


class Setting:
    """A study's witness tree, with its pictures and its words."""

    def __init__(self, study: Study, rule: Weight = PAPERS) -> None:
        self.study, self.rule = study, rule
        self.witness, self.names = study.witness(rule), Names(study.reduction)
        self.tree, self.rooted = self.witness.tree, self.witness.rooted
        self.picture = TreePicture(self.tree, self.rooted.root, self.names, self.witness.edges)
        path = Target(["path"], "red")
        self.prose = Prose("witness", unit=study.instance.unit, path=path, rule=str(rule))

    def entry(self, key: str) -> str:
        """The key of a text that has another wording for a weight of the user's."""
        return key if self.rule.is_papers else f"own_{key}"

    def marked(self) -> View:
        """T with all its marked edges."""
        view = View(self.picture.panel, self.picture.items())
        return view.with_changes(self.picture.marks(self.witness.marked, "marked"))

    def marked_paths(self) -> Changes:
        """Each longest marked path, shaded."""
        marked = self.witness.marked
        tops = [
            u for u in self.rooted.order if u in marked and marked.get(self.rooted.parent[u]) != u
        ]
        return {
            f"marked-path{i}": self.picture.shade(self.witness.path(u), REGIONS[i % len(REGIONS)])
            for i, u in enumerate(tops)
        }

    @cached_property
    def contracted(self) -> TreePicture:
        """The witness tree, laid out as a tree of its own."""
        final = tuple(v for v in self.tree.nodes if v in self.tree.final)
        tree = SteinerTree(final, self.witness.edges, self.tree.terminals_at)
        return TreePicture(tree, self.rooted.root, self.names)

    def witness_tree(self) -> View:
        """`contracted`, to stand beside T. A witness edge lights its arc in T, if that is drawn."""
        tree = self.contracted
        items: Items = {id: item for id, item in tree.items().items() if item["type"] == "node"}
        items |= {
            id: changed(arc, {"bend": 0}) for id, arc in tree.arcs(self.witness.edges).items()
        }
        return View(tree.panel, items).copy(BESIDE, "The witness tree W")

    @property
    def has_room_for_both(self) -> bool:
        """Whether the witness tree stands beside T. If not, it is drawn as arcs in T."""
        return bool(self.witness.marked) and not self.picture.crowded

    def factor_remark(self) -> Text:
        """What a small k adds to the bound."""
        factor = restriction_factor(self.study.k, len(self.study.steiner.terminals))
        return self.prose.say("harmonic.factor", factor=factor) if factor > 1 else Text()
