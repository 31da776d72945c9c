"""Our additions to Streamlit's server: an HTML page for older browsers, and one for wrong hosts."""

import re
import signal
import threading
import webbrowser
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from fnmatch import fnmatchcase
from importlib import import_module
from importlib.resources import files
from pathlib import Path
from string import Template
from typing import Any

import streamlit as st
from starlette.requests import Request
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


def _refusal(host: str) -> str | None:
    """The page for a host under which Streamlit would refuse the WebSocket, and so draw nothing.

    It is sent as a success, since some services hide an app whose first page is an error.
    """
    found = re.fullmatch(r"(?:\[([0-9a-f:.]+)\]|([\w.-]+?)\.?)(?::\d*)?", host.lower(), re.ASCII)
    name = (found[1] or found[2]) if found else "your.host.name"
    allowed = [
        pattern.strip().lower().rstrip(".") for pattern in st.get_option("server.allowedHosts")
    ]
    if not allowed or any(fnmatchcase(name, pattern) for pattern in allowed):
        return None
    return Template(assets.text("html/refused.html")).substitute(name=name)


def _page_names() -> list[str]:
    return [path.stem for path in Path(__file__).parent.parent.glob("[!_]*.py")]


def page_routes() -> list[Route]:
    """The address of each page. They are asked before Streamlit's own routes."""
    html = _html()

    async def respond(request: Request) -> HTMLResponse:
        page = _refusal(request.headers.get("host", "")) or html
        return HTMLResponse(page, headers={"Cache-Control": "no-cache"})

    return [Route(f"{_base_path()}/{name}", respond) for name in ("", *_page_names())]


def _own_address() -> str:
    scheme = "https" if st.get_option("server.sslCertFile") else "http"
    host, listening = st.get_option("browser.serverAddress"), st.get_option("server.address")
    if host == "localhost" and listening not in (None, "0.0.0.0", "::"):
        host = listening
    return f"{scheme}://{host}:{st.get_option('server.port')}{_base_path()}"


def app_url() -> str:
    """Where the present user reaches the app, for links in the files that they take away."""
    return re.sub(rf"/({'|'.join(_page_names())})?$", "", st.context.url or _own_address())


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
