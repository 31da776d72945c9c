"""The files in `assets/`, wherever the project is installed."""

import base64
import json
from functools import cache
from pathlib import Path
from typing import Any

_PACKAGE = Path(__file__).resolve().parents[1]
# A wheel carries app.py, pages/ and assets/ inside the package.
APP_FOLDER = _PACKAGE / "_app" if (_PACKAGE / "_app").is_dir() else _PACKAGE.parent
ASSETS = APP_FOLDER / "assets"


@cache
def text(name: str) -> str:
    """The content of one asset."""
    return (ASSETS / name).read_text(encoding="utf-8")


@cache
def encoded(name: str) -> str:
    """The content of one binary asset, in base64."""
    return base64.b64encode((ASSETS / name).read_bytes()).decode()


@cache
def data(name: str) -> Any:
    """The content of one JSON asset. Callers must not change it."""
    return json.loads(text(name))
