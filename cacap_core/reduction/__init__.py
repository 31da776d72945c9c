"""From any instance to CA-Node-Steiner-Tree (§2.1)."""

from dataclasses import dataclass

from cacap_core.instance import Instance
from cacap_core.reduction import direct
from cacap_core.reduction.blocks import Blocks, reduce_by_blocks
from cacap_core.reduction.definition import kind_of, require_feasible, require_network
from cacap_core.reduction.projections import Projections, reduce_by_projections
from cacap_core.reduction.steiner import Bools, SteinerInstance


@dataclass(frozen=True)
class Reduction:
    """An instance and its Steiner form. Where there are links, Steiner node i is link i."""

    instance: Instance
    kind: str
    steiner: SteinerInstance
    structure: Blocks | Projections | None

    def terminal_members(self) -> list[tuple[str, ...]]:
        """For each terminal, the nodes of the instance that it stands for."""
        structure = self.structure
        if isinstance(structure, Blocks):
            return [structure.private(block) for block in structure.leaves]
        if isinstance(structure, Projections):
            return [structure.cactus.members[node] for node in structure.leaves]
        return [(name,) for name in self.steiner.terminal_names]

    def demands(self) -> list[tuple[Bools, int]]:
        """Sets of Steiner nodes, each with how many of them every solution has at least."""
        return self.structure.demands() if isinstance(self.structure, Blocks) else []

    def require_feasible(self) -> None:
        """Raise `InfeasibleError`, which names the cut, if there is no solution."""
        if self.instance.has_links:
            require_feasible(self.instance)
        elif self.instance.problem == "steiner":
            direct.require_connected_terminals(self.instance)


def reduce(instance: Instance) -> Reduction:
    """Theorems 4 and 5: a set of links is feasible exactly when it connects the terminals.

    >>> star = Instance.of([("hub", v) for v in "abc"], links=["a b".split(), "b c".split()])
    >>> reduce(star).steiner.terminal_names
    ('a', 'b', 'c')
    """
    structure: Blocks | Projections | None = None
    if instance.problem == "steiner":
        steiner = direct.steiner_as_given(instance)
    elif instance.problem == "witness":
        steiner = direct.steiner_of_tree(instance)
    else:
        require_network(instance)
        if instance.problem == "node":
            structure, steiner = reduce_by_blocks(instance)
        else:
            structure, steiner = reduce_by_projections(instance)
    return Reduction(instance, kind_of(instance), steiner, structure)
