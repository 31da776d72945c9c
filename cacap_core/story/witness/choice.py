"""Step 3 of Algorithm 2 as frames: the paths that compete at a node, and the lightest."""

from itertools import accumulate, pairwise

from cacap_core.algorithms.witness.tree import SteinerTree
from cacap_core.model.words import natural, short
from cacap_core.scene.frames import Question
from cacap_core.scene.items import Changes
from cacap_core.scene.layout.trees import tidy
from cacap_core.scene.pictures.tree import TreePicture
from cacap_core.scene.stage import Stage
from cacap_core.scene.text.pieces import exact
from cacap_core.scene.text.prose import Words
from cacap_core.story.witness.setting import Setting

RIVALS = ("rival", "rival-1", "rival-2", "rival-3", "rival-4")
_MOST_SUMS = len(RIVALS)  # paths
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

    def role(self, child: str) -> str:
        """Each path has a colour and a dash of its own, as far as there are any."""
        return RIVALS[self.children.index(child) % len(RIVALS)]

    def competing(self, picture: TreePicture) -> Changes:
        """Changes that show the paths which the picture has, with the weight of each node."""
        changes: Changes = {}
        for child in (child for child in self.children if child in picture.place):
            changes |= picture.along(self.paths[child], self.role(child))
            changes |= picture.badges({v: short(self.witness.weight[v]) for v in self.paths[child]})
        return changes | self._top(picture)

    def decided(self, picture: TreePicture, sums: bool = True) -> Changes:
        """Changes that show the winner, and the weights adding up along the lightest few paths."""
        changes: Changes = {}
        shown = [child for child in self.ranked if child in picture.place]
        for place, child in enumerate(shown):
            path, role = self.paths[child], "lightest" if child == self.winner else self.role(child)
            changes |= picture.along(path, role)
            if sums and place < _MOST_SUMS:
                for turn, (pair, label) in enumerate(
                    zip(pairwise(path), self._sums(child), strict=True)
                ):
                    changes[picture.edge(*pair)] = {
                        "role": role,
                        "label": label,
                        "pinned": True,
                        "large": True,
                        "turn": turn + 1,
                    }
        return changes | self._top(picture)

    def _top(self, picture: TreePicture) -> Changes:
        return {picture.id(self.u): {"role": "active", "badge": short(self.witness.weight[self.u])}}

    def _sums(self, child: str) -> list[str]:
        """'+ 1/2 = 5/6' for each node below u."""
        weights = [self.witness.weight[v] for v in self.paths[child]]
        _, *totals = accumulate(weights)
        written = (f"= {t}" if t.denominator < 1000 else f"≈ {float(t):.4f}" for t in totals)
        return [f"+ {short(own)} {total}" for own, total in zip(weights[1:], written, strict=True)]

    def verdict(self) -> Words:
        """Which path wins."""
        prose, link, witness = self.setting.prose, self.names.link, self.witness
        node, leaf, weight = link(self.u), link(witness.leaf[self.u]), self.weight[self.winner]
        if len(self.children) == 1:
            return prose.step("only_way", node=node, leaf=leaf, weight=weight)
        if len(self.tied) > 1:
            leaves = sorted(
                (witness.leaf[child] for child in self.tied), key=witness.rank.__getitem__
            )
            return prose.step(
                self.setting.entry("tie"),
                node=node,
                tied=len(leaves),
                leaf=leaf,
                weight=weight,
                order=self.names.links(leaves),
            )
        rival = self.weight[self.ranked[1]]
        return prose.step("mark", node=node, leaf=leaf, weight=exact(weight), rival=exact(rival))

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
    node, near = setting.names.link(u), picture
    if picture.crowded:
        near = contest.close_up()
        stage.layer("close-up", near.items())
        title = f"Close-up: the paths below {setting.names.label(u)}"
        stage.panels = (picture.panel, near.panel.titled(title))
    repeat = stage.is_repeat(("choice", *sorted(contest.weight.values())))

    question = None
    if len(contest.children) > 1:
        stage.flash(contest.competing(picture) | contest.competing(near))
        words = prose.step("compare", node=node, paths=len(contest.children))
        stage.snap(words, 2, repeat=repeat, id="compare", kind="lead-up")
        shown = [child for child in contest.children if child in near.place]
        question = Question(
            prose.say("compare.question", node=node),
            prose.say("compare.answer", weight=exact(contest.weight[contest.winner])),
            choices={near.id(child): setting.names.label(child) for child in shown},
            answers=[near.id(child) for child in contest.tied if child in shown],
        )
    stage.change(picture.edge(u, contest.winner), role="marked")
    stage.flash(contest.decided(picture, sums=False) | contest.decided(near))
    stage.snap(
        contest.verdict(),
        2,
        question=None if repeat else question,
        repeat=repeat,
        id=f"mark-{u}",
        kind="step",
    )
