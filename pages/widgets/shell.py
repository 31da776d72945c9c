"""What surrounds every page: navigation, the address, and errors turned into messages.

On a cold server Streamlit runs a deep link's page file in place of `app.py`, so both call
`run_app`.
"""

from importlib import import_module

import streamlit as st

from cacap_core.formats import assets
from pages.widgets import address, errands, work, workspace
from pages.widgets.components import courier
from pages.widgets.messages import explained

TITLES = {
    "start": "Start",
    "build": "Build",
    "reduce": "Reduce",
    "lp": "LP",
    "round": "Round",
    "witness": "Witness",
    "proof": "Proof",
    "compare": "Compare",
    "lab": "Lab",
    "lessons": "Lessons",
}


@st.fragment(run_every="1h")
def _rerun_on_reconnect() -> None:
    """A browser that reconnects asks for a run only if the page has a timed fragment.

    That run lets a new session read the address, before a page switch would drop it.
    """


def _style_page() -> None:
    """Send the page's style sheet as a component, so that it is there before any player is.

    The browser fetches the code for `st.html` separately, and that can arrive after the player.
    The component's script looks after the Back button.
    """
    css, js = assets.text("css/app.css"), assets.text("js/hosting/history.js")
    st.components.v2.component("cacap_style", css=css, js=js, isolate_styles=False)(key="style")


def run_app() -> None:
    """Draw the page that the address names."""
    st.set_page_config(layout="wide", page_icon=assets.text("icon.svg"))
    pages = {
        name: st.Page(
            import_module(f"pages.{name}").render,
            title=title,
            url_path=name,
            default=name == "start",
        )
        for name, title in TITLES.items()
    }
    page = st.navigation(list(pages.values()), position="top")
    is_new, space = not workspace.exists(), workspace.current()
    space.pages, space.page = pages, page.url_path or "start"
    if is_new:
        address.read()
    with st.container(key="unseen-helpers"):
        _style_page()
        courier()
        _rerun_on_reconnect()
    if space.destination:
        destination, space.destination = space.destination, None
        if destination != space.page:
            st.switch_page(pages[destination])
    work.begin()
    errands.finish()
    address.write(is_new)
    with explained():
        page.run()
    work.warm_up()
