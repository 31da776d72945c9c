from concurrent.futures import ThreadPoolExecutor

import highspy
import pytest

from cacap_core import lp_value, optimum
from tests.brute import EXPECTED, case


def theirs(threads):
    highs = highspy.Highs()
    highs.silent()
    highs.setOptionValue("threads", threads)
    x, y = highs.addIntegral(ub=3), highs.addIntegral(ub=3)
    highs.addConstr(2 * x + 2 * y >= 3)
    highs.minimize(x + y)
    return highs.getModelStatus() == highspy.HighsModelStatus.kOptimal and highs.getObjectiveValue()


def ours():
    instance = case("fractional-lp")
    return round(lp_value(instance, 3), 6), optimum(instance).cost


@pytest.mark.parametrize("threads", [0, 1, 3])
@pytest.mark.parametrize("order", ["theirs ours theirs", "ours theirs ours"])
def test_a_callers_own_use_of_highs_works_before_and_after_ours(threads, order):
    known = EXPECTED["fractional-lp"]
    expected = {"theirs": 2, "ours": (round(known["lp_value"]["3"], 6), known["optimum"])}

    def in_turn():
        return [theirs(threads) if who == "theirs" else ours() for who in order.split()]

    with ThreadPoolExecutor(1) as fresh_thread:
        assert fresh_thread.submit(in_turn).result() == [expected[who] for who in order.split()]
