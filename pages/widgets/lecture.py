"""The stories from the problem to the proof, and a clicker's way through them.

A page switch would end full screen. So while presenting, the page's own player is sent the other
stories, and the app turns to the right page only when the presentation ends.
"""

from collections.abc import Hashable

from cacap_core.model.errors import CacapError
from cacap_core.model.instance import Instance
from cacap_core.scene.frames import Story
from cacap_core.scene.stage import text_only
from cacap_core.story.index import CHAPTERS, LECTURE, TITLES, route_at
from cacap_core.story.proof.limits import DEFAULT_LENGTH
from cacap_core.study import Study
from cacap_core.study.fitting import choices_of_k, has_dearer_tree
from pages.shell import jobs, session
from pages.widgets.fitting import fit_picks, fit_tree
from pages.widgets.player import player


def path_length() -> int:
    """The t of Theorem 11's path."""
    return int(session.document().view.get("t", DEFAULT_LENGTH))


def with_optimal_tree(study: Study) -> Study:
    """The study itself, unless the user has picked links that are not optimal."""
    if study.settings.tree and study.derive(has_dearer_tree):
        return study.with_settings(tree=None, root=None, order=())
    return study


def lecture_player(home: str) -> None:
    """Play the page's own story, or the one that the presentation has gone on to."""
    presented = session.document().view.get("present", "")
    if presented not in LECTURE:
        _play(home, home)
        return
    fit_picks()
    fit_tree()
    try:
        _play(presented, home)
    except CacapError as error:  # an error on the page would end the presentation
        more = {"route": route_at(presented) | {"home": home}}
        player(jobs.study(Instance()), _refusal, presented, str(error), more=more)


def _refusal(_: Study, story: str, message: str) -> Story:
    return text_only(TITLES[story], message)


def _play(story: str, home: str) -> None:
    study = with_optimal_tree(jobs.study()) if story in CHAPTERS else jobs.study()
    arguments: dict[str, tuple[Hashable, ...]] = {
        "limits": (path_length(),),
        "deletion": ("runs" in session.document().view,),
    }
    more = {
        "route": route_at(story) | {"home": home},
        "k": study.derive(choices_of_k)[1] if story == "round" else None,
    }
    offered = ("pick", "open", "run")
    player(study, LECTURE[story], *arguments.get(story, ()), offered=offered, more=more)
