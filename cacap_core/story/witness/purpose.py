"""What a witness tree is for. The reasons are in the Proof page's chapters."""

from cacap_core.algorithms.witness.score import harmonic
from cacap_core.instances import gallery
from cacap_core.model import limits
from cacap_core.model.words import natural
from cacap_core.scene.frames import Kind, Panel
from cacap_core.scene.pictures.copies import View
from cacap_core.scene.pictures.network import NetworkPicture, network_size
from cacap_core.scene.pictures.steiner import SteinerPicture, steiner_size
from cacap_core.scene.pictures.wearing import WearingPicture
from cacap_core.scene.stage import Stage
from cacap_core.scene.text.pieces import Target, Text
from cacap_core.story.witness.setting import Setting
from cacap_core.study import Settings, Study


def tell_purpose(stage: Stage, setting: Setting) -> None:
    """A tree too crowded for its terminals leaves the explanation to the first example."""
    study, stage.chapter = setting.study, "What it is for"
    network = _put_network(stage, study)
    if study.instance.problem != "witness" and steiner_size(study.reduction) <= limits.MAX_DRAWN:
        _solution(stage, setting, network)
    if setting.picture.crowded:
        small = study.with_instance(gallery.example(gallery.FIRST).instance, Settings(guided=True))
        _Purpose(stage, Setting(small), aside=True).tell(())
    else:
        _Purpose(stage, setting, aside=False).tell(network)
    stage.layer("purpose", {})


def _put_network(stage: Stage, study: Study) -> tuple[Panel, ...]:
    """The user's network with the links of T. Returns its panel, if it can be drawn."""
    if not study.instance.has_links or network_size(study.instance) > limits.MAX_DRAWN:
        return ()
    network = NetworkPicture(study.instance).thinned(study.reduction, study.chosen())
    view = View(network.panel, network.with_terminals(study.reduction, "link-idle"))
    stage.put(view.with_changes(network.links_as(study.chosen(), "link-bought")).items)
    return (network.panel,)


def _which_solution(setting: Setting) -> Text:
    study, which = setting.study, "optimal"
    if study.instance.problem != "witness":
        best = study.optimum()
        which = "picked" if len(study.chosen()) > best.cost else which if best.proved else "found"
    return setting.prose.say(f"optimum.{which}")


def _solution(stage: Stage, setting: Setting, network: tuple[Panel, ...]) -> None:
    study, chosen = setting.study, setting.study.chosen()
    right = SteinerPicture.featuring(study, Study.chosen)
    stage.panels = (*network, right.panel)
    stage.layer("purpose", right.solved(chosen))
    words = setting.prose.step(
        "optimum",
        which=_which_solution(setting),
        links=setting.names.links(sorted(chosen)),
        size=len(chosen),
    )
    stage.snap(words, id="optimum", kind="step" if setting.picture.crowded else None)


class _Purpose:
    def __init__(self, stage: Stage, setting: Setting, aside: bool) -> None:
        self.stage, self.setting, self.aside = stage, setting, aside
        self.kind: Kind | None = "example" if aside else None
        self.prose, self.names = setting.prose, setting.names
        self.picture = WearingPicture(setting.witness, self.names)

    def _show(self, view: View, beside: tuple[Panel, ...] = ()) -> None:
        if self.aside:
            self.stage.show_instead(view.copy("aside-", "A small example"))
        else:
            self.stage.panels = (*beside, view.panel.titled("The tree T"))
            self.stage.layer("purpose", view.items)

    def tell(self, network: tuple[Panel, ...]) -> None:
        self._tree(network)
        self.stage.retire("rent", "witness-edge")
        self._witness_edge()
        self.stage.retire("replaced", "witness-edge")
        for id in ("chance", "lifetime"):
            self.stage.retire(id, "harmonic")
        self._harmonic()

    def _tree(self, network: tuple[Panel, ...]) -> None:
        prose, given = self.prose, self.setting.study.instance.problem == "witness"
        words = prose.step(
            "tree",
            opening=prose.say("tree." + ("aside" if self.aside else "given" if given else "own")),
            size=len(self.picture.w),
            others=Text() if given or self.aside else prose.say("tree.others"),
            which=_which_solution(self.setting),
        )
        self._show(self.picture.view(arcs=False), network)
        self.stage.snap(words, id="tree", kind=self.kind if given or self.aside else "step")

    def _witness_edge(self) -> None:
        picture = self.picture
        e = max(sorted(picture.edges), key=lambda e: len(picture.users(e)))
        first, second = map(self.names.terminal, picture.pairs[e])
        self._show(picture.view().with_changes(picture.stressed([e]), picture.paths([e])))
        words = self.prose.step(
            "witness_edge", first=first, second=second, edge=Target([f"W{e}"], "purple")
        )
        self.stage.snap(words, id="witness-edge", kind=self.kind)

    def _harmonic(self) -> None:
        """At a busy node; one without a terminal if there is one, since there w′ = w."""
        picture, w = self.picture, self.picture.w
        v = max(natural(w), key=lambda v: (w[v] > 1 and v not in self.setting.tree.final, w[v]))
        self._show(picture.at_node(v))
        words = self.prose.step(
            "harmonic",
            node=self.names.link(v),
            w=w[v],
            total=harmonic(w[v]),
            factor=self.setting.factor_remark(),
        )
        legend = {"witness-active": "uses it", "focus": "their paths in T"}
        self.stage.snap(words, id="harmonic", kind=self.kind, legend=legend)
