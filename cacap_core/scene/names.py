"""What the items of one instance are called, in pictures and in sentences.

A link is called by its tag, such as L2. Files, the API and addresses call it by its ends instead.
"""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

from cacap_core.algorithms.reduction import Reduction
from cacap_core.algorithms.reduction.steiner import Component, SteinerInstance
from cacap_core.model.errors import Cut
from cacap_core.model.instance import Pair
from cacap_core.model.words import dash, natural
from cacap_core.scene.text.pieces import Name, Text, in_braces, joined, listed
from cacap_core.scene.text.short import abbreviated, share_of, shortened

_IN_A_SENTENCE, _IN_A_ROW = 56, 21  # letters for the names of one component
_MOST_SOURCES = 6


def terminal_name(instance: SteinerInstance, terminal: int) -> str:
    """A terminal's name, with a star once it has absorbed others."""
    name = instance.terminal_names[terminal]
    return f"{name}*" if instance.owner.count(terminal) > 1 else name


class Names:
    """Each name carries the key of its item, so that the two light each other."""

    def __init__(self, reduction: Reduction) -> None:
        self.instance, self.steiner = reduction.instance, reduction.steiner
        self.tagged = self.instance.has_links
        self.number = {name: v for v, name in enumerate(self.steiner.node_names)}
        self._place = {name: i for i, name in enumerate(self.instance.nodes)}
        self._looks = Counter(map(shortened, {*self._place, *self.steiner.terminal_names}))

    def _name(self, whole: str, shape: str, key: str, star: str = "") -> Name:
        """As short as in the pictures, unless another name would then look the same."""
        short = shortened(whole)
        if short == whole or self._looks[short] > 1:
            return Name(whole + star, shape, [key])
        return Name(short + star, shape, [key], whole + star)

    def node(self, name: str) -> Name:
        """A node of the network."""
        return self._name(name, "node", f"n{self._place[name]}")

    def nodes(self, names: Iterable[str]) -> list[Name]:
        """Nodes of the network, in natural order."""
        return [self.node(name) for name in natural(names)]

    def edge(self, pair: Pair) -> Text:
        """Two nodes of the network, as the ends of an edge or a link."""
        ends = (replace(self.node(v), shape="end") for v in pair)
        return joined("\u2060–\u2060", ends)

    def failing(self, cut: Cut) -> Text:
        """The node or the edges that fail."""
        if cut.node is not None:
            return Text.of(self.node(cut.node))
        return listed([self.edge(pair) for pair in cut.edges], 4)

    def label(self, v: int | str) -> str:
        """What stands at a Steiner node, which is given by its number or by its name in files."""
        i = self.number[v] if isinstance(v, str) else v
        return self.instance.tag(i) if self.tagged else self.steiner.node_names[i]

    def labels(self, nodes: Iterable[int | str]) -> list[str]:
        """`label` of each."""
        return [self.label(v) for v in nodes]

    def tip(self, v: int | str) -> str:
        """The label, and a link's two ends."""
        i = self.number[v] if isinstance(v, str) else v
        label = self.label(i)
        return f"{label}: link {dash(self.instance.links[i])}" if self.tagged else label

    def link(self, v: int | str) -> Name:
        """A link, or a Steiner node of an instance that has no links."""
        i = self.number[v] if isinstance(v, str) else v
        if self.tagged:
            return Name(self.label(i), "link", [f"s{i}"], self.tip(i))
        final = self.instance.problem == "witness" and self.steiner.touches[:, i].any()
        return self._name(self.label(i), "final" if final else "steiner", f"s{i}")

    def links(self, nodes: Iterable[int | str]) -> list[Name]:
        """`link` of each."""
        return [self.link(v) for v in nodes]

    def introduced(self, v: int | str) -> Text:
        """A link at its first mention, with its two ends."""
        if not self.tagged:
            return Text.of(self.link(v))
        pair = self.instance.links[self.number[v] if isinstance(v, str) else v]
        return Text.of(self.link(v), "\u00a0(", self.edge(pair), ")")

    def terminal(self, t: int, now: SteinerInstance | None = None) -> Name:
        """A terminal, perhaps of the instance as contractions have left it."""
        whole = self.steiner.terminal_names[t]
        star = terminal_name(now or self.steiner, t).removeprefix(whole)
        return self._name(whole, "terminal", f"t{t}", star)

    def terminals(self, some: Iterable[int], now: SteinerInstance | None = None) -> list[Name]:
        """Terminals, in their order."""
        return [self.terminal(t, now) for t in sorted(some)]

    def cut(self, terminals: Iterable[int], most: int = 6) -> Text:
        """'{a, c}'."""
        return in_braces(self.terminals(terminals), most)

    def component(self, component: Component, now: SteinerInstance | None = None) -> Text:
        """'a, c → f'."""
        return self._component(component, now, _IN_A_SENTENCE, "terminal")

    def brief(self, component: Component, now: SteinerInstance | None = None) -> Text:
        """`component`, for one line of a table, where the terminals' squares would crowd it."""
        return self._component(component, now, _IN_A_ROW, "bare")

    def _component(
        self, component: Component, now: SteinerInstance | None, letters: int, shape: str
    ) -> Text:
        sources, every = sorted(component.sources), self.steiner.terminal_names
        if cut := len(sources) > _MOST_SOURCES:
            del sources[_MOST_SOURCES - 1 :]
        each = share_of(letters, [every[t] for t in (*sources, component.sink)])

        def name(t: int) -> Name:
            whole = terminal_name(now or self.steiner, t)
            short = abbreviated(every[t], every, each) + whole.removeprefix(every[t])
            return Name(short, shape, [f"t{t}"], "" if short == whole else whole)

        before = joined(", ", [*map(name, sources), *["…"] * cut])
        return Text.of(before, " → ", name(component.sink))
