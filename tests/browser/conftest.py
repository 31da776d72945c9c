"""A real server and a real browser. Without a browser these tests fail."""

import asyncio
from concurrent.futures import ThreadPoolExecutor
from functools import cache

import pytest
from playwright.sync_api import expect, sync_playwright

from benchmarks.harness import Server, launch
from benchmarks.light_client import LightClient
from cacap_core.export.page import story_page
from cacap_core.instances import gallery
from cacap_core.story.index import LECTURE
from cacap_core.study import Settings, Study
from tests.browser.visitor import Visitor

expect.set_options(timeout=60_000)


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        yield launch(playwright)


@pytest.fixture(scope="session")
def server():
    with Server() as running:
        yield running


@pytest.fixture
def visit(browser, server):
    """Opens a path as a new user. Afterwards, nobody may have met an error or left the server."""
    visitors = []

    def open_path(path, at=None, **options):
        host = at or server

        def is_stopped():
            return isinstance(host, Server) and host.process.poll() is not None

        visitors.append(Visitor(browser, host.url, is_stopped=is_stopped, **options))
        return visitors[-1].go(path)

    yield open_path
    problems = [problem for visitor in visitors for problem in visitor.leave()]
    assert not problems


@cache
def offline_player(story, subject):
    if isinstance(subject, str):
        example = gallery.example(subject)
        study = Study(example.instance, Settings(example.k_in_app, guided=True))
    else:
        study = Study(subject, Settings(guided=True))
    return story_page(LECTURE[story](study), "")


@pytest.fixture
def play(visit, tmp_path):
    """Opens the app's story of an example or an instance in the player alone, which is quicker."""

    def open_story(story, subject=gallery.FIRST, step=None, **options):
        path = tmp_path / "player.html"
        path.write_text(offline_player(story, subject), encoding="utf-8")
        user = visit(path.as_uri(), **options)
        expect(user.caption).not_to_be_empty()
        if step:
            user.step_to(step)
        return user

    return open_story


@pytest.fixture(scope="session")
def served(server):
    """What the server sends for an address, with no browser."""

    async def fetch(address):
        page, _, query = address.removeprefix("/").partition("?")
        async with LightClient(server.url) as client:
            return await client.open(page, query)

    with ThreadPoolExecutor(1) as thread:  # Playwright has this thread's event loop
        yield lambda address: thread.submit(asyncio.run, fetch(address)).result()
