"""One user at a browser that Playwright cannot drive. `firefox` and `webkit` fill in the rest."""

import json
import time
from abc import ABC, abstractmethod

ARROW_RIGHT = "\ue014"
PATIENCE = 60  # seconds
BUSY = "[data-test-script-state]:not([data-test-script-state=notRunning]), [data-testid=stSkeleton]"

# The elements that match a selector, in the page and in its components' shadow trees.
_ALL = """(selector) =>
  [document, ...[...document.querySelectorAll("*")].flatMap((e) => e.shadowRoot ?? [])]
    .flatMap((root) => [...root.querySelectorAll(selector)])"""


def until(condition, what):
    """The first true result of `condition()`."""
    deadline = time.monotonic() + PATIENCE
    while not (result := condition()):
        assert time.monotonic() < deadline, f"waited in vain for {what}"
        time.sleep(0.05)
    return result


class DrivenVisitor(ABC):
    @abstractmethod
    def _evaluate(self, expression):
        """The value of a JavaScript expression."""

    @abstractmethod
    def _perform(self, source):
        """Carry out the actions of one of WebDriver's input sources."""

    def each(self, selector, function="(element) => element.textContent"):
        """The results of a JavaScript function for the elements that match."""
        results = f"({_ALL})({json.dumps(selector)}).map({function})"
        return json.loads(self._evaluate(f"JSON.stringify({results})"))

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
        """It is measured and clicked in two calls, so the page must have stopped growing."""
        until(lambda: not self.each(BUSY), "the end of the run")
        self.drag(self.middle(selector))

    def press(self, key):
        self._act("key", [{"type": kind, "value": key} for kind in ("keyDown", "keyUp")])

    def _act(self, device, actions):
        self._perform({"type": device, "id": device, "actions": actions})
