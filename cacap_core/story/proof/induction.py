"""The story of Lemmas 3 to 6: a ledger that climbs the tree, then the merging."""

from cacap_core.algorithms.rounding.guarantee import GAMMA
from cacap_core.algorithms.witness.score import average_harmonic
from cacap_core.analysis.induction import DELTA, Ledger, ledger, lemma_4, merges, psi
from cacap_core.model.words import count, natural
from cacap_core.scene.frames import Detail, Row, Story, Table
from cacap_core.scene.items import Changes
from cacap_core.scene.names import Names
from cacap_core.scene.pictures.tree import TreePicture
from cacap_core.scene.stage import Stage, too_large
from cacap_core.story.proof.claims import claim, decimal, sides
from cacap_core.story.witness.values import average_meter
from cacap_core.study import Study

CODE = (
    "a leaf: H(2) + 1/3 + δ < 1.8917",
    "Lemma 4: w rises only along P(u)",
    "Lemma 5: h + Σ 1/d + δ < 1.8917·|Qᵤ|",
    "Lemmas 3, 6: merging keeps the average",
)


def induction_story(study: Study) -> Story:
    """The induction on Algorithm 2's witness tree."""
    witness = study.witness()
    result = f"Theorem 8 on this tree: {claim(witness.average, GAMMA, strict=True)}."
    return too_large("The induction", len(witness.tree.nodes), result) or _Teller(study).story()


class _Teller:
    def __init__(self, study: Study) -> None:
        self.study, self.witness = study, study.witness()
        rooted, names = self.witness.rooted, Names(study.reduction)
        self.picture = TreePicture(self.witness.tree, rooted.root, names, self.witness.edges)
        self.ledgers = {u: ledger(self.witness, u) for u in rooted.parent}
        self.stage, self.label = Stage(), names.label

    def story(self) -> Story:
        stage, witness = self.stage, self.witness
        stage.panels, stage.chapter = (self.picture.panel,), "Climb"
        stage.put(self.picture.items())
        for u, child in witness.marked.items():
            stage.change(self.picture.edge(u, child), role="marked")
        stage.snap(
            f"Why is the average below {float(GAMMA)}? Give every node that allowance. Each subtree"
            f" Qᵤ pays its h(Qᵤ) from it, and keeps a reserve of Σ 1/d on P(u) plus δ = {DELTA}."
            " Click any node for its ledger.",
            tag="start",
        )
        self._climb()
        self._merge()
        details = {self.picture.id(u): self._detail(u) for u in self.ledgers}
        legend = {
            "focus": "the subtree Qᵤ",
            "group-1": "merged so far",
            "witness-active": "eᵤ, or new edges",
        }
        return Story(
            "The induction", CODE, stage.frames, legend, details, credit=self.study.instance.credit
        )

    def _showing(self, u: str) -> Changes:
        """Q_u with W^u, the values w^u, and P(u)."""
        picture, book = self.picture, self.ledgers[u]
        items: Changes = {**picture.arcs(book.edges)}
        items |= picture.arcs([self.witness.edge_of(u)], "witness-active")
        path = self.witness.path(u)
        items |= picture.along(path, "lightest") | {"subtree": picture.shade(book.w, "focus")}
        items |= picture.badges({v: book.w[v] for v in (path if picture.crowded else book.w)})
        items[picture.id(u)]["role"] = "active"
        return items

    def _table(self, u: str, book: Ledger) -> Table:
        left = {"h(Qᵤ)": book.h, "+ Σ 1/d on P(u)": book.reserve, "+ δ": DELTA}
        return sides(
            f"The ledger at {self.label(u)}",
            {**left},
            {f"< {float(GAMMA)} · {len(book.w)}": book.right},
        )

    def _lemma_4(self, u: str) -> str:
        facts = lemma_4(self.witness, self.ledgers, u)
        rise, bound = (sum(side) for side in zip(*facts.growth.values(), strict=True))
        off_path = ""
        if facts.changed:
            off_path = (
                f" (b, c) FAIL at {count(len(facts.changed), 'node')}: please report this instance."
            )
        elif others := facts.in_other_subtrees + facts.beside_the_path:
            off_path = f" (b, c) w stays the same at the {count(others, 'node')} off P(u)."
        return (
            f"Lemma 4 at u = {self.label(u)}, with p = {facts.p}: (a) wᵘ(u) = {facts.own}."
            f"{off_path} (d) Below u on P(u), H rises by {claim(rise, bound)}."
        )

    def _detail(self, u: str) -> Detail:
        book = self.ledgers[u]
        first = (
            self._lemma_4(u)
            if u in self.witness.marked
            else f"u = {self.label(u)} is a leaf of its final-component."
        )
        text = f"{first} Lemma 5: {claim(book.left, book.right, strict=True)}."
        return Detail(text, {**self._showing(u)}, ("Climb",))

    def _climb(self) -> None:
        stage, witness, seen = self.stage, self.witness, set()
        if leaves := natural(v for v in self.ledgers if v not in witness.marked):
            u = leaves[0]
            book = self.ledgers[u]
            stage.flash(self._showing(u))
            stage.snap(
                f"The base case is a leaf such as {self.label(u)}, with wᵘ = {book.w[u]} and d"
                f" taken as 3: H(2) + 1/3 + δ = {claim(book.left, book.right, strict=True)}. This"
                " is where δ comes from.",
                0,
                table=self._table(u, book),
                tag="leaf",
            )
        for u in sorted(natural(witness.marked), key=lambda v: -witness.rooted.depth[v]):
            book, facts = self.ledgers[u], lemma_4(witness, self.ledgers, u)
            repeat = (book.h, book.reserve, len(book.w)) in seen
            seen.add((book.h, book.reserve, len(book.w)))
            rows = (
                Row(
                    (self.label(v), decimal(rise), decimal(bound), decimal(bound - rise)),
                    [self.picture.key(v)],
                )
                for v, (rise, bound) in facts.growth.items()
            )
            stage.flash(self._showing(u))
            table = Table.of(("node", "rise of H", "bound", "slack"), rows, "Lemma 4 (d)")
            stage.snap(self._lemma_4(u), 1, table=table, repeat=repeat)
            stage.flash(self._showing(u))
            stage.snap(
                f"Lemma 5 at {self.label(u)}: {claim(book.left, book.right, strict=True)}. The"
                " children's reserves pay for the rise, since P(u) is the lightest path. What"
                f" remains is at most ψ({facts.p}) = {decimal(psi(facts.p))}, within the allowance"
                f" of {self.label(u)}.",
                2,
                table=self._table(u, book),
                repeat=repeat,
                tag=f"ledger-{u}",
            )

    def _merge(self) -> None:
        stage, picture = self.stage, self.picture
        stage.chapter = "Merge"
        rows: list[Row] = []
        for i, (part, w) in enumerate(merges(self.witness), start=1):
            average = average_harmonic(w.values())
            stage.put(picture.arcs(part.edges))
            stage.flash({} if picture.crowded else picture.arcs(part.edges, "witness-active"))
            stage.flash({"merged": picture.shade(w, "group-1")})
            for v in (part.root, *part.nodes):
                stage.change(picture.id(v), badge=str(w[v]))
            rows.append(Row((str(i), str(len(w)), decimal(average))))
            how = (
                "is a single edge, which adds at most H(2) + 1/3 = H(3) for one new node (Lemma 3)"
                if part.is_single_edge
                else (
                    f"adds {count(len(part.nodes), 'node')}; its reserve pays for the rise at"
                    f" {self.label(part.root)} (Lemma 6)"
                )
            )
            stage.snap(
                f"Final-component {i} {how}. The average so far is"
                f" {claim(average, GAMMA, strict=True)}.",
                3,
                table=Table(("merged", "nodes", "average"), rows[-8:]),
                meter=average_meter(average),
                repeat=3 < i < len(self.witness.components),
            )
        stage.snap(
            "All of T is merged, which proves Theorem 8 for this tree: the average of H(w) is "
            f"{claim(self.witness.average, GAMMA, strict=True)}.",
            meter=average_meter(self.witness.average),
            tag="theorem-8",
        )
