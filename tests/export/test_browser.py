import pytest

from cacap_core.export import browser
from cacap_core.formats import assets

ENTRIES = ["loading/library.js", "player-page.js", "site/main.js"]


@pytest.mark.parametrize(
    ("source", "imports"),
    [
        ('import { a, b as $c } from "./x.js";', ["here/x.js"]),
        ("import {\n  a,\n} from '../x.js'\nimport b from './y/z.js'", ["x.js", "here/y/z.js"]),
        ('import * as all from "./x.js";\nimport "./y.js";', ["here/x.js", "here/y.js"]),
        ('export { a } from "./x.js";\nexport * from "./y.js";', ["here/x.js", "here/y.js"]),
        ('// import a from "./x.js";\n/** @import { B } from "./y.js" */', []),
        ('export const from = "./x.js";\nexport default "./y.js";', []),
    ],
)
def test_every_form_of_import_is_found_and_nothing_else(source, imports):
    module = browser.read_module("here/module.js", source)
    assert (module["imports"], len(module["between"])) == (imports, len(imports) + 1)


@pytest.mark.parametrize("entry", ENTRIES)
def test_each_module_comes_once_and_after_its_imports(entry):
    names = []
    for module in browser.modules(entry):
        assert set(module["imports"]) <= set(names)
        assert module["name"] not in names
        names.append(module["name"])
    assert names[-1] == entry


def test_every_module_is_used():
    used = {module["name"] for entry in ENTRIES for module in browser.modules(entry)}
    files = {p.relative_to(assets.ASSETS / "js").as_posix() for p in assets.ASSETS.rglob("*.js")}
    assert files - used == {  # these are sent as they are
        "loading/link.js",
        "loading/component.js",
        "hosting/polyfills.js",
    }
