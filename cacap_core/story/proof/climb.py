"""Lemmas 4 and 5 as frames at one node."""

from collections import Counter

from cacap_core.algorithms.rounding.guarantee import GAMMA
from cacap_core.analysis.induction import DELTA, Handover, handover, psi, reciprocals
from cacap_core.model.words import natural
from cacap_core.scene.figures import Bars
from cacap_core.scene.items import Changes
from cacap_core.scene.stage import Stage
from cacap_core.scene.text.pieces import Target, added_up, fixed
from cacap_core.scene.text.prose import Prose, Words, formula
from cacap_core.story.proof import shared, terms
from cacap_core.story.proof.notation import Notation
from cacap_core.study import Study

_AT_A_FORK = {"witness-active": "the edge from another child", "witness": "eᵤ"}


def induction_prose(study: Study) -> Prose:
    """The chapter's words, in which each term lights its bar and its nodes."""
    return shared.chapter_prose(
        "induction", study, leaving=Target(["leaving"], "purple"), **terms.TARGETS
    )


class Climb:
    """The frames at one fork u of a tree. With a `mark` it is an example, and not the user's."""

    def __init__(self, stage: Stage, study: Study, mark: str = "") -> None:
        self.stage, self.mark, self.prose = stage, mark, induction_prose(study)
        self.notation = notation = Notation(study)
        self.witness, self.names, self.picture = notation.witness, notation.names, notation.picture
        self.u = max(natural(self.witness.forks), key=self._how_telling)
        self.book = notation.ledgers[self.u]
        self.step: Handover = handover(self.witness, notation.ledgers, self.u)

    def _how_telling(self, u: str) -> tuple[bool, bool, int]:
        """Best is a small fork whose paths differ, and which has more than leaves below it."""
        children, weight = self.witness.rooted.children[u], self.witness.path_weight
        size = len(self.notation.ledgers[u].w)
        return len({weight[child] for child in children}) > 1, size > len(children) + 1, -size

    def _show(self, *changes: Changes) -> None:
        shared.showing(self.stage, self.mark)(self.notation.bare.with_changes(*changes))

    def tell_notation(self) -> None:
        """The symbols, a few at a time."""
        stage, notation, u = self.stage, self.notation, self.u
        nodes = notation.names_at(u)
        self._show(notation.subtree(u), notation.ends(u, above=False))
        words = self.prose.step("subtree", aside=bool(self.mark), size=len(self.book.w), **nodes)
        stage.snap(words, id="subtree", numbered=False)

        self._show(notation.subtree(u), notation.ends(u), notation.leaving(u))
        stage.snap(self.prose.step("leaving", **nodes), id="leaving", numbered=False)

        self._show(
            notation.subtree(u), notation.symbols({"u": u}), notation.edges(u), notation.counts(u)
        )
        counts = sorted(Counter(self.book.w.values()).items())
        sum_of_h = added_up(
            [formula(r"@n \cdot H(@w)" if n > 1 else "H(@w)", n=n, w=w) for w, n in counts]
        )
        words = self.prose.step("inside", terms=sum_of_h, value=fixed(self.book.h))
        stage.snap(words, id="inside", numbered=False)

    def tell_claim(self) -> None:
        """Lemma 5 at u, and at a leaf."""
        stage, notation, u, book = self.stage, self.notation, self.u, self.book
        places = terms.places_for(book.right - book.left)
        self._show(notation.subtree(u), notation.symbols({"u": u}), self._reciprocals(u))
        words = self.prose.step(
            "lemma_5",
            left_side=fixed(book.left, places),
            bound=fixed(book.right, places),
            terms=added_up(list(reciprocals(self.witness, u).values()), 5),
            constant=DELTA,
        )
        stage.snap(
            words,
            figure=notation.placed(Bars.of(terms.lemma_5_bars(self.prose, book))),
            id="lemma-5",
            numbered=False,
        )

        leaf = self.witness.leaf[u]
        book = notation.ledgers[leaf]
        self._show(notation.subtree(leaf), notation.leaving(leaf), notation.counts(leaf))
        words = self.prose.step("leaf", node=self.names.link(leaf), left_side=fixed(book.left, 5))
        stage.snap(
            words,
            figure=notation.placed(Bars.of(terms.lemma_5_bars(self.prose, book))),
            id="leaf",
            numbered=False,
        )

    def _reciprocals(self, top: str) -> Changes:
        return self.picture.badges(
            {v: f"1/d = {share}" for v, share in reciprocals(self.witness, top).items()}
        )

    def _at_fork(self, *others: str) -> Changes:
        """u and two children, with the edges that some others send down the marked path."""
        notation, u, first = self.notation, self.u, self.step.children[0]
        path = self.witness.path(first)
        changes = notation.symbols({"u": u, "u₁": first, "u₂": self.step.children[1]})
        changes |= self.picture.along([u, *path], "lightest")
        changes |= self.picture.arcs(map(self.witness.edge_of, others), "witness-active")
        for key in ("rise", "its_rise", "first_path"):
            changes |= notation.term(key, path)
        changes |= notation.term("at_u", [u]) | notation.term("degree", [u])
        return changes | {self.picture.id(u): {"role": "active"}}

    def _counts_rising(self) -> Changes:
        before, after = self.notation.ledgers[self.step.children[0]].w, self.book.w
        rising = {v: f"{before[v]} → {after[v]}" for v in self.witness.path(self.u)[1:]}
        return self.picture.badges({self.u: f"wᵘ = {after[self.u]}", **rising})

    def tell_step(self) -> None:
        """From the children to u."""
        stage, notation, step, link = self.stage, self.notation, self.step, self.names.link
        first, other, *_ = step.children
        sent = Target(
            [self.picture.arc(*self.witness.edge_of(child)) for child in step.extra], "purple"
        )

        below = notation.term("h_first", self.witness.inside(first))
        below |= notation.term(
            "h_others", (v for child in step.extra for v in self.witness.inside(child))
        )
        self._show(
            notation.leaving(self.u, role="witness"),
            self._at_fork(*step.extra),
            self._counts_rising(),
            below,
        )
        words = self.prose.step(
            "lemma_4", node=link(self.u), p=len(step.children), first=link(first), edges=sent
        )
        figure = notation.placed(terms.growth_of_h(self.prose, notation.ledgers, step))
        stage.snap(words, figure=figure, id="collect", numbered=False, legend=_AT_A_FORK)

        self._show(
            self._at_fork(other),
            self._reciprocals(first),
            self._reciprocals(other),
            notation.term("its_path", self.witness.path(other)),
        )
        words = self.prose.step(
            "paths",
            other=link(other),
            risen=fixed(step.extra[other]),
            own_sum=fixed(step.reserve[other]),
            edges=sent,
        )
        stage.snap(
            words,
            figure=notation.placed(terms.one_other_child(self.prose, step)),
            id="paths",
            numbered=False,
            legend=_AT_A_FORK,
        )

        places = terms.places_for(GAMMA - step.needs)
        self._both_sides(
            self.prose.step("step", p=len(step.children), change=fixed(step.needs, places)), "step"
        )

    def tell_psi(self) -> None:
        """The same step, on a tree where it adds all of ψ(p)."""
        p = len(self.step.children)
        self._both_sides(self.prose.step("psi", p=p, psi=fixed(psi(p), 5)), "psi")

    def _both_sides(self, words: Words, id: str) -> None:
        others = (v for child in self.step.extra for v in self.witness.path(child))
        self._show(
            self._at_fork(*self.step.extra),
            self._counts_rising(),
            self.notation.term("other_paths", others),
        )
        figure = self.notation.placed(terms.growth_of_both_sides(self.prose, self.step))
        self.stage.snap(words, figure=figure, id=id, numbered=False, legend=_AT_A_FORK)
