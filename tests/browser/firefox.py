"""One user at the system's Firefox, over WebDriver BiDi (https://w3c.github.io/webdriver-bidi/).

Selenium needs a driver that Debian lacks, and Playwright sends commands that Firefox ESR lacks.
"""

import json
import os
import re
import shutil
import subprocess
import time
from contextlib import contextmanager
from itertools import count

import pytest
from websockets.sync.client import connect

ARROW_RIGHT = "\ue014"
_PATIENCE = 60  # seconds
_NAMES = ("firefox-esr", "firefox", "/Applications/Firefox.app/Contents/MacOS/firefox")
_QUIET = {
    "app.normandy.enabled": False,
    "app.update.disabledForTesting": True,
    "browser.newtabpage.enabled": False,
    "browser.region.network.url": "",
    "browser.region.update.enabled": False,
    "browser.safebrowsing.blockedURIs.enabled": False,
    "browser.safebrowsing.downloads.enabled": False,
    "browser.safebrowsing.malware.enabled": False,
    "browser.safebrowsing.phishing.enabled": False,
    "browser.search.update": False,
    "browser.startup.homepage_override.mstone": "ignore",
    "browser.topsites.contile.enabled": False,
    "datareporting.healthreport.uploadEnabled": False,
    "datareporting.policy.dataSubmissionEnabled": False,
    "datareporting.usage.uploadEnabled": False,
    "dom.push.connection.enabled": False,
    "extensions.blocklist.enabled": False,
    "extensions.getAddons.cache.enabled": False,
    "extensions.systemAddon.update.enabled": False,
    "extensions.update.enabled": False,
    "media.gmp-manager.updateEnabled": False,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
    "network.dns.disabled": True,  # stops whatever this list misses; the server is 127.0.0.1
    "network.proxy.type": 0,
    "network.trr.mode": 5,
    "services.settings.server": "data:,#remote-settings-dummy/v1",
    "toolkit.telemetry.unified": False,
}

# The elements that match a selector, in the page and in its components' shadow trees.
_ALL = """(selector) =>
  [document, ...[...document.querySelectorAll("*")].flatMap((e) => e.shadowRoot ?? [])]
    .flatMap((root) => [...root.querySelectorAll(selector)])"""


def until(condition, what):
    """The first true result of `condition()`."""
    deadline = time.monotonic() + _PATIENCE
    while not (result := condition()):
        assert time.monotonic() < deadline, f"waited in vain for {what}"
        time.sleep(0.05)
    return result


@contextmanager
def firefox(folder, url):
    """A new Firefox with a fresh profile in `folder`, for the server at `url`."""
    program = next(filter(None, map(shutil.which, _NAMES)), None)
    if program is None:
        pytest.fail("Firefox is missing. Install it, on Debian as firefox-esr.", pytrace=False)
    (folder / "user.js").write_text(
        "".join(f'user_pref("{name}", {json.dumps(value)});\n' for name, value in _QUIET.items())
    )
    command = [program, "--headless", "--no-remote", "--remote-debugging-port=0"]
    # Without this variable, a released Firefox ignores the preference for the settings server.
    environment = os.environ | {"MOZ_REMOTE_SETTINGS_DEVTOOLS": "1"}
    log = folder / "output.txt"
    with log.open("w") as output:
        process = subprocess.Popen(
            [*command, "--profile", folder], env=environment, stdout=output, stderr=output
        )

    def address():
        said = log.read_text(errors="replace")
        assert process.poll() is None, f"Firefox stopped: {said}"
        return re.search(r"BiDi listening on (ws://\S+)\n", said)

    try:
        listening = until(address, "Firefox to start")[1]
        with connect(f"{listening}/session", proxy=None, ping_interval=None) as socket:
            yield FirefoxVisitor(socket, url)
    finally:
        process.kill()
        process.wait()


class FirefoxVisitor:
    """`problems` collects the page's errors, and its requests to any other server."""

    def __init__(self, socket, url):
        self._socket, self._serials, self.url, self.problems = socket, count(), url, []
        self._send("session.new", capabilities={})
        self._tab = self._send("browsingContext.create", type="tab")["context"]
        size = {"width": 1366, "height": 768}
        self._send("browsingContext.setViewport", context=self._tab, viewport=size)
        events = ["log.entryAdded", "network.beforeRequestSent"]
        self._send("session.subscribe", events=events, contexts=[self._tab])

    def _send(self, method, **params):
        serial = next(self._serials)
        self._socket.send(json.dumps({"id": serial, "method": method, "params": params}))
        while (message := json.loads(self._socket.recv(_PATIENCE)))["type"] == "event":
            self._listen(message["method"], message["params"])
        assert (message["type"], message["id"]) == ("success", serial), message
        return message["result"]

    def _listen(self, event, details):
        if event == "network.beforeRequestSent":
            address = details["request"]["url"]
            if address.startswith("http") and not address.startswith(f"{self.url}/"):
                self.problems.append(f"outside request: {address}")
        elif details["level"] == "error":
            self.problems.append(details["text"])

    def go(self, path):
        self._send("browsingContext.navigate", context=self._tab, url=self.url + path)

    def each(self, selector, function="(element) => element.textContent"):
        """The results of a JavaScript function for the elements that match."""
        answer = self._send(
            "script.evaluate",
            expression=f"JSON.stringify(({_ALL})({json.dumps(selector)}).map({function}))",
            target={"context": self._tab},
            awaitPromise=False,
        )
        assert answer["type"] == "success", answer["exceptionDetails"]["text"]
        return json.loads(answer["result"]["value"])

    def text(self, test_id):
        return "".join(self.each(f"[data-testid={test_id}]"))

    def wait_for(self, test_id, words):
        until(lambda: words in self.text(test_id), f"“{words}” in the {test_id}")

    def middle(self, selector):
        """The middle of the first element that matches, once there is one."""
        measure = "(element) => element.getBoundingClientRect()"
        box = until(lambda: self.each(selector, measure), selector)[0]
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    def drag(self, *points):
        """Press the mouse at the first point, and let go at the last. One point makes a click."""
        first, *rest = ({"type": "pointerMove", "x": round(x), "y": round(y)} for x, y in points)
        down, up = ({"type": kind, "button": 0} for kind in ("pointerDown", "pointerUp"))
        self._act("pointer", [first, down, *rest, up])

    def click(self, selector):
        self.drag(self.middle(selector))

    def press(self, key):
        self._act("key", [{"type": kind, "value": key} for kind in ("keyDown", "keyUp")])

    def _act(self, device, actions):
        source = {"type": device, "id": device, "actions": actions}
        self._send("input.performActions", context=self._tab, actions=[source])
