"""The exercises with a typed answer that the server checks, by computing on the instance."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction

from cacap_core.algorithms.reduction.blocks import Blocks
from cacap_core.algorithms.witness.score import harmonic
from cacap_core.instances.families import layered
from cacap_core.model.errors import InputError
from cacap_core.model.feasibility import uncrossed_cut
from cacap_core.model.words import count, exactly, listing, natural
from cacap_core.story.problem.phrases import failure
from cacap_core.study import Study
from cacap_core.teaching.numbers import is_right_number, parse_number


@dataclass(frozen=True)
class Verdict:
    """Whether an answer is right, and why."""

    right: bool
    words: str


def _number(answer: str) -> float:
    if (number := parse_number(answer)) is None:
        raise InputError(f"“{answer[:40]}” is not a number. Type one such as 3, 0.25, 1/4 or 25%.")
    return number


def _numeric(answer: str, value: float | Fraction, what: str) -> Verdict:
    given = _number(answer)
    if is_right_number(given, float(value)):
        return Verdict(True, f"{what} is {exactly(value)}.")
    return Verdict(False, f"{what} is {'larger' if value > given else 'smaller'} than that.")


def _tags(study: Study) -> dict[str, str]:
    """Each link's name under its tag, in upper and in lower case."""
    names = study.reduction.steiner.node_names if study.instance.has_links else ()
    tags = {study.instance.tag(i): name for i, name in enumerate(names)}
    return tags | {tag.lower(): name for tag, name in tags.items()}


def _chosen(answer: str, names: tuple[str, ...], tags: Mapping[str, str] | None = None) -> set[str]:
    """The names in a list. A link is typed as its tag, or as its ends with a hyphen."""

    def key(name: str) -> str:
        return "-".join(sorted(part.strip() for part in re.split("[-–—]", name)))

    known = {tag: name for tag, name in (tags or {}).items() if name in names}
    known |= {key(name): name for name in names}
    typed = [word for word in re.split(r"[,;]", answer) if word.strip()]
    typed = [part for word in typed for part in ([word] if key(word) in known else word.split())]
    if not typed:
        raise InputError(f"There is no answer yet. Type some of {listing(names, 12)}, with commas.")
    for word in typed:
        if key(word) not in known:
            raise InputError(
                f"“{word[:40]}” is none of {listing(names, 12)}. Type some of these, with commas."
            )
    return {known[key(word)] for word in typed}


def link_named(study: Study, name: str) -> str:
    """The Steiner node with this name or tag, or the link with these ends."""
    return min(_chosen(name, study.reduction.steiner.node_names, _tags(study)))


def _same_set(given: set[str], wanted: set[str], what: str) -> Verdict:
    if wrong := given - wanted:
        return Verdict(False, f"Not among {what}: {listing(natural(wrong))}.")
    if missing := len(wanted - given):
        return Verdict(False, f"Those are right, but {what} include {missing} more.")
    return Verdict(True, f"Those are all {what}.")


def _cut_nodes(study: Study, answer: str, _: str) -> Verdict:
    structure = study.reduction.structure
    if not isinstance(structure, Blocks):
        raise InputError(
            "This exercise needs an instance of the node problem. Mend the lesson file."
        )
    return _same_set(
        _chosen(answer, study.instance.nodes), set(structure.tree.cut_nodes), "the cut nodes"
    )


def _fewest_links(study: Study, answer: str, _: str) -> Verdict:
    names = study.steiner.node_names
    chosen = tuple(map(names.index, _chosen(answer, names, _tags(study))))
    if cut := study.instance.has_links and uncrossed_cut(study.instance, study.links(chosen)):
        return Verdict(False, f"{failure(cut)}.")
    if not study.steiner.connects(chosen):
        return Verdict(False, "Some terminals are still apart.")
    fewest = len(chosen) <= study.optimum().cost
    return Verdict(
        fewest,
        f"That is a solution of size {len(chosen)}, and"
        f" {'none is' if fewest else 'there is one that is'} smaller.",
    )


def _adjacent(study: Study, answer: str, about: str) -> Verdict:
    steiner = study.reduction.steiner
    row = steiner.adjacent[steiner.node_names.index(link_named(study, about))]
    wanted = {name for name, near in zip(steiner.node_names, row, strict=True) if near}
    return _same_set(
        _chosen(answer, steiner.node_names, _tags(study)), wanted, f"the neighbours of {about}"
    )


def _lp_value(study: Study, answer: str, _: str) -> Verdict:
    return _numeric(answer, study.lp().value, f"At k = {study.k} the LP value")


def _draw_cost(study: Study, answer: str, _: str) -> Verdict:
    solution = study.lp()
    return _numeric(
        answer,
        solution.value / (solution.mass or 1),
        "The expected cost of the first sampled component",
    )


def _w(study: Study, answer: str, about: str) -> Verdict:
    w = study.witness().w
    return _numeric(answer, w[min(_chosen(about, tuple(w), _tags(study)))], f"w({about})")


def _average(study: Study, answer: str, _: str) -> Verdict:
    return _numeric(answer, study.witness().average, "The average of H(w)")


def fan_outs_in(text: str) -> tuple[int, ...]:
    """The numbers in '9, 5, 4' or '9·5·4'."""
    if not re.fullmatch(r"\s*\d{1,4}([\s,;·x×*.]+\d{1,4})*\s*", text):
        raise InputError(
            f"“{text[:40]}” is not a list of fan-outs. Type whole numbers, such as 3, 2, 2."
        )
    return tuple(map(int, re.findall(r"\d+", text)))


def _layers_above_h3(study: Study, answer: str, about: str) -> Verdict:
    tree = layered(fan_outs_in(answer))
    average, size = study.with_instance(tree).witness().average, len(tree.nodes)
    if about and size > _number(about):
        return Verdict(False, f"That tree has {count(size, 'node')}, which is more than {about}.")
    above = average > harmonic(3)
    return Verdict(
        above,
        f"On its {size} nodes the average is {float(average):.4f},"
        f" {'above' if above else 'not above'} H(3) = {float(harmonic(3)):.4f}.",
    )


CHECKS: dict[str, Callable[[Study, str, str], Verdict]] = {
    "cut-nodes": _cut_nodes,
    "fewest-links": _fewest_links,
    "adjacent": _adjacent,
    "lp-value": _lp_value,
    "draw-cost": _draw_cost,
    "w": _w,
    "average": _average,
    "layers-above-h3": _layers_above_h3,
}
