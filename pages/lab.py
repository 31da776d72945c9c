"""The Lab page: trees by hand, by family, and by search."""

import pages.widgets.startup  # noqa: F401
from pages.widgets import lab_families, lab_hand, lab_search
from pages.widgets.shell import run_app
from pages.widgets.toolbar import toolbar, view_menu

_LABELS = {"hand": "By hand", "families": "Families", "search": "By search"}
_TOOLS = {"hand": lab_hand.render, "families": lab_families.render, "search": lab_search.render}


def render() -> None:
    """Draw the page."""
    with toolbar():
        tool = view_menu("tool", _LABELS)
    _TOOLS[tool]()


if __name__ == "__main__":
    run_app()
