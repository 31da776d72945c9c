"""What the sentences claim, against the data, over many odd instances.

Every sum and comparison of plain numbers is worked out. Each other kind of claim has a pattern in
`CLAIMS`, with a check that goes back to the definitions.
"""

import operator
import re
from fractions import Fraction
from functools import cache
from itertools import combinations, pairwise

import pytest
from scipy.optimize import linprog

from cacap_core import InfeasibleError, InputError, load
from cacap_core.charts.lp import over_k
from cacap_core.instances import gallery
from cacap_core.scene.text.pieces import Name, Text
from cacap_core.story.index import LECTURE
from cacap_core.study import Settings, Study, rents
from cacap_core.teaching.tasks import TASKS
from tests.brute import CASES, component_cost, h, random_instance, steiner_graph, subsets
from tests.story.test_prose import small_instances

ODD = {path.stem: load(path) for path in sorted((CASES / "odd").glob("*.json"))}
RUNS = {
    **{f"{name} k={k}": (instance, k, 1) for name, instance in ODD.items() for k in (None, 2, 3)},
    **{f"small {i}": (instance, 2 + i % 2, i) for i, instance in enumerate(small_instances())},
    **{f"random {i}": (random_instance(i, 9, 8), (None, 2, 3)[i % 3], i) for i in range(9)},
    **{id: (gallery.example(id).instance, None, 0) for id in (gallery.FIRST, "cactus", "blocks")},
}
N = r"(\d+(?:[./]\d+)?)"
SLACK = 0.021  # for numbers that are written with two decimals


@cache
def study_of(run):
    instance, k, seed = RUNS[run]
    return Study(instance, Settings(k, seed, guided=True))


@cache
def sentences(run):
    """Each text as a line with its names in ⟨brackets⟩, and whether it is about this instance."""
    found = []
    for name, tell in LECTURE.items():
        try:
            story = tell(study_of(run)) if name != "limits" or run == gallery.FIRST else None
        except (InfeasibleError, InputError):
            continue
        for frame in story.frames if story else ():
            is_own = name != "start" and not any(
                "-" in panel.id for panel in frame.panels[-1:] if panel.id[0] not in "C'"
            )
            texts = [frame.caption, frame.brief, *(frame.reason.paragraphs if frame.reason else ())]
            found += [(line(text), is_own) for text in texts if text]
        for detail in story.details.values() if story else ():
            texts = [detail.text, *(detail.reason.paragraphs if detail.reason else ())]
            found += [(line(text), True) for text in texts]
    return found


def line(text):
    pieces = (f"⟨{p.text}⟩" if isinstance(p, Name) else p for p in Text.of(text).pieces)
    return str(Text(tuple(pieces))).replace("\u00a0", " ")


TERM = rf"(?:H\(\d+\)|{N})"
SUM = rf"{TERM}(?: [+·÷−] {TERM})*"
RELATIONS = {
    "=": lambda a, b: abs(a - b) <= SLACK,
    "≈": lambda a, b: abs(a - b) <= SLACK * max(1, a / 4),
    "≤": operator.le,
    "≥": operator.ge,
    "<": operator.lt,
}
# Nothing but a word or a relation may stand beside it, or it is only a part of a formula.
ARITHMETIC = re.compile(
    rf"(?:^|(?<=[a-z:=] ))(?<!ℓ ){SUM}(?: [=≈≤≥<] {SUM})+(?=$|[.,;…](?!\d)| [a-z])"
)


def value(sum_):
    """Products and quotients go first."""
    total, sign = Fraction(0), 1
    for part in re.split(" ([+−]) ", sum_):
        if part in "+−":
            sign = 1 if part == "+" else -1
            continue
        product = Fraction(sign)
        for how, term in re.findall(r"(?:^| ([·÷]) )(\S+)", part):
            number = h(int(term[2:-1])) if term[0] == "H" else Fraction(term)
            product *= 1 / number if how == "÷" else number
        total += product
    return total


def wrong_arithmetic(text):
    for match in ARITHMETIC.finditer(text):
        parts = re.split(" ([=≈≤≥<]) ", match[0])
        for (left, right), relation in zip(pairwise(parts[::2]), parts[1::2], strict=True):
            if not RELATIONS[relation](value(left), value(right)):
                yield match[0]


def is_whole(study):
    return study.k >= len(study.steiner.terminals)


def optimum(study):
    nodes = range(len(study.steiner.node_names))
    return next(len(some) for some in subsets(nodes) if study.steiner.connects(some))


def lp_of_single_terminals(study):
    """With every component, and only the constraints of the sets of one terminal."""
    graph, (_, *others) = steiner_graph(study.steiner), study.steiner.terminals
    groups = (g for m in range(2, study.k + 1) for g in combinations(study.steiner.terminals, m))
    costs = {g: component_cost(graph, g) for g in groups}
    columns = [(g, sink) for g in costs if costs[g] is not None for sink in g]
    rows = [[-(t in g and t != sink) for g, sink in columns] for t in others]
    return linprog([costs[g] for g, _ in columns], rows, [-1] * len(rows)).fun


def rent_covers(study, factor):
    average = rents.average_run(study)
    return not average or average.cost <= factor * average.total_rent + 1e-6


def touch_terminals(study, nodes):
    return study.steiner.touches[:, list(nodes)].any(0).all()


def near(written, number):
    return abs(Fraction(written) - Fraction(number)) < 1e-4


CLAIMS = {
    rf"With only the constraints of single terminals, the cheapest x costs {N}": (
        lambda study, cost: near(cost, lp_of_single_terminals(study))
    ),
    rf"With only a few of the components.* costs {N}": (
        lambda study, cost: Fraction(cost) >= lp_of_single_terminals(study) - 1e-4
    ),
    rf"^The LP value is {N}.* optimum is OPT = {N}": (
        lambda study, lp, best: near(lp, study.lp().value) and int(best) == optimum(study)
    ),
    rf"and the optimum is {N}: a ratio": lambda study, best: int(best) == optimum(study),
    rf"exit it with only {N}": lambda _, total: 0 < Fraction(total) < 1,
    r"here that is no restriction|Here k is so large|Here one component may hold all": is_whole,
    r"rules out the larger ones|may hold only k|At your k, multiply": lambda s: not is_whole(s),
    r"Here every x is a whole number": lambda s: all(near(x, round(x)) for x in s.lp().x.values()),
    rf"the new x costs {N}, less than {N}": lambda _, new, old: Fraction(new) < Fraction(old),
    r"the total rent covers the cost": lambda study: is_whole(study) and rent_covers(study, 1),
    rf"the cost is at most {N} times the total rent": lambda s, f: rent_covers(s, Fraction(f)),
    r"the algorithm buys (\w+) (?:link|Steiner node)s? that": lambda _, cost: int(cost) > 0,
    r"for free, by what was bought": lambda s: any(not step.nodes for step in s.run().iterations),
    r"This instance is leaf-adjacent": lambda s: touch_terminals(
        s, s.steiner.unbought.nonzero()[0]
    ),
    r"so the argument still works": lambda study: touch_terminals(study, study.chosen()),
    r"This instance is not leaf-adjacent": lambda study: not touch_terminals(study, study.chosen()),
    r"both stop at (⟨.*?⟩|an empty cactus node)": lambda _, stop: "∅" not in stop,
    rf"wins with {N}[^a-z]* against {N}": lambda _, own, other: Fraction(own) < Fraction(other),
    rf"Here {N} is less than {N}": lambda _, left, right: Fraction(left) < Fraction(right),
    rf"an increase of {N}\. Its own term .* is {N}, and": lambda _, a, b: (
        Fraction(a) <= Fraction(b)
    ),
    rf"changes by (\S+), and the right side by {N}": lambda _, a, b: Fraction(a) < Fraction(b),
    rf"of H\(w\) over the {N} nodes? of T is {N}": lambda study, size, mean: near(
        mean, sum(map(h, study.witness().w.values())) / int(size)
    ),
}
NEVER = re.compile(r"smaller k|\bNone\b|\bnan\b|∅|buys no |joins? no ")


@pytest.mark.parametrize("run", RUNS)
def test_what_is_said_is_so(run):
    for text, is_own in sentences(run):
        assert not list(wrong_arithmetic(text)), text
        assert not NEVER.search(text), text
        for pattern, holds in CLAIMS.items() if is_own else ():
            if match := re.search(pattern, text):
                assert holds(study_of(run), *match.groups()), text


@pytest.mark.parametrize("pattern", CLAIMS)
def test_each_claim_is_made_somewhere(pattern):
    assert any(
        is_own and re.search(pattern, text) for run in RUNS for text, is_own in sentences(run)
    )


@pytest.mark.parametrize(
    ("text", "is_wrong"),
    [
        ("It adds 2 · 1/3 + H(2) = 13/6 ≈ 2.17.", False),
        ("It adds 2 · 1/3 + 1/3 = 2/3.", True),
        ("So LP = 5 ≤ 14/3, as we saw.", True),
        ("1.5 + 0.33 + 0.06 < 1.89", True),
    ],
)
def test_the_arithmetic_is_worked_out(text, is_wrong):
    assert ARITHMETIC.search(text)
    assert bool(list(wrong_arithmetic(text))) == is_wrong


def test_the_chart_of_theorem_6_has_its_bound_at_every_k():
    study = Study(gallery.example(gallery.FIRST).instance)
    [bound] = (line for line in over_k(study, True).data if line.name == "Theorem 6's bound")
    assert bound.x[-1] == len(study.steiner.terminals)
    assert list(bound.y) == [(1 + 4 / (k.bit_length() - 1)) * optimum(study) for k in bound.x]


@pytest.mark.parametrize(("task", "name"), [("freed", "freed-empty"), ("adjacent", "path3")])
def test_a_task_says_that_there_may_be_nothing_to_click(task, name):
    made = TASKS[task](Study(ODD[name]), "")
    assert not any(choice.right for choice in made.activity["choices"])
    assert re.search("if there (is|are) any, and press Check", str(made.question))
    assert str(made.activity["solved"].caption).startswith("No ")
