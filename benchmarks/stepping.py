"""Key to paint in the player, against a rerun that redraws a pyvis iframe; and an edit's delay."""

import json
import sys
from statistics import median

from playwright.sync_api import Page, sync_playwright

from benchmarks.harness import Server, launch
from benchmarks.timing import head, row
from cacap_core.instances import gallery
from cacap_core.scene.frames import as_data
from cacap_core.story.witness.story import witness_story
from cacap_core.study import Study

_STEPS = 30
# A message posted from an animation frame arrives once that frame is painted.
_UNTIL_PAINTED = """(type) => {
  window.took = new Promise((resolve) => addEventListener(type, (event) => {
    requestAnimationFrame(() => {
      const channel = new MessageChannel();
      channel.port1.onmessage = () => resolve(performance.now() - event.timeStamp);
      channel.port2.postMessage(0);
    });
  }, { once: true, capture: true }));
}"""
_UNTIL_REDRAWN = """() => {
  window.took = new Promise((resolve) => addEventListener("click", (event) => {
    addEventListener("message", ({ data }) => {
      if (data === "painted") resolve(performance.now() - event.timeStamp);
    });
  }, { once: true, capture: true }));
}"""


def _player(page: Page, url: str) -> tuple[float, int]:
    sent: list[object] = []
    page.on("websocket", lambda socket: socket.on("framesent", sent.append))
    page.goto(f"{url}/witness?example=section-6-2")
    page.get_by_role("button", name="Skip repeats").click()
    page.get_by_role("button", name="Algorithm 2").click()
    page.wait_for_timeout(3000)
    page.on("request", sent.append)
    before, times = len(sent), []
    for _ in range(_STEPS):
        page.evaluate(_UNTIL_PAINTED, "keydown")
        page.keyboard.press("ArrowRight")
        times.append(page.evaluate("window.took"))
        page.wait_for_timeout(500)
    return median(times), len(sent) - before


def _editor(page: Page, url: str) -> float:
    page.goto(f"{url}/build?example=renater")
    box, times = page.get_by_test_id("canvas").bounding_box(), []
    assert box
    page.wait_for_timeout(3000)
    for i in range(10):
        page.evaluate(_UNTIL_PAINTED, "pointerup")
        page.mouse.click(box["x"] + 40, box["y"] + 30 + 40 * i)
        times.append(page.evaluate("window.took"))
        page.wait_for_timeout(1000)
    return float(median(times))


def _rerun(page: Page, url: str) -> float:
    page.goto(url)
    page.frame_locator("iframe").locator("canvas").wait_for()
    times = []
    for _ in range(_STEPS):
        page.wait_for_timeout(500)
        page.evaluate(_UNTIL_REDRAWN)
        page.get_by_role("button", name="Next").click()
        times.append(page.evaluate("window.took"))
    return float(median(times))


def main() -> None:
    """Print the table."""
    command = [
        sys.executable,
        "-m",
        "streamlit",
        "run",
        "benchmarks/rerun_app.py",
        "--server.headless=true",
    ]
    with (
        sync_playwright() as playwright,
        Server() as app,
        Server(command, flag="--server.port") as plain,
    ):
        page = launch(playwright).new_page(viewport={"width": 1366, "height": 768})
        slow, (fast, messages), edit = (
            _rerun(page, plain.url),
            _player(page, app.url),
            _editor(page, app.url),
        )
    story = witness_story(Study(gallery.example("section-6-2").instance))
    patches = sum(len(json.dumps(frame.patch)) for frame in story.frames)
    scenes = sum(len(json.dumps(scene)) for _, scene in story.scenes())
    head("on the tree of §6.2", "result")
    row("a rerun with a pyvis iframe, median ms", slow)
    row("a step in the player, median ms", fast)
    row("speed-up", slow / fast)
    row("messages to the server while stepping", messages)
    row("the story as sent, kB", len(json.dumps(as_data(story), separators=(",", ":"))) // 1000)
    row("whole scenes over differences", scenes / patches)
    row("an edit on Renater, click to paint, median ms", edit)
