"""Why Algorithm 2 weighs a node 1/d, and why it takes the lightest path and not the shortest."""

from cacap_core.algorithms.witness.score import harmonic_sum
from cacap_core.analysis.competition import competing_nodes
from cacap_core.analysis.rules import shortest_paths
from cacap_core.formats import assets
from cacap_core.instances import gallery
from cacap_core.scene.frames import Kind
from cacap_core.scene.pictures.copies import View
from cacap_core.scene.stage import Stage
from cacap_core.scene.text.pieces import Target, Text, decimal, exact
from cacap_core.scene.text.prose import Prose
from cacap_core.story.witness.algorithm import weights_of
from cacap_core.story.witness.choice import Contest
from cacap_core.story.witness.setting import Setting
from cacap_core.study import Study

EXAMPLE = "figure-3"  # a tree on which a longer path wins


def why_nothing_competes(study: Study) -> Text:
    """The sentence for a witness tree without competing paths."""
    witness = study.witness()
    case = "ties" if witness.forks else "no_fork" if witness.marked else "all_final"
    return Prose("witness").say(f"no_contest.{case}", unit=study.instance.unit)


def _longer_wins(setting: Setting) -> Contest | None:
    contests = (Contest(setting, u) for u in competing_nodes(setting.witness))
    return next((contest for contest in contests if contest.shorter), None)


class WhyWeights:
    """What the user's tree cannot show is shown on another."""

    def __init__(self, stage: Stage, setting: Setting) -> None:
        self.stage, self.own = stage, setting
        is_papers = setting.rule.is_papers  # another rule's paths cannot explain the paper's
        self.contested = competing_nodes(setting.witness) if is_papers else []
        contest = (self.contested and _longer_wins(setting)) or _longer_wins(
            Setting(setting.study.with_instance(gallery.example(EXAMPLE).instance))
        )
        assert contest
        self.longer = contest

    def keep_released_places(self) -> None:
        """Release 45fed78 had the side examples before the count w."""
        if self.longer.setting is self.own or not self.own.rule.is_papers:
            return
        if not self.contested:
            self.stage.retire("no-contest", "no-contest")
            self.stage.retire("aside-weights", "aside-weights")
            self.stage.retire("aside-compare", "lightest")
        self.stage.retire("lightest", "lightest")
        if not self.own.witness.marked:
            self.stage.retire("aside-contract", "aside-contract")
        self.stage.retire("back", "w")

    def tell(self) -> None:
        """The chapter. T is on the stage."""
        self.stage.chapter = "Why these weights"
        if not self.own.rule.is_papers:
            self._the_papers_weights()
        elif not self.contested:
            self._another_tree()
        # The weight 1/d shows only where a non-final node lies on the path that wins.
        contests = (Contest(self.own, u) for u in self.contested)
        self._extra_edges(next((c for c in contests if len(c.paths[c.winner]) > 2), self.longer))
        self._not_the_shortest()

    def _show(self, setting: Setting, view: View) -> Kind | None:
        """Returns the kind of the frame."""
        is_own = setting is self.own
        self.stage.show_instead(view if is_own else view.copy("aside-", "Another tree"))
        return None if is_own else "example"

    def _the_papers_weights(self) -> None:
        other = self.longer.setting
        view, words = weights_of(other, aside=True)[0], self.own.prose.step("papers_weights")
        self.stage.snap(words, id="aside-weights", numbered=False, kind=self._show(other, view))

    def _another_tree(self) -> None:
        stage, other, prose = self.stage, self.longer.setting, self.own.prose
        words = prose.step("no_contest", sentence=why_nothing_competes(self.own.study))
        stage.snap(words, id="no-contest", numbered=False, kind="example")
        view, words = weights_of(other, aside=True)
        stage.snap(words, 1, id="aside-weights", numbered=False, kind=self._show(other, view))
        if not self.own.witness.marked:
            marked = (
                other.marked().with_changes(other.marked_paths()).copy("aside-", "Another tree")
            )
            stage.show_instead(other.witness_tree(), marked)
            words = prose.step("contracted_aside")
            stage.snap(
                words, 3, id="aside-contract", numbered=False, kind="example", legend={"marked": ""}
            )

    def _extra_edges(self, contest: Contest) -> None:
        setting, picture, witness = contest.setting, contest.setting.picture, contest.witness
        others = contest.ranked[1:]
        arcs = picture.arcs(map(witness.edge_of, others), "witness-active")
        path = contest.paths[contest.winner]
        used = (v for child in others for v in setting.rooted.path(*witness.edge_of(child)))
        view = setting.marked().with_changes(
            arcs,
            {"path": picture.shade(used, "focus")},
            picture.along(path, "lightest"),
            picture.badges({v: f"1/d = {witness.weight[v]}" for v in path[1:-1]}),
            {picture.id(contest.u): {"role": "active"}},
        )
        words = setting.prose.step(
            "why_weights",
            aside=setting is not self.own,
            node=setting.names.link(contest.u),
            below=setting.names.link(contest.winner),
            degree=len(witness.rooted.children[contest.winner]) + 1,
            others=len(others),
            edges=Target(list(arcs), "purple"),
        )
        kind = self._show(setting, view)
        legend = {"witness-active": "from another child", "lightest": "its marked path"}
        self.stage.snap(words, id="why-weights", numbered=False, kind=kind, legend=legend)

    def _not_the_shortest(self) -> None:
        contest, setting, short = self.longer, self.longer.setting, self.longer.shorter
        assert short
        winner, loser = (setting.names.links(contest.paths[c][1:]) for c in (contest.winner, short))
        own, other = (
            harmonic_sum(w.w.values()) for w in (contest.witness, shortest_paths(contest.witness))
        )
        totals = setting.prose.say("longer.totals", own=decimal(own, 2), other=decimal(other, 2))
        words = setting.prose.step(
            "longer",
            aside=setting is not self.own,
            totals=totals if other > own + 0.01 else Text(),
            leaf=winner[-1],
            weight=exact(contest.weight[contest.winner]),
            short=loser[-1],
            heavier=exact(contest.weight[short]),
            winner=Target(Text.of(*winner).keys, "red"),
            loser=Target(
                Text.of(*loser).keys,
                assets.data("look.json")["roles"][contest.role(short)]["stroke"],
            ),
        )
        view = setting.marked().with_changes(contest.decided(setting.picture))
        self.stage.snap(words, 2, id="lightest", numbered=False, kind=self._show(setting, view))
