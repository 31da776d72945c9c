"""The player, and the files that its Export menu asks for."""

import json
from collections.abc import Callable, Hashable, Mapping
from dataclasses import asdict
from typing import Any

from cacap_core.export.files import File, file_stem, told_file
from cacap_core.export.page import story_json
from cacap_core.export.seen import Seen
from cacap_core.export.worksheet import worksheet
from cacap_core.scene.frames import Story
from cacap_core.study import Study
from cacap_core.workspace.view import place_key
from pages.shell import bridge, session
from pages.shell.components import component
from pages.shell.errors import explained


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


def export(
    study: Study,
    tell: Callable[..., Story],
    arguments: tuple[Hashable, ...],
    wanted: Mapping[str, Any],
) -> None:
    """Have the browser save the story, or the frame in view, in the format that is wanted."""
    with explained():
        if wanted["format"] == "worksheet":
            name = f"{file_stem(study.instance.name)}-worksheet.html"
            file = File(name, "text/html", study.derive(worksheet))
        else:
            clicks, shown = tuple(wanted["clicks"]), json.dumps(wanted["shown"])
            seen = Seen(wanted["index"], wanted["tidy"], clicks, shown, wanted["depth"])
            file = study.derive(told_file, tell, arguments, wanted["format"], seen)
        bridge.update(file=asdict(file))
