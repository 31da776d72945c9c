"""The results of each stage in the user's own names. The commands print these."""

import math
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from numbers import Real
from typing import Any

import networkx as nx

from cacap_core.algorithms.exact.optimum import DEFAULT_SECONDS
from cacap_core.algorithms.witness.leaf_adjacent import leaf_adjacent_witness
from cacap_core.algorithms.witness.witness_tree import Witness
from cacap_core.analysis.best import best_by_contraction
from cacap_core.export.notebook import Player
from cacap_core.export.page import story_page
from cacap_core.export.seen import Seen
from cacap_core.formats.attributed import from_networkx
from cacap_core.instances.candidates import links_by_rule
from cacap_core.model import limits
from cacap_core.model.arguments import seed_of, whole, wrong
from cacap_core.model.errors import InputError
from cacap_core.model.instance import Instance, Pair, name_of, require_instance
from cacap_core.model.weight import weight_of
from cacap_core.model.words import listing, natural
from cacap_core.scene.depth import DEPTHS, indexes_at
from cacap_core.scene.layout.graphs import network_layout
from cacap_core.scene.pictures.network import network_size
from cacap_core.story.index import CHAPTERS, STORIES
from cacap_core.study import Settings, Study


@dataclass(frozen=True)
class Choice:
    """Steiner nodes that connect the terminals, and the links they stand for, if there are any."""

    nodes: tuple[str, ...]
    links: tuple[Pair, ...]

    @property
    def cost(self) -> int:
        """How many are bought."""
        return len(self.nodes)


@dataclass(frozen=True)
class Rounding(Choice):
    """The answer of Algorithm 1. `pruned` is what is left without its redundant links."""

    k: int
    lp_value: float
    iterations: int
    pruned: Choice


@dataclass(frozen=True)
class Cheapest(Choice):
    """The cheapest solution found. It is optimal if `proved`."""

    proved: bool


@dataclass(frozen=True)
class WitnessTree:
    """A tree on the final nodes, its w-values, and the average of H(w).

    `tree` holds the edges of the Steiner tree T, and `root` is None where none is needed.
    """

    edges: tuple[Pair, ...]
    w: Mapping[str, int]
    average: Fraction
    tree: tuple[Pair, ...] = ()
    final: tuple[str, ...] = ()
    root: str | None = None


def _study(
    instance: Instance,
    k: Any = None,
    seed: Any = 0,
    root: Any = None,
    weight: Any = None,
    guided: bool = False,
) -> Study:
    """A study of a caller's arguments, once they are checked. An infinite k means |R|."""
    require_instance(instance)
    k = k if k is None or k == math.inf else whole(k, "k")
    root = None if root is None else name_of(root)
    return Study(
        instance, Settings(k, seed_of(seed), root=root, guided=guided, weight=weight_of(weight))
    )


def _named(study: Study, nodes: tuple[int, ...]) -> tuple[tuple[str, ...], tuple[Pair, ...]]:
    links = study.links(nodes) if study.instance.has_links else ()
    return tuple(study.steiner.node_names[v] for v in nodes), tuple(links)


def rounding_of(study: Study) -> Rounding:
    """A study's run, by name."""
    run = study.run()
    pruned = Choice(*_named(study, run.pruned))
    return Rounding(*_named(study, run.nodes), run.k, run.lp_value, len(run.iterations), pruned)


def lp_value(instance: Instance, k: int | None = None) -> float:
    """The optimum of the k-DCR LP. It bounds the optimum from below only if k ≥ |R|."""
    return _study(instance, k).lp().value


def solve(instance: Instance, k: int | None = None, seed: int = 0) -> Rounding:
    """Algorithm 1, verified by the definition. The same arguments give the same answer.

    >>> solve(Instance.of([("a", "b"), ("b", "c")], links=[("a", "c")])).links
    (('a', 'c'),)
    """
    return rounding_of(_study(instance, k, seed))


def optimum(instance: Instance, seconds: float = DEFAULT_SECONDS) -> Cheapest:
    """An optimal solution by integer programming, or the best one found within `seconds`."""
    if not isinstance(seconds, Real):
        raise wrong(seconds, "seconds", "a number")
    study = _study(instance)
    found = study.optimum(seconds)
    return Cheapest(*_named(study, found.nodes), found.proved)


def witness_of(study: Study, leaf_adjacent: bool = False, best: bool = False) -> WitnessTree:
    """One of a study's witness trees, by name."""
    if leaf_adjacent:
        own = leaf_adjacent_witness(study.steiner, study.chosen())
        # T is split at its inner terminals, and each of its edges is a witness edge.
        return WitnessTree(own.edges, own.w, own.average, own.edges, tuple(natural(own.w)))
    tree = study.tree()
    found = best_by_contraction(tree) if best else study.own_witness()
    root = found.rooted.root if isinstance(found, Witness) else None
    final = tuple(natural(tree.final))
    return WitnessTree(found.edges, found.w, found.average, tree.edges, final, root)


def witness_tree(
    instance: Instance, root: str | None = None, weight: str | None = None
) -> WitnessTree:
    """Algorithm 2 on an optimal solution, or on the tree of a `witness` instance.

    `weight` is a formula for the weight of a node of degree d, in place of the paper's "1/d".

    >>> witness_tree(Instance.of([("a", "b"), ("b", "c")], problem="witness")).average
    Fraction(4, 3)
    """
    return witness_of(_study(instance, root=root, weight=weight))


def show(
    instance: "Instance | nx.Graph[Any]",
    story: str = "reduce",
    *,
    k: int | None = None,
    seed: int = 0,
    root: str | None = None,
    height: int = 640,
    depth: str = "reasons",
    weight: str | None = None,
) -> Player:
    """Display a story in a notebook, with no server and no network. The defaults are the app's.

    The stories are `reduce`, `lp`, `round`, `witness`, and the chapters of the proof. With
    `depth="steps"`, the first four start with only what the algorithm does. Only `witness` follows
    a `weight`.

    >>> show(Instance.of([("a", "b"), ("b", "c")], links=[("a", "c")], name="Path"), "lp").title
    'Path: lp'
    """
    tellers = STORIES | CHAPTERS
    if str(story) not in tellers:
        raise InputError(f"“{str(story)[:40]}” is no story. Choose from {listing(tellers, 12)}.")
    if str(depth) not in DEPTHS:
        raise InputError(f"“{str(depth)[:40]}” is no depth. Choose from {listing(DEPTHS)}.")
    if isinstance(instance, nx.Graph):
        instance = from_networkx(instance)
    study = _study(instance, k, seed, root, weight, guided=True)
    with suppress(TypeError, ValueError):
        height = int(height)
    height = whole(height, "height")
    title = f"{instance.name}: {story}" if instance.name else story
    told = tellers[story](study)
    seen = Seen(indexes_at(told, depth)[0], depth=depth)
    player = Player(story_page(told, instance.name, seen), title, height)
    player.display()
    return player


def add_links(instance: Instance, rule: str, seed: int = 0) -> Instance:
    """The instance with more links, by `auto`, `all`, `leaves`, `hops:D`, `nearest:N`, `random:M`.

    Only `auto` always suffices. Its links are short in the picture that cacap draws.

    >>> add_links(Instance.of([("a", "b"), ("b", "c"), ("c", "d")]), "hops:2").links
    (('a', 'c'), ('b', 'd'))
    """
    require_instance(instance)
    placed, rule, seed = instance, str(rule), seed_of(seed)
    if rule.strip() == "auto" and 0 < network_size(instance) <= limits.MAX_DRAWN:
        points = [(x, y) for x, y in network_layout(instance).tolist()]
        placed = replace(instance, positions=tuple(zip(instance.nodes, points, strict=True)))
    return replace(links_by_rule(placed, rule, seed), positions=instance.positions)
