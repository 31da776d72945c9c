"""What a witness tree is for: the nodes of an optimal tree pay rent until they may go."""

import networkx as nx

from cacap_core.algorithms.witness.score import harmonic
from cacap_core.instances import gallery
from cacap_core.model import limits
from cacap_core.model.words import natural
from cacap_core.scene.frames import Kind
from cacap_core.scene.items import Changes, group
from cacap_core.scene.pictures.copies import View
from cacap_core.scene.pictures.steiner import SteinerPicture, steiner_size
from cacap_core.scene.pictures.terminal_tree import with_terminals
from cacap_core.scene.stage import Stage
from cacap_core.scene.text.pieces import Target, Text
from cacap_core.story.witness.setting import Setting
from cacap_core.study import Settings, Study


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


def _which_solution(setting: Setting) -> Text:
    study, which = setting.study, "optimal"
    if study.instance.problem != "witness":
        best = study.optimum()
        which = "picked" if len(study.chosen()) > best.cost else which if best.proved else "found"
    return setting.prose.say(f"optimum.{which}")


def _solution(stage: Stage, setting: Setting) -> None:
    study, chosen = setting.study, setting.study.chosen()
    right = SteinerPicture.featuring(study, Study.chosen)
    stage.panels = setting.beside_network(right.panel)
    stage.layer("purpose", right.solved(chosen))
    words = setting.prose.step(
        "optimum",
        which=_which_solution(setting),
        links=setting.names.links(sorted(chosen)),
        size=len(chosen),
    )
    stage.snap(words, id="optimum", kind="step" if setting.picture.crowded else None)


class _Rent:
    """Witness edge i, between two terminals, has the id `W{i}`."""

    def __init__(self, stage: Stage, setting: Setting, aside: bool) -> None:
        self.stage, self.setting, self.aside = stage, setting, aside
        self.kind: Kind | None = "example" if aside else None
        self.prose, self.names, witness = setting.prose, setting.names, setting.witness
        terminals = setting.study.steiner.terminal_names
        self.number = {name: t for t, name in enumerate(terminals)}
        self.pairs, self.w = witness.terminal_edges(), witness.terminal_w()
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
        self._tree()
        freed = [[v for v in path if self.w[v] == 1] for path in self.paths]
        i = max(range(len(self.pairs)), key=lambda i: (len(freed[i]), len(self.paths[i])))
        self._witness_edge(i, freed[i])
        self._chance(i)
        self._lifetime()

    def _tree(self) -> None:
        prose, setting = self.prose, self.setting
        given = setting.study.instance.problem == "witness"
        opening = prose.say("tree." + ("aside" if self.aside else "given" if given else "own"))
        others = Text() if given or self.aside else prose.say("tree.others")
        root = self.names.link(setting.rooted.root)
        self._show(witness=False)
        self.stage.snap(
            prose.step(
                "tree",
                opening=opening,
                root=root,
                size=len(self.w),
                others=others,
                which=_which_solution(setting),
            ),
            id="tree",
            kind=self.kind if given or self.aside else "step",
        )
        self._show(setting.picture.badges(dict.fromkeys(self.w, "1/M")), witness=False)
        self.stage.snap(
            prose.step("rent", factor=setting.factor_remark("rent.factor")),
            id="rent",
            kind=self.kind,
        )

    def _shaded(self, edges: list[int]) -> Changes:
        """The paths of these witness edges, from terminal to terminal."""
        picture = self.setting.picture
        shade = picture.shade((v for i in edges for v in self.paths[i]), "focus")
        for i in edges:
            for t, v in zip(self.pairs[i], (self.paths[i][0], self.paths[i][-1]), strict=True):
                shade["edges"].append(f"a:t{self.number[t]}:{picture.id(v)}")
        return {"path": shade}

    def _witness_edge(self, i: int, freed: list[str]) -> None:
        """An edge with its path, and then what may go once it is replaced."""
        setting, terminals = self.setting, [self.number[t] for t in self.pairs[i]]
        first, second = map(self.names.terminal, terminals)
        edge = Target([f"W{i}"], "purple")
        self._show(
            self._stressed([i]), self._shaded([i]), setting.links_as(self.paths[i], "link-active")
        )
        self.stage.snap(
            self.prose.step("witness_edge", first=first, second=second, edge=edge),
            id="witness-edge",
            kind=self.kind,
            legend={"link-active": "the links on that path"},
        )
        self._show(
            {f"W{i}": {"role": "new"}},
            {setting.picture.id(v): {"role": "deleted", "pinned": True} for v in freed},
        )
        outcome = self.prose.say(
            "replaced.some" if freed else "replaced.none", freed=self.names.links(freed)
        )
        self.stage.snap(
            self.prose.step(
                "replaced",
                first=first,
                second=second,
                outcome=outcome,
                edge=Target([f"W{i}"], "red"),
            ),
            id="replaced",
            kind=self.kind,
            legend={"new": "the bought component"},
        )

    def _chance(self, i: int) -> None:
        rest, root = nx.Graph(self.pairs), self.setting.study.steiner.root
        rest.remove_edge(*self.pairs[i])
        sides = ({self.number[t] for t in side} for side in nx.connected_components(rest))
        cut = next(side for side in sides if root not in side)
        shade = group(self.view.panel.id, (f"t{t}" for t in sorted(cut)), "cut")
        self._show(self._stressed([i]), {"cut": shade})
        words = self.prose.step(
            "chance",
            edge=Target([f"W{i}"], "purple"),
            shaded=Target(["cut"], "red"),
            cut=self.names.cut(cut, 4),
            sink=self.names.terminal(root),
        )
        self.stage.snap(words, id="chance", kind=self.kind, legend={"cut": "the set U"})

    def _lifetime(self) -> None:
        """At a busy node; one without a terminal if there is one, since its w stays as it is."""
        setting, w = self.setting, self.w
        v = max(natural(w), key=lambda v: (w[v] > 1 and v not in setting.tree.final, w[v]))
        through = [i for i, path in enumerate(self.paths) if v in path]
        for key in ("lifetime", "harmonic"):
            node: Changes = {setting.picture.id(v): {"role": "active", "badge": f"w = {w[v]}"}}
            self._show(
                self._stressed(through),
                self._shaded(through),
                node,
                setting.links_as([v], "link-active"),
            )
            words = self.prose.step(
                key, node=self.names.introduced(v), w=w[v], total=harmonic(w[v])
            )
            self.stage.snap(
                words,
                id=key,
                kind=self.kind,
                legend={"witness-active": "waits for this", "focus": "their paths in T"},
            )

    @staticmethod
    def _stressed(edges: list[int]) -> Changes:
        return {f"W{i}": {"role": "witness-active"} for i in edges}
