"""One instance on its way through the pipeline, with each stage computed once."""

from collections.abc import Callable, Hashable, Iterable
from contextlib import suppress
from copy import copy
from dataclasses import replace
from functools import partial
from typing import Any, TypeVar

from cacap_core.algorithms.exact.optimum import DEFAULT_SECONDS, Optimum, optimum_of
from cacap_core.algorithms.reduction import Reduction, reduce
from cacap_core.algorithms.reduction.steiner import SteinerInstance
from cacap_core.algorithms.relaxation.components import Components
from cacap_core.algorithms.relaxation.dcr import solve_dcr
from cacap_core.algorithms.relaxation.sizes import (
    default_k,
    largest_k,
    refuse_if_plainly_too_large,
    require_fitting_k,
    require_pairs,
)
from cacap_core.algorithms.relaxation.solution import Solution
from cacap_core.algorithms.rounding.run import Run, run_rounding
from cacap_core.algorithms.witness.algorithm2 import build_witness
from cacap_core.algorithms.witness.tree import SteinerTree, tree_as_given, tree_of_solution
from cacap_core.algorithms.witness.witness_tree import Witness
from cacap_core.analysis.competition import best_root, competition_by_root
from cacap_core.analysis.competition.choice import TreeChoice
from cacap_core.analysis.competition.search import teaching_trees
from cacap_core.model.budget import Budget
from cacap_core.model.errors import CacapError, InfeasibleError, InputError
from cacap_core.model.instance import Instance, Pair
from cacap_core.model.weight import PAPERS, Weight
from cacap_core.study.memory import Key, Memory, private_memory
from cacap_core.study.picked import carried_over, require_minimal_solution, require_tree
from cacap_core.study.settings import RUN, TREE, Settings

T = TypeVar("T")

MOST_TERMINALS_FOR_FULL_K = 9


class Study:
    """The stages of one instance under one set of choices.

    The stages and their stories are about `instance`. `given` is the user's own, which may have
    parallel edges that play no part in its problem; it is the one to edit and to save.

    `memory(key, compute)` returns a stage's result; an app passes one that is shared and bounded.
    """

    def __init__(
        self, instance: Instance, settings: Settings | None = None, memory: Memory | None = None
    ) -> None:
        self.given, self.instance = instance, instance.effective
        self.settings = settings or Settings()
        self._memory = memory or private_memory()
        if (before := self.settings.before) or instance.before:
            self.instance = replace(
                self.instance, before=before.instance.effective if before else None
            )

    @property
    def before(self) -> "Study | None":
        """In a what-if, the study that it has started from."""
        if not (before := self.settings.before):
            return None
        shared = replace(before.settings, guided=self.settings.guided, weight=self.settings.weight)
        return self.with_instance(before.instance, shared)

    def earlier(self, ask: Callable[["Study"], T]) -> T | None:
        """What the study `before` answers, if there is one and it can."""
        with suppress(InputError, InfeasibleError):
            return ask(self.before) if self.before else None
        return None

    def remember(self, key: Hashable, compute: Callable[[Budget], T]) -> T:
        """Compute something about this instance, unless that was done under the same key."""
        instance = self.given
        result: T = self._memory(Key(instance.fingerprint, key, instance.is_small), compute)
        return result

    def derive(self, function: Callable[..., T], *arguments: Hashable) -> T:
        """Remember `function(self, *arguments)`, across all settings that it is not said to use.

        A function among the arguments counts too, so this can wrap a story in its JSON or its file.
        """
        inner = next(filter(callable, arguments), function)
        study, instance = self._with_only(getattr(inner, "settings", RUN + TREE)), self.instance
        dress = instance.name, instance.credit, instance.positions, instance.notes
        key = function, arguments, study.settings, dress
        return self.remember(key, lambda _: function(study, *arguments))

    def _with_only(self, settings: Iterable[str]) -> "Study":
        kept = {name: getattr(self.settings, name) for name in (*settings, "guided", "before")}
        return Study(self.given, Settings(**kept), self._memory)

    def with_settings(self, **changes: Any) -> "Study":
        """The same instance and memory under other settings."""
        return Study(self.given, replace(self.settings, **changes), self._memory)

    def with_instance(self, instance: Instance, settings: Settings | None = None) -> "Study":
        """Another instance with the same memory."""
        return Study(instance, settings, self._memory)

    @property
    def reduction(self) -> Reduction:
        """The Steiner form, feasible or not."""
        bare = replace(self.instance, positions=(), name="", credit="", before=None)
        found = self._announced("Reducing the network", lambda: reduce(bare))
        return replace(found, instance=self.instance)

    @property
    def steiner(self) -> SteinerInstance:
        """The Steiner instance. Raises `InfeasibleError` if it has no solution."""
        return self._feasible().steiner

    def _feasible(self) -> Reduction:
        reduction = self.reduction
        self._announced("Checking that there is a solution", reduction.require_feasible)
        return reduction

    def _announced(self, task: str, compute: Callable[[], T]) -> T:
        """A stage that reports no progress itself. Its refusal is remembered as a result is."""

        def announce(budget: Budget) -> T | CacapError:
            budget.report(task)
            try:
                return compute()
            except CacapError as refusal:
                return copy(refusal)  # without the traceback, and all that it holds

        found = self.remember(task, announce)
        if isinstance(found, CacapError):
            raise copy(found)
        return found

    def require_lp(self) -> None:
        """Refuse an LP that is past its limits, or has no solution, before any long step."""
        self.refuse_unreduced()
        require_fitting_k(self.steiner, self.k)

    def refuse_unreduced(self) -> None:
        """The part of `require_lp` that needs no reduction."""
        if not self.instance.is_small:
            refuse = partial(refuse_if_plainly_too_large, self.instance)
            self._announced("Counting the terminals", refuse)

    @property
    def k(self) -> int:
        """The k in use."""
        if self.settings.k is not None:
            require_pairs(self.settings.k)
            return self.settings.k
        steiner = self.reduction.steiner
        full = max(len(steiner.terminals), 2)
        if (
            self.settings.guided
            and full <= MOST_TERMINALS_FOR_FULL_K
            and full <= largest_k(steiner)
        ):
            return full
        return default_k(steiner)

    def components(self) -> Components:
        """All components of the first LP."""
        self.require_lp()
        steiner, k = self.steiner, self.k
        return self.remember(("components", k), lambda budget: Components(steiner, k, budget))

    def lp(self) -> Solution:
        """The first LP."""
        self.require_lp()
        steiner, k = self.steiner, self.k

        def compute(budget: Budget) -> Solution:
            budget.report("Solving the LP")
            return solve_dcr(steiner, k, budget)

        return self.remember(("lp", k), compute)

    def run(self) -> Run:
        """Algorithm 1, with its answer verified on the original network by the definition."""
        self.require_lp()
        steiner, k, seed, picks = self.steiner, self.k, self.settings.seed, self.settings.picks

        earlier = self.earlier(lambda before: before.run().draws) or ()

        def compute(budget: Budget) -> Run:
            run = run_rounding(steiner, k, seed, dict(picks), budget, earlier)
            budget.report("Verifying the answer", 1)
            self.reduction.verify(run.nodes)
            self.reduction.verify(run.pruned)
            return run

        return self.remember(("run", k, seed, picks, earlier), compute)

    def optimum(self, seconds: float = DEFAULT_SECONDS) -> Optimum:
        """The verified optimum, or the best solution found in time."""
        return self.remember(
            ("optimum", seconds), lambda budget: optimum_of(self._feasible(), seconds, budget)
        )

    def chosen(self) -> tuple[int, ...]:
        """S*, the solution that the analysis starts from: the nodes of `tree()`."""
        if self.instance.problem == "witness":
            return tuple(range(len(self.instance.nodes)))
        return self._optimal_nodes() if self._is_plain else self.tree_choice().nodes

    def tree(self) -> SteinerTree:
        """T[S*]: the given tree, the one in the settings, or that of an optimal solution."""
        if self.instance.problem == "witness":
            return tree_as_given(self.instance)
        steiner = self.steiner
        if self._is_plain:
            return tree_of_solution(steiner, self._optimal_nodes())
        return self.tree_choice().named(steiner.node_names, steiner.terminal_names)

    def own_witness(self) -> Witness:
        """Algorithm 2 with the user's weight."""
        return self.witness(self.settings.weight)

    def witness(self, rule: Weight = PAPERS) -> Witness:
        """Algorithm 2 on `tree()`. The tree and its root do not depend on the rule."""
        tree, given = self.tree(), self.instance.problem == "witness"
        root = self.settings.root or self._root_as_before(tree)
        if given:
            root = root or self._given_root(tree)
        if root is None and not self._is_plain:
            keeps_first_leaf = given and competition_by_root(tree)[tree.leaves()[0]]
            root = None if keeps_first_leaf else best_root(tree)
        return build_witness(tree, root, leaf_order(self), rule)

    def _root_as_before(self, tree: SteinerTree) -> str | None:
        """The root before a what-if, unless the user has since chosen a tree or named a root."""
        before = self.before
        if not before or self.settings.tree or self.instance.root != before.instance.root:
            return None
        root = self.earlier(lambda earlier: earlier.witness().rooted.root)
        return root if root in tree.leaves() else None

    def _given_root(self, tree: SteinerTree) -> str | None:
        """The app goes on from another root if the instance's is no leaf. A command refuses it."""
        root = self.instance.root
        return None if self.settings.guided and root not in tree.leaves() else root

    def trees(self) -> tuple[TreeChoice, ...]:
        """A few different trees of optimal solutions, those with competing paths first."""
        if self.instance.problem == "witness":
            return ()
        steiner, nodes, proved = self.steiner, self._optimal_nodes(), self.optimum().proved
        # Beside an unproved optimum, a solution of the same cost may have a redundant link.
        search = partial(teaching_trees, steiner, nodes, others=proved)
        return self.remember(("trees", nodes, proved), search)

    def tree_choice(self) -> TreeChoice:
        """The tree in use, as `Settings.tree` takes it."""
        if self.instance.problem == "witness":
            tree = self.tree()
            terminals = [t for twins in tree.terminals_at.values() for t in twins]
            return TreeChoice.of(tree, tree.nodes, terminals)
        if self._is_plain:
            return TreeChoice.of(self.tree(), self.steiner.node_names, self.steiner.terminal_names)
        choice = self.settings.tree
        if choice is None:
            return self._tree_as_before() or self.trees()[0]
        reduction = self._with_something_to_buy()
        self.remember(("tree is valid", choice), lambda _: require_tree(reduction, choice))
        return choice

    def _tree_as_before(self) -> TreeChoice | None:
        """The tree before a what-if, if it is still one of an optimal solution."""
        tree = self.earlier(Study.tree)
        if tree and len(tree.nodes) == len(self._optimal_nodes()):
            return carried_over(tree, self.reduction)
        return None

    def tree_of_links(self, nodes: Iterable[int]) -> TreeChoice:
        """The best tree of a solution that the user picked. It need not be optimal, but minimal."""
        if self.instance.problem == "witness":
            raise InputError(
                "This instance is a tree already, so it has no links to pick. Edit the tree."
            )
        reduction, picked = self._with_something_to_buy(), tuple(sorted(set(nodes)))
        require_minimal_solution(reduction, picked)
        search = partial(teaching_trees, reduction.steiner, picked, others=False)
        return self.remember(("trees", picked, False), search)[0]

    @property
    def _is_plain(self) -> bool:
        """Whether the tree and the root are the commands'. A root or an order alone means those."""
        settings = self.settings
        named = settings.root is not None or bool(settings.order)
        return settings.tree is None and (named or not settings.guided)

    def _with_something_to_buy(self) -> Reduction:
        reduction = self._feasible()
        if len(reduction.steiner.terminals) < 2:
            raise InputError(
                "Nothing needs to be bought here, so there is no tree to analyse. Choose an "
                "instance with a cut node, or with two terminals or more."
            )
        return reduction

    def _optimal_nodes(self) -> tuple[int, ...]:
        self._with_something_to_buy()
        return self.optimum().nodes

    def links(self, nodes: tuple[int, ...]) -> list[Pair]:
        """The links that these Steiner nodes stand for."""
        return [self.instance.links[node] for node in nodes]


def leaf_order(study: Study) -> tuple[str, ...]:
    """The final nodes that win ties: as chosen, else as before a what-if, else as given."""
    settings = study.settings
    order = settings.order
    if settings.before and not (order or settings.root or settings.tree):
        final = study.tree().final
        order = tuple(v for v in settings.before.settings.order if v in final)
    return order or (study.instance.order if study.instance.problem == "witness" else ())
