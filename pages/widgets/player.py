"""The player."""

from collections.abc import Callable, Hashable

from cacap_core.export.page import story_json
from cacap_core.scene.frames import Story
from cacap_core.study import Study
from cacap_core.workspace.view import place_key
from pages.shell import session
from pages.shell.components import component
from pages.widgets.exporting import export


def player(study: Study, tell: Callable[..., Story], *arguments: Hashable, **more: object) -> None:
    """Play `tell(study, *arguments)`. `assets/js/player/component.js` lists what `more` may hold.

    The player outlasts a page switch only as the second thing on a page, after `above_the_player`.
    """
    data = story_data(session.document().page, study, tell, *arguments, **more)
    confirmed = session.current().channel.confirmed
    component("player")(key="player-story", data=data | {"confirmed": confirmed})
    for request in session.requests("export"):
        export(study, tell, arguments, request.arguments[0])


def story_data(
    page: str, study: Study, tell: Callable[..., Story], *arguments: Hashable, **more: object
) -> dict[str, object]:
    """What the player takes to show a story on this page."""
    return {
        "story": study.derive(story_json, tell, *arguments),
        "page": page,
        "place": place_key(page, session.document()),
        "stamp": session.stamp(),
        "offered": ["export"],
        **more,
    }
