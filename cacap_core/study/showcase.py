"""Random instances with something to show: competing paths, and if possible a fractional LP.

Chance alone hardly ever gives either. So a small random core with a fractional LP value is joined
to a random network, and the links for the rest are chosen as for a suggestion.

>>> instance = showcase("tree", 9, 8, seed=1)
>>> len(instance.nodes), bool(competing_nodes(Study(instance).witness()))
(9, True)
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, islice, pairwise
from random import Random

from cacap_core.algorithms.relaxation.solution import TOLERANCE
from cacap_core.analysis.competition import competing_nodes
from cacap_core.analysis.competition.padding import padded
from cacap_core.analysis.competition.relink import relinked
from cacap_core.analysis.competition.room import FEWEST_PIECES, has_room
from cacap_core.instances.candidates import links_by_rule
from cacap_core.instances.generators import generate
from cacap_core.model import limits
from cacap_core.model.budget import Budget
from cacap_core.model.connectivity.leaves import leaf_groups
from cacap_core.model.instance import Instance
from cacap_core.model.words import count, natural
from cacap_core.study.memory import private_memory
from cacap_core.study.settings import Settings
from cacap_core.study.study import Study

_CORE_NODES = {"tree": 8, "blocks": 8, "cactus": 7}
_BESIDE_CORE = 5  # the fewest other nodes on which paths can compete
_CORE_DRAWS = 300
_NETWORK_DRAWS = 600
_ATTEMPTS = 20
_ATTEMPTS_FOR_BETTER = 4
_LARGEST_WITH_LP = 24  # nodes; past this the LP is too slow to choose by, and k is small anyway
_EFFORT = 0.15
_SPARE_LINKS = 4  # so that there is a choice


def showcase(
    family: str, nodes: int, links: int, seed: int, budget: Budget | None = None
) -> Instance:
    """A feasible instance of a family of `generate`, with at least `links` links if they fit.

    If paths do not compete on it, its `notes` say why.
    """
    plain = generate(family, nodes, links, seed)
    fewest = FEWEST_PIECES + (plain.problem == "node")
    if nodes < fewest:
        return replace(
            plain,
            notes=(f"Paths cannot compete on {nodes} nodes. They need at least {fewest}.",),
        )
    if nodes > limits.MAX_DRAWN:
        note = f"Past {limits.MAX_DRAWN} nodes no paths are drawn, so none were made to compete."
        return replace(plain, notes=(note,))
    budget, rng = budget or Budget(), Random(f"{family} {nodes} {seed}")
    wanted = min(links, len(plain.links))
    merits: dict[Instance, tuple[int, bool]] = {}
    for attempt, start in enumerate(islice(_starts(family, nodes, rng, budget), _ATTEMPTS)):
        budget.report("Drawing random instances", attempt / _ATTEMPTS)
        needed = relinked(start, budget, effort=_EFFORT)
        offered = needed and padded(replace(start, links=needed), wanted, rng, budget)
        if offered:
            instance = replace(start, links=offered, name=plain.name)
            merits |= _merit(instance, budget)
        hope = (2, True) if start.links else (0, True)  # without a core, a fraction is pure luck
        if merits and (max(merits.values()) >= hope or attempt + 1 >= _ATTEMPTS_FOR_BETTER):
            break
    if merits := merits or _merit(plain, budget):
        return max(merits, key=merits.__getitem__)
    note = (
        f"No instance with {nodes} nodes and {count(len(plain.links), 'link')} was found on which "
        "paths compete. Ask for fewer links, or for more nodes."
    )
    return replace(plain, notes=(note,))


def with_links_to_show(network: Instance, budget: Budget) -> Instance:
    """A network that has no links, with enough for a solution. If it can, its paths compete."""
    if FEWEST_PIECES <= len(network.nodes) <= _LARGEST_WITH_LP and has_room(network):
        needed = relinked(network, budget, effort=_EFFORT)
        offered = needed and padded(
            replace(network, links=needed), len(needed) + _SPARE_LINKS, Random(0), budget
        )
        if offered:
            return replace(network, links=offered)
    return links_by_rule(network, "auto", 0)


def _merit(instance: Instance, budget: Budget) -> dict[Instance, tuple[int, bool]]:
    """How fractional the LP is, and whether the commands' tree competes. Empty if none does."""
    study = _study(instance, budget)
    if not study.optimum().cost or not competing_nodes(study.witness()):
        return {}
    plainly = competing_nodes(study.with_settings(guided=False).witness())
    fractional = _fractionality(study) if len(instance.nodes) <= _LARGEST_WITH_LP else 0
    return {instance: (fractional, bool(plainly))}


def _study(instance: Instance, budget: Budget) -> Study:
    return Study(instance, Settings(guided=True), private_memory(budget))


def _fractionality(study: Study) -> int:
    """2 if the first LP's value is no whole number, 1 if only some x is none, and else 0."""
    solution = study.lp()
    if abs(solution.value - round(solution.value)) > TOLERANCE:
        return 2
    return int(any(abs(x - round(x)) > TOLERANCE for x in solution.x.values()))


def _starts(family: str, nodes: int, rng: Random, budget: Budget) -> Iterator[Instance]:
    """Networks with room for competition, each with the links of a fractional core if one fits."""
    fits = _CORE_NODES[family] + _BESIDE_CORE <= nodes <= _LARGEST_WITH_LP
    core = _fractional_core(family, rng, budget) if fits else None
    for _ in range(_NETWORK_DRAWS):
        budget.tick()
        size = nodes - len(core.nodes) + 1 if core else nodes
        rest = replace(generate(family, size, 0, rng.getrandbits(32)), links=())
        network = _joined(core, rest, rng) if core else rest
        # A graph of blocks should show a cycle, if it can afford one.
        too_plain = family == "blocks" and nodes > FEWEST_PIECES + 1 and len(network.edges) < nodes
        roomy = has_room(_with_stand_in(rest)) if core else has_room(network)
        if roomy and not too_plain:
            yield network


def _fractional_core(family: str, rng: Random, budget: Budget) -> Instance | None:
    """Rings of links through all leaves have many optima, which the LP can mix."""
    for _ in range(_CORE_DRAWS):
        shape = "cactus" if family == "cactus" else "tree"
        network = generate(shape, _CORE_NODES[family], 0, rng.getrandbits(32))
        leaves = [group[0] for group in leaf_groups(network)]
        if len(leaves) != 5:
            continue
        rng.shuffle(leaves)
        ring = list(pairwise([*leaves, leaves[0]]))
        chords = [(u, v) for u, v in combinations(leaves, 2) if not {(u, v), (v, u)} & set(ring)]
        core = replace(network, links=(*ring, *rng.sample(chords, rng.randint(0, 1))))
        if _fractionality(_study(core, budget)) == 2:
            return core
    return None


def _with_stand_in(rest: Instance) -> Instance:
    """The rest with one more leaf at its first node, which stands for the core."""
    stem = [(rest.nodes[0], "core")] * (2 if rest.problem == "edge" else 1)
    return Instance.of([*rest.edges, *stem], problem=rest.problem)


def _joined(core: Instance, rest: Instance, rng: Random) -> Instance:
    """The first node of `rest` becomes an inner node of the core. The names are dealt anew."""
    names = [f"v{i + 1}" for i in range(len(core.nodes) + len(rest.nodes) - 1)]
    dealt = iter(rng.sample(names, len(names)))
    graph, leaves = core.graph(), {group[0] for group in leaf_groups(core)}
    joint = rng.choice([v for v in graph if v not in leaves and leaves & set(graph[v])])
    first = {v: next(dealt) for v in core.nodes}
    second = {rest.nodes[0]: first[joint]} | {v: next(dealt) for v in rest.nodes[1:]}
    edges = [(first[u], first[v]) for u, v in core.edges]
    edges += [(second[u], second[v]) for u, v in rest.edges]
    links = [natural((first[u], first[v])) for u, v in core.links]
    return Instance.of(edges, links, problem=core.problem, nodes=names)
