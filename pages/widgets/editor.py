"""The canvas on which the user draws."""

from collections.abc import Mapping
from typing import Any

from cacap_core.lab.drawn_tree import lab_look
from pages.shell import session
from pages.shell.components import component


def editor(parts: Mapping[str, Any], lab: bool = False) -> None:
    """The canvas with the parts of a `Canvas`. Its first edit makes that the user's instance."""
    with session.workspace() as space:
        document, stamp = space.document, space.history.present.stamp
    data = {
        **({"look": lab_look()} if lab else {}),
        "lab": lab,
        "stamp": stamp,
        "drawing": parts["drawing"] | {"marks": document.marks},
        "overlay": parts["overlay"],
    }
    key = "editor-tree" if lab else "editor-build"
    component("editing")(key=key, data=data)
