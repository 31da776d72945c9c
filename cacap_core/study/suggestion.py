"""A small change to an instance, after which Algorithm 2's paths compete.

They compete on the tree and the root that the commands use, and so on the app's as well.

>>> star = Instance.of([("hub", v) for v in "abcdef"], map(tuple, "ad be cf ab".split()))
>>> len(suggest(Study(star)).instance.links)
5
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice

from cacap_core.algorithms.witness.tree import tree_as_given
from cacap_core.analysis.competition import competing_nodes, competition_by_root
from cacap_core.analysis.competition.grafts import Graft, grafted, network_grafts, tree_grafts
from cacap_core.analysis.competition.relink import changes, relinked
from cacap_core.analysis.competition.room import FEWEST_PIECES, has_room, pieces_of
from cacap_core.model import limits
from cacap_core.model.budget import Budget
from cacap_core.model.errors import InfeasibleError, InputError, SolverError
from cacap_core.model.feasibility import require_network
from cacap_core.model.instance import Instance
from cacap_core.study.changes import changes_in_words
from cacap_core.study.memory import private_memory
from cacap_core.study.newcomers import fresh_names, outermost_first, placed
from cacap_core.study.settings import uses
from cacap_core.study.study import Study

MOST_NEW_NODES = 10
_SITES = 6
_GRAFTS_PER_SIZE = 3
_MOST_GRAFTS = 12


@dataclass(frozen=True)
class Suggestion:
    """The changed instance, and a sentence for each kind of change. No sentence, no change."""

    instance: Instance
    changes: tuple[str, ...]


@uses()
def suggest(study: Study) -> Suggestion:
    """Change links where that is enough, and else add a few nodes. The settings play no part."""
    instance = study.given
    if instance.problem == "steiner":
        raise InputError(
            "A suggestion changes links, and a Steiner instance has none. Choose the node or the "
            "edge problem, or draw a tree for the witness problem."
        )
    instance.require_written_out()
    if not instance.nodes:
        raise InputError("There is no node yet. Draw a network first, or open an example.")
    if instance.has_links and len(instance.nodes) > 1:
        require_network(replace(instance, problem="edge"))  # connected, but it may be tiny
    plain = study.with_instance(instance)
    if _competes(plain):
        return Suggestion(instance, ())
    optimum = _optimum(plain)

    def compute(budget: Budget) -> Instance:
        budget.report("Looking for a small change")
        bare = replace(instance, name="", credit="", notes=())
        for changed in _networks(bare, optimum, budget) if bare.has_links else _trees(bare, budget):
            limits.require_at_most(len(changed.nodes), limits.MAX_NODES, "nodes")
            limits.require_at_most(len(changed.links), limits.MAX_LINKS, "links")
            if _competes(Study(changed, memory=private_memory(budget))):
                return changed
        raise SolverError(
            "The search found no small change after which paths compete. Try with fewer links, or "
            "on a smaller network."
        )

    found = study.remember(("suggestion", instance.positions), compute)
    changed = replace(found, name=instance.name, credit=instance.credit).tagged_like(instance)
    return Suggestion(changed, changes_in_words(instance, changed))


def _optimum(study: Study) -> tuple[int, ...]:
    """The links of an optimum; none for a network that is infeasible, or too small to have one."""
    if not study.instance.has_links or len(study.instance.nodes) < 3:
        return ()
    try:
        return study.optimum().nodes
    except InfeasibleError:
        return ()


def _competes(study: Study) -> bool:
    if study.instance.has_links and not _optimum(study):
        return False
    return bool(competing_nodes(study.witness()))


def _networks(network: Instance, optimum: tuple[int, ...], budget: Budget) -> Iterator[Instance]:
    """Networks with links on which paths compete, in order of their number of new nodes."""
    if len(network.nodes) >= FEWEST_PIECES and has_room(network):
        links = relinked(network, budget, optimum)
        if links:
            yield replace(network, links=links)
    pieces = pieces_of(network) if network.edges else int(network.problem == "edge")
    sites, tries = outermost_first(network)[:_SITES], _MOST_GRAFTS
    for number in range(max(1, FEWEST_PIECES - pieces), MOST_NEW_NODES + 1):
        grafts = network_grafts(network, fresh_names(network.nodes, number), sites)
        roomy = (graft for graft in grafts if has_room(grafted(network, graft)))
        found: list[tuple[Instance, Graft]] = []
        for graft in islice(roomy, min(tries, _GRAFTS_PER_SIZE)):
            tries -= 1
            larger = grafted(network, graft)
            if links := relinked(larger, budget, optimum, effort=0.4):
                found.append((replace(larger, links=links), graft))
                if not changes(network.links, links)[0]:
                    break
        found.sort(key=lambda entry: changes(network.links, entry[0].links))
        yield from (placed(larger, graft) for larger, graft in found)


def _trees(tree: Instance, budget: Budget) -> Iterator[Instance]:
    """Trees with a root from which paths compete. Four new nodes are enough for any tree."""
    sites = outermost_first(tree)[: max(2, 1000 // len(tree.nodes))]
    for number in range(5):
        names = fresh_names(tree.nodes, number)
        for graft in tree_grafts(tree, names, sites) if names else [[]]:
            budget.tick()
            larger = grafted(tree, graft)
            by_root = competition_by_root(tree_as_given(larger))
            if not by_root.get(tree.root or next(iter(by_root))):
                larger = replace(larger, root=max(by_root, key=by_root.__getitem__))
            if any(by_root.values()):
                yield placed(larger, graft)
