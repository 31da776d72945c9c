"""Tasks on the LP, and on a draw from it."""

from collections.abc import Mapping
from itertools import combinations

from cacap_core.algorithms.reduction.steiner import Component, TerminalSet
from cacap_core.algorithms.relaxation.solution import Round
from cacap_core.scene.items import Changes, group
from cacap_core.scene.pictures.copies import View
from cacap_core.scene.pictures.solution import SolutionPicture, dot_legend
from cacap_core.scene.pictures.steiner import SteinerPicture, component_key
from cacap_core.scene.text.pieces import Text, Value, added_up, exact
from cacap_core.scene.text.prose import formula
from cacap_core.story.lp.support import support_table
from cacap_core.study import Study
from cacap_core.teaching.tasks.task import (
    Choice,
    Remark,
    Task,
    choosing,
    prose_for,
    require,
    typing,
)

_DOTS = {"cut": "the set U", "flow-active": "", "flow-idle": "", "active": ""}
_GRAPH = {
    "adjacent": "",
    "focus": "",
    "flow": "",
    "flow-active": "",
    "steiner": "",
    "root": "",
}


class _Support:
    """An x of the first LP, as dots between the terminals."""

    def __init__(self, study: Study, x: Mapping[Component, float] | None = None) -> None:
        self.prose, self.solution = prose_for(study), study.lp()
        require(self.solution.x, "two terminals or more")
        self.x = x or self.solution.x
        self.graph = SteinerPicture(study.reduction)
        self.dots, self.names = SolutionPicture(self.graph, self.solution), self.graph.names
        self.view = View(self.dots.panel, self.dots.terminals() | self.dots.solution(self.x))
        self.table = support_table(self.graph, self.x)
        self.legend = _DOTS | dot_legend(self.graph)

    def only(self, *components: Component) -> Changes:
        """Changes that stress the arrows of some components, and fade the others."""
        return {
            f"h{component_key(c)}:{t}": {"role": "flow-active" if c in components else "flow-idle"}
            for c in self.x
            for t in c.terminals
        }

    def labelled(self, words: Mapping[Component, str]) -> Changes:
        """Changes that write at the dots."""
        return {
            f"h{component_key(c)}": {"badge": text, "pinned": True} for c, text in words.items()
        }

    def with_costs(self) -> Changes:
        return self.labelled({c: f"cost {c.cost} · {Text.of(x)}" for c, x in self.x.items()})

    def products(self) -> Text:
        return added_up([formula(r"@cost \cdot @x", cost=c.cost, x=x) for c, x in self.x.items()])


def component_cost(study: Study, _: str) -> Task:
    """What does a component on three terminals cost?"""
    prose, components, steiner = prose_for(study), study.components(), study.steiner
    found = [c for c in components.useful_components() if len(c.terminals) <= 3]
    require(found, "two terminals or more")
    component = max(found, key=lambda c: (len(c.terminals), min(c.cost, 3), -c.cost))
    picture, nodes = SteinerPicture(study.reduction), components.nodes(component)
    members = picture.names.terminals(component.terminals)
    shade = group("steiner", (f"t{t}" for t in component.terminals), "focus")
    near = [
        v
        for v in range(len(steiner.node_names))
        if steiner.touches[list(component.terminals), v].any()
    ]
    tree: Changes = {
        **picture.steiner_nodes(nodes, "bought"),
        **picture.lines(picture.used_by(nodes), "joined"),
    }
    for t in set(steiner.terminals) - set(component.terminals):
        tree = {id: change for id, change in tree.items() if not id.startswith(f"a:t{t}:")}

    def remark(key: str, patch: Changes) -> Remark:
        values: dict[str, Value] = {"members": members, "links": picture.names.links(nodes)}
        return Remark(prose.say(f"cost.{key}", cost=component.cost, **values), patch)

    too_few = remark("fewer", {**picture.steiner_nodes(near, "active")})
    mistakes = [(cost, too_few) for cost in range(component.cost)]
    activity = typing(component.cost, remark("solved", tree), remark("more", tree), mistakes)
    view = View(picture.panel, picture.whole() | {"members": shade})
    legend = _GRAPH | {"active": "touches one of them", "joined": "", "bought": "a cheapest choice"}
    return Task(remark("question", {}).caption, [view], activity, legend)


def exits(study: Study, _: str) -> Task:
    """Click the components that exit a set U."""
    support, steiner = _Support(study), study.steiner
    others = [t for t in steiner.terminals if t != steiner.root]
    require(len(others) > 1, "three terminals or more")

    def kinds(cut: TerminalSet) -> set[str]:
        return {_relation(c, cut) for c in support.x}

    cut = max(map(frozenset, combinations(others, 2)), key=lambda cut: len(kinds(cut)))
    say, names, choices = support.prose.say, support.names, []
    for c in support.x:
        id, name = f"h{component_key(c)}", names.component(c)
        hint = say(
            f"exits.{_relation(c, cut)}",
            name=name,
            sink=names.terminal(c.sink),
            inside=names.terminals(cut.intersection(c.sources)),
        )
        look: Changes = {id: {"role": "active"}}
        choices.append(Choice(id, name, c.crosses(cut), Remark(hint, support.only(c)), look))
    leaving = [c for c in support.x if c.crosses(cut)]
    solved = Remark(
        say("exits.solved", total=sum(support.x[c] for c in leaving)), support.only(*leaving)
    )
    view = support.view.with_changes(support.dots.shade(cut, ()))
    return Task(
        say("exits.question", cut=names.cut(cut)), [view], choosing(choices, solved), support.legend
    )


def _relation(component: Component, cut: TerminalSet) -> str:
    return "missed" if component.crosses(cut) else "sink" if component.sink in cut else "outside"


def first_attempt(study: Study) -> Round:
    """The solver's first x, with some sets whose constraints it violates."""
    rounds = study.lp().rounds
    require(rounds and rounds[0].cuts, "an LP whose first x violates a constraint")
    return rounds[0]


def violated(study: Study, _: str) -> Task:
    """Find a set U whose constraint the solver's first x violates."""
    first, steiner = first_attempt(study), study.steiner
    support = _Support(study, first.x)
    blanks = "cut", "leaving", "total"
    activity = {
        "kind": "cut",
        "terminals": [
            {"id": f"t{t}", "name": Text.of(support.names.terminal(t))} for t in steiner.terminals
        ],
        "root": steiner.root,
        "components": [{**vars(c), "x": x, "key": component_key(c)} for c, x in support.x.items()],
        "words": {
            key: support.prose.for_browser(f"violated.{key}", *blanks)
            for key in ("root", "chosen", "solved")
        },
        "best": [f"t{t}" for t in sorted(next(iter(first.cuts)))],
    }
    legend = support.legend | {"flow-active": "exits U"}
    return Task(support.prose.say("violated.question"), [support.view], activity, legend)


def _nothing_to_buy(study: Study, key: str) -> Task:
    """With one terminal, the LP has no component and all costs are 0."""
    say = prose_for(study).say
    solved = Remark(say("value.nothing"))
    return Task(
        say(f"{key}.question"), [], typing(0, solved, solved), lacks="two terminals or more"
    )


def lp_value(study: Study, _: str) -> Task:
    """Add up what the optimal x costs."""
    if not study.lp().x:
        return _nothing_to_buy(study, "value")
    support = _Support(study)
    say, solution, shown = support.prose.say, support.solution, support.with_costs()
    activity = typing(
        solution.value,
        Remark(say("value.solved", terms=support.products(), value=exact(solution.value)), shown),
        Remark(say("value.otherwise"), shown),
        [
            (solution.mass, Remark(say("value.mass"), shown)),
            (sum(c.cost for c in support.x), Remark(say("value.whole"), shown)),
        ],
    )
    return Task(say("value.question"), [support.view], activity, support.legend, support.table)


def chance(study: Study, _: str, component: Component | None = None) -> Task:
    """How likely is a component to be drawn? Without a choice, it is the likeliest."""
    support = _Support(study)
    component, mass = component or max(support.x, key=support.x.__getitem__), support.solution.mass
    x, name = support.x[component], support.names.component(component)

    def remark(key: str) -> Remark:
        words = support.prose.say(f"chance.{key}", name=name, x=x, mass=mass, share=x / mass)
        return Remark(words, support.only(component))

    mistakes = [(x, remark("undivided")), (1 / len(support.x), remark("equal"))]
    activity = typing(x / mass, remark("solved"), remark("otherwise"), mistakes)
    return Task(remark("question").caption, [support.view], activity, support.legend, support.table)


def draw_cost(study: Study, _: str) -> Task:
    """What does the first draw cost on average?"""
    if not study.lp().x:
        return _nothing_to_buy(study, "draw")
    support = _Support(study)
    value, mass = support.solution.value, support.solution.mass
    chances = support.labelled(
        {c: f"cost {c.cost} · chance {Text.of(x / mass)}" for c, x in support.x.items()}
    )

    def remark(key: str) -> Remark:
        words = support.prose.say(f"draw.{key}", lp=value, mass=mass, share=exact(value / mass))
        return Remark(words, chances)

    plain_mean = sum(c.cost for c in support.x) / len(support.x)
    mistakes = [(value, remark("undivided")), (plain_mean, remark("equal"))]
    activity = typing(value / mass, remark("solved"), remark("otherwise"), mistakes)
    return Task(remark("question").caption, [support.view], activity, support.legend, support.table)


def new_price(study: Study, _: str) -> Task:
    """What do the circles of one component cost, once the first has been drawn?"""
    prose, solution = prose_for(study), study.lp()
    require(len(solution.x) > 1, "an LP that uses two components or more")
    bought = study.run().iterations[0].component

    def unpaid(component: Component) -> list[int]:
        return sorted(set(solution.nodes[component]) - set(solution.nodes[bought]))

    others = (component for component in solution.x if component != bought)
    other = max(others, key=lambda c: (0 < len(unpaid(c)) < c.cost, c.cost))
    picture, left = SteinerPicture(study.reduction), unpaid(other)
    items = picture.backdrop(study.steiner)
    items |= picture.component(study.steiner, other, solution.nodes[other], "group-0")
    items |= picture.steiner_nodes(solution.nodes[bought], "bought")
    names = picture.names

    def remark(key: str) -> Remark:
        words = prose.say(
            f"price.{key}",
            bought=names.links(solution.nodes[bought]),
            name=names.component(other),
            before=other.cost,
            now=len(left),
        )
        return Remark(words, {**picture.steiner_nodes(left, "active")})

    activity = typing(
        len(left), remark("solved"), remark("otherwise"), [(other.cost, remark("old"))]
    )
    legend = _GRAPH | {"group-0": "the other component", "active": "still to be paid", "idle": ""}
    return Task(remark("question").caption, [View(picture.panel, items)], activity, legend)
