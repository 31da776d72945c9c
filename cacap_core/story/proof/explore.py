"""What a click on any node of T shows: the notation of §4.3 there, with Lemmas 4 and 5."""

from dataclasses import replace
from fractions import Fraction

from cacap_core.analysis.induction import DELTA, lemma_4
from cacap_core.scene.figures import Bar, Bars
from cacap_core.scene.frames import Detail
from cacap_core.scene.text.pieces import Text, fixed
from cacap_core.scene.text.prose import Prose
from cacap_core.story.proof import terms
from cacap_core.story.proof.notation import Notation

FRAME = "theorem-8"


def node_details(prose: Prose, notation: Notation) -> dict[str, Detail]:
    """By the id of each node."""
    root = notation.witness.rooted.root
    details = {u: _detail(prose, notation, u) for u in notation.ledgers}
    words = prose.say("lemma.root", node=notation.names.link(root))
    details[root] = Detail(words, {**notation.symbols({"root of T": root})}, (FRAME,))
    return {notation.picture.id(v): detail for v, detail in details.items()}


def _detail(prose: Prose, notation: Notation, u: str) -> Detail:
    witness, book, patch = notation.witness, notation.ledgers[u], notation.everything(u)
    shared = notation.names_at(u) | _lemma_5(prose, notation, u)
    bars: list[Bar] = []
    if u in witness.marked:
        claims, first = lemma_4(witness, notation.ledgers, u), witness.marked[u]
        path, below = witness.path(first), witness.inside(first)
        nodes = {
            "own": [u],
            "others": [
                v
                for child in witness.rooted.children[u]
                if child != first
                for v in witness.inside(child)
            ],
            "beside": [v for v in below if v not in path],
            "on_path": path,
        }
        for key, own in nodes.items():
            patch |= notation.term(key, own)
        bars = terms.lemma_4_bars(prose, book, nodes)
        rise, bound = (
            sum(amounts, Fraction(0)) for amounts in zip(*claims.growth.values(), strict=True)
        )
        words = prose.step(
            "at_parent",
            p=claims.p,
            first=notation.names.link(first),
            count=claims.own,
            in_others=claims.in_other_subtrees,
            besides=claims.beside_the_path,
            risen=fixed(rise),
            bound=fixed(bound),
            **shared,
        )
    else:
        words = prose.step("at_leaf", **shared)
    figure = replace(Bars.of([*bars, *terms.lemma_5_bars(prose, book)]), under_the_reason=True)
    return Detail(words.caption, {**patch}, (FRAME,), figure, words.reason)


def _lemma_5(prose: Prose, notation: Notation, u: str) -> dict[str, Text]:
    """The lemma in symbols, and with the numbers at u."""
    book = notation.ledgers[u]
    places = terms.places_for(book.right - book.left)
    amounts = {"value": book.h, "sum": book.reserve, "constant": DELTA, "bound": book.right}
    numbers = {key: fixed(amount, places) for key, amount in amounts.items()}
    return {"lemma": prose.say("lemma.symbols"), "numbers": prose.say("lemma.numbers", **numbers)}
