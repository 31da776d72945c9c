"""What a witness tree is for: the nodes of an optimal tree pay rent until they may go."""

import networkx as nx

from cacap_core.algorithms.witness.score import harmonic
from cacap_core.instances import gallery
from cacap_core.model import limits
from cacap_core.model.words import natural
from cacap_core.scene.items import Changes, group
from cacap_core.scene.pictures.copies import View
from cacap_core.scene.pictures.steiner import SteinerPicture, steiner_size
from cacap_core.scene.pictures.terminal_tree import with_terminals
from cacap_core.scene.stage import Stage
from cacap_core.scene.text.pieces import Target
from cacap_core.story.witness.setting import Setting
from cacap_core.study import Settings


def tell_purpose(stage: Stage, setting: Setting) -> None:
    """A tree too crowded for its terminals leaves the argument to the first example."""
    study, stage.chapter = setting.study, "What it is for"
    if study.instance.problem != "witness" and steiner_size(study.reduction) <= limits.MAX_DRAWN:
        _solution(stage, setting)
    if setting.picture.crowded:
        small = study.with_instance(gallery.example(gallery.FIRST).instance, Settings(guided=True))
        _Rent(stage, Setting(small), aside=True).tell()
    else:
        _Rent(stage, setting, aside=False).tell()
    stage.layer("purpose", {})


def _solution(stage: Stage, setting: Setting) -> None:
    study, chosen, best = setting.study, setting.study.chosen(), setting.study.optimum()
    right = SteinerPicture(study.reduction)
    stage.panels = setting.beside_network(right.panel)
    stage.layer("purpose", right.solved(chosen))
    which = "picked" if len(chosen) > best.cost else "optimal" if best.proved else "found"
    words = setting.prose.step(
        "optimum",
        which=setting.prose.say(f"optimum.{which}"),
        links=setting.names.links(sorted(chosen)),
        size=len(chosen),
    )
    stage.snap(words, tag="optimum")


class _Rent:
    """Witness edge i, between two terminals, has the id `W{i}`."""

    def __init__(self, stage: Stage, setting: Setting, aside: bool) -> None:
        self.stage, self.setting, self.aside = stage, setting, aside
        self.prose, self.names, witness = setting.prose, setting.names, setting.witness
        terminals = setting.study.steiner.terminal_names
        self.number = {name: t for t, name in enumerate(terminals)}
        self.pairs = witness.terminal_edges()
        holder = {t: v for v, held in witness.tree.terminals_at.items() for t in held}
        self.paths = [witness.rooted.path(holder[p], holder[q]) for p, q in self.pairs]
        self.view = View(*with_terminals(setting.picture, terminals, self.pairs))
        self.view = self.view.with_changes(
            {setting.picture.id(v): {"role": "steiner"} for v in witness.tree.final}
        )

    def _show(self, *changes: Changes, witness: bool = True) -> None:
        items = {id: item for id, item in self.view.items.items() if witness or id[0] != "W"}
        view = View(self.view.panel, items)
        if self.aside:
            self.stage.show_instead(view.with_changes(*changes).copy("aside-", "A small example"))
            return
        self.stage.panels = self.setting.beside_network(view.panel)
        self.stage.layer("purpose", view.items)
        for some in changes:
            self.stage.flash(some)

    def tell(self) -> None:
        stage, prose, setting = self.stage, self.prose, self.setting
        given = setting.study.instance.problem == "witness"
        opening = prose.say("rent." + ("aside" if self.aside else "given" if given else "own"))
        self._show(witness=False)
        stage.snap(
            prose.step("rent", opening=opening, factor=setting.factor_remark("rent.factor")),
            tag="tree",
        )

        i = max(range(len(self.pairs)), key=lambda i: min(len(self.paths[i]), 4))
        first, second = (self.names.terminal(self.number[t]) for t in self.pairs[i])
        edge, stressed = Target([f"W{i}"], "purple"), self._stressed([i])
        path = setting.picture.shade(self.paths[i], "focus")
        for t, v in zip(self.pairs[i], (self.paths[i][0], self.paths[i][-1]), strict=True):
            path["edges"].append(f"a:t{self.number[t]}:{setting.picture.id(v)}")
        shade: Changes = {"path": path}
        self._show(stressed, shade, setting.links_as(self.paths[i], "link-active"))
        words = prose.step("witness_edge", first=first, second=second, edge=edge)
        stage.snap(
            words,
            tag="witness-edge",
            legend={"focus": "its path in T", "link-active": "the links on that path"},
        )

        rest = nx.Graph(self.pairs)
        rest.remove_edge(*self.pairs[i])
        sides = ({self.number[t] for t in side} for side in nx.connected_components(rest))
        cut = next(side for side in sides if setting.study.steiner.root not in side)
        self._show(
            stressed,
            {"cut": group(self.view.panel.id, (f"t{t}" for t in sorted(cut)), "cut", badge="U")},
            {f"t{setting.study.steiner.root}": {"role": "root", "badge": "the LP's root"}},
        )
        words = prose.step("chance", edge=edge, shaded=Target(["cut"], "red"))
        stage.snap(words, legend={"cut": "the set U", "root": ""})

        w = setting.witness.terminal_w()
        v = max(natural(w), key=w.__getitem__)
        through = [i for i, path in enumerate(self.paths) if v in path]
        node: Changes = {setting.picture.id(v): {"role": "active", "badge": f"w = {w[v]}"}}
        self._show(self._stressed(through), node, setting.links_as([v], "link-active"))
        words = prose.step("harmonic", node=self.names.introduced(v), w=w[v], total=harmonic(w[v]))
        stage.snap(words, tag="rent", legend={"witness-active": "witness edge through it"})

    @staticmethod
    def _stressed(edges: list[int]) -> Changes:
        return {f"W{i}": {"role": "witness-active"} for i in edges}
