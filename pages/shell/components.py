"""The components in `assets/js`, as Streamlit takes them."""

from typing import Any

import streamlit as st

from cacap_core.export import browser


def component(entry: str, *styles: str) -> Any:
    """The function that draws the default export of `assets/js/<entry>.js`."""
    css = browser.styles(*styles) if styles else None
    name = entry.removesuffix("/component").replace("/", "_").replace("-", "_")
    script = browser.component_script(f"{entry}.js")
    return st.components.v2.component(f"cacap_{name}", js=script, css=css)
