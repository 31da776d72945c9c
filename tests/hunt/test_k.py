"""A hunt at a k of the user's choice."""

import json
from fractions import Fraction
from itertools import islice
from pathlib import Path

import pytest

from cacap_core import InputError, loads
from cacap_core.algorithms.reduction import reduce
from cacap_core.analysis.expectation import expected_cost
from cacap_core.cli import main
from cacap_core.hunt.checkpoint import DamagedError, checkpoint_of, resume
from cacap_core.hunt.objectives import objective_at
from cacap_core.hunt.search import Hunt, confirmed
from cacap_core.hunt.tasks import evaluate, one_step_smaller, shrink
from cacap_core.model.budget import Budget
from tests.brute import feasibility, full_lp, random_instance, steiner_graph, subsets

FOREVER = 3600
HUNT = "hunt --max-nodes 4 --workers 1 --seconds 600 --objective"


def fewest_links(instance):
    return min(map(len, filter(feasibility(instance), subsets(instance.links))))


@pytest.fixture
def cacap(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(line, code=0):
        assert main(line.split()) == code
        output = capsys.readouterr()
        return output.err if code else output.out

    return run


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("k", [2, 3, 50])
def test_the_values_by_their_definitions(seed, k):
    instance = random_instance(seed, 7, 7)
    steiner, optimum = reduce(instance).steiner, fewest_links(instance)
    lp = full_lp(steiner_graph(steiner), steiner.root, k)
    gap, rounding = (
        evaluate(objective_at(objective, k), instance) for objective in ("lp-gap", "rounding")
    )
    assert float(gap.value) == pytest.approx(optimum / lp)
    assert rounding.value == expected_cost(steiner, k) / optimum
    assert confirmed(Hunt("lp-gap", 9, k=k), gap).value == gap.value
    assert confirmed(Hunt("rounding", 9, k=k), rounding).value == rounding.value


def test_below_all_terminals_a_whole_x_need_not_be_optimal():
    """Two links cover the four leaves. Pairs of terminals need three components, a link each."""
    star = loads("h a\nh b\nh c\nh d\nlinks\na b\na c\na d\nb d", problem="edge")
    assert evaluate(objective_at("lp-gap", 2), star).value == Fraction(2, 3)
    assert evaluate(objective_at("lp-gap", 4), star) == evaluate(objective_at("lp-gap"), star)


def test_the_search_and_shrinking_score_at_that_k():
    hunt = Hunt("rounding", 7, k=2)
    list(islice(hunt.run(FOREVER), 8))  # six trees, then two local searches
    best = hunt.best
    assert (
        best
        == evaluate(objective_at("rounding", 2), best.instance)
        != evaluate(objective_at("rounding"), best.instance)
    )
    smaller = list(shrink(objective_at("rounding", 2), best, Fraction(9, 8), Budget()))
    assert smaller[0] == one_step_smaller(
        objective_at("rounding", 2), best, Fraction(9, 8), Budget()
    )
    assert all(find == evaluate(objective_at("rounding", 2), find.instance) for find in smaller)


def test_the_command_names_the_k(cacap):
    assert cacap(f"{HUNT} lp-gap --k 2").startswith("OPT over the LP value at k = 2: ")
    assert cacap(f"{HUNT} rounding --k 3").startswith("The expected cost at k = 3 over OPT: ")
    assert "k" not in json.loads(cacap(f"{HUNT} rounding --json"))
    found = json.loads(cacap(f"{HUNT} rounding --k 2 --max-nodes 5 --shrink 1.1 --json"))
    instance = loads(json.dumps(found["instance"]))
    assert (found["k"], found["exact"]) == (
        2,
        str(evaluate(objective_at("rounding", 2), instance).value),
    )


@pytest.mark.parametrize(
    ("flags", "cure"),
    [
        ("algorithm2 --k 3", "Leave out --k"),
        ("best --k 3", "Leave out --k"),
        ("rounding --k 1", "Use k ≥ 2"),
        ("lp-gap --k 0", "Use k ≥ 2"),
    ],
)
def test_a_k_that_means_nothing_is_refused(cacap, flags, cure):
    assert cure in cacap(f"{HUNT} {flags} --checkpoint c", code=2)
    assert not Path("c").exists()


def test_a_checkpoint_holds_k_only_if_it_was_given():
    plain = json.loads(checkpoint_of(Hunt("rounding", 5)))
    assert (plain["version"], "k" in plain) == (1, False)
    assert json.loads(checkpoint_of(Hunt("rounding", 5, k=3))) == plain | {"version": 3, "k": 3}
    with pytest.raises(DamagedError, match='"k" is missing'):
        resume(Hunt("rounding", 5, k=3), json.dumps(plain | {"version": 3}))
    with pytest.raises(InputError, match="newer"):
        resume(Hunt("rounding", 5), json.dumps(plain | {"version": 4}))


def test_a_hunt_resumes_at_its_k():
    first, second = Hunt("rounding", 5, k=2), Hunt("rounding", 5, k=2)
    list(first.run(FOREVER))
    resume(second, checkpoint_of(first))
    assert second == first
    assert second.best.value > 1


@pytest.mark.parametrize(
    ("saved", "given", "flags"),
    [("--k 2", "--k 3", "--k 2"), ("--k 2", "", "--k 2"), ("", "--k 3", "and no --k")],
)
def test_another_k_is_another_hunt(cacap, saved, given, flags):
    line = f"{HUNT} rounding --checkpoint c"
    whole = cacap(f"{line} {saved}")
    assert f"--seed 0 {flags}. Repeat those flags" in cacap(f"{line} {given}", code=2)
    assert cacap(f"{line} {saved}") == whole
