"""What the chapters of the witness story share: T beside the user's network."""

from collections.abc import Iterable, Sequence

from cacap_core.algorithms.rounding.guarantee import restriction_factor
from cacap_core.model import limits
from cacap_core.scene.frames import Panel
from cacap_core.scene.items import Changes
from cacap_core.scene.names import Names
from cacap_core.scene.pictures.network import NetworkPicture, network_size
from cacap_core.scene.pictures.tree import TreePicture
from cacap_core.scene.text.pieces import Target, Text
from cacap_core.scene.text.prose import Prose
from cacap_core.story.problem.phrases import unit
from cacap_core.study import Study


class Setting:
    """A study's witness tree, with its pictures and its words."""

    def __init__(self, study: Study) -> None:
        self.study, self.witness, self.names = study, study.witness(), Names(study.reduction)
        self.tree, self.rooted = self.witness.tree, self.witness.rooted
        self.picture = TreePicture(self.tree, self.rooted.root, self.names, self.witness.edges)
        drawn = study.instance.has_links and network_size(study.instance) <= limits.MAX_DRAWN
        self.network: NetworkPicture | None = None
        if drawn:
            self.network = NetworkPicture(study.instance).thinned(study.reduction, study.chosen())
        self.prose = Prose("witness", unit=unit(study.instance), path=Target(["path"], "red"))

    def beside_network(self, *panels: Panel) -> Sequence[Panel]:
        """These panels, after the network's if there is one."""
        return (self.network.panel, *panels) if self.network else panels

    def links_as(self, nodes: Iterable[str], role: str) -> Changes:
        """Changes that give the links behind some nodes of T a role, in the network."""
        numbers = (self.names.number[v] for v in nodes)
        return self.network.links_as(numbers, role) if self.network else {}

    def factor_remark(self, key: str) -> Text:
        """What a small k adds to the rent."""
        factor = restriction_factor(self.study.k, len(self.study.steiner.terminals))
        if factor == 1:
            return Text()
        return self.prose.say(key, factor=factor)
