"""Thirty users who all load a page at the same moment, against one alone in a browser.

The thirty are light clients, since thirty browsers would mostly measure each other.
"""

import asyncio
import time
from collections.abc import AsyncIterator, Callable, Iterator
from contextlib import AsyncExitStack, asynccontextmanager
from itertools import count, cycle, islice
from statistics import mean, median

import psutil
from playwright.async_api import Browser, async_playwright

from benchmarks.harness import Server, browser_options
from benchmarks.light_client import LightClient
from benchmarks.timing import head, row
from cacap_core import Instance, generate
from cacap_core.formats import share
from cacap_core.instances import gallery

_USERS = 30
_PAGES = ("reduce", "lp", "round", "witness")
_LONE_LOADS = 5
_IDLE = 20  # percent of a core
_SEEDS = count()

Visit = tuple[str, str]  # a query, and a text that only its own story has


def _gallery_visits() -> Iterator[Visit]:
    with_an_lp = (id for id, example in gallery.examples().items() if example.k)
    return ((f"example={id}", "") for id in cycle(with_an_lp))


def _own_visits() -> Iterator[Visit]:
    """Each is a network that the server has never seen."""
    for seed in _SEEDS:
        plain = generate("tree", 16, 16, seed)
        edges, links = (
            [(f"u{seed}{u}", f"u{seed}{v}") for u, v in pairs]
            for pairs in (plain.edges, plain.links)
        )
        yield f"s={share.pack(Instance.of(edges, links))}", f"u{seed}v"


async def _alone(browser: Browser, server: Server, visits: Iterator[Visit]) -> dict[str, float]:
    """For each page, the median time to its first picture. The browser has the app's files."""
    tab, times = await browser.new_page(reduced_motion="reduce"), {}
    for page in _PAGES:
        seconds = []
        for query, _ in islice(visits, 1 + _LONE_LOADS):
            await tab.goto("about:blank")
            began = time.perf_counter()
            await tab.goto(f"{server.url}/{page}?{query}")
            await tab.locator(".player .nodes path").first.wait_for(state="attached")
            seconds.append(time.perf_counter() - began)
        times[page] = median(seconds[1:])
    await tab.close()
    return times


async def _together(server: Server, page: str, visits: Iterator[Visit]) -> list[float]:
    """Each user's time, from connecting until the whole page has come."""

    async def load(query: str, own_text: str) -> float:
        async with LightClient(server.url) as client:
            shown = await client.open(page, query)
            if shown.alerts or own_text not in shown.components["cacap_player"]:
                raise SystemExit(f"An error, or another user's story, on {page}: {shown.alerts}")
            return time.perf_counter() - began

    loads = [load(*visit) for visit in islice(visits, _USERS)]
    began = time.perf_counter()
    return await asyncio.gather(*loads)


@asynccontextmanager
async def _long_job(server: Server) -> AsyncIterator[LightClient]:
    """A user whose run of Algorithm 1 takes long."""
    query = f"s={share.pack(generate('tree', 320, 1500, 0))}&seed={next(_SEEDS)}"
    async with LightClient(server.url) as client:
        if (shown := await client.open("round", query, until="Iteration")).alerts:
            raise SystemExit(shown.alerts[0])
        yield client


def _load_of(server: Server) -> Callable[[], float]:
    """A function that gives the percent of a core that the workers take, over 0.1 s."""

    def spent() -> float:
        return sum(sum(p.cpu_times()[:2]) for p in psutil.Process(server.process.pid).children())

    def percent() -> float:
        before = spent()
        time.sleep(0.1)
        return 1000 * (spent() - before)

    return percent


async def _class(browser: Browser, server: Server) -> None:
    process = psutil.Process(server.process.pid)
    head(
        "instances",
        "one alone s",
        "median of 30 s",
        "slowest of 30 s",
        "slowest ÷ alone",
        "server CPU s a page",
        "server MB",
    )
    for name, visits in (("gallery", _gallery_visits()), ("own", _own_visits())):
        alone = await _alone(browser, server, visits)
        for busy in (False, True):
            async with AsyncExitStack() as stack:
                if busy:
                    job = await stack.enter_async_context(_long_job(server))
                    stack.callback(asyncio.create_task(job.drain()).cancel)
                before = sum(process.cpu_times()[:2])
                times = {page: await _together(server, page, visits) for page in _PAGES}
                spent = (sum(process.cpu_times()[:2]) - before) / (_USERS * len(_PAGES))
                if busy and _load_of(server)() < _IDLE:
                    raise SystemExit("The long job ended too early.")
            row(
                name + ", beside a long job" * busy,
                mean(alone.values()),
                median(t for seconds in times.values() for t in seconds),
                max(map(max, times.values())),
                max(map(max, times.values())) / mean(alone.values()),
                spent,
                process.memory_info().rss >> 20,
            )


async def _leaving(server: Server) -> None:
    head("a long job is left", "seconds until its core is free")
    percent = _load_of(server)
    for how in ("for another page", "by closing the tab"):
        async with _long_job(server) as client:
            began = time.perf_counter()
            if how == "for another page":
                await client.open("lessons")
                while percent() > _IDLE:
                    pass
        while percent() > _IDLE:
            pass
        row(how, time.perf_counter() - began)


async def _main() -> None:
    async with async_playwright() as playwright:
        browser = await playwright.chromium.launch(
            **browser_options(playwright.chromium.executable_path)
        )
        with Server() as server:
            await _class(browser, server)
            await _leaving(server)


def main() -> None:
    """Print the tables."""
    asyncio.run(_main())
