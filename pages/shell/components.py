"""The components in `assets/js`, as Streamlit takes them. `loading/library.js` lists them."""

from functools import cache
from typing import Any

import streamlit as st

from cacap_core.export import browser
from cacap_core.export.page import player_data
from cacap_core.formats import assets


def component(name: str) -> Any:
    """The function that draws a component."""
    script = f'{assets.text("js/loading/component.js")}\nexport default componentNamed("{name}");'
    return st.components.v2.component(f"cacap_{name}", js=script)


@cache
def library() -> str:
    """The script that `send_library` sends."""
    return browser.library_script(player_data())


def send_library() -> None:
    """Send the scripts and the styles of all components. A tab needs them once."""
    st.components.v2.component("cacap_library", js=library())(key="library")
