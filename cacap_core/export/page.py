"""A story as one HTML file with the player inside. It needs no server and no network."""

import json
from collections.abc import Callable, Hashable
from html import escape
from string import Template
from typing import Any

from cacap_core.export import browser
from cacap_core.export.seen import Seen
from cacap_core.formats import assets
from cacap_core.scene.frames import Story, as_data
from cacap_core.study import Study

PLAYER_STYLES = ("base", "player", "text", "figures")


def player_data() -> dict[str, Any]:
    """What a player needs besides its story."""
    return {
        "look": assets.data("look.json"),
        "glossary": assets.data("glossary.json"),
        "font": assets.encoded("fonts/math.woff2"),
    }


def story_json(study: Study, tell: Callable[..., Story], *arguments: Hashable) -> str:
    """`tell(study, *arguments)` as the player takes it."""
    return json.dumps(as_data(tell(study, *arguments)), separators=(",", ":"))


def story_page(story: Story, name: str, seen: Seen | None = None) -> str:
    """The page for a story about the instance `name`. It opens on what has been `seen`."""
    seen = seen or Seen()
    opening = {"start": seen.index, "clicks": seen.clicks, "tidy": seen.tidy, "depth": seen.depth}
    return Template(assets.text("html/player.html")).substitute(
        title=escape(f"{name}: {story.title}" if name else story.title),
        styles=browser.styles(*PLAYER_STYLES, "too-old"),
        data=browser.script_json({**player_data(), "story": as_data(story), **opening}),
        script=browser.page_script("player-page.js"),
    )
