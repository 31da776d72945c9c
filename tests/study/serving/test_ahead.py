"""Work that is done ahead of time fills the cache, and gives way to any user."""

import threading

from cacap_core.study.memory import Key
from cacap_core.study.serving.ahead import Ahead
from cacap_core.study.serving.cache import SharedCache
from cacap_core.study.serving.jobs import Allowance, Jobs

FIRST, SECOND = (Key("instance", stage, small=True) for stage in ("first", "second"))


def ahead():
    jobs = Jobs(SharedCache(1 << 20), Allowance())
    return Ahead(jobs), lambda key: jobs.cache.get(key, "anyone")


def test_only_the_latest_plan_is_carried_out(monkeypatch):
    planner, cached = ahead()
    monkeypatch.setattr("cacap_core.study.serving.ahead.QUIET", 600)
    earlier = planner.plan("a", lambda memory: memory(FIRST, lambda _: 1))
    monkeypatch.setattr("cacap_core.study.serving.ahead.QUIET", 0)
    planner.plan("b", lambda memory: memory(SECOND, lambda _: 2)).join()
    earlier.join()
    assert (cached(FIRST), cached(SECOND).value) == (None, 2)


def test_work_that_is_called_off_stops_and_keeps_what_it_has_finished(monkeypatch):
    (planner, cached), started = ahead(), threading.Event()
    monkeypatch.setattr("cacap_core.study.serving.client.IN_PLACE", 600)

    def endless(budget):
        started.set()
        while True:
            budget.tick()

    thread = planner.plan("a", lambda memory: (memory(FIRST, lambda _: 1), memory(SECOND, endless)))
    started.wait()
    planner.call_off()
    thread.join()
    assert (cached(FIRST).value, cached(SECOND)) == (1, None)
