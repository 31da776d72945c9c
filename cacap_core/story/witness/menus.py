"""What the Witness page offers around its story: other trees, roots and orders, and a way to a
tree on which paths compete."""

from dataclasses import dataclass

from cacap_core.analysis.competition import competing_nodes
from cacap_core.model.words import natural
from cacap_core.scene.names import Names
from cacap_core.story.witness.weights import why_nothing_competes
from cacap_core.study import Study, TreeChoice
from cacap_core.study.settings import TREE, uses
from cacap_core.study.study import leaf_order


@dataclass(frozen=True)
class Menus:
    """`leaves` and `final` give each name its label. A given tree has no other trees or links."""

    shown: TreeChoice | None
    trees: tuple[TreeChoice, ...]
    chosen: tuple[int, ...]
    offered: tuple[str, ...]  # a line for each Steiner node
    leaves: dict[str, str]
    final: dict[str, str]
    order: tuple[str, ...]


@uses(*TREE)
def menus(study: Study) -> Menus:
    """The choices beside the study's tree."""
    tree, names = study.tree(), Names(study.reduction)
    leaves, final = ({v: names.label(v) for v in vs} for vs in (tree.leaves(), natural(tree.final)))
    order = tuple(v for v in leaf_order(study) if v in final)
    if study.instance.problem == "witness":
        return Menus(None, (), (), (), leaves, final, order)
    offered = tuple(names.tip(v).replace(": link", "") for v in range(len(names.number)))
    chosen = tuple(sorted(study.chosen()))
    return Menus(study.tree_choice(), study.trees(), chosen, offered, leaves, final, order)


@uses(*TREE)
def root_in_use(study: Study) -> str:
    """The root of Algorithm 2."""
    return study.witness().rooted.root


@uses(*TREE)
def lack_of_competition(study: Study) -> tuple[str, bool] | None:
    """Why no paths compete, and whether they do on the default tree. None if they compete."""
    if competing_nodes(study.witness()):
        return None
    default = study.with_settings(tree=None, root=None, order=())
    return str(why_nothing_competes(study)), bool(competing_nodes(default.witness()))
