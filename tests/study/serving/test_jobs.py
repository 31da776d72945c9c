"""Real worker processes. Jobs are closures, which travel by value as the pages' do."""

import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest

from cacap_core import InfeasibleError, InputError, SolverError, loads
from cacap_core.export.page import story_json
from cacap_core.formats.reading import UnclearError
from cacap_core.instances.gallery import example
from cacap_core.story.index import STORIES
from cacap_core.study import Settings, Study
from cacap_core.study.memory import Key
from cacap_core.study.serving import client
from cacap_core.study.serving.cache import SharedCache
from cacap_core.study.serving.client import Client
from cacap_core.study.serving.jobs import Allowance, Jobs
from tests.brute import ROOT, case


class Left(BaseException):
    """As Streamlit ends a run."""


@pytest.fixture(scope="module")
def workers():
    jobs = Jobs(SharedCache(1), Allowance(workers=2))
    yield jobs
    for worker in jobs.workers:
        worker.kill()


@pytest.fixture
def jobs(workers):
    workers.cache, workers.allowance = SharedCache(50 << 20), Allowance(short_seconds=1e9)
    yield workers
    until(lambda: not workers._jobs)


def until(condition):
    for _ in range(6000):
        if condition():
            return
        time.sleep(0.01)
    raise AssertionError("It never happened.")


def big(stage):
    return Key("large", stage, False)


def listening(jobs, listen, user="ann"):
    return Client(jobs, user, lambda _, job: job(listen))


def endless(ticking):
    def compute(budget):
        budget.report(f"Process {os.getpid()}", 0.5)
        while True:
            time.sleep(0.01)
            if ticking:
                budget.tick()

    return compute


def started_and_left(jobs, compute, stage="endless"):
    """The process that had begun the job when its user went away."""

    def listen(task, done):
        if done == 0.5:
            raise Left(int(task.split()[1]))

    with pytest.raises(Left) as left:
        listening(jobs, listen)(big(stage), compute)
    return left.value.args[0]


def test_a_small_job_needs_no_worker_and_is_computed_once(jobs):
    key = Key("small", "who", True)
    assert Client(jobs, "ann")(key, lambda _: os.getpid()) == os.getpid()
    assert Client(jobs, "bob")(key, lambda _: "again") == os.getpid()


def test_a_small_job_that_takes_long_moves_to_a_worker_with_its_finished_stages(jobs, monkeypatch):
    monkeypatch.setattr(client, "IN_PLACE", 0.05)
    memory, server = Client(jobs, "ann"), os.getpid()

    def compute(budget):
        first = memory(Key("small", "first stage", True), lambda _: os.getpid())
        while os.getpid() == server:
            budget.tick()
        return first, os.getpid()

    first, then = memory(Key("small", "whole", True), compute)
    assert first == server != then


def test_in_a_crowd_a_small_job_takes_an_idle_worker(jobs):
    with client._ONE_AT_A_TIME:
        assert Client(jobs, "ann")(Key("small", "who", True), lambda _: os.getpid()) != os.getpid()
        assert Client(jobs, "ann").try_in_place(Key("small", "now", True), lambda _: 1) is None


@pytest.mark.parametrize("story", STORIES)
def test_a_story_from_a_worker_is_the_same(jobs, story, monkeypatch):
    monkeypatch.setattr(client, "IN_PLACE", -1)
    instance, settings = example("fractional-lp").instance, Settings(seed=3, guided=True)
    told = Study(instance, settings, Client(jobs, "ann")).derive(story_json, STORIES[story])
    assert told == story_json(Study(instance, settings), STORIES[story])


def test_a_worker_is_spawned_gives_way_and_loads_no_streamlit(jobs):
    def about(_):
        process = psutil.Process()
        return (
            "spawn_main" in " ".join(process.cmdline()),
            process.nice(),
            "streamlit" in sys.modules,
        )

    assert Client(jobs, "ann")(big("about"), about) == (True, max(10, os.nice(0)), False)


def test_a_refusal_is_worked_out_once(jobs, monkeypatch):
    infeasible = example("infeasible").instance
    for user in ("ann", "bob"):
        with pytest.raises(InfeasibleError, match="node a fails"):
            _ = Study(infeasible, memory=Client(jobs, user)).steiner
        monkeypatch.setattr("cacap_core.algorithms.reduction.require_feasible", None)


def test_errors_arrive_whole_and_are_not_kept(jobs):
    infeasible = example("infeasible").instance
    with pytest.raises(InfeasibleError) as here:
        _ = Study(infeasible).steiner
    with pytest.raises(InfeasibleError) as there:
        Client(jobs, "ann")(big("error"), lambda _: Study(infeasible).steiner)
    assert (str(there.value), there.value.cut) == (str(here.value), here.value.cut)
    with pytest.raises(UnclearError) as unclear:
        Client(jobs, "ann")(big("error"), lambda _: loads("0 1\n1 0"))
    assert len(unclear.value.readings) > 1
    assert Client(jobs, "ann")(big("error"), lambda _: 1) == 1


@pytest.mark.parametrize("ticking", [True, False])
def test_a_job_that_nobody_waits_for_is_stopped_and_if_need_be_killed(jobs, ticking):
    process = started_and_left(jobs, endless(ticking))
    until(lambda: not jobs.has(big("endless")))
    assert ticking or not psutil.pid_exists(process)
    assert Client(jobs, "ann")(big("next"), lambda _: "fine") == "fine"


def test_a_job_goes_on_while_another_user_waits_for_it(jobs, tmp_path):
    waits, finish, starts = threading.Event(), tmp_path / "finish", tmp_path / "starts"

    def compute(budget):
        with starts.open("a") as file:
            file.write("x")
        while not finish.exists():
            budget.report(f"Process {os.getpid()}", 0.5)
        return "done"

    with ThreadPoolExecutor() as threads:
        bobs = threads.submit(listening(jobs, lambda *_: waits.set(), "bob"), big("both"), compute)
        waits.wait()
        started_and_left(jobs, compute, "both")
        time.sleep(1)  # past the time for which a job outlives its waiters
        finish.touch()
    assert (bobs.result(), starts.read_text()) == ("done", "x")


def test_a_worker_that_dies_costs_one_message_and_no_finished_stage(jobs):
    memory = Client(jobs, "ann")

    def compute(_):
        memory(big("stage"), lambda _: "kept")
        os.kill(os.getpid(), signal.SIGKILL)

    with pytest.raises(SolverError, match=r"broke off.*Your instance is safe"):
        memory(big("dying"), compute)
    assert memory(big("stage"), lambda _: "lost") == "kept"
    assert memory(big("next"), lambda _: "fine") == "fine"


def test_a_worker_that_dies_idle_costs_nothing(jobs):
    process = Client(jobs, "ann")(big("first"), lambda _: os.getpid())
    os.kill(process, signal.SIGKILL)
    until(lambda: not psutil.pid_exists(process))
    assert Client(jobs, "ann")(big("second"), lambda _: os.getpid()) != process


def test_memory_and_time_are_capped():
    jobs = Jobs(SharedCache(1 << 20), Allowance(workers=2, megabytes=300))

    def greedy(_):
        held = [b"x" * (10 << 20) for _ in range(40)]
        while held:
            time.sleep(0.01)

    for compute in (greedy, lambda _: bytes(2 << 20)):  # the second would not fit the cache
        with pytest.raises(SolverError, match="more than the 300 MB"):
            Client(jobs, "ann")(big("greedy"), compute)
    jobs.allowance = Allowance(seconds=1)
    with pytest.raises(SolverError, match="Stopped after 1 second"):
        Client(jobs, "ann")(big("endless"), endless(ticking=False))
    assert not any(worker.process for worker in jobs.workers)


def test_long_jobs_hold_up_no_short_one(jobs):
    jobs.allowance, heard, leave = Allowance(short_seconds=0.2), {}, threading.Event()

    def wait(user):
        def listen(task, _):
            heard[user] = task
            if leave.is_set():
                raise Left

        with pytest.raises(Left):
            listening(jobs, listen, user)(big(user), endless(ticking=True))

    def short(budget):
        return "served"

    with ThreadPoolExecutor() as threads:
        waiters = [threads.submit(wait, user) for user in "abc"]
        try:
            until(lambda: sum(ticket.is_long for ticket in list(jobs._queue._waiting)) == 2)
            until(lambda: all(place in str(heard) for place in ("is next", "behind 1 more")))
            jobs.allowance = Allowance(short_seconds=1e9)
            assert Client(jobs, "dan")(big("short"), short) == "served"
        finally:
            leave.set()
    assert [waiter.exception() for waiter in waiters] == [None] * 3


@pytest.mark.parametrize("in_worker", [True, False])
def test_an_unproved_optimum_and_what_follows_from_it_stay_with_their_user(jobs, in_worker):
    instance = case("speed-200" if in_worker else "speed-60a")

    def told(user):
        study = Study(instance, memory=Client(jobs, user))
        return study.remember("story", lambda _: (study.optimum(1e-9).proved, user, time.time()))

    anns = told("ann")
    assert anns[:2] == (False, "ann")
    assert told("bob")[:2] == (False, "bob")
    assert told("ann") == anns
    assert jobs.cache.get(Key(instance.fingerprint, ("optimum", 1e-9), not in_worker), "cy") is None


def test_workers_end_with_a_server_that_is_killed():
    program = """
from tests.study.serving.test_jobs import *
def compute(budget):
    import os
    budget.report(f"Process {os.getpid()}", 0.5)
    while True: pass
def listen(task, done):
    if done:
        print(task.split()[1], flush=True)
        os.kill(os.getpid(), signal.SIGKILL)
listening(Jobs(SharedCache(1000), Allowance()), listen)(big("endless"), compute)
"""
    # The output ends only when the worker, which shares it, has ended too.
    server = subprocess.run(
        [sys.executable, "-c", program], cwd=ROOT, capture_output=True, timeout=120
    )
    assert server.returncode == -signal.SIGKILL
    assert int(server.stdout) > 0


def test_the_allowance_comes_from_the_environment():
    assert Allowance.of({"CACAP_WORKERS": "5", "CACAP_SECONDS": "9"}) == Allowance(5, seconds=9)
    for text in ("1", "many", "-3"):
        with pytest.raises(InputError, match=r"CACAP_WORKERS.*whole number from 2"):
            Allowance.of({"CACAP_WORKERS": text})
