"""What the app adds to Streamlit's server: an HTML page that older browsers can start from."""

import signal
import threading
import webbrowser
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from importlib import import_module
from importlib.resources import files
from pathlib import Path
from typing import Any

import streamlit as st
from starlette.responses import HTMLResponse
from starlette.routing import Route

from cacap_core.formats import assets


def _base_path() -> str:
    return f"/{st.get_option('server.baseUrlPath').strip('/')}".rstrip("/")


def _html() -> str:
    """Streamlit's own page, with our additions in front of its first script."""
    page = (files("streamlit") / "static" / "index.html").read_text(encoding="utf-8")
    additions = (
        f"<style>{assets.text('css/too-old.css')}</style>"
        f'<script type="module">{assets.text("js/hosting/polyfills.js")}</script>'
    )
    return page.replace("<script", f"{additions}<script", 1)


def page_routes() -> list[Route]:
    """The address of each page. They are asked before Streamlit's own routes."""
    html = _html()
    names = [path.stem for path in Path(__file__).parent.parent.glob("[!_]*.py")]

    async def respond(_request: object) -> HTMLResponse:
        return HTMLResponse(html, headers={"Cache-Control": "no-cache"})

    return [Route(f"{_base_path()}/{name}", respond) for name in ("", *names)]


def _own_address() -> str:
    scheme = "https" if st.get_option("server.sslCertFile") else "http"
    host, listening = st.get_option("browser.serverAddress"), st.get_option("server.address")
    if host == "localhost" and listening not in (None, "0.0.0.0", "::"):
        host = listening
    return f"{scheme}://{host}:{st.get_option('server.port')}{_base_path()}"


def _stop_without_an_error() -> None:
    """Uvicorn's handler raises a signal again after the shutdown, so Ctrl+C would exit with 1."""
    usual = signal.getsignal(signal.SIGINT)
    server: Any = getattr(usual, "__self__", None)

    def stop(number: int, _frame: object) -> None:
        server.should_exit = True
        signal.signal(number, usual)  # a second Ctrl+C does not wait

    if hasattr(server, "should_exit"):
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, stop)


def _prepare() -> None:
    """Do what the first visitor would wait for. In a thread, it would only hold up their files."""
    import_module("pages.shell.startup")
    import_module("pandas")  # Streamlit needs it for the first component
    import_module("pages.shell.components").library()
    import_module("pages.start").prepare()


@asynccontextmanager
async def lifespan(_app: object) -> AsyncIterator[None]:
    """Load the app. Then open a browser and stop cleanly, as Streamlit does for a plain script."""
    _prepare()
    if not st.get_option("server.headless"):
        threading.Thread(target=webbrowser.open, args=[_own_address()], daemon=True).start()
    _stop_without_an_error()
    yield
