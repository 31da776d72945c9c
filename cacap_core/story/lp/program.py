"""The LP itself: why its constraints must hold, its general form, and written out."""

from collections.abc import Mapping, Sequence
from itertools import islice
from typing import Any

from cacap_core.algorithms.reduction.steiner import Component
from cacap_core.algorithms.relaxation.components import Components
from cacap_core.algorithms.relaxation.solution import Solution
from cacap_core.scene.items import Items, group
from cacap_core.scene.pictures.steiner import SteinerPicture, component_key
from cacap_core.scene.stage import Stage
from cacap_core.scene.text.pieces import Formula, Mention, Target, Text, joined
from cacap_core.scene.text.prose import Prose, Words, formula

TOWARDS_ROOT = {"flow": "towards the root terminal"}
_MOST_SENT = 3000  # variables that the browser gets, to write any constraint
_MOST_TERMS = 6
_BLANKS = ("cut", "leaving", "terms", "amounts", "total")


class Program:
    """`columns` has the components with a variable; of a large LP, only the first."""

    def __init__(self, prose: Prose, picture: SteinerPicture, components: Components) -> None:
        self.prose, self.picture, self.components = prose, picture, components
        self.steiner, self.names = components.instance, picture.names
        root = self.steiner.root
        self.others = [t for t in self.steiner.terminals if t != root]
        columns = (c for c in components.useful_components() if root not in c.sources)
        self.columns = list(islice(columns, _MOST_SENT))
        # The root is the first member of any set that holds it, and is then the only sink.
        self.size = components.size - sum(
            (m - 1) * int((components.subsets.of_size[m][rows, 0] == 0).sum())
            for m, rows in components.useful.items()
        )
        self.whole = self.size == len(self.columns)

    def tell(self, stage: Stage) -> None:
        """The frames."""
        picture, prose, steiner = self.picture, self.prose, self.steiner
        stage.chapter = "The program"
        items = picture.towards_root(steiner.prune(range(len(steiner.node_names))))
        cut = self.others[:2]
        shade: Items = {"cut": group("steiner", (f"t{t}" for t in cut), "cut")}
        stage.flash(items | shade)
        stage.snap(
            prose.step("cuts", cut=self.names.cut(cut)),
            id="cuts",
            legend=TOWARDS_ROOT,
        )
        stage.flash(items | shade)
        stage.snap(prose.step("general"), id="program", legend=TOWARDS_ROOT)
        if len(self.others) < 30:
            cuts = prose.say("written.few", cuts=2 ** len(self.others) - 1)
        else:
            cuts = prose.say("written.many", others=len(self.others))
        self._written(stage, cuts)

    def _written(self, stage: Stage, cuts: Text) -> None:
        """The start of the cost, and of the constraint of one terminal."""
        picture, prose, steiner = self.picture, self.prose, self.steiner
        cut = frozenset(self.others[:1])
        stage.flash(picture.whole() | picture.terminals(steiner))
        stage.flash({"cut-steiner": group("steiner", (f"t{t}" for t in cut), "cut")})
        priced = [
            Text.of(self._variable(c, formula(r"@cost \cdot", cost=c.cost)))
            for c in self.columns[:_MOST_TERMS]
        ]
        exiting = [c for c in self.columns if c.crosses(cut)]
        terms = [Text.of(self._variable(c)) for c in exiting[:_MOST_TERMS]]
        board = [
            prose.say("written.objective", terms=self._sum(priced, len(self.columns))),
            prose.say(
                "written.constraint", cut=self.names.cut(cut), terms=self._sum(terms, len(exiting))
            ),
        ]
        words = prose.step("written", variables=self.size, cuts=cuts)
        stage.snap(words, board=board, activity="program", id="written")

    def _variable(self, component: Component, *before: Formula) -> Mention:
        """'x(a, b → c)', which lights its terminals and its Steiner nodes."""
        keys = [f"t{t}" for t in component.terminals]
        keys += [f"s{v}" for v in self.components.nodes(component)]
        name = Text.of(*before, formula("x"), "(", self.names.brief(component), ")")
        return Mention(name, Target(keys, "none", f"cost {component.cost}"))

    def _sum(self, terms: Sequence[Text], size: int) -> Text:
        """The first terms of a sum of this size."""
        return joined(" + ", terms if self.whole and size == len(terms) else [*terms, "⋯"])

    def activities(self, solution: Solution) -> dict[str, dict[str, Any]]:
        """The data of `assets/js/activities/cuts.js`: for the bare program, and for its optimum."""

        def words(key: str) -> Words:
            return self.prose.for_browser(key, *_BLANKS)

        def data(components: Sequence[Mapping[str, object]], **said: Words) -> dict[str, Any]:
            return {
                "kind": "cuts",
                "terminals": [
                    {"id": f"t{t}", "name": Text.of(self.names.terminal(t))}
                    for t in self.steiner.terminals
                ],
                "root": self.steiner.root,
                "components": components,
                "words": {"root": words("root"), **said},
            }

        in_use = [{**vars(c), "x": x, "key": component_key(c)} for c, x in solution.x.items()]
        if self.whole:
            program = data(
                [*map(vars, self.columns)], chosen=words("chosen"), board=words("chosen_line")
            )
        else:
            program = data(in_use, chosen=words("chosen_in_use"), board=words("chosen_line"))
        return {"program": program, "check": data(in_use, chosen=words("checked"))}
