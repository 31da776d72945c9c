"""The line that sums a what-if up: what was edited, and each number before and after.

>>> from dataclasses import replace
>>> from cacap_core.instances.gallery import example
>>> from cacap_core.study.settings import Before, Settings
>>> old = example("every-stage").instance
>>> new = replace(old, links=old.links[:3] + old.links[4:]).tagged_like(old)
>>> difference_of(Study(new, Settings(before=Before(old, Settings())))).edit
'Without L4'
"""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import zip_longest

from cacap_core.model.difference import only_in
from cacap_core.model.errors import InfeasibleError, InputError
from cacap_core.model.instance import Instance
from cacap_core.model.words import dash, listing, natural, number
from cacap_core.study import Study
from cacap_core.study.numbers import Numbers, numbers_of
from cacap_core.study.settings import RULE, RUN, uses

_MOST_NAMED = 3
_NONE = "none"  # stands for each number of an instance that has no solution


@dataclass(frozen=True)
class Difference:
    """`numbers` has a name, its value before, and its value after. `run` is about the draws."""

    edit: str
    numbers: tuple[tuple[str, str, str], ...]
    run: str


@uses(*RUN, *RULE)
def difference_of(study: Study, must_run: bool = False) -> Difference | None:
    """None unless a what-if has changed more than positions."""
    before = study.before
    if not before or before.instance.fingerprint == study.instance.fingerprint:
        return None
    sides = [_numbers(side, must_run) for side in (before, study)]
    known = [side for side in sides if side]
    has_runs = all(side.cost is not None for side in known)
    ks = dict.fromkeys(str(side.k) for side in known)
    at_k = "" if all(side.k >= side.terminals for side in known) else f" (k = {' → '.join(ks)})"
    shown: dict[str, Callable[[Numbers], str]] = {
        "OPT" if all(side.is_proved for side in known) else "Best found": lambda n: str(n.opt)
    }
    if has_runs:
        shown[f"LP{at_k}"] = lambda n: number(n.lp or 0)
        shown["Run’s cost"] = lambda n: str(n.cost)
    shown["Average of H(w)"] = lambda n: f"{float(n.average):.4f}" if n.average else _NONE
    old, new = sides
    numbers = tuple(
        (name, show(old) if old else _NONE, show(new) if new else _NONE)
        for name, show in shown.items()
    )
    run = (
        _about_the_run(before, study) if has_runs and old and new and old.cost and new.cost else ""
    )
    return Difference(_edit(before.given, study.given), numbers, run)


def _numbers(study: Study, must_run: bool) -> Numbers | None:
    try:
        return numbers_of(study, must_run)
    except (InputError, InfeasibleError):
        return None


def _about_the_run(before: Study, after: Study) -> str:
    def purchases(study: Study) -> list[object]:
        """What each iteration joins, and what it buys for that."""
        run, names = study.run(), study.steiner.node_names
        return [
            (draw.joins, {names[v] for v in step.nodes})
            for draw, step in zip(run.draws, run.iterations, strict=True)
        ]

    for i, (old, new) in enumerate(zip_longest(purchases(before), purchases(after)), start=1):
        if old != new:
            return f"The run first differs in iteration {i}."
    return "The run is the same."


def _edit(before: Instance, after: Instance) -> str:
    struck, added = _named(before, after), _named(after, before)
    moved = [tag for tag in struck if tag in added]
    phrases = [
        phrase.format(listing(names, _MOST_NAMED))
        for phrase, names in (
            ("without {}", [name for name in struck if name not in moved]),
            ("with {}", [name for name in added if name not in moved]),
            ("with {} moved", moved),
        )
        if names
    ]
    if after.root and after.root != before.root:
        phrases.append(f"with the root {after.root}")
    if turned := {*before.final, *before.terminals} ^ {*after.final, *after.terminals}:
        kept = natural(turned.intersection(before.nodes, after.nodes))
        phrases += [f"with {listing(kept, _MOST_NAMED)} changed"] * bool(kept)
    words = ", ".join(phrases) or "after the edit"
    return words[0].upper() + words[1:]


def _named(instance: Instance, other: Instance) -> list[str]:
    """What only `instance` has. The edges at such a node go without saying."""
    own = only_in(instance, other)
    edges = (instance.edges[i] for i in own.edges)
    return [
        *(f"node {v}" for v in own.nodes),
        *(f"edge {dash(edge)}" for edge in edges if not set(edge) & set(own.nodes)),
        *map(instance.tag, own.links),
    ]
