"""The single edits of a drawn tree that raise the score most. The drawing keeps its names."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from itertools import count, islice

from cacap_core.algorithms.witness.algorithm2 import build_witness
from cacap_core.algorithms.witness.tree import tree_as_given
from cacap_core.algorithms.witness.witness_tree import Witness
from cacap_core.hunt.edits import MOST_LISTED, Advice, copies_of
from cacap_core.model import limits
from cacap_core.model.budget import Budget
from cacap_core.model.instance import Instance, Pair
from cacap_core.model.weight import PAPERS, Weight

Variants = list[tuple[str, Instance]]


def best_drawn_edits(
    instance: Instance, witness: Witness, budget: Budget, rule: Weight = PAPERS
) -> list[Advice]:
    """Try each edit at one node of each kind. `witness` is Algorithm 2 on the instance."""
    instance, found = replace(instance, root=witness.rooted.root), dict[float, Advice]()
    nodes = one_of_each_kind(witness)
    for i, v in enumerate(nodes):
        budget.report("Trying every single edit", i / len(nodes))
        for variants in _edits_at(v, instance, witness):
            tried = [Advice(words, after, _average(after, rule)) for words, after in variants]
            best = max(tried, key=lambda advice: advice.average)
            if best.average > float(witness.average):
                found.setdefault(best.average, best)  # edits that score alike are listed once
    return [found[average] for average in sorted(found, reverse=True)[:MOST_LISTED]]


def _average(instance: Instance, rule: Weight) -> float:
    witness = build_witness(tree_as_given(instance), instance.root, instance.order, rule)
    return float(witness.average)


def one_of_each_kind(witness: Witness) -> list[str]:
    """Two nodes are of a kind if their subtrees, their w and the kinds of their parents agree."""
    rooted, numbers = witness.rooted, dict[Hashable, int]()
    shape: dict[str, int] = {}
    for u in reversed(rooted.order):
        below = tuple(sorted(shape[child] for child in rooted.children[u]))
        shape[u] = numbers.setdefault((u in witness.rank, below), len(numbers))
    kind, first = {rooted.root: -1}, dict[int, str]()
    for u, parent in rooted.parent.items():
        kind[u] = numbers.setdefault((kind[parent], shape[u], witness.w[u]), len(numbers))
        first.setdefault(kind[u], u)
    return [rooted.root, *first.values()]


def _edits_at(v: str, instance: Instance, witness: Witness) -> Iterator[Variants]:
    rooted = witness.rooted
    below, parent = rooted.below(v), rooted.parent.get(v)
    if parent is not None or len(below) == 1:
        most = 1 if parent is None else 7  # the root must stay a leaf
        yield [
            (f"Add {copies_of(n, 'leaf')} to {v}", _grown(instance, v, n))
            for n in range(1, most + 1)
        ]
    if parent is None:
        return
    if len(below) == 1:
        yield [(f"Make {v} the root", replace(instance, root=v))]
    else:
        final = [u for u in instance.final if u != v] + [v] * (v not in instance.final)
        words = f"Make {v} {'final' if v in final else 'not final'}"
        yield [(words, replace(instance, final=tuple(final)))]
    if parent != rooted.root:
        what = f"the leaf {v}" if len(below) == 1 else f"{v} with its subtree"
        yield [(f"Delete {what}", instance.restricted_to(set(instance.nodes) - set(below)))]
        if len(below) > 1 and len(instance.nodes) + len(below) <= limits.MAX_NODES:
            yield [(f"Give {parent} another copy of {what}", _copied(instance, witness, below))]


def _fresh_names(instance: Instance, number: int) -> list[str]:
    taken = set(instance.nodes)
    return list(islice((name for i in count(1) if (name := f"n{i}") not in taken), number))


def _with(instance: Instance, edges: Sequence[Pair], final: Sequence[str] = ()) -> Instance:
    """The second end of each edge is a new node."""
    nodes = (*instance.nodes, *(new for _, new in edges))
    return replace(
        instance, nodes=nodes, edges=(*instance.edges, *edges), final=(*instance.final, *final)
    )


def _grown(instance: Instance, v: str, leaves: int) -> Instance:
    return _with(instance, [(v, leaf) for leaf in _fresh_names(instance, leaves)])


def _copied(instance: Instance, witness: Witness, subtree: list[str]) -> Instance:
    twin = dict(zip(subtree, _fresh_names(instance, len(subtree)), strict=True))
    parents = [witness.rooted.parent[u] for u in subtree]
    edges = [(twin.get(p, p), twin[u]) for p, u in zip(parents, subtree, strict=True)]
    return _with(instance, edges, [twin[u] for u in instance.final if u in twin])
