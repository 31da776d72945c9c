"""Step 3 of Algorithm 2 as frames: the paths that compete at a node, and the lightest."""

from itertools import accumulate, pairwise

from cacap_core.algorithms.witness.score import harmonic_sum
from cacap_core.algorithms.witness.tree import SteinerTree
from cacap_core.analysis.rules import shortest_paths
from cacap_core.model.words import natural
from cacap_core.scene.frames import Question, Row, Table
from cacap_core.scene.items import Changes
from cacap_core.scene.layout.trees import tidy
from cacap_core.scene.pictures.tree import TreePicture
from cacap_core.scene.stage import Stage
from cacap_core.scene.text.pieces import Target, Text, added_up, decimal, exact
from cacap_core.scene.text.prose import Words
from cacap_core.story.witness.setting import Setting

_CLOSE_UP_CHILDREN = 12


class Contest:
    """The paths down from a non-final node u, each under the child that it runs through."""

    def __init__(self, setting: Setting, u: str) -> None:
        self.setting, self.u, self.names = setting, u, setting.names
        witness = self.witness = setting.witness
        self.children, self.winner = natural(witness.rooted.children[u]), witness.marked[u]
        self.paths = {child: [u, *witness.path(child)] for child in self.children}
        self.weight = {
            child: witness.weight[u] + witness.path_weight[child] for child in self.children
        }
        self.tied = [
            child for child in self.children if self.weight[child] == self.weight[self.winner]
        ]
        self.ranked = sorted(
            self.children, key=lambda child: (child != self.winner, self.weight[child])
        )

    @property
    def shorter(self) -> str | None:
        """A child whose path has fewer nodes than the winner's, and yet is heavier."""
        length = len(self.paths[self.winner])
        losers = (child for child in self.ranked if child not in self.tied)
        return next((child for child in losers if len(self.paths[child]) < length), None)

    def on(self, picture: TreePicture, decided: bool, sums: bool = True) -> Changes:
        """Changes that show the paths which the picture has, with their running sums."""
        changes: Changes = {}
        for child in (child for child in reversed(self.ranked) if child in picture.place):
            path = self.paths[child]
            role = "lightest" if decided and child == self.winner else "rival"
            changes |= picture.along(path, role)
            changes |= self.setting.links_as(path[1:], role)
            if sums and (len(self.children) <= 5 or child in self.ranked[:2]):
                running = list(accumulate(self.witness.weight[v] for v in path))[1:]
                for pair, total in zip(pairwise(path), running, strict=True):
                    changes[picture.edge(*pair)] = {
                        "role": role,
                        "label": f"total {total}" if pair[1] == path[-1] else f"{total} so far",
                        "pinned": True,
                    }
        changes |= self.setting.links_as([self.u], "lightest" if decided else "link-active")
        return changes | {picture.id(self.u): {"role": "active"}}

    def table(self, decided: bool) -> Table:
        """Each path with its weights, and once `decided` their sum."""
        head = ("path to", "weights", "sum") if decided else ("path to", "weights")
        rows = (
            Row(
                (
                    Text.of(self.names.link(path[-1])),
                    added_up([self.witness.weight[v] for v in path], 5),
                    exact(self.weight[child]),
                )[: len(head)],
                [self.setting.picture.key(v) for v in path[1:]],
                decided and child == self.winner,
            )
            for child, path in self.paths.items()
        )
        return Table.of(head, rows)

    def verdict(self, aside: bool = False) -> Words:
        """Which path wins, and why."""
        prose, link = self.setting.prose, self.names.link
        leaf, weight = link(self.witness.leaf[self.u]), self.weight[self.winner]
        if len(self.children) == 1:
            return prose.step(
                "only_way", node=self.names.introduced(self.u), leaf=leaf, weight=weight
            )
        if short := self.shorter:
            winner, loser = (
                self.names.links(self.paths[child][1:]) for child in (self.winner, short)
            )
            return prose.step(
                "longer",
                aside=aside,
                node=link(self.u),
                totals=self._against_shortest(),
                leaf=leaf,
                weight=exact(weight),
                short=loser[-1],
                heavier=exact(self.weight[short]),
                winner=Target(Text.of(*winner).keys, "red"),
                loser=Target(Text.of(*loser).keys, "blue"),
            )
        if len(self.tied) > 1:
            return prose.step(
                "tie", node=link(self.u), tied=len(self.tied), leaf=leaf, weight=weight
            )
        rival = self.weight[self.ranked[1]]
        return prose.step("mark", node=link(self.u), leaf=leaf, weight=weight, rival=rival)

    def _against_shortest(self) -> Text:
        """What the shortest paths would cost on this tree, if that is more."""
        own, other = (
            harmonic_sum(w.w.values()) for w in (self.witness, shortest_paths(self.witness))
        )
        if other <= own:
            return Text()
        return self.setting.prose.say("longer.totals", own=decimal(own), other=decimal(other))

    def close_up(self) -> TreePicture:
        """The lightest few paths on their own, large enough to read."""
        near = natural(self.ranked[:_CLOSE_UP_CHILDREN])
        children = {self.u: near}
        for path in (self.paths[child][1:] for child in near):
            children |= {v: path[i + 1 : i + 2] for i, v in enumerate(path)}
        edges = tuple((v, child) for v in children for child in children[v])
        tree = SteinerTree(tuple(children), edges, {self.paths[child][-1]: () for child in near})
        return TreePicture(tree, self.u, self.names, panel="close", at=tidy(children, self.u))


def tell_choice(stage: Stage, setting: Setting, u: str) -> None:
    """The frames at one non-final node. Its marked edge stays on the stage."""
    contest, picture, prose = Contest(setting, u), setting.picture, setting.prose
    node, near = setting.names.introduced(u), picture
    if picture.crowded:
        near = contest.close_up()
        stage.layer("close-up", near.items())
        for v in near.place:
            stage.change(near.id(v), badge=str(setting.witness.weight[v]))
        title = f"Close-up: the paths below {setting.names.label(u)}"
        stage.panels = setting.beside_network(picture.panel, near.panel.titled(title))
    repeat = stage.is_repeat(("choice", *sorted(contest.weight.values())))

    def show(decided: bool) -> Table:
        stage.flash(contest.on(picture, decided, sums=decided and near is picture))
        stage.flash(contest.on(near, decided, sums=decided))
        return contest.table(decided)

    question = None
    if len(contest.children) > 1:
        words = prose.step("compare", node=setting.names.link(u), paths=len(contest.children))
        stage.snap(words, 2, table=show(False), repeat=repeat, id="compare", kind="lead-up")
        shown = [child for child in contest.children if child in near.place]
        question = Question(
            prose.say("compare.question", node=node),
            prose.say("compare.answer", weight=exact(contest.weight[contest.winner])),
            choices={near.id(child): setting.names.label(child) for child in shown},
            answers=[near.id(child) for child in contest.tied if child in shown],
        )
    stage.change(picture.edge(u, contest.winner), role="marked")
    stage.snap(
        contest.verdict(),
        2,
        table=show(True),
        question=None if repeat else question,
        repeat=repeat,
        id=f"mark-{u}",
        kind="step",
    )
