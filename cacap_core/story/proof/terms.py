"""The terms of Lemmas 4 and 5 as bars. A bar has the key of its term in the prose."""

from collections.abc import Mapping
from fractions import Fraction

from cacap_core.algorithms.rounding.guarantee import GAMMA
from cacap_core.algorithms.witness.score import harmonic, harmonic_sum
from cacap_core.analysis.induction import DELTA, Handover, Ledger
from cacap_core.scene.figures import Bar, Bars, part
from cacap_core.scene.text.pieces import Target, Text, Value, fixed
from cacap_core.scene.text.prose import Prose

H, PATH, CONSTANT, RISE, RIGHT = "blue", "red", "green", "purple", "amber"
COLOURS = {
    **dict.fromkeys(("h", "own", "others", "beside", "on_path", "h_first", "h_others", "at_u"), H),
    **dict.fromkeys(("path", "first_path", "its_path", "degree", "other_paths"), PATH),
    **dict.fromkeys(("delta", "deltas"), CONSTANT),
    **dict.fromkeys(("rise", "its_rise", "final_rise"), RISE),
    **dict.fromkeys(("right", "right_side"), RIGHT),
    "left": "line",
}
TARGETS = {key: Target([key], colour) for key, colour in COLOURS.items()}

Amounts = Mapping[str, Fraction]


def section(
    prose: Prose, heading: str | None, amounts: Amounts, places: int = 2, **values: Value
) -> list[Bar]:
    """A bar for each term, under a heading."""
    return [
        Bar(
            prose.say(f"terms.{key}", **values),
            [part(key, amount, COLOURS[key])] if amount > 0 else (),
            Text.of(fixed(amount, places)),
            heading=prose.say(f"terms.{heading}") if heading and not i else None,
            keys=[key],
        )
        for i, (key, amount) in enumerate(amounts.items())
    ]


def _total(prose: Prose, key: str, amounts: Amounts, places: int = 2) -> Bar:
    parts = [part(f"all {term}", amount, COLOURS[term]) for term, amount in amounts.items()]
    return Bar(
        prose.say(f"terms.{key}"),
        parts,
        Text.of(fixed(sum(amounts.values()), places)),
        keys=[key],
        on=True,
    )


def places_for(gap: Fraction) -> int:
    """Enough decimal places to tell apart two numbers that differ by this much."""
    return 2 if gap > Fraction(1, 50) else 5


def lemma_5_bars(prose: Prose, book: Ledger) -> list[Bar]:
    """The three terms on the left, their sum, and the right side."""
    left = {"h": book.h, "path": book.reserve, "delta": DELTA}
    places = places_for(book.right - book.left)
    return [
        *section(prose, "lemma_5", left, places),
        _total(prose, "left", left, places),
        *section(prose, None, {"right": book.right}, places),
    ]


def lemma_4_bars(prose: Prose, book: Ledger, nodes: Mapping[str, list[str]]) -> list[Bar]:
    """h(Q_u), split among the nodes of which each claim of Lemma 4 speaks."""
    amounts = {key: harmonic_sum(book.w[v] for v in own) for key, own in nodes.items()}
    return section(prose, "lemma_4", amounts)


def growth_of_h(prose: Prose, ledgers: Mapping[str, Ledger], step: Handover) -> Bars:
    """h(Q_u), from the children's."""
    first, *others = step.children
    amounts = {
        "h_first": ledgers[first].h,
        "h_others": sum((ledgers[child].h for child in others), Fraction(0)),
        "at_u": harmonic(len(step.children)),
        "rise": step.rise,
    }
    return Bars.of(
        [*section(prose, "children", amounts, others=len(others)), _total(prose, "h", amounts)]
    )


def one_other_child(prose: Prose, step: Handover) -> Bars:
    """The rise that the second child causes, under the sums of the two paths."""
    first, other = step.children[:2]
    amounts = {
        "its_rise": step.extra[other],
        "first_path": step.reserve[first],
        "its_path": step.reserve[other],
    }
    return Bars.of(section(prose, "one_child", amounts))


def growth_of_both_sides(prose: Prose, step: Handover) -> Bars:
    """From the sum of Lemma 5 over the children to Lemma 5 at their parent."""
    p, places = len(step.children), places_for(GAMMA - step.needs)
    gains = {"at_u": harmonic(p), "rise": step.rise, "degree": Fraction(1, p + 1)}
    others = sum((step.reserve[child] for child in step.extra), Fraction(0))
    return Bars.of(
        [
            *section(prose, "gains", gains),
            *section(prose, "loses", {"other_paths": others, "deltas": (p - 1) * DELTA}),
            *section(prose, "in_all", {"left": step.needs, "right_side": GAMMA}, places),
        ]
    )
