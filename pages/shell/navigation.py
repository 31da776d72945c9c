"""What surrounds every page: the top bar, the bridge, and errors turned into messages.

On a cold server Streamlit runs a deep link's page file in place of `app.py`, so both call
`run_app`.
"""

from importlib import import_module

import streamlit as st

from cacap_core.formats import assets
from cacap_core.workspace.view import PAGES, PAGES_WITH_STORIES
from pages.shell import bridge, jobs, pending_jobs, session
from pages.shell.errors import explained


def run_app() -> None:
    """Draw the page that the address names, or turn to the one that an action has asked for."""
    st.set_page_config(layout="wide", page_icon=assets.text("icon.svg"))
    pages = {
        name: st.Page(
            import_module(f"pages.{name}").render,
            title=title,
            url_path=name,
            default=name == "start",
        )
        for name, title in PAGES.items()
    }
    page = st.navigation(list(pages.values()), position="top")
    name, tab = page.url_path or "start", session.current()
    tab.pages = pages
    with tab.lock:
        tab.channel.arrive(name)
    bridge.begin()
    if (wanted := tab.channel.wanted_page) != name:
        st.switch_page(pages[wanted])
    jobs.begin()
    pending_jobs.finish()
    with explained():
        if name in PAGES_WITH_STORIES:
            # Streamlit clears what `page.run` has drawn at the next switch. These pages share one
            # player, which stays in place, in full screen too.
            import_module(f"pages.{name}").render()
        else:
            page.run()
    bridge.update()
    jobs.end()
