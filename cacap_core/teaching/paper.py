"""The paper's index, from `assets/prose/paper.toml`: each entry with the step that shows it."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

from cacap_core.algorithms.witness.leaf_adjacent import without_terminal
from cacap_core.instances import gallery
from cacap_core.model import limits
from cacap_core.model.errors import InfeasibleError, InputError, LimitError
from cacap_core.scene.names import Names
from cacap_core.scene.pictures.steiner import steiner_size
from cacap_core.scene.pictures.tree import CROWDED
from cacap_core.scene.text.pieces import Text
from cacap_core.scene.text.prose import Prose, cited, entry
from cacap_core.study import Study
from cacap_core.study.settings import TREE, uses


def _has_a_solution(study: Study) -> bool:
    """One that buys something, and can be drawn."""
    return steiner_size(study.reduction) <= limits.MAX_DRAWN and len(study.steiner.terminals) > 1


def _is_of_kind(*kinds: str) -> Callable[[Study], bool]:
    return lambda study: _has_a_solution(study) and study.reduction.kind in kinds


def _has_a_tree(study: Study) -> bool:
    return _has_a_solution(study) and len(study.witness().w) > 1


# When the user's instance has something to show at an entry's step.
CONDITIONS: dict[str, Callable[[Study], bool]] = {
    "anything": lambda _: True,
    "solution": _has_a_solution,
    "network": lambda study: _has_a_solution(study) and study.instance.has_links,
    "tree network": _is_of_kind("block-tap"),
    "network with cycles": _is_of_kind("1-node-cap"),
    "failing nodes": _is_of_kind("block-tap", "1-node-cap"),
    "failing edges": _is_of_kind("tap", "cacap", "edge-cap"),
    "LP": lambda study: _has_a_solution(study) and bool(study.lp().x),
    "T": _has_a_tree,
    "small T": lambda study: _has_a_tree(study) and len(study.witness().w) <= CROWDED,
    "final-components": lambda study: _has_a_tree(study) and len(study.witness().components) > 1,
    "fork": lambda study: _has_a_tree(study) and bool(study.witness().forks),
    "leaf-adjacent": lambda study: (
        _has_a_tree(study) and not without_terminal(study.steiner, study.chosen())
    ),
}


@dataclass(frozen=True)
class Entry:
    """`example` is None if the step is on the user's instance. `where` says which it is."""

    id: str
    section: str
    title: Text
    name: str
    says: Text
    story: str
    step: str
    clicks: tuple[str, ...]
    example: str | None
    where: str


@uses("k", *TREE)
def paper_index(study: Study | None) -> list[Entry]:
    """All entries, in the paper's order. Without a study, each opens on an example."""

    @cache
    def holds(condition: str | None) -> bool:
        try:
            return bool(study and condition and CONDITIONS[condition](study))
        except (InputError, InfeasibleError, LimitError):
            return False

    return [_entry(id, holds(written["opens"].get("on"))) for id, written in entry("paper").items()]


def _entry(id: str, is_own: bool) -> Entry:
    prose, written = Prose("paper"), entry("paper", id)
    opens = written["opens"]
    example = None if is_own else opens.get("example", gallery.FIRST)
    clicks: tuple[str, ...] = ()
    if example and "click" in opens:
        names = Names(Study(gallery.example(example).instance).reduction)
        clicks = tuple(names.link(opens["click"]).keys)
    if id.startswith("figure"):
        where = "rebuilt from its caption"
    elif opens.get("on") == "anything":
        where = "on a tree of the paper"
    else:
        where = f"on “{gallery.names()[example]}”" if example else "on your instance"
    title = prose.say(f"{id}.symbol") if "symbol" in written else Text.of(cited(id).title)
    says = prose.say(f"{id}.says")
    return Entry(
        id,
        written["section"],
        title,
        written["name"],
        says,
        opens["story"],
        opens["step"],
        clicks,
        example,
        where,
    )
