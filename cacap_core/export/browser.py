"""The scripts and styles in `assets/`, as text for a page that cannot fetch files."""

import json
import posixpath
import re
from functools import cache
from graphlib import TopologicalSorter
from typing import TypedDict

from cacap_core.export.palette import palette_css
from cacap_core.formats import assets

# The quoted path of an `import` or an `export … from` that starts a line.
_IMPORTED_PATH = re.compile(
    r"""^(?:import\s*|(?:import|export)\b[\w\s{},*$]*?\bfrom\s*)(?P<path>"[^"]*"|'[^']*')""",
    re.MULTILINE,
)


class Module(TypedDict):
    """One file of `assets/js`, as `loading/link.js` takes it."""

    name: str
    between: list[str]
    imports: list[str]


def read_module(name: str, source: str) -> Module:
    """Cut a module's source at the paths that it imports, and make those relative to `js/`.

    >>> read_module("a/b.js", 'import { c } from "../c.js";')
    {'name': 'a/b.js', 'between': ['import { c } from ', ';'], 'imports': ['c.js']}
    """
    between, imports, done = [], [], 0
    for match in _IMPORTED_PATH.finditer(source):
        between.append(source[done : match.start("path")])
        path = posixpath.join(posixpath.dirname(name), match["path"][1:-1])
        imports.append(posixpath.normpath(path))
        done = match.end("path")
    return Module(name=name, between=[*between, source[done:]], imports=imports)


def modules(entry: str) -> list[Module]:
    """`entry` and all that it needs, each after its imports. These must form no cycle."""
    found: dict[str, Module] = {}
    waiting = [entry]
    while waiting:
        if (name := waiting.pop()) not in found:
            found[name] = read_module(name, assets.text(f"js/{name}"))
            waiting += found[name]["imports"]
    order = TopologicalSorter({name: module["imports"] for name, module in found.items()})
    return [found[name] for name in order.static_order()]


def script_json(data: object) -> str:
    """JSON that is safe inside a script element."""
    return json.dumps(data, separators=(",", ":")).replace("<", "\\u003c")


def _linked(entry: str) -> str:
    return (
        f"{assets.text('js/loading/link.js')}\nconst entry = link({script_json(modules(entry))});"
    )


def library_script(constants: object) -> str:
    """A module that gives a tab of the app all its components, with their styles and constants.

    It has no top-level `await`, since Safari can take a module with one for finished too early.
    """
    sheets = {
        path.stem: assets.text(f"css/{path.name}") for path in (assets.ASSETS / "css").iterdir()
    }
    given = script_json({"styles": sheets | {"base": styles("base")}, "constants": constants})
    opening = f"import(entry).then(({{ openLibrary }}) => openLibrary({given}));"
    return f"{_linked('loading/library.js')}\n{opening}\nexport default () => {{}};"


@cache
def page_script(entry: str) -> str:
    """A module that runs `entry`. With an element of its own, the page's load waits for that."""
    element = 'Object.assign(document.createElement("script"), { type: "module", src: entry })'
    return f"{_linked(entry)}\ndocument.head.append({element});"


def classic_script(entry: str) -> str:
    """`page_script` as a script that is no module, since a page from disk can load only those."""
    return (
        "(() => {\n" + page_script(entry).replace("\nexport function ", "\nfunction ") + "\n})();"
    )


def styles(*names: str) -> str:
    """The named style sheets, after the palette's colours as custom properties."""
    return "\n".join([palette_css(".cacap"), *(assets.text(f"css/{name}.css") for name in names)])
