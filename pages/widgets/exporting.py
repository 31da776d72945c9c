"""The server's side of the Export box, which is `assets/js/exporting/dialog.js`."""

import json
from collections.abc import Callable, Hashable, Mapping
from dataclasses import asdict
from typing import Any

from cacap_core.export.drawn import drawn_story
from cacap_core.export.files import File, Preview, file_stem, story_file, story_preview, told
from cacap_core.export.printing import Printing
from cacap_core.export.seen import Seen
from cacap_core.export.worksheet import worksheet
from cacap_core.model.errors import CacapError
from cacap_core.scene.frames import Story
from cacap_core.study import Study
from cacap_core.teaching.homework import STAGES
from pages.shell import bridge, jobs, session
from pages.shell.errors import explained
from pages.shell.server import app_url

Wanted = Mapping[str, Any]


def export(
    study: Study, tell: Callable[..., Story], arguments: tuple[Hashable, ...], wanted: Wanted
) -> None:
    """Send the browser a preview of `tell(study, *arguments)`, if it has `asked`; else the file."""

    def make(function: Callable[..., Any]) -> Any:
        choices = wanted["format"], _seen(wanted), _printing(wanted)
        return study.derive(told, tell, arguments, function, *choices)

    def sheet() -> str:
        return study.derive(worksheet, wanted["key"], tuple(STAGES), app_url())

    is_worksheet = wanted["format"] == "worksheet"
    with explained():
        if "asked" not in wanted:
            name = f"{file_stem(study.instance.name)}-worksheet.html"
            file = File(name, "text/html", sheet()) if is_worksheet else make(story_file)
            bridge.update(file=asdict(file))
            return
        try:
            answer = asdict(Preview(sheet()) if is_worksheet else make(story_preview))
        except CacapError as error:
            answer = {"trouble": str(error)}
        bridge.update(preview={"asked": wanted["asked"], **answer})


def export_drawings() -> None:
    """Answer the Export box on a page whose picture is no story."""
    for request in session.requests("export"):
        (wanted,) = request.arguments
        export(jobs.study(), drawn_story, (json.dumps(wanted["drawn"]),), wanted)


def _seen(wanted: Wanted) -> Seen:
    if "drawn" in wanted:
        return Seen()
    clicks, shown = tuple(wanted["clicks"]), json.dumps(wanted["shown"])
    return Seen(wanted["index"], wanted["tidy"], clicks, shown, wanted["depth"])


def _printing(wanted: Wanted) -> Printing:
    switches = {name: wanted.get(name, True) for name in ("caption", "legend", "numbers")}
    panels = wanted.get("panels")
    return Printing(panels and tuple(panels), in_colour=not wanted.get("grey"), **switches)
