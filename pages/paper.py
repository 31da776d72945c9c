"""The Paper page: an index of the paper, in which each entry opens the step that shows it."""

import json
from urllib.parse import urlencode

import pages.shell.startup  # noqa: F401
from cacap_core.model.errors import CacapError
from cacap_core.scene.frames import as_data
from cacap_core.teaching.paper import Entry, paper_index
from cacap_core.workspace.view import opening
from pages.shell import jobs
from pages.shell.components import component
from pages.shell.messages import show_messages
from pages.shell.navigation import run_app


def _with_address(entry: Entry) -> dict[str, object]:
    """Its page, and its query without the user's own instance."""
    view = opening(entry.story)
    clicks = json.dumps(entry.clicks) if entry.clicks else None
    parts = {
        "example": entry.example,
        "chapter": view.get("chapter"),
        "step": entry.step,
        "clicks": clicks,
    }
    query = urlencode({key: value for key, value in parts.items() if value})
    return {**as_data(entry), "page": view["page"], "query": query}


def render() -> None:
    """Draw the page. `assets/js/paper/component.js` takes the data."""
    show_messages()
    try:
        entries = jobs.study().derive(paper_index)
    except CacapError:  # such as when the user has stopped the work on their instance
        entries = paper_index(None)
    component("paper")(key="player-paper", data={"entries": [*map(_with_address, entries)]})


if __name__ == "__main__":
    run_app()
