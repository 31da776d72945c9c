"""The files in `assets/`, wherever the project is installed."""

import json
import re
from functools import cache
from pathlib import Path
from typing import Any

_PACKAGE = Path(__file__).resolve().parent
# A wheel carries app.py, pages/ and assets/ inside the package.
APP_FOLDER = _PACKAGE / "_app" if (_PACKAGE / "_app").is_dir() else _PACKAGE.parent
ASSETS = APP_FOLDER / "assets"
_IMPORT = re.compile(r'^import \{[^}]*\} from "\./([\w-]+\.js)";\n', re.MULTILINE)


@cache
def text(name: str) -> str:
    """The content of one asset."""
    return (ASSETS / name).read_text(encoding="utf-8")


@cache
def data(name: str) -> Any:
    """The content of one JSON asset. Callers must not change it."""
    return json.loads(text(name))


@cache
def script(entry: str) -> str:
    """One module from `entry` and all that it imports, for pages that cannot fetch files.

    The modules share one scope, so their top-level names must differ.
    """
    parts: dict[str, str] = {}

    def include(name: str) -> None:
        source = text(f"js/{name}")
        for needed in _IMPORT.findall(source):
            if needed not in parts:
                include(needed)
        parts[name] = _IMPORT.sub("", source)

    include(entry)
    return "\n".join(parts.values())


def styles(*names: str) -> str:
    """The named style sheets, after the palette's colours as custom properties."""
    palette = data("look.json")["palette"]
    colours = "".join(f"--{name}: light-dark({a}, {b});" for name, (a, b) in palette.items())
    return "\n".join([f".cacap {{{colours}}}", *(text(f"css/{name}.css") for name in names)])
