"""The end of a lesson: one stage, task by task, on an instance that a seed has made.

>>> [task.activity["kind"] for task in practice("problem", seed=0)]
['choose', 'number', 'buy']
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import combinations, pairwise
from random import Random
from string import ascii_lowercase

from cacap_core.algorithms.relaxation.solution import TOLERANCE
from cacap_core.analysis.competition import competing_nodes
from cacap_core.instances.generators import generate
from cacap_core.model.errors import SolverError
from cacap_core.model.instance import Instance
from cacap_core.study import Settings, Study
from cacap_core.teaching.tasks import TASKS
from cacap_core.teaching.tasks.task import Task
from cacap_core.teaching.tasks.witness import forks

_MOST_TRIES = 5000


def _lettered(instance: Instance, letters: str = ascii_lowercase) -> Instance:
    name = dict(zip(instance.nodes, letters, strict=False))
    edges, links = (
        [sorted((name[u], name[v])) for u, v in pairs] for pairs in (instance.edges, instance.links)
    )
    return Instance.of(edges, links, problem=instance.problem, nodes=name.values())


def _network(rng: Random) -> Study | None:
    """A tree in which some links are worth buying and others are not."""
    study = Study(_lettered(generate("tree", 8, 6, rng.getrandbits(32))), Settings(guided=True))
    links, degrees = len(study.instance.links), [d for _, d in study.instance.graph().degree]
    lines = study.steiner.adjacent.sum() / links / (links - 1)
    fine = links == 6 and max(degrees) == 3 and 0.4 < lines < 0.7
    return study if fine and study.optimum().cost == 3 else None


def _fractional(rng: Random) -> Study | None:
    """Links in a ring through the leaves, which the LP mixes in unequal amounts."""
    tree = _lettered(generate("tree", 9, 0, rng.getrandbits(32)))
    leaves = [v for v, degree in tree.graph().degree if degree == 1]
    if len(leaves) != 6:
        return None
    rng.shuffle(leaves)
    ring = [tuple(sorted(pair)) for pair in pairwise([*leaves, leaves[0]])]
    chords = [pair for pair in combinations(sorted(leaves), 2) if pair not in ring]
    instance = Instance.of(tree.edges, sorted([*ring, rng.choice(chords)]))
    study = Study(instance, Settings(guided=True))
    solution = study.lp()
    mixed = 3 <= len(solution.x) <= 5 and abs(solution.mass - 1) > TOLERANCE
    unequal = max(solution.x.values()) - min(solution.x.values()) > TOLERANCE
    first = solution.rounds[0]
    return study if mixed and unequal and first.cuts and len(first.x) <= 5 else None


def _tree(rng: Random) -> Study | None:
    """A tree with two forks, at one of which the paths differ in weight."""
    shape = _lettered(generate("tree", 9, 0, rng.getrandbits(32)), "ABCDEFGJK")
    study = Study(replace(shape, links=(), problem="witness"))
    witness = study.witness()
    long = any(len(witness.path(u)) > 2 for u in forks(witness))
    fine = len(forks(witness)) == 2 and long and competing_nodes(witness)
    return study if fine and max(witness.w.values()) <= 4 else None


@dataclass(frozen=True)
class _Stage:
    draw: Callable[[Random], Study | None]  # an instance, or None if that one does not suit
    tasks: tuple[str, ...]


STAGES = {
    "problem": _Stage(_network, ("cut-nodes", "pieces", "fewest-links")),
    "reduction": _Stage(_network, ("covers", "adjacent", "terminals", "connect")),
    "lp": _Stage(_fractional, ("component-cost", "violated", "exits", "lp-value")),
    "rounding": _Stage(_fractional, ("chance", "draw-cost", "new-price", "rent")),
    "witness": _Stage(_tree, ("weight", "lightest", "lightest", "w", "average")),
    "budget": _Stage(_tree, ("saving", "extra-rent", "own-rent")),
}


def fresh(stage: str, seed: int) -> Study:
    """The first random instance for this seed that suits the stage."""
    rng = Random(f"{stage} {seed}")
    for _ in range(_MOST_TRIES):
        if study := STAGES[stage].draw(rng):
            return study
    raise SolverError("No instance to practise on was found. Upgrade highspy, and try again.")


def practice(stage: str, seed: int) -> list[Task]:
    """The stage's tasks on a fresh instance. Paths are marked from the bottom up."""
    study, tasks = fresh(stage, seed), []
    names = STAGES[stage].tasks
    waiting = []
    if "lightest" in names:
        waiting = sorted(forks(study.witness()), key=study.witness().rooted.depth.__getitem__)
    for name in names:
        tasks.append(TASKS[name](study, waiting.pop() if name == "lightest" else ""))
    return tasks
