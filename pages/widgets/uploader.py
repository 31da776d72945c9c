"""Opening a file, or the way to do so from a frame in which uploads would fail."""

from collections.abc import Callable

import streamlit as st

from cacap_core.workspace.address import page_addresses
from pages.shell import session
from pages.shell.server import app_url


def uploader(label: str, key: str, take: Callable[[bytes, str], None], can_paste: bool) -> str:
    """`take` gets the content and the name of each file. Returns the id of the last one.

    Streamlit refuses an upload without its cookie, which browsers keep from another site's frame.
    """
    if session.current().lacks_cookie and st.get_option("server.enableXsrfProtection"):
        document = session.document()
        address = f"{app_url()}/{document.page}?{page_addresses(document)['shared']}"
        ways = "Paste its text below, or open" if can_paste else "To load yours, open"
        st.info(
            f"No file can be uploaded inside this page. {ways} [cacap in a new tab]({address})."
        )
        return ""

    def uploaded() -> None:
        if file := st.session_state[key]:
            take(file.getvalue(), file.name)

    file = st.file_uploader(label, key=key, on_change=uploaded)
    return file.file_id if file else ""
