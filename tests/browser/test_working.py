"""Long computations as their user meets them, on a server whose workers are watched."""

import json
import re
import time
from contextlib import suppress
from urllib.parse import parse_qs, urlsplit

import networkx as nx
import psutil
import pytest
from playwright.sync_api import expect

from benchmarks.harness import Server
from cacap_core import from_networkx, generate
from cacap_core.formats import share

ENDLESS = f"/round?s={share.pack(generate('tree', 320, 1500, 0))}"


@pytest.fixture(scope="module")
def own_server():
    """Only being left can end a job here."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("CACAP_SECONDS", "100000")
        with Server() as running:
            patch.undo()
            yield running


def progress(user):
    return user.page.locator(".st-key-work")


def long_job(server):
    """The worker that has the lowest priority, once there is one."""
    for _ in range(1200):
        for child in psutil.Process(server.process.pid).children():
            with suppress(psutil.NoSuchProcess):
                if child.nice() == 19:
                    return child
        time.sleep(0.05)
    raise AssertionError("No job has become a long one.")


@pytest.mark.parametrize("way", ["Cancel", "another page", "closing"])
def test_a_job_that_is_left_ends_and_meanwhile_others_are_served(visit, own_server, way):
    heavy = visit("about:blank", at=own_server)
    heavy.page.goto(f"{own_server.url}{ENDLESS}&seed={len(way)}")
    expect(progress(heavy)).to_contain_text(re.compile(r"Iteration \d+: \d+ terminals left"))
    worker = long_job(own_server)
    other = visit("/witness?example=section-6-2", at=own_server)  # that needs a worker too
    expect(other.caption).to_be_visible()
    assert worker.is_running()
    if way == "Cancel":
        heavy.press("Cancel")
        expect(heavy.page.get_by_test_id("stAlert")).to_contain_text("You cancelled")
    elif way == "another page":
        heavy.switch("Lessons")
    else:
        heavy.page.goto("about:blank")
    worker.wait(60)
    expect(progress(heavy).get_by_role("button")).to_have_count(0)


def test_a_worker_that_dies_costs_one_message_and_no_work(visit, own_server):
    user = visit("about:blank", at=own_server)
    user.page.goto(own_server.url + ENDLESS)
    expect(progress(user)).to_contain_text("Iteration")
    long_job(own_server).kill()
    expect(user.page.get_by_test_id("stAlert")).to_contain_text("broke off")
    user.press("Run it again")
    expect(progress(user)).to_contain_text("Iteration")
    user.switch("Lessons")
    assert ENDLESS.split("?")[1] in user.page.url


def test_reading_a_file_can_be_cancelled(visit, own_server):
    user = visit("/build?example=cactus", at=own_server)
    drawn = user.names()
    file = {
        "name": "junk.txt",
        "mimeType": "text/plain",
        "buffer": b"[[1,2],(" + b"[1,2]," * 800_000,
    }
    user.page.locator("input[type=file]").set_input_files(file)
    expect(progress(user)).to_contain_text("Reading the file")
    user.press("Cancel")
    expect(user.page.get_by_test_id("stAlert")).to_contain_text("Reading the file was cancelled")
    user.settle()
    assert user.names() == drawn


def test_an_lp_past_its_limit_is_refused_before_the_reduction(served):
    ladder = from_networkx(nx.circular_ladder_graph(900), problem="edge")
    [alert] = served(f"/lp?s={share.pack(ladder)}").alerts
    assert "at least 1,800 terminals" in alert.replace("\\", "")


def picks_in(address):
    return json.loads(parse_qs(urlsplit(address).query).get("picks", ["[]"])[0])


def test_a_pick_is_named_in_the_address_and_one_that_does_not_fit_lapses(visit):
    user = visit("/round?example=first-tree&step=2")
    user.page.get_by_role("button", name=re.compile("^pick")).nth(1).click()
    expect(user.caption).to_contain_text("You picked")
    expect(user.page).to_have_url(re.compile("picks="))
    [[iteration, names]] = picks_in(user.link())
    assert iteration == 0
    assert len(names) > 1
    assert all(name in user.caption.text_content() for name in names)
    k = parse_qs(urlsplit(user.page.url).query)["k"][0]
    for picks in ("[[0,1],[1,99]]", json.dumps([[0, names], [1, ["no", "such"]]])):
        other = visit(f"/round?example=first-tree&k={k}&picks={picks}&step=draw-1")
        expect(other.page.get_by_test_id("stAlert")).to_contain_text("in iteration 2 that this LP")
        expect(other.caption).to_contain_text("You picked")
        assert picks_in(other.link()) == [[0, names]]
