"""What a user waits for, beside the last release and beside the floor.

The floor is a rerun of an empty Streamlit app, plus the solver alone.
"""

import subprocess
import sys
import tarfile
import time
from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace
from io import BytesIO
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks.harness import ROOT, Server, launch
from benchmarks.timing import head, row, timed
from cacap_core import Instance, generate
from cacap_core.formats import share
from cacap_core.study import Settings, Study

RELEASE = "45fed78"
SIZES = (12, 30, 60)
_TREES = 3  # of each size
_READING = 2000  # milliseconds for which the user looks at a page before going on
_EMPTY = (
    sys.executable,
    "-m",
    "streamlit",
    "run",
    "benchmarks/empty_app.py",
    "--server.headless=true",
)
_TIMER = (Path(__file__).parent / "waits.js").read_text(encoding="utf-8")
_CAPTION, _SEED = "[data-testid=caption]", ".code h2"
Waits = dict[str, list[float]]  # milliseconds, by the name of a row


def _tree(size: int, seed: int) -> Instance:
    return generate("tree", size, size, seed)


def _wait(page: Page, selector: str, act: Callable[[], object]) -> float:
    """From what `act` does until the element at `selector` has come, or changed."""
    page.wait_for_timeout(_READING)
    page.evaluate(_TIMER, selector)
    act()
    return float(page.evaluate("window.took"))


def _without_a_link(instance: Instance) -> tuple[int, Instance]:
    """A link that the first run buys and that the others can do without, and those others."""
    study = Study(instance, Settings(guided=True))
    every = set(range(len(instance.links)))
    link = next(v for v in (*study.run().nodes, *every) if study.steiner.connects(every - {v}))
    return link, replace(instance, links=instance.links[:link] + instance.links[link + 1 :])


def _strike(page: Page, url: str, instance: Instance) -> float:
    link, _ = _without_a_link(instance)
    page.goto(f"{url}/round?s={share.pack(instance)}&step=draw-1")
    page.get_by_test_id("edit").click()
    chooser = page.get_by_label("Click an item by name")
    chooser.focus()
    chooser.select_option(label=f"{instance.tag(link)}: link {'–'.join(instance.links[link])}")
    return _wait(page, "[data-role=struck-line]", lambda: page.keyboard.press("Delete"))


def _in_the_app(browser: Browser, url: str, has_what_if: bool) -> Waits:
    waits: Waits = defaultdict(list)
    for size in SIZES:
        for seed in range(_TREES):
            page = browser.new_page(viewport={"width": 1366, "height": 768})
            query = f"s={share.pack(_tree(size, seed))}"
            page.goto(f"{url}/reduce?{query}")
            page.get_by_test_id("caption").wait_for()
            for title in ("LP", "Round", "Witness"):
                link = page.get_by_test_id("stHeader").get_by_role("link", name=title, exact=True)
                waits[f"a page switch, {size} nodes"].append(_wait(page, _CAPTION, link.click))
            page.goto(f"{url}/round?{query}&step=4")
            page.locator(_SEED).wait_for()
            reseed = page.get_by_role("button", name="Reseed")
            waits[f"a new run, {size} nodes"] += [
                _wait(page, _SEED, reseed.click) for _ in range(2)
            ]
            if has_what_if:
                waits[f"striking a link, {size} nodes"].append(
                    _strike(page, url, _tree(size, seed))
                )
            page.close()
    return waits


def _cold(browser: Browser, server: Callable[[], Server], selector: str) -> Waits:
    """Until the first page shows: from the command, and from when it would open a browser."""
    waits: Waits = defaultdict(list)
    for _ in range(3):
        page, started = browser.new_page(viewport={"width": 1366, "height": 768}), time.monotonic()
        with server() as running:
            page.request.get(f"{running.url}/_stcore/health")
            answering = time.monotonic()
            page.goto(running.url)
            while not page.locator(selector).count():  # `wait_for` looks only twice a second
                page.wait_for_timeout(20)
            waits["the first page of a cold server"].append(1000 * (time.monotonic() - answering))
            waits["the same with the server's start"].append(1000 * (time.monotonic() - started))
            page.close()
    return waits


def _floors(browser: Browser) -> dict[str, float]:
    with Server(_EMPTY, flag="--server.port") as empty:
        page = browser.new_page()
        page.goto(empty.url)
        again = page.get_by_role("button", name="Again")
        rerun = median(_wait(page, "[data-testid=stText]", again.click) for _ in range(7))
        page.close()

    def solver(instance: Instance, stage: Callable[[Study], object]) -> float:
        return 1000 * timed(lambda: stage(Study(instance, Settings(guided=True))), 2)[0]

    floors = {}
    for size in SIZES:
        trees = [_tree(size, seed) for seed in range(_TREES)]
        stages = (Study.lp, Study.run, Study.witness)
        floors[f"a page switch, {size} nodes"] = median(solver(t, s) for t in trees for s in stages)
        floors[f"a new run, {size} nodes"] = median(solver(tree, Study.run) for tree in trees)
        struck = (_without_a_link(tree)[1] for tree in trees)
        floors[f"striking a link, {size} nodes"] = median(
            solver(tree, Study.run) for tree in struck
        )
    cold = _cold(browser, lambda: Server(_EMPTY, flag="--server.port"), "[data-testid=stText]")
    first_pages = {name: median(times) for name, times in cold.items()}
    return {name: rerun + alone for name, alone in floors.items()} | first_pages


def _measured(browser: Browser, folder: Path) -> dict[str, float]:
    with Server(folder=folder) as server:  # this also leaves the modules compiled
        waits = _in_the_app(browser, server.url, has_what_if=folder == ROOT)
    waits |= _cold(browser, lambda: Server(folder=folder), f"{_CAPTION}:not(:empty)")
    return {name: median(times) for name, times in waits.items()}


def main() -> None:
    """Print the table. The release comes from the repository's history."""
    archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, capture_output=True, check=True)
    with sync_playwright() as playwright, TemporaryDirectory() as released:
        with tarfile.open(fileobj=BytesIO(archive.stdout)) as files:
            files.extractall(released, filter="data")
        browser = launch(playwright)
        old, new, floors = (
            _measured(browser, Path(released)),
            _measured(browser, ROOT),
            _floors(browser),
        )
    head("median ms", "now", "release", "floor", "now ÷ release", "now ÷ floor")
    for name, now in sorted(new.items()):
        against = (old[name], now / old[name]) if name in old else ("", "")
        row(name, now, against[0], floors[name], against[1], now / floors[name])
