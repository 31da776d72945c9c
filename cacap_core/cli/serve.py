"""Starting the app. Streamlit runs as a program, since the core never imports it."""

import os
import runpy
import socket
import sys
from argparse import Namespace
from typing import NoReturn

from cacap_core.formats.assets import APP_FOLDER
from cacap_core.model.errors import InputError
from cacap_core.study.serving.jobs import Allowance


def server_command(options: Namespace) -> list[str]:
    """The command line of the server. Its other settings are in `.streamlit/config.toml`."""
    command = [sys.executable, "-m", "streamlit", "run", str(APP_FOLDER / "app.py")]
    if options.port is not None:
        if not 0 < options.port < 65536:
            raise InputError(f"There is no port {options.port}. Choose one from 1024 to 65535.")
        command.append(f"--server.port={options.port}")
    if options.classroom:
        # With a name of its own, Streamlit does not ask the internet for this computer's address.
        command += ["--server.address=0.0.0.0", f"--browser.serverAddress={socket.gethostname()}"]
        if "STREAMLIT_SERVER_ALLOWED_HOSTS" not in os.environ:
            command.append("--server.allowedHosts=*")  # students may know it by any name
    if options.no_browser:
        command.append("--server.headless=true")
    return command


def serve(options: Namespace) -> NoReturn:
    """Become the server."""
    command = server_command(options)
    Allowance.of(os.environ)  # refuses what is no number
    # In this process, since a new one would have to load the core again.
    module, *arguments = command[command.index("-m") + 1 :]
    sys.argv[1:] = arguments
    runpy.run_module(module, run_name="__main__", alter_sys=True)
    sys.exit()
