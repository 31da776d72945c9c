"""The induction's budget as bars, which move from a node's children to what the node must pay."""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from cacap_core.algorithms.witness.score import harmonic
from cacap_core.analysis.induction import DELTA, LEAF_DEGREE, Handover, leaf_needs
from cacap_core.scene.figures import Bar, Bars, Part, part
from cacap_core.scene.names import Names
from cacap_core.scene.text.pieces import Text, Value, fixed
from cacap_core.scene.text.prose import Prose

BUDGET = leaf_needs()  # 227/120, just below the paper's 1.8917
PATH, SHARE, OWN, RENT, SPARE = "blue", "green", "amber", "red", "line"  # the colours
COLLECTED, PATHS_PAID, SETTLED = range(3)  # the states of a handover
_MOST_CHILDREN = 5  # that get a row each


class _Money(NamedTuple):
    id: str
    amount: Fraction
    colour: str


def _key(prose: Prose, *colours: str) -> dict[str, Text]:
    return {colour: prose.say(f"key.{colour}") for colour in colours}


def leaf_bars(prose: Prose, leaf: Value) -> Bars:
    """A leaf's budget, and its three uses."""
    say, third = prose.say, Fraction(1, LEAF_DEGREE)
    uses = [
        ("rent", part("leaf rent", harmonic(2), RENT, "H(2)")),
        ("saving", part("leaf saving", third, PATH, "1/3")),
        ("share", part("leaf share", DELTA, SHARE)),
    ]
    bars = [
        Bar(
            say("rows.budget", node=leaf),
            [part("leaf budget", BUDGET, OWN, "γ")],
            Text.of(fixed(BUDGET)),
            heading=say("rows.has"),
        )
    ]
    for i, (key, use) in enumerate(uses):
        heading = None if i else say("rows.pays")
        bars.append(Bar(say(f"rows.{key}"), [use], Text.of(fixed(use.size)), heading=heading))
    bars.append(
        Bar(
            say("rows.together"),
            [part(f"all {k}", u.size, u.colour, u.text) for k, u in uses],
            Text.of(fixed(BUDGET)),
        )
    )
    return Bars.of(bars)


def _poured(pool: list[_Money], amount: Fraction, row: str) -> Iterator[Part]:
    """Take an amount from the front of the pool, cutting a piece where need be."""
    while amount > 0 and pool:
        money, taken = pool[0], min(amount, pool[0].amount)
        yield part(f"{money.id} to {row}", taken, money.colour, origin=money.id)
        pool[:1] = [money._replace(amount=money.amount - taken)] * (taken < money.amount)
        amount -= taken


class HandoverBars:
    """The bars at one non-final node, in each of the three states."""

    def __init__(self, prose: Prose, names: Names, u: str, handover: Handover) -> None:
        self.prose, self.names, self.u, self.handover = prose, names, u, handover
        self.first, *self.others = handover.children
        self.p = len(handover.children)
        # Of many children, the last ones share a row and count as one.
        cut = self.p if self.p <= _MOST_CHILDREN else _MOST_CHILDREN - 1
        self.rows: list[tuple[str, ...]] = [(child,) for child in handover.children[:cut]]
        self.rows += [handover.children[cut:]] * (cut < self.p)

    def _id(self, kind: str, row: tuple[str, ...]) -> str:
        return f"{kind} {self.names.number[row[0]]}"

    def _saving(self, row: tuple[str, ...], spent: bool) -> _Money:
        reserve, extra = self.handover.reserve, self.handover.extra
        amount = sum((reserve[c] - spent * extra.get(c, 0) for c in row), Fraction(0))
        return _Money(self._id("saving", row), amount, PATH)

    def _share(self, row: tuple[str, ...]) -> _Money:
        return _Money(self._id("share", row), DELTA * len(row), SHARE)

    def figure(self, state: int) -> Bars:
        """The rows of what comes in, and of what must be paid."""
        bars = [*self._income(state), *self._bills(state)]
        longest = max(
            self._saving(row, False).amount + self._share(row).amount for row in self.rows
        )
        return Bars.of(
            bars, _key(self.prose, OWN, PATH, SHARE, "owed"), float(max(BUDGET, longest))
        )

    def _income(self, state: int) -> Iterator[Bar]:
        say, link = self.prose.say, self.names.link
        for i, row in enumerate(self.rows):
            saving, share = self._saving(row, False), self._share(row)
            change = [self._saving(row, True)] if i else []
            held = {COLLECTED: [share, saving], PATHS_PAID: [share, *change], SETTLED: []}[state]
            kind = "chosen" if not i and self.others else "child" if len(row) == 1 else "children"
            yield Bar(
                say(f"rows.{kind}", node=link(row[0]), many=len(row)),
                [part(*money) for money in held if money.amount],
                Text.of(fixed(saving.amount + share.amount)),
                heading=None if i else say("rows.comes_in", node=link(self.u)),
                keys=[f"s{self.names.number[child]}" for child in row],
                spent=[part(*share), part(*saving)] if state > COLLECTED else (),
            )
        own = [part(self._id("budget", (self.u,)), BUDGET, OWN, "γ")]
        held_parts, spent = (own, []) if state < SETTLED else ([], own)
        yield Bar(say("rows.own_budget"), held_parts, Text.of(fixed(BUDGET)), spent=spent)

    def _bills(self, state: int) -> Iterator[Bar]:
        say, handover, (chosen, *others) = self.prose.say, self.handover, self.rows
        passed, new = self._saving(chosen, False), Fraction(1, self.p + 1)
        paid: dict[str, list[Part]] = {
            key: [] for key in ("extra", "saving", "rent", "share", "spare")
        }
        if state > COLLECTED:
            paid["saving"].append(part(*passed))
            for row in others:
                extra, id = sum(handover.extra[c] for c in row), self._id("saving", row)
                paid["extra"].append(part(f"{id} to extra", extra, PATH, origin=id))
        if state == SETTLED:
            paid["share"].append(part(*self._share(chosen)))
            pool = [_Money(self._id("budget", (self.u,)), BUDGET, OWN)]
            paid["saving"] += _poured(pool, new, "saving")
            pool[:0] = (self._share(row) for row in others)
            pool[:0] = (left for row in others if (left := self._saving(row, True)).amount)
            paid["rent"] += _poured(pool, harmonic(self.p), "rent")
            paid["spare"] += _poured(pool, BUDGET - handover.needs, "spare")
        owed = {
            "rent": harmonic(self.p),
            "extra": sum(handover.extra.values(), Fraction(0)),
            "saving": passed.amount + new,
            "share": DELTA,
        }
        for i, (key, amount) in enumerate(owed.items()):
            if amount:
                label = say("rows.own_rent" if key == "rent" else f"rows.{key}", p=self.p)
                heading = None if i else say("rows.pays")
                yield Bar(
                    label, paid[key], Text.of(fixed(amount)), owed=float(amount), heading=heading
                )
        if state == SETTLED:
            yield Bar(say("rows.spare"), paid["spare"], Text.of(fixed(BUDGET - handover.needs)))
