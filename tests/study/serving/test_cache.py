import numpy as np

from cacap_core.study.memory import Key
from cacap_core.study.serving.cache import Result, SharedCache


def key(stage):
    return Key("instance", stage, True)


def test_the_cache_stays_within_its_size():
    cache = SharedCache(1_000_000)
    for stage in range(50):
        cache.put(key(stage), Result(np.zeros(10_000)), "ann")
    assert 800_000 < cache.size <= 1_000_000
    cache.put(key("huge"), Result(np.zeros(10**6)), "ann")
    assert [stage for stage in (0, 49, "huge") if cache.get(key(stage), "bob")] == [49]


def test_what_rests_on_a_doubt_is_its_users_alone_until_the_doubt_is_settled():
    cache, doubts = SharedCache(100_000), frozenset([key("optimum")])
    cache.put(key("story"), Result("unproved", doubts), "ann")
    assert cache.get(key("story"), "ann").value == "unproved"
    assert cache.get(key("story"), "bob") is None
    cache.put(key("optimum"), Result("proved"), "bob")
    assert cache.get(key("story"), "ann") is None
