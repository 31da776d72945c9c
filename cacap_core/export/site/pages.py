"""The files of a site. A page is a few lines of HTML; it shares `cacap.js` and `cacap.css`.

A browser lets a page from disk load scripts, but no modules and no data. So data are scripts too,
which hand their content to `cacapSite`.
"""

from html import escape
from string import Template

from cacap_core.export import browser
from cacap_core.export.page import PLAYER_STYLES, player_data
from cacap_core.formats import assets

SCRIPT, STYLES = "cacap.js", "cacap.css"


def shared_files(site: object) -> dict[str, str]:
    """What all pages load. `site` says what the site holds."""
    settings = browser.script_json({"shared": player_data(), "site": site})
    script = f"window.cacapSite = {settings};\n{browser.classic_script('site/main.js')}\n"
    return {
        SCRIPT: script,
        STYLES: browser.styles(*PLAYER_STYLES, "course", "paper", "site", "too-old"),
    }


def data_file(name: str, data: object) -> str:
    """The script that `assets/js/site/loading.js` asks for under this name."""
    return f"cacapSite.arrived({browser.script_json(name)}, {browser.script_json(data)});\n"


def page(title: str, top: str, data: dict[str, str], body: str = "") -> str:
    """`top` is the way from the page up to the site's folder. `body` is HTML."""
    return Template(assets.text("html/site.html")).substitute(
        title=escape(title),
        top=top,
        data=" ".join(f'data-{name}="{escape(value)}"' for name, value in data.items()),
        body=body,
    )


def card(name: str, teaches: str, picture: str | None, stories: dict[str, str], credit: str) -> str:
    """An instance in the gallery, with the address and the title of each of its stories."""
    links = "".join(
        f'<li><a href="{escape(address)}">{escape(title)}</a></li>'
        for address, title in stories.items()
    )
    image = (
        f'<img src="{escape(picture)}" alt="" loading="lazy" width="330" height="190">'
        if picture
        else ""
    )
    return (
        f"<article>{image}<h3>{escape(name)}</h3><p>{escape(teaches)}</p><ul>{links}</ul>"
        f"<small>{escape(credit)}</small></article>\n"
    )


def shelf(title: str, cards: list[str]) -> str:
    """Cards under a heading."""
    return f'<h2>{escape(title)}</h2>\n<div class="shelf">\n{"".join(cards)}</div>\n'
