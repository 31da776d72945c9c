"""A server on loopback and a browser, for the benchmarks and the browser tests."""

import shutil
import socket
import subprocess
import sys
import time
from collections.abc import Sequence
from pathlib import Path
from typing import Any, Self

from playwright.sync_api import Browser, Playwright

ROOT = Path(__file__).parent.parent
# The shell has no window of its own to draw, and so takes about a quarter less time.
_CHROMIUMS = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
_QUIET = (
    "--disable-gpu",
    "--font-render-hinting=none",  # or the shell sets text wider than a browser with a window
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
)


def browser_options(own_chromium: str) -> dict[str, Any]:
    """Launch options for Playwright's own Chromium if it is installed, else for the system's."""
    system = filter(None, map(shutil.which, _CHROMIUMS))
    path = None if Path(own_chromium).exists() else next(system, None)
    return {"executable_path": path, "args": _QUIET}


def launch(playwright: Playwright) -> Browser:
    """A browser."""
    return playwright.chromium.launch(**browser_options(playwright.chromium.executable_path))


class Server:
    """`command` with `--port N` added, on a free port. By default, the app."""

    def __init__(
        self, command: Sequence[str] = (), folder: Path = ROOT, flag: str = "--port"
    ) -> None:
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            self.port = probe.getsockname()[1]
        self.url = f"http://127.0.0.1:{self.port}"
        app = (sys.executable, "-m", "cacap_core", "--no-browser")
        self._command, self._folder = [*(command or app), flag, str(self.port)], folder

    def __enter__(self) -> Self:
        self.process = subprocess.Popen(self._command, cwd=self._folder, stdout=subprocess.DEVNULL)
        while self.process.poll() is None:
            with socket.socket() as probe:
                if probe.connect_ex(("127.0.0.1", self.port)) == 0:
                    return self
            time.sleep(0.1)
        raise RuntimeError("The server stopped before it listened.")

    def __exit__(self, *_: object) -> None:
        self.process.kill()
        self.process.wait()
