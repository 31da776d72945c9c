"""Exercises on Algorithm 2 and Lemma 5."""

from collections.abc import Iterable, Sequence
from random import Random

from cacap_core.algorithms.rounding.guarantee import GAMMA
from cacap_core.algorithms.witness.score import harmonic
from cacap_core.analysis.induction import DELTA, ledger, reciprocals
from cacap_core.model import limits
from cacap_core.model.instance import Instance
from cacap_core.model.words import natural
from cacap_core.scene.frames import Row, Table
from cacap_core.scene.names import Names
from cacap_core.scene.pictures.copies import View
from cacap_core.scene.pictures.tree import TreePicture
from cacap_core.scene.text.pieces import Text, Value, decimal, exact, joined
from cacap_core.scene.text.prose import Prose, formula
from cacap_core.story.proof.notation import LEGEND, Notation
from cacap_core.story.proof.shared import tree_picture, unrooted
from cacap_core.study import Settings, Study
from cacap_core.teaching.homework.exercise import BY_HAND, Exercise, Question, Side, address_of
from cacap_core.teaching.tasks import induction, witness
from cacap_core.teaching.tasks.task import require, summed

_LETTERS = "ABDEFGJKNSVY"  # none is a variable on the sheet
_TREE = {"steiner": "non-final node", "tree": ""}


def _lettering(nodes: Sequence[str], order: Sequence[str], rng: Random) -> dict[str, str]:
    """Random letters in place of the links' tags, which would give away lines of the Steiner graph.

    The final nodes get theirs in the `order` that decides ties.
    """
    numbered = [f"N{i + 1}" for i in range(len(nodes))]
    letters = _LETTERS if len(nodes) <= len(_LETTERS) else numbered
    name = dict(zip(rng.sample(nodes, len(nodes)), letters, strict=False))
    return name | dict(zip(order, natural(name[v] for v in order), strict=True))


class _Tree:
    """T as an instance of its own. `tags` has the link for each letter, if it has been renamed."""

    def __init__(self, study: Study) -> None:
        own, self.rng = study.witness(), Random(study.settings.seed)
        require(1 < len(own.w) <= limits.MAX_DRAWN, "a tree of two nodes or more that can be drawn")
        name, order = {v: v for v in own.w}, sorted(own.rank, key=own.rank.__getitem__)
        self.tags: dict[str, str] = {}
        if study.instance.has_links:
            name, tag = _lettering(own.tree.nodes, order, self.rng), Names(study.reduction).label
            self.tags = {name[v]: tag(v) for v in sorted(name, key=name.__getitem__)}
        tree = Instance.of(
            [(name[u], name[v]) for u, v in own.tree.edges],
            problem="witness",
            final=[name[v] for v in own.tree.final],
            root=name[own.rooted.root],
            order=[] if self.tags else order,
        )
        self.study = study.with_instance(tree, Settings())
        self.witness, self.link = self.study.witness(), Names(self.study.reduction).link
        self.prose = Prose(
            "homework", unit=study.instance.unit, gamma=decimal(GAMMA), constant=DELTA
        )

    def given(self) -> list[Text]:
        ranked = sorted(self.witness.rank, key=self.witness.rank.__getitem__)
        leaves = [v for v in ranked if v != self.witness.rooted.root]
        order = joined(", ", [*map(self.link, leaves[:BY_HAND]), *["…"] * (len(leaves) > BY_HAND)])
        root = self.link(self.witness.rooted.root)
        return self.prose.paragraphs("tree.given", renamed=bool(self.tags), root=root, order=order)

    def bare(self, named: Iterable[str]) -> View:
        """It is laid out without the witness edges, which would shape it."""
        picture = TreePicture(
            self.witness.tree, self.witness.rooted.root, Names(self.study.reduction)
        )
        view = unrooted(View(picture.panel, picture.items()))
        return view.with_changes({picture.id(v): {"pinned": True} for v in named})

    def table(self, head: Sequence[str], rows: Iterable[Sequence[Value]]) -> Table:
        """The first cell of a row is a node, and the head is TeX."""
        cells = ([self.link(str(v)), *rest] for v, *rest in rows)
        columns = [Text.of("node"), *(Text.of(formula(tex)) for tex in head)]
        return Table(columns, [Row([Text.of(cell) for cell in row]) for row in cells])

    def path(self, nodes: Iterable[str]) -> Text:
        return joined("–", map(self.link, nodes))


def paths(study: Study) -> Exercise:
    """Algorithm 2 on all of T; of a large one, at its first nodes."""
    tree = _Tree(study)
    own, found, say, link = tree.study, tree.witness, tree.prose.say, tree.link
    asked = natural(found.rooted.order[:BY_HAND])
    weights = {u: witness.weight(own, u).number for u in asked if u in found.marked}
    counts = {v: witness.w_value(own, v) for v in asked}
    marked = [(u, found.marked[u]) for u in weights]
    questions = [
        Question(
            say("paths.mark"),
            "marked edges",
            joined(", ", map(tree.path, marked)) or say("paths.none"),
            [_choice_at(tree, u) for u in witness.forks(found) if u in asked],
            has_a_line=False,
        ),
        Question(
            say("paths.edges"),
            "witness edges",
            joined(", ", map(tree.path, found.edges[:BY_HAND])),
            [say("paths.contracted")],
            has_a_line=False,
        ),
        Question(
            say("paths.count"),
            "w",
            joined(", ", (Text.of(link(v), " ", task.number) for v, task in counts.items())),
            [joined(" ", (Text.of(link(v), ": ", task.solution) for v, task in counts.items()))],
            has_a_line=False,
        ),
    ]
    if len(asked) == len(found.w):
        mean = witness.average(own, "")
        questions.append(
            Question(say("paths.mean"), "average", exact(mean.number), [mean.solution])
        )
    head = r"\text{weight}", "w", "H(w)"
    rows = [(v, weights.get(v, 1), found.w[v], harmonic(found.w[v])) for v in asked]
    sheet = Side(tree.bare(asked), tree.table(head, [(v, "", "", "") for v in asked]), _TREE)
    picture = tree_picture(own)
    view = unrooted(View(picture.panel, picture.items() | picture.arcs(found.edges)))
    key = Side(
        view.with_changes(picture.marks(found.marked, "marked")), tree.table(head, rows), _TREE
    )
    given = [*tree.given(), *[say("paths.part")] * (len(asked) < len(found.w))]
    data = _tree_data(tree) | {
        "marked": dict(marked),
        "witness_edges": found.edges,
        "w": {v: int(task.number) for v, task in counts.items()},
        "average": str(found.average),
    }
    return Exercise(
        given, questions, sheet, key, 45, address_of(tree.study, "witness", step="paths"), data
    )


def _choice_at(tree: _Tree, u: str) -> Text:
    """What each path from a fork weighs, and whether several are lightest."""
    found, task = tree.witness, witness.lightest(tree.study, u)
    rivals = ([u, *found.path(child)] for child in natural(found.rooted.children[u])[:BY_HAND])
    sums = (Text.of(tree.path(p), " weighs ", summed([found.weight[v] for v in p])) for p in rivals)
    say, marked = tree.prose.say, tree.link(found.marked[u])
    verdict = "paths.tie" if len(task.right) > 1 else "paths.winner"
    through = [choice.name for choice in task.right]
    return Text.of(joined("; ", sums), ". ", say(verdict, through=through, marked=marked))


def lemma_5(study: Study) -> Exercise:
    """Both sides of Lemma 5, at a small subtree whose counts differ from those of all of T."""
    tree = _Tree(study)
    found, say, link = tree.witness, tree.prose.say, tree.link

    def worth(u: str) -> tuple[bool, bool, bool, int]:
        counts = ledger(found, u).w
        return len(counts) <= BY_HAND, len(counts) > 2, counts[u] != found.w[u], min(len(counts), 4)

    u = max(tree.rng.sample(natural(found.rooted.parent), len(found.rooted.parent)), key=worth)
    book, shares, task = ledger(found, u), reciprocals(found, u), induction.left_side(tree.study, u)
    inside = natural(book.w)
    questions = [
        Question(
            say("lemma.count"),
            "wᵘ",
            joined(", ", (Text.of(link(v), " ", book.w[v]) for v in inside)),
            [
                say(
                    "lemma.edges",
                    edges=joined(", ", map(tree.path, book.edges)),
                    last=tree.path(book.edges[-1]),
                )
            ],
        ),
        Question(
            say("lemma.h"), "h(Qᵤ)", exact(book.h), [summed([harmonic(book.w[v]) for v in inside])]
        ),
        Question(
            say("lemma.path"),
            "Σ 1/d",
            exact(book.reserve),
            [say("lemma.shares", path=tree.path(shares), total=summed([*shares.values()]))],
        ),
        Question(
            say("lemma.sides"),
            "both sides",
            Text.of(decimal(task.number), " < ", decimal(book.right)),
            [task.solution],
        ),
    ]
    given = [*tree.given(), *tree.prose.paragraphs("lemma.given", node=link(u))]
    notation = Notation(tree.study)
    arcs, path = notation.picture.arcs(book.edges), notation.picture.along([*shares], "lightest")
    key = Side(notation.bare.with_changes(arcs, path, notation.counts(u)), legend=LEGEND)
    sheet = Side(tree.bare([u]), legend=_TREE)
    data = _tree_data(tree) | {
        "u": u,
        "w_u": {v: book.w[v] for v in inside},
        "h": str(book.h),
        "path_sum": str(book.reserve),
        "left_side": str(task.number),
        "right_side": str(book.right),
    }
    clicks = f'["{notation.picture.id(u)}"]'
    address = address_of(tree.study, "proof", chapter="induction", step="theorem-8", clicks=clicks)
    return Exercise(given, questions, sheet, key, 45, address, data)


def _tree_data(tree: _Tree) -> dict[str, object]:
    found = tree.witness
    edges, final = found.tree.edges, natural(found.tree.final)
    return {"tree": {"edges": edges, "final": final, "root": found.rooted.root, "tags": tree.tags}}
