"""The story of the Start page: failures, buying links, the trap for greed, and the way ahead."""

from typing import Any

from cacap_core.algorithms.reduction.projections import Projections
from cacap_core.analysis.failures import failures, pieces_left
from cacap_core.instances import gallery
from cacap_core.model import limits
from cacap_core.model.errors import CacapError, Cut, InfeasibleError, InputError
from cacap_core.scene.frames import Story
from cacap_core.scene.items import TINTS, Changes, Group, group, tint
from cacap_core.scene.names import Names
from cacap_core.scene.pictures.network import NetworkPicture, network_size
from cacap_core.scene.pictures.steiner import steiner_size
from cacap_core.scene.stage import Stage, text_only
from cacap_core.scene.text.pieces import Text
from cacap_core.scene.text.prose import Prose, Words
from cacap_core.story.problem.activity import can_be_played, network_data
from cacap_core.story.problem.connecting import connecting_story
from cacap_core.story.problem.greedy import tell_greedy
from cacap_core.story.problem.route import tell_route
from cacap_core.study import Settings, Study
from cacap_core.study.settings import uses

_LARGEST = 60  # nodes; a larger network is no first picture
_BLANKS = ("failed", "failing", "pieces", "before", "bought", "open")
_LEGEND = {tint(i): "piece" for i in range(TINTS)} | {
    "cut-edge": "failed edge",
    "link-idle": "link not bought",
}


@uses()
def problem_story(study: Study) -> Story:
    """On the user's network if it is small and has a solution, else on the first example."""
    first = study.with_instance(gallery.example(gallery.FIRST).instance, Settings(guided=True))
    teller = _Teller(first if obstacle_to_telling(study) else study)
    stage = teller.stage
    teller.tell()
    tell_greedy(stage, study.with_instance(gallery.example("greedy-trap").instance))
    tell_route(stage, first)
    credit = teller.instance.credit
    return Story("The problem", (), stage.frames, _LEGEND, {}, (), credit, teller.activities())


@uses()
def game_story(study: Study) -> Story:
    """The game alone, on an instance that the whole story is not told on."""
    _ = study.steiner  # refuses one with no solution
    if not has_a_game(study):
        return text_only("The problem", Prose("start").say("no_game"))
    if not study.instance.has_links:
        return connecting_story(study)
    teller = _Teller(study)
    teller.game()
    frames, credit = teller.stage.frames, study.instance.credit
    return Story("The problem", (), frames, _LEGEND, {}, (), credit, teller.activities())


@uses()
def has_a_game(study: Study) -> bool:
    """Whether there is something to buy, and a picture to click on."""
    try:
        terminals = len(study.steiner.terminals)
    except (InfeasibleError, InputError):
        return False
    if terminals < 2 or steiner_size(study.reduction) > limits.MAX_DRAWN:
        return False
    return not study.instance.has_links or can_be_played(study.reduction, limits.MAX_DRAWN**2)


@uses()
def obstacle_to_telling(study: Study) -> str | None:
    """Why the story cannot be told on this instance, as words to follow its name."""
    instance = study.instance
    if not instance.has_links:
        return "is not a network with links"
    if network_size(instance) > _LARGEST:
        return "is too large for a first picture"
    try:
        optimum = study.optimum()
    except InfeasibleError:
        return "has no solution yet"
    except CacapError:
        return "is not one connected network yet"
    if not optimum.cost:
        return "needs no link"
    return None if can_be_played(study.reduction) and optimum.proved else "is too large to try here"


class _Teller:
    def __init__(self, study: Study) -> None:
        self.study, self.instance, self.names = study, study.instance, Names(study.reduction)
        self.picture, self.stage = NetworkPicture(study.instance), Stage()
        self.problem, self.cuts = self.instance.problem, failures(study.reduction)
        structure = study.reduction.structure
        size = structure.cactus.connectivity if isinstance(structure, Projections) else 1
        self.prose = Prose("start", size=size)

    def tell(self) -> None:
        stage, picture, prose = self.stage, self.picture, self.prose
        stage.panels, stage.chapter = (picture.panel,), "Failures"
        cut = max(
            self.cuts,
            key=lambda c: (
                bool(self._ending_at(c)),
                len(pieces_left(self.instance, c)),
                len(c.side),
            ),
        )
        stage.put(picture.items())
        stage.flash({"hint": self._hint_at(cut)})
        stage.snap(prose.step(f"{self.problem}.look"), id="look", activity="failing")
        stage.remove(*map(picture.link, range(len(self.instance.links))))
        self._one_link(cut)
        self.game()

    def game(self) -> None:
        """The reader buys links, and then sees an optimum."""
        stage, picture, prose = self.stage, self.picture, self.prose
        stage.panels, stage.chapter = (picture.panel,), "Your turn"
        stage.put(picture.items())
        role = "cut-node" if self.problem == "node" else "weak-edge"
        stage.flash({id: {"role": role} for cut in self.cuts for id in picture.failure(cut)})
        stage.snap(prose.step(f"{self.problem}.mend"), activity="mending", id="mend")
        best = self.study.optimum().nodes
        stage.put(picture.items("link-idle"))
        stage.flash(picture.links_as(best, "link-bought"))
        if self.study.optimum().proved:
            links = len(self.instance.links)
            words = prose.step(
                "optimum", bought=self.names.links(best), best=len(best), links=links
            )
            stage.snap(words, id="optimum")

    def _ending_at(self, cut: Cut) -> list[int]:
        return [i for i, link in enumerate(self.instance.links) if cut.node in link]

    def _hint_at(self, cut: Cut) -> Group:
        """An invitation to make this fail. The first click takes it away."""
        ids = list(self.picture.failure(cut))[:1]
        words = str(self.prose.say(f"{self.problem}.look.hint"))
        nodes, edges = (ids, []) if self.problem == "node" else ([], ids)
        return group(self.picture.panel.id, nodes, "hint", edges, badge=words, pinned=True)

    def _one_link(self, cut: Cut) -> None:
        """A failure, a link that joins two of its pieces, and perhaps a link that dies."""
        instance, picture, names = self.instance, self.picture, self.names
        pieces, dead = pieces_left(instance, cut), self._ending_at(cut)[:1]
        helper = next(
            i
            for i in range(len(instance.links))
            if len(pieces_left(instance, cut, [i])) < len(pieces)
        )
        shown: Changes = {
            picture.link(i): picture.items()[picture.link(i)] for i in (helper, *dead)
        }
        self.stage.flash({**shown, **picture.fallen_apart(cut, pieces)})
        self.stage.flash(
            picture.links_as([helper], "link-bought") | picture.links_as(dead, "link-dead")
        )
        failed, dying = names.failing(cut), Text()
        if dead:
            dying = self.prose.say("node.link.dying", dead=names.introduced(dead[0]), failed=failed)
        words = self.prose.step(
            f"{self.problem}.link",
            helper=names.introduced(helper),
            tag=names.link(helper),
            pieces=len(pieces),
            failed=failed,
            dying=dying,
        )
        self.stage.snap(words, id="link")

    def activities(self) -> dict[str, dict[str, Any]]:
        def words(key: str) -> Words:
            return self.prose.for_browser(f"{self.problem}.{key}", *_BLANKS)

        said = {
            key: words(key) for key in ("harmless", "splits", "holds", "open", "safe", "fewest")
        }
        mending = network_data(self.study.reduction, self.picture, said)
        best = self.study.optimum()
        mending |= {"kind": "mending", "optimum": best.cost}
        if not best.proved:
            said["fewest"] = self.prose.for_browser("unproved", *_BLANKS)
        failing = mending | {"links": [], "words": said | {"splits": words("broken")}}
        return {"failing": failing, "mending": mending}
