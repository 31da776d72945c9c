"""The exercise on a violated constraint."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import combinations, takewhile
from random import Random

from cacap_core.algorithms.reduction.steiner import Component, TerminalSet
from cacap_core.algorithms.relaxation.solution import TOLERANCE
from cacap_core.scene.frames import Row, Table
from cacap_core.scene.names import Names
from cacap_core.scene.text.pieces import Text, joined
from cacap_core.scene.text.prose import formula
from cacap_core.study import Study
from cacap_core.teaching.homework.exercise import BY_HAND, Exercise, Question, Side, address_of
from cacap_core.teaching.homework.shared import about_the_lp, network_prose, x_as_data
from cacap_core.teaching.tasks import lp

_MOST_TRIED = 5000  # in the search for a near miss
_ALL_SETS_UP_TO = 8  # terminals
_IN_ONE_LINE = 6  # components


def constraint(study: Study) -> Exercise:
    """Find a set U whose constraint is violated: by a near miss, or by the solver's first x."""
    prose, steiner, names = network_prose(study), study.steiner, Names(study.reduction)
    others = [t for t in steiner.terminals if t != steiner.root]
    if is_complete := 0 < len(others) <= _ALL_SETS_UP_TO:
        sets = [frozenset(u) for n in range(len(others)) for u in combinations(others, n + 1)]
        x = _near_miss(study, sets) or lp.first_attempt(study).x
    else:
        first = lp.first_attempt(study)
        sets, x = list(first.cuts), first.x
    violated = _violated(x, sets)
    working = [
        prose.say(
            "constraint.working",
            cut=names.cut(cut, BY_HAND),
            leaving=[names.component(c) for c in x if c.crosses(cut)],
            none=not _exiting(x, cut),
            total=_exiting(x, cut),
        )
        for cut in violated[:BY_HAND]
    ]
    verdict = "only" if len(violated) == 1 else "several"
    working.append(
        prose.say(f"constraint.{verdict if is_complete else 'more'}", sets=len(violated))
    )
    answers = [
        Text.of(names.cut(cut, BY_HAND), ": ", _exiting(x, cut)) for cut in violated[:BY_HAND]
    ]
    question = Question(
        prose.say("constraint.find"), "violated U", joined(" or ", answers), working
    )
    given = [*about_the_lp(study, prose), *prose.paragraphs("constraint.given")]
    cells = [(Text.of("component"), Text.of(formula("x")))]
    cells += [(names.brief(c), Text.of(amount)) for c, amount in x.items()]
    head, *rows = zip(*cells, strict=True) if len(x) <= _IN_ONE_LINE else cells
    table = Table(head, [Row(row) for row in rows])
    data = {
        "root": steiner.terminal_names[steiner.root],
        "attempt": x_as_data(study, x),
        "violated": [[steiner.terminal_names[t] for t in sorted(cut)] for cut in violated],
    }
    address = address_of(study, "lp", step="cuts")
    return Exercise(given, [question], Side(table=table), Side(table=table), 0, address, data)


def _near_miss(study: Study, sets: Sequence[TerminalSet]) -> Mapping[Component, float] | None:
    """A random x that violates one or two of the sets, and neither a smallest nor the largest."""
    rng, size = Random(study.settings.seed), len(sets[-1])
    offered = takewhile(lambda c: len(c.sources) <= 2, study.components().useful_components())
    useful = [c for c in offered if study.steiner.root not in c.sources]
    for _ in range(_MOST_TRIED if len(useful) > size else 0):
        chosen = sorted(rng.sample(useful, size + 1), key=lambda c: (c.sources, c.sink))
        x = {component: rng.choice((0.5, 0.5, 1)) for component in chosen}
        if not _violated(x, [*sets[:size], sets[-1]]) and len(_violated(x, sets)) in (1, 2):
            return x
    return None


def _violated(x: Mapping[Component, float], sets: Iterable[TerminalSet]) -> list[TerminalSet]:
    return [cut for cut in sets if _exiting(x, cut) < 1 - TOLERANCE]


def _exiting(x: Mapping[Component, float], cut: TerminalSet) -> float:
    return sum(amount for component, amount in x.items() if component.crosses(cut))
