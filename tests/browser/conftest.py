"""A real server and a real browser. Without a browser these tests fail."""

import pytest
from playwright.sync_api import expect, sync_playwright

from benchmarks.harness import Server, launch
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
